//! Runs compiled code: depth first, left to right, with its stacks on the heap.

mod arguments;
mod asserted;
mod blame;
mod builtins;
mod calls;
mod exceptions;
mod fault;
mod machine;
mod matching;
mod output;
mod recursion;
mod tabling;

pub(crate) use builtins::BUILTINS;
pub(crate) use machine::Machine;
