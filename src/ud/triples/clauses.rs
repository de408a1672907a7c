//! Finds the verb, subjects and objects of each clause.

use super::parts::{Pairing, Part, Parts};
use super::status::{Standing, Status};
use super::{Fact, Triple};
use crate::Word;
use crate::ud::Relation::{Acl, Advcl, Cc, Conj, Cop, Iobj, Obj, Obl, Xcomp};
use crate::ud::Upos;
use crate::ud::enhanced::{Arc, MAX_ADDED_ARCS};
use crate::ud::labels::{is_agent, is_outer};
use crate::ud::usage::VerbForm;

/// A sentence's triples end once their phrases have this many words in all, which bounds the output.
const MAX_WORDS_IN_TRIPLES: usize = 1_000_000;

/// What can follow a verb like *become*.
const PREDICATES: [Upos; 6] =
    [Upos::Adj, Upos::Noun, Upos::Num, Upos::Pron, Upos::Propn, Upos::Sym];

pub(super) struct Clauses<'a, 'p>(&'p Parts<'a, 'p>);

/// What a clause has of its own or, as a conjunct, from the first conjunct.
#[derive(Clone, Copy, Default)]
struct Traits {
    passive: bool,
    negated: bool,
    copula: Option<usize>,
    /// The verb whose agents are this one's.
    agents_of: Option<usize>,
    last_agent: usize,
    standing: Standing,
}

/// A verb with all its subjects, objects and recipients.
struct Clause<'a> {
    lists: [Vec<Part<'a>>; 3],
    pairs_lists: bool,
    /// What all its triples share.
    shared: Triple<'a>,
}

impl<'a, 'p> Clauses<'a, 'p> {
    pub(super) fn new(parts: &'p Parts<'a, 'p>) -> Self {
        Self(parts)
    }

    /// Those of upper clauses come first.
    pub(super) fn facts(&self) -> Vec<Fact<'a>> {
        let Parts { sentence, tree, .. } = self.0;
        let mut traits = vec![Traits::default(); sentence.words.len() + 1];
        let (mut facts, mut words) = (Vec::new(), 0);
        for &id in tree.top_down() {
            traits[id] = self.traits(id, traits[tree.parent(id).unwrap_or(0)]);
            let clauses = [self.outer_clause(id, traits[id]), self.clause(id, traits[id])];
            for triple in clauses.iter().flatten().flat_map(Clause::triples) {
                if facts.len() == MAX_ADDED_ARCS || words >= MAX_WORDS_IN_TRIPLES {
                    return facts;
                }
                let obliques = self.0.obliques(&triple);
                let spans = triple.spans().into_iter().filter_map(|(_, span)| span);
                let spans = spans.chain(obliques.iter().map(|oblique| oblique.span));
                words += spans.map(|span| span.words().len()).sum::<usize>();
                facts.push((triple, obliques));
            }
        }
        facts
    }

    fn traits(&self, id: usize, above: Traits) -> Traits {
        let (graph, word) = (&self.0.graph, self.0.sentence.at(id));
        let is_bare = graph.is_bare(id);
        let is_past_participle = is_bare && word.is_past_participle();
        let agent = graph.children(id, Obl).filter(|word| is_agent(word.deprel())).last();
        let mut own = Traits {
            passive: graph.is_passive(id)
                || is_past_participle && matches!(word.relation(), Some(Acl | Advcl)),
            negated: self.0.denied[id]
                && self.outer_copula(id).is_none_or(|(_, not)| not.is_none()),
            copula: graph.children(id, Cop).last().map(|copula| copula.id()),
            agents_of: agent.map(|_| id),
            last_agent: agent.map_or(0, |agent| agent.id()),
            standing: self.0.standing(id, above.standing, above.negated),
        };
        // Whoever stopped smoking no longer smokes.
        let is_ended = |host: Word| {
            host.is_one_of(word.sentence.usage.facts.endings) && !graph.has(host.id(), Obj)
        };
        own.negated |=
            word.relation() == Some(Xcomp) && !above.negated && word.parent().is_some_and(is_ended);
        if word.relation() == Some(Conj) && is_bare {
            let is_finite = word.verb_form() == Some(VerbForm::Finite);
            let contrasts =
                graph.children(id, Cc).any(|cc| cc.is_one_of(self.0.sentence.usage.contrasts));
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
        let word = self.0.sentence.at(id);
        let is_verb = word.pos() == Some(Upos::Verb);
        let verb = if is_verb { word } else { self.0.sentence.at(traits.copula?) };
        let is_empty = |arc: &Arc| {
            (word.sentence.usage.facts.is_empty_subject)(word.sentence.at(arc.to), word)
        };
        let subjects = self.0.of(id, |arc| arc.is_subject() && !arc.is_outer() && !is_empty(arc));
        let direct =
            self.0.of(id, |arc| arc.relation() == Some(Obj) && !self.0.is_duration(id, arc.to));
        let indirect = self.0.of(id, |arc| arc.relation() == Some(Iobj));
        let lists = if !is_verb {
            [subjects, vec![Part { span: self.0.phrases.predicate(word), denied: false }], indirect]
        } else if traits.passive {
            let agents_of = traits.agents_of.or_else(|| self.twin(id));
            let agents = agents_of.map(|id| self.0.of(id, Arc::is_agent)).unwrap_or_default();
            // In `she was given a book`, what is given is still the book.
            if direct.is_empty() {
                [agents, subjects, indirect]
            } else {
                [agents, direct, subjects]
            }
        } else if !direct.is_empty() {
            [subjects, direct, indirect]
        } else {
            [
                subjects,
                if indirect.is_empty() { self.predicates(id) } else { indirect.clone() },
                indirect,
            ]
        };
        let shared = Triple {
            particle: self.0.particle(id),
            complement: self.0.complement(id),
            clause: self.0.reported(id),
            head: id,
            ..bare(verb, traits.negated, traits.standing.status)
        };
        Some(Clause { lists, pairs_lists: self.0.pairs_lists(id), shared })
    }

    /// *A doctor* in `she became a doctor`.
    fn predicates(&self, id: usize) -> Vec<Part<'a>> {
        self.0.of(id, |arc| {
            arc.relation() == Some(Xcomp)
                && self.0.sentence.at(arc.to).pos().is_some_and(|pos| PREDICATES.contains(&pos))
                && !self.0.graph.has(arc.to, Cop)
        })
    }

    /// The copula of `the trouble is that he lost it`, which the tree hangs on *lost*; and its *not*.
    fn outer_copula(&self, id: usize) -> Option<(Word<'a>, Option<Word<'a>>)> {
        let copula = self.0.graph.children(id, Cop).next()?;
        // The graph would not do: a conjunct shares the outer subject, and not its copula.
        self.0.tree.children(id).find(|&id| is_outer(self.0.sentence.at(id).deprel()))?;
        let not = self.0.sentence.word(copula.id() + 1).filter(|word| word.is_negation());
        Some((copula, not))
    }

    fn outer_clause(&self, id: usize, traits: Traits) -> Option<Clause<'a>> {
        let (verb, not) = self.outer_copula(id)?;
        let span = self.0.phrases.clause_after(not.unwrap_or(verb).id(), self.0.sentence.at(id));
        let lists = [self.0.of(id, Arc::is_outer), vec![Part { span, denied: false }], Vec::new()];
        Some(Clause {
            lists,
            pairs_lists: false,
            shared: bare(verb, not.is_some(), traits.standing.place),
        })
    }

    /// The second participle of `written and directed by Ann`, which may hold the agent of both.
    fn twin(&self, id: usize) -> Option<usize> {
        self.0.graph.children(id, Conj).map(|word| word.id()).find(|&twin| twin == id + 2)
    }
}

