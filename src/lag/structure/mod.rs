//! Structures: a kernel, and the readings that moving its right modifiers gives.

mod count;
mod edge;
mod forest;
mod left;
mod moves;
mod rank;
mod tree;

pub use count::Count;
pub(crate) use count::Effort;
#[cfg(feature = "english")]
pub(crate) use edge::RightEdge;
pub use forest::TooManyModifiers;
pub use moves::MoveError;
pub use rank::{Probabilities, Readings};

use crate::lag::grammar::{Gap, Grammar, Rule, State};
use crate::lag::ids::WordId;

/// One word of a structure.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Node {
    pub(crate) state: State,
    /// Which of the word's entries it has, from 1; 0 if the machine was given only the state.
    pub(crate) number: u16,
    /// The word that a rule joined it to, gaps aside.
    pub(crate) host: WordId,
    pub(crate) rule: Option<Rule>,
    pub(crate) pinned: bool,
}

impl Node {
    /// A word that depends on nothing yet.
    pub(crate) fn new(state: State) -> Self {
        Self { state, number: 0, host: WordId::ROOT, rule: None, pinned: false }
    }
}

/// One use of a rule.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Application {
    pub(crate) rule: Rule,
    pub(crate) head: WordId,
    pub(crate) dependent: WordId,
    pub(crate) result: State,
}

/// A sentence's words with one type and one head each.
///
/// A functor heads its argument, and a modifier depends on what it modifies. Words are named by
/// their ids, which count from 1; the root's head is 0.
///
/// ```
/// let grammar = lexact::Grammar::read(include_str!("../../../grammars/paper.lag"))?;
/// let words = ["I_1", "saw_1", "a_1", "girl_1", "with_1", "a_1", "telescope_1"];
/// let mut structure = grammar.parse(&words)?.next().unwrap();
/// assert_eq!(structure.heads(), [2, 0, 4, 2, 4, 7, 5]);
///
/// assert_eq!(structure.raise(5)?, 2); // `with` now modifies `saw`
/// assert_eq!(structure.lower(5)?, 4);
/// assert_eq!(structure.count_readings()?.to_string(), "2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Structure {
    grammar: Grammar,
    pub(crate) nodes: Vec<Node>,
    gaps: Vec<Gap>,
    accepted: bool,
}

impl Structure {
    /// `nodes` are what Definition 2 or the machine built. Unless `accepted`, they may be a forest.
    pub(crate) fn new(
        grammar: &Grammar,
        mut nodes: Vec<Node>,
        gaps: Vec<Gap>,
        accepted: bool,
    ) -> Self {
        // Moving a word whose gap takes it elsewhere would change no head.
        for gap in &gaps {
            nodes[gap.displaced].pinned |= gap.inner(|id| nodes[id].host).is_none();
        }
        Self { grammar: grammar.clone(), nodes, gaps, accepted }
    }

    /// Whether the words reduced to one tree of a start type.
    pub fn accepted(&self) -> bool {
        self.accepted
    }

    /// Each word's head, in the order of the words. A displaced word has its real head.
    pub fn heads(&self) -> Vec<usize> {
        let mut heads = self.hosts();
        self.gaps.iter().for_each(|gap| gap.apply(&mut heads));
        heads
    }

    /// The heads that the rules gave, gaps aside. No two of their branches cross.
    pub(crate) fn hosts(&self) -> Vec<usize> {
        self.nodes.iter().map(|node| node.host.get()).collect()
    }

    #[cfg(feature = "cli")]
    pub(crate) fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The rules that build this reading with the kernel features off, if any do.
    #[cfg(feature = "cli")]
    pub(crate) fn relaxed_steps(&self) -> Option<Vec<Application>> {
        tree::Tree::new(self).steps()
    }

    /// Each word's type, in the order of the words. [`Grammar::notation`] prints one.
    pub fn states(&self) -> Vec<State> {
        self.nodes.iter().map(|node| node.state).collect()
    }

    /// The head of one word, or `None` if there is no such word.
    pub fn head(&self, id: usize) -> Option<usize> {
        self.host(id)
            .map(|host| if self.gaps.is_empty() { host } else { self.heads()[WordId::new(id)] })
    }

    /// The head that a gap gives a word, if one does.
    #[cfg(feature = "english")]
    pub(crate) fn real_head(&self, id: WordId) -> Option<WordId> {
        self.gaps.iter().rfind(|gap| gap.displaced == id).map(|gap| gap.head)
    }

    fn host(&self, id: usize) -> Option<usize> {
        self.node(id).map(|node| node.host.get())
    }

    /// The rule that joined a word to its head, or `None` for a root. For a displaced word it is
    /// the rule that placed it before its gap was closed.
    pub fn rule(&self, id: usize) -> Option<Rule> {
        self.node(id)?.rule
    }

    /// Keeps a modifier on its present head, in every move and every reading.
    pub fn pin(&mut self, id: usize) {
        if let Some(node) = self.nodes.get_mut(WordId::new(id).index()) {
            node.pinned = true;
        }
    }

    /// Whether a word is a right modifier that is not pinned.
    pub(crate) fn is_movable(&self, id: usize) -> bool {
        self.node(id).is_some_and(|node| node.rule == Some(Rule::RightModification) && !node.pinned)
    }

    fn node(&self, id: usize) -> Option<&Node> {
        self.nodes.get(WordId::new(id).index())
    }
}
