//! What the library's control and grammar predicates need of the machine.

use crate::compile::rules::Translator;
use crate::engine::fault::{Fault, Result};
use crate::engine::machine::{Builtin, Machine};
use crate::error::Error;
use crate::term::{Cell, NIL, Tag};

pub(super) const BUILTINS: &[Builtin] = &[
    ("$level", 1, |m| m.give(0, Cell::count(m.choices.len()))),
    ("$cut", 1, |m| Ok(m.cut_to_level())),
    ("$freeze", 2, |m| Ok(m.freeze())),
    ("$unsupported", 1, |m| Err(Fault::unsupported(m.store.quote(m.arguments[0])))),
    ("$open_bag", 0, |m| m.open_bag()),
    ("$add_to_bag", 1, |m| m.add_to_bag()),
    ("$close_bag", 2, |m| m.close_bag()),
    ("$pending", 2, |m| m.get_pending()),
    ("$set_pending", 2, |m| m.set_pending()),
    ("$translate", 4, |m| m.translate()),
    ("$as_input", 2, |m| m.as_input()),
    ("$require_set_grammar", 1, |m| m.require_set_grammar()),
];

impl Machine<'_> {
    fn cut_to_level(&mut self) -> bool {
        // A level in a goal that waited for a table was counted among other choices.
        let floor = self.tables.evaluations.last().map_or(0, |evaluation| evaluation.cut_floor);
        self.cut(self.argument(0).payload().max(floor))
    }

    fn freeze(&mut self) -> bool {
        let variable = self.argument(0);
        if variable.is_variable() {
            self.store.freeze(variable, self.arguments[1]);
        }
        variable.is_variable()
    }

    fn open_bag(&mut self) -> Result<bool> {
        self.bags.push(Vec::new());
        Ok(true)
    }

    fn add_to_bag(&mut self) -> Result<bool> {
        let record = self.store.record(self.arguments[0]);
        self.bag_bytes += record.bytes();
        self.spend(record.bytes() / 16)?;
        Ok(self.bags.last_mut().map(|bag| bag.push(record)).is_some())
    }

    fn close_bag(&mut self) -> Result<bool> {
        let bag = self.bags.pop().unwrap_or_default();
        self.bag_bytes -= bag.iter().map(|record| record.bytes()).sum::<usize>();
        let results: Vec<_> = bag.into_iter().map(|record| self.store.recall(&record)).collect();
        self.spend(results.len())?;
        let list = self.store.list(&results, self.arguments[1]);
        self.give(0, list)
    }

    fn get_pending(&mut self) -> Result<bool> {
        let [gaps, found] = self.store.parts(self.pending).try_into().unwrap_or([NIL; 2]);
        Ok(self.give(0, gaps)? && self.give(1, found)?)
    }

    fn set_pending(&mut self) -> Result<bool> {
        self.pending = match [self.argument(0), self.argument(1)] {
            [NIL, NIL] => NIL,
            [gaps, found] => self.store.cons(gaps, found),
        };
        Ok(true)
    }

    pub(super) fn translator(&mut self) -> Translator<'_> {
        Translator::new(&mut self.store, self.program.dialect.is_set_grammar, self.limits.bytes())
    }

    fn translate(&mut self) -> Result<bool> {
        let body = self.argument(0);
        if body.is_variable() || self.store.as_number(body).is_some() {
            return Err(self.expected("callable", body));
        }
        let lists = [self.arguments[1], self.arguments[2]];
        let goal = self.translator().body(body, lists)?;
        self.give(3, goal)
    }

    /// The input of `phrase`. A string stands for its codes, as it does in a rule.
    fn as_input(&mut self) -> Result<bool> {
        let input = self.argument(0);
        let input = self.store.as_string(input).map_or(input, |text| self.store.codes(&text));
        if input != NIL && input.tag() != Tag::List && !input.is_variable() {
            return Err(self.expected("list", input));
        }
        self.give(1, input)
    }

    fn require_set_grammar(&self) -> Result<bool> {
        if self.program.dialect.is_set_grammar {
            return Ok(true);
        }
        let error =
            Error::new(format_args!("{}/3 is for set grammars", self.store.word(self.argument(0))));
        Err(error.with_hint("start the file with `:- set_grammar.`, or use phrase/3").into())
    }
}
