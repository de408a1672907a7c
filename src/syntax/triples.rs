//! Who did what to whom, read from the enhanced graph.

use std::fmt;

use super::Relation::{Acl, Advmod, Aux, Cc, Conj, Cop, Csubj, Iobj, Mark, Obj, Obl, Xcomp};
use super::enhanced::{Graph, MAX_ADDED_ARCS};
use super::phrases::{Phrases, is_negation};
use super::tree::Tree;
use super::{Span, Upos};
use crate::{Sentence, Word};

/// A verb with who does it and what it is done to. At least one of the two is known.
///
/// It prints as `subject | lemma | object`, with `-` for a missing part.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Triple<'a> {
    /// Who acts: the subject, or the agent of a passive.
    pub subject: Option<Span<'a>>,
    /// The verb, or the copula.
    pub verb: Word<'a>,
    /// The object, the subject of a passive, or what follows a copula.
    pub object: Option<Span<'a>>,
    /// Whether the verb has *not* or *never*.
    pub negated: bool,
}

impl Sentence {
    /// A triple for each verb with each of its subjects and objects, in the order of the verbs.
    /// It sees through passives, coordination, control and relative clauses.
    ///
    /// ```
    /// let sentence = lexact::Parser::new().parse("The cake was eaten by the dog.").remove(0);
    /// let triples: Vec<_> = sentence.triples().map(|triple| triple.to_string()).collect();
    /// assert_eq!(triples, ["the dog | eat | The cake"]);
    /// ```
    pub fn triples(&self) -> impl ExactSizeIterator<Item = Triple<'_>> + Clone {
        let tree = Tree::new(self);
        let clauses = Clauses {
            graph: Graph::new(self, &tree),
            phrases: Phrases::new(self, &tree),
            sentence: self,
            tree: &tree,
        };
        let mut traits = vec![Traits::default(); self.words.len() + 1];
        let mut triples = Vec::new();
        for &id in tree.top_down() {
            let own = clauses.traits(id, traits[tree.parent(id).unwrap_or(0)]);
            traits[id] = own;
            let room = MAX_ADDED_ARCS - triples.len();
            clauses.add_triples(id, own, room, &mut triples);
        }
        triples.sort_by_key(|triple| triple.verb.id());
        triples.into_iter()
    }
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
    /// The noun that a participle modifies, as in `the book written by Ann`.
    modified: Option<usize>,
}

struct Clauses<'a, 't> {
    sentence: &'a Sentence,
    tree: &'t Tree,
    graph: Graph<'a, 't>,
    phrases: Phrases<'a, 't>,
}

impl<'a> Clauses<'a, '_> {
    fn traits(&self, id: usize, above: Traits) -> Traits {
        let (graph, word) = (&self.graph, self.sentence.at(id));
        let is_bare = !graph.has_subject(id) && !graph.has(id, Aux) && !graph.has(id, Cop);
        let is_participle = matches!(word.xpos(), "VBG" | "VBN") && is_bare;
        let is_reduced = word.relation() == Some(Acl) && is_participle && !graph.has(id, Mark);
        let agent = graph.children(id, Obl).filter(|word| word.deprel() == "obl:agent").last();
        let mut own = Traits {
            passive: graph.is_passive(id) || is_reduced && word.xpos() == "VBN",
            negated: graph.children(id, Advmod).any(is_negation),
            copula: graph.children(id, Cop).last().map(|copula| copula.id()),
            agents_of: agent.map(|_| id),
            last_agent: agent.map_or(0, |agent| agent.id()),
            modified: self.tree.parent(id).filter(|_| is_reduced),
        };
        if word.relation() == Some(Conj) && is_bare {
            let is_finite = matches!(word.xpos(), "VBD" | "VBP" | "VBZ");
            let contrasts = graph.children(id, Cc).any(|cc| cc.is_one_of(&["but", "yet"]));
            own.negated |= above.negated && !is_finite && !contrasts;
            own.passive |= above.passive && word.xpos() == "VBN";
            own.modified = above.modified.filter(|_| is_participle);
            own.copula = above.copula.filter(|_| word.pos() != Some(Upos::Verb));
            // `written and directed by Ann`
            if own.passive && agent.is_none() && above.last_agent > id {
                own.agents_of = above.agents_of;
            }
        }
        own
    }

    fn add_triples(&self, id: usize, traits: Traits, room: usize, out: &mut Vec<Triple<'a>>) {
        let word = self.sentence.at(id);
        let is_verb = word.pos() == Some(Upos::Verb);
        let Some(verb) = is_verb.then_some(id).or(traits.copula).filter(|_| room > 0) else {
            return;
        };
        let mut subjects = self.arguments(id, |deprel| {
            (deprel.starts_with("nsubj") || deprel.starts_with("csubj")) && deprel != "nsubj:outer"
        });
        if subjects.is_empty() {
            subjects.extend(traits.modified.map(|id| self.phrases.argument(self.sentence.at(id))));
        }
        let mut objects = self.arguments(id, |deprel| deprel == Obj.name());
        if !is_verb {
            objects = vec![self.phrases.predicate(word)];
        } else if traits.passive {
            // In `she was given a book`, what is given is still the book.
            objects = if objects.is_empty() { subjects } else { objects };
            let agents_of = traits.agents_of.or_else(|| self.twin(id));
            let agents = agents_of.map(|id| self.arguments(id, |deprel| deprel == "obl:agent"));
            subjects = agents.unwrap_or_default();
        } else if objects.is_empty() && self.graph.has(id, Xcomp) {
            objects = self.arguments(id, |deprel| deprel == Iobj.name());
        }
        if subjects.is_empty() && objects.is_empty() {
            return;
        }
        let (verb, negated) = (self.sentence.at(verb), traits.negated);
        let triples = each_or_none(&subjects).flat_map(|subject| {
            each_or_none(&objects).map(move |object| Triple { subject, verb, object, negated })
        });
        out.extend(triples.take(room));
    }

    /// The second participle of `written and directed by Ann`, which may hold the agent of both.
    fn twin(&self, id: usize) -> Option<usize> {
        self.graph.children(id, Conj).map(|word| word.id()).find(|&twin| twin == id + 2)
    }

    /// The phrases that have a wanted relation to a word, in sentence order.
    fn arguments(&self, id: usize, wanted: impl Fn(&str) -> bool) -> Vec<Span<'a>> {
        let arcs = self.graph.arcs_from(id).iter().filter(|arc| wanted(arc.label.deprel));
        let phrases = arcs.map(|arc| match arc.relation() {
            Some(Csubj) if arc.clause.is_none() => self.phrases.clause(self.sentence.at(arc.to)),
            _ => self.phrases.argument(self.sentence.at(arc.to)),
        });
        let mut phrases: Vec<_> = phrases.collect();
        phrases.sort_unstable_by_key(|phrase| phrase.root.id());
        phrases.dedup();
        phrases
    }
}

fn each_or_none<T: Copy>(items: &[T]) -> impl Iterator<Item = Option<T>> {
    (0..items.len().max(1)).map(|index| items.get(index).copied())
}

impl fmt::Display for Triple<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [subject, object] =
            [self.subject, self.object].map(|part| part.map_or("-".into(), |span| span.text()));
        let lemma = Some(self.verb.lemma()).filter(|lemma| !lemma.is_empty());
        let not = if self.negated { "not " } else { "" };
        write!(f, "{subject} | {not}{} | {object}", lemma.unwrap_or(self.verb.form()))
    }
}
