//! A file of clauses and grammar rules, and the answers to a query of it.

use std::sync::LazyLock;

use crate::compile::Compiled;
use crate::compile::values::expand_query;
use crate::engine::{BUILTINS, Machine};
use crate::error::Result;
use crate::limits::Limits;
use crate::syntax::{Reader, Style, Writer};
use crate::term::Cell;

static LIBRARY: LazyLock<Result<Compiled>> =
    LazyLock::new(|| Compiled::library(BUILTINS.iter().map(|&(name, arity, _)| (name, arity))));

/// Clauses and grammar rules: a DCG, a DCG++ or a set grammar.
///
/// ```
/// use lexact_logic::{Limits, Program};
///
/// let program = Program::read("greeting(Who) --> [hello, Who].")?;
/// let mut answers = program.query("phrase(greeting(X), [hello, world])", Limits::default())?;
/// assert_eq!(answers.next().unwrap()?, "phrase(greeting(world),[hello,world])");
/// assert!(answers.next().is_none());
/// # Ok::<(), lexact_logic::Error>(())
/// ```
#[derive(Debug)]
pub struct Program(pub(crate) Compiled);

impl Program {
    /// Reads and compiles a file. None of its goals is run.
    pub fn read(source: &str) -> Result<Self> {
        LIBRARY.clone()?.with_file(source).map(Self)
    }

    /// Starts a query. Each answer is searched for only when it is asked for, and the goals among
    /// the file's directives run before the first. No query sees what another asserted or tabled.
    pub fn query(&self, goal: &str, limits: Limits) -> Result<Answers<'_>> {
        let mut store = self.0.store.clone();
        let term = Reader::new(goal, &mut store, &mut self.0.dialect.clone()).only_term();
        let [shown, run] = expand_query(&mut store, term.map_err(|error| error.in_input())?);
        let machine = Machine::new(&self.0, &BUILTINS, store, goal, limits);
        Ok(Answers { machine, shown, unstarted: Some(run), is_over: false })
    }
}

/// The answers to a query, in Prolog's order: each is the goal with its bindings, as
/// `write_canonical/1` writes it. Nothing follows an error.
#[derive(Debug)]
pub struct Answers<'a> {
    machine: Machine<'a>,
    shown: Cell,
    /// The goal to run, until the first answer is asked for.
    unstarted: Option<Cell>,
    is_over: bool,
}

impl Answers<'_> {
    /// What `write/1`, `format/2` and their like have written since this was last called. Until
    /// it is taken, it counts towards the limit on memory.
    ///
    /// ```
    /// let program = lexact_logic::Program::read("hello --> [X], { format('Hello, ~w!', [X]) }.")?;
    /// let mut answers = program.query("phrase(hello, [world])", Default::default())?;
    /// assert!(answers.next().is_some());
    /// assert_eq!(answers.take_output(), "Hello, world!");
    /// # Ok::<(), lexact_logic::Error>(())
    /// ```
    pub fn take_output(&mut self) -> String {
        self.machine.output.take_standard()
    }

    /// The same for the stream `user_error`, where a directive that fails is reported too.
    pub fn take_warnings(&mut self) -> String {
        self.machine.output.take_warnings()
    }

    fn answer(&mut self) -> Result<Option<String>> {
        let is_found = match self.unstarted.take() {
            Some(goal) => self.machine.run_directives().and_then(|()| self.machine.first(goal))?,
            None => self.machine.retry()?,
        };
        let Machine { store, limits, .. } = &self.machine;
        let write =
            || Writer::new(store, Style::Canonical, self.shown, limits.bytes())?.text(self.shown);
        is_found.then(write).transpose()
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
