//! Calling a predicate: its clauses, a built-in, or a goal that is a term.

use super::fault::{Fault, Formal, Result};
use super::machine::{Alternative, HEADER, Machine};
use crate::compile::code::{Definition, FAIL};
use crate::compile::database::is_control;
use crate::compile::index::Clauses;
use crate::term::{Cell, Functor, NIL, Tag};

impl<'a> Machine<'a> {
    /// Calls a predicate on the loaded arguments, and gives the position to go on from.
    #[inline(always)]
    pub(super) fn call_with_return(
        &mut self,
        predicate: usize,
        caller: usize,
        resume: usize,
    ) -> Result<usize> {
        self.spend(1)?;
        match &self.program.database.predicates[predicate].definition {
            Definition::Clauses(clauses) => Ok(self.enter(clauses, caller, resume)),
            _ => self.call_other(predicate, caller, resume),
        }
    }

    #[inline(always)]
    fn enter(&mut self, clauses: &'a Clauses, caller: usize, resume: usize) -> usize {
        let keys = clauses.keys(&self.store, &self.arguments);
        let Some(first) = clauses.next(0, keys) else { return FAIL };
        self.frame = self.free_above(caller);
        let start = self.open_frame(clauses, first, self.choices.len());
        let top = self.frame + HEADER + self.arguments.len();
        let frame = &mut self.stack[self.frame..top];
        frame[0] = Cell::pack(caller, resume);
        for (slot, argument) in frame[HEADER..].iter_mut().zip(&self.arguments) {
            // Resolving once here saves each clause from doing so, and is not a call to memcpy.
            *slot = self.store.resolve(*argument);
        }
        if let Some(second) = clauses.next(first + 1, keys) {
            self.push_choice(Alternative::Clause(clauses, second, keys), top);
        }
        start
    }

    /// Makes the current frame fit a clause, and gives the clause's start.
    #[inline(always)]
    pub(super) fn open_frame(
        &mut self,
        clauses: &Clauses,
        index: usize,
        cut_level: usize,
    ) -> usize {
        let clause = &clauses.all[index];
        let end = self.frame + HEADER + clause.slots;
        self.reserve_stack(end);
        self.stack[self.frame + 1] = Cell::pack(cut_level, end);
        clause.start
    }

    #[inline(always)]
    pub(super) fn reserve_stack(&mut self, end: usize) {
        if self.stack.len() < end {
            self.stack.resize(end + 1024, NIL);
        }
    }

    #[inline(always)]
    pub(super) fn run_builtin(&mut self, predicate: usize) -> Result<bool> {
        let (_, _, run) = self.builtins[predicate];
        run(self).map_err(|fault| self.name_culprit(predicate, fault))
    }

    #[inline(never)]
    fn call_other(&mut self, mut predicate: usize, caller: usize, resume: usize) -> Result<usize> {
        loop {
            let callee = &self.program.database.predicates[predicate];
            match &callee.definition {
                Definition::Dynamic(_) if self.asserted.has(callee.functor) => {
                    predicate = self.divert_to_asserted(callee.functor, false)?;
                }
                Definition::Clauses(clauses) | Definition::Dynamic(clauses) => {
                    return Ok(self.enter(clauses, caller, resume));
                }
                Definition::Call => predicate = self.unpack_goal()?,
                Definition::Builtin => {
                    let succeeded = self.run_builtin(predicate)?;
                    self.frame = caller;
                    return Ok(if succeeded { resume } else { FAIL });
                }
                Definition::Unknown => {
                    predicate = self.divert_to_asserted(callee.functor, callee.is_nonterminal)?;
                }
            }
            self.spend(1)?;
        }
    }

    /// Turns the arguments of `call/N` into those of its goal, and gives the goal's predicate.
    fn unpack_goal(&mut self) -> Result<usize> {
        let goal = self.store.resolve(self.arguments[0]);
        let Some(Functor { name, arity }) =
            self.store.functor(goal).filter(|_| goal.tag() != Tag::List)
        else {
            return Err(self.not_a_goal(goal));
        };
        let has_more = self.arguments.len() > 1;
        self.arguments.splice(..1, self.store.parts(goal).iter().copied());
        let functor = Functor::new(name, self.arguments.len());
        if is_control(functor) {
            let goal = if has_more { self.store.compound(name, &self.arguments) } else { goal };
            self.arguments.clear();
            self.arguments.extend([goal, Cell::count(self.choices.len())]);
            return Ok(self.program.hooks.control);
        }
        match self.program.database.find(functor) {
            Some(predicate) => Ok(predicate),
            None => self.divert_to_asserted(functor, functor.arity == arity + 2),
        }
    }

    #[cold]
    pub(super) fn not_a_goal(&self, term: Cell) -> Fault {
        match term.is_variable() {
            true => Fault::new(Formal::Instantiation, "a goal is an unbound variable"),
            false => Fault::new(
                Formal::Type("callable", term),
                format_args!("{} is not a goal", self.store.quote(term)),
            ),
        }
    }

    /// Passes a call to the library, which runs the clauses that the query has asserted.
    #[cold]
    fn divert_to_asserted(&mut self, functor: Functor, is_nonterminal: bool) -> Result<usize> {
        if !self.asserted.has(functor) {
            return Err(self.unknown(functor, is_nonterminal));
        }
        let goal = self.store.compound(functor.name, &self.arguments);
        self.arguments.splice(.., [goal]);
        Ok(self.program.hooks.dynamic)
    }

    /// Passes a nonterminal to the library, which tries the top gap and notes the constituent.
    #[cold]
    pub(super) fn divert_nonterminal(&mut self, predicate: usize) -> usize {
        let Functor { name, arity } = self.program.database.predicates[predicate].functor;
        let category = self.store.compound(name, &self.arguments[..arity - 2]);
        self.arguments.splice(..arity - 2, [category]);
        self.program.hooks.nonterminal
    }

    /// Calls the woken goals, and then resumes at `position`.
    #[cold]
    pub(super) fn wake(&mut self, position: usize) -> Result<usize> {
        let goals = std::mem::take(&mut self.store.woken);
        let goal = self.store.conjunction(&goals);
        self.arguments.splice(.., [goal]);
        self.position = position;
        self.call_with_return(self.program.hooks.call, self.frame, position)
    }
}
