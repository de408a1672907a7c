//! The phrases that belong to a verb.

use super::{Oblique, Triple};
use crate::ud::Relation::{
    Advmod, Amod, Case, Cc, Ccomp, Conj, Csubj, Det, Fixed, Nummod, Obj, Obl, Parataxis, Xcomp,
};
use crate::ud::enhanced::{Adjuncts, Arc, Graph};
use crate::ud::labels::is_agent;
use crate::ud::phrases::Phrases;
use crate::ud::tree::Tree;
use crate::ud::{Span, negation};
use crate::{Sentence, Upos, Word};

pub(super) struct Parts<'a, 't> {
    pub(super) sentence: &'a Sentence,
    pub(super) tree: &'t Tree,
    pub(super) graph: Graph<'a, 't>,
    pub(super) phrases: Phrases<'a, 't>,
    /// By id.
    pub(super) denied: Vec<bool>,
}

/// A subject or an object.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub(super) span: Span<'a>,
    /// As is *coffee* in `she likes tea, not coffee`.
    pub(super) denied: bool,
}

/// Where lists go together item by item, which item a triple has, and of how many.
pub(super) type Pairing = Option<(usize, usize)>;

impl<'a, 't> Parts<'a, 't> {
    pub(super) fn new(sentence: &'a Sentence, tree: &'t Tree) -> Self {
        let graph = Graph::new(sentence, tree, Adjuncts::WithSubjects);
        let (phrases, denied) = (Phrases::new(sentence, tree), negation::denied(sentence));
        Self { sentence, tree, graph, phrases, denied }
    }

    /// The phrases at the end of a word's wanted arcs, in sentence order.
    pub(super) fn of(&self, id: usize, wanted: impl Fn(&Arc<'a>) -> bool) -> Vec<Part<'a>> {
        let arcs = self.graph.arcs_from(id).iter().filter(|arc| wanted(arc));
        // In `legal and medical help`, an adjective that is taken for a conjunct is no second thing.
        let is_thing = |arc: &&Arc| {
            let word = self.sentence.at(arc.to);
            let is_loose = word.relation() == Some(Conj)
                && word.pos() == Some(Upos::Adj)
                && arc.relation() != Some(Xcomp);
            !is_loose && !self.phrases.continues_name(arc.to)
        };
        let parts = arcs.filter(is_thing).map(|arc| {
            // An antecedent's negation belongs to its own clause: `he is not a man who lies`.
            let (head, is_antecedent) = (self.sentence.at(arc.to), arc.clause.is_some());
            // In `faith, not rules and forms`, the denial covers the inner list.
            let follows_denied = head.relation() == Some(Conj)
                && !self
                    .graph
                    .children(arc.to, Cc)
                    .any(|cc| cc.is_one_of(head.sentence.usage.contrasts))
                && head
                    .parent()
                    .is_some_and(|first| first.relation() == Some(Conj) && self.denied[first.id()]);
            let denied = (self.denied[arc.to] || follows_denied) && !is_antecedent;
            match arc.relation() {
                Some(Csubj) if !is_antecedent => {
                    Part { span: self.phrases.clause(head), denied: false }
                }
                Some(Xcomp) => Part { span: self.phrases.predicate(head), denied },
                _ => Part { span: self.phrases.argument(head), denied },
            }
        });
        let mut parts: Vec<_> = parts.collect();
        parts.sort_unstable_by_key(|part| part.span.root.id());
        parts.dedup_by_key(|part| part.span);
        parts
    }

    /// Whether an object says only how long: `waited three hours`, but not `spent three hours`.
    pub(super) fn is_duration(&self, verb: usize, object: usize) -> bool {
        let (usage, noun) = (self.sentence.usage, self.sentence.at(object));
        let is_definite = |det: Word| {
            det.feature("Definite") == Some("Def") || det.feature("PronType") == Some("Dem")
        };
        noun.head() == verb
            && noun.is_one_of(usage.facts.periods)
            && [Nummod, Det, Amod].into_iter().any(|relation| self.graph.has(object, relation))
            && !self.graph.children(object, Det).any(is_definite)
            && !self.sentence.at(verb).is_one_of(usage.verbs_of_time)
    }

    pub(super) fn particle(&self, id: usize) -> Option<&'a str> {
        let mut children = self.tree.children(id).map(|id| self.sentence.at(id));
        children.find(|child| child.deprel() == "compound:prt").map(|child| child.form())
    }

    pub(super) fn complement(&self, id: usize) -> Option<Span<'a>> {
        self.graph.children(id, Xcomp).next().map(|head| self.phrases.clause(head))
    }

