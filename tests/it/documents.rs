//! Documents, tables and packed files: what is prose, and where it is.

mod bytes;
mod html;
mod markup;
mod records;
mod soup;
mod subtitles;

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

fn prose(input: &str, source: impl AsRef<[u8]>) -> String {
    texts(&json(&format!("parse --input {input}"), source))
}

/// The texts, and the one warning of a run that succeeds.
fn warned(arguments: &str, input: impl AsRef<[u8]>) -> (String, String) {
    let (status, out, errors) = lexact(format!("parse --output json {arguments}").trim(), input);
    assert_eq!((status, errors.lines().count()), (0, 1), "{errors}");
    (texts(&objects(&out)), errors)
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
        ("a.srt", "1\n0:01 --> 0:02\nZoë said\n\"no\" twice.\n\n2\n0:03 --> 0:04\nWe left."),
        ("a.vtt", "WEBVTT\n\n0:01 --> 0:02\nZoë said \"no\" twice. We left."),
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
        ("html", "<?xml version='1.0'?>\n<html>\n"),
        ("subtitles", "1\n00:00:01,000 --> 00:00:03,000\nGo.\n"),
        ("subtitles", "WEBVTT\n"),
        ("conllu", "# sent_id = 1\n"),
    ] {
        let (status, _, errors) = lexact("parse", text);
        assert!(status == 0 && errors.contains(&format!("use --input {kind}")), "{errors}");
        assert_eq!(lexact("parse --input text", text).2, "");
    }
}

#[test]
fn mail_tex_and_xml_earn_one_warning() {
    for (kind, text) in [
        ("mail", "From: a@example.org\nTo: b@example.org\nSubject: Lunch.\n\nGo.\n\nStop."),
        ("mail", "From a@example.org Mon\nReceived: by a\n\tfor b\nMessage-ID: <1>\n\nGo."),
        ("TeX", "% A paper.\n\n\\documentclass{article}\n\n\\begin{document}\nGo."),
        ("XML", "<?xml version='1.0'?>\n<TEI><p>Go.</p>\n\n<p>Stop.</p></TEI>"),
        ("XML", "<feed xmlns='a'>Go.</feed>"),
    ] {
        let (texts, warning) = warned("", text);
        assert!(
            texts.contains("Go") && warning.contains(&format!("looks like {kind}")),
            "{warning}"
        );
        assert_eq!(lexact("parse --input text", text).2, "");
    }
    assert_eq!(lexact("parse", "From: Ann\nTo: All staff\n\nUse \\section less.").2, "");
}

#[test]
fn another_language_earns_one_warning_and_borrowed_words_none() {
    for text in [
        "Am Morgen war es in der Stadt so kalt, dass wir lieber zu Hause blieben. Mein Bruder \
         kochte Suppe, und ich las ein altes Buch über die Berge, bis es dunkel wurde.",
        "Le matin, il faisait si froid en ville que nous sommes restés à la maison. Mon frère a \
         préparé une soupe, et j'ai lu un vieux livre sur les montagnes jusqu'au soir.",
        "今朝は町がとても寒かったので、私たちは家にいることにしました。兄はスープを作り、私は山の本を読みました。",
    ] {
        for (arguments, input) in [
            ("", text.into()),
            ("--input lines", format!("{text}\n").repeat(20)),
            ("--input html", format!("<p>{text}")),
        ] {
            assert!(warned(arguments, input).1.contains("the model's language"), "{text}");
        }
    }
    let borrowed = "Señora Ruiz ordered café au lait, pain perdu, huevos rancheros and Apfelstrudel \
                    for the table, said merci beaucoup, then left São Paulo en route to Köln, déjà vu.";
    assert_eq!(lexact("parse", borrowed).2, "");
    assert_eq!(lexact("parse", "Guten Morgen, mein Freund.").2, "");
}
