//! Which sense of a word its place in the tree calls for.

use super::tree::Node;
use super::vocabulary::{Entry, Part};

impl<'a> Node<'a> {
    pub(super) fn part(self) -> Part {
        // Whatever its tag, `Japanese` is a noun in `speaks Japanese` and not in `is Japanese`.
        let is_listed = |part| self.vocabulary().find(part, self.word().form(), |_| false);
        let is_language = || is_listed(Part::Noun).is_some_and(|entry| entry.has("language"));
        let describes = || self.relation() == "amod" || self.child("cop").is_some();
        match self.word().upos() {
            "ADJ" | "PROPN" | "NOUN" if is_language() => {
                if describes() {
                    Part::Adjective
                } else {
                    Part::Noun
                }
            }
            "VERB" | "AUX" => Part::Verb,
            "ADJ" => Part::Adjective,
            "ADV" | "PART" | "INTJ" | "ADP" | "SCONJ" | "CCONJ" => Part::Adverb,
            "PRON" | "DET" => Part::Pronoun,
            "NUM" => Part::Number,
            _ => Part::Noun,
        }
    }

    /// The word's sense as this part of speech, chosen by its dependents.
    pub(super) fn entry_as(self, part: Part) -> Option<&'a Entry> {
        // A plural may have a word of its own, as `parents` has.
        let plural = self.sense(part, self.word().form()).filter(|_| self.word().xpos() == "NNS");
        plural
            .or_else(|| self.sense(part, &self.lemma()))
            .or_else(|| self.sense(part, self.word().form()))
    }

    /// The sense that `lemma` would have in this word's place.
    pub(super) fn sense(self, part: Part, lemma: &str) -> Option<&'a Entry> {
        let reads_subject = lemma == "be" || part == Part::Adjective;
        let noun = self.head().filter(|_| self.relation() == "amod");
        let holds = |condition: &str| {
            self.children().any(|child| child.meets(condition, reads_subject))
                || noun.is_some_and(|noun| noun.is_always(condition))
                || part == Part::Verb
                    && self.understood_object().is_some_and(|object| {
                        condition == "obj"
                            || object.lemma() == condition
                            || object.is_always(condition)
                    })
        };
        self.vocabulary().find(part, lemma, holds)
    }

    /// What a verb acts on when it has no object: `the window` in `the window was broken` and in
    /// `the window he broke`.
    fn understood_object(self) -> Option<Self> {
        let noun = self.head().filter(|_| matches!(self.relation(), "acl" | "amod"));
        if self.is_passive() {
            return noun.or(self.child("nsubj"));
        }
        let fills_gap =
            |child: Self| child.is_wh_word() || child.is_stranded() || child.relation() == "obj";
        noun.filter(|noun| {
            self.word().deprel() == "acl:relcl"
                && !self.children().any(fills_gap)
                && !noun.is_always("time")
        })
    }

    pub(super) fn entry(self) -> Option<&'a Entry> {
        // Taggers disagree on whether `yesterday` is a noun and `many` an adjective.
        let other = match self.part() {
            Part::Noun | Part::Adverb => Part::Pronoun,
            Part::Pronoun => Part::Adverb,
            Part::Adjective => Part::Determiner,
            part => part,
        };
        let as_noun = || self.entry_as(Part::Noun).filter(|_| self.part() == Part::Adverb);
        self.entry_as(self.part()).or_else(|| self.entry_as(other)).or_else(as_noun)
    }

    pub(super) fn has(self, tag: &str) -> bool {
        self.entry().is_some_and(|entry| entry.has(tag))
    }

    /// The Japanese of the word alone, or else the word as it was typed.
    pub(super) fn japanese(self) -> String {
        self.entry().map_or(self.word().form(), |entry| &entry.japanese).into()
    }

    /// Whether the sense of `head` already says what this dependent of it does.
    pub(super) fn is_absorbed_by(self, head: Option<&Entry>) -> bool {
        let is_modifier = matches!(self.relation(), "compound" | "det" | "amod" | "advmod");
        is_modifier && head.is_some_and(|entry| entry.conditions.contains(&&*self.lemma()))
    }

    /// Whether the word has this tag in its plainest sense.
    fn is_always(self, tag: &str) -> bool {
        let plain = |key: &str| self.vocabulary().find(self.part(), key, |_| false);
        plain(&self.lemma())
            .or_else(|| plain(self.word().form()))
            .is_some_and(|entry| entry.has(tag))
    }

    fn meets(self, condition: &str, reads_subject: bool) -> bool {
        match self.relation() {
            "nsubj" | "csubj" if !reads_subject => false,
            "nmod" if matches!(condition, "my" | "another's") => {
                let owns = self.word().deprel() == "nmod:poss" || self.child_lemma("case") == "of";
                let is_speaker = matches!(&*self.lemma(), "i" | "my" | "we" | "our");
                owns && is_speaker == (condition == "my")
            }
            _ if self.is_stranded() => self.lemma() == condition,
            "obl" | "nmod" => self.child_lemma("case") == condition,
            "nsubj" | "obj" | "iobj" if self.is_always(condition) => true,
            relation => [relation, &self.lemma(), self.word().form()].contains(&condition),
        }
    }
}
