//! The paper's claim: Definition 3 is enough for the machine to parse an indexed grammar.

use std::fmt;

use arbitrary::Unstructured;

use super::Dice;
use super::lexicons::{self, Term};
use crate::lag::check::phrases::Phrases;
use crate::lag::check::witness::{self, Vocabulary};
use crate::lag::check::{lexicon, search};
use crate::{Grammar, Machine};

/// The words and the phrases that bound the search for a lost sentence of a random grammar.
pub(crate) const SEARCH: (usize, usize) = (8, 1500);

/// Enough to choose any lexicon.
const LEXICON_BYTES: usize = 256;

/// An indexed, left-recursion-free grammar with a sentence that the machine rejects.
///
/// It prints as a grammar file that ends with that sentence. The lesser of two has fewer words, or
/// else smaller types.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Counterexample {
    /// The words, and the parts of their types.
    size: (usize, usize),
    lexicon: Vec<Term>,
    sentence: String,
}

impl Counterexample {
    /// The lost sentence, its words set apart by spaces.
    pub fn sentence(&self) -> &str {
        &self.sentence
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# This grammar is indexed and meets Definition 3.")?;
        write!(f, "{}", lexicons::plain(&self.lexicon))?;
        writeln!(f, "# Definition 2 accepts this sentence, and the machine rejects it:")?;
        writeln!(f, "# {}", self.sentence)
    }
}

/// Tests the paper's claim on an endless row of random grammars, each indexed and
/// left-recursion-free. One that loses a sentence is shrunk, and any other gives `None`.
///
/// ```
/// let smallest = lexact::fuzz(0).take(300).flatten().min().unwrap();
/// let grammar = lexact::Grammar::read(&smallest.to_string())?;
/// assert_eq!(grammar.check().verdict(), lexact::Verdict::LosesSentences);
/// # Ok::<(), lexact::GrammarError>(())
/// ```
pub fn fuzz(seed: u64) -> impl Iterator<Item = Option<Counterexample>> + Send {
    let mut dice = Dice::new(seed);
    std::iter::repeat_with(move || try_claim(&mut dice.throw(LEXICON_BYTES))).flatten()
}

/// Tests the claim on the lexicon that `u` chooses, or gives `None` if that breaks Definition 3.
/// There are no features and no licences, so nothing but the paper's construction is at fault.
pub(crate) fn try_claim(u: &mut Unstructured<'_>) -> Option<Option<Counterexample>> {
    let first = try_lexicon(lexicons::grown(u).ok()?)?;
    let smaller = |found: &Counterexample| {
        simpler(&found.lexicon).into_iter().find_map(|lexicon| try_lexicon(lexicon)?)
    };
    Some(std::iter::successors(first, smaller).last())
}

fn try_lexicon(lexicon: Vec<Term>) -> Option<Option<Counterexample>> {
    let grammar = Grammar::read(&lexicons::plain(&lexicon)).ok()?;
    let size = (lexicon.len(), lexicon.iter().flat_map(Term::subterms).count());
    let counterexample = |sentence| Counterexample { size, lexicon, sentence };
    lexicon::clashes(&grammar).is_empty().then(|| lost_sentence(&grammar).map(counterexample))
}

fn lost_sentence(grammar: &Grammar) -> Option<String> {
    let mut machine = Machine::new(grammar);
    let sentences = search::sentences(&Phrases::new(grammar), SEARCH.0, SEARCH.1);
    let types = sentences.iter().find(|types| machine.loses(types))?;
    Some(witness::confirm(grammar, &Vocabulary::new(grammar).words(types)?)?.sentence)
}

/// The lexicon less one word, or with a compound type replaced throughout by a smaller one.
fn simpler(lexicon: &[Term]) -> Vec<Vec<Term>> {
    let without = |at: usize| [&lexicon[..at], &lexicon[at + 1..]].concat();
    let mut all: Vec<_> = (0..lexicon.len()).map(without).collect();
    let primitives = Term::primitives();
    for from in lexicon.iter().flat_map(Term::subterms).filter(|term| !primitives.contains(term)) {
        for to in from.subterms().into_iter().skip(1).chain(&primitives) {
            all.push(lexicons::distinct(
                lexicon.iter().map(|term| term.replace(from, to)).collect(),
            ));
        }
    }
    all
}
