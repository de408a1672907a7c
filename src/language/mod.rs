//! What differs by language and is not learned. A model names its [`Language`] by a code.

mod abbreviations;
mod ascii;
mod ends;
pub(crate) mod english;
pub(crate) mod lemmas;
mod neutral;
pub(crate) mod passages;
pub(crate) mod words;

pub(crate) use abbreviations::Abbreviations;
pub(crate) use english::ENGLISH;
pub(crate) use english::words::address_length;
pub(crate) use neutral::NEUTRAL;

use crate::ud::usage::Usage;
use crate::{Sentence, Upos, Word};
use lemmas::LemmaRules;
use words::{Token, WordSplitter};

/// Changes the log odds that a sentence ends after each token of a text but the last.
type EndRule = fn(&[Token], &str, &mut [f32]);

/// A date, a time or an amount that a rule found.
pub(crate) struct Amount {
    /// Indices into the sentence's words, from 0.
    pub(crate) words: std::ops::Range<usize>,
    pub(crate) label: &'static str,
    /// Either may be empty.
    pub(crate) value: String,
    pub(crate) unit: &'static str,
}

pub(crate) struct Language {
    /// Replaces the tokens with the words of a text.
    pub(crate) split_words: fn(&WordSplitter, &str, &Abbreviations, &mut Vec<Token>),
    /// Overrules the ends that rules are sure of, so that the network need not look closer.
    pub(crate) settle_ends: EndRule,
    /// Adjusts the final odds, which have been settled.
    pub(crate) adjust_ends: EndRule,
    /// Whether a sentence ends with this text, whatever follows.
    pub(crate) surely_ends_sentence: fn(&str, &Abbreviations) -> bool,
    pub(crate) lemmas: LemmaRules,
    /// A part of speech of the class that a treebank's own tag settles, if it does.
    pub(crate) pos_of_tag: fn(&str) -> Option<Upos>,
    /// A common word that has just this part of speech, and is inflected as this form is.
    /// The flag asks for a verb that takes an object.
    pub(crate) stand_in: fn(&str, Upos, bool) -> Option<&'static str>,
    /// A known word to show the network instead of this one, whose spelling would mislead it here.
    pub(crate) read_as: fn(Word) -> Option<&'static str>,
    /// Whether a word gets a capital only when it opens a sentence.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) is_common: fn(&str) -> bool,
    /// The words that a title leaves in lower case.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub(crate) minor_words: &'static [&'static str],
    /// In lower case, words that no page of its prose lacks and few other languages have. With none,
    /// no text is called foreign.
    pub(crate) commonest_words: &'static [&'static str],
    /// Adds a tagged sentence's dates, times and amounts, in order.
    pub(crate) find_amounts: fn(&Sentence, &mut Vec<Amount>),
    pub(crate) usage: &'static Usage,
}

impl Language {
    /// The rules for a code such as `en` or `pt-BR`. A language with none of its own is neutral.
    pub(crate) fn named(code: &str) -> &'static Self {
        if is_english(code) { &ENGLISH } else { &NEUTRAL }
    }
}

/// CoNLL-U from elsewhere may give a longer code, or the name.
pub(crate) fn is_english(code: &str) -> bool {
    let language = code.split(['-', '_']).next().unwrap_or(code);
    ["en", "eng", "english"].iter().any(|name| language.eq_ignore_ascii_case(name))
}

impl Sentence {
    /// Gives it the rules of a language. A sentence that is saved with no code is read back as
    /// English, so it keeps any other.
    pub(crate) fn set_language(&mut self, code: &str) {
        self.usage = Language::named(code).usage;
        self.language = self.store(if is_english(code) { "" } else { code });
    }
}

/// All that cutting text needs: a language, and the abbreviations of the user's lexicon.
#[derive(Clone)]
pub(crate) struct TextRules {
    pub(crate) language: &'static Language,
    pub(crate) declared: Abbreviations,
}

/// Those of the built-in model.
impl Default for TextRules {
    fn default() -> Self {
        Self { language: &ENGLISH, declared: Abbreviations::default() }
    }
}
