//! Definition 2 as a plain chart. It reads the declared rules and never the machine's tables.

use std::collections::{BTreeMap, BTreeSet};

use lexact_types::{Shape, Type};

use crate::lag::grammar::{Gap, Grammar, Lattice, Rule, State};
use crate::lag::ids::WordId;
use crate::lag::machine::ParseError;
use crate::lag::structure::{Application, Node, Structure};

/// The most combinations that a chart may try, and the most words that its phrases may hold.
pub(crate) const MAX_WORK: usize = 20_000_000;

/// One word of a derivation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Leaf {
    /// Which of the word's entries it has, from 1.
    pub(crate) number: u16,
    pub(crate) state: State,
    /// From 1, with 0 for the root.
    pub(crate) head: WordId,
}

/// A structure, with one of the orders in which Definition 2 builds it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Derivation {
    pub(crate) words: Vec<Leaf>,
    /// Each phrase's parts come before it, the left one first.
    pub(crate) steps: Vec<Application>,
    pub(crate) gaps: Vec<Gap>,
}

impl Derivation {
    pub(crate) fn structure(&self, grammar: &Grammar) -> Structure {
        let node =
            |leaf: &Leaf| Node { number: leaf.number, host: leaf.head, ..Node::new(leaf.state) };
        let mut nodes: Vec<_> = self.words.iter().map(node).collect();
        for step in &self.steps {
            nodes[step.dependent].rule = Some(step.rule);
        }
        Structure::new(grammar, nodes, self.gaps.clone(), true)
    }
}

/// Everything about a phrase but the order in which it was built.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Phrase {
    words: Vec<Leaf>,
    whole: Type,
    head: WordId,
    /// What the lattice knows at each end.
    boundaries: (u32, u32),
}

type Cell = BTreeMap<Phrase, Vec<Application>>;

impl Grammar {
    /// Each distinct structure that Definition 2 gives a sentence; none if it is not in the language.
    ///
    /// This is the slow and obvious parser, for checking the machine and the readings against.
    ///
    /// ```
    /// let grammar = lexact::Grammar::read(include_str!("../../../grammars/paper.lag"))?;
    /// let words = ["I_1", "saw_1", "girl_1", "with_1", "telescope_1"];
    /// assert_eq!(grammar.reference(&words)?.len(), 1);
    /// assert_eq!(grammar.without_kernel_features().reference(&words)?.len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reference(&self, words: &[impl AsRef<str>]) -> Result<Vec<Structure>, ParseError> {
        let found = derivations(self, &self.lattice(words, &[])?)?;
        Ok(found.iter().map(|derivation| derivation.structure(self)).collect())
    }
}

/// Every result of Definition 2's four rules for two neighbours.
fn combine(grammar: &Grammar, left: Type, right: Type) -> Vec<(Rule, Type)> {
    let (rules, types) = (grammar.rules(), grammar.types());
    let mut results = Vec::new();
    match types.shape(left.basic) {
        Shape::Right { result, argument } if rules.g_r(argument).contains(right) => {
            results.push((Rule::RightReduction, result));
        }
        Shape::LeftModifier(_) if rules.g_m(left.basic).contains(right) => {
            results.push((Rule::LeftModification, right.basic));
        }
        _ => {}
    }
    match types.shape(right.basic) {
        Shape::Left { argument, result } if rules.g_r(argument).contains(left) => {
            results.push((Rule::LeftReduction, result));
        }
        Shape::RightModifier(_) if rules.g_m(right.basic).contains(left) => {
            results.push((Rule::RightModification, left.basic));
        }
        _ => {}
    }
    let with_features =
        |(rule, basic)| (rule, Type { basic, features: rules.f(rule, left, right) });
    results.into_iter().map(with_features).collect()
}

/// Each distinct structure of a sentence once, in the order of its entries and heads.
pub(crate) fn derivations(
    grammar: &Grammar,
    lattice: &Lattice,
) -> Result<Vec<Derivation>, ParseError> {
    derivations_within(grammar, lattice, MAX_WORK)
}

