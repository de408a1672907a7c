//! Finds the verb, subjects and objects of each clause.

use super::Triple;
use crate::ud::Relation::{Acl, Advcl, Cc, Conj, Cop, Csubj, Iobj, Obj, Obl, Xcomp};
use crate::ud::enhanced::{Adjuncts, Arc, Graph, MAX_ADDED_ARCS};
use crate::ud::labels::{is_agent, is_outer};
use crate::ud::phrases::Phrases;
use crate::ud::tree::Tree;
use crate::ud::usage::VerbForm;
use crate::ud::{Span, Upos, negation};
use crate::{Sentence, Word};

/// What can follow a verb like *become*.
const PREDICATES: [Upos; 6] =
    [Upos::Adj, Upos::Noun, Upos::Num, Upos::Pron, Upos::Propn, Upos::Sym];

pub(super) struct Clauses<'a, 't> {
    sentence: &'a Sentence,
    tree: &'t Tree,
    graph: Graph<'a, 't>,
    phrases: Phrases<'a, 't>,
    /// By id.
    denied: Vec<bool>,
}

/// What a clause has of its own or, as a conjunct, from the first conjunct.
#[derive(Clone, Copy, Default)]
struct Traits {
    passive: bool,
    negated: bool,
    copula: Option<usize>,
    /// The verb whose agents are this one's.
    agents_of: Option<usize>,
    last_agent: usize,
}

/// A subject or an object.
#[derive(Clone, Copy)]
struct Part<'a> {
    span: Span<'a>,
    /// As is *coffee* in `she likes tea, not coffee`.
    denied: bool,
}

/// A verb with all its subjects and objects.
struct Clause<'a> {
    subjects: Vec<Part<'a>>,
    verb: Word<'a>,
    objects: Vec<Part<'a>>,
    negated: bool,
}

impl<'a, 't> Clauses<'a, 't> {
    pub(super) fn new(sentence: &'a Sentence, tree: &'t Tree) -> Self {
        let graph = Graph::new(sentence, tree, Adjuncts::WithSubjects);
        let (phrases, denied) = (Phrases::new(sentence, tree), negation::denied(sentence));
        Self { sentence, tree, graph, phrases, denied }
    }

