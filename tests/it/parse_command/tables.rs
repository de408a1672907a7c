//! `--output csv` and `tsv`, `--keep`, and folders.

use std::fs;

use serde_json::json;

use crate::run::{command, finish, json, lexact, printed};

const REVIEWS: &str = "id;Stars;text\nA7;5;Dogs bark. Cats purr.\nB2;=1+1;We left.\n";

/// Some columns of TSV whose cells need no quotes.
fn picked(table: &str, names: &[&str]) -> String {
    let header: Vec<_> = table.lines().next().unwrap().split('\t').collect();
    let row = |line: &str| {
        let cells: Vec<_> = line.split('\t').collect();
        assert_eq!(cells.len(), header.len(), "{line}");
        let cell = |name| cells[header.iter().position(|known| known == name).unwrap()];
        names.iter().map(cell).collect::<Vec<_>>().join("/")
    };
    table.lines().skip(1).map(row).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_word_has_a_row_with_its_record_and_the_kept_columns() {
    let table = printed("parse --input csv --output csv --keep id,stars", REVIEWS);
    let rows: Vec<_> = table.lines().collect();
    assert!(rows[0].starts_with("text_index,sentence_id,accepted,word_id,start,end,head,form,"));
    assert!(rows[0].ends_with(",space_after,id,stars"));
    assert_eq!(rows.len(), 10);
    assert!(rows[4].starts_with("0,2,true,1,11,15,2,Cats,") && rows[4].ends_with(",A7,5"));
    assert!(rows[7].starts_with("1,1,true,1,0,2,2,We,") && rows[7].ends_with(",B2,'=1+1"));
}

#[test]
fn an_empty_input_has_its_header_and_a_mark_only_if_asked() {
    let header = printed("parse --output tsv", "");
    assert!(header.starts_with("text_index\t") && header.lines().count() == 1);
    assert_eq!(printed("parse --output tsv --bom", ""), format!("\u{feff}{header}"));
}

#[test]
fn each_match_has_a_row() {
    let mut find = command("find --input csv --output tsv --keep id");
    let (_, table, errors) = finish(find.arg("{word!:bark} >nsubj=by {}=who"), REVIEWS);
    assert_eq!(errors, "");
    let table = table.replace('"', "");
    let names = ["text_index", "sentence_id", "form", "who", "who.word_id", "by", "id"];
    assert_eq!(picked(&table, &names), "0/2/purr/Cats/1/nsubj/A7 1/1/left/We/1/nsubj/B2");
}

#[test]
fn kept_fields_reach_json_and_conllu() {
    let records = "{\"text\": \"Go.\", \"who\": \"Ann \\\"A\\\"\", \"n\": 3}\n";
    let sentences = json("parse --input jsonl --keep who,n", records);
    assert_eq!(sentences[0]["fields"], json!({"who": "Ann \"A\"", "n": "3"}));
    let conllu = printed("parse --input csv --output conllu --keep Stars", REVIEWS);
    assert_eq!(conllu.matches("# record_Stars = 5\n").count(), 2);
}

#[test]
fn what_cannot_be_kept_is_an_error() {
    for (flags, cause) in [
        ("--input csv --output csv --keep score", "score"),
        ("--output csv --keep id", "needs records"),
        ("--input csv --keep id", "--keep needs --output"),
        ("--bom", "--bom needs"),
    ] {
        let (status, _, errors) = lexact(&format!("parse {flags}"), REVIEWS);
        assert!(status == 2 && errors.contains(cause), "{flags}: {errors}");
    }
}

#[test]
fn a_folder_is_its_files_in_order_but_for_hidden_ones() {
    let folder = tempfile::tempdir().unwrap();
    let parse = || finish(command("parse --output tsv").arg(folder.path()), "");
    let (status, _, errors) = parse();
    assert!(status == 2 && errors.contains("the folder has no files"), "{errors}");
    fs::create_dir(folder.path().join("a")).unwrap();
    for (name, text) in [("b.md", "*Run*"), ("a/z.txt", "Go"), (".DS_Store", "\0")] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let (status, table, errors) = parse();
    assert_eq!((status, errors.as_str()), (0, ""));
    let table = table.replace(folder.path().to_str().unwrap(), "");
    assert_eq!(picked(&table, &["text_index", "form", "file"]), "0/Go//a/z.txt 1/Run//b.md");
}
