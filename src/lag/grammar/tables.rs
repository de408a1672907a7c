//! The closed set of states, and the tables that the machine steps through.

use lexact_types::{Shape, Type, TypeId};

use super::rules::{Licensed, Rule, Rules};
use super::{Map, Pairing, StepTables};

/// The most states, counting both the words' types and all that the rules make of them.
pub(super) const MAX_STATES: usize = 4096;

/// The most pattern tests that compiling may take.
const MAX_WORK: usize = 80_000_000;

/// A type with its features, numbered by the [`Grammar`](super::Grammar) that can reach it.
///
/// A state means something only to its own grammar; another grammar may panic on it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(super) u16);

impl State {
    /// The state's number, from 0.
    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// One application of a rule.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Combination {
    pub(crate) left: State,
    pub(crate) right: State,
    pub(crate) rule: Rule,
    pub(crate) result: State,
}

/// What a lookahead holds back: the start of its row in the table of holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Hold(pub(super) u32);

impl Hold {
    #[inline]
    pub(crate) fn bits(self) -> u32 {
        self.0
    }
}

/// The limit that a grammar passed.
#[derive(Debug, thiserror::Error)]
pub(super) enum Overflow {
    #[error(
        "the rules make more than the limit of {MAX_STATES} states (types with features); pass \
         fewer features on, or `keep` them only where they matter"
    )]
    States,
    #[error(
        "the grammar passes the limit on the work of compiling it; use fewer types or fewer rules"
    )]
    Work,
}

#[derive(Debug)]
pub(crate) struct Tables {
    pub(super) types: Vec<Type>,
    pub(super) states: Map<Type, State>,
    /// Sorted by left state, right state and rule.
    pub(super) combinations: Vec<Combination>,
    /// By left and right state.
    pairs: Vec<Option<Pairing>>,
    /// Its size is fixed, so that the machine needs no check of an index.
    hold_of: Box<[Hold; MAX_STATES]>,
    /// A row for each `←β`, after one that holds nothing back.
    holds: Vec<bool>,
    starts: Vec<bool>,
    /// The bit of a hold that marks an end of a gap. The rows stand again from there on, so the
    /// machine learns of gaps from a value that it has loaded anyway.
    gap_bit: u32,
}

impl Tables {
    /// `lexical` are distinct, and become the first states in their order.
    pub(super) fn compile(rules: &Rules, lexical: &[Type]) -> Result<Self, Overflow> {
        let mut closure = Closure::new(rules);
        lexical.iter().try_for_each(|&seed| closure.state(seed).map(drop))?;
        closure.close()?;
        let Closure { types, states, mut combinations, slots, slot_of, .. } = closure;
        let count = types.len();

        combinations.sort_unstable_by_key(|c| (c.left, c.right, c.rule));
        let mut pairs = vec![None; count * count];
        for rivals in combinations.chunk_by(|a, b| (a.left, a.right) == (b.left, b.right)) {
            if let Some(c) = rivals.iter().min_by_key(|c| precedence(c.rule)) {
                pairs[c.left.index() * count + c.right.index()] = Pairing::new(c.rule, c.result);
            }
        }

        let mut holds = vec![false; count];
        let mut rows = Map::default();
        let mut hold = |state: &Type| {
            let announced = announced(rules, state.basic)?;
            Some(*rows.entry(announced).or_insert_with(|| {
                let row = holds.len();
                holds.resize(row + count, false);
                let slot = &slots[slot_of[&(Rule::RightModification, announced)]];
                slot.members.iter().for_each(|member| holds[row + member.index()] = true);
                Hold(row as u32)
            }))
        };
        let mut hold_of = Box::new([Hold::default(); MAX_STATES]);
        hold_of
            .iter_mut()
            .zip(&types)
            .for_each(|(of, state)| *of = hold(state).unwrap_or_default());
        let starts = types.iter().map(|&state| rules.is_start(state)).collect();
        let (length, gap_features) = (holds.len(), rules.gap_features());
        let gap_bit = length.next_power_of_two() as u32;
        if !gap_features.is_empty() {
            holds.resize(gap_bit as usize, false);
            holds.extend_from_within(..length);
        }
        let ends = hold_of.iter_mut().zip(&types);
        ends.filter(|(_, state)| state.features.intersects(gap_features))
            .for_each(|(hold, _)| hold.0 |= gap_bit);
        Ok(Self { types, states, combinations, pairs, hold_of, holds, starts, gap_bit })
    }

