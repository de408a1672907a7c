//! Running the command.

use std::io::{Seek, Write};
use std::process::Command;

use serde_json::Value;
use tempfile::NamedTempFile;

/// `arguments` are split at spaces.
pub fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexact"));
    command.args(arguments.split(' '));
    command
}

pub fn file(contents: impl AsRef<[u8]>) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(contents.as_ref()).and_then(|()| file.rewind()).unwrap();
    file
}

/// The exit status, standard output and standard error.
pub fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> (i32, String, String) {
    let output = command.stdin(file(input).into_file()).output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    (output.status.code().unwrap(), out, errors)
}

pub fn lexact(arguments: &str, input: impl AsRef<[u8]>) -> (i32, String, String) {
    finish(&mut command(arguments), input)
}

/// What a run prints, when it succeeds and has nothing to warn of.
pub fn printed(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let (status, out, errors) = lexact(arguments, input);
    assert_eq!((status, errors.as_str()), (0, ""));
    out
}

pub fn objects(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn json(arguments: &str, input: impl AsRef<[u8]>) -> Vec<Value> {
    objects(&printed(&format!("{arguments} --output json"), input))
}

/// Some keys of every word, as in `I/2·ran/0¶Go/0`.
pub fn columns(sentences: &[Value], keys: &[&str]) -> String {
    let value = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    let word =
        |word: &Value| keys.iter().map(|key| value(&word[key])).collect::<Vec<_>>().join("/");
    let words = |sentence: &Value| {
        sentence["words"].as_array().unwrap().iter().map(word).collect::<Vec<_>>().join("·")
    };
    sentences.iter().map(words).collect::<Vec<_>>().join("¶")
}

/// Paragraphs that all differ, with a variety of constructions.
pub fn prose(paragraphs: usize) -> String {
    let places = ["the station", "Paris", "a small café near the river", "her office"];
    let paragraph = |n: usize| {
        format!(
            "On day {n}, the man who sold us {} tickets didn't wait at {}. \"Why?\" she asked.\n\n",
            n + 2,
            places[n % places.len()]
        )
    };
    (0..paragraphs).map(paragraph).collect()
}
