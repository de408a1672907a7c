//! `is/2` and the comparisons, on 64-bit integers and floats.

use std::cmp::Ordering;

use super::functions::{binary, constant, integers, is_missing, unary};
use crate::engine::fault::{Fault, Formal, Result};
use crate::engine::machine::{Builtin, Machine};
use crate::error::Error;
use crate::term::Number::{self, Float, Integer};
use crate::term::{Cell, Functor, NIL, Tag, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    ("is", 2, |m| m.evaluate(m.arguments[1]).and_then(|value| m.give_number(0, value))),
    ("=:=", 2, |m| Ok(m.numeric_order()?.is_eq())),
    ("=\\=", 2, |m| Ok(m.numeric_order()?.is_ne())),
    ("<", 2, |m| Ok(m.numeric_order()?.is_lt())),
    (">", 2, |m| Ok(m.numeric_order()?.is_gt())),
    ("=<", 2, |m| Ok(m.numeric_order()?.is_le())),
    (">=", 2, |m| Ok(m.numeric_order()?.is_ge())),
    ("succ", 2, |m| m.successor()),
];

enum Task {
    Evaluate(Cell),
    Apply(Functor),
}

impl Machine<'_> {
    pub(super) fn evaluate(&mut self, term: Cell) -> Result<Number> {
        let term = self.store.resolve(term);
        if let Some(number) = self.store.as_number(term) {
            return Ok(number);
        }
        // One operation on two numbers is most of what grammars compute, and needs no stack.
        if let (Tag::Compound, &[a, b], Some(functor)) =
            (term.tag(), self.store.parts(term), self.store.functor(term))
            && let (Some(a), Some(b)) = (self.store.as_number(a), self.store.as_number(b))
        {
            return self.apply(functor, &[a, b]);
        }
        let (mut tasks, mut values) = (vec![Task::Evaluate(term)], Vec::new());
        while let Some(task) = tasks.pop() {
            self.spend(1)?;
            match task {
                Task::Evaluate(term) if let Some(number) = self.store.as_number(term) => {
                    values.push(number)
                }
                Task::Evaluate(_) if tasks.len() > 2 * self.store.heap.len() => {
                    return Err(Error::new("the expression contains itself").into());
                }
                // One character, as a string or a list, stands for its code.
                Task::Evaluate(term) if self.store.as_string(term).is_some() => {
                    values.push(Integer(u32::from(self.character(term)?).into()));
                }
                Task::Evaluate(term)
                    if let Some([only, NIL]) = self.store.arguments(term, atom::CONS) =>
                {
                    values.push(Integer(u32::from(self.character(only)?).into()));
                }
                Task::Evaluate(term) => {
                    let functor = self.store.functor(term).filter(|f| f.name != atom::CONS);
                    tasks.push(Task::Apply(
                        functor.ok_or_else(|| self.expected("evaluable", term))?,
                    ));
                    tasks.extend(
                        self.store.parts(term).iter().rev().map(|&part| Task::Evaluate(part)),
                    );
                }
                Task::Apply(functor) => {
                    let first = values.len() - functor.arity;
                    let value = self.apply(functor, &values[first..])?;
                    values.truncate(first);
                    values.push(value);
                }
            }
        }
        Ok(values[0])
    }

    fn numeric_order(&mut self) -> Result<Ordering> {
        Ok(self.evaluate(self.arguments[0])?.compare(self.evaluate(self.arguments[1])?))
    }

    fn successor(&mut self) -> Result<bool> {
        let known = usize::from(self.is_unbound(0));
        let value = self.integer(known)?;
        if value < 0 {
            self.natural(known)?;
        }
        match known {
            0 => self.give_number(1, Integer(value.checked_add(1).ok_or_else(overflow)?)),
            _ => Ok(value > 0 && self.give_number(0, Integer(value - 1))?),
        }
    }

    fn apply(&mut self, functor: Functor, operands: &[Number]) -> Result<Number> {
        let name = self.store.name(functor.name);
        let result = match (name, operands) {
            ("/" | "//" | "mod" | "rem" | "div", [_, divisor]) if divisor.float() == 0.0 => {
                return Err(evaluation_error("zero_divisor", "division by zero"));
            }
            (_, &[Integer(a), Integer(b)]) if let Some(result) = integers(name, a, b) => {
                Some(result.map(Integer))
            }
            (_, &[a, b]) => binary(name, a, b).map(Some),
            (_, &[a]) => unary(name, a),
            (_, []) => constant(name).map(Some),
            _ => None,
        };
        match result {
            Some(Some(Float(value))) if value.is_nan() => {
                Err(evaluation_error("undefined", "the result is undefined"))
            }
            Some(Some(Float(value))) if value.is_infinite() => {
                Err(evaluation_error("float_overflow", "the result does not fit in 64 bits"))
            }
            Some(number) => number.ok_or_else(overflow),
            None => Err(self.inapplicable(functor, operands)),
        }
    }

    #[cold]
    fn inapplicable(&mut self, functor: Functor, operands: &[Number]) -> Fault {
        let (name, function) =
            (self.store.name(functor.name), self.store.indicator(functor, false));
        let takes_integers = match functor.arity {
            1 => unary(name, Integer(1)).is_some(),
            arity => arity == 2 && integers(name, 1, 1).is_some(),
        };
        match operands.iter().find(|operand| matches!(operand, Float(_))) {
            Some(&float) if takes_integers => {
                let formal = Formal::Type("integer", self.store.number(float));
                Fault::new(formal, format_args!("the function {function} takes only integers"))
            }
            _ if is_missing(name) => Fault::unsupported(format_args!("the function {function}")),
            _ if operands.is_empty() => {
                let found = self.store.quote(functor.name.cell());
                Fault::new(
                    Formal::Evaluable(functor),
                    format_args!("expected a number, but found {found}"),
                )
            }
            _ => Fault::new(
                Formal::Evaluable(functor),
                format_args!("the function {function} is not supported"),
            ),
        }
    }
}

fn evaluation_error(kind: &'static str, message: &str) -> Fault {
    Fault::new(Formal::Other("evaluation_error", kind), message)
}

/// Other Prologs would go on with a larger integer, so this cannot be caught.
#[cold]
fn overflow() -> Fault {
    Error::new("the result does not fit in 64 bits").into()
}
