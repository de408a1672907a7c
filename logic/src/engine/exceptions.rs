//! `catch/3`, `throw/1` and `halt/1`. A handler is a choice, and a throw backtracks straight to it.

use super::fault::{Cause, Fault, Formal, Result, Thrown};
use super::machine::{Alternative, Builtin, Depths, Machine};
use crate::compile::code::ANSWER;
use crate::error::{self, Error};
use crate::syntax::Options;
use crate::term::{NIL, Record};

pub(super) const BUILTINS: &[Builtin] = &[
    ("throw", 1, |m| Err(m.throw())),
    ("halt", 1, |m| m.halt()),
    ("$enter_catch", 1, |m| Ok(m.enter_catch())),
    ("$leave_catch", 1, |m| m.leave_catch()),
    ("$caught", 1, |m| m.caught()),
];

/// A longer exception is cut short in its message.
const MAX_MESSAGE_BYTES: usize = 400;

impl Machine<'_> {
    pub(super) fn depths(&self) -> Depths {
        let [bags, captures, evaluations] =
            [self.bags.len(), self.output.depth(), self.tables.depth()].map(|depth| depth as u32);
        Depths { bags, captures, evaluations }
    }

    fn close_down_to(&mut self, depths: Depths) {
        let bags = self.bags.drain(self.bags.len().min(depths.bags as usize)..);
        self.bag_bytes -= bags.flatten().map(|record| Record::bytes(&record)).sum::<usize>();
        while self.output.depth() > depths.captures as usize {
            self.output.end_capture();
        }
        self.tables.abandon(depths.evaluations as usize);
    }

    /// Makes the innermost handler the next choice. If there is none, the query ends.
    #[cold]
    pub(super) fn unwind(&mut self, fault: Fault) -> error::Result<()> {
        let (cause, error) = *fault.0;
        let ball = match cause {
            Cause::Fatal => return Err(self.blame(error)),
            Cause::Error(formal) => Some(formal.ball(&mut self.store, self.culprit)),
            Cause::Ball(ball) => Some(ball),
            Cause::Declined => None,
        };
        if let Some(ball) = ball {
            self.thrown =
                Some(Thrown { ball: self.store.record(ball), error: self.blame(error.clone()) });
        }
        self.culprit = None;
        for level in (0..self.choices.len()).rev() {
            if let Alternative::Handler { exited, depths, .. } = self.choices[level].alternative
                && self.store.resolve(exited).is_variable()
            {
                self.cut(level + 1);
                self.close_down_to(depths);
                return Ok(());
            }
        }
        Err(self.thrown.take().map_or(error, |thrown| thrown.error))
    }

    fn throw(&mut self) -> Fault {
        let ball = self.argument(0);
        if ball.is_variable() {
            return Fault::new(Formal::Instantiation, "the exception is an unbound variable");
        }
        let text = self.printer(Options::QUOTED).text(ball, MAX_MESSAGE_BYTES);
        let text = text.map_or_else(|_| self.store.quote(ball), |text| format!("`{text}`"));
        Fault::caused_by(
            Cause::Ball(ball),
            Error::new(format_args!("nothing catches the exception {text}")),
        )
    }

    /// Ends the goal as a success, with no more answers.
    fn halt(&mut self) -> Result<bool> {
        let status = self.integer(0)?;
        if status != 0 {
            return Err(
                Error::new(format_args!("the program stopped with the status {status}")).into()
            );
        }
        self.cut(1);
        self.close_down_to(Depths::default());
        self.jump(0, ANSWER)
    }

    fn enter_catch(&mut self) -> bool {
        let (exited, depths) = (self.argument(0), self.depths());
        if let Some(choice) = self.choices.last_mut()
            && let Alternative::Branch(position) = choice.alternative
        {
            choice.alternative = Alternative::Handler { position, exited, depths };
        }
        true
    }

    fn leave_catch(&mut self) -> Result<bool> {
        let top = self.choices.len() - 1;
        match self.choices[top].alternative {
            Alternative::Handler { exited, .. } if exited == self.argument(0) => Ok(self.cut(top)),
            // The goal has more answers, and backtracking into it unbinds this again.
            _ => self.give(0, NIL),
        }
    }

    /// Fails if the handler was reached by plain backtracking.
    fn caught(&mut self) -> Result<bool> {
        let Some(thrown) = self.thrown.take() else { return Ok(false) };
        self.spend(thrown.ball.bytes() / 16)?;
        let ball = self.store.recall(&thrown.ball);
        if self.store.unify_or_undo(self.arguments[0], ball) {
            return Ok(true);
        }
        let error = thrown.error.clone();
        self.thrown = Some(thrown);
        Err(Fault::caused_by(Cause::Declined, error))
    }
}
