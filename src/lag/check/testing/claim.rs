//! The paper's claim: Definition 3 is enough for the machine to parse an indexed grammar.

use std::fmt;

use arbitrary::Unstructured;

use super::grammars::{self, Term};
use super::properties::lost;
use crate::lag::check::lexicon;
use crate::lag::check::witness;
use crate::lag::check::witness::Vocabulary;
use crate::{Grammar, Machine, State};

/// A grammar that refutes the claim. It prints as a grammar file that ends with the lost sentence.
#[derive(Debug)]
pub struct Counterexample {
    lexicon: Vec<Term>,
    pub(super) sentence: String,
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# This grammar is indexed and meets Definition 3.")?;
        write!(f, "{}", grammars::plain(&self.lexicon))?;
        writeln!(f, "# Definition 2 accepts this sentence, and the machine rejects it:")?;
        writeln!(f, "# {}", self.sentence)
    }
}

/// Tests the claim on the lexicon that these bytes choose, and shrinks one that refutes it.
/// There are no features and no licences, so nothing but the paper's construction is at fault.
pub fn paper_claim(bytes: &[u8]) -> Result<(), Counterexample> {
    let lexicon = grammars::grown(&mut Unstructured::new(bytes));
    let Some(mut found) = lexicon.ok().and_then(refutation) else { return Ok(()) };
    while let Some(smaller) = simpler(&found.lexicon).into_iter().find_map(refutation) {
        found = smaller;
    }
    Err(found)
}

fn refutation(lexicon: Vec<Term>) -> Option<Counterexample> {
    let grammar = Grammar::read(&grammars::plain(&lexicon)).ok()?;
    if !lexicon::clashes(&grammar).is_empty() {
        return None;
    }
    let run = |grammar: &Grammar, types: &[State]| (Vec::new(), Machine::new(grammar).run(types));
    let types = lost(&run, &grammar)?;
    let vocabulary = Vocabulary::new(&grammar);
    let found = witness::confirm(&grammar, &vocabulary.words(&types)?)?;
    Some(Counterexample { lexicon, sentence: found.sentence })
}

/// The lexicon less one word, or with a compound type replaced throughout by a smaller one.
fn simpler(lexicon: &[Term]) -> Vec<Vec<Term>> {
    let without = |at: usize| [&lexicon[..at], &lexicon[at + 1..]].concat();
    let mut all: Vec<_> = (0..lexicon.len()).map(without).collect();
    let primitives = Term::primitives();
    for from in lexicon.iter().flat_map(Term::subterms).filter(|term| !primitives.contains(term)) {
        for to in from.subterms().into_iter().skip(1).chain(&primitives) {
            all.push(grammars::distinct(
                lexicon.iter().map(|term| term.replace(from, to)).collect(),
            ));
        }
    }
    all
}
