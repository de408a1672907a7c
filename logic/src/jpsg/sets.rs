//! Features whose values are sets, and unification that pays no heed to their order.

use ahash::AHashSet;

use crate::error::{Error, Result};
use crate::lexicon::Budget;
use crate::term::{Cell, Mark, NIL, Store, Symbol, Tag, atom};

/// The features whose values are sets, held as lists.
pub(super) const SETS: [Symbol; 3] = [atom::SUBCAT, atom::REFL, atom::SLASH_FEATURE];

/// The known members of a set, and the end of its list.
pub(super) fn members(store: &Store, set: Cell) -> (Vec<Cell>, Cell) {
    let mut members = store.chain(set, atom::CONS);
    let end = members.pop().unwrap_or(NIL);
    (members, end)
}

pub(super) fn set_of(store: &Store, category: Cell, name: Symbol) -> (Vec<Cell>, Cell) {
    members(store, store.feature(category, name).unwrap_or(NIL))
}

pub(super) fn without(members: &[Cell], index: usize) -> Vec<Cell> {
    [&members[..index], &members[index + 1..]].concat()
}

/// Checks a lexical category, and gives it an empty SUBCAT and REFL if it has none. A complement
/// gets an empty SUBCAT too, at any depth, but may still bring any REFL.
pub(super) fn complete(store: &mut Store, category: Cell) -> Result<()> {
    if category.tag() != Tag::Partial {
        return Err(Error::new(format_args!("{} is not a category", store.quote(category)))
            .with_hint("a category is a partial term, such as {pos/n, sem/ken}"));
    }
    let mut saturated = vec![category];
    let is_partial = |term: &Cell| term.tag() == Tag::Partial;
    let (mut agenda, mut seen) = (vec![category], AHashSet::new());
    while let Some(holder) = agenda.pop() {
        for name in SETS {
            let (members, end) = set_of(store, holder, name);
            let is_category = |member: &Cell| is_partial(member) || member.is_variable();
            if !members.iter().all(is_category) || end != NIL && !end.is_variable() {
                return Err(Error::new(format_args!(
                    "{} must be a list of categories",
                    store.name(name)
                )));
            }
            let categories = members.into_iter().filter(is_partial);
            saturated.extend(categories.clone().filter(|_| name == atom::SUBCAT));
            agenda.extend(categories.filter(|&member| seen.insert(member)));
        }
    }
    let defaults = saturated.into_iter().map(|holder| (holder, atom::SUBCAT));
    for (holder, name) in defaults.chain([(category, atom::REFL)]) {
        if store.feature(holder, name).is_none() {
            let empty = store.partial(vec![[name.cell(), NIL]]);
            store.unify(holder, empty);
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
enum Task {
    Categories(Cell, Cell),
    /// Two sets, and which member of the second the first's first is to be.
    Sets(Cell, Cell, usize),
}

/// The ways to unify two categories. Two sets can pair their members off in several.
pub(super) struct Unifications {
    /// The tasks of each way that is still to be tried, and the state that it starts from.
    choices: Vec<(Mark, Vec<Task>)>,
    start: Mark,
}

impl Unifications {
    pub(super) fn new(store: &mut Store, a: Cell, b: Cell) -> Self {
        let start = store.mark();
        Self { choices: vec![(start, vec![Task::Categories(a, b)])], start }
    }

    /// Unifies them in the next way. If there is none, it leaves them as they were at first.
    pub(super) fn advance(&mut self, store: &mut Store, budget: &mut Budget) -> Result<bool> {
        'choices: while let Some((mark, mut tasks)) = self.choices.pop() {
            store.undo(mark);
            while let Some(task) = tasks.pop() {
                let holds = match task {
                    Task::Categories(a, b) => merge(store, a, b, &mut tasks),
                    Task::Sets(a, b, index) => {
                        self.pair_off(store, [a, b], index, &mut tasks, budget)?
                    }
                };
                budget.work(0)?;
                if !holds {
                    continue 'choices;
                }
            }
            return Ok(true);
        }
        store.undo(self.start);
        Ok(false)
    }

    fn pair_off(
        &mut self,
        store: &mut Store,
        [a, b]: [Cell; 2],
        index: usize,
        tasks: &mut Vec<Task>,
        budget: &mut Budget,
    ) -> Result<bool> {
        let (a, b) = (store.resolve(a), store.resolve(b));
        let (Some([first, others]), Tag::List, true) =
            (store.arguments(a, atom::CONS), b.tag(), a != b)
        else {
            return Ok(store.unify(a, b));
        };
        let (candidates, end) = members(store, b);
        budget.work(size_of_val(&**tasks) + 2 * size_of_val(&*candidates))?;
        budget.afford(store.bytes() + self.choices.len() * size_of_val(&**tasks))?;
        let Some(&candidate) = candidates.get(index) else {
            // A set with an open end may have the member there.
            let more = store.variable();
            let (longer, rest) = (store.cons(first, more), store.list(&candidates, more));
            tasks.push(Task::Sets(others, rest, 0));
            return Ok(end.is_variable() && store.list_end(a).1 != end && store.unify(end, longer));
        };
        self.choices.push((store.mark(), [tasks, &[Task::Sets(a, b, index + 1)][..]].concat()));
        let rest = store.list(&without(&candidates, index), end);
        tasks.extend([Task::Sets(others, rest, 0), Task::Categories(first, candidate)]);
        Ok(true)
    }
}

/// Unifies two categories, but for their sets, which become tasks.
fn merge(store: &mut Store, a: Cell, b: Cell, tasks: &mut Vec<Task>) -> bool {
    let (a, b) = (store.resolve(a), store.resolve(b));
    if a == b || (a.tag(), b.tag()) != (Tag::Partial, Tag::Partial) {
        return store.unify(a, b);
    }
    let with_other =
        |&[name, own]: &[Cell; 2]| Some((name.symbol()?, own, store.feature(b, name.symbol()?)?));
    let shared: Vec<_> = store.features(a).iter().filter_map(with_other).collect();
    store.merge_names(a, b);
    shared.into_iter().all(|(name, own, other)| {
        tasks.extend(SETS.contains(&name).then_some(Task::Sets(own, other, 0)));
        SETS.contains(&name) || store.unify(own, other)
    })
}
