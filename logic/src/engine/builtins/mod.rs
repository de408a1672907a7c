//! The predicates that are written in Rust. Only the library can call those that start with `$`.

mod arithmetic;
mod characters;
mod clauses;
mod control;
mod format;
mod functions;
mod tables;
mod terms;
mod text;
mod writing;

use std::sync::LazyLock;

use super::exceptions;
use super::machine::Builtin;

pub(crate) static BUILTINS: LazyLock<Vec<Builtin>> = LazyLock::new(|| {
    let groups = [
        arithmetic::BUILTINS,
        characters::BUILTINS,
        clauses::BUILTINS,
        control::BUILTINS,
        exceptions::BUILTINS,
        tables::BUILTINS,
        terms::BUILTINS,
        text::BUILTINS,
        writing::BUILTINS,
    ];
    groups.concat()
});
