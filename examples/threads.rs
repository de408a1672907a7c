//! Counts the verbs of each file, on all cores and in bounded memory.
//!
//!     cargo run --release --example threads -- README.md docs/english.md

use std::error::Error;
use std::{env, fs};

use lexact::format::ReadError;
use lexact::{Input, Parser};

fn count_verbs(parser: &Parser, path: &str) -> Result<usize, ReadError> {
    let sentences = parser.parse_reader(fs::File::open(path)?).input(Input::for_path(path));
    sentences
        .map(|sentence| Ok(sentence?.words().filter(|word| word.upos() == "VERB").count()))
        .sum()
}

fn main() -> Result<(), Box<dyn Error>> {
    let parser = Parser::new();
    for path in env::args().skip(1) {
        let verbs = count_verbs(&parser, &path).map_err(|error| format!("{path}: {error}"))?;
        println!("{path}: {verbs}");
    }
    Ok(())
}
