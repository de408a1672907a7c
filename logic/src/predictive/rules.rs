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
    pub(super) role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    Filler,
    /// A goal that 8b or 8c has passed over. It is kept only so that a modifier can follow it.
    Whole,
}

/// What the rules need of a lexicon, besides its words.
#[derive(Debug)]
pub(super) struct Settings {
    pub(super) after_filler: Record,
    /// Each category `A` of which some word is an `A/A`, once it has its other arguments.
    pub(super) modified: Vec<Record>,
}

impl Settings {
    fn can_be_modified(&self, store: &mut Store, category: Cell) -> bool {
        self.modified.iter().any(|modified| {
            store.tentatively(|store| {
                let modified = store.recall(modified);
                store.unify(modified, category)
            })
        })
    }
}

pub(super) struct State {
    /// `None` once the sentence is complete.
    pub(super) goal: Option<Goal>,
    /// What has been put aside, oldest first: an unfinished phrase, and the goal it will meet.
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
                [[item.category, Cell::count(item.role as usize)], cells(goal)].as_flattened(),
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
        let aside = aside.as_chunks().0.iter().map(|&[result, role, category, gap]| {
            (
                Item {
                    category: result,
                    role: [Role::Plain, Role::Filler, Role::Whole][role.payload()],
                },
                Goal { category, gap: optional(gap) },
            )
        });
        let goal = optional(all[1]).map(|category| Goal { category, gap: optional(all[2]) });
        Self { goal, aside: aside.collect(), history: history.into(), rules: Vec::new() }
    }

    /// Applies the first rule that fits the item, and again for each phrase that this completes.
    pub(super) fn read(&mut self, store: &mut Store, item: Item, settings: &Settings) {
        let mut next = Some(item);
        while let Some(item) = next {
            next = self.apply(store, item, settings);
        }
    }

    /// Reads the item as far as one of the phrases that end with it, and predicts a modifier for
    /// that. `skipped` says which, among those that can have one. False if there are no more.
    pub(super) fn await_modifier(
        &mut self,
        store: &mut Store,
        item: Item,
        mut skipped: usize,
        settings: &Settings,
    ) -> bool {
        let mut next = Some(item);
        while let (Some(item), Some(goal)) = (next, self.goal) {
            if settings.can_be_modified(store, item.category) {
                if skipped == 0 {
                    let category = store.compound(atom::SLASH, &[item.category; 2]);
                    self.aside.push((item, goal));
                    self.goal = Some(Goal { category, gap: None });
                    self.rules.push("mod");
                    return true;
                }
                skipped -= 1;
            }
            next = self.apply(store, item, settings);
            if next.is_none() && self.fill_gap(store) {
                next = self.complete();
            }
        }
        false
    }

    /// Applies the first rule that fits, and gives the phrase that this completes, if any.
    fn apply(&mut self, store: &mut Store, item: Item, settings: &Settings) -> Option<Item> {
        let goal @ Goal { category: wanted, gap } = self.goal?;
        if item.role == Role::Whole {
            return self.complete();
        }
        let functor = store.arguments(item.category, atom::SLASH);
        let opens_clause = item.role == Role::Filler && functor.is_none() && gap.is_none() && {
            let clause = store.recall(&settings.after_filler);
            store.unify_or_undo(wanted, clause)
        };
        let (rule, category, gap) = if opens_clause {
            ("21", wanted, Some(item.category))
        } else if gap.is_none() && store.unify_or_undo(item.category, wanted) {
            self.rules.push("match");
            return self.complete();
        } else if let Some([result, argument]) = functor {
            if store.unify_or_undo(result, wanted) {
                self.keep_whole(store, wanted, settings);
                (if gap.is_some() { "24b" } else { "8b" }, argument, gap)
            } else {
                self.aside.push((Item { category: result, ..item }, goal));
                ("8a", argument, None)
            }
        } else {
            self.keep_whole(store, wanted, settings);
            let rest = store.compound(atom::SLASH, &[wanted, item.category]);
            (if gap.is_some() { "24a" } else { "8c" }, rest, gap)
        };
        self.rules.push(rule);
        self.goal = Some(Goal { category, gap });
        None
    }

    /// The goal gives way to what is left of it, and they will end together.
    fn keep_whole(&mut self, store: &mut Store, category: Cell, settings: &Settings) {
        let is_kept = |(item, _): &(Item, Goal)| {
            item.role == Role::Whole && store.compare(item.category, category).is_eq()
        };
        if !self.aside.last().is_some_and(is_kept) && settings.can_be_modified(store, category) {
            self.aside.push((Item { category, role: Role::Whole }, Goal { category, gap: None }));
        }
    }

    /// Ends the goal, and gives the phrase that was waiting for it, if one was.
    fn complete(&mut self) -> Option<Item> {
        let (item, goal) = self.aside.pop().unzip();
        self.goal = goal;
        item
    }

    /// Rule 25: whether the goal is its own gap.
    fn fill_gap(&mut self, store: &mut Store) -> bool {
        let is_gap =
            |goal: Goal| goal.gap.is_some_and(|gap| store.unify_or_undo(goal.category, gap));
        let is_filled = self.goal.is_some_and(is_gap);
        self.rules.extend(is_filled.then_some("25"));
        is_filled
    }

    /// Tries rule 25 at the end of the input, and says whether nothing is left predicted.
    pub(super) fn finish(&mut self, store: &mut Store, settings: &Settings) -> bool {
        while self.fill_gap(store) {
            if let Some(item) = self.complete() {
                self.read(store, item, settings);
            }
        }
        self.goal.is_none()
    }
}
