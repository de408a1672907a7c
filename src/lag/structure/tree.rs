//! Replays Definition 2 over given heads, with the kernel features off.
//!
//! Each head takes its dependents in the machine's order: a left modifier as soon as it is
//! licensed, each right dependent at the first point where it is licensed, and what else stands on
//! the left only when that is needed. So a reading has exactly one derivation.

use super::Structure;
use crate::lag::grammar::{Rule, State, Tables};
#[cfg(feature = "cli")]
use crate::lag::ids::WordId;

/// A head part of the way through its dependents.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Stage {
    state: State,
    /// How many left dependents it has taken.
    lefts: u32,
}

#[derive(Clone, Default)]
pub(super) struct Word {
    pub(super) state: State,
    pub(super) head: usize,
    pub(super) rule: Option<Rule>,
    /// The first word of its phrase, which no move changes.
    pub(super) start: usize,
    /// Its dependents on each side, nearest first.
    pub(super) lefts: Vec<usize>,
    pub(super) rights: Vec<usize>,
    /// The type of its whole phrase, when the rules last could build that.
    pub(super) whole: Option<State>,
    is_broken: bool,
    /// For a left dependent, the type that its head was given. Its phrase has to act like this.
    pub(super) kept: Option<State>,
}

pub(super) struct Tree<'a> {
    tables: &'a Tables,
    needs_start: bool,
    /// By id; the first is unused.
    pub(super) words: Vec<Word>,
    /// The ids, each after every word that depends on it in any reading.
    pub(super) order: Vec<usize>,
    /// How many words cannot take their dependents.
    broken: usize,
}

impl<'a> Tree<'a> {
    pub(super) fn new(structure: &'a Structure) -> Self {
        let grammar = &structure.grammar;
        let mut words = vec![Word::default(); structure.nodes.len() + 1];
        for (id, node) in (1..).zip(&structure.nodes) {
            let head = node.host.get();
            let word = &mut words[id];
            (word.state, word.head, word.rule) = (grammar.relax(node.state), head, node.rule);
            word.lefts.reverse();
            words[id].start = words[id].lefts.last().map_or(id, |&left| words[left].start);
            match head {
                0 => {}
                _ if head < id => words[head].rights.push(id),
                _ => words[head].lefts.push(id),
            }
        }
        let mut order: Vec<_> = (1..words.len()).collect();
        order.sort_by_key(|&id| std::cmp::Reverse(words[id].start));
        let tables = grammar.without_kernel_features().tables();
        let mut tree = Self { tables, needs_start: structure.accepted, words, order, broken: 0 };
        for at in 0..tree.order.len() {
            let id = tree.order[at];
            let whole = tree.replay(id);
            tree.broken += usize::from(whole.is_none());
            let word = &mut tree.words[id];
            (word.whole, word.kept) = (whole, whole.filter(|_| word.head > id));
            word.is_broken = whole.is_none();
        }
        tree
    }

    /// Whether the rules build every phrase.
    pub(super) fn is_licensed(&self) -> bool {
        self.broken == 0
    }

    /// Whether each phrase is an unbroken run of words.
    #[cfg(feature = "english")]
    pub(super) fn is_projective(&self) -> bool {
        let mut ends: Vec<_> = (0..self.words.len()).collect();
        self.order.iter().all(|&id| {
            let word = &self.words[id];
            let mut next = id;
            let mut lefts = word.lefts.iter();
            lefts
                .all(|&left| ends[left] + 1 == std::mem::replace(&mut next, self.words[left].start))
                && word.rights.iter().all(|&right| {
                    let end = ends[right];
                    std::mem::replace(&mut ends[id], end) + 1 == self.words[right].start
                })
        })
    }

