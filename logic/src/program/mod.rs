//! A file of clauses and grammar rules, compiled.

pub(crate) mod code;
mod compile;
pub(crate) mod index;
mod load;
pub(crate) mod rules;

use ahash::AHashMap;

use crate::engine::{Answers, Limits, builtins};
use crate::error::Result;
use crate::syntax::{Dialect, Reader};
use crate::term::{Functor, Store, atom};
use code::{Definition, Op, Origin, PREAMBLE, Predicate};
use load::Loader;

const LIBRARY: &str =
    concat!(include_str!("control.pl"), include_str!("gaps.pl"), include_str!("lists.pl"));

/// The most arguments that `call/N` has. A nonterminal `call//8` needs ten.
const MAX_CALL_ARITY: usize = 10;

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
pub struct Program {
    pub(crate) source: String,
    /// The terms as they were read. Each query starts from a copy.
    pub(crate) store: Store,
    pub(crate) dialect: Dialect,
    pub(crate) database: Database,
    /// The predicates of the library that the machine calls by itself.
    pub(crate) hooks: Hooks,
}

#[derive(Debug)]
pub(crate) struct Hooks {
    pub(crate) call: usize,
    pub(crate) control: usize,
    pub(crate) nonterminal: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Database {
    pub(crate) code: Vec<Op>,
    pub(crate) predicates: Vec<Predicate>,
    /// The clauses of the file, in the order of their code.
    pub(crate) origins: Vec<Origin>,
    names: AHashMap<Functor, usize>,
    is_loading_library: bool,
}

impl Database {
    pub(crate) fn find(&self, functor: Functor) -> Option<usize> {
        self.names.get(&functor).copied()
    }

    fn add(&mut self, functor: Functor, definition: Definition) -> usize {
        self.names.insert(functor, self.predicates.len());
        self.predicates.push(Predicate {
            functor,
            definition,
            is_own: false,
            is_nonterminal: false,
        });
        self.predicates.len() - 1
    }

    fn find_or_add(&mut self, functor: Functor) -> usize {
        self.find(functor).unwrap_or_else(|| self.add(functor, Definition::Unknown))
    }

    /// The clause of the file that holds this position of the code.
    pub(crate) fn origin_at(&self, position: usize) -> Option<usize> {
        let index = self.origins.partition_point(|origin| origin.code.end <= position);
        self.origins.get(index)?.code.contains(&position).then_some(index)
    }
}

/// Whether the goal joins other goals, or cuts them.
pub(crate) fn is_control(functor: Functor) -> bool {
    use atom::*;
    matches!((functor.name, functor.arity), (COMMA | OR | BAR | IF | SOFT_IF, 2) | (CUT, 0))
}

/// Whether the compiler or the translation of rules relies on the predicate.
fn is_reserved(store: &Store, functor: Functor) -> bool {
    use atom::*;
    let name = store.name(functor.name);
    is_control(functor)
        || matches!(
            (functor.name, functor.arity),
            (EQUALS, 2) | (NEGATION, 1) | (TRUE | FAIL, 0) | (CALL, 1..)
        )
        || [NONTERMINAL, BODY, TAKE, OPEN_GAP, CLOSE_GAP, OPEN_SEARCH, CLOSE_SEARCH]
            .contains(&functor.name)
        || matches!((name, functor.arity), ("phrase", 2 | 3))
}

impl Program {
    /// Reads and compiles a file. None of its goals is run.
    pub fn read(source: &str) -> Result<Self> {
        let mut store = Store::default();
        let mut dialect = Dialect::new(&mut store);
        let mut database =
            Database { code: PREAMBLE.into(), is_loading_library: true, ..Database::default() };
        for (name, arity, run) in builtins() {
            database.add(Functor::new(store.atom(name), arity), Definition::Builtin(run));
        }
        for arity in 1..=MAX_CALL_ARITY {
            database.add(Functor::new(atom::CALL, arity), Definition::Call);
        }
        let library = Reader::new(LIBRARY, &mut store, &mut dialect).file()?;
        Loader::new(&mut store, &mut database, false).load(&library)?;
        database.is_loading_library = false;
        let hooks = Hooks {
            call: database.find_or_add(Functor::new(atom::CALL, 1)),
            control: database.find_or_add(Functor::new(atom::CONTROL, 2)),
            nonterminal: database.find_or_add(Functor::new(atom::NONTERMINAL, 3)),
        };

        let sentences = Reader::new(source, &mut store, &mut dialect).file()?;
        Loader::new(&mut store, &mut database, dialect.is_set_grammar).load(&sentences)?;
        Ok(Self { source: source.into(), store, dialect, database, hooks })
    }

    /// Starts a query. Each answer is searched for only when it is asked for.
    pub fn query(&self, goal: &str, limits: Limits) -> Result<Answers<'_>> {
        let mut store = self.store.clone();
        let term = Reader::new(goal, &mut store, &mut self.dialect.clone()).only_term();
        Ok(Answers::new(self, store, term.map_err(|error| error.in_input())?, goal, limits))
    }
}
