//! The loop that runs code.
//!
//! A frame is two header cells and the slots of a clause. A new frame goes above both the frame
//! that it returns to and the frames that a choice still needs, so a last call reuses its space.

use super::Limits;
use crate::error::{Error, Result};
use crate::program::code::{ANSWER, Definition, EXHAUSTED, FAIL, Op, Operand, Slot};
use crate::program::index::{Clauses, Keys};
use crate::program::{Program, is_control};
use crate::term::{Cell, Functor, Mark, NIL, Record, Store, Tag};

/// A frame starts with its caller and the position to return to, then its cut level and its end.
const HEADER: usize = 2;
const STEPS_BETWEEN_CHECKS: u64 = 256;
const RECENT_CALLS: usize = 256;

#[derive(Debug, Clone, Copy)]
enum Alternative<'a> {
    Branch(usize),
    Clause(&'a Clauses, usize, Keys),
}

#[derive(Debug)]
struct Choice<'a> {
    alternative: Alternative<'a>,
    mark: Mark,
    pending: Cell,
    frame: u32,
    /// The stack below this is still needed.
    top: u32,
}

#[derive(Debug)]
pub(crate) struct Machine<'a> {
    pub(super) program: &'a Program,
    pub(crate) store: Store,
    pub(super) limits: Limits,
    pub(super) query: String,
    /// The arguments of the call that is being made.
    pub(super) arguments: Vec<Cell>,
    /// What DCG++ has pending: `[]`, or the gaps and the constituents as a pair.
    pub(super) pending: Cell,
    /// The results so far of each open `findall/3`.
    pub(super) bags: Vec<Vec<Record>>,
    pub(super) bag_bytes: usize,
    /// The built-in or the unknown predicate that an error came from.
    pub(super) culprit: Option<Functor>,
    /// The positions of some recent calls. A loop of last calls leaves no trace on the stack.
    pub(super) recent_calls: [u32; RECENT_CALLS],
    stack: Vec<Cell>,
    choices: Vec<Choice<'a>>,
    frame: usize,
    /// The op that is running.
    position: usize,
    steps: u64,
    next_check: u64,
    has_started: bool,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(
        program: &'a Program,
        mut store: Store,
        goal: Cell,
        query: &str,
        limits: Limits,
    ) -> Self {
        let (alternative, mark) = (Alternative::Branch(EXHAUSTED), store.mark());
        Self {
            program,
            store,
            limits,
            query: query.into(),
            arguments: vec![goal],
            pending: NIL,
            bags: Vec::new(),
            bag_bytes: 0,
            culprit: None,
            recent_calls: [0; RECENT_CALLS],
            stack: vec![Cell::pack(0, ANSWER), Cell::pack(1, HEADER)],
            choices: vec![Choice { alternative, mark, pending: NIL, frame: 0, top: HEADER as u32 }],
            frame: 0,
            position: ANSWER,
            steps: 0,
            next_check: 0,
            has_started: false,
        }
    }

    /// Finds the next answer, if there is one.
    pub(crate) fn solve(&mut self) -> Result<bool> {
        (self.steps, self.next_check) = (0, 0);
        let start = match std::mem::replace(&mut self.has_started, true) {
            false => self.call_with_return(self.program.hooks.call, 0, ANSWER),
            true => Ok(FAIL),
        };
        start.and_then(|position| self.run(position)).map_err(|error| self.blame(error))
    }

    /// The position in each frame, from the innermost out.
    pub(super) fn positions(&self) -> impl Iterator<Item = usize> {
        let caller = |&(frame, _): &(usize, usize)| (frame > 0).then(|| self.stack[frame].unpack());
        std::iter::successors(Some((self.frame, self.position)), caller)
            .map(|(_, position)| position)
    }

    #[inline(always)]
    pub(super) fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps as u64;
        if self.steps < self.next_check { Ok(()) } else { self.check_limits(0) }
    }

    #[cold]
    pub(super) fn check_limits(&mut self, more_bytes: usize) -> Result<()> {
        self.steps += std::mem::take(&mut self.store.unified_parts) / 4;
        self.next_check =
            self.limits.steps.min(self.steps + STEPS_BETWEEN_CHECKS).saturating_add(1);
        let stacks = size_of_val(&*self.stack) + size_of_val(&*self.choices);
        self.limits.check(self.steps, self.store.bytes() + stacks + self.bag_bytes + more_bytes)
    }

    fn run(&mut self, mut position: usize) -> Result<bool> {
        let code = &self.program.database.code[..];
        loop {
            let succeeded = match &code[position] {
                &Op::Unify(slot, operand) => self.unify(self.slot(slot), operand),
                Op::MatchList(slot, operands) => self.match_parts(*slot, None, operands),
                Op::MatchCompound(slot, functor, operands) => {
                    self.match_parts(*slot, Some(*functor), operands)
                }
                &Op::Build(slot, tag, ref operands) => {
                    let term = Cell::new(tag, self.store.heap.len());
                    if tag == Tag::Partial {
                        self.store.heap.push(term);
                    }
                    self.push_all(operands);
                    self.set(slot, term);
                    true
                }
                &Op::Set(slot, operand) => {
                    let value = self.value(operand);
                    self.set(slot, value);
                    true
                }
                Op::Fail => false,
                // Woken goals run once a unification is whole, before anything else does.
                _ if !self.store.woken.is_empty() => {
                    position = self.wake(position)?;
                    continue;
                }
                &Op::Call { predicate, is_last, is_nonterminal, ref operands } => {
                    self.position = position;
                    self.recent_calls[self.steps as usize % RECENT_CALLS] = position as u32;
                    self.load_arguments(operands);
                    let mut predicate = predicate as usize;
                    if is_nonterminal && self.pending != NIL {
                        predicate = self.divert_nonterminal(predicate);
                    }
                    let (caller, resume) = if is_last {
                        self.stack[self.frame].unpack()
                    } else {
                        (self.frame, position + 1)
                    };
                    position = self.call_with_return(predicate, caller, resume)?;
                    continue;
                }
                &Op::Builtin { predicate, run, ref operands } => {
                    self.position = position;
                    self.load_arguments(operands);
                    self.steps += 1;
                    run(self).map_err(|error| self.fault(predicate as usize, error))?
                }
                Op::Return => {
                    // One call can be returned from again and again, so returns count too.
                    self.steps += 1;
                    (self.frame, position) = self.stack[self.frame].unpack();
                    continue;
                }
                Op::Cut => self.cut(self.stack[self.frame + 1].unpack().0),
                &Op::Mark(slot) => {
                    self.set(slot, Cell::count(self.choices.len()));
                    true
                }
                &Op::CutTo(slot, kept) => self.cut(self.slot(slot).payload() + kept),
                &Op::SoftCut(slot) => {
                    let level = self.slot(slot).payload();
                    if let Some(choice) = self.choices.get_mut(level) {
                        choice.alternative = Alternative::Branch(FAIL);
                    }
                    true
                }
                &Op::Try(other) => {
                    self.push_choice(Alternative::Branch(other), self.free_above(self.frame));
                    true
                }
                &Op::Jump(target) => {
                    position = target;
                    continue;
                }
                Op::Answer => return Ok(true),
                Op::Exhausted => return Ok(false),
            };
            position = if succeeded { position + 1 } else { self.backtrack() };
        }
    }

    #[inline(always)]
    fn slot(&self, slot: Slot) -> Cell {
        self.stack[self.frame + HEADER + slot as usize]
    }

    #[inline(always)]
    fn set(&mut self, slot: Slot, value: Cell) {
        self.stack[self.frame + HEADER + slot as usize] = value;
    }

    #[inline(always)]
    fn value(&mut self, operand: Operand) -> Cell {
        match operand {
            Operand::Slot(slot) => self.slot(slot),
            Operand::Term(term) => term,
            Operand::Fresh(slot) => {
                let variable = self.store.variable();
                self.set(slot, variable);
                variable
            }
        }
    }

    #[inline(always)]
    fn load_arguments(&mut self, operands: &[Operand]) {
        self.arguments.clear();
        for &operand in operands {
            let value = self.value(operand);
            self.arguments.push(value);
        }
    }

    #[inline(always)]
    fn push_all(&mut self, operands: &[Operand]) {
        for &operand in operands {
            let value = self.value(operand);
            // A fresh variable is its own cell, and that has just been pushed.
            if !matches!(operand, Operand::Fresh(_)) {
                self.store.heap.push(value);
            }
        }
    }

    #[inline(always)]
    fn unify(&mut self, term: Cell, operand: Operand) -> bool {
        let other = match operand {
            Operand::Slot(slot) => self.slot(slot),
            Operand::Term(other) => other,
            Operand::Fresh(slot) => {
                self.set(slot, term);
                return true;
            }
        };
        self.store.unify(term, other)
    }

    /// Matches a slot with a compound, or with a list if there is no functor.
    #[inline(always)]
    fn match_parts(&mut self, slot: Slot, functor: Option<Cell>, operands: &[Operand]) -> bool {
        let term = self.store.resolve(self.slot(slot));
        let tag = if functor.is_some() { Tag::Compound } else { Tag::List };
        if term.tag() == tag {
            let mut at = term.payload();
            if let Some(functor) = functor {
                if self.store.heap[at] != functor {
                    return false;
                }
                at += 1;
            }
            for (i, &operand) in operands.iter().enumerate() {
                if !self.unify(self.store.heap[at + i], operand) {
                    return false;
                }
            }
        } else if term.is_variable() {
            let built = Cell::new(tag, self.store.heap.len());
            self.store.heap.extend(functor);
            self.push_all(operands);
            self.store.bind_and_wake(term, built);
        }
        term.tag() == tag || term.is_variable()
    }

    /// Where a frame that returns to `caller` may start.
    #[inline(always)]
    fn free_above(&self, caller: usize) -> usize {
        let needed = self.choices.last().map_or(0, |choice| choice.top as usize);
        needed.max(self.stack[caller + 1].unpack().1)
    }

    #[inline(always)]
    fn push_choice(&mut self, alternative: Alternative<'a>, top: usize) {
        let (mark, frame) = (self.store.mark(), self.frame as u32);
        self.choices.push(Choice {
            alternative,
            mark,
            pending: self.pending,
            frame,
            top: top as u32,
        });
    }

    #[inline(always)]
    pub(super) fn cut(&mut self, level: usize) -> bool {
        self.choices.truncate(level.max(1));
        self.store.boundary = self.choices.last().map_or(0, |choice| choice.mark.heap);
        true
    }

    /// Calls a predicate on the loaded arguments, and gives the position to go on from.
    #[inline(always)]
    fn call_with_return(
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
    fn open_frame(&mut self, clauses: &Clauses, index: usize, cut_level: usize) -> usize {
        let clause = &clauses.all[index];
        let end = self.frame + HEADER + clause.slots;
        if self.stack.len() < end {
            self.stack.resize(end + 1024, NIL);
        }
        self.stack[self.frame + 1] = Cell::pack(cut_level, end);
        clause.start
    }

    #[inline(always)]
    fn backtrack(&mut self) -> usize {
        let level = self.choices.len().wrapping_sub(1);
        let Some(choice) = self.choices.last_mut() else { return EXHAUSTED };
        self.store.undo(choice.mark);
        (self.frame, self.pending) = (choice.frame as usize, choice.pending);
        match choice.alternative {
            Alternative::Branch(position) => {
                self.cut(level);
                position
            }
            Alternative::Clause(clauses, index, keys) => {
                match clauses.next(index + 1, keys) {
                    Some(next) => choice.alternative = Alternative::Clause(clauses, next, keys),
                    None => _ = self.cut(level),
                }
                self.steps += 1;
                self.open_frame(clauses, index, level)
            }
        }
    }

    #[inline(never)]
    fn call_other(&mut self, mut predicate: usize, caller: usize, resume: usize) -> Result<usize> {
        loop {
            match &self.program.database.predicates[predicate].definition {
                Definition::Clauses(clauses) => return Ok(self.enter(clauses, caller, resume)),
                Definition::Call => predicate = self.unpack_goal()?,
                Definition::Builtin(run) => {
                    let succeeded = run(self).map_err(|error| self.fault(predicate, error))?;
                    self.frame = caller;
                    return Ok(if succeeded { resume } else { FAIL });
                }
                Definition::Unknown => {
                    let callee = &self.program.database.predicates[predicate];
                    return Err(self.unknown(callee.functor, callee.is_nonterminal));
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
            return Err(Error::new(match goal.is_variable() {
                true => "a goal is an unbound variable".into(),
                false => format!("{} is not a goal", self.store.quote(goal)),
            }));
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
        let is_nonterminal = functor.arity == arity + 2;
        self.program.database.find(functor).ok_or_else(|| self.unknown(functor, is_nonterminal))
    }

    /// Passes a nonterminal to the library, which tries the top gap and notes the constituent.
    #[cold]
    fn divert_nonterminal(&mut self, predicate: usize) -> usize {
        let Functor { name, arity } = self.program.database.predicates[predicate].functor;
        let category = self.store.compound(name, &self.arguments[..arity - 2]);
        self.arguments.splice(..arity - 2, [category]);
        self.program.hooks.nonterminal
    }

    /// Calls the woken goals, and then resumes at `position`.
    #[cold]
    fn wake(&mut self, position: usize) -> Result<usize> {
        let goals = std::mem::take(&mut self.store.woken);
        let goal = self.store.conjunction(&goals);
        self.arguments.clear();
        self.arguments.push(goal);
        self.position = position;
        self.call_with_return(self.program.hooks.call, self.frame, position)
    }
}
