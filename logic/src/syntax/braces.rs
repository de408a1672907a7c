//! Telling a partial term from other terms in braces.

use std::ops::Range;

use ahash::AHashSet;

use crate::error::{Error, Result};
use crate::term::{Cell, Store, Symbol, atom};

/// A compound, or a partial term if it is braces around `name/value` pairs.
pub(super) fn compound(
    store: &mut Store,
    name: Symbol,
    arguments: &[Cell],
    span: Range<usize>,
) -> Result<Cell> {
    let (atom::BRACES, &[inside]) = (name, arguments) else {
        return Ok(store.compound(name, arguments));
    };
    let members = store.chain(inside, atom::COMMA);
    let pair = |&member: &Cell| {
        store.arguments(member, atom::SLASH).filter(|&[n, _]| store.as_atom(n).is_some())
    };
    let features: Vec<[Cell; 2]> = members.iter().filter_map(pair).collect();
    let mistake = |message: &str| Error::in_file(span.clone(), message);
    let mut names = AHashSet::new();
    if features.is_empty() {
        Ok(store.compound(name, arguments))
    } else if features.len() < members.len() {
        Err(mistake("each member of a partial term must be name/value")
            .with_hint("a value with an operator in it needs parentheses, as in sem/(a+b)"))
    } else if let Some([twice, _]) = features.iter().find(|[name, _]| !names.insert(*name)) {
        Err(mistake(&format!("this partial term names {} twice", store.quote(*twice))))
    } else {
        Ok(store.partial(features))
    }
}
