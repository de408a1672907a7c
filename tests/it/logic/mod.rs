//! The logic engine and the four formalisms on it.

mod asserted;
mod built_ins;
mod command;
mod directives;
mod engine;
mod gaps;
mod jpsg;
mod mistakes;
mod predictive;
mod sets;
mod swi_prolog;
mod swi_prolog_features;
mod syntax;
mod tabling;

use lexact_logic::{Error, Limits, Place, Program};

/// The text of an example grammar.
fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{}/grammars/{name}.pl", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// `source` with a part changed that it must have.
fn changed(source: &str, from: &str, to: &str) -> String {
    assert!(source.contains(from), "no `{from}`");
    source.replace(from, to)
}

fn steps(steps: u64) -> Limits {
    let mut limits = Limits::default();
    limits.steps = steps;
    limits
}

/// What `shown` is in each of the first answers to `goal`, and the error that ended them, if any.
fn run(
    source: &str,
    shown: &str,
    goal: &str,
    most: usize,
    limits: Limits,
) -> (Vec<String>, Option<Error>) {
    let program = Program::read(&format!("{source}\nshown({shown}) :- {goal}.")).unwrap();
    let (mut values, mut error) = (Vec::new(), None);
    for answer in program.query("shown(_)", limits).unwrap().take(most) {
        match answer {
            Ok(answer) => values.push(answer["shown(".len()..answer.len() - 1].to_string()),
            Err(stop) => error = Some(stop),
        }
    }
    (values, error)
}

/// What `shown` is in each answer to `goal`.
fn all(source: &str, shown: &str, goal: &str) -> Vec<String> {
    let (values, error) = run(source, shown, goal, usize::MAX, Limits::default());
    assert_eq!(error, None, "{goal}");
    values
}

/// The error that reading a file, or finding all the answers to a goal, must end in.
fn error(source: &str, goal: &str, limits: Limits) -> Error {
    let first =
        |program: Program| program.query(goal, limits)?.try_for_each(|answer| answer.map(drop));
    Program::read(source).and_then(first).unwrap_err()
}

/// A sentence as a list of atoms.
fn words(sentence: &str) -> String {
    format!("['{}']", sentence.replace(' ', "','"))
}

/// The text of the file that an error points at.
fn blamed<'a>(source: &'a str, error: &Error) -> &'a str {
    let Place::File(span) = error.place() else { panic!("{error:?} is not in the file") };
    &source[span.clone()]
}
