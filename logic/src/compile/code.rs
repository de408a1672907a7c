//! What clauses are compiled to.

use std::ops::Range;

use super::index::Clauses;
use crate::term::{Cell, Functor, Tag};

/// A position in a frame. The arguments of the call come first.
pub(crate) type Slot = u32;

#[derive(Debug, Clone, Copy)]
pub(crate) enum Operand {
    /// The first occurrence of a variable, which sets its slot.
    Fresh(Slot),
    Slot(Slot),
    /// A ground term. It stays where it was read, and is never copied.
    Term(Cell),
}

#[derive(Debug, Clone)]
#[repr(u8)]
pub(crate) enum Op {
    Unify(Slot, Operand),
    /// Takes apart the list in the slot, or builds it if the slot is unbound.
    MatchList(Slot, [Operand; 2]),
    MatchCompound(Slot, Cell, Box<[Operand]>),
    /// The operands are all the cells of the term, its functor or count included.
    Build(Slot, Tag, Box<[Operand]>),
    Set(Slot, Operand),
    Call {
        predicate: u32,
        is_last: bool,
        is_nonterminal: bool,
        operands: Box<[Operand]>,
    },
    /// The built-ins are the first predicates, in the order that the engine named them.
    Builtin {
        predicate: u32,
        operands: Box<[Operand]>,
    },
    Return,
    Cut,
    /// Saves the number of choices.
    Mark(Slot),
    /// Cuts back to a mark, keeping this many choices after it.
    CutTo(Slot, usize),
    /// Disables the one choice after a mark.
    SoftCut(Slot),
    /// Makes a choice that resumes at this position.
    Try(usize),
    Jump(usize),
    Fail,
    Answer,
    Exhausted,
}

/// The code of every program starts with these.
pub(crate) const PREAMBLE: [Op; 3] = [Op::Fail, Op::Answer, Op::Exhausted];
pub(crate) const FAIL: usize = 0;
pub(crate) const ANSWER: usize = 1;
pub(crate) const EXHAUSTED: usize = 2;

#[derive(Debug, Clone)]
pub(crate) enum Definition {
    Clauses(Clauses),
    /// The clauses that it starts with. A query may change them.
    Dynamic(Clauses),
    Builtin,
    /// `call/N`.
    Call,
    Unknown,
}

#[derive(Debug, Clone)]
pub(crate) struct Predicate {
    pub(crate) functor: Functor,
    pub(crate) definition: Definition,
    /// Whether the file defines it.
    pub(crate) is_own: bool,
    /// Whether the file defines or uses it as a nonterminal.
    pub(crate) is_nonterminal: bool,
    /// If it is tabled, the predicate that has its clauses.
    pub(crate) untabled: Option<usize>,
}

/// Where a clause of the file came from.
#[derive(Debug, Clone)]
pub(crate) struct Origin {
    pub(crate) code: Range<usize>,
    pub(crate) predicate: usize,
    pub(crate) span: Range<usize>,
    /// The head and the body as they were written.
    pub(crate) head: Cell,
    pub(crate) body: Cell,
    pub(crate) is_grammar_rule: bool,
}