    /// What a verb reports, whether the tree has that below it or above it.
    pub(super) fn reported(&self, id: usize) -> Option<Span<'a>> {
        let verb = self.sentence.at(id);
        match self.graph.children(id, Ccomp).next() {
            Some(head) => Some(self.phrases.report(head, None)),
            None if self.is_aside(verb) => Some(self.phrases.report(verb.parent()?, Some(verb))),
            None => None,
        }
    }

    /// Whether it is *said* in `prices, she said, rose`.
    pub(super) fn is_aside(&self, verb: Word) -> bool {
        verb.relation() == Some(Parataxis)
            && verb.is_one_of(self.sentence.usage.facts.reports)
            && ![Ccomp, Xcomp, Obj].into_iter().any(|relation| self.graph.has(verb.id(), relation))
    }

    /// Whether *respectively* is at the end of the verb's clause or of one of its phrases.
    pub(super) fn pairs_lists(&self, id: usize) -> bool {
        let pairs = |id| {
            self.graph
                .children(id, Advmod)
                .any(|word| word.is_one_of(self.sentence.usage.facts.pairing))
        };
        let below = self.graph.arcs_from(id).iter();
        pairs(id)
            || below
                .filter(|arc| matches!(arc.relation(), Some(Obj | Obl)))
                .any(|arc| pairs(arc.to))
    }

    pub(super) fn obliques(&self, triple: &Triple<'a>) -> Vec<Oblique<'a>> {
        let Triple { head, object, pairing, .. } = *triple;
        let is_oblique = |word: &Word| match word.relation() {
            Some(Obl) => {
                let is_in_object = object.is_some_and(|object| object.ids().contains(&word.id()));
                !is_agent(word.deprel()) && !self.denied[word.id()] && !is_in_object
            }
            Some(Obj) => self.is_duration(head, word.id()),
            _ => false,
        };
        let children = self.tree.children(head).map(|id| self.sentence.at(id));
        children
            .filter(|_| head != 0)
            .filter(is_oblique)
            .map(|word| self.oblique(word, pairing))
            .collect()
    }

    fn oblique(&self, word: Word<'a>, pairing: Pairing) -> Oblique<'a> {
        // In a relative clause, the noun stands in for its pronoun.
        let arcs = self.graph.arcs_from(word.head()).iter();
        let mut antecedents =
            arcs.filter(|arc| arc.clause.is_some() && arc.relation() == Some(Obl));
        let is_pronoun = word.feature("PronType") == Some("Rel");
        let antecedent = is_pronoun.then(|| antecedents.next()).flatten();
        let items = || [word].into_iter().chain(self.graph.children(word.id(), Conj));
        let paired = pairing.filter(|&(_, count)| items().count() == count);
        let span = match (antecedent, paired.and_then(|(index, _)| items().nth(index))) {
            (Some(arc), _) => self.phrases.argument(self.sentence.at(arc.to)),
            (None, Some(item)) => self.phrases.argument(item),
            (None, None) => self.phrases.list(word),
        };
        let mut markers = self.graph.children(word.id(), Case);
        let preposition = markers.next().map(|first| {
            let next_to = |last: Word<'a>, next: Word<'a>| {
                if next.id() == last.id() + 1 { next } else { last }
            };
            let last = self.graph.children(first.id(), Fixed).chain(markers).fold(first, next_to);
            Span { root: first, first: first.id(), last: last.id() }
        });
        Oblique { preposition, span }
    }
}
