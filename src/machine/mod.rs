//! Definition 4: the deterministic stack machine that builds the kernel.

mod census;
mod indexings;
mod parse;
mod trace;
mod viable;

pub use parse::{Kernels, ParseError, Rejection};

use crate::grammar::{Grammar, Rule, State, Tables};
use crate::structure::{Node, Structure};

/// One combination that the machine made. Words count from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) rule: Rule,
    pub(crate) result: State,
    pub(crate) head: u32,
    pub(crate) dependent: u32,
    /// The last word of the result. The word after it was the lookahead.
    pub(crate) last: u32,
}

/// A phrase on the stack.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Phrase {
    pub(crate) state: State,
    pub(crate) head: u32,
}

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
    run: Run,
    finished: bool,
}

#[derive(Debug, Clone, Default)]
struct Run {
    words: Vec<State>,
    stack: Vec<Phrase>,
    steps: Vec<Step>,
}

impl Run {
    /// Reads the words from position `from` on, and then `$` if the sentence `ends`.
    fn read(&mut self, tables: &Tables, from: usize, ends: bool) {
        let Self { words, stack, steps } = self;
        // The top stays out of the stack, and so in registers, while words are read.
        let (mut top, mut last) = match (stack.pop(), words.first()) {
            (Some(top), _) => (top, from),
            (None, Some(&state)) => (Phrase { state, head: 1 }, 1),
            (None, None) => return,
        };
        while last < words.len() + usize::from(ends) {
            let lookahead = words.get(last).copied();
            let hold = tables.hold(lookahead);
            while let Some(&left) = stack.last()
                && let Some((rule, result)) = tables.step(left.state, top.state, hold)
            {
                let (head, dependent) = rule.head_first(left.head, top.head);
                top = Phrase { state: result, head };
                stack.pop();
                steps.push(Step { rule, result, head, dependent, last: last as u32 });
            }
            let Some(state) = lookahead else { break };
            last += 1;
            stack.push(std::mem::replace(&mut top, Phrase { state, head: last as u32 }));
        }
        stack.push(top);
    }
}

impl Machine {
    /// A machine with an empty stack.
    pub fn new(grammar: &Grammar) -> Self {
        Self { grammar: grammar.clone(), run: Run::default(), finished: false }
    }

    /// Forgets the sentence so far.
    pub fn reset(&mut self) {
        self.run.words.clear();
        self.run.stack.clear();
        self.run.steps.clear();
        self.finished = false;
    }

    /// Reads a word, and makes every combination that it allows as the lookahead.
    /// After [`finish`](Self::finish), it begins a new sentence.
    pub fn push(&mut self, word: State) {
        if self.finished {
            self.reset();
        }
        self.run.words.push(word);
        self.run.read(self.grammar.tables(), self.run.words.len() - 1, false);
    }

    /// Reads `$`, and says whether the words reduced to one kernel of a start type.
    pub fn finish(&mut self) -> bool {
        self.finish_from(self.run.words.len())
    }

    fn finish_from(&mut self, unread: usize) -> bool {
        self.run.read(self.grammar.tables(), unread, true);
        self.finished = true;
        self.accepts()
    }

    fn accepts(&self) -> bool {
        self.finished && matches!(self.run.stack[..], [only] if self.grammar.is_start(only.state))
    }

    /// Reads a whole sentence and its `$`.
    pub fn run(&mut self, words: &[State]) -> bool {
        self.reset();
        self.run.words.extend_from_slice(words);
        self.finish_from(0)
    }

    /// The types on the stack, from the bottom up.
    pub fn stack(&self) -> impl ExactSizeIterator<Item = State> {
        self.run.stack.iter().map(|phrase| phrase.state)
    }

    /// Each word's head, counting from 1. The head of each phrase on the stack has 0.
    pub fn heads(&self) -> Vec<usize> {
        let mut heads = vec![0; self.run.words.len()];
        self.steps().iter().for_each(|s| heads[s.dependent as usize - 1] = s.head as usize);
        heads
    }

    /// The kernel, or the forest that is left when the words have not reduced to one.
    pub fn structure(&self) -> Structure {
        let mut nodes: Vec<_> = self.run.words.iter().map(|&word| Node::new(word)).collect();
        for step in self.steps() {
            let node = &mut nodes[step.dependent as usize - 1];
            (node.head, node.rule) = (step.head, Some(step.rule));
        }
        Structure::new(&self.grammar, nodes, self.accepts())
    }

    /// The stack, which after `$` is the forest that is left.
    #[cfg(feature = "english")]
    pub(crate) fn phrases(&self) -> &[Phrase] {
        &self.run.stack
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.run.steps
    }
}
