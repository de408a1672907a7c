//! A sentence that Definition 2 accepts and the machine rejects, and where the machine went wrong.

use crate::lag::grammar::chart;
use crate::lag::grammar::{Choice, Entry, Grammar, Lattice, Rule, State};
use crate::lag::ids::WordId;
use crate::lag::reference::{self, Derivation};
use crate::{Machine, ParseError};

/// The most types that the words of a witness may have between them.
const MAX_CHOICES: usize = 4096;

#[derive(Debug, Clone)]
pub(crate) struct Witness {
    pub(crate) sentence: String,
    /// Each word's type in the derivation.
    pub(super) types: Vec<State>,
    /// Each rule of the derivation, with the phrases after it.
    pub(super) derivation: Vec<(Rule, Vec<State>)>,
    /// The machine's steps on those types.
    pub(super) trace: Vec<String>,
    /// The line of the trace after which no derivation is left.
    pub(super) mistake: usize,
}

/// A word for each type, chosen to have as few other types as can be, and where in the source
/// it gets that type.
pub(crate) struct Vocabulary(Vec<Option<(String, usize)>>);

impl Vocabulary {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let mut best: Vec<Option<(usize, (String, usize))>> = vec![None; grammar.state_count()];
        for entry in grammar.entries() {
            let best = &mut best[entry.state().index()];
            if best.as_ref().is_none_or(|&(types, _)| types > 1) {
                let word = spelling(grammar, entry);
                let types = grammar.lookup(&word).len();
                if best.as_ref().is_none_or(|&(known, _)| types < known) {
                    *best = Some((types, (word, entry.span.start)));
                }
            }
        }
        let mut words: Vec<_> = best.into_iter().map(|best| best.map(|(_, word)| word)).collect();
        for own in grammar.states() {
            for role in grammar.roles(own) {
                if words[role.index()].is_none() {
                    words[role.index()] = words[own.index()].clone();
                }
            }
        }
        Self(words)
    }

    pub(crate) fn words(&self, types: &[State]) -> Option<Vec<&str>> {
        types.iter().map(|state| Some(&*self.0[state.index()].as_ref()?.0)).collect()
    }

    pub(super) fn place(&self, state: State) -> Option<usize> {
        self.0[state.index()].as_ref().map(|&(_, place)| place)
    }
}

/// A word that has this entry: its name, or one that only its wildcard covers.
pub(crate) fn spelling(grammar: &Grammar, entry: &Entry) -> String {
    let mut word = entry.name().to_owned();
    if entry.is_wildcard() {
        word.replace_range(..1, "w");
        while !grammar.lookup(&word).any(|found| std::ptr::eq(found, entry)) {
            word.insert(0, 'w');
        }
    }
    word
}

/// The reference's structures for some words, unless they take more than this work.
pub(super) fn derivations(
    grammar: &Grammar,
    words: &[&str],
    work: usize,
) -> Option<Vec<Derivation>> {
    let entries: Vec<_> = words.iter().map(|word| grammar.lookup(word)).collect();
    reference::derivations_within(grammar, &Lattice::new(grammar, &entries, MAX_CHOICES)?, work)
        .ok()
}

/// The witness that these words are, if they are one. The parsers that users run are the judges.
pub(crate) fn confirm(grammar: &Grammar, words: &[&str]) -> Option<Witness> {
    if !matches!(grammar.parse(words), Err(ParseError::Rejected(_))) {
        return None;
    }
    let found = derivations(grammar, words, reference::MAX_WORK)?.into_iter().next()?;
    let types: Vec<_> = found.words.iter().map(|leaf| leaf.state).collect();

    let mut row: Vec<_> = WordId::up_to(types.len()).zip(types.iter().copied()).collect();
    let mut derivation = Vec::new();
    for step in &found.steps {
        row.retain(|&(word, _)| word != step.dependent);
        row.iter_mut().find(|(word, _)| *word == step.head)?.1 = step.result;
        derivation.push((step.rule, row.iter().map(|&(_, state)| state).collect()));
    }

    let mut machine = Machine::new(grammar);
    if machine.run(&types) {
        return None;
    }
    let mistake = mistake(grammar, &machine, &types)?;
    let trace = machine.trace().collect();
    Some(Witness { sentence: words.join(" "), types, derivation, trace, mistake })
}

/// The first line of the machine's trace that leaves no derivation.
fn mistake(grammar: &Grammar, machine: &Machine, types: &[State]) -> Option<usize> {
    let mut steps = machine.steps().into_iter().peekable();
    let (mut stack, mut read) = (Vec::new(), 0);
    // The trace's first line only fetches a lookahead.
    for line in 1.. {
        if let Some(step) = steps.next_if(|step| step.last as usize == read) {
            stack.truncate(stack.len() - 2);
            stack.push(step.result);
        } else {
            stack.push(*types.get(read)?);
            read += 1;
        }
        let choice = |&state| [Choice { before: 0, after: 0, state, number: 1 }];
        let row: Vec<_> = stack.iter().chain(&types[read..]).map(choice).collect();
        // The machine never goes back to combine what lies below the top of its stack.
        if !chart::derives(grammar, row.iter().map(|column| &column[..]), stack.len() - 1)? {
            return Some(line);
        }
    }
    None
}
