//! Parses each file on a thread of its own, with one model between them, and counts the verbs.
//!
//!     cargo run --release --example threads -- README.md docs/english.md

use std::error::Error;
use std::{env, fs, thread};

use lexact::{Parser, format};

fn count_verbs(mut parser: Parser, path: &str) -> Result<usize, format::ReadError> {
    let text = format::decode(fs::File::open(path)?, None)?.text;
    let sentences = parser.parse(&text);
    Ok(sentences
        .iter()
        .flat_map(|sentence| sentence.words())
        .filter(|word| word.upos() == "VERB")
        .count())
}

fn main() -> Result<(), Box<dyn Error>> {
    let parser = Parser::new();
    let start = |path: String| {
        let parser = parser.clone();
        (path.clone(), thread::spawn(move || count_verbs(parser, &path)))
    };
    for (path, worker) in env::args().skip(1).map(start).collect::<Vec<_>>() {
        let verbs = worker.join().map_err(|_| "a thread failed")?;
        println!("{path}: {}", verbs.map_err(|error| format!("{path}: {error}"))?);
    }
    Ok(())
}
