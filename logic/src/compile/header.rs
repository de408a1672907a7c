//! What the directives of a file ask for, gathered before any clause is compiled.

use std::ops::Range;

use super::library;
use crate::error::{Error, Place, Result};
use crate::syntax::Sentence;
use crate::term::{Cell, Functor, Store, Symbol, atom};

/// Flags that change nothing here, since they are about messages, debugging or speed.
const IDLE_FLAGS: &str = "answer_write_options debugger_write_options encoding generate_debug_info \
    last_call_optimisation optimise stack_limit table_space toplevel_print_anon \
    toplevel_print_options verbose verbose_load";

/// `name/arity` or `name//arity`.
#[derive(Clone, Copy)]
pub(super) struct Indicator {
    pub(super) functor: Functor,
    pub(super) is_nonterminal: bool,
}

pub(super) enum Request {
    /// These clauses of a library.
    Library(&'static str),
    /// A predicate of a library, under this name.
    Import(Indicator, Symbol),
    /// The predicate exists, even without clauses.
    Define(Indicator),
    Dynamic(Indicator),
    Table(Indicator),
    Run(Cell),
    /// A goal to run after the others.
    Initialize(Cell),
}

#[derive(Default)]
pub(super) struct Header<'a> {
    pub(super) requests: Vec<(Request, Range<usize>)>,
    /// The modules that the head of a clause may name. There is one namespace for them all.
    pub(super) modules: Vec<Cell>,
    pub(super) clauses: Vec<&'a Sentence>,
    /// The directive that is being read.
    span: Range<usize>,
    /// The directive that opened a unit of tests. Its clauses are no part of the grammar.
    open_tests: Option<Range<usize>>,
}

impl<'a> Header<'a> {
    pub(super) fn read(store: &Store, sentences: &'a [Sentence]) -> Result<Self> {
        let mut header = Self { modules: vec![atom::USER.cell()], ..Self::default() };
        for sentence in sentences {
            header.span = sentence.span.clone();
            match &sentence.directives {
                Some(goals) => header
                    .directive(store, sentence, goals)
                    .map_err(|error| error.at(Place::File(sentence.span.clone())))?,
                None if header.open_tests.is_some() => {}
                None => header.clauses.push(sentence),
            }
        }
        Ok(header)
    }

    /// Checks what only the end of the file can show.
    pub(super) fn finish(&self) -> Result<()> {
        let unclosed = |span| Err(Error::in_file(span, "these tests have no end_tests/1"));
        self.open_tests.clone().map_or(Ok(()), unclosed)
    }

    fn request(&mut self, request: Request) {
        self.requests.push((request, self.span.clone()));
    }

    fn directive(&mut self, store: &Store, sentence: &Sentence, goals: &[Cell]) -> Result<()> {
        let mut others = Vec::new();
        for &goal in goals {
            if !self.declaration(store, goal)? {
                others.push(goal);
            }
        }
        // Goals share variables, so they run as the one conjunction that they were written as.
        let [whole] = *store.parts(sentence.term) else { return Ok(()) };
        if others.len() == store.chain(whole, atom::COMMA).len() {
            self.request(Request::Run(whole));
        } else if let Some(&goal) = others.first() {
            let message =
                format!("{} cannot share a directive with declarations", store.quote(goal));
            return Err(Error::new(message));
        }
        Ok(())
    }

