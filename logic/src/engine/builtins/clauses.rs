//! `assertz/1`, and what `clause/2` and `retract/1` need. A change lasts until its query ends.

use crate::compile::code::Definition;
use crate::compile::database::is_control;
use crate::compile::index::{ANY, key};
use crate::engine::fault::{Fault, Formal, Result};
use crate::engine::machine::{Alternative, Builtin, Machine};
use crate::error::Error;
use crate::term::{Cell, Functor, Number, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    ("assert", 1, |m| m.assert(false)),
    ("assertz", 1, |m| m.assert(false)),
    ("asserta", 1, |m| m.assert(true)),
    ("dcg_translate_rule", 2, |m| m.translate_rule()),
    ("$clause", 3, |m| m.clause()),
    ("$make_dynamic", 1, |m| m.changeable(m.argument(0)).map(|_| true)),
    ("$erase", 2, |m| m.erase()),
];

impl Machine<'_> {
    fn head_functor(&self, head: Cell) -> Result<Functor> {
        let functor = self.store.functor(head).filter(|functor| functor.name != atom::CONS);
        functor.ok_or_else(|| self.not_a_goal(head))
    }

    fn first_key(&self, head: Cell) -> Cell {
        self.store.parts(head).first().map_or(ANY, |&first| key(&self.store, first))
    }

    fn add_clause(
        &mut self,
        functor: Functor,
        [head, body]: [Cell; 2],
        is_first: bool,
    ) -> Result<()> {
        let clause = self.store.compound(atom::NECK, &[head, body]);
        let record = self.store.record(clause);
        self.spend(record.bytes() / 16)?;
        self.asserted.add(functor, self.first_key(head), record, is_first);
        Ok(())
    }

    /// Copies a predicate's clauses from the file, the first time that they are needed as terms.
    fn copy_from_file(&mut self, functor: Functor) -> Result<()> {
        if self.asserted.has(functor) {
            return Ok(());
        }
        self.asserted.create(functor);
        let database = &self.program.database;
        let predicate = database.find(functor);
        self.spend(database.origins.len() / 16)?;
        for origin in database.origins.iter().filter(|origin| Some(origin.predicate) == predicate) {
            let clause = match origin.is_grammar_rule {
                true => self.translator().plain().rule(origin.head, origin.body)?,
                false => [origin.head, origin.body],
            };
            self.add_clause(functor, clause, false)?;
        }
        Ok(())
    }

    /// The predicate of a head, made ready to be changed.
    fn changeable(&mut self, head: Cell) -> Result<Functor> {
        let (functor, database) = (self.head_functor(head)?, &self.program.database);
        let definition = database.find(functor).map(|index| &database.predicates[index].definition);
        if is_control(functor)
            || !matches!(definition, None | Some(Definition::Dynamic(_) | Definition::Unknown))
        {
            let name = self.store.indicator(functor, false);
            let error = Error::new(format_args!("{name} cannot be changed"))
                .with_hint(format_args!("`:- dynamic {name}.` lets a query change it"));
            return Err(Fault::catchable(Formal::Permission(functor), error));
        }
        self.copy_from_file(functor).map(|()| functor)
    }

    fn assert(&mut self, is_first: bool) -> Result<bool> {
        let term = self.argument(0);
        let clause @ [head, body] =
            self.store.arguments(term, atom::NECK).unwrap_or([term, atom::TRUE.cell()]);
        if !body.is_variable() {
            self.head_functor(body)?;
        }
        let functor = self.changeable(head)?;
        self.add_clause(functor, clause, is_first).map(|()| true)
    }

    fn translate_rule(&mut self) -> Result<bool> {
        let Some([head, body]) = self.store.arguments(self.arguments[0], atom::ARROW) else {
            return Ok(false);
        };
        let parts = self.translator().plain().rule(head, body)?;
        let clause = self.store.compound(atom::NECK, &parts);
        self.give(1, clause)
    }

    /// The number and a copy of each clause in turn that may match a head.
    fn clause(&mut self) -> Result<bool> {
        let retried = self.asserted.retried.take();
        let (head, database) = (self.argument(0), &self.program.database);
        let functor = self.head_functor(head)?;
        match database.find(functor).map(|index| &database.predicates[index]) {
            Some(predicate) if predicate.is_own => self.copy_from_file(functor)?,
            Some(predicate) if !matches!(predicate.definition, Definition::Unknown) => {
                let name = self.store.indicator(functor, false);
                return Err(Fault::new(
                    Formal::Permission(functor),
                    format_args!("{name} is built in, and has no clauses to show"),
                ));
            }
            _ => {}
        }
        let (key, cursor) = (self.first_key(head), retried.unwrap_or(self.asserted.start()));
        let Some((number, record, rest)) = self.asserted.next(functor, key, cursor) else {
            return Ok(false);
        };
        let record = record.clone();
        if let Some(rest) = rest {
            self.push_choice(
                Alternative::Asserted(self.position, rest),
                self.free_above(self.frame),
            );
        }
        self.spend(record.bytes() / 32)?;
        let (number, clause) =
            (self.store.number(Number::Integer(number)), self.store.recall(&record));
        Ok(self.give(1, number)? && self.give(2, clause)?)
    }

    fn erase(&mut self) -> Result<bool> {
        let functor = self.changeable(self.argument(0))?;
        self.asserted.erase(functor, self.integer(1)?);
        if self.asserted.needs_sweep(self.choices.len()) {
            let starts = self.choices.iter().filter_map(|choice| match choice.alternative {
                Alternative::Asserted(_, cursor) => Some(cursor.started),
                _ => None,
            });
            self.asserted.sweep(starts.collect());
        }
        Ok(true)
    }
}
