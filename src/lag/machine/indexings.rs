//! The machine run on every indexing of a sentence at once, with the stacks merged into a graph.
//!
//! Stacks that agree on their top, their goal and the next word's type behave alike from then on,
//! so they share one [`Node`]. The time is at most cubic, and linear when few stacks survive.

use std::collections::hash_map::Entry;

use super::viable::{Goal, Goals};
use crate::lag::grammar::{Grammar, Lattice, Map, State};
use crate::lag::ids::WordId;

/// The most steps that one sentence may take: a base, and so many more for each word.
const MAX_WORK: (usize, usize) = (20_000_000, 64);

/// The work would pass its limit.
pub(super) struct TooAmbiguous;

/// The top of some stacks at the moment when a word is read onto them.
struct Node {
    /// `None` for the empty stack.
    state: Option<State>,
    /// The goal of the stacks.
    goal: Goal,
    /// The phrases that this top can be.
    phrases: Vec<u32>,
}

/// A phrase that the machine builds on top of a node.
#[derive(Debug)]
pub(super) struct Phrase {
    below: u32,
    pub(super) state: State,
    length: u32,
    pub(super) ways: Vec<Way>,
    /// How many indexings give it, up to `u64::MAX`.
    count: u64,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Way {
    /// A position in the lattice's choices.
    Word(u32),
    Pair(u32, u32),
}

/// Where the last indexing failed.
pub(super) struct Failure {
    /// How many words were read before it.
    pub(super) read: usize,
    /// Some of the stacks at that point, before the next word's lookahead has any effect.
    pub(super) stacks: Vec<Vec<State>>,
    /// The types of the entries and roles that could have come next.
    pub(super) expected: Vec<State>,
    pub(super) could_end: bool,
    /// The lattice choices that lead to the first stack.
    pub(super) prefix: Vec<usize>,
}

/// The indexings that the machine accepts.
#[derive(Debug)]
pub(super) struct Indexings {
    pub(super) phrases: Vec<Phrase>,
    pub(super) sentences: Vec<u32>,
}

impl Indexings {
    pub(super) fn new(
        grammar: &Grammar,
        lattice: &Lattice,
    ) -> Result<Result<Self, Failure>, TooAmbiguous> {
        let length = lattice.word_count();
        let bottom = Node { state: None, goal: Goals::SENTENCE, phrases: Vec::new() };
        let mut graph = Graph {
            grammar,
            goals: Goals::new(grammar),
            nodes: vec![bottom],
            phrases: Vec::new(),
            made: Map::default(),
            work: 0,
            limit: MAX_WORK.0 + MAX_WORK.1 * length,
        };
        // The words last read, each on a node, with what its lattice boundary knows.
        let mut frontier: Vec<(u32, u32)> = Vec::new();
        for at in 0..length {
            let mut next = Vec::new();
            for position in lattice.column(at) {
                let choice = lattice.choices[position];
                graph.spend(frontier.len())?;
                let fitting = frontier.iter().filter(|&&(_, after)| after == choice.before);
                let tops = graph.combine(fitting.map(|&(word, _)| word), Some(choice.state))?;
                let mut nodes = graph.cover(&tops, choice.state);
                nodes.extend(
                    (at == 0 && graph.goals.admits(Goals::SENTENCE, choice.state)).then_some(0),
                );
                for node in nodes {
                    let word = graph.phrase(node, choice.state, 1, Way::Word(position as u32));
                    next.push((word, choice.after));
                }
            }
            if next.is_empty() {
                return graph.failure(lattice, &frontier, at).map(Err);
            }
            frontier = next;
        }
        let mut sentences = graph.combine(without_gaps(&frontier), None)?;
        sentences.retain(|&phrase| graph.is_sentence(phrase));
        if sentences.is_empty() {
            return graph.failure(lattice, &frontier, length).map(Err);
        }
        let mut indexings = Self { phrases: graph.phrases, sentences };
        for phrase in indexings.used() {
            let counts = indexings.phrases[phrase].ways.iter().map(|&way| indexings.count(way));
            indexings.phrases[phrase].count = counts.fold(0, u64::saturating_add);
        }
        Ok(Ok(indexings))
    }