    /// Takes note of a goal if it is a declaration, and says whether it was.
    fn declaration(&mut self, store: &Store, goal: Cell) -> Result<bool> {
        match store.shape(goal) {
            ("end_tests", [_]) => self.open_tests = None,
            _ if self.open_tests.is_some() => {}
            ("begin_tests", [_] | [_, _]) => self.open_tests = Some(self.span.clone()),
            ("module", &[name, _exports]) => self.modules.push(name),
            ("use_module" | "ensure_loaded" | "reexport" | "autoload", &[names]) => {
                members(store, names).try_for_each(|name| self.library(store, name))?;
            }
            ("use_module" | "reexport" | "autoload", &[name, imports]) => {
                self.library(store, name)?;
                self.imports(store, imports)?;
            }
            ("dynamic" | "thread_local", &[list]) => self.each(store, list, Request::Dynamic)?,
            ("multifile", &[list]) => self.each(store, list, Request::Define)?,
            ("table", &[list]) => self.each(store, list, Request::Table).map_err(|error| {
                error.with_hint(
                    "table/1 takes name/arity or name//arity: modes and options are not supported",
                )
            })?,
            ("initialization", &[goal]) => self.request(Request::Initialize(goal)),
            // The query takes the place of a script's main goal.
            ("initialization", &[_, when]) if store.word(when) == "main" => {}
            ("set_prolog_flag", &[flag, _]) => {
                if !IDLE_FLAGS.split(' ').any(|idle| idle == store.word(flag)) {
                    return Err(Error::new(format_args!(
                        "the flag {} is not supported",
                        store.quote(flag)
                    )));
                }
            }
            // These ask for what is so already, or only inform tools.
            (
                "discontiguous" | "encoding" | "public" | "mode" | "meta_predicate"
                | "module_transparent" | "volatile" | "style_check" | "license" | "portray_text",
                [_],
            ) => {}
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn library(&mut self, store: &Store, term: Cell) -> Result<()> {
        let ("library", &[path]) = store.shape(term) else {
            let message = format!("loading the file {} is not supported", store.quote(term));
            return Err(Error::new(message).with_hint("a grammar is one file, and reads no other"));
        };
        let name = match store.arguments(path, atom::SLASH) {
            Some([folder, file]) => format!("{}/{}", store.word(folder), store.word(file)),
            None => store.word(path).into(),
        };
        let unsupported = || {
            Error::new(format_args!("{} is not supported", store.quote(term)))
                .with_hint("docs/built-ins.md lists the libraries")
        };
        self.request(Request::Library(library::source(&name).ok_or_else(unsupported)?));
        Ok(())
    }

    /// A library is imported whole, so of a list of imports only the new names matter.
    fn imports(&mut self, store: &Store, imports: Cell) -> Result<()> {
        let list = if let ("except", &[list]) = store.shape(imports) { list } else { imports };
        for import in members(store, list) {
            if let ("as", &[old, new]) = store.shape(import) {
                let not_a_name = || Error::new(format_args!("{} is not a name", store.quote(new)));
                let name = store.as_atom(new).ok_or_else(not_a_name)?;
                self.request(Request::Import(indicator(store, old)?, name));
            }
        }
        Ok(())
    }

    fn each(&mut self, store: &Store, list: Cell, request: fn(Indicator) -> Request) -> Result<()> {
        for mut member in members(store, list) {
            if let Some([module, inner]) = store.arguments(member, atom::COLON) {
                self.modules.push(module);
                member = inner;
            }
            self.request(request(indicator(store, member)?));
        }
        Ok(())
    }
}

/// The items of a list or of a conjunction.
fn members(store: &Store, list: Cell) -> impl Iterator<Item = Cell> {
    store.items(list).unwrap_or_else(|| store.chain(list, atom::COMMA)).into_iter()
}

fn indicator(store: &Store, term: Cell) -> Result<Indicator> {
    let read = |(operator, extra)| {
        let [name, arity] = store.arguments(term, operator)?;
        let arity = u16::try_from(store.as_integer(arity)?).ok()?;
        let functor = Functor::new(store.as_atom(name)?, usize::from(arity) + extra);
        Some(Indicator { functor, is_nonterminal: extra > 0 })
    };
    let mistake = || Error::new(format_args!("{} is not name/arity", store.quote(term)));
    [(atom::SLASH, 0), (atom::GAP, 2)].into_iter().find_map(read).ok_or_else(mistake)
}
