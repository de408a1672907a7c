//! The classes of word that right modifiers tell apart.

/// What kind of right modifier a word takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Class {
    Noun,
    Verb,
    Adjective,
    Other,
}

impl Class {
    pub(crate) const ALL: [Self; 4] = [Self::Noun, Self::Verb, Self::Adjective, Self::Other];

    pub(crate) fn of(upos: &str) -> Self {
        match upos {
            "NOUN" | "PROPN" | "PRON" | "NUM" | "SYM" => Self::Noun,
            "VERB" | "AUX" => Self::Verb,
            "ADJ" => Self::Adjective,
            _ => Self::Other,
        }
    }

    /// The feature that stands for it in the grammar.
    pub(crate) fn feature(self) -> &'static str {
        ["noun", "verb", "adj", "other"][self as usize]
    }
}
