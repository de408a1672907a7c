//! Documents, tables and packed files: what is prose, and where it is.

mod bytes;
mod markup;
mod records;

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use serde_json::Value;

use crate::run::{columns, json, lexact, objects};

/// The sentences' texts, as in `One.¶Two.`.
fn texts(sentences: &[Value]) -> String {
    sentences
        .iter()
        .map(|sentence| sentence["text"].as_str().unwrap())
        .collect::<Vec<_>>()
        .join("¶")
}

/// The texts, and the messages of a run that meets bad input.
fn despite_faults(arguments: &str, input: impl AsRef<[u8]>) -> (String, String) {
    let (status, out, errors) = lexact(&format!("parse --output json {arguments}"), input);
    assert_eq!(status, 2, "{errors}");
    (texts(&objects(&out)), errors)
}

/// What the source has where each word is said to be.
fn sources(sentences: &[Value], source: &str) -> String {
    let characters: Vec<char> = source.chars().collect();
    let words = sentences.iter().flat_map(|sentence| sentence["words"].as_array().unwrap());
    let source = |word: &Value| {
        let [start, end] = ["start", "end"].map(|key| word[key].as_u64().unwrap() as usize);
        String::from_iter(&characters[start..end])
    };
    words.map(source).collect::<Vec<_>>().join("·")
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn the_extension_chooses_the_format_and_each_gives_the_same_trees() {
    let keys = ["form", "head", "deprel", "lemma", "xpos", "type"];
    let text = "Zoë said \"no\" twice.\n\nWe left.";
    let expected = columns(&json("parse", text), &keys);
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in [
        ("a.txt", text),
        ("a.md", "Zoë *said*\n\"no\" twice.\n\n- We [left](x).\n"),
        ("a.HTM", "<p>Zo&euml; <i>said</i>\n  &quot;no&quot; twice.<p>We left."),
        ("a.ndjson", "{\"text\": \"Zo\\u00eb said \\\"no\\\" twice.\"}\n{\"text\": \"We left.\"}"),
        ("a.csv", "n,Text\n1,\"Zoë said \"\"no\"\" twice.\"\n2,We left.\n"),
        ("a.tsv", "n\ttext\n1\tZoë said \"no\" twice.\n2\tWe left.\n"),
    ] {
        let paths = ["", ".gz"].map(|end| folder.path().join(format!("{name}{end}")));
        std::fs::write(&paths[0], contents).unwrap();
        std::fs::write(&paths[1], gzip(contents)).unwrap();
        let both = json(&format!("parse {} {}", paths[0].display(), paths[1].display()), "");
        assert_eq!(columns(&both, &keys), format!("{expected}¶{expected}"), "{name}");
    }
    let as_text = json(&format!("parse --input text {}", folder.path().join("a.md").display()), "");
    assert!(texts(&as_text).contains("*said*"));
}

#[test]
fn another_format_parsed_as_prose_earns_a_warning() {
    for (kind, text) in [
        ("html", "<!DOCTYPE html>\n"),
        ("jsonl", "{\"text\": \"Go\"}\n"),
        ("csv", "id,text\n"),
        ("conllu", "# sent_id = 1\n"),
    ] {
        let (status, _, errors) = lexact("parse", text);
        assert!(status == 0 && errors.contains(&format!("use --input {kind}")), "{errors}");
        assert_eq!(lexact("parse --input text", text).2, "");
    }
}
