//! The loop that runs code.
//!
//! A frame is two header cells and the slots of a clause. A new frame goes above both the frame
//! that it returns to and the frames that a choice still needs, so a last call reuses its space.

use super::asserted::{Asserted, Cursor};
use super::fault::{Result, Thrown};
use super::output::Output;
use super::tabling::Tables;
use crate::compile::Compiled;
use crate::compile::code::{ANSWER, EXHAUSTED, FAIL, Op};
use crate::compile::index::{Clauses, Keys};
use crate::error;
use crate::limits::Limits;
use crate::term::{Cell, Functor, Mark, NIL, Record, Store, Tag};

/// A name, an arity, and what runs on the machine's arguments and says whether it succeeded.
pub(crate) type Builtin = (&'static str, usize, fn(&mut Machine<'_>) -> Result<bool>);

/// A frame starts with its caller and the position to return to, then its cut level and its end.
pub(super) const HEADER: usize = 2;
const STEPS_BETWEEN_CHECKS: u64 = 256;
const RECENT_CALLS: usize = 256;

#[derive(Debug, Clone, Copy)]
pub(super) enum Alternative<'a> {
    Branch(usize),
    Clause(&'a Clauses, usize, Keys),
    /// The built-in at this position, which goes on through asserted clauses.
    Asserted(usize, Cursor),
    /// The branch of `catch/3` that takes an exception, for as long as `exited` is unbound.
    Handler {
        position: usize,
        exited: Cell,
        depths: Depths,
    },
}

/// How many things are open that backtracking does not close.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Depths {
    pub(super) bags: u32,
    pub(super) captures: u32,
    pub(super) evaluations: u32,
}

#[derive(Debug)]
pub(super) struct Choice<'a> {
    pub(super) alternative: Alternative<'a>,
    mark: Mark,
    pending: Cell,
    frame: u32,
    /// The stack below this is still needed.
    top: u32,
}

