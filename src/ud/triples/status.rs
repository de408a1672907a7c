//! Whether a text states a clause, reports it, asks it or leaves it unrealised.

use std::fmt;

use super::parts::Parts;
use crate::ud::Relation::{
    Acl, Advcl, Advmod, Aux, Case, Ccomp, Conj, Cop, Csubj, Iobj, Mark, Nsubj, Obj, Obl, Parataxis,
    Punct, Xcomp,
};
use crate::ud::labels::is_outer;
use crate::ud::usage::VerbForm;
use crate::{Upos, Word};
use Status::{Fact, Question, Reported, Unrealised};

/// How a text holds a [`Triple`](crate::Triple). Where several apply, the greatest is given.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Status {
    /// The text states it or, if it is negated, denies it.
    #[default]
    Fact,
    /// Someone says or thinks so.
    Reported,
    /// It is wanted, tried, prevented, supposed, possible or still to come.
    Unrealised,
    /// It is asked.
    Question,
}

impl Status {
    /// `fact`, `reported`, `unrealised` or `question`.
    pub fn name(self) -> &'static str {
        match self {
            Fact => "fact",
            Reported => "reported",
            Unrealised => "unrealised",
            Question => "question",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// How the text holds what a word heads.
#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    /// By where it stands, which its conjuncts share.
    pub(super) place: Status,
    /// By that and its own mood.
    pub(super) status: Status,
    /// Whose word it is: `Fact` for the writer's, and otherwise `Reported`.
    voice: Status,
}

impl<'a> Parts<'a, '_> {
    /// `above` and `is_under_denial` are of the word's head.
    pub(super) fn standing(&self, id: usize, above: Standing, is_under_denial: bool) -> Standing {
        let word = self.sentence.at(id);
        let Some(host) = self.tree.parent(id).map(|id| self.sentence.at(id)) else {
            return self.with_mood(word, Fact, Fact);
        };
        let link = match word.relation() {
            Some(Xcomp | Ccomp | Csubj) => self.of_complement(word, host, is_under_denial),
            Some(Advcl) => self.of_adverbial(word, host),
            Some(Acl) => self.of_noun_clause(word, host),
            _ => Fact,
        };
        let inherited = match word.relation() {
            Some(Parataxis) if self.is_aside(word) => return Standing::default(),
            Some(Conj) if !self.is_finite(word) => above.status,
            Some(Conj | Parataxis) => above.place,
            // What has already happened is taken for granted, even in a wish or a question.
            Some(Acl | Advcl) if link == Fact && self.is_past(word) => above.voice,
            Some(Acl) if link == Fact && host.pos() == Some(Upos::Propn) => above.voice,
            Some(Ccomp) if link == Fact && self.is_past(word) && !is_under_denial => above.voice,
            _ => above.status,
        };
        let voice = if link == Reported { link } else { above.voice };
        self.with_mood(word, inherited.max(link), voice)
    }

    fn with_mood(&self, word: Word<'a>, mut place: Status, mut voice: Status) -> Standing {
        let (id, words) = (word.id(), &self.sentence.usage.facts);
        let is_imagined = |word: Word| {
            matches!(word.feature("Mood"), Some("Imp" | "Cnd" | "Sub"))
                || word.feature("Tense") == Some("Fut")
        };
        let mut mood =
            if is_imagined(word) || self.is_bare_infinitive(word) { Unrealised } else { Fact };
        for child in self.tree.children(id).map(|id| self.sentence.at(id)) {
            let is_hearsay = match child.relation() {
                Some(Advmod) => child.is_one_of(words.hearsay),
                Some(Obl) => {
                    self.graph.children(child.id(), Case).any(|case| case.is_one_of(words.hearsay))
                }
                Some(Parataxis) => self.is_aside(child),
                Some(Punct) => word.head() == 0 && self.opens_quotation(child, word),
                _ => false,
            };
            if is_hearsay {
                (place, voice) = (place.max(Reported), Reported);
            }
            match child.relation() {
                Some(Aux | Cop) if child.is_one_of(words.modals) || is_imagined(child) => {
                    mood = Unrealised
                }
                // Before an adjective, such an adverb stays in the predicate: `nearly empty`.
                Some(Advmod) if child.is_one_of(words.modals) && word.pos() == Some(Upos::Verb) => {
                    mood = Unrealised
                }
                Some(Xcomp) if word.is_one_of(words.futures) && self.is_infinitive(child) => {
                    mood = Unrealised
                }
                Some(Advcl) if self.is_condition(child) => place = place.max(Unrealised),
                Some(Punct)
                    if child.form().contains(['?', '？', '؟']) && !self.graph.has(id, Ccomp) =>
                {
                    place = Question
                }
                _ => {}
            }
        }
        if self.is_asked(word) {
            place = Question;
        }
        Standing { place, status: place.max(mood), voice }
    }

