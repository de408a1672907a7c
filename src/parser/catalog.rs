//! A model's types, numbered, with what the search needs to know of each.

use std::ops::Index;
use std::sync::OnceLock;

use lexact_types::{Features, NotationError, Shape, Type};

use super::class::Class;
use super::convert::{LEFT_PHRASE, Order, RIGHT_PHRASE};
use crate::lag::grammar::{Grammar, Rule, State};
use crate::lag::ids::TypeNumber;

/// Tables here grow with the square of the number of states.
const MAX_STATES: usize = 1024;
const SET_WORDS: usize = MAX_STATES / 64;

/// What a word's phrase does once it has its `/` arguments.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// An argument, a subject or the root.
    Phrase,
    LeftModifier,
    RightModifier,
    /// A right modifier of a marker, as `of` is in `because of`. It never moves.
    PartOfMarker,
}

/// Which end of a gap a word is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    /// Heads a phrase that belongs to a later [`Hole`](Self::Hole).
    Filler,
    /// A relative pronoun: a filler that marks its clause, and leaves the clause where it is.
    Relative,
    /// A filler's head. A marker that is one is stranded, and the filler is its argument.
    Hole,
    /// The head of a later [`Late`](Self::Late) phrase.
    Anchor,
    /// Heads an extraposed phrase.
    Late,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct WordType {
    pub(crate) state: State,
    /// The state once every `/` argument is taken.
    pub(crate) completed: State,
    pub(crate) arguments: u8,
    pub(crate) role: Role,
    /// Its phrase is an argument for the sake of word order alone, so it may have any relation.
    pub(crate) is_any_dependent: bool,
    /// A marker has none: in Universal Dependencies its argument is the head.
    pub(crate) class: Option<Class>,
    pub(crate) end: Option<End>,
    /// The type whose score it has: itself, or for a personal pronoun's, the one without `prn`.
    pub(crate) scored_as: TypeNumber,
    /// The same type with `prn`, if the grammar has it.
    pub(crate) as_pronoun: Option<TypeNumber>,
}

impl WordType {
    /// Whether the word's whole phrase has its head by a gap.
    #[inline]
    pub(crate) fn is_displaced(&self) -> bool {
        matches!(self.end, Some(End::Filler | End::Late))
    }
}

/// Type number `N` is the grammar's `N`th entry, `*_N`.
pub(crate) struct Catalog {
    /// With its kernel features off. They change no move of the machine, and multiply its states.
    pub(crate) grammar: Grammar,
    pub(crate) order: Order,
    whole: OnceLock<Grammar>,
    types: Vec<WordType>,
    /// By state: whether it has the feature of the root.
    is_main: Vec<bool>,
    /// By state, then one for the empty stack: the phrases that can lead to something it takes.
    followers: Vec<StateSet>,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct StateSet([u64; SET_WORDS]);

impl StateSet {
    fn insert(&mut self, state: State) {
        self.0[state.index() / 64] |= 1 << (state.index() % 64);
    }

    fn contains(&self, state: State) -> bool {
        self.0[state.index() / 64] >> (state.index() % 64) & 1 == 1
    }

    fn add(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(own, other)| *own |= other);
    }
}

impl Catalog {
    /// `grammar` has its kernel features off. The error says why it cannot be used.
    pub(crate) fn new(grammar: Grammar) -> Result<Self, String> {
        if grammar.state_count().max(grammar.entries().len()) > MAX_STATES {
            return Err(format!("it has more than {MAX_STATES} states or entries"));
        }
        let describe = |(entry, number): (&crate::Entry, usize)| {
            if entry.name() != format!("*_{number}") {
                return Err(format!("entry {number} is not named *_{number}"));
            }
            let described = describe(&grammar, entry.state(), TypeNumber::new(number));
            described.ok_or_else(|| format!("nothing can fill the arguments of *_{number}"))
        };
        let types = grammar.entries().iter().zip(1..).map(describe);
        let mut types = types.collect::<Result<Vec<_>, _>>()?;
        pair_pronouns(&grammar, &mut types);
        let is_main: Vec<_> = grammar.states().map(|state| has(&grammar, state, "main")).collect();
        let followers = followers(&grammar, &is_main);
        Ok(Self {
            order: Order::of_grammar(&grammar),
            grammar,
            whole: OnceLock::new(),
            types,
            is_main,
            followers,
        })
    }

    /// The grammar with its kernel features. Parsing does not need it, so it is compiled on first use.
    pub(crate) fn whole_grammar(&self) -> &Grammar {
        // Training refuses a grammar that is too large with them, so only a forged model has one.
        let read = || Grammar::read(self.grammar.source()).unwrap_or_else(|_| self.grammar.clone());
        self.whole.get_or_init(read)
    }

    /// How many types the network scores: all but the pronouns' at the end.
    pub(crate) fn scored_count(&self) -> usize {
        self.types.iter().map(|each| each.scored_as.get()).max().unwrap_or(0)
    }

    /// A type's score among a word's `scores`.
    #[inline]
    pub(crate) fn score(&self, scores: &[f32], number: TypeNumber) -> f32 {
        scores[self[number].scored_as]
    }

    pub(crate) fn numbers(&self) -> impl ExactSizeIterator<Item = TypeNumber> + Clone + use<> {
        TypeNumber::up_to(self.types.len())
    }

    /// Nothing for a word with no type, or with one of another model's.
    #[inline]
    pub(crate) fn get(&self, number: TypeNumber) -> Option<&WordType> {
        self.types.get(number.index())
    }

    pub(crate) fn name(&self, number: TypeNumber) -> &str {
        self.grammar.notation(self[number].state)
    }