#[derive(Debug)]
pub(crate) struct Machine<'a> {
    pub(super) program: &'a Compiled,
    pub(super) builtins: &'static [Builtin],
    pub(crate) store: Store,
    pub(crate) limits: Limits,
    pub(super) query: String,
    /// The arguments of the call that is being made.
    pub(super) arguments: Vec<Cell>,
    /// What DCG++ has pending: `[]`, or the gaps and the constituents as a pair.
    pub(super) pending: Cell,
    /// The results so far of each open `findall/3`.
    pub(super) bags: Vec<Vec<Record>>,
    pub(super) bag_bytes: usize,
    pub(super) tables: Tables,
    pub(super) asserted: Asserted,
    pub(crate) output: Output,
    /// The exception that is on its way to a handler.
    pub(super) thrown: Option<Thrown>,
    /// The built-in or the unknown predicate that an error came from.
    pub(super) culprit: Option<Functor>,
    /// The positions of some recent calls. A loop of last calls leaves no trace on the stack.
    pub(super) recent_calls: [u32; RECENT_CALLS],
    pub(super) stack: Vec<Cell>,
    pub(super) choices: Vec<Choice<'a>>,
    pub(super) frame: usize,
    /// The op that is running.
    pub(super) position: usize,
    steps: u64,
    next_check: u64,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(
        program: &'a Compiled,
        builtins: &'static [Builtin],
        mut store: Store,
        query: &str,
        limits: Limits,
    ) -> Self {
        let (alternative, mark) = (Alternative::Branch(EXHAUSTED), store.mark());
        Self {
            program,
            builtins,
            store,
            limits,
            query: query.into(),
            arguments: Vec::new(),
            pending: NIL,
            bags: Vec::new(),
            bag_bytes: 0,
            tables: Tables::default(),
            asserted: Asserted::default(),
            output: Output::default(),
            thrown: None,
            culprit: None,
            recent_calls: [0; RECENT_CALLS],
            stack: vec![Cell::pack(0, ANSWER), Cell::pack(1, HEADER)],
            choices: vec![Choice { alternative, mark, pending: NIL, frame: 0, top: HEADER as u32 }],
            frame: 0,
            position: ANSWER,
            steps: 0,
            next_check: 0,
        }
    }

    /// Runs each goal among the file's directives once.
    pub(crate) fn run_directives(&mut self) -> error::Result<()> {
        let program = self.program;
        for origin in program.directives.iter().map(|&index| &program.database.origins[index]) {
            if !self.start(origin.predicate, &[])? {
                let goal = self.store.quote(origin.body);
                self.output.warn(&format!("warning: the directive {goal} failed\n"));
            }
        }
        Ok(())
    }

    /// Finds the first answer to a goal that is older than the machine, if there is one.
    pub(crate) fn first(&mut self, goal: Cell) -> error::Result<bool> {
        self.start(self.program.hooks.call, &[goal])
    }

    /// Finds the next answer, if there is one.
    pub(crate) fn retry(&mut self) -> error::Result<bool> {
        (self.steps, self.next_check) = (0, 0);
        self.solve(Ok(FAIL))
    }

    fn start(&mut self, predicate: usize, arguments: &[Cell]) -> error::Result<bool> {
        // Back to the first choice, which undoes what any earlier goal bound.
        self.cut(1);
        self.backtrack();
        (self.steps, self.next_check, self.position) = (0, 0, ANSWER);
        self.arguments = arguments.into();
        let start = self.call_with_return(predicate, 0, ANSWER);
        self.solve(start)
    }

    fn solve(&mut self, mut start: Result<usize>) -> error::Result<bool> {
        loop {
            match start.and_then(|position| self.run(position)) {
                Ok(is_found) => return Ok(is_found),
                Err(fault) => start = Ok(self.unwind(fault).map(|()| FAIL)?),
            }
        }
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
        self.steps += std::mem::take(&mut self.store.work) / 4;
        self.next_check =
            self.limits.steps.min(self.steps + STEPS_BETWEEN_CHECKS).saturating_add(1);
        let stacks = size_of_val(&*self.stack) + size_of_val(&*self.choices);
        let kept =
            self.bag_bytes + self.tables.bytes() + self.asserted.bytes() + self.output.bytes();
        let bytes = (self.store.bytes() + stacks + kept).saturating_add(more_bytes);
        Ok(self.limits.check(self.steps, bytes)?)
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
                &Op::Builtin { predicate, ref operands } => {
                    self.position = position;
                    self.load_arguments(operands);
                    self.steps += 1;
                    self.run_builtin(predicate as usize)?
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

    /// Where a frame that returns to `caller` may start.
    #[inline(always)]
    pub(super) fn free_above(&self, caller: usize) -> usize {
        let needed = self.choices.last().map_or(0, |choice| choice.top as usize);
        needed.max(self.stack[caller + 1].unpack().1)
    }

    #[inline(always)]
    pub(super) fn push_choice(&mut self, alternative: Alternative<'a>, top: usize) {
        let (mark, frame) = (self.store.mark(), self.frame as u32);
        self.choices.push(Choice {
            alternative,
            mark,
            pending: self.pending,
            frame,
            top: top as u32,
        });
    }

    /// Lets a built-in go on elsewhere: it fails into a choice that it has just made.
    pub(super) fn jump(&mut self, frame: usize, position: usize) -> Result<bool> {
        self.frame = frame;
        self.push_choice(Alternative::Branch(position), self.free_above(frame));
        Ok(false)
    }

    #[inline(always)]
    pub(super) fn cut(&mut self, level: usize) -> bool {
        self.choices.truncate(level.max(1));
        self.store.boundary = self.choices.last().map_or(0, |choice| choice.mark.heap);
        true
    }

    #[inline(always)]
    fn backtrack(&mut self) -> usize {
        let level = self.choices.len().wrapping_sub(1);
        let Some(choice) = self.choices.last_mut() else { return EXHAUSTED };
        self.store.undo(choice.mark);
        (self.frame, self.pending) = (choice.frame as usize, choice.pending);
        match choice.alternative {
            Alternative::Branch(position) | Alternative::Handler { position, .. } => {
                self.cut(level);
                position
            }
            Alternative::Asserted(position, cursor) => {
                self.asserted.retried = Some(cursor);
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
}
