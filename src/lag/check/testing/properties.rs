//! What must hold between the machine, the reference and the check.

use std::fmt;

use arbitrary::Unstructured;
use lexact_types::{Shape, Type};

use super::samples::{Sample, Sentence};
use crate::lag::check::phrases::Phrases;
use crate::lag::check::{Check, MAX_STEPS, Verdict, search};
use crate::lag::fuzz::claim::SEARCH;
use crate::lag::grammar::{Entry, Grammar, Lattice, Rule, State};
use crate::lag::ids::WordId;
use crate::lag::machine::{Machine, Step};
use crate::lag::reference;
use crate::lag::reference::Derivation;

/// The combinations that a machine makes on a sentence, and whether it accepts.
pub(super) type Runner<'a> = &'a dyn Fn(&Grammar, &[State]) -> (Vec<Step>, bool);

pub(super) type Outcome = Result<(), String>;

/// Something that holds of every grammar.
#[derive(Debug, Clone, Copy)]
pub enum Property {
    /// What the machine builds is a derivation of Definition 2.
    Sound,
    /// The machine takes the rule whose conditions hold, and two hold only where the check says so.
    OneStep,
    /// On a certified grammar the machine accepts exactly what the reference does, and the
    /// reference has one structure wherever the check says so.
    Complete,
    /// Both that and `Sound` hold of grammars with gaps, and readings are counted as they are listed.
    Gaps,
}

/// How much of what was generated put a property to the test.
#[derive(Debug, Default)]
pub struct Tally {
    pub(super) grammars: usize,
    pub(super) certified: usize,
    /// For derived sentences and then near misses: how many were tried, and how many parsed.
    pub(super) sentences: [(usize, usize); 2],
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} grammars", self.grammars)?;
        if self.certified > 0 {
            write!(f, ", {} certified", self.certified)?;
        }
        for (kind, (tried, parsed)) in
            ["derived sentences", "near misses"].iter().zip(self.sentences)
        {
            let share = 100.0 * parsed as f64 / tried.max(1) as f64;
            write!(f, "; the machine parsed {share:.1}% of {tried} {kind}")?;
        }
        Ok(())
    }
}

impl Property {
    /// Tests the grammar and the sentences that these bytes choose. The error shows them.
    pub fn test(self, bytes: &[u8], tally: &mut Tally) -> Result<(), String> {
        let real = |grammar: &Grammar, types: &[State]| {
            let mut machine = Machine::new(grammar);
            let accepted = machine.run(types);
            (machine.steps(), accepted)
        };
        self.test_machine(&real, bytes, tally)
    }

    pub(super) fn test_machine(self, run: Runner<'_>, bytes: &[u8], tally: &mut Tally) -> Outcome {
        let sample = Sample::new(&mut Unstructured::new(bytes), matches!(self, Self::Gaps))
            .map_err(|e| e.to_string())?;
        let Sample { source, grammar, sentences } = &sample;
        tally.grammars += 1;
        let mut check = None;
        if let Self::Complete | Self::Gaps = self {
            let found = check.insert(Check::within(grammar, MAX_STEPS, SEARCH));
            tally.certified += usize::from(found.verdict() == Verdict::Certified);
            agrees_with_search(run, found).map_err(|why| format!("{why}\n{source}"))?;
        }
        for sentence in sentences {
            let types = sentence.types(grammar);
            let (steps, accepted) = run(grammar, &types);
            let (tried, parsed) = &mut tally.sentences[usize::from(sentence.is_near_miss)];
            *tried += 1;
            *parsed += usize::from(accepted);
            let outcome = match (self, &check) {
                (Self::Gaps, Some(check)) => sound(grammar, sentence, &steps, accepted)
                    .and_then(|()| complete(check, sentence))
                    .and_then(|()| super::readings::are_counted(grammar, &sentence.words())),
                (_, Some(check)) => complete(check, sentence),
                (Self::Sound, _) => sound(grammar, sentence, &steps, accepted),
                _ => one_step(&sample, &types, &steps),
            };
            outcome.map_err(|why| format!("{why}\n{source}# {}", sentence.words().join(" ")))?;
        }
        Ok(())
    }
}

pub(super) fn ensure(holds: bool, why: impl FnOnce() -> String) -> Outcome {
    if holds { Ok(()) } else { Err(why()) }
}

/// The reference's structures, unless they are too many.
fn structures(grammar: &Grammar, sentence: &Sentence) -> Option<Vec<Derivation>> {
    let entries: Vec<_> = sentence.words().into_iter().map(|word| grammar.lookup(word)).collect();
    let indexings: usize = entries.iter().map(ExactSizeIterator::len).product();
    let lattice = Lattice::new(grammar, &entries, usize::MAX).filter(|_| indexings <= 64)?;
    reference::derivations(grammar, &lattice).ok()
}

