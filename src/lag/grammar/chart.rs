//! Definition 2 as one chart, for whatever a caller wants to know of each phrase.
//!
//! The reference has a chart of its own, since it must share nothing with what it tests.

use std::collections::BTreeMap;

use super::{Choice, Grammar, Rule, State, Tables};

/// The most pairs of neighbours that [`derives`] tries.
const MAX_PAIRS: usize = 5_000_000;

/// A phrase's place in the order in which the chart completes them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct PhraseId(u32);

impl PhraseId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One way to build a phrase.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Way {
    pub(crate) left: PhraseId,
    pub(crate) right: PhraseId,
    pub(crate) rule: Rule,
}

/// Builds every phrase over the words, each of which is given as its possible phrases.
///
/// `complete` gets each distinct phrase of each span once, after its parts, with every way to build
/// it; a word has none. Gives the phrases that span all the words, or `None` past `limit` pairs.
pub(crate) fn fill<P: Ord>(
    words: impl Iterator<Item = Vec<P>>,
    mut limit: usize,
    mut join: impl FnMut(&P, &P, Rule) -> Option<P>,
    mut complete: impl FnMut(&P, &[Way]),
) -> Option<Vec<(P, PhraseId)>> {
    // By end: each start, from the right, that has phrases.
    let mut chart = vec![Vec::<(usize, Vec<(P, PhraseId)>)>::new()];
    let mut count = 0;
    for (at, word) in words.enumerate() {
        let word: BTreeMap<_, _> = word.into_iter().map(|phrase| (phrase, Vec::new())).collect();
        let (mut open, mut done) = (BTreeMap::from([(at, word)]), Vec::new());
        while let Some((middle, cell)) = open.pop_last() {
            let number = |(phrase, ways): (P, Vec<Way>)| {
                complete(&phrase, &ways);
                count += 1;
                (phrase, PhraseId(count - 1))
            };
            let rights: Vec<_> = cell.into_iter().map(number).collect();
            for (start, lefts) in &chart[middle] {
                limit = limit.checked_sub(lefts.len() * rights.len())?;
                for (left, right) in lefts.iter().flat_map(|l| rights.iter().map(move |r| (l, r))) {
                    for rule in Rule::ALL {
                        if let Some(phrase) = join(&left.0, &right.0, rule) {
                            let ways = open.entry(*start).or_default().entry(phrase).or_default();
                            ways.push(Way { left: left.1, right: right.1, rule });
                        }
                    }
                }
            }
            done.push((middle, rights));
        }
        chart.push(done);
    }
    let whole = chart.pop()?.pop().filter(|&(start, _)| start == 0);
    Some(whole.map_or(Vec::new(), |(_, phrases)| phrases))
}

/// What the lattice knows at each end of a phrase.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ends(u32, u32);

impl Ends {
    pub(crate) fn of(choice: &Choice) -> Self {
        Self(choice.before, choice.after)
    }

    pub(crate) fn join(self, right: Self) -> Option<Self> {
        (self.1 == right.0).then_some(Self(self.0, right.1))
    }

    /// Whether a sentence may end here.
    pub(crate) fn is_closed(self) -> bool {
        self.1 == 0
    }
}

/// A phrase's type, with what tells whether its head takes its dependents in the one order that a
/// reading is built in. So each structure has one derivation.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ordered {
    pub(crate) state: State,
    /// The head's states before each left reduction since its last right dependent.
    before_left: Vec<State>,
    /// The head's states before each right dependent since its last left one.
    before_right: Vec<State>,
}

impl Ordered {
    pub(crate) fn new(state: State) -> Self {
        Self { state, before_left: Vec::new(), before_right: Vec::new() }
    }

    pub(crate) fn join(&self, right: &Self, rule: Rule, tables: &Tables) -> Option<Self> {
        let fits = |left, right| tables.apply(rule, left, right);
        let state = fits(self.state, right.state)?;
        let with = |states: &[State], new| {
            let mut states = [states, &[new]].concat();
            states.sort_unstable();
            states.dedup();
            states
        };
        let (is_late, before_left, before_right) = match rule {
            Rule::LeftModification => {
                let mut earlier = right.before_right.iter();
                let is_late = earlier.any(|&head| fits(self.state, head).is_some());
                (is_late, right.before_left.clone(), Vec::new())
            }
            Rule::LeftReduction => (false, with(&right.before_left, right.state), Vec::new()),
            Rule::RightReduction | Rule::RightModification => {
                let is_late =
                    self.before_left.iter().any(|&head| fits(head, right.state).is_some());
                (is_late, Vec::new(), with(&self.before_right, self.state))
            }
        };
        (!is_late).then_some(Self { state, before_left, before_right })
    }
}

/// Whether some choice from each column makes a sentence, with no combination inside the first
/// `frozen` columns. Gives `None` past the limit on work.
pub(crate) fn derives<'a>(
    grammar: &Grammar,
    columns: impl Iterator<Item = &'a [Choice]>,
    frozen: usize,
) -> Option<bool> {
    let words = columns.enumerate().map(|(at, column)| {
        column.iter().map(|choice| (choice.state, Ends::of(choice), at < frozen)).collect()
    });
    let join =
        |left: &(State, Ends, bool), &(right, ends, is_frozen): &(State, Ends, bool), rule| {
            let state = grammar.tables().apply(rule, left.0, right).filter(|_| !is_frozen)?;
            Some((state, left.1.join(ends)?, false))
        };
    let whole = fill(words, MAX_PAIRS, join, |_, _| {})?;
    Some(whole.iter().any(|&((state, ends, _), _)| ends.is_closed() && grammar.is_start(state)))
}
