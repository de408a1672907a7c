//! JSON Lines and CSV.

use serde_json::json;

use super::{despite_faults, prose, texts, warned};
use crate::run::{columns, json, printed};

#[test]
fn a_records_number_and_id_come_with_its_sentences() {
    let lines = "{\"id\": 12345678901234567890123, \"text\": \"Go home. Stay there.\"}\n\n\
                 {\"text\": \"\"}\n{\"ID\": \"a b\", \"Text\": \" Run\"}\n{\"text\": \"Sit\"}";
    let out = printed("parse --input jsonl --output json", lines);
    assert_eq!(out.matches("\"record\": 1, \"id\": 12345678901234567890123}").count(), 2);
    let sentences = &json("parse --input jsonl", lines)[2..];
    assert_eq!([&sentences[0]["record"], &sentences[0]["id"]], [&json!(3), &json!("a b")]);
    assert_eq!([&sentences[1]["record"], &sentences[1]["id"]], [&json!(4), &json!(null)]);
    assert_eq!(columns(sentences, &["start"]), "1¶0");
    let conllu = printed("parse --input jsonl --output conllu", lines);
    let comments = "# newdoc id = a_b\n# newpar\n# sent_id = 3\n# record = 3\n# record_id = a b\n";
    assert!(conllu.contains(comments), "{conllu}");
}

#[test]
fn a_bad_record_is_named_and_the_rest_go_on() {
    let lines = "{\"text\": \"One\"}\n{\"text\": \"Two\n[]\n{\"a\": 1, \"b\": 2}\n{\"text\": null}\n{\"text\": \"Six\"}";
    let (texts, errors) = despite_faults("--input jsonl", lines);
    assert_eq!((texts.as_str(), errors.lines().count()), ("One¶Six", 4));
    let causes = ["not valid JSON", "expected a JSON object", "among `a`, `b`", "not a string"];
    for ((number, cause), error) in (2..).zip(causes).zip(errors.lines()) {
        let place = format!("line {number}: record {number}: ");
        assert!(error.contains(&place) && error.contains(cause), "{error}");
    }

    let (_, errors) = despite_faults("--input jsonl", "{\"id\": 1}\n{\"body\": \"Two\"}");
    assert!(errors.contains("record 1: there is no field `text` among `id`"), "{errors}");

    let table = "id,text\n1,One\n2,Too, many\n3\n4,\"Open\n5,\"Five\nlines\"\n6,\"Open\n7,Seven\n";
    let (texts, errors) = despite_faults("--input csv", table);
    assert_eq!((texts.as_str(), errors.lines().count()), ("One¶Five\nlines¶Seven", 4));
    let places = ["line 3: record 2", "line 4: record 3", "line 5: record 4", "line 8: record 6"];
    assert!(
        places.iter().zip(errors.lines()).all(|(place, error)| error.contains(place)),
        "{errors}"
    );
}

#[test]
fn pythons_floats_do_not_spoil_a_record() {
    let line = r#"{"a": NaN, "text": "\"NaN\\", "b": [-Infinity, Infinity]}"#;
    assert_eq!(texts(&json("parse --input jsonl", line)), "\"NaN\\");
}

#[test]
fn tables_are_read_as_spreadsheets_save_them() {
    for table in [
        "id,text\n7,\"Yes, we\nwon\"\n8,Go",
        "\u{feff}sep=;\r\nID;Text;\r\n7;\"Yes, we\nwon\";\r\n;;\r\n8;Go;\r\n",
        "Text\t\n\t\n\ntext\tid\n\"Yes, we\nwon\"\t7\nGo\t8\n",
        "Reviews, March\r\"id\"|\"text\"\r7|\"Yes, we\nwon\"\r8|Go\r",
        "id, text\n7, \"Yes, we\nwon\"\n8, \"Go\"\n",
    ] {
        let sentences = json("parse --input csv", table);
        assert_eq!(texts(&sentences), "Yes, we\nwon¶Go", "{table:?}");
        assert_eq!([&sentences[1]["record"], &sentences[1]["id"]], [&json!(2), &json!("8")]);
    }
}

#[test]
fn a_lone_column_needs_no_name_and_no_quotes() {
    let (rows, expected) = ("Yes, we won.\n\"No\" he said\n", "Yes, we won.¶\"No\" he said");
    for header in ["text\n", ""] {
        assert_eq!(prose("csv", format!("{header}{rows}")), expected);
    }
    assert_eq!(prose("csv --field review", format!("review\n{rows}")), expected);
    let (texts, warning) = warned("--input csv", format!("review\n{rows}"));
    assert!(texts == expected && warning.contains("line 1: `review` is taken for"), "{warning}");
    let (texts, warning) = warned("--input csv", format!("My reviews\n\ntext\n{rows}"));
    assert!(texts == expected && warning.contains("`My reviews`, are not parsed"), "{warning}");
}