/// What Definition 2 makes of two neighbours by one rule.
fn definition_2(grammar: &Grammar, rule: Rule, left: Type, right: Type) -> Option<Type> {
    let rules = grammar.rules();
    let (licensed, basic) =
        match (rule, grammar.types().shape(left.basic), grammar.types().shape(right.basic)) {
            (Rule::RightReduction, Shape::Right { result, argument }, _) => {
                (rules.g_r(argument).contains(right), result)
            }
            (Rule::LeftReduction, _, Shape::Left { argument, result }) => {
                (rules.g_r(argument).contains(left), result)
            }
            (Rule::RightModification, _, Shape::RightModifier(_)) => {
                (rules.g_m(right.basic).contains(left), left.basic)
            }
            (Rule::LeftModification, Shape::LeftModifier(_), _) => {
                (rules.g_m(left.basic).contains(right), right.basic)
            }
            _ => return None,
        };
    licensed.then(|| Type { basic, features: rules.f(rule, left, right) })
}

/// Whether the lookahead begins a right modifier of `top`.
pub(super) fn holds_back(grammar: &Grammar, lookahead: Option<State>, top: Type) -> bool {
    let Some(mut ahead) = lookahead.map(|state| grammar.type_of(state).basic) else { return false };
    let types = grammar.types();
    while ahead != types.lmf(types.rrf(ahead)) {
        ahead = types.lmf(types.rrf(ahead));
    }
    matches!(types.shape(ahead), Shape::RightModifier(_))
        && grammar.rules().g_m(ahead).contains(top)
}

fn sound(grammar: &Grammar, sentence: &Sentence, steps: &[Step], accepted: bool) -> Outcome {
    let types = sentence.types(grammar).into_iter().map(|state| grammar.type_of(state));
    let mut row: Vec<(_, Type)> = (0..).map(WordId::at).zip(types).collect();
    let mut heads = vec![WordId::ROOT; row.len()];
    for step in steps {
        let words = step.rule.head_first(step.head, step.dependent);
        let at = row.windows(2).position(|pair| (pair[0].0, pair[1].0) == words);
        let at = at.ok_or_else(|| format!("{step:?} joins phrases that are not neighbours"))?;
        let result = grammar.type_of(step.result);
        let allowed = definition_2(grammar, step.rule, row[at].1, row[at + 1].1);
        ensure(allowed == Some(result), || format!("Definition 2 does not allow {step:?}"))?;
        row.splice(at..at + 2, [(step.head, result)]);
        heads[step.dependent] = step.head;
    }
    let is_sentence = matches!(row[..], [(_, whole)] if grammar.rules().is_start(whole))
        && reference::gaps(grammar, sentence.types(grammar)).is_some();
    ensure(accepted == is_sentence, || format!("accepted is {accepted}, with {row:?} left"))?;

    let Some(structures) = structures(grammar, sentence) else { return Ok(()) };
    let numbers = sentence.entries.iter().map(Entry::number);
    let built: Vec<_> = numbers.zip(heads).collect();
    let is_built = |found: &Derivation| {
        found.words.iter().map(|word| (usize::from(word.number), word.head)).eq(built.clone())
    };
    ensure(!accepted || structures.iter().any(is_built), || {
        format!("the reference lacks {built:?}")
    })?;
    every_indexing_is_tried(grammar, sentence, &structures)
}

/// The parser that shares work among indexings gives the kernels of the machine run on each.
fn every_indexing_is_tried(grammar: &Grammar, sentence: &Sentence, all: &[Derivation]) -> Outcome {
    let mut machine = Machine::new(grammar);
    let is_kernel = |found: &Derivation| {
        let types: Vec<_> = found.words.iter().map(|word| word.state).collect();
        let heads: Vec<_> = found.words.iter().map(|word| word.head.get()).collect();
        let mut real = heads.clone();
        found.gaps.iter().for_each(|gap| gap.apply(&mut real));
        (machine.run(&types) && machine.structure().hosts() == heads).then_some((types, real))
    };
    let mut expected: Vec<_> = all.iter().filter_map(is_kernel).collect();
    let kernels = grammar.parse(&sentence.words()).into_iter().flatten();
    let mut kernels: Vec<_> = kernels.map(|kernel| (kernel.states(), kernel.heads())).collect();
    expected.sort();
    kernels.sort();
    ensure(kernels == expected, || format!("the kernels are {kernels:?}, not {expected:?}"))
}