    #[inline]
    pub(crate) fn pair(&self, left: State, right: State) -> Option<(Rule, State)> {
        self.for_steps().pair(left, right).map(|pairing| (pairing.rule(), pairing.result()))
    }

    #[inline]
    pub(crate) fn for_steps(&self) -> StepTables<'_> {
        StepTables { states: self.types.len(), pairs: &self.pairs, holds: &self.holds }
    }

    /// `g_m` of the right modifier that `rrf` and `lmf` leave of the lookahead. It is empty if they
    /// leave anything else.
    #[inline]
    pub(crate) fn hold(&self, lookahead: Option<State>) -> Hold {
        Hold(lookahead.map_or(0, |word| self.holder()(word).0 & !self.gap_bit))
    }

    /// [`hold`](Self::hold) for a loop over words, which need not find the table again for each.
    /// What it gives also knows whether it [marks a gap](Self::marks_gap).
    #[inline]
    pub(crate) fn holder(&self) -> impl Fn(State) -> Hold {
        let hold_of = &*self.hold_of;
        move |state| hold_of[state.index() % MAX_STATES]
    }

    /// Whether a word of this type opens or closes a gap.
    #[inline]
    pub(crate) fn has_gap(&self, state: State) -> bool {
        self.marks_gap(self.holder()(state).bits())
    }

    /// Whether any word has a gap, given the union of the bits of their holds.
    #[inline]
    pub(crate) fn marks_gap(&self, holds: u32) -> bool {
        holds & self.gap_bit != 0
    }

    /// The result of one rule, even where the machine prefers another.
    #[inline]
    pub(crate) fn apply(&self, rule: Rule, left: State, right: State) -> Option<State> {
        let (preferred, result) = self.pair(left, right)?;
        if preferred == rule {
            return Some(result);
        }
        let found = self
            .combinations
            .binary_search_by_key(&(left, right, rule), |c| (c.left, c.right, c.rule));
        found.ok().map(|at| self.combinations[at].result)
    }

    /// Whether `rule` does the same with either state on the left, whatever is on the right.
    pub(crate) fn act_alike(&self, rule: Rule, one: State, other: State) -> bool {
        let effects =
            |left| self.with_left(left).filter(|c| c.rule == rule).map(|c| (c.right, c.result));
        one == other || effects(one).eq(effects(other))
    }

    /// The combinations that have this state on the left.
    pub(crate) fn with_left(&self, left: State) -> impl Iterator<Item = &Combination> {
        let from = self.combinations.partition_point(|c| c.left < left);
        self.combinations[from..].iter().take_while(move |c| c.left == left)
    }

    #[inline]
    pub(crate) fn is_start(&self, state: State) -> bool {
        self.starts[state.index()]
    }

    pub(super) fn all_states(&self) -> impl ExactSizeIterator<Item = State> + Clone + use<> {
        (0..self.types.len() as u16).map(State)
    }
}

/// The state of the lexical type at this position of the list that [`Tables::compile`] takes.
pub(super) fn lexical_state(position: usize) -> Option<State> {
    (position < MAX_STATES).then_some(State(position as u16))
}

/// Where several rules fit one pair, the machine takes the lowest.
fn precedence(rule: Rule) -> u8 {
    match rule {
        Rule::LeftModification => 0,
        Rule::RightModification => 1,
        Rule::RightReduction => 2,
        Rule::LeftReduction => 3,
    }
}

/// The right modifier that a phrase beginning with this type will become, if any.
fn announced(rules: &Rules, first: TypeId) -> Option<TypeId> {
    let last = rules.types.final_form(first);
    matches!(rules.types.shape(last), Shape::RightModifier(_)).then_some(last)
}

/// One value of `g_r` or `g_m`, with the states that ask for it and those that are in it.
struct Slot<'a> {
    rule: Rule,
    licensed: Licensed<'a>,
    owners: Vec<State>,
    members: Vec<State>,
    /// How many states have been tested, and how many owners have met all the members.
    tested: usize,
    paired: usize,
}

