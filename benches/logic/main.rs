//! `lexact logic` beside SWI-Prolog, on the same files.
//!
//!     cargo bench --bench logic
//!
//! It needs `swipl`. Each time is the best of several runs of the whole process, taken in turn, less
//! the time to start and load the file. It fails if Lexact is the slower on any of them,
//! or if the tabled grammar takes it more than cubic time.

use std::error::Error;
use std::process::{Command, ExitCode};
use std::time::Instant;

const RUNS: usize = 5;
const MISSIONARIES: &str = include_str!("../../grammars/missionaries.pl");
const SETS: &str = include_str!("sets.pl");
const TABLED: &str = include_str!("tabled.pl");
/// Cubic, with room for noise.
const MAX_EXPONENT: f64 = 3.25;
const CROSSING: &str = "once(convert(s(_), [m,m,m,c,c,c], []))";

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<ExitCode> {
    let repeated = format!("forall(between(1, 2000, _), {CROSSING})");
    let mut is_never_slower = true;
    println!("{:<28}{:>10}{:>12}{:>8}", "", "Lexact", "SWI-Prolog", "ratio");
    for (name, source, prelude, goal) in [
        ("long deterministic parse", include_str!("long.pl"), "", "main"),
        ("highly ambiguous parse", include_str!("ambiguous.pl"), "", "main"),
        ("missionaries, 2,000 times", MISSIONARIES, SETS, &repeated),
        ("missionaries without cuts", &MISSIONARIES.replace(", !", ""), SETS, CROSSING),
        ("tabled, 200 words", TABLED, "", "recognises(200)"),
    ] {
        let [ours, theirs] = compare(source, prelude, goal)?;
        println!("{name:<28}{ours:>8.2} s{theirs:>10.2} s{:>8.2}", ours / theirs);
        is_never_slower &= ours <= theirs;
    }
    let exponent = (tabled_seconds(400)? / tabled_seconds(200)?).log2();
    println!("From 200 tabled words to 400, Lexact's time grows as n^{exponent:.2}.");
    Ok(if is_never_slower && exponent <= MAX_EXPONENT {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

fn tabled_seconds(words: usize) -> Result<f64> {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/logic/tabled.pl");
    let mut lexact = Command::new(env!("CARGO_BIN_EXE_lexact"));
    lexact.args(["logic", file, "--query", &format!("recognises({words})")]);
    (0..RUNS).try_fold(f64::INFINITY, |best, _| Ok(best.min(seconds(&mut lexact)?)))
}

/// The seconds that Lexact and SWI-Prolog spend on a goal.
fn compare(source: &str, prelude: &str, goal: &str) -> Result<[f64; 2]> {
    let folder = tempfile::tempdir()?;
    let [our_file, their_file] = ["ours.pl", "theirs.pl"].map(|name| folder.path().join(name));
    std::fs::write(&our_file, source)?;
    std::fs::write(&their_file, format!("{prelude}{source}"))?;
    let mut best = [[f64::INFINITY; 2]; 2];
    for _ in 0..RUNS {
        for (goal, [ours, theirs]) in [goal, "true"].into_iter().zip(&mut best) {
            let mut lexact = Command::new(env!("CARGO_BIN_EXE_lexact"));
            *ours = ours.min(seconds(lexact.arg("logic").arg(&our_file).args(["--query", goal]))?);
            let mut swipl = Command::new("swipl");
            *theirs = theirs
                .min(seconds(swipl.args(["-O", "-q", "-g", goal, "-t", "halt"]).arg(&their_file))?);
        }
    }
    Ok([0, 1].map(|engine| best[0][engine] - best[1][engine]))
}

fn seconds(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    let output = command
        .output()
        .map_err(|error| format!("{}: {error}", command.get_program().display()))?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed: {}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(start.elapsed().as_secs_f64())
}