    /// Exactly this type.
    pub(crate) fn find(&self, notation: &str) -> Option<TypeNumber> {
        let wanted = lexact_types::Reader::new(notation).pattern(self.grammar.types()).ok()?;
        self.numbers().find(|&number| {
            let known = self.grammar.type_of(self[number].state);
            known.features == wanted.required() && wanted.matches(self.grammar.types(), known)
        })
    }

    /// The types that a pattern covers. The error's span is in `notation`.
    pub(crate) fn covered(&self, notation: &str) -> Result<Vec<TypeNumber>, NotationError> {
        Ok(self.grammar.resolve(notation)?.into_iter().map(TypeNumber::at).collect())
    }

    /// The type that is like this one, but is no end of a gap.
    pub(crate) fn without_gap(&self, number: TypeNumber) -> Option<TypeNumber> {
        let mut plain = self.grammar.type_of(self[number].state);
        plain.features -= self.grammar.rules().gap_features();
        let state = self.grammar.state_of(plain)?;
        self.numbers().find(|&other| self[other].state == state)
    }

    #[inline]
    pub(crate) fn is_main(&self, state: State) -> bool {
        self.is_main[state.index()]
    }

    /// Whether `phrase`, on top of `below` or of nothing, can still become part of one kernel.
    #[inline]
    pub(crate) fn may_follow(&self, below: Option<State>, phrase: State) -> bool {
        self.followers[below.map_or(self.is_main.len(), State::index)].contains(phrase)
    }
}

impl Index<TypeNumber> for Catalog {
    type Output = WordType;

    #[inline]
    fn index(&self, number: TypeNumber) -> &WordType {
        &self.types[number]
    }
}

fn has(grammar: &Grammar, state: State, feature: &str) -> bool {
    let feature = grammar.types().feature(feature).unwrap_or(Features::empty());
    grammar.type_of(state).features.intersects(feature)
}

fn pair_pronouns(grammar: &Grammar, types: &mut [WordType]) {
    let Some(prn) = grammar.types().feature("prn") else { return };
    for pronoun in TypeNumber::up_to(types.len()) {
        let own = grammar.type_of(types[pronoun].state);
        let plain = Type { features: own.features - prn, ..own };
        let is_plain = |&other: &TypeNumber| grammar.type_of(types[other].state) == plain;
        if own != plain
            && let Some(plain) = TypeNumber::up_to(types.len()).find(is_plain)
        {
            (types[pronoun].scored_as, types[plain].as_pronoun) = (plain, Some(pronoun));
        }
    }
}

fn describe(grammar: &Grammar, state: State, number: TypeNumber) -> Option<WordType> {
    let (types, Type { mut basic, features }) = (grammar.types(), grammar.type_of(state));
    let (mut arguments, mut takes_clause) = (0, false);
    while let Shape::Right { result, argument } = types.shape(basic) {
        (basic, arguments) = (result, arguments + 1);
        takes_clause = ["S", "VP"].iter().any(|name| types.named(name) == Some(argument.into()));
    }
    let is_named = |basic, name| types.named(name).is_some_and(|named| named.basic == basic);
    let result = match types.shape(basic) {
        Shape::Left { argument, result } if is_named(argument, LEFT_PHRASE) => result,
        _ => basic,
    };
    let role = match types.shape(result) {
        Shape::LeftModifier(_) => Role::LeftModifier,
        Shape::RightModifier(target) if is_named(target, "M") => Role::PartOfMarker,
        Shape::RightModifier(_) => Role::RightModifier,
        _ => Role::Phrase,
    };
    let class = Class::ALL.into_iter().find(|class| has(grammar, state, class.feature()));
    let end = grammar.gaps().iter().find_map(|gap| {
        match (features.contains(gap.opener), features.contains(gap.closer), gap.head_is_left) {
            (true, _, false) if takes_clause && class.is_none() => Some(End::Relative),
            (true, _, false) => Some(End::Filler),
            (true, _, true) => Some(End::Anchor),
            (_, true, false) => Some(End::Hole),
            (_, true, true) => Some(End::Late),
            _ => None,
        }
    });
    // A phrase does not keep the features of a gap.
    let features = features - grammar.rules().gap_features();
    let completed =
        if arguments == 0 { state } else { grammar.state_of(Type { basic, features })? };
    Some(WordType {
        state,
        completed,
        arguments,
        role,
        is_any_dependent: is_named(result, LEFT_PHRASE) || is_named(result, RIGHT_PHRASE),
        class,
        end,
        scored_as: number,
        as_pronoun: None,
    })
}

fn followers(grammar: &Grammar, is_main: &[bool]) -> Vec<StateSet> {
    let joins = grammar.combinations().iter().filter(|join| {
        let (_, dependent) =
            join.rule.head_first(join.left.index() as u32, join.right.index() as u32);
        !is_main[dependent as usize]
    });
    // For each state, the phrases that can open it as its left modifier or its subject.
    let mut openers = vec![StateSet::default(); is_main.len()];
    grammar.states().for_each(|state| openers[state.index()].insert(state));
    let mut leftward: Vec<_> = (joins.clone())
        .filter(|join| matches!(join.rule, Rule::LeftModification | Rule::LeftReduction))
        .map(|join| (join.left, join.result))
        .collect();
    leftward.dedup();
    loop {
        let known = openers.clone();
        leftward.iter().for_each(|(left, result)| openers[result.index()].add(known[left.index()]));
        if openers == known {
            break;
        }
    }
    let mut followers = vec![StateSet::default(); is_main.len() + 1];
    joins.for_each(|join| followers[join.left.index()].add(openers[join.right.index()]));
    for root in grammar.states().filter(|&state| is_main[state.index()] && grammar.is_start(state))
    {
        followers[is_main.len()].add(openers[root.index()]);
    }
    followers
}
