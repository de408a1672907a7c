//! The number of readings of all a sentence's kernels together.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use crate::grammar::{Grammar, Lattice, Map, Rule, State, Tables};

/// The most pairs of phrases that the chart may try.
const MAX_WORK: usize = 30_000_000;

/// A phrase, with what is needed to tell whether its head takes its dependents in the one order
/// that a reading is built in.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Phrase {
    state: State,
    boundaries: (u32, u32),
    /// The head's states before each left reduction since its last right dependent.
    before_left: Vec<State>,
    /// The head's states before each right dependent since its last left one.
    before_right: Vec<State>,
}

type Cell = Map<Phrase, BigUint>;

/// Counts every structure of every indexing with the kernel features off, in one cubic chart.
pub(super) fn count(grammar: &Grammar, lattice: &Lattice) -> Option<BigUint> {
    let tables = grammar.without_kernel_features().tables();
    let mut work = 0;
    // By end, then by start. Empty cells are left out.
    let mut chart: Vec<Vec<(usize, Cell)>> = vec![Vec::new()];
    for at in 0..lattice.word_count() {
        let mut open = BTreeMap::<usize, Cell>::new();
        for choice in &lattice.choices[lattice.column(at)] {
            let (state, boundaries) = (grammar.relax(choice.state), (choice.before, choice.after));
            let word = Phrase { state, boundaries, before_left: vec![], before_right: vec![] };
            *open.entry(at).or_default().entry(word).or_default() += 1_u8;
        }
        let mut done = Vec::new();
        while let Some((middle, rights)) = open.pop_last() {
            for (start, lefts) in &chart[middle] {
                work += lefts.len() * rights.len();
                for ((left, a), (right, b)) in
                    lefts.iter().flat_map(|l| rights.iter().map(move |r| (l, r)))
                {
                    for phrase in
                        Rule::ALL.iter().filter_map(|&rule| join(tables, rule, left, right))
                    {
                        *open.entry(*start).or_default().entry(phrase).or_default() += a * b;
                    }
                }
            }
            if work > MAX_WORK {
                return None;
            }
            done.push((middle, rights));
        }
        chart.push(done);
    }
    let (_, whole) = chart.pop()?.pop().filter(|&(start, _)| start == 0)?;
    Some(
        whole
            .iter()
            .filter(|(phrase, _)| phrase.boundaries.1 == 0 && tables.is_start(phrase.state))
            .map(|(_, n)| n)
            .sum(),
    )
}

fn join(tables: &Tables, rule: Rule, left: &Phrase, right: &Phrase) -> Option<Phrase> {
    let fits = |left, right| tables.apply(rule, left, right);
    let state =
        fits(left.state, right.state).filter(|_| left.boundaries.1 == right.boundaries.0)?;
    let with = |states: &[State], new| {
        let mut states = [states, &[new]].concat();
        states.sort_unstable();
        states.dedup();
        states
    };
    let (is_late, before_left, before_right) = match rule {
        Rule::LeftModification => {
            let is_late = right.before_right.iter().any(|&head| fits(left.state, head).is_some());
            (is_late, right.before_left.clone(), Vec::new())
        }
        Rule::LeftReduction => (false, with(&right.before_left, right.state), Vec::new()),
        Rule::RightReduction | Rule::RightModification => {
            let is_late = left.before_left.iter().any(|&head| fits(head, right.state).is_some());
            (is_late, Vec::new(), with(&left.before_right, left.state))
        }
    };
    let boundaries = (left.boundaries.0, right.boundaries.1);
    (!is_late).then_some(Phrase { state, boundaries, before_left, before_right })
}
