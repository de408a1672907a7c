//! A structure as the phrases of its derivation, for showing.

use crate::lag::grammar::{Grammar, Rule};
use crate::lag::machine::{Machine, Step};
use crate::lag::reference::Derivation;
use crate::lag::structure::{Application, Structure};

/// What one rule made of two neighbours. Words are given by position, from 0.
#[derive(Debug, Clone)]
pub(crate) struct Phrase {
    /// The left part is the words `start..middle`, and the right one `middle..end`.
    pub(crate) start: usize,
    pub(crate) middle: usize,
    pub(crate) end: usize,
    pub(crate) rule: Rule,
    /// The type of the whole.
    pub(crate) notation: String,
}

impl Structure {
    /// Each phrase, after its parts. A kernel's are the machine's, and those of any other reading
    /// have no kernel features. Gives `None` if the heads are no reading.
    pub(crate) fn phrases(&self) -> Option<Vec<Phrase>> {
        let relaxed = self.grammar().without_kernel_features();
        self.kernel_phrases().or_else(|| Some(phrases(relaxed, self, self.relaxed_steps()?)))
    }

    fn kernel_phrases(&self) -> Option<Vec<Phrase>> {
        let mut machine = Machine::new(self.grammar());
        let is_kernel = machine.run(&self.states()) == self.accepted()
            && machine.structure().hosts() == self.hosts();
        let application = |Step { rule, head, dependent, result, .. }| Application {
            rule,
            head,
            dependent,
            result,
        };
        is_kernel
            .then(|| phrases(self.grammar(), self, machine.steps().into_iter().map(application)))
    }
}

impl Derivation {
    /// Of the orders that build one structure, the machine's is shown if it is among them.
    pub(crate) fn phrases(&self, grammar: &Grammar) -> Vec<Phrase> {
        let structure = self.structure(grammar);
        let own = || phrases(grammar, &structure, self.steps.iter().copied());
        structure.kernel_phrases().unwrap_or_else(own)
    }
}

/// The results of `steps` are states of `grammar`.
fn phrases(
    grammar: &Grammar,
    structure: &Structure,
    steps: impl IntoIterator<Item = Application>,
) -> Vec<Phrase> {
    // By head, the words that its phrase has so far.
    let mut spans: Vec<_> = (0..structure.nodes.len()).map(|at| (at, at + 1)).collect();
    let phrase = |Application { rule, head, dependent, result }| {
        let ((start, middle), (_, end)) = rule.head_first(spans[head], spans[dependent]);
        spans[head] = (start, end);
        Phrase { start, middle, end, rule, notation: grammar.notation(result).into() }
    };
    steps.into_iter().map(phrase).collect()
}
