//! The rest of a goal that waits for a table: its frames, with only the slots that it will read.

use std::sync::Arc;

use ahash::AHashSet;

use super::saved::Row;
use crate::compile::code::{Op, Operand, Slot};

#[derive(Debug)]
pub(crate) struct Continuation {
    /// From the innermost out.
    pub(crate) frames: Vec<Frame>,
    /// The variables of the call, as one term, and then the slots of each frame.
    pub(crate) terms: Row,
}

#[derive(Debug)]
pub(crate) struct Frame {
    pub(crate) position: usize,
    pub(crate) size: usize,
    pub(crate) needs: Arc<Needs>,
}

impl Continuation {
    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.frames) + size_of_val(&*self.terms)
    }
}

/// What the rest of a clause needs, from some position on.
#[derive(Debug, Default)]
pub(crate) struct Needs {
    /// The slots that it reads but does not set. The others may hold anything.
    pub(crate) slots: Vec<Slot>,
    /// False if it can only fail, so that the frames outside it are not needed.
    pub(crate) can_return: bool,
    /// Whether it is inside a condition or a negation.
    pub(crate) is_in_condition: bool,
}

impl Needs {
    /// One op sets each slot of a clause, before any reads it, so their order is no matter.
    pub(crate) fn at(code: &[Op], start: usize) -> Self {
        let (mut needs, mut agenda, mut seen) = (Self::default(), vec![start], AHashSet::new());
        let (mut set, mut marks) = (AHashSet::new(), Vec::new());
        while let Some(position) = agenda.pop() {
            if !seen.insert(position) {
                continue;
            }
            let op = &code[position];
            for operand in operands(op) {
                match *operand {
                    Operand::Slot(slot) => needs.slots.push(slot),
                    Operand::Fresh(slot) => _ = set.insert(slot),
                    Operand::Term(_) => {}
                }
            }
            match *op {
                Op::Unify(slot, _) | Op::MatchList(slot, _) | Op::MatchCompound(slot, ..) => {
                    needs.slots.push(slot)
                }
                Op::Build(slot, ..) | Op::Set(slot, _) | Op::Mark(slot) => _ = set.insert(slot),
                Op::CutTo(slot, _) | Op::SoftCut(slot) => marks.push(slot),
                _ => {}
            }
            match *op {
                Op::Return | Op::Call { is_last: true, .. } => needs.can_return = true,
                Op::Fail | Op::Answer | Op::Exhausted => {}
                Op::Jump(target) => agenda.push(target),
                Op::Try(other) => agenda.extend([other, position + 1]),
                _ => agenda.push(position + 1),
            }
        }
        needs.slots.retain(|slot| !set.contains(slot));
        needs.slots.sort_unstable();
        needs.slots.dedup();
        Self { is_in_condition: marks.iter().any(|mark| !set.contains(mark)), ..needs }
    }
}

fn operands(op: &Op) -> &[Operand] {
    match op {
        Op::Unify(_, operand) | Op::Set(_, operand) => std::slice::from_ref(operand),
        Op::MatchList(_, operands) => operands,
        Op::MatchCompound(.., operands)
        | Op::Build(.., operands)
        | Op::Call { operands, .. }
        | Op::Builtin { operands, .. } => operands,
        _ => &[],
    }
}
