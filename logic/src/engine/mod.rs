//! Runs a compiled program: depth first, left to right, with its stacks on the heap.

mod arithmetic;
mod blame;
mod builtins;
mod machine;
mod recursion;
mod text;

pub(crate) use builtins::{Builtin, builtins};
pub(crate) use machine::Machine;

use crate::error::{Error, ErrorKind, Result};
use crate::program::Program;
use crate::syntax::{Style, Writer};
use crate::term::{Cell, Store};

/// Where a runaway search stops.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most steps from one answer to the next. A step is a call, a return or a retry.
    pub steps: u64,
    /// The most memory for terms and stacks, in MiB. More than 16,384 counts as 16,384.
    pub mebibytes: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { steps: 500_000_000, mebibytes: 512 }
    }
}

impl Limits {
    /// Positions in the stack are 32 bits wide.
    const MAX_MEBIBYTES: usize = 16 << 10;

    pub(crate) fn bytes(self) -> usize {
        self.mebibytes.min(Self::MAX_MEBIBYTES).saturating_mul(1 << 20)
    }

    pub(crate) fn check(self, steps: u64, bytes: usize) -> Result<()> {
        let (kind, limit) = if steps > self.steps {
            (ErrorKind::StepLimit, format!("{} steps", self.steps))
        } else if bytes > self.bytes() {
            (ErrorKind::MemoryLimit, format!("{} MiB", self.bytes() >> 20))
        } else {
            return Ok(());
        };
        Err(Error::of_kind(kind, format_args!("the search reached the limit of {limit}")))
    }
}

/// The answers to a query, in Prolog's order: each is the goal with its bindings, as
/// `write_canonical/1` writes it. Nothing follows an error.
#[derive(Debug)]
pub struct Answers<'a> {
    machine: Machine<'a>,
    goal: Cell,
    is_over: bool,
}

impl<'a> Answers<'a> {
    pub(crate) fn new(
        program: &'a Program,
        store: Store,
        goal: Cell,
        text: &str,
        limits: Limits,
    ) -> Self {
        Self { machine: Machine::new(program, store, goal, text, limits), goal, is_over: false }
    }

    fn answer(&mut self) -> Result<Option<String>> {
        if !self.machine.solve()? {
            return Ok(None);
        }
        let Machine { store, limits, .. } = &self.machine;
        Writer::new(store, Style::Canonical, self.goal, limits.bytes())?.text(self.goal).map(Some)
    }
}

impl Iterator for Answers<'_> {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.is_over {
            return None;
        }
        let answer = self.answer().transpose();
        self.is_over = !matches!(answer, Some(Ok(_)));
        answer
    }
}
