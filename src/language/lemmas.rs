//! What a language tells the lemmatizer, besides the tables that a model learned.

use crate::Sentence;

pub(crate) struct LemmaRules {
    /// By UPOS and XPOS.
    pub(crate) group: fn(&str, &str) -> Group,
    /// The XPOS under which a plural that has no singular is looked up, given its own.
    pub(crate) singular_tag: fn(&str) -> &str,
    /// The lemma that a form's shape settles in its group, whatever a treebank once had.
    pub(crate) by_shape: fn(&str, Group) -> Option<&str>,
    /// The lemma of a form in lower case, with its UPOS, that no treebank need have.
    pub(crate) of_rare_form: fn(&str, &str) -> Option<&'static str>,
    /// For a form that no table has, with its group and XPOS.
    pub(crate) usual_case: fn(&str, Group, &str) -> Case,
    /// Whether a plural in lower case takes the table's rule for diminutives.
    pub(crate) is_diminutive: fn(&str) -> bool,
    /// Mends the lemma that was guessed for a form, with its UPOS and group.
    pub(crate) tidy: fn(&str, &str, Group, &mut String),
    /// For the plain form of an auxiliary that is short for several, the way to tell which.
    pub(crate) clitic: fn(&str) -> Option<Expand>,
}

/// Gives the lemma of the word with an id, in a sentence that has its tags and relations, and its
/// XPOS if that follows from the lemma.
pub(crate) type Expand = fn(&Sentence, usize) -> (&'static str, Option<&'static str>);

/// Tags that inflect alike. A tagger's commonest mistakes stay within a group.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Group {
    Noun,
    Plural,
    Name,
    Names,
    Adjective,
    Graded,
    Verb,
    ThirdPerson,
    Past,
    Gerund,
    Other,
}

impl Group {
    /// The group of a word that is not known to be inflected.
    pub(super) fn of_upos(upos: &str) -> Self {
        match upos {
            "PROPN" => Self::Name,
            "VERB" | "AUX" => Self::Verb,
            "NOUN" => Self::Noun,
            "ADJ" => Self::Adjective,
            _ => Self::Other,
        }
    }

    /// The group whose suffix rules apply, if the word is inflected.
    pub(crate) fn inflection(self) -> Option<Self> {
        match self {
            Self::Names => Some(Self::Plural),
            Self::Plural | Self::Graded | Self::ThirdPerson | Self::Past | Self::Gerund => {
                Some(self)
            }
            _ => None,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Case {
    Lower,
    Title,
    Upper,
    Kept,
}

impl Case {
    pub(crate) const ALL: [Self; 4] = [Self::Lower, Self::Title, Self::Upper, Self::Kept];

    /// Replaces the contents of `out` with `form` in this case.
    pub(crate) fn apply(self, form: &str, out: &mut String) {
        out.clear();
        let capitals = match self {
            Self::Kept => return out.push_str(form),
            Self::Lower => 0,
            Self::Title => form.ceil_char_boundary(1),
            Self::Upper => form.len(),
        };
        if form.is_ascii() {
            out.push_str(form);
            out[..capitals].make_ascii_uppercase();
            out[capitals..].make_ascii_lowercase();
        } else {
            out.extend(form[..capitals].chars().flat_map(char::to_uppercase));
            out.push_str(&form[capitals..].to_lowercase());
        }
    }
}
