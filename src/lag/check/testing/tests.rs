use arbitrary::Unstructured;
use lexact_types::{Shape, Type, TypeId};

use super::properties::{holds_back, lost};
use super::{Property, Tally, grammars, paper_claim};
use crate::lag::check::phrases::Phrases;
use crate::lag::check::witness::Vocabulary;
use crate::lag::check::{Check, MAX_STEPS, Verdict, lexicon, search};
use crate::lag::fuzz::claim::SEARCH;
use crate::lag::fuzz::lexicons::{grown, plain, scattered};
use crate::lag::ids::WordId;
use crate::lag::machine::Step;
use crate::{Grammar, Machine, Rule, State};

const CASES: u64 = 1000;

fn inputs(count: u64) -> impl Iterator<Item = [u8; 512]> {
    (0..count).map(|seed| {
        let mut bytes = [0; 512];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        bytes
    })
}

fn holds(property: Property) -> Tally {
    let mut tally = Tally::default();
    for bytes in inputs(CASES) {
        property.test(&bytes, &mut tally).unwrap_or_else(|why| panic!("{why}"));
    }
    println!("{property:?}: {tally}");
    let [derived, misses] = tally.sentences;
    assert!(derived.1 > derived.0 / 2 && misses.1 < misses.0 / 2 && misses.1 > 0, "{tally}");
    tally
}

#[test]
fn the_machine_builds_derivations() {
    holds(Property::Sound);
}

#[test]
fn the_machine_takes_the_one_rule_that_applies() {
    holds(Property::OneStep);
}

#[test]
fn certified_grammars_lose_no_sentence() {
    let tally = holds(Property::Complete);
    assert!(tally.certified > tally.grammars / 3 && tally.certified < tally.grammars, "{tally}");
}

#[test]
fn the_machine_and_the_reference_agree_on_gaps() {
    let tally = holds(Property::Gaps);
    assert!(tally.certified > tally.grammars / 3, "{tally}");
}

type Lookahead = fn(&Grammar, Option<State>, Type) -> bool;

/// The machine with another test of its lookahead.
fn run_with(is_held: Lookahead, grammar: &Grammar, types: &[State]) -> (Vec<Step>, bool) {
    let (mut stack, mut steps) = (Vec::<(State, WordId)>::new(), Vec::new());
    for (last, lookahead) in (0..).zip(types.iter().copied().map(Some).chain([None])) {
        while let [.., left, right] = stack[..]
            && let Some((rule, result)) = grammar.pair(left.0, right.0)
            && (rule == Rule::LeftModification
                || !is_held(grammar, lookahead, grammar.type_of(right.0)))
        {
            let (head, dependent) = rule.head_first(left.1, right.1);
            stack.splice(stack.len() - 2.., [(result, head)]);
            steps.push(Step { rule, result, head, dependent, last });
        }
        stack.extend(lookahead.map(|word| (word, WordId::at(last as usize))));
    }
    (steps, matches!(stack[..], [(whole, _)] if grammar.is_start(whole)))
}

/// Definition 4's three tests as they are printed, not composed.
fn separate_tests(grammar: &Grammar, lookahead: Option<State>, top: Type) -> bool {
    let types = grammar.types();
    let modifies = |id: TypeId| {
        matches!(types.shape(id), Shape::RightModifier(_)) && grammar.rules().g_m(id).contains(top)
    };
    let ahead = lookahead.map(|state| grammar.type_of(state).basic);
    ahead.is_some_and(|id| [id, types.rrf(id), types.lmf(id)].into_iter().any(modifies))
}

