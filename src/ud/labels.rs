//! The parts of speech and relations of Universal Dependencies, as values that can be matched.

use std::fmt;

use crate::Word;

macro_rules! labels {
    ($(#[$doc:meta])* $enum:ident { $($variant:ident $name:literal $meaning:literal,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $enum {
            $(#[doc = concat!("`", $name, "`: ", $meaning, ".")] $variant,)*
        }

        impl $enum {
            /// The label that CoNLL-U spells so, if there is one.
            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// The label as CoNLL-U spells it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl fmt::Display for $enum {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

labels! {
    /// A universal part of speech.
    Upos {
        Adj "ADJ" "an adjective",
        Adp "ADP" "a preposition, or the particle of a verb",
        Adv "ADV" "an adverb",
        Aux "AUX" "an auxiliary or a copula",
        Cconj "CCONJ" "a coordinating conjunction",
        Det "DET" "a determiner",
        Intj "INTJ" "an interjection",
        Noun "NOUN" "a common noun",
        Num "NUM" "a number",
        Part "PART" "*not*, the *to* of an infinitive, or the possessive *'s*",
        Pron "PRON" "a pronoun",
        Propn "PROPN" "a proper noun",
        Punct "PUNCT" "punctuation",
        Sconj "SCONJ" "a subordinating conjunction",
        Sym "SYM" "a symbol",
        Verb "VERB" "a verb",
        X "X" "anything else",
    }
}

labels! {
    /// A universal relation, without its subtype: `nsubj:pass` is [`Nsubj`](Self::Nsubj).
    Relation {
        Acl "acl" "a clause that modifies a noun",
        Advcl "advcl" "an adverbial clause",
        Advmod "advmod" "an adverb",
        Amod "amod" "an adjective that modifies a noun",
        Appos "appos" "a noun phrase in apposition",
        Aux "aux" "an auxiliary",
        Case "case" "a preposition, or the possessive *'s*",
        Cc "cc" "a coordinating conjunction",
        Ccomp "ccomp" "a complement clause with a subject of its own",
        Clf "clf" "a classifier",
        Compound "compound" "a part of a compound",
        Conj "conj" "a conjunct after the first",
        Cop "cop" "a copula",
        Csubj "csubj" "a clause as subject",
        Dep "dep" "an unspecified dependent",
        Det "det" "a determiner",
        Discourse "discourse" "an interjection or an emoticon",
        Dislocated "dislocated" "a phrase set beside a clause that repeats it",
        Expl "expl" "an empty *it* or *there*",
        Fixed "fixed" "a later word of a fixed expression",
        Flat "flat" "a later word of a name, or of another phrase with no head",
        Goeswith "goeswith" "a later piece of a word that was split by mistake",
        Iobj "iobj" "an indirect object",
        List "list" "a later item of a list",
        Mark "mark" "the word that introduces a clause",
        Nmod "nmod" "a noun phrase that modifies a noun",
        Nsubj "nsubj" "a noun phrase as subject",
        Nummod "nummod" "a number that counts a noun",
        Obj "obj" "a direct object",
        Obl "obl" "a noun phrase that modifies a verb, an adjective or an adverb",
        Orphan "orphan" "a dependent of a word that is left out",
        Parataxis "parataxis" "a clause set beside another",
        Punct "punct" "punctuation",
        Reparandum "reparandum" "a false start",
        Root "root" "the head of the sentence",
        Vocative "vocative" "the one who is addressed",
        Xcomp "xcomp" "a complement that takes its subject from the clause above",
    }
}

impl Word<'_> {
    /// [`upos`](Self::upos) as an enum, unless the column is empty or holds something else.
    pub fn pos(&self) -> Option<Upos> {
        Upos::from_name(self.upos())
    }

    /// [`deprel`](Self::deprel) without its subtype as an enum, unless the column is empty or
    /// holds something else.
    pub fn relation(&self) -> Option<Relation> {
        relation_of(self.deprel())
    }
}

pub(super) fn relation_of(deprel: &str) -> Option<Relation> {
    let end = deprel.bytes().position(|byte| byte == b':').unwrap_or(deprel.len());
    Relation::from_name(&deprel[..end])
}

/// Whether it is the subject of a copula whose predicate is a whole clause.
pub(super) fn is_outer(deprel: &str) -> bool {
    deprel.ends_with(":outer")
}

pub(super) fn is_agent(deprel: &str) -> bool {
    deprel == "obl:agent"
}
