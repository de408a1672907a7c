//! What a pattern can ask of one word, and the values that it can ask for.

use std::borrow::Cow;

use regex::Regex;

use crate::Word;

#[derive(Clone, PartialEq)]
pub(crate) enum Attribute {
    Word,
    Lemma,
    Upos,
    Xpos,
    Type,
    Deprel,
    Index,
    /// The label of the entity that the word is in.
    Entity,
    /// An item of FEATS or, failing that, of MISC.
    Feature(String),
}

/// Semgrex's `pos` and `tag` are the treebank's own tag.
const NAMES: [(&str, Attribute); 11] = [
    ("word", Attribute::Word),
    ("form", Attribute::Word),
    ("lemma", Attribute::Lemma),
    ("upos", Attribute::Upos),
    ("xpos", Attribute::Xpos),
    ("pos", Attribute::Xpos),
    ("tag", Attribute::Xpos),
    ("type", Attribute::Type),
    ("deprel", Attribute::Deprel),
    ("idx", Attribute::Index),
    ("entity", Attribute::Entity),
];

impl Attribute {
    /// The error lists those that there are.
    pub(crate) fn named(name: &str) -> Result<Self, String> {
        // A feature's name has a capital, but `Lemma` is surely a slip.
        // `Entity` is none, since treebanks have it in MISC.
        let is_meant = |known: &str| known.eq_ignore_ascii_case(name) && name != "Entity";
        match NAMES.into_iter().find(|(known, _)| is_meant(known)) {
            Some((known, attribute)) if known == name => Ok(attribute),
            None if name.starts_with(char::is_uppercase) => Ok(Self::Feature(name.into())),
            _ => Err(format!(
                "there is no attribute `{name}`; there are word, lemma, upos, xpos, type, deprel, \
                 idx, entity, and features such as Number"
            )),
        }
    }

    /// Empty where the word has no value.
    #[inline]
    pub(crate) fn of<'a>(&self, word: Word<'a>) -> Cow<'a, str> {
        Cow::Borrowed(match self {
            Self::Word => word.form(),
            Self::Lemma => word.lemma(),
            Self::Upos => word.upos(),
            Self::Xpos => word.xpos(),
            Self::Type => word.lag_type(),
            Self::Deprel => word.deprel(),
            Self::Entity => word.entity().map_or("", |entity| word.sentence.get(entity.label)),
            Self::Index => return word.id().to_string().into(),
            // Parsed text has no MISC until it is written.
            Self::Feature(name) if name == "SpaceAfter" && !word.space_after() => "No",
            Self::Feature(name) => {
                let in_misc = |item: &'a str| item.strip_prefix(name)?.strip_prefix('=');
                word.feature(name)
                    .or_else(|| word.misc().split('|').find_map(in_misc))
                    .unwrap_or("")
            }
        })
    }
}

#[derive(Clone)]
pub(super) enum Value {
    OneOf(Vec<String>),
    Like(Regex),
}

impl Value {
    /// What plain text stands for: itself, each of its parts between bars, and each less its quotes.
    pub(super) fn plain(text: &str) -> Self {
        let parts = text.split('|').filter(|_| !text.split('|').any(str::is_empty));
        let spellings = [text].into_iter().chain(parts).flat_map(|part| [part, unquoted(part)]);
        let mut spellings: Vec<_> = spellings.map(String::from).collect();
        spellings.sort_unstable();
        spellings.dedup();
        Self::OneOf(spellings)
    }

    /// The steps that matching takes.
    pub(super) fn cost(&self, text: &str) -> usize {
        match self {
            Self::OneOf(spellings) => spellings.len(),
            Self::Like(regex) => (1 + text.len()).saturating_mul(1 + regex.as_str().len() / 64),
        }
    }

    /// A column with no value matches nothing.
    #[inline]
    pub(super) fn matches(&self, text: &str) -> bool {
        match self {
            Self::OneOf(spellings) => spellings.iter().any(|spelling| spelling == text),
            Self::Like(regex) => !text.is_empty() && regex.is_match(text),
        }
    }

    /// The same, but one of a feature's several values will do, and so will a type's basic part.
    #[inline]
    pub(super) fn matches_as(&self, attribute: &Attribute, text: &str) -> bool {
        self.matches(text)
            || match (attribute, self) {
                (Attribute::Feature(_), _) => {
                    text.contains(',') && text.split(',').any(|value| self.matches(value))
                }
                (Attribute::Type, Self::OneOf(wanted)) => {
                    let basic = text.split('&').next().unwrap_or(text);
                    !basic.is_empty() && wanted.iter().any(|wanted| signs(wanted).eq(signs(basic)))
                }
                _ => false,
            }
    }
}

pub(super) fn unquoted(text: &str) -> &str {
    let inside = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    ['"', '\''].into_iter().find_map(inside).filter(|inside| !inside.is_empty()).unwrap_or(text)
}

/// A type however its brackets and arrows are typed.
fn signs(notation: &str) -> impl Iterator<Item = char> {
    notation.chars().filter(|sign| !"()".contains(*sign)).map(|sign| match sign {
        '>' => '→',
        '<' => '←',
        _ => sign,
    })
}
