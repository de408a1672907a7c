//! The number of readings of very many kernels together.
//!
//! A reading keeps its kernel's *skeleton*: the types, and every arc but those of right modifiers.
//! One chart counts the structures whose skeleton is made of arcs that some kernel has. That is too
//! many if the arcs of different kernels combine into a new skeleton, so another chart first counts
//! the skeletons, and they must be as many as the kernels.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use super::indexings::{Indexings, Way as Origin};
use crate::lag::grammar::chart;
use crate::lag::grammar::chart::{Ends, Ordered, Way};
use crate::lag::grammar::{Grammar, Lattice, Rule, State};

/// The most pairs of phrases that each chart may try.
const MAX_PAIRS: usize = 10_000_000;

/// A phrase's head, as a position in the lattice's choices, and how many arguments it has taken.
type Head = (u32, u8);

/// The parts of the kernels' skeletons.
#[derive(Default)]
struct Parts {
    words: BTreeSet<u32>,
    /// A dependent, its rule, and its head's choice unless it is a right modifier.
    arcs: BTreeSet<(Head, Rule, Option<u32>)>,
    roots: BTreeSet<Head>,
}

/// The arc that `rule` makes, and the head after it.
fn arc(left: Head, right: Head, rule: Rule) -> ((Head, Rule, Option<u32>), Head) {
    let ((head, taken), dependent) = rule.head_first(left, right);
    let is_argument = matches!(rule, Rule::LeftReduction | Rule::RightReduction);
    let fixed_head = (rule != Rule::RightModification).then_some(head);
    ((dependent, rule, fixed_head), (head, taken.saturating_add(is_argument.into())))
}

impl Parts {
    /// Also gives the exact number of kernels.
    fn new(grammar: &Grammar, indexings: &Indexings) -> Option<(Self, BigUint)> {
        let (mut parts, mut work) = (Self::default(), MAX_PAIRS);
        let mut known = vec![(BTreeSet::<Head>::new(), BigUint::ZERO); indexings.phrases.len()];
        for at in indexings.used() {
            let (mut heads, mut count) = (BTreeSet::new(), BigUint::ZERO);
            for &way in &indexings.phrases[at].ways {
                let [left, right] = match way {
                    Origin::Pair(left, right) => [left, right].map(|part| part as usize),
                    Origin::Word(choice) => {
                        parts.words.insert(choice);
                        heads.insert((choice, 0));
                        count += 1_u8;
                        continue;
                    }
                };
                let states = [left, right].map(|part| indexings.phrases[part].state);
                let (rule, _) = grammar.pair(states[0], states[1])?;
                let ((lefts, a), (rights, b)) = (&known[left], &known[right]);
                let size = (a.bits() + b.bits()) as usize / 256;
                work = work.checked_sub(lefts.len() * rights.len() + size)?;
                for (&left, &right) in lefts.iter().flat_map(|l| rights.iter().map(move |r| (l, r)))
                {
                    let (arc, head) = arc(left, right, rule);
                    parts.arcs.insert(arc);
                    heads.insert(head);
                }
                count += a * b;
            }
            known[at] = (heads, count);
        }
        let sentences = || indexings.sentences.iter().map(|&at| &known[at as usize]);
        parts.roots.extend(sentences().flat_map(|(heads, _)| heads));
        Some((parts, sentences().map(|(_, count)| count).sum()))
    }

    /// The choices that head a right modifier.
    fn right_modifiers(&self) -> impl Iterator<Item = usize> {
        let arcs = self.arcs.iter().filter(|&&(_, rule, _)| rule == Rule::RightModification);
        arcs.map(|&((choice, _), ..)| choice as usize)
    }

    /// Counts the structures over these arcs. `word` and `join` say what else a phrase must know,
    /// and `is_sentence` what a whole one must be.
    fn count<T: Ord>(
        &self,
        lattice: &Lattice,
        word: impl Fn(State) -> T,
        mut join: impl FnMut(&(Head, Ends, T), &T, Rule) -> Option<T>,
        is_sentence: impl Fn(&T) -> bool,
    ) -> Option<BigUint> {
        let words = (0..lattice.word_count()).map(|at| {
            let used = lattice.column(at).filter(|&choice| self.words.contains(&(choice as u32)));
            let phrase = |at: usize| {
                let choice = &lattice.choices[at];
                ((at as u32, 0), Ends::of(choice), word(choice.state))
            };
            used.map(phrase).collect()
        });
        let join = |left: &(Head, Ends, T), right: &(Head, Ends, T), rule| {
            let (ends, (arc, head)) = (left.1.join(right.1)?, arc(left.0, right.0, rule));
            self.arcs.contains(&arc).then_some(())?;
            Some((head, ends, join(left, &right.2, rule)?))
        };
        let mut counts: Vec<BigUint> = Vec::new();
        let add = |_: &_, ways: &[Way]| {
            let products = ways.iter().map(|w| &counts[w.left.index()] * &counts[w.right.index()]);
            counts.push(if ways.is_empty() { 1_u8.into() } else { products.sum() });
        };
        let mut whole = chart::fill(words, MAX_PAIRS, join, add)?;
        whole.retain(|((head, ends, rest), _)| {
            self.roots.contains(head) && ends.is_closed() && is_sentence(rest)
        });
        Some(whole.iter().map(|(_, id)| &counts[id.index()]).sum())
    }

    /// Each skeleton once: its right modifiers go to the word just before them, licensed or not.
    fn skeletons(&self, lattice: &Lattice) -> Option<BigUint> {
        #[derive(PartialEq, Eq, PartialOrd, Ord, Clone, Copy)]
        enum Taken {
            Nothing,
            Rights,
            Lefts,
        }
        let join = |&(_, _, left): &(_, _, Taken), _: &Taken, rule| match (rule, left) {
            (Rule::LeftModification | Rule::LeftReduction, _) => Some(Taken::Lefts),
            (Rule::RightModification, Taken::Rights) | (_, Taken::Lefts) => None,
            _ => Some(Taken::Rights),
        };
        self.count(lattice, |_| Taken::Nothing, join, |_| true)
    }
}

/// The sum of the kernels' numbers of readings. Gives `None` past the limit on work, or if one chart
/// cannot tell the kernels' readings from other structures.
pub(super) fn count(
    grammar: &Grammar,
    lattice: &Lattice,
    indexings: &Indexings,
) -> Option<BigUint> {
    let (parts, kernels) = Parts::new(grammar, indexings)?;
    if parts.right_modifiers().next().is_none() {
        return Some(kernels);
    }
    // A gap may pin a modifier to its host in the kernel, which no chart knows.
    if parts.right_modifiers().any(|at| grammar.tables().has_gap(lattice.choices[at].state)) {
        return None;
    }
    if parts.skeletons(lattice)? != kernels || !grammar.relaxes_evenly() {
        return None;
    }
    let tables = grammar.without_kernel_features().tables();
    // No move may change what a left dependent does to its head.
    let (mut lefts, mut are_alike) = (BTreeMap::new(), true);
    let join = |(head, _, left): &(Head, Ends, Ordered), right: &Ordered, rule: Rule| {
        if !rule.head_is_left() {
            let seen: &mut Vec<_> = lefts.entry((*head, rule)).or_default();
            if !seen.contains(&left.state) {
                seen.push(left.state);
                are_alike &= tables.act_alike(rule, seen[0], left.state);
            }
        }
        left.join(right, rule, tables)
    };
    let word = |state| Ordered::new(grammar.relax(state));
    let count = parts.count(lattice, word, join, |whole| tables.is_start(whole.state))?;
    are_alike.then_some(count)
}
