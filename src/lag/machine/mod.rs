//! Definition 4: the deterministic stack machine that builds the kernel.
//!
//! `step.rs` has its five rules, and says where they depart from the paper. `slots.rs` has the
//! stack that makes them fast. The paper has no second stack and one type for each word;
//! `Machine::read_gaps` and `indexings.rs` add those around the same rules.

mod census;
mod indexings;
mod parse;
mod slots;
pub(crate) mod step;
mod trace;
mod viable;

pub use parse::{Kernels, ParseError, Rejection};
#[cfg(any(test, feature = "cli", feature = "fuzzing"))]
pub(crate) use trace::Step;

use crate::lag::grammar::{Gap, Grammar, Pairing, Rule, SecondStack, State};
use crate::lag::ids::WordId;
use crate::lag::structure::{Node, Structure};
use slots::{NONE, Slot};

/// The stack machine, for words whose types are already chosen.
///
/// It takes constant time a word on average, and keeps its buffers from sentence to sentence.
/// A sentence must have fewer than 2³² words.
///
/// ```
/// use lexact::{Grammar, Machine};
///
/// let grammar = Grammar::read("primitive S NP\nstart S\nword I : NP\nword run : NP\\S")?;
/// let mut machine = Machine::new(&grammar);
/// for word in ["I", "run"] {
///     machine.push(grammar.lookup(word).next().unwrap().state());
/// }
/// assert!(machine.finish());
/// assert_eq!(machine.heads(), [2, 0]);
/// # Ok::<(), lexact::GrammarError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Machine {
    grammar: Grammar,
    words: Vec<State>,
    /// One for each word, and maybe more that earlier sentences left.
    slots: Vec<Slot>,
    /// The head of the phrase on top of the stack.
    top: u32,
    second: SecondStack,
    gaps: Vec<Gap>,
    /// Whether a word found no gap to close.
    misfit: bool,
    finished: bool,
}

impl Machine {
    /// A machine with an empty stack.
    pub fn new(grammar: &Grammar) -> Self {
        let (words, slots, second, gaps) = Default::default();
        let grammar = grammar.clone();
        Self { grammar, words, slots, top: NONE, second, gaps, misfit: false, finished: false }
    }

    /// Forgets the sentence so far.
    pub fn reset(&mut self) {
        self.words.clear();
        self.second.0.clear();
        self.gaps.clear();
        (self.top, self.misfit, self.finished) = (NONE, false, false);
    }

    /// Reads a word, and makes every combination that it allows as the lookahead.
    /// After [`finish`](Self::finish), it begins a new sentence.
    pub fn push(&mut self, word: State) {
        if self.finished {
            self.reset();
        }
        self.words.push(word);
        self.read(self.words.len() - 1, false);
    }

    /// Reads `$`, and says whether the words reduced to one kernel of a start type, with every gap
    /// closed.
    pub fn finish(&mut self) -> bool {
        self.read(self.words.len(), true);
        self.accepts()
    }

    /// Reads a whole sentence and its `$`.
    pub fn run(&mut self, words: &[State]) -> bool {
        self.reset();
        self.words.extend_from_slice(words);
        self.read(0, true);
        self.accepts()
    }

    #[inline(always)]
    fn read(&mut self, from: usize, ends: bool) {
        if self.slots.len() < self.words.len() {
            self.slots.resize(self.words.len(), Slot::default());
        }
        let tables = self.grammar.tables();
        let (top, has_gap) =
            slots::read(tables, &self.words, &mut self.slots, (from, self.top), ends);
        (self.top, self.finished) = (top, ends);
        if has_gap {
            self.read_gaps(from);
        }
    }

    /// The second stack never steers the first, so it can take its turn afterwards.
    #[inline(never)]
    fn read_gaps(&mut self, from: usize) {
        let Self { grammar, words, second, gaps, misfit, .. } = self;
        let (tables, mut next) = (grammar.tables(), from);
        let has_gap = |&word: &State| tables.has_gap(word);
        while let Some(skipped) = words[next..].iter().position(has_gap) {
            let word = WordId::at(next + skipped);
            let features = grammar.type_of(words[word]).features;
            *misfit |= !second.read(grammar.gaps(), word, features, |gap| gaps.push(gap));
            next = word.get();
        }
    }

    /// Whether the words close their gaps, and yet do not reduce to a kernel.
    pub(crate) fn loses(&mut self, words: &[State]) -> bool {
        !self.run(words) && self.has_closed_gaps()
    }

    pub(crate) fn has_closed_gaps(&self) -> bool {
        !self.misfit && self.second.0.is_empty()
    }

    fn accepts(&self) -> bool {
        let is_sentence = |top: &Slot| top.link == NONE && self.grammar.is_start(top.state);
        let has_kernel = self.slots.get(self.top as usize).is_some_and(is_sentence);
        self.finished && has_kernel && self.has_closed_gaps()
    }

    /// The types on the stack, from the bottom up.
    pub fn stack(&self) -> impl ExactSizeIterator<Item = State> {
        let states: Vec<_> = self.roots().map(|head| self.slots[head].state).collect();
        states.into_iter().rev()
    }

    /// Each word's head, counting from 1, with the gaps that are closed so far. A root has 0.
    pub fn heads(&self) -> Vec<usize> {
        let mut heads: Vec<_> =
            WordId::up_to(self.words.len()).map(|id| self.host(id).get()).collect();
        self.gaps.iter().for_each(|gap| gap.apply(&mut heads));
        heads
    }

    /// The kernel, or the forest that is left when the words have not reduced to one.
    pub fn structure(&self) -> Structure {
        let node =
            |(id, &word)| Node { host: self.host(id), rule: self.rule(id), ..Node::new(word) };
        let nodes = WordId::up_to(self.words.len()).zip(&self.words).map(node).collect();
        Structure::new(&self.grammar, nodes, self.gaps.clone(), self.accepts())
    }

    /// The ids of the heads of the phrases on the stack, from the top down.
    pub(crate) fn roots(&self) -> impl Iterator<Item = WordId> + Clone {
        let word = |position: u32| (position != NONE).then(|| WordId::at(position as usize));
        std::iter::successors(word(self.top), move |&head| word(self.slots[head].link))
    }

    /// The word that a rule joined this one to, gaps aside.
    #[inline]
    pub(crate) fn host(&self, id: WordId) -> WordId {
        let slot = self.slots[id];
        slot.joined.map_or(WordId::ROOT, |_| WordId::at(slot.link as usize))
    }

    #[inline]
    pub(crate) fn rule(&self, id: WordId) -> Option<Rule> {
        self.slots[id].joined.map(Pairing::rule)
    }
}
