//! What `tabling.pl` needs of the machine: calls and answers in and out of tables, and frames in
//! and out of continuations. A *template* holds a call's variables, and an answer is their values.

use std::sync::Arc;

use crate::compile::code::FAIL;
use crate::engine::fault::Result;
use crate::engine::machine::{Builtin, HEADER, Machine};
use crate::engine::tabling::{Continuation, Frame, Needs};
use crate::error::Error;
use crate::term::{Cell, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    ("abolish_all_tables", 0, |m| m.abolish()),
    ("$find_table", 4, |m| m.find_table()),
    ("$add_answer", 2, |m| m.add_answer()),
    ("$count_answers", 2, |m| m.count_answers()),
    ("$answer", 3, |m| m.answer()),
    ("$suspend", 2, |m| m.suspend()),
    ("$has_work", 0, |m| Ok(m.tables.has_work())),
    ("$resume", 0, |m| m.resume()),
    ("$finish_evaluation", 0, |m| m.finish_evaluation()),
];

impl Machine<'_> {
    fn abolish(&mut self) -> Result<bool> {
        self.tables.forget_complete();
        Ok(true)
    }

    fn finish_evaluation(&mut self) -> Result<bool> {
        self.tables.finish();
        Ok(true)
    }

    fn collectors(&self) -> u32 {
        let depths = self.depths();
        depths.bags + depths.captures
    }

    /// Gives a goal's table and template, and 1 if the table is new. What DCG++ has pending is part
    /// of the call, and of each answer.
    fn find_table(&mut self) -> Result<bool> {
        let (mut variables, terms) = (Vec::new(), [self.arguments[0], self.pending]);
        let call = self.tables.saved.save(&mut self.store, &terms, &mut variables)?;
        let (known, collectors) = (self.tables.find(&call), self.collectors());
        let table = known.unwrap_or_else(|| self.tables.start(call, collectors));
        let template = self.store.compound(atom::COMMA, &variables);
        let is_new = Cell::count(known.is_none().into());
        Ok(self.give(1, Cell::count(table))? && self.give(2, template)? && self.give(3, is_new)?)
    }

    fn add_answer(&mut self) -> Result<bool> {
        let terms = [self.store.parts(self.arguments[1]), &[self.pending]].concat();
        let answer = self.tables.saved.save(&mut self.store, &terms, &mut Vec::new())?;
        self.tables.add_answer(self.argument(0).payload(), answer);
        Ok(true)
    }

    /// Fails if the table is not complete.
    fn count_answers(&mut self) -> Result<bool> {
        let count = self.tables.answers(self.argument(0).payload()).map(<[_]>::len);
        count.map_or(Ok(false), |count| self.give(1, Cell::count(count)))
    }

    fn answer(&mut self) -> Result<bool> {
        let answers = self.tables.answers(self.argument(0).payload()).unwrap_or_default();
        let answer = answers.get(self.argument(1).payload()).cloned();
        Ok(answer.is_some_and(|answer| self.take_answer(self.arguments[2], &answer)))
    }

    fn take_answer(&mut self, template: Cell, answer: &[Cell]) -> bool {
        let values = self.tables.saved.load(&mut self.store, answer);
        let Some((&pending, values)) = values.split_last() else { return false };
        self.pending = pending;
        values.len() == self.store.parts(template).len()
            && values
                .iter()
                .enumerate()
                .all(|(i, &value)| self.store.unify(self.store.parts(template)[i], value))
    }

    /// Saves the rest of the running goal as a consumer of a table, and fails.
    fn suspend(&mut self) -> Result<bool> {
        let (mut frames, mut terms) = (Vec::new(), vec![self.arguments[1]]);
        let (mut frame, mut position) = (self.frame, self.position + 1);
        let mut needs_all_answers =
            self.tables.evaluations.last().is_some_and(|own| own.collectors != self.collectors());
        loop {
            let analyse = || Arc::new(Needs::at(&self.program.database.code, position));
            let needs = self.tables.needs.entry(position).or_insert_with(analyse).clone();
            needs_all_answers |= needs.is_in_condition;
            terms
                .extend(needs.slots.iter().map(|&slot| self.stack[frame + HEADER + slot as usize]));
            let (size, can_return) = (self.stack[frame + 1].unpack().1 - frame, needs.can_return);
            frames.push(Frame { position, size, needs });
            if !can_return {
                break;
            }
            (frame, position) = self.stack[frame].unpack();
        }
        if needs_all_answers {
            let message = "a tabled call that depends on itself through a negation, a condition or findall/3 is not supported";
            return Err(Error::new(message)
                .with_hint("those need all of its answers, and it has not found them yet")
                .into());
        }
        self.spend(frames.len())?;
        let terms = self.tables.saved.save(&mut self.store, &terms, &mut Vec::new())?;
        self.tables.add_consumer(self.argument(0).payload(), Continuation { frames, terms });
        Ok(false)
    }

    /// Goes on with a consumer and one answer. A cut in it reaches no further back than this.
    fn resume(&mut self) -> Result<bool> {
        let Some((continuation, answer)) = self.tables.take_work() else { return Ok(false) };
        let mut terms = self.tables.saved.load(&mut self.store, &continuation.terms);
        let (level, mut caller, mut resume) = (self.choices.len(), self.frame, FAIL);
        for Frame { position, size, needs } in continuation.frames.iter().rev() {
            let frame = self.free_above(caller);
            self.reserve_stack(frame + size);
            self.stack[frame] = Cell::pack(caller, resume);
            self.stack[frame + 1] = Cell::pack(level, frame + size);
            for (&slot, term) in
                needs.slots.iter().zip(terms.drain(terms.len() - needs.slots.len()..))
            {
                self.stack[frame + HEADER + slot as usize] = term;
            }
            (caller, resume) = (frame, *position);
        }
        if let Some(evaluation) = self.tables.evaluations.last_mut() {
            evaluation.cut_floor = level;
        }
        self.spend(continuation.frames.len())?;
        Ok(self.take_answer(terms[0], &answer) && self.jump(caller, resume)?)
    }
}