#[test]
fn a_record_is_not_taken_for_the_header() {
    for rows in [
        "We won.\nText, call or email us.\nGo, now",
        "Good\nText, call us\nBad",
        "We won.\ntext\nGo",
    ] {
        assert_eq!(prose("csv", format!("text\n{rows}")), rows.replace('\n', "¶"));
    }
    assert_eq!(prose("csv", "We won.\ntext\nText, call us.\n"), "We won.¶text¶Text, call us.");
    for ending in ["\n", "\r\r\n", "\n\n"] {
        let table = "kind,body\nimage,A cat\ntext,A bird\nvideo,A fish\n".replace('\n', ending);
        let (texts, errors) = despite_faults("--input csv", table);
        assert!(texts.is_empty() && errors.contains("no column `text`"), "{errors}");
    }
}

#[test]
fn what_is_ambiguous_is_read_with_a_warning() {
    for (input, records, expected, warning) in [
        (
            "csv",
            "a,b\nGo,1\n\ntext,id\nStop,2\n",
            "Stop",
            "line 1: `text,id` is taken for the header",
        ),
        (
            "csv",
            "id,text,stars\n1,Go\n2,Run\n3,Stop,5",
            "Go¶Run¶Stop",
            "line 2: record 1: it has 2 of",
        ),
        ("csv", "id,text,Text\n1,Go,Stop", "Go", "line 1: several columns are named `text`"),
        ("csv", "id\ttext\n1\t\"go\n2\tto\"\n", "go\n2\tto", "line 2: record 1: a quoted cell"),
        ("jsonl", r#"{"text": "Go", "a": {"text": 1}, "text": "Stop"}"#, "Stop", "several fields"),
        ("jsonl", "{\"error\": \"Go\"}\n{\"text\": \"Stop\"}", "Go¶Stop", "`error` was parsed"),
    ] {
        let (texts, said) = warned(&format!("--input {input}"), records);
        assert_eq!(texts.replace('¶', "\n"), expected.replace('¶', "\n"));
        assert!(said.contains(warning), "{said}");
    }
    assert_eq!(prose("jsonl", r#"{"a": {"text": 1}, "b": "text", "text": "Go"}"#), "Go");
}

#[test]
fn a_record_without_the_texts_field_is_bad() {
    for first in [r#"{"id": "a", "text": "Go"}"#, r#"{"body": "Go"}"#] {
        let lines = format!("{first}\n{{\"id\": \"b\"}}\n{{\"error\": \"Timed out\"}}\n{first}");
        let (texts, errors) = despite_faults("--input jsonl", lines);
        assert_eq!((texts.as_str(), errors.matches("there is no field").count()), ("Go¶Go", 2));
    }
    assert_eq!(despite_faults("--input jsonl", r#"{"id": "a"}"#).0, "");
    assert_eq!(despite_faults("--input csv", "id\na\n").0, "");
}

#[test]
fn half_an_emoji_does_not_spoil_a_record() {
    let line = r#"{"\udc00": 1, "text": "a \ud83d b \ud83c\udf89 \\ud83d"}"#;
    assert_eq!(prose("jsonl", line).replace('¶', " "), "a \u{fffd} b 🎉 \\ud83d");
}

#[test]
fn a_field_is_never_guessed() {
    let table = "id,kind,body\n1,text,Go\n";
    let (parsed, errors) = despite_faults("--input csv", table);
    assert!(
        parsed.is_empty() && errors.contains("`id`, `kind`, `body`") && errors.contains("--field")
    );
    assert_eq!(texts(&json("parse --input csv --field Body", table)), "Go");
    assert!(
        despite_faults("--input jsonl --field a", "{\"b\": \"Go\"}").1.contains("no field `a`")
    );
    assert!(despite_faults("--field body", "Go").1.contains("--input csv"));
    assert!(
        despite_faults("--input jsonl", "[\n{\"text\": \"Go\"}\n]").1.contains("not JSON Lines")
    );
}

#[test]
fn a_record_past_the_limit_costs_only_itself() {
    let long = "x".repeat(17 << 20);
    for (input, records) in [
        ("jsonl", format!("{{\"text\": \"{long}\"}}\n{{\"text\": \"Go\"}}")),
        ("csv", format!("text,more\n,{long}\nGo,\n")),
    ] {
        let (texts, errors) = despite_faults(&format!("--input {input}"), records);
        assert_eq!((texts.as_str(), errors.lines().count()), ("Go", 1));
        assert!(errors.contains("record 1: a record may take at most 16 MiB"), "{errors}");
    }
}
