//! The state of one alternative, and the rules that move it on. The numbers are the paper's.

use crate::term::{Cell, NIL, Record, Store, atom};

/// A predicted category, and the gap that it must have.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub(super) category: Cell,
    pub(super) gap: Option<Cell>,
}

/// A word, or a phrase that is handled like one.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) category: Cell,
    pub(super) is_filler: bool,
}

pub(super) struct State {
    /// `None` once the sentence is complete.
    pub(super) goal: Option<Goal>,
    /// What rule 8a has put aside, oldest first: a functor's result, and the goal it will meet.
    pub(super) aside: Vec<(Item, Goal)>,
    /// The categories of the words so far.
    pub(super) history: Vec<Cell>,
    /// The rules that have applied since the state was recalled.
    pub(super) rules: Vec<&'static str>,
}

/// `[]` is not a category, so a record uses it for none.
fn optional(cell: Cell) -> Option<Cell> {
    (cell != NIL).then_some(cell)
}

impl State {
    pub(super) fn new(category: Cell) -> Self {
        let goal = Some(Goal { category, gap: None });
        Self { goal, aside: Vec::new(), history: Vec::new(), rules: Vec::new() }
    }

    pub(super) fn record(&self, store: &mut Store) -> Record {
        let cells = |goal: Goal| [goal.category, goal.gap.unwrap_or(NIL)];
        let mut all = vec![Cell::count(self.aside.len())];
        all.extend(self.goal.map_or([NIL; 2], cells));
        for &(item, goal) in &self.aside {
            all.extend(
                [[item.category, Cell::count(item.is_filler.into())], cells(goal)].as_flattened(),
            );
        }
        all.extend(&self.history);
        let term = store.compound(atom::COMMA, &all);
        store.record(term)
    }

    pub(super) fn recall(store: &mut Store, record: &Record) -> Self {
        let term = store.recall(record);
        let all = store.parts(term);
        let (aside, history) = all[3..].split_at(4 * all[0].payload());
        let aside = aside.as_chunks().0.iter().map(|&[result, is_filler, category, gap]| {
            (
                Item { category: result, is_filler: is_filler.payload() == 1 },
                Goal { category, gap: optional(gap) },
            )
        });
        let goal = optional(all[1]).map(|category| Goal { category, gap: optional(all[2]) });
        Self { goal, aside: aside.collect(), history: history.into(), rules: Vec::new() }
    }

    /// Applies the first rule that fits the item, and again for each phrase that this completes.
    pub(super) fn read(&mut self, store: &mut Store, mut item: Item, after_filler: &Record) {
        while let Some(goal @ Goal { category: wanted, gap }) = self.goal {
            let functor = store.arguments(item.category, atom::SLASH);
            let opens_clause = item.is_filler && functor.is_none() && gap.is_none() && {
                let clause = store.recall(after_filler);
                store.unify_or_undo(wanted, clause)
            };
            let (rule, category, gap) = if opens_clause {
                ("21", wanted, Some(item.category))
            } else if gap.is_none() && store.unify_or_undo(item.category, wanted) {
                self.rules.push("match");
                item = self.complete().unwrap_or(item);
                continue;
            } else if let Some([result, argument]) = functor {
                if store.unify_or_undo(result, wanted) {
                    (if gap.is_some() { "24b" } else { "8b" }, argument, gap)
                } else {
                    self.aside.push((Item { category: result, ..item }, goal));
                    ("8a", argument, None)
                }
            } else {
                let rest = store.compound(atom::SLASH, &[wanted, item.category]);
                (if gap.is_some() { "24a" } else { "8c" }, rest, gap)
            };
            self.rules.push(rule);
            self.goal = Some(Goal { category, gap });
            return;
        }
    }

    /// Ends the goal, and gives the phrase that was waiting for it, if one was.
    fn complete(&mut self) -> Option<Item> {
        let (item, goal) = self.aside.pop().unzip();
        self.goal = goal;
        item
    }

    /// Tries rule 25 at the end of the input, and says whether nothing is left predicted.
    pub(super) fn finish(&mut self, store: &mut Store, after_filler: &Record) -> bool {
        while let Some(Goal { category, gap }) = self.goal {
            if !gap.is_some_and(|gap| store.unify_or_undo(category, gap)) {
                return false;
            }
            self.rules.push("25");
            if let Some(item) = self.complete() {
                self.read(store, item, after_filler);
            }
        }
        true
    }
}
