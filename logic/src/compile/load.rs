//! The sentences of a file to predicates.

use std::ops::Range;

use super::clause::compile;
use super::code::{Definition, Origin};
use super::database::{Database, is_control, is_reserved};
use super::header::{Header, Indicator, Request};
use super::index::{Clause, Keys};
use super::rules::{Translator, first_terminal};
use super::values::expand_clause;
use crate::error::{Error, Place, Result};
use crate::syntax::{Dialect, File};
use crate::term::{Cell, Functor, Store, atom};

/// A clause that waits until every predicate is known.
struct Draft {
    head: Cell,
    body: Cell,
    first_word: Option<Cell>,
    origin: Origin,
}

pub(super) struct Loader<'a> {
    store: &'a mut Store,
    database: &'a mut Database,
    is_set_grammar: bool,
    drafts: Vec<Draft>,
    gaps: Vec<Functor>,
}

/// Adds clauses that are in the standard syntax, whatever the file's is.
pub(super) fn load_library(store: &mut Store, database: &mut Database, source: &str) -> Result<()> {
    let mut dialect = Dialect::new(store);
    let File { sentences, ending } = File::read(source, store, &mut dialect);
    ending?;
    let mut loader = Loader::new(store, database, false);
    sentences.iter().try_for_each(|sentence| loader.draft(sentence.term, &sentence.span, &[]))?;
    loader.compile_drafts()
}

fn in_file(span: &Range<usize>) -> impl Fn(Error) -> Error {
    |error| error.at(Place::File(span.clone()))
}

impl<'a> Loader<'a> {
    pub(super) fn new(
        store: &'a mut Store,
        database: &'a mut Database,
        is_set_grammar: bool,
    ) -> Self {
        Self { store, database, is_set_grammar, drafts: Vec::new(), gaps: Vec::new() }
    }

    /// Gives the positions among the origins of the goals to run before a query.
    pub(super) fn load_file(mut self, header: &Header) -> Result<Vec<usize>> {
        let mut loaded = vec![""];
        for (request, span) in &header.requests {
            self.import(request, &mut loaded).map_err(in_file(span))?;
        }
        self.database.is_loading_library = false;
        for (request, span) in &header.requests {
            self.declare(request).map_err(in_file(span))?;
        }
        for clause in &header.clauses {
            self.draft(clause.term, &clause.span, &header.modules)
                .map_err(in_file(&clause.span))?;
        }
        let first_directive = self.drafts.len();
        for is_late in [false, true] {
            for (request, span) in &header.requests {
                if let (&Request::Run(goal), false) | (&Request::Initialize(goal), true) =
                    (request, is_late)
                {
                    self.directive(goal, span).map_err(in_file(span))?;
                }
            }
        }
        let directives = (first_directive..self.drafts.len()).collect();
        self.define_gaps()?;
        self.compile_drafts().map(|()| directives)
    }

    fn import(&mut self, request: &Request, loaded: &mut Vec<&str>) -> Result<()> {
        match *request {
            Request::Library(source) if !loaded.contains(&source) => {
                loaded.push(source);
                load_library(self.store, self.database, source)?;
            }
            Request::Import(Indicator { functor, is_nonterminal }, name) => {
                let old = self.store.indicator(functor, is_nonterminal);
                let missing = || Error::new(format_args!("importing {old} is not supported"));
                let predicate = self.database.find(functor).ok_or_else(missing)?;
                let new = Functor::new(name, functor.arity);
                self.check_head(new)?;
                self.database.name(new, Some(predicate));
            }
            _ => {}
        }
        Ok(())
    }

    fn declare(&mut self, request: &Request) -> Result<()> {
        let (Request::Define(indicator) | Request::Dynamic(indicator) | Request::Table(indicator)) =
            *request
        else {
            return Ok(());
        };
        let index = self.define(indicator.functor, indicator.is_nonterminal)?;
        let predicate = &mut self.database.predicates[index];
        match (request, &predicate.definition, predicate.untabled) {
            (Request::Dynamic(_), _, Some(_)) | (Request::Table(_), Definition::Dynamic(_), _) => {
                return Err(Error::new(
                    "a predicate that is both dynamic and tabled is not supported",
                ));
            }
            (Request::Dynamic(_), ..) => {
                predicate.definition = Definition::Dynamic(Default::default())
            }
            (Request::Table(_), _, None) => self.table(index)?,
            _ => {}
        }
        Ok(())
    }

    /// Gives a predicate one clause, which consults its table, and another name for its own.
    fn table(&mut self, predicate: usize) -> Result<()> {
        let Functor { name, arity } = self.database.predicates[predicate].functor;
        let inner = self.store.atom(&format!("$untabled {}", self.store.name(name)));
        let untabled = self.define(Functor::new(inner, arity), false)?;
        self.database.predicates[predicate].untabled = Some(untabled);
        let arguments: Vec<_> = (0..arity).map(|_| self.store.variable()).collect();
        let [head, goal] = [name, inner].map(|name| self.store.compound(name, &arguments));
        let body = self.store.compound(atom::TABLED, &[goal]);
        self.add_clause(predicate, head, body, None)
    }

