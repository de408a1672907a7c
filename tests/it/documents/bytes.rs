//! Stray bytes, colour codes, gzip, and files that are not text.

use super::{despite_faults, gzip, sources, texts};
use crate::run::{columns, json, lexact, objects};

#[test]
fn a_stray_byte_costs_one_warning_and_no_text() {
    let [stray, sound] = [&b"Jo\x92s here.\n\n"[..], "Zoë’s gone.\n\n".as_bytes()];
    for (bytes, expected, line) in [
        ([stray, sound, stray].concat(), "Jo’s here.¶Zoë’s gone.¶Jo’s here.", "line 1"),
        ([sound, stray, sound].concat(), "Zoë’s gone.¶Jo’s here.¶Zoë’s gone.", "line 3"),
    ] {
        let (status, out, errors) = lexact("parse --output json", bytes);
        assert_eq!((status, texts(&objects(&out)).as_str()), (0, expected));
        assert!(errors.lines().count() == 1 && errors.contains(line), "{errors}");
    }
}

#[test]
fn colour_codes_are_skipped_and_places_stay_true() {
    let text = "\x1b[1;31mZoë\x1b(B\x1b[m is un\x1b[32mwell\x1b[0m \x1b]8;;file:x\x1b\\today\x1b]8;;\x07\n";
    for input in ["text", "lines", "tokens"] {
        let sentences = json(&format!("parse --input {input}"), text);
        assert_eq!(columns(&sentences, &["form"]), "Zoë·is·unwell·today");
        assert_eq!(sources(&sentences, text), "Zoë·is·un\x1b[32mwell·today");
    }
    let conllu = "\x1b[32m# text = Go\x1b[0m\n\x1b[1m1\tGo\t_\t_\t_\t_\t_\t_\t_\t_\x1b[m\n";
    let sentences = json("parse --input conllu", conllu);
    assert_eq!([texts(&sentences), sources(&sentences, conllu)], ["Go"; 2]);
}

#[test]
fn joined_gzip_files_are_read_and_a_damaged_one_is_named() {
    let joined = [gzip("Dogs bark.\n"), gzip("Cats purr.\n")].concat();
    assert_eq!(texts(&json("parse", &joined)), "Dogs bark.¶Cats purr.");
    let padded = [&joined[..], &[0; 20_000]].concat();
    assert_eq!(texts(&json("parse", &padded)), "Dogs bark.¶Cats purr.");
    for damaged in [&joined[..joined.len() - 6], &[&padded[..], b"and some more text"].concat()] {
        let (texts, errors) = despite_faults("--input text", damaged);
        assert!(
            texts.starts_with("Dogs bark.") && errors.contains("gzip data is damaged"),
            "{errors}"
        );
    }
}

#[test]
fn a_binary_file_is_refused_by_name_with_a_hint() {
    for (bytes, kind, hint) in [
        (b"%PDF-1.4\n1 0 obj\n".to_vec(), "a PDF", "pdftotext"),
        (gzip("%PDF-1.7\n"), "a PDF", "pdftotext"),
        (b"PK\x03\x04\x14\0\0\0word/document.xml".to_vec(), "a Word document", "pandoc"),
        (b"PK\x03\x04\x14\0\0\0xl/workbook.xml".to_vec(), "an Excel workbook", "CSV"),
        (b"{\\rtf1\\ansi Hello.}\n".to_vec(), "an RTF document", "pandoc"),
    ] {
        let (texts, errors) = despite_faults("--input csv", bytes);
        assert!(texts.is_empty() && errors.contains(kind) && errors.contains(hint), "{errors}");
    }
}
