//! Clauses and grammar rules to code. Of the engine, this knows only the names of its built-ins.

mod clause;
pub(crate) mod code;
pub(crate) mod database;
mod header;
pub(crate) mod index;
pub(crate) mod library;
mod load;
pub(crate) mod rules;
pub(crate) mod values;

use crate::error::Result;
use crate::syntax::{Dialect, File};
use crate::term::{Functor, Store, atom};
use code::Definition;
use database::Database;
use header::Header;
use load::{Loader, load_library};

/// The most arguments that `call/N` has. A nonterminal `call//8` needs ten.
const MAX_CALL_ARITY: usize = 10;

/// The library, and a file compiled on top of it.
#[derive(Debug, Clone)]
pub(crate) struct Compiled {
    pub(crate) source: String,
    /// The terms as they were read. Each query starts from a copy.
    pub(crate) store: Store,
    pub(crate) dialect: Dialect,
    pub(crate) database: Database,
    pub(crate) hooks: Hooks,
    /// The goals to run before a query, as positions in the database's origins.
    pub(crate) directives: Vec<usize>,
}

/// The predicates of the library that the machine calls by itself.
#[derive(Debug, Clone)]
pub(crate) struct Hooks {
    pub(crate) call: usize,
    pub(crate) control: usize,
    pub(crate) nonterminal: usize,
    pub(crate) dynamic: usize,
}

impl Compiled {
    /// The library alone, over built-ins with these names and arities.
    pub(crate) fn library<'a>(builtins: impl Iterator<Item = (&'a str, usize)>) -> Result<Self> {
        let (mut store, mut database) = (Store::default(), Database::new());
        let dialect = Dialect::new(&mut store);
        let mut private = Vec::new();
        for (name, arity) in builtins {
            let functor = Functor::new(store.atom(name), arity);
            database.add(functor, Definition::Builtin);
            private.extend(name.starts_with('$').then_some(functor));
        }
        for arity in 1..=MAX_CALL_ARITY {
            database.add(Functor::new(atom::CALL, arity), Definition::Call);
        }
        load_library(&mut store, &mut database, library::STANDARD)?;
        // These rely on the clause that calls them.
        private.into_iter().for_each(|functor| database.name(functor, None));
        let mut hook = |name, arity| database.find_or_add(Functor::new(name, arity));
        let hooks = Hooks {
            call: hook(atom::CALL, 1),
            control: hook(atom::CONTROL, 2),
            nonterminal: hook(atom::NONTERMINAL, 3),
            dynamic: hook(atom::DYNAMIC, 1),
        };
        Ok(Self { source: String::new(), store, dialect, database, hooks, directives: Vec::new() })
    }

    /// Adds a file to the library.
    pub(crate) fn with_file(mut self, source: &str) -> Result<Self> {
        let File { sentences, ending } = File::read(source, &mut self.store, &mut self.dialect);
        let header = Header::read(&self.store, &sentences)?;
        ending?;
        header.finish()?;
        let loader = Loader::new(&mut self.store, &mut self.database, self.dialect.is_set_grammar);
        self.directives = loader.load_file(&header)?;
        Ok(Self { source: source.into(), ..self })
    }
}
