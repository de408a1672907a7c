//! `is/2` and the comparisons, on 64-bit integers and floats.

use std::cmp::Ordering;

use super::Machine;
use crate::error::{Error, Result};
use crate::term::Number::{self, Float, Integer};
use crate::term::{Cell, Functor, Tag, atom};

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
                    return Err(Error::new("the expression contains itself"));
                }
                Task::Evaluate(term) => {
                    let functor =
                        self.store.functor(term).filter(|f| f.arity > 0 && f.name != atom::CONS);
                    tasks
                        .push(Task::Apply(functor.ok_or_else(|| self.expected("a number", term))?));
                    tasks.extend(
                        self.store.parts(term).iter().rev().map(|&part| Task::Evaluate(part)),
                    );
                }
                Task::Apply(functor) => {
                    let first = values.len() - functor.arity;
                    values[first] = self.apply(functor, &values[first..])?;
                    values.truncate(first + 1);
                }
            }
        }
        Ok(values[0])
    }

    pub(super) fn numeric_order(&mut self) -> Result<Ordering> {
        Ok(self.evaluate(self.arguments[0])?.compare(self.evaluate(self.arguments[1])?))
    }

    pub(super) fn successor(&mut self) -> Result<bool> {
        let known = usize::from(self.argument(0).is_variable());
        match (known, self.store.as_integer(self.arguments[known])) {
            (0, Some(value @ 0..)) if value < i64::MAX => self.give_number(1, Integer(value + 1)),
            (1, Some(value @ 0..)) => Ok(value > 0 && self.give_number(0, Integer(value - 1))?),
            _ => Err(self.expected("a natural number", self.arguments[known])),
        }
    }

    fn apply(&self, functor: Functor, operands: &[Number]) -> Result<Number> {
        let name = self.store.name(functor.name);
        let result = match (name, operands) {
            ("/" | "//" | "mod" | "rem" | "div", [_, divisor]) if divisor.float() == 0.0 => {
                return Err(Error::new("division by zero"));
            }
            ("min", &[a, b]) => Some(Some(if a.compare(b).is_le() { a } else { b })),
            ("max", &[a, b]) => Some(Some(if a.compare(b).is_ge() { a } else { b })),
            (_, &[Integer(a), Integer(b)]) if let Some(result) = integers(name, a, b) => {
                Some(result.map(Integer))
            }
            (_, &[a, b]) => floats(name, a.float(), b.float()).map(finite),
            (_, &[a]) => unary(name, a),
            _ => None,
        };
        let unsupported = || {
            let function = self.store.indicator(functor, false);
            let kind = if integers(name, 1, 1).is_some() && functor.arity == 2 {
                "takes only integers"
            } else {
                "is not supported"
            };
            Error::new(format_args!("the function {function} {kind}"))
        };
        result
            .ok_or_else(unsupported)?
            .ok_or_else(|| Error::new("the result is undefined, or does not fit in 64 bits"))
    }
}

fn finite(value: f64) -> Option<Number> {
    value.is_finite().then_some(Float(value))
}

/// The outer `None` is for a function that does not apply, the inner for an overflow.
fn integers(name: &str, a: i64, b: i64) -> Option<Option<i64>> {
    let modulo = || a.checked_rem(b).map(|r| if r != 0 && (r < 0) != (b < 0) { r + b } else { r });
    let count = u32::try_from(b).ok();
    Some(match name {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" if a.checked_rem(b).is_none_or(|rest| rest == 0) => a.checked_div(b),
        "//" => a.checked_div(b),
        "rem" => a.checked_rem(b),
        "mod" => modulo(),
        "div" => modulo().and_then(|rest| a.checked_sub(rest)?.checked_div(b)),
        "**" | "^" if b >= 0 || name == "^" => count.and_then(|b| a.checked_pow(b)),
        "<<" => count.and_then(|b| a.checked_mul(2_i64.checked_pow(b)?)),
        ">>" => count.map(|b| a >> b.min(63)),
        "/\\" => Some(a & b),
        "\\/" => Some(a | b),
        "xor" => Some(a ^ b),
        _ => return None,
    })
}

fn floats(name: &str, a: f64, b: f64) -> Option<f64> {
    Some(match name {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "**" | "^" => a.powf(b),
        _ => return None,
    })
}

fn unary(name: &str, number: Number) -> Option<Option<Number>> {
    let whole = |round: fn(f64) -> f64| match number {
        Integer(_) => Some(number),
        Float(value) => i64::try_from(round(value) as i128).ok().map(Integer),
    };
    Some(match (name, number) {
        ("+", _) => Some(number),
        ("-", Integer(a)) => a.checked_neg().map(Integer),
        ("-", Float(a)) => finite(-a),
        ("abs", Integer(a)) => a.checked_abs().map(Integer),
        ("abs", Float(a)) => finite(a.abs()),
        ("float", _) => finite(number.float()),
        ("sqrt", _) => finite(number.float().sqrt()),
        ("exp", _) => finite(number.float().exp()),
        ("log", _) => finite(number.float().ln()),
        ("truncate", _) => whole(f64::trunc),
        ("integer" | "round", _) => whole(f64::round),
        ("floor", _) => whole(f64::floor),
        ("ceiling", _) => whole(f64::ceil),
        _ => return None,
    })
}
