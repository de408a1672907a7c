//! The slots of the running clause: reading them, and matching terms with them.

use super::machine::{HEADER, Machine};
use crate::compile::code::{Operand, Slot};
use crate::term::{Cell, Tag};

impl Machine<'_> {
    #[inline(always)]
    pub(super) fn slot(&self, slot: Slot) -> Cell {
        self.stack[self.frame + HEADER + slot as usize]
    }

    #[inline(always)]
    pub(super) fn set(&mut self, slot: Slot, value: Cell) {
        self.stack[self.frame + HEADER + slot as usize] = value;
    }

    #[inline(always)]
    pub(super) fn value(&mut self, operand: Operand) -> Cell {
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
    pub(super) fn load_arguments(&mut self, operands: &[Operand]) {
        self.arguments.clear();
        for &operand in operands {
            let value = self.value(operand);
            self.arguments.push(value);
        }
    }

    #[inline(always)]
    pub(super) fn push_all(&mut self, operands: &[Operand]) {
        for &operand in operands {
            let value = self.value(operand);
            // A fresh variable is its own cell, and that has just been pushed.
            if !matches!(operand, Operand::Fresh(_)) {
                self.store.heap.push(value);
            }
        }
    }

    #[inline(always)]
    pub(super) fn unify(&mut self, term: Cell, operand: Operand) -> bool {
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
    pub(super) fn match_parts(
        &mut self,
        slot: Slot,
        functor: Option<Cell>,
        operands: &[Operand],
    ) -> bool {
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
}