    /// The phrases that are part of some kernel, each after its own parts.
    pub(super) fn used(&self) -> Vec<usize> {
        let mut is_used = vec![false; self.phrases.len()];
        let (mut pending, mut used) = (self.sentences.clone(), Vec::new());
        while let Some(phrase) = pending.pop().map(|phrase| phrase as usize) {
            if !std::mem::replace(&mut is_used[phrase], true) {
                used.push(phrase);
                for &way in &self.phrases[phrase].ways {
                    if let Way::Pair(left, right) = way {
                        pending.extend([left, right]);
                    }
                }
            }
        }
        used.sort_by_key(|&phrase| self.phrases[phrase].length);
        used
    }

    /// How many there are, up to `u64::MAX`.
    pub(super) fn total(&self) -> u64 {
        self.sentences
            .iter()
            .map(|&at| self.phrases[at as usize].count)
            .fold(0, u64::saturating_add)
    }

    /// The lattice choices of one indexing, numbered from 0 up to the total.
    pub(super) fn nth(&self, mut rank: u64) -> Vec<usize> {
        let count = |phrase: u32| self.phrases[phrase as usize].count;
        let sentence = pick(&self.sentences, &mut rank, count);
        let (mut choices, mut pending) = (Vec::new(), vec![(sentence, rank)]);
        while let Some((phrase, mut rank)) = pending.pop() {
            match pick(&self.phrases[phrase as usize].ways, &mut rank, |way| self.count(way)) {
                Way::Word(choice) => choices.push(choice as usize),
                Way::Pair(left, right) => {
                    pending.extend([(right, rank % count(right)), (left, rank / count(right))]);
                }
            }
        }
        choices
    }

    fn count(&self, way: Way) -> u64 {
        let count = |phrase: u32| self.phrases[phrase as usize].count;
        match way {
            Way::Word(_) => 1,
            Way::Pair(left, right) => count(left).saturating_mul(count(right)),
        }
    }
}

/// The words of a frontier after which no gap is open.
fn without_gaps(frontier: &[(u32, u32)]) -> impl Iterator<Item = u32> {
    frontier.iter().filter(|&&(_, after)| after == 0).map(|&(word, _)| word)
}

/// The item that holds `rank`, which becomes a rank within it.
fn pick<T: Copy>(items: &[T], rank: &mut u64, count: impl Fn(T) -> u64) -> T {
    let mut at = 0;
    while *rank >= count(items[at]) {
        *rank -= count(items[at]);
        at += 1;
    }
    items[at]
}

struct Graph<'a> {
    grammar: &'a Grammar,
    goals: Goals<'a>,
    nodes: Vec<Node>,
    phrases: Vec<Phrase>,
    /// The phrases made under the present lookahead, by node and state.
    made: Map<(u32, State), u32>,
    work: usize,
    limit: usize,
}

/// How many of the stacks that failed together are reported.
const MAX_FAILED_STACKS: usize = 4;

