//! What the machine alone costs.
//!
//!     cargo bench --bench machine                           the paper's grammar
//!     cargo bench --bench machine -- GRAMMAR.lag SENTENCES  indexed sentences, one a line
//!
//! It counts instructions a word under callgrind, which must be installed, and compares the time a
//! word of a sentence of 1,000,000 words with one of 1,000. It fails if either misses its target.

use std::error::Error;
use std::hint::black_box;
use std::process::{Command, ExitCode};
use std::time::Instant;

use lexact::{Grammar, Machine, State};

const MAX_INSTRUCTIONS: f64 = 70.0;
const MAX_RATIO: f64 = 2.0;
const PAPER: &str = include_str!("../grammars/paper.lag");

/// Marks the process that runs under callgrind.
const COUNTED: &str = "--counted";

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::from(2)
    })
}

fn run() -> Result<ExitCode> {
    let (flags, files): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|a| a.starts_with("--"));
    let read = |path: &String| std::fs::read_to_string(path).map_err(|e| format!("{path}: {e}"));
    let (source, text) = match &files[..] {
        [] => (PAPER.into(), (0..1000).map(|n| telescopes(n % 8) + "\n").collect()),
        [grammar, sentences] => (read(grammar)?, read(sentences)?),
        _ => return Err("give a grammar and a file of indexed sentences, or neither".into()),
    };
    let grammar = Grammar::read(&source)?;
    let sentences = text.lines().map(|line| index(&grammar, line)).collect::<Result<Vec<_>>>()?;
    let mut machine = Machine::new(&grammar);
    let accepted = sentences.iter().filter(|words| machine.run(words)).count();
    if flags.iter().any(|flag| flag == COUNTED) {
        counted_pass(&mut machine, &sentences);
        return Ok(ExitCode::SUCCESS);
    }

    let words: usize = sentences.iter().map(Vec::len).sum();
    println!("{} sentences, {accepted} accepted, {words} words", sentences.len());
    let compiling = fastest(20, || drop(black_box(Grammar::read(&source))));
    println!("reading and compiling the grammar: {:.2} ms", compiling * 1e3);
    let instructions = count_instructions(&files)? / words as f64;
    println!("instructions a word: {instructions:.1} (at most {MAX_INSTRUCTIONS})");
    let (mut short, mut long) = (f64::INFINITY, f64::INFINITY);
    // Taking turns gives both lengths the same share of any other load.
    for _ in 0..10 {
        short = short.min(time_a_word(1_000)?);
        long = long.min(time_a_word(1_000_000)?);
    }
    let ratio = long / short;
    println!("ns a word: {short:.1} at 1,000 words, {long:.1} at 1,000,000");
    println!("ratio: {ratio:.2} (at most {MAX_RATIO})");
    Ok(ExitCode::from(u8::from(!(instructions <= MAX_INSTRUCTIONS && ratio <= MAX_RATIO))))
}

/// The paper's sentence with many `with` phrases, which keeps two types on the stack for each.
fn telescopes(phrases: usize) -> String {
    format!("I_1 saw_1 a_1 girl_1{}", " with_1 a_1 telescope_1".repeat(phrases))
}

fn index(grammar: &Grammar, line: &str) -> Result<Vec<State>> {
    let state = |word| match grammar.lookup(word).collect::<Vec<_>>()[..] {
        [only] => Ok(only.state()),
        _ => Err(format!("`{word}` does not have exactly one type").into()),
    };
    line.split_whitespace().map(state).collect()
}

#[inline(never)]
fn counted_pass(machine: &mut Machine, sentences: &[Vec<State>]) {
    for words in sentences {
        black_box(machine.run(black_box(words)));
    }
}

fn count_instructions(files: &[String]) -> Result<f64> {
    let profile = tempfile::NamedTempFile::new()?;
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", "--toggle-collect=*counted_pass*"])
        .arg(format!("--callgrind-out-file={}", profile.path().display()))
        .arg(std::env::current_exe()?)
        .arg(COUNTED)
        .args(files)
        .output()
        .map_err(|error| format!("cannot run valgrind: {error}"))?;
    let report = std::fs::read_to_string(profile.path())?;
    let total = report.lines().find_map(|line| line.strip_prefix("totals: ")?.parse().ok());
    let total = total.filter(|&total| output.status.success() && total > 0.0);
    Ok(total
        .ok_or_else(|| format!("callgrind failed: {}", String::from_utf8_lossy(&output.stderr)))?)
}

/// Nanoseconds a word on a sentence of this length, with warm buffers.
fn time_a_word(length: usize) -> Result<f64> {
    let grammar = Grammar::read(PAPER)?;
    let words = index(&grammar, &telescopes((length - 4) / 3))?;
    let mut machine = Machine::new(&grammar);
    let runs = 1_000_000 / length;
    let seconds = fastest(5, || (0..runs).for_each(|_| assert!(machine.run(black_box(&words)))));
    Ok(seconds * 1e9 / (runs * words.len()) as f64)
}

/// The seconds that the fastest of several tries takes.
fn fastest(tries: usize, mut work: impl FnMut()) -> f64 {
    let time = |_| {
        let start = Instant::now();
        work();
        start.elapsed().as_secs_f64()
    };
    (0..tries).map(time).fold(f64::INFINITY, f64::min)
}
