//! The functions of arithmetic. Each gives `None` for a name that is not its own, and an inner
//! `None` for an integer that does not fit.

use std::f64::consts;

use crate::term::Number::{self, Float, Integer};

/// Functions of other Prologs.
const MISSING: &str = "acosh asinh atanh copysign cosh cot cputime denominator divmod erf inf \
    infinite lgamma log log2 lsb max_integer max_tagged_integer min_integer nan numerator popcount \
    powm random random_float rational rationalize rdiv realtime sinh tanh trunc";

pub(super) fn is_missing(name: &str) -> bool {
    MISSING.split(' ').any(|missing| missing == name)
}

pub(super) fn constant(name: &str) -> Option<Number> {
    Some(match name {
        "pi" => Float(consts::PI),
        "e" => Float(consts::E),
        "epsilon" => Float(f64::EPSILON),
        _ => return None,
    })
}

pub(super) fn integers(name: &str, a: i64, b: i64) -> Option<Option<i64>> {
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
        "**" | "^" if b >= 0 => count.and_then(|b| a.checked_pow(b)),
        "<<" => count.and_then(|b| a.checked_mul(2_i64.checked_pow(b)?)),
        ">>" => count.map(|b| a >> b.min(63)),
        "/\\" => Some(a & b),
        "\\/" => Some(a | b),
        "xor" => Some(a ^ b),
        "gcd" => greatest_common_divisor(a.unsigned_abs(), b.unsigned_abs()).try_into().ok(),
        _ => return None,
    })
}

fn greatest_common_divisor(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

pub(super) fn binary(name: &str, left: Number, right: Number) -> Option<Number> {
    let (a, b) = (left.float(), right.float());
    Some(match name {
        "min" if left.compare(right).is_le() => left,
        "max" if left.compare(right).is_ge() => left,
        "min" | "max" => right,
        "+" => Float(a + b),
        "-" => Float(a - b),
        "*" => Float(a * b),
        "/" => Float(a / b),
        "**" | "^" => Float(a.powf(b)),
        "atan" | "atan2" => Float(a.atan2(b)),
        _ => return None,
    })
}

pub(super) fn unary(name: &str, number: Number) -> Option<Option<Number>> {
    let whole = |round: fn(f64) -> f64| match number {
        Integer(_) => Some(number),
        Float(value) => i64::try_from(round(value) as i128).ok().map(Integer),
    };
    Some(match (name, number) {
        ("+", _) => Some(number),
        ("-", Integer(a)) => a.checked_neg().map(Integer),
        ("abs", Integer(a)) => a.checked_abs().map(Integer),
        ("sign", Integer(a)) => Some(Integer(a.signum())),
        ("\\", Integer(a)) => Some(Integer(!a)),
        ("msb", Integer(a)) => a.checked_ilog2().map(|bit| Integer(bit.into())),
        ("truncate", _) => whole(f64::trunc),
        ("integer" | "round", _) => whole(f64::round),
        ("floor", _) => whole(f64::floor),
        ("ceiling", _) => whole(f64::ceil),
        _ => Some(Float(real(name, number.float())?)),
    })
}

fn real(name: &str, a: f64) -> Option<f64> {
    Some(match name {
        "float" => a,
        "-" => -a,
        "abs" => a.abs(),
        "sign" if a == 0.0 => a,
        "sign" => a.signum(),
        "float_integer_part" => a.trunc(),
        "float_fractional_part" => a.fract(),
        "sqrt" => a.sqrt(),
        "exp" => a.exp(),
        "log" => a.ln(),
        "log10" => a.log10(),
        "sin" => a.sin(),
        "cos" => a.cos(),
        "tan" => a.tan(),
        "asin" => a.asin(),
        "acos" => a.acos(),
        "atan" => a.atan(),
        _ => return None,
    })
}