    /// Those of upper clauses come first.
    pub(super) fn triples(&self) -> Vec<Triple<'a>> {
        let mut traits = vec![Traits::default(); self.sentence.words.len() + 1];
        let mut triples = Vec::new();
        for &id in self.tree.top_down() {
            if triples.len() == MAX_ADDED_ARCS {
                break;
            }
            traits[id] = self.traits(id, traits[self.tree.parent(id).unwrap_or(0)]);
            for clause in self.outer_clause(id).iter().chain(&self.clause(id, traits[id])) {
                triples.extend(clause.triples().take(MAX_ADDED_ARCS - triples.len()));
            }
        }
        triples
    }

    fn traits(&self, id: usize, above: Traits) -> Traits {
        let (graph, word) = (&self.graph, self.sentence.at(id));
        let is_bare = graph.is_bare(id);
        let is_past_participle = is_bare && word.is_past_participle();
        let agent = graph.children(id, Obl).filter(|word| is_agent(word.deprel())).last();
        let mut own = Traits {
            passive: graph.is_passive(id)
                || is_past_participle && matches!(word.relation(), Some(Acl | Advcl)),
            negated: self.denied[id] && self.outer_copula(id).is_none_or(|(_, not)| not.is_none()),
            copula: graph.children(id, Cop).last().map(|copula| copula.id()),
            agents_of: agent.map(|_| id),
            last_agent: agent.map_or(0, |agent| agent.id()),
        };
        if word.relation() == Some(Conj) && is_bare {
            let is_finite = word.verb_form() == Some(VerbForm::Finite);
            let contrasts =
                graph.children(id, Cc).any(|cc| cc.is_one_of(self.sentence.usage.contrasts));
            own.negated |= above.negated && !is_finite && !contrasts;
            own.copula = above.copula.filter(|_| word.pos() != Some(Upos::Verb));
            // Participles that share an auxiliary share its voice: `has eaten and cooked`.
            let follows_participle = word.parent().is_some_and(Word::is_past_participle);
            if is_past_participle && (follows_participle || above.passive) {
                own.passive = above.passive || agent.is_some();
            }
            // `written and directed by Ann`
            if own.passive && agent.is_none() && above.last_agent > id {
                own.agents_of = above.agents_of;
            }
        }
        own
    }

    fn clause(&self, id: usize, traits: Traits) -> Option<Clause<'a>> {
        let word = self.sentence.at(id);
        let is_verb = word.pos() == Some(Upos::Verb);
        let verb = if is_verb { word } else { self.sentence.at(traits.copula?) };
        let subjects = self.parts(id, |arc| arc.is_subject() && !arc.is_outer());
        let direct = self.parts(id, |arc| arc.relation() == Some(Obj));
        let (subjects, objects) = if !is_verb {
            (subjects, vec![Part { span: self.phrases.predicate(word), denied: false }])
        } else if traits.passive {
            let agents_of = traits.agents_of.or_else(|| self.twin(id));
            let agents = agents_of.map(|id| self.parts(id, Arc::is_agent)).unwrap_or_default();
            // In `she was given a book`, what is given is still the book.
            (agents, if direct.is_empty() { subjects } else { direct })
        } else {
            (subjects, if direct.is_empty() { self.other_objects(id) } else { direct })
        };
        Some(Clause { subjects, verb, objects, negated: traits.negated })
    }

    /// *Him* in `she told him`, or else *a doctor* in `she became a doctor`.
    fn other_objects(&self, id: usize) -> Vec<Part<'a>> {
        let indirect = self.parts(id, |arc| arc.relation() == Some(Iobj));
        if !indirect.is_empty() {
            return indirect;
        }
        self.parts(id, |arc| {
            arc.relation() == Some(Xcomp)
                && self.sentence.at(arc.to).pos().is_some_and(|pos| PREDICATES.contains(&pos))
                && !self.graph.has(arc.to, Cop)
        })
    }

    /// The copula of `the trouble is that he lost it`, which the tree hangs on *lost*; and its *not*.
    fn outer_copula(&self, id: usize) -> Option<(Word<'a>, Option<Word<'a>>)> {
        let copula = self.graph.children(id, Cop).next()?;
        // The graph would not do: a conjunct shares the outer subject, and not its copula.
        self.tree.children(id).find(|&id| is_outer(self.sentence.at(id).deprel()))?;
        let not = self.sentence.word(copula.id() + 1).filter(|word| word.is_negation());
        Some((copula, not))
    }

    fn outer_clause(&self, id: usize) -> Option<Clause<'a>> {
        let (verb, not) = self.outer_copula(id)?;
        let span = self.phrases.clause_after(not.unwrap_or(verb).id(), self.sentence.at(id));
        let (subjects, objects) = (self.parts(id, Arc::is_outer), [Part { span, denied: false }]);
        Some(Clause { subjects, verb, objects: objects.into(), negated: not.is_some() })
    }

    /// The second participle of `written and directed by Ann`, which may hold the agent of both.
    fn twin(&self, id: usize) -> Option<usize> {
        self.graph.children(id, Conj).map(|word| word.id()).find(|&twin| twin == id + 2)
    }

    /// The phrases at the end of a word's wanted arcs, in sentence order.
    fn parts(&self, id: usize, wanted: impl Fn(&Arc<'a>) -> bool) -> Vec<Part<'a>> {
        let parts = self.graph.arcs_from(id).iter().filter(|arc| wanted(arc)).map(|arc| {
            // An antecedent's negation belongs to its own clause: `he is not a man who lies`.
            let (head, is_antecedent) = (self.sentence.at(arc.to), arc.clause.is_some());
            let denied = self.denied[arc.to] && !is_antecedent;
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
}

impl<'a> Clause<'a> {
    /// One for each subject with each object.
    fn triples(&self) -> impl Iterator<Item = Triple<'a>> {
        let pairs = each_or_none(&self.subjects)
            .flat_map(|subject| each_or_none(&self.objects).map(move |object| [subject, object]));
        pairs.filter(|parts| parts.iter().any(Option::is_some)).map(|parts| {
            let [subject, object] = parts.map(|part| Some(part?.span));
            let negated = self.negated || parts.iter().flatten().any(|part| part.denied);
            Triple { subject, verb: self.verb, object, negated }
        })
    }
}

fn each_or_none<T: Copy>(items: &[T]) -> impl Iterator<Item = Option<T>> {
    (0..items.len().max(1)).map(|index| items.get(index).copied())
}