fn one_step(Sample { source, grammar, .. }: &Sample, types: &[State], steps: &[Step]) -> Outcome {
    /// The order in which the documents say that rules are preferred.
    const PREFERRED: [Rule; 4] = [
        Rule::LeftModification,
        Rule::RightModification,
        Rule::RightReduction,
        Rule::LeftReduction,
    ];
    let has_licences = source.contains("\nmodify ") || source.contains("\nreduce ");
    let mut steps = steps.iter().peekable();
    let (mut stack, mut read): (Vec<State>, usize) = (Vec::new(), 0);
    loop {
        let lookahead = types.get(read).copied();
        let mut applicable = Vec::new();
        if let [.., left, right] = stack[..] {
            let [left_type, right_type] = [left, right].map(|state| grammar.type_of(state));
            let is_held = holds_back(grammar, lookahead, right_type);
            applicable.extend(PREFERRED.into_iter().filter(|&rule| {
                definition_2(grammar, rule, left_type, right_type).is_some()
                    && (rule == Rule::LeftModification || !is_held)
            }));
            let is_reported = || {
                let overlaps = crate::lag::check::lexicon::overlaps(grammar);
                overlaps.iter().any(|[one, _]| (one.left, one.right) == (left, right))
            };
            ensure(applicable.len() < 2 || has_licences && is_reported(), || {
                format!("{applicable:?} all apply after word {read}")
            })?;
        }
        let taken = steps.next_if(|step| step.last as usize == read);
        ensure(taken.map(|step| &step.rule) == applicable.first(), || {
            format!("after word {read} the machine took {taken:?} where {applicable:?} applies")
        })?;
        match (taken, lookahead) {
            (Some(step), _) => drop(stack.splice(stack.len() - 2.., [step.result])),
            (None, Some(word)) => {
                stack.push(word);
                read += 1;
            }
            (None, None) => return Ok(()),
        }
    }
}

/// A short sentence of the grammar that the machine rejects.
pub(super) fn lost(run: Runner<'_>, grammar: &Grammar) -> Option<Vec<State>> {
    let sentences = search::sentences(&Phrases::new(grammar), SEARCH.0, SEARCH.1);
    let closes_gaps = |types: &Vec<_>| reference::gaps(grammar, types.iter().copied()).is_some();
    sentences.into_iter().filter(closes_gaps).find(|types| !run(grammar, types).1)
}

fn agrees_with_search(run: Runner<'_>, check: &Check) -> Outcome {
    let grammar = &check.grammar;
    let Some(types) = lost(run, grammar) else { return Ok(()) };
    // Otherwise the words may parse with other types.
    let types_are_words = check.ambiguous.is_empty()
        && grammar.entries().iter().all(|entry| grammar.roles(entry.state()).next().is_none());
    let verdict = check.verdict();
    let is_right =
        verdict == Verdict::LosesSentences || verdict == Verdict::NotProven && !types_are_words;
    ensure(is_right, || {
        let types: Vec<_> = types.iter().map(|&state| grammar.notation(state)).collect();
        format!("the verdict is {verdict:?}, but the machine rejects {}", types.join(", "))
    })
}

fn complete(check: &Check, sentence: &Sentence) -> Outcome {
    let (grammar, words) = (&check.grammar, sentence.words());
    let Some(structures) = structures(grammar, sentence) else { return Ok(()) };
    for entry in check.unusable.iter().map(|&at| &grammar.entries()[at]) {
        let mut used = structures.iter().flat_map(|found| words.iter().zip(&found.words));
        let is_used =
            used.any(|(&word, leaf)| (word, leaf.number.into()) == (entry.name(), entry.number()));
        ensure(!is_used, || format!("{entry:?} is called unusable"))?;
    }
    let lattice = grammar.lattice(&words, &[]).map_err(|error| error.to_string())?;
    let derives = grammar.derives(&lattice);
    ensure(derives == Some(!structures.is_empty()), || format!("the chart says {derives:?}"))?;
    let has_one = check.has_one_structure() == Some(true) || words.len() <= check.ambiguity.clear;
    ensure(!has_one || structures.len() < 2, || format!("it has several structures:\n{check}"))?;
    ensure(check.has_sentence || structures.is_empty(), || "it is said to be no sentence".into())?;
    let parses = grammar.parse(&words).is_ok();
    ensure(check.verdict() != Verdict::Certified || parses != structures.is_empty(), || {
        format!("the machine says {parses}, and the reference has {}", structures.len())
    })
}
