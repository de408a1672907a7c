//! `A!B`, the value of `B` in the partial term `A`. It becomes a variable, and a goal that binds
//! the variable just before the goal or the nonterminal that it stood in.

use crate::term::{Cell, NIL, Store, atom};

fn has_values(store: &Store, term: Cell) -> bool {
    store.subterms(term).any(|term| store.arguments::<2>(term, atom::VALUE).is_some())
}

/// A clause or a rule that has just been read, without its `A!B`.
pub(super) fn expand_clause(store: &mut Store, clause: Cell) -> Cell {
    if !has_values(store, clause) {
        return clause;
    }
    let rule = store.arguments(clause, atom::ARROW);
    let [head, body] =
        rule.or(store.arguments(clause, atom::NECK)).unwrap_or([clause, atom::TRUE.cell()]);
    let (head, lookups) = extract(store, head);
    let body = expand(store, body, rule.is_some());
    let body = after(store, &lookups, body, rule.is_some());
    store.compound(if rule.is_some() { atom::ARROW } else { atom::NECK }, &[head, body])
}

/// A query that has just been read, as it is shown and as it is run.
pub(crate) fn expand_query(store: &mut Store, query: Cell) -> [Cell; 2] {
    if !has_values(store, query) {
        return [query; 2];
    }
    // The values are shown in place of `A!B`, so they are all looked up first.
    let (shown, lookups) = extract(store, query);
    [shown, after(store, &lookups, shown, false)]
}

fn expand(store: &mut Store, body: Cell, is_rule: bool) -> Cell {
    use atom::{BAR, BRACES, COMMA, IF, NEGATION, OR, SOFT_IF};
    let holder = store.cons(body, NIL);
    let mut agenda = vec![(holder, 0, is_rule)];
    while let Some((parent, index, is_rule)) = agenda.pop() {
        let goal = store.parts(parent)[index];
        match store.functor(goal).map(|functor| (functor.name, functor.arity)) {
            Some((COMMA | OR | BAR | IF | SOFT_IF, count @ 2) | (NEGATION, count @ 1)) => {
                agenda.extend((0..count).map(|index| (goal, index, is_rule)));
            }
            Some((BRACES, 1)) if is_rule => agenda.push((goal, 0, false)),
            _ => {
                let (goal, lookups) = extract(store, goal);
                store.parts_mut(parent)[index] = after(store, &lookups, goal, is_rule);
            }
        }
    }
    store.parts(holder)[0]
}

/// The term with a variable for each `A!B`, and the goals that bind those.
fn extract(store: &mut Store, term: Cell) -> (Cell, Vec<Cell>) {
    let holder = store.cons(term, NIL);
    let (mut agenda, mut lookups) = (vec![holder], Vec::new());
    while let Some(parent) = agenda.pop() {
        for index in 0..store.parts(parent).len() {
            let mut part = store.parts(parent)[index];
            if let Some([partial, name]) = store.arguments(part, atom::VALUE) {
                let value = store.variable();
                store.parts_mut(parent)[index] = value;
                part = store.compound(atom::VALUE, &[partial, name, value]);
                lookups.push(part);
            }
            agenda.push(part);
        }
    }
    (store.parts(holder)[0], lookups)
}

fn after(store: &mut Store, lookups: &[Cell], body: Cell, is_rule: bool) -> Cell {
    if lookups.is_empty() {
        return body;
    }
    let goal = store.conjunction(lookups);
    let first = if is_rule { store.compound(atom::BRACES, &[goal]) } else { goal };
    store.conjunction(&[first, body])
}