    /// Makes a goal the one clause of a new predicate.
    fn directive(&mut self, goal: Cell, span: &Range<usize>) -> Result<()> {
        for goal in self.store.chain(goal, atom::COMMA) {
            let is_known =
                |&functor: &Functor| is_control(functor) || self.database.find(functor).is_some();
            if let Some(functor) = self.store.functor(goal).filter(|functor| !is_known(functor)) {
                let name = self.store.indicator(functor, false);
                return Err(Error::new(format_args!("the directive {name} is not supported"))
                    .with_hint("docs/logic.md lists the directives"));
            }
        }
        let head = Functor::new(atom::DIRECTIVE, 0);
        self.database.name(head, None);
        let clause = self.store.compound(atom::NECK, &[head.name.cell(), goal]);
        self.draft(clause, span, &[])
    }

    /// A category such as `trace` may have no rules, and be met only as a gap.
    fn define_gaps(&mut self) -> Result<()> {
        for Functor { name, arity } in std::mem::take(&mut self.gaps) {
            let functor = Functor::new(name, arity + 2);
            let known = self.database.find(functor).map(|index| &self.database.predicates[index]);
            if !known
                .is_some_and(|known| known.is_own || known.is_nonterminal || is_reserved(functor))
            {
                self.define(functor, true)?;
            }
        }
        Ok(())
    }

    fn check_head(&self, functor: Functor) -> Result<()> {
        let name = || self.store.indicator(functor, false);
        if is_reserved(functor) {
            let error = Error::new(format_args!("{} is built in, and cannot be redefined", name()));
            return Err(match functor.name {
                atom::COMMA => error.with_hint("the full stop before this may be meant as a comma"),
                _ => error,
            });
        }
        match (self.store.name(functor.name), functor.arity) {
            ("term_expansion", 2 | 4) => {
                Err(Error::new(format_args!("{} is not supported", name())))
            }
            _ => Ok(()),
        }
    }

    /// The predicate that takes the clauses for `functor`. The file's hides the library's.
    fn define(&mut self, functor: Functor, is_nonterminal: bool) -> Result<usize> {
        let is_own = !self.database.is_loading_library;
        if is_own {
            self.check_head(functor)?;
        }
        let index = match self.database.find(functor) {
            Some(index) if self.database.predicates[index].is_own == is_own => index,
            _ => self.database.add(functor, Definition::Clauses(Default::default())),
        };
        let predicate = &mut self.database.predicates[index];
        predicate.is_own = is_own;
        predicate.is_nonterminal |= is_nonterminal;
        Ok(index)
    }

    fn unqualified(&self, term: Cell, modules: &[Cell]) -> Cell {
        let qualified = self.store.arguments(term, atom::COLON);
        qualified.filter(|[module, _]| modules.contains(module)).map_or(term, |[_, inner]| inner)
    }

    fn draft(&mut self, term: Cell, span: &Range<usize>, modules: &[Cell]) -> Result<()> {
        let term = self.unqualified(term, modules);
        let term = expand_clause(self.store, term);
        let rule = self.store.arguments(term, atom::ARROW);
        let [head, body] =
            rule.or(self.store.arguments(term, atom::NECK)).unwrap_or([term, atom::TRUE.cell()]);
        let written = [self.unqualified(head, modules), body];
        let ([mut head, mut body], mut first_word) = (written, None);
        if rule.is_some() {
            first_word = first_terminal(self.store, body).filter(|_| !self.is_set_grammar);
            let mut translator = Translator::new(self.store, self.is_set_grammar, usize::MAX);
            [head, body] = translator.rule(head, body)?;
            self.gaps.append(&mut translator.gaps);
        }
        let Some(functor) = self.store.functor(head).filter(|functor| functor.name != atom::CONS)
        else {
            return Err(Error::new(format_args!(
                "{} cannot be the head of a clause",
                self.store.quote(head)
            )));
        };
        let is_grammar_rule = rule.is_some();
        let predicate = self.define(functor, is_grammar_rule)?;
        let origin = Origin {
            code: 0..0,
            predicate,
            span: span.clone(),
            head: written[0],
            body: written[1],
            is_grammar_rule,
        };
        self.drafts.push(Draft { head, body, first_word, origin });
        Ok(())
    }

    fn compile_drafts(&mut self) -> Result<()> {
        for Draft { head, body, first_word, origin } in std::mem::take(&mut self.drafts) {
            let start = self.database.code.len();
            let untabled = self.database.predicates[origin.predicate].untabled;
            self.add_clause(untabled.unwrap_or(origin.predicate), head, body, first_word)
                .map_err(in_file(&origin.span))?;
            if !self.database.is_loading_library {
                self.database
                    .origins
                    .push(Origin { code: start..self.database.code.len(), ..origin });
            }
        }
        Ok(())
    }

    fn add_clause(
        &mut self,
        predicate: usize,
        head: Cell,
        body: Cell,
        first_word: Option<Cell>,
    ) -> Result<()> {
        let start = self.database.code.len();
        let slots = compile(self.store, self.database, head, body)?;
        let keys = Keys::new(self.store, self.store.parts(head).first().copied(), first_word);
        if let Definition::Clauses(clauses) | Definition::Dynamic(clauses) =
            &mut self.database.predicates[predicate].definition
        {
            clauses.push(Clause { start, slots, keys });
        }
        Ok(())
    }
}