#[test]
fn a_broken_lookahead_fails_the_properties() {
    let fails = |property: Property, is_held: Lookahead, cases| {
        let run = |grammar: &Grammar, types: &[State]| run_with(is_held, grammar, types);
        inputs(cases)
            .any(|bytes| property.test_machine(&run, &bytes, &mut Tally::default()).is_err())
    };
    let broken: [Lookahead; 3] = [|_, _, _| false, |_, ahead, _| ahead.is_some(), separate_tests];
    for property in [Property::OneStep, Property::Complete] {
        assert!(!fails(property, holds_back, 100), "{property:?} fails with the right lookahead");
        for (at, is_held) in broken.into_iter().enumerate() {
            assert!(fails(property, is_held, CASES), "{property:?} misses lookahead {at}");
        }
    }
}

#[test]
fn the_papers_claim_has_small_counterexamples() {
    let found: Vec<_> =
        inputs(CASES).filter_map(|bytes| paper_claim(&bytes).err()).take(5).collect();
    assert_eq!(found.len(), 5);
    for counterexample in found {
        let grammar = Grammar::read(&counterexample.to_string()).unwrap();
        let words: Vec<_> = counterexample.sentence().split(' ').collect();
        assert!(grammar.entries().len() <= 6, "{counterexample}");
        assert!(grammar.parse(&words).is_err(), "{counterexample}");
        let check = grammar.check();
        assert!(check.clashes.is_empty() && check.verdict() == Verdict::LosesSentences, "{check}");
    }
}

/// The repairs' answer is held to that of trying every short sentence.
#[test]
fn the_verdict_on_one_structure_agrees_with_the_reference() {
    let mut answers = Vec::new();
    for bytes in inputs(CASES) {
        let source = grammars::rich(&mut Unstructured::new(&bytes)).unwrap();
        let grammar = Grammar::read(&source).unwrap();
        let check = Check::within(&grammar, MAX_STEPS, SEARCH);
        let vocabulary = Vocabulary::new(&grammar);
        for types in search::sentences(&Phrases::new(&grammar), 5, 200) {
            let words = vocabulary.words(&types).unwrap();
            let is_said_to_have_one = words.len() <= check.ambiguity.clear;
            let structures = grammar.reference(&words).unwrap().len();
            assert!(!is_said_to_have_one || structures < 2, "{source}{words:?}\n{check}");
        }
        answers.extend(check.has_sentence.then(|| check.has_one_structure()));
    }
    let counts = [Some(true), Some(false), None]
        .map(|wanted| answers.iter().filter(|&&answer| answer == wanted).count());
    println!("proved, refuted and not proven: {counts:?}");
    assert!(counts[0] > 100 && counts[1] > 100 && counts[2] * 5 < answers.len(), "{counts:?}");
}

/// Lexicons with no sentence are left out: they have nothing to lose.
#[test]
fn most_lexicons_that_lose_no_short_sentence_are_certified() {
    type Source = fn(&mut Unstructured<'_>) -> arbitrary::Result<String>;
    let sources: [(&str, u64, Source); 3] = [
        ("scattered", 4 * CASES, |u| Ok(plain(&scattered(u, 16)?))),
        ("grown", CASES, |u| Ok(plain(&grown(u)?))),
        ("with features and licences", CASES, grammars::rich),
    ];
    let run = |grammar: &Grammar, types: &[State]| (Vec::new(), Machine::new(grammar).run(types));
    for (name, cases, source) in sources {
        let mut verdicts = Vec::new();
        for bytes in inputs(cases) {
            let source = source(&mut Unstructured::new(&bytes)).unwrap();
            if let Ok(grammar) = Grammar::read(&source)
                && lexicon::clashes(&grammar).is_empty()
                && lost(&run, &grammar).is_none()
                && let check = Check::within(&grammar, MAX_STEPS, SEARCH)
                && check.has_sentence
            {
                verdicts.push(check.verdict());
            }
        }
        let count = |wanted| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
        let (certified, losing) = (count(Verdict::Certified), count(Verdict::LosesSentences));
        println!(
            "{name}: {certified} of {} certified, {losing} lose a longer sentence",
            verdicts.len()
        );
        assert!(verdicts.len() > 300 && certified * 100 >= verdicts.len() * 95, "{name}");
    }
}
