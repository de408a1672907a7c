//! A grammar's sentences, shortest first.

use std::collections::BTreeSet;

use super::phrases::Phrases;
use crate::lag::grammar::{Rule, State};

/// Every phrase of each length so far, as a row of whatever the caller keeps of a word.
pub(super) struct Search<'a, W> {
    phrases: &'a Phrases<'a>,
    join: fn(&[W], &[W], Rule) -> Vec<W>,
    /// By number of words less one, and then by state.
    built: Vec<Vec<BTreeSet<Vec<W>>>>,
    /// How many more phrases may be built.
    room: usize,
}

impl<'a, W: Ord> Search<'a, W> {
    pub(super) fn new(
        phrases: &'a Phrases<'a>,
        words: impl IntoIterator<Item = (State, W)>,
        join: fn(&[W], &[W], Rule) -> Vec<W>,
        room: usize,
    ) -> Self {
        let mut first: Vec<_> = phrases.grammar.states().map(|_| BTreeSet::new()).collect();
        for (state, word) in words {
            first[state.index()].insert(vec![word]);
        }
        Self { phrases, join, built: vec![first], room }
    }

    /// Whether no phrase has been left out for want of room.
    pub(super) fn is_complete(&self) -> bool {
        self.room > 0
    }

    /// The sentences of the latest length.
    pub(super) fn sentences(&self) -> BTreeSet<&Vec<W>> {
        let latest = &self.built[self.built.len() - 1];
        self.phrases.starts().flat_map(|state| &latest[state.index()]).collect()
    }

    /// Builds the phrases that have one word more.
    pub(super) fn grow(&mut self) {
        let Self { phrases, join, built, room } = self;
        let longer = phrases.grammar.states().map(|whole| {
            let ways = phrases.parts(whole).iter().flat_map(|parts| {
                built.iter().zip(built.iter().rev()).map(move |(lefts, rights)| {
                    (&lefts[parts.left.index()], &rights[parts.right.index()], parts.rule)
                })
            });
            let rows =
                ways.filter(|(lefts, ..)| !lefts.is_empty()).flat_map(|(lefts, rights, rule)| {
                    rights
                        .iter()
                        .flat_map(move |right| lefts.iter().map(move |left| (left, right, rule)))
                });
            let rows: Vec<_> = rows.take(*room).map(|(l, r, rule)| join(l, r, rule)).collect();
            *room -= rows.len();
            BTreeSet::from_iter(rows)
        });
        let longer = longer.collect();
        built.push(longer);
    }
}

/// Gives the types of the words of each sentence with up to `longest` words. It leaves out the
/// rest after building `most` phrases.
pub(crate) fn sentences(phrases: &Phrases<'_>, longest: usize, most: usize) -> Vec<Vec<State>> {
    let words = phrases.lexical.iter().map(|&state| (state, state));
    let mut search = Search::new(phrases, words, |left, right, _| [left, right].concat(), most);
    let mut found: Vec<_> = search.sentences().into_iter().cloned().collect();
    for _ in 1..longest {
        search.grow();
        found.extend(search.sentences().into_iter().cloned());
    }
    found
}
