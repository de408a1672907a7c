//! Categories as a lexicon writes them.

use ahash::AHashMap;

use crate::error::{Error, Result};
use crate::term::{Cell, Record, Store, Tag, atom};

/// Checks a category, and turns each `{a, b}` in it into a set of values. It must be a fresh copy.
pub(super) fn prepare(store: &mut Store, category: Cell) -> Result<()> {
    let mut agenda = vec![category];
    while let Some(part) = agenda.pop() {
        if let Some(halves) = store.arguments::<2>(part, atom::SLASH) {
            agenda.extend(halves);
        } else if store.functor(part).is_none_or(|f| matches!(f.name, atom::CONS | atom::BRACES)) {
            return Err(Error::new(format_args!("{} is not a category", store.quote(part)))
                .with_hint("a category is a name such as s, a name with features such as np({case/nom}), or A/B"));
        }
    }
    let subterms: Vec<_> = store.subterms(category).collect();
    let mut sets = AHashMap::new();
    for &term in &subterms {
        let Some([inside]) = store.arguments(term, atom::BRACES) else { continue };
        let mut values = store.chain(inside, atom::COMMA);
        if let Some(&value) = values.iter().find(|value| !value.is_atomic()) {
            return Err(Error::new(format_args!(
                "a set holds atoms and numbers, not {}",
                store.quote(value)
            )));
        }
        values.sort_by(|&a, &b| store.compare(a, b));
        values.dedup();
        sets.insert(
            term,
            if let [only] = values[..] { only } else { store.counted(Tag::OneOf, &values) },
        );
    }
    for term in subterms {
        for part in store.parts_mut(term) {
            *part = sets.get(part).copied().unwrap_or(*part);
        }
    }
    Ok(())
}

/// `A/B/C`, `A/B` and `A`.
pub(super) fn results(store: &Store, category: Cell) -> impl Iterator<Item = Cell> {
    std::iter::successors(Some(category), |&c| {
        store.arguments(c, atom::SLASH).map(|[result, _]| result)
    })
}

/// The `A` of a category that can be an `A/A`.
pub(super) fn modified(store: &mut Store, category: &Record) -> Option<Record> {
    store.tentatively(|store| {
        let category = store.recall(category);
        let [result, argument] = store.arguments(category, atom::SLASH)?;
        store.unify(result, argument).then(|| store.record(result))
    })
}
