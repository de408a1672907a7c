//! The sentences of a file to predicates.

use std::ops::Range;

use super::code::{Definition, Origin};
use super::compile::compile;
use super::index::{Clause, Keys};
use super::rules::{Translator, first_terminal};
use super::{Database, is_reserved};
use crate::error::{Error, Place, Result};
use crate::syntax::Sentence;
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

impl<'a> Loader<'a> {
    pub(super) fn new(
        store: &'a mut Store,
        database: &'a mut Database,
        is_set_grammar: bool,
    ) -> Self {
        Self { store, database, is_set_grammar, drafts: Vec::new(), gaps: Vec::new() }
    }

    pub(super) fn load(mut self, sentences: &[Sentence]) -> Result<()> {
        for Sentence { term, span, directives } in sentences {
            match directives {
                Some(goals) => goals.iter().try_for_each(|&goal| self.directive(goal)),
                None => self.draft(*term, span),
            }
            .map_err(|error| error.at(Place::File(span.clone())))?;
        }
        // A category such as `trace` may have no rules, and be met only as a gap.
        for Functor { name, arity } in std::mem::take(&mut self.gaps) {
            let functor = Functor::new(name, arity + 2);
            if self.database.find(functor).is_none() {
                self.define(functor, true)?;
            }
        }
        std::mem::take(&mut self.drafts).into_iter().try_for_each(|draft| self.compile(draft))
    }

    fn directive(&mut self, goal: Cell) -> Result<()> {
        let name = self.store.functor(goal).map_or("", |functor| self.store.name(functor.name));
        match (name, self.store.parts(goal)) {
            ("dynamic", &[indicators]) => {
                let chain = || self.store.chain(indicators, atom::COMMA);
                let indicators = self.store.items(indicators).unwrap_or_else(chain);
                indicators.into_iter().try_for_each(|indicator| self.declare(indicator))
            }
            // These ask for what is so already.
            ("discontiguous" | "encoding", [_]) => Ok(()),
            ("use_module", &[module]) if self.store.quote(module) == "`library(lists)`" => Ok(()),
            _ => {
                let functor = self.store.functor(goal);
                let name = functor
                    .map_or_else(|| self.store.quote(goal), |f| self.store.indicator(f, false));
                Err(Error::new(format_args!("the directive {name} is not supported")).with_hint(
                    "a file may use op/3, set_grammar/0, dynamic/1, discontiguous/1 and the flag double_quotes",
                ))
            }
        }
    }

    fn declare(&mut self, indicator: Cell) -> Result<()> {
        let store = &*self.store;
        let read = |(operator, extra)| {
            let [name, arity] = store.arguments(indicator, operator)?;
            let arity = u16::try_from(store.as_integer(arity)?).ok()?;
            Some((Functor::new(store.as_atom(name)?, usize::from(arity) + extra), extra > 0))
        };
        match [(atom::SLASH, 0), (atom::GAP, 2)].into_iter().find_map(read) {
            Some((functor, is_nonterminal)) => self.define(functor, is_nonterminal).map(drop),
            None => Err(Error::new(format_args!("{} is not name/arity", store.quote(indicator)))),
        }
    }

    /// The predicate that takes the clauses for `functor`. The file's hides the library's.
    fn define(&mut self, functor: Functor, is_nonterminal: bool) -> Result<usize> {
        let is_own = !self.database.is_loading_library;
        if is_own && is_reserved(self.store, functor) {
            let name = self.store.indicator(functor, false);
            let error = Error::new(format_args!("{name} is built in, and cannot be redefined"));
            return Err(match functor.name {
                atom::COMMA => error.with_hint("the full stop before this may be meant as a comma"),
                _ => error,
            });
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

    fn draft(&mut self, term: Cell, span: &Range<usize>) -> Result<()> {
        let rule = self.store.arguments(term, atom::ARROW);
        let written =
            rule.or(self.store.arguments(term, atom::NECK)).unwrap_or([term, atom::TRUE.cell()]);
        let ([mut head, mut body], mut first_word) = (written, None);
        if rule.is_some() {
            first_word = first_terminal(self.store, body).filter(|_| !self.is_set_grammar);
            let mut translator = Translator::new(self.store, self.is_set_grammar);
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

    fn compile(&mut self, Draft { head, body, first_word, origin }: Draft) -> Result<()> {
        let start = self.database.code.len();
        let slots = compile(self.store, self.database, head, body)
            .map_err(|error| error.at(Place::File(origin.span.clone())))?;
        let keys = Keys::new(self.store, self.store.parts(head).first().copied(), first_word);
        if let Definition::Clauses(clauses) =
            &mut self.database.predicates[origin.predicate].definition
        {
            clauses.push(Clause { start, slots, keys });
        }
        if !self.database.is_loading_library {
            self.database.origins.push(Origin { code: start..self.database.code.len(), ..origin });
        }
        Ok(())
    }
}