fn bare(verb: Word<'_>, negated: bool, status: Status) -> Triple<'_> {
    let (subject, object, particle, recipient, complement, clause, head, pairing) =
        Default::default();
    Triple {
        subject,
        verb,
        object,
        negated,
        particle,
        recipient,
        complement,
        clause,
        status,
        head,
        pairing,
    }
}

impl<'a> Clause<'a> {
    /// One for each subject with each object and recipient, or with its own if the lists are paired.
    fn triples(&self) -> impl Iterator<Item = Triple<'a>> {
        let [subjects, objects, recipients] = &self.lists;
        let longest = subjects.len().max(objects.len());
        let count = if self.pairs_lists && longest > 1 { longest } else { 0 };
        let pairings = (0..count.max(1)).map(move |index| (count > 0).then_some((index, count)));
        pairings.flat_map(move |pairing| {
            let pairs = each(subjects, pairing).flat_map(move |subject| {
                each(objects, pairing).map(move |object| [subject, object])
            });
            pairs.filter(|pair| pair.iter().any(Option::is_some)).flat_map(
                move |[subject, object]| {
                    // A list of recipients that stands in for the objects is gone through once.
                    let own = object
                        .filter(|object| recipients.iter().any(|other| other.span == object.span));
                    let recipients =
                        each(recipients, pairing).take(if own.is_some() { 1 } else { usize::MAX });
                    recipients.map(move |recipient| {
                        self.triple([subject, object, own.or(recipient)], pairing)
                    })
                },
            )
        })
    }

    fn triple(&self, parts: [Option<Part<'a>>; 3], pairing: Pairing) -> Triple<'a> {
        let [subject, object, recipient] = parts.map(|part| Some(part?.span));
        let negated = self.shared.negated || parts.iter().flatten().any(|part| part.denied);
        Triple { subject, object, recipient, negated, pairing, ..self.shared }
    }
}

/// The paired item, or else each item, or else none once.
fn each<T: Copy>(items: &[T], pairing: Pairing) -> impl Iterator<Item = Option<T>> {
    let places = match pairing {
        Some((index, count)) if count == items.len() => index..index + 1,
        _ => 0..items.len().max(1),
    };
    places.map(|index| items.get(index).copied())
}