impl Graph<'_> {
    fn phrase(&mut self, below: u32, state: State, length: u32, way: Way) -> u32 {
        self.phrases.push(Phrase { below, state, length, ways: vec![way], count: 0 });
        self.phrases.len() as u32 - 1
    }

    fn is_sentence(&self, phrase: u32) -> bool {
        let phrase = &self.phrases[phrase as usize];
        phrase.below == 0 && self.grammar.is_start(phrase.state)
    }

    fn spend(&mut self, work: usize) -> Result<(), TooAmbiguous> {
        self.work += work;
        if self.work + self.goals.work > self.limit { Err(TooAmbiguous) } else { Ok(()) }
    }

    /// Makes every combination that the lookahead allows, and gives the phrases left on top.
    fn combine(
        &mut self,
        words: impl Iterator<Item = u32>,
        lookahead: Option<State>,
    ) -> Result<Vec<u32>, TooAmbiguous> {
        self.made.clear();
        let (mut pending, mut tops): (Vec<_>, _) = (words.collect(), Vec::new());
        let mut next = 0;
        while let Some(&right) = pending.get(next) {
            next += 1;
            let Phrase { below, state, length, .. } = self.phrases[right as usize];
            let node = &self.nodes[below as usize];
            let step = node.state.and_then(|left| self.grammar.step(left, state, lookahead));
            let Some((_, result)) = step else {
                tops.push(right);
                continue;
            };
            self.spend(node.phrases.len())?;
            for at in 0..self.nodes[below as usize].phrases.len() {
                let left = self.nodes[below as usize].phrases[at];
                let Phrase { below, length: left_length, .. } = self.phrases[left as usize];
                let way = Way::Pair(left, right);
                if let Some(&known) = self.made.get(&(below, result)) {
                    self.phrases[known as usize].ways.push(way);
                } else if self.goals.admits(self.nodes[below as usize].goal, result) {
                    // A new phrase also costs memory, which the limit bounds too.
                    self.work += 7;
                    let new = self.phrase(below, result, left_length + length, way);
                    self.made.insert((below, result), new);
                    pending.push(new);
                }
            }
        }
        Ok(tops)
    }

    fn goal_above(&mut self, top: u32) -> Goal {
        let Phrase { below, state, .. } = self.phrases[top as usize];
        self.goals.above(self.nodes[below as usize].goal, state)
    }

    /// Merges the stacks that `word` may be read onto into new nodes.
    fn cover(&mut self, tops: &[u32], word: State) -> Vec<u32> {
        let first = self.nodes.len();
        for &top in tops {
            let goal = self.goal_above(top);
            if !self.goals.admits(goal, word) {
                continue;
            }
            let state = Some(self.phrases[top as usize].state);
            self.work += 1 + (self.nodes.len() - first) / 8;
            match self.nodes[first..].iter_mut().find(|n| (n.state, n.goal) == (state, goal)) {
                Some(node) => node.phrases.push(top),
                None => self.nodes.push(Node { state, goal, phrases: vec![top] }),
            }
        }
        (first as u32..self.nodes.len() as u32).collect()
    }

    fn failure(
        &mut self,
        lattice: &Lattice,
        frontier: &[(u32, u32)],
        read: usize,
    ) -> Result<Failure, TooAmbiguous> {
        let mut seconds: Vec<_> =
            frontier.iter().map(|&(_, after)| lattice.open_at(after)).collect();
        seconds.extend((read == 0).then(Default::default));
        seconds.dedup();
        let words = || frontier.iter().map(|&(word, _)| word);
        let (grammar, made) = (self.grammar, self.phrases.len());
        // A lookahead acts only through what it holds back, so few need trying.
        let mut goals_by_hold: Map<_, Vec<Goal>> = Map::default();
        let mut expected = Vec::new();
        self.work = 0;
        for word in grammar.lexical_states() {
            let goals = match goals_by_hold.entry(grammar.tables().hold(Some(word))) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    let tops = self.combine(words(), Some(word))?;
                    let mut goals: Vec<_> = tops.iter().map(|&top| self.goal_above(top)).collect();
                    goals.extend((read == 0).then_some(Goals::SENTENCE));
                    goals.sort_unstable();
                    goals.dedup();
                    self.phrases.truncate(made);
                    new.insert(goals)
                }
            };
            let features = grammar.type_of(word).features;
            if goals.iter().any(|&goal| self.goals.admits(goal, word))
                && seconds
                    .iter()
                    .any(|open| open.clone().read(grammar.gaps(), WordId::ROOT, features, drop))
            {
                expected.push(word);
            }
        }
        let closed = frontier.iter().filter(|&&(_, after)| lattice.open_at(after).0.is_empty());
        let ends = self.combine(closed.map(|&(word, _)| word), None)?;
        let could_end = ends.iter().any(|&top| self.is_sentence(top));
        let states = |word| self.stack(word).map(|at| self.phrases[at as usize].state).collect();
        let mut stacks: Vec<Vec<_>> = words().take(MAX_FAILED_STACKS).map(states).collect();
        stacks.iter_mut().for_each(|stack| stack.reverse());
        stacks.dedup();
        let mut pending: Vec<_> = words().take(1).flat_map(|word| self.stack(word)).collect();
        let mut prefix = Vec::new();
        while let Some(phrase) = pending.pop() {
            match self.phrases[phrase as usize].ways[0] {
                Way::Word(choice) => prefix.push(choice as usize),
                Way::Pair(left, right) => pending.extend([right, left]),
            }
        }
        Ok(Failure { read, stacks, expected, could_end, prefix })
    }

    /// The phrases of one of the stacks with this top, from the top down.
    fn stack(&self, top: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(top), |&phrase| {
            self.nodes[self.phrases[phrase as usize].below as usize].phrases.first().copied()
        })
    }
}
