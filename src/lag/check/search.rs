//! A grammar's sentences, shortest first.

use std::collections::BTreeSet;

use super::phrases::Phrases;
use crate::lag::grammar::State;

/// Gives the types of the words of each sentence with up to `longest` words. It leaves out the
/// rest after building `most` phrases.
pub(super) fn sentences(phrases: &Phrases<'_>, longest: usize, mut most: usize) -> Vec<Vec<State>> {
    let grammar = phrases.grammar;
    // By number of words, and then by state.
    let mut built = vec![vec![BTreeSet::new(); grammar.state_count()]; longest + 1];
    for &word in &phrases.lexical {
        built[1][word.index()].insert(vec![word]);
    }
    'lengths: for length in 2..=longest {
        let (shorter, longer) = built.split_at_mut(length);
        for whole in grammar.states() {
            for parts in phrases.parts(whole) {
                for split in 1..length {
                    for right in &shorter[length - split][parts.right.index()] {
                        for left in &shorter[split][parts.left.index()] {
                            longer[0][whole.index()].insert([&left[..], right].concat());
                            most = most.saturating_sub(1);
                            if most == 0 {
                                break 'lengths;
                            }
                        }
                    }
                }
            }
        }
    }
    let of_one_length = |by_state: Vec<BTreeSet<Vec<State>>>| {
        let whole = grammar.states().zip(by_state).filter(|&(state, _)| grammar.is_start(state));
        whole.flat_map(|(_, words)| words).collect::<BTreeSet<_>>()
    };
    built.into_iter().flat_map(of_one_length).collect()
}
