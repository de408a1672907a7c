//! The reading rule for a whole sentence: every way to give each word a type.

use std::ops::Range;

use super::{Entry, Grammar, Map, SecondStack, State};
use crate::lag::ids::WordId;

/// One type of one word.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Choice {
    /// What the boundaries before and after the word know. Neighbouring choices must agree on it.
    pub(crate) before: u32,
    pub(crate) after: u32,
    pub(crate) state: State,
    /// The entry's number among its word's.
    pub(crate) number: usize,
}

/// The choices of each word. Each path through them is one indexing.
///
/// A role depends on the entries of both neighbours, so a boundary beside a word that may have one
/// is split by the pair of entries that meet there. Every other boundary is 0, until
/// [`with_gaps`](Self::with_gaps) splits them further.
#[derive(Debug, Default)]
pub(crate) struct Lattice {
    pub(crate) choices: Vec<Choice>,
    ends: Vec<usize>,
    /// By boundary, the kinds of gap that are open there. Empty before `with_gaps`.
    open: Vec<SecondStack>,
}

impl Lattice {
    /// The entries of each word. Gives `None` if there would be more than `limit` choices.
    pub(crate) fn new<'a, E>(grammar: &Grammar, words: &[E], limit: usize) -> Option<Self>
    where
        E: Iterator<Item = &'a Entry> + Clone,
    {
        let has_role = |entry: &Entry| grammar.roles(entry.state).next().is_some();
        let varies: Vec<_> = words.iter().map(|entries| entries.clone().any(has_role)).collect();
        let code = |left: &Entry, right: &Entry| (left.number << 16 | right.number) as u32;
        let (mut previous, mut next) = (Vec::new(), Vec::new());
        let mut lattice = Self::default();
        for (at, entries) in words.iter().enumerate() {
            for (side, other) in [(&mut previous, at.wrapping_sub(1)), (&mut next, at + 1)] {
                side.clear();
                match words.get(other).filter(|_| varies[at] || varies[other]) {
                    Some(neighbours) => side.extend(neighbours.clone().map(Some)),
                    None => side.push(None),
                }
            }
            for own in entries.clone() {
                for (left, right) in
                    previous.iter().flat_map(|&l| next.iter().map(move |&r| (l, r)))
                {
                    lattice.choices.push(Choice {
                        before: left.map_or(0, |left| code(left, own)),
                        after: right.map_or(0, |right| code(own, right)),
                        state: grammar.role(
                            left.map(Entry::state),
                            own.state,
                            right.map(Entry::state),
                        ),
                        number: own.number,
                    });
                }
                if lattice.choices.len() > limit {
                    return None;
                }
            }
            lattice.ends.push(lattice.choices.len());
        }
        Some(lattice)
    }

    /// The paths that the second stack allows, with each boundary split by what is on it. A path
    /// that leaves no gap open ends at boundary 0. Gives `None` past `limit` choices.
    pub(crate) fn with_gaps(&self, grammar: &Grammar, mut limit: usize) -> Option<Self> {
        let mut split = Self { open: vec![SecondStack::default()], ..Self::default() };
        let mut numbers = Map::from_iter([((0, SecondStack::default()), 0)]);
        // The old and the new number of each boundary before the word.
        let mut reached = vec![(0, 0)];
        for at in 0..self.word_count() {
            let mut next = Vec::new();
            for choice in &self.choices[self.column(at)] {
                let from = reached.partition_point(|&(old, _)| old < choice.before);
                for &(_, before) in reached[from..].iter().take_while(|r| r.0 == choice.before) {
                    let mut stack = split.open[before as usize].clone();
                    limit = limit.checked_sub(1 + stack.0.len() / 8)?;
                    let features = grammar.type_of(choice.state).features;
                    if stack.read(grammar.gaps(), WordId::ROOT, features, drop) {
                        let boundary = numbers.entry((choice.after, stack));
                        let after = *boundary.or_insert_with_key(|(_, stack)| {
                            split.open.push(stack.clone());
                            split.open.len() as u32 - 1
                        });
                        split.choices.push(Choice { before, after, ..*choice });
                        next.push((choice.after, after));
                    }
                }
            }
            split.ends.push(split.choices.len());
            next.sort_unstable();
            next.dedup();
            reached = next;
        }
        Some(split)
    }

    /// The second stack at a boundary. Its items have kinds, but no words.
    pub(crate) fn open_at(&self, boundary: u32) -> SecondStack {
        self.open.get(boundary as usize).cloned().unwrap_or_default()
    }

    pub(crate) fn word_count(&self) -> usize {
        self.ends.len()
    }

    /// The positions in `choices` of those of the word at `at`, counting from 0.
    pub(crate) fn column(&self, at: usize) -> Range<usize> {
        at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]
    }
}