pub(crate) fn derivations_within(
    grammar: &Grammar,
    lattice: &Lattice,
    limit: usize,
) -> Result<Vec<Derivation>, ParseError> {
    let length = lattice.word_count();
    let mut work = length.saturating_pow(3) / 6;
    if work > limit {
        return Err(ParseError::TooLarge);
    }
    // `chart[start][end]` holds the phrases over the words `start..end`.
    let mut chart = vec![vec![Cell::new(); length + 1]; length + 1];
    for end in 1..=length {
        for choice in &lattice.choices[lattice.column(end - 1)] {
            let phrase = Phrase {
                words: vec![Leaf {
                    number: choice.number as u16,
                    state: choice.state,
                    head: WordId::ROOT,
                }],
                whole: grammar.type_of(choice.state),
                head: WordId::new(end),
                boundaries: (choice.before, choice.after),
            };
            chart[end - 1][end].insert(phrase, Vec::new());
        }
        for start in (0..end - 1).rev() {
            let mut cell = Cell::new();
            for (lefts, from_middle) in chart[start].iter().zip(&chart).take(end).skip(start + 1) {
                for left in lefts {
                    for right in &from_middle[end] {
                        work += 1 + (end - start) * join(grammar, start, left, right, &mut cell);
                        if work > limit {
                            return Err(ParseError::TooLarge);
                        }
                    }
                }
            }
            chart[start][end] = cell;
        }
    }
    let mut seen = BTreeSet::new();
    let sentences = std::mem::take(&mut chart[0][length]).into_iter();
    Ok(sentences
        .filter(|(phrase, _)| grammar.rules().is_start(phrase.whole))
        .filter(|(phrase, _)| seen.insert(phrase.words.clone()))
        .filter_map(|(Phrase { words, .. }, steps)| {
            Some(Derivation {
                gaps: gaps(grammar, words.iter().map(|word| word.state))?,
                words,
                steps,
            })
        })
        .collect())
}

/// Pairs the ends of the gaps, or gives `None` if one is left without a partner.
///
/// Each opener has a rank: its id, negated if its gap crosses. A closer pairs with the earlier
/// opener of the highest rank that is still free, which must be of its own kind.
pub(crate) fn gaps(grammar: &Grammar, words: impl IntoIterator<Item = State>) -> Option<Vec<Gap>> {
    let (mut free, mut gaps) = (BTreeMap::new(), Vec::new());
    for (id, word) in (0..).map(WordId::at).zip(words) {
        let has = |feature| grammar.type_of(word).features.contains(feature);
        let rules = || (0_i64..).zip(grammar.gaps());
        for (kind, rule) in rules().filter(|(_, rule)| has(rule.closer)) {
            let (_, (opener, _)) = free.pop_last().filter(|&(_, (_, its))| its == kind)?;
            let (displaced, head) = if rule.head_is_left { (id, opener) } else { (opener, id) };
            gaps.push(Gap { displaced, head });
        }
        for (kind, rule) in rules().filter(|(_, rule)| has(rule.opener)) {
            let sign = if rule.crosses { -1 } else { 1 };
            free.insert((sign * id.get() as i64, sign * kind), (id, kind));
        }
    }
    free.is_empty().then_some(gaps)
}

/// Adds to `cell` what two neighbours make, and says how many phrases that is.
fn join(
    grammar: &Grammar,
    start: usize,
    (left, left_steps): (&Phrase, &Vec<Application>),
    (right, right_steps): (&Phrase, &Vec<Application>),
    cell: &mut Cell,
) -> usize {
    if left.boundaries.1 != right.boundaries.0 {
        return 0;
    }
    let results = combine(grammar, left.whole, right.whole);
    for &(rule, whole) in &results {
        let (head, dependent) = rule.head_first(left.head, right.head);
        let mut words = [&left.words[..], &right.words].concat();
        words[dependent.index() - start].head = head;
        let boundaries = (left.boundaries.0, right.boundaries.1);
        cell.entry(Phrase { words, whole, head, boundaries }).or_insert_with(|| {
            let result = grammar.state_of(whole).expect("the states are closed under the rules");
            let step = Application { rule, head, dependent, result };
            [&left_steps[..], right_steps, &[step]].concat()
        });
    }
    results.len()
}