    /// Moves a right modifier to a head above or below its own, whether or not that is licensed.
    pub(super) fn reattach(&mut self, modifier: usize, head: usize) {
        let old = std::mem::replace(&mut self.words[modifier].head, head);
        let rights = &mut self.words[old].rights;
        rights.remove(rights.partition_point(|&right| right < modifier));
        let rights = &mut self.words[head].rights;
        rights.insert(rights.partition_point(|&right| right < modifier), modifier);
        for mut id in [old.max(head), old.min(head)] {
            while id != 0 {
                let whole = self.replay(id);
                let word = &mut self.words[id];
                self.broken += usize::from(whole.is_none());
                self.broken -= usize::from(std::mem::replace(&mut word.is_broken, whole.is_none()));
                if word.is_broken || word.whole == whole {
                    break;
                }
                (word.whole, id) = (whole, word.head);
            }
        }
    }

    /// The word before it has taken anything that could wait.
    pub(super) fn begin(&self, head: usize) -> Stage {
        self.settle(head, Stage { state: self.words[head].state, lefts: 0 })
    }

    /// The stage after `head` takes the phrase of `dependent`, whose type is `whole`.
    pub(super) fn take_right(
        &self,
        head: usize,
        mut stage: Stage,
        dependent: usize,
        whole: State,
    ) -> Option<Stage> {
        let rule = self.words[dependent].rule?;
        loop {
            if let Some(state) = self.tables.apply(rule, stage.state, whole) {
                return Some(self.settle(head, Stage { state, ..stage }));
            }
            stage = self.settle(head, self.take_left(head, stage)?);
        }
    }

    /// The type of the whole phrase, when `head` has no more right dependents.
    pub(super) fn end(&self, head: usize, mut stage: Stage) -> Option<State> {
        let word = &self.words[head];
        while (stage.lefts as usize) < word.lefts.len() {
            stage = self.take_left(head, stage)?;
        }
        let fits = match (word.rule, word.kept) {
            (None, _) => !self.needs_start || self.tables.is_start(stage.state),
            (Some(rule), Some(kept)) => self.tables.act_alike(rule, kept, stage.state),
            (Some(_), None) => true,
        };
        fits.then_some(stage.state)
    }

    /// The rules that build every phrase, each after those that build its parts.
    #[cfg(feature = "cli")]
    pub(super) fn steps(&self) -> Option<Vec<super::Application>> {
        let mut steps = Vec::new();
        for &head in &self.order {
            let word = &self.words[head];
            let mut stage = Stage { state: word.state, lefts: 0 };
            let mut rights = word.rights.iter().peekable();
            while (stage.lefts as usize) < word.lefts.len() || rights.peek().is_some() {
                let left =
                    self.take_left(head, stage).map(|s| (word.lefts[stage.lefts as usize], s));
                let is_modifier =
                    |&(id, _): &(usize, Stage)| self.words[id].rule == Some(Rule::LeftModification);
                let right = || {
                    let Word { rule, whole, .. } = self.words[**rights.peek()?];
                    let state = self.tables.apply(rule?, stage.state, whole?)?;
                    Some((*rights.next()?, Stage { state, ..stage }))
                };
                let (dependent, next) = left.filter(is_modifier).or_else(right).or(left)?;
                let (rule, result) = (self.words[dependent].rule?, next.state);
                let [head, dependent] = [head, dependent].map(WordId::new);
                steps.push(super::Application { rule, head, dependent, result });
                stage = next;
            }
        }
        Some(steps)
    }

    fn replay(&self, head: usize) -> Option<State> {
        let take = |stage, &right| self.take_right(head, stage, right, self.words[right].whole?);
        self.end(head, self.words[head].rights.iter().try_fold(self.begin(head), take)?)
    }

    fn next_left(&self, head: usize, stage: Stage) -> Option<&Word> {
        self.words[head].lefts.get(stage.lefts as usize).map(|&left| &self.words[left])
    }

    fn take_left(&self, head: usize, stage: Stage) -> Option<Stage> {
        let left = self.next_left(head, stage)?;
        let state = self.tables.apply(left.rule?, left.kept?, stage.state)?;
        Some(Stage { state, lefts: stage.lefts + 1 })
    }

    fn settle(&self, head: usize, mut stage: Stage) -> Stage {
        while self.next_left(head, stage).is_some_and(|w| w.rule == Some(Rule::LeftModification))
            && let Some(next) = self.take_left(head, stage)
        {
            stage = next;
        }
        stage
    }
}