struct Closure<'a> {
    rules: &'a Rules,
    types: Vec<Type>,
    states: Map<Type, State>,
    slots: Vec<Slot<'a>>,
    slot_of: Map<(Rule, TypeId), usize>,
    combinations: Vec<Combination>,
    work: usize,
}

impl<'a> Closure<'a> {
    fn new(rules: &'a Rules) -> Self {
        let (types, slots, combinations) = Default::default();
        let (states, slot_of) = Default::default();
        Self { rules, types, states, slots, slot_of, combinations, work: 0 }
    }

    fn state(&mut self, new: Type) -> Result<State, Overflow> {
        if let Some(&known) = self.states.get(&new) {
            return Ok(known);
        }
        let state = lexical_state(self.types.len()).ok_or(Overflow::States)?;
        self.types.push(new);
        self.states.insert(new, state);
        if let Some(modifier) = announced(self.rules, new.basic) {
            self.slot(Rule::RightModification, modifier);
        }
        let slot = match self.rules.types.shape(new.basic) {
            Shape::Primitive => return Ok(state),
            Shape::Right { argument, .. } => self.slot(Rule::RightReduction, argument),
            Shape::Left { argument, .. } => self.slot(Rule::LeftReduction, argument),
            Shape::LeftModifier(_) => self.slot(Rule::LeftModification, new.basic),
            Shape::RightModifier(_) => self.slot(Rule::RightModification, new.basic),
        };
        self.slots[slot].owners.push(state);
        Ok(state)
    }

    fn slot(&mut self, rule: Rule, subject: TypeId) -> usize {
        *self.slot_of.entry((rule, subject)).or_insert_with(|| {
            let licensed = match rule {
                Rule::LeftReduction | Rule::RightReduction => self.rules.g_r(subject),
                Rule::LeftModification | Rule::RightModification => self.rules.g_m(subject),
            };
            let (owners, members) = Default::default();
            self.slots.push(Slot { rule, licensed, owners, members, tested: 0, paired: 0 });
            self.slots.len() - 1
        })
    }

    fn close(&mut self) -> Result<(), Overflow> {
        loop {
            let known = self.types.len();
            (0..self.slots.len()).try_for_each(|slot| self.extend(slot))?;
            if self.types.len() == known {
                return Ok(());
            }
        }
    }

    /// Makes the combinations of one slot that have a new owner or a new member.
    fn extend(&mut self, at: usize) -> Result<(), Overflow> {
        let slot = &self.slots[at];
        self.spend((self.types.len() - slot.tested) * slot.licensed.cost() + 1)?;
        let slot = &mut self.slots[at];
        let old_members = slot.members.len();
        let untested = (slot.tested..).zip(&self.types[slot.tested..]);
        let licensed = untested.filter(|&(_, &candidate)| slot.licensed.contains(candidate));
        slot.members.extend(licensed.map(|(index, _)| State(index as u16)));
        slot.tested = self.types.len();
        let (rule, owners, members) = (slot.rule, slot.owners.len(), slot.members.len());
        let old_owners = std::mem::replace(&mut slot.paired, owners);
        for owner in 0..owners {
            for member in if owner < old_owners { old_members } else { 0 }..members {
                self.combine(rule, self.slots[at].owners[owner], self.slots[at].members[member])?;
            }
        }
        Ok(())
    }

    fn combine(&mut self, rule: Rule, owner: State, member: State) -> Result<(), Overflow> {
        // A combination is also stored and sorted, which costs about as much as ten tests.
        self.spend(10 + self.rules.cost_of_f())?;
        let (left, right) = match rule {
            Rule::RightReduction | Rule::LeftModification => (owner, member),
            Rule::LeftReduction | Rule::RightModification => (member, owner),
        };
        let (head, _) = rule.head_first(left, right);
        let basic = self.rules.result(rule, self.types[head.index()].basic);
        let features = self.rules.f(rule, self.types[left.index()], self.types[right.index()]);
        let result = self.state(Type { basic, features })?;
        self.combinations.push(Combination { left, right, rule, result });
        Ok(())
    }

    fn spend(&mut self, work: usize) -> Result<(), Overflow> {
        self.work += work;
        if self.work > MAX_WORK { Err(Overflow::Work) } else { Ok(()) }
    }
}