    fn of_complement(&self, word: Word<'a>, host: Word<'a>, is_under_denial: bool) -> Status {
        let words = &self.sentence.usage.facts;
        let is_open = word.relation() == Some(Xcomp) || !self.is_finite(word);
        let has_object =
            [Obj, Iobj].into_iter().any(|relation| self.graph.has(host.id(), relation));
        let opening = self.phrases.opening(word);
        let is_known = host.is_one_of(words.factives) && !is_under_denial;
        if word.relation() != Some(Xcomp) && opening.is_one_of(words.questions) {
            if is_known && !is_open { Fact } else { Question }
        } else if is_under_denial {
            Unrealised
        } else if is_open && host.is_one_of(words.endings) {
            if has_object { Unrealised } else { Fact }
        } else if is_open && host.is_one_of(words.implicatives) {
            if self.has_doubtful_marker(word) { Unrealised } else { Fact }
        } else if is_open {
            // In `told him to go` nothing is reported, unlike in `is said to know`.
            let is_report = host.is_one_of(words.reports) && !self.graph.has(host.id(), Iobj);
            if is_report { Reported } else { Unrealised }
        } else if is_known {
            Fact
        } else if host.is_one_of(words.wishes) {
            Unrealised
        } else {
            Reported
        }
    }

    fn of_adverbial(&self, word: Word<'a>, host: Word<'a>) -> Status {
        let words = &self.sentence.usage.facts;
        // As in `accused him of lying` and `called for closing it`.
        let is_governed = !self.is_finite(word)
            && self
                .markers(word)
                .any(|marker| marker.is_one_of(self.sentence.usage.markers_of_objects));
        if self.is_infinitive(word) {
            // `proud to serve`
            let is_known = host.pos() == Some(Upos::Adj) && host.is_one_of(words.factives);
            if is_known { Fact } else { Unrealised }
        } else if is_governed && host.is_one_of(words.reports) {
            Reported
        } else if self.has_doubtful_marker(word) || is_governed && host.is_one_of(words.wishes) {
            Unrealised
        } else {
            Fact
        }
    }

    fn of_noun_clause(&self, word: Word<'a>, noun: Word<'a>) -> Status {
        let words = &self.sentence.usage.facts;
        if word.deprel().ends_with(":relcl") && !self.is_infinitive(word)
            || self.markers(word).next().is_none()
            || noun.is_one_of(words.factives)
        {
            Fact
        } else if self.markers(word).any(|marker| marker.is_one_of(words.questions)) {
            Question
        } else if self.is_finite(word) && !noun.is_one_of(words.wishes) {
            Reported
        } else {
            Unrealised
        }
    }

    fn markers(&self, word: Word<'a>) -> impl Iterator<Item = Word<'a>> {
        self.graph.children(word.id(), Mark)
    }

    /// Without a list of markers, none is doubted.
    fn has_doubtful_marker(&self, word: Word<'a>) -> bool {
        let usage = self.sentence.usage;
        let factual = usage.facts.factual_markers;
        let is_plain =
            |marker: Word| marker.is_one_of(factual) || marker.is_one_of(usage.infinitive_markers);
        !factual.is_empty() && !self.markers(word).all(is_plain)
    }

    fn is_infinitive(&self, word: Word<'a>) -> bool {
        self.markers(word).any(|marker| marker.is_one_of(self.sentence.usage.infinitive_markers))
    }

    /// As is *win* in `the aim is to win`, and in a heading such as `council to close library`.
    fn is_bare_infinitive(&self, word: Word<'a>) -> bool {
        let is_outermost = word.head() == 0
            || self.graph.children(word.id(), Nsubj).any(|subject| is_outer(subject.deprel()));
        is_outermost && self.is_infinitive(word)
    }

    fn is_condition(&self, clause: Word<'a>) -> bool {
        // `even if` concedes, and `as if` compares.
        self.phrases.opening(clause).is_one_of(self.sentence.usage.facts.conditions)
    }

    /// The verb that carries the clause's tense.
    fn first_verb(&self, word: Word<'a>) -> Word<'a> {
        let helpers =
            self.graph.children(word.id(), Aux).chain(self.graph.children(word.id(), Cop));
        helpers.min_by_key(|helper| helper.id()).unwrap_or(word)
    }

    fn is_finite(&self, word: Word<'a>) -> bool {
        let verb = self.first_verb(word);
        verb.verb_form() == Some(VerbForm::Finite)
            || verb.is_one_of(self.sentence.usage.facts.modals)
    }

    fn is_past(&self, word: Word<'a>) -> bool {
        self.first_verb(word).feature("Tense") == Some("Past") && self.is_finite(word)
    }

    /// A question's mark may hang on a verb that has a complement: `did she say that he left?`,
    /// unlike `"did he leave?" she said`.
    fn is_asked(&self, word: Word<'a>) -> bool {
        let last_complement =
            self.graph.children(word.id(), Ccomp).last().map_or(0, |clause| clause.id());
        let mut marks =
            self.graph.children(word.id(), Punct).filter(|mark| mark.form().contains('?'));
        let quotes = || {
            self.graph
                .children(word.id(), Punct)
                .any(|mark| is_quote(mark) && mark.id() > word.id())
        };
        last_complement > word.id() && marks.any(|mark| mark.id() > last_complement) && !quotes()
    }

    /// A whole sentence in quotation marks is someone's words.
    fn opens_quotation(&self, mark: Word<'a>, root: Word<'a>) -> bool {
        let is_speaker =
            self.graph.children(root.id(), Ccomp).any(|clause| clause.id() < root.id());
        mark.id() == 1 && is_quote(mark) && !is_speaker
    }
}

fn is_quote(mark: Word) -> bool {
    mark.form().starts_with(['"', '“', '”', '„', '«', '»', '「', '」', '‘'])
}
