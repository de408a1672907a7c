//! Text as people save it, and kinds of input that have tripped other parsers.

use crate::run::{columns, file, json, lexact, objects, printed};

const ANALYSIS: [&str; 7] = ["head", "deprel", "lemma", "upos", "xpos", "feats", "type"];
const CLEAN: &str = "She said, \"Zoë isn't at the café today.\" We took the late bus.";

fn forms(arguments: &str, text: &str) -> String {
    columns(&json(arguments, text), &["form"])
}

#[test]
fn offsets_reach_inside_a_contraction() {
    assert_eq!(
        columns(&json("parse", "I can't go"), &["form", "start", "end"]),
        "I/0/1·ca/2/4·n't/4/7·go/8/10"
    );
}

#[test]
fn typed_variants_give_the_clean_analysis_with_their_own_forms_and_offsets() {
    let clean = columns(&json("parse", CLEAN), &ANALYSIS);
    let variants = [
        CLEAN.replace('\'', "’").replacen('"', "“", 1).replace('"', "”"),
        CLEAN.replace('ë', "e\u{308}").replace('é', "e\u{301}"),
        CLEAN.replace(' ', "\u{a0}"),
        CLEAN.replace(' ', "\t"),
        CLEAN.replace("took ", "took\r\n").replace("at ", "at\r\n"),
        format!("\n\n  {CLEAN}\n\n\n"),
    ];
    for text in variants {
        let sentences = json("parse", &text);
        assert_eq!(columns(&sentences, &ANALYSIS), clean, "{text:?}");
        let characters: Vec<char> = text.chars().collect();
        for word in sentences.iter().flat_map(|sentence| sentence["words"].as_array().unwrap()) {
            let [start, end] = ["start", "end"].map(|key| word[key].as_u64().unwrap() as usize);
            assert_eq!(word["form"], String::from_iter(&characters[start..end]));
        }
    }
}

#[test]
fn a_curly_apostrophe_is_kept_and_read_as_a_straight_one() {
    let [curly, straight] =
        ["She isn’t Jo’s boss.", "She isn't Jo's boss."].map(|text| json("parse", text));
    assert_eq!(columns(&curly, &ANALYSIS), columns(&straight, &ANALYSIS));
    assert_eq!(columns(&curly, &["form"]), "She·is·n’t·Jo·’s·boss·.");
}

#[test]
fn a_title_is_a_sentence_of_its_own() {
    let clean = columns(&json("parse", CLEAN), &ANALYSIS);
    for gap in ["\n", "\n\n", "\r\n"] {
        let sentences = json("parse", format!("A Day in Town{gap}{CLEAN}"));
        assert_eq!(columns(&sentences[1..], &ANALYSIS), clean, "{gap:?}");
    }
}

#[test]
fn encodings_are_detected_and_a_guess_is_reported() {
    let clean = printed("parse --output json", CLEAN);
    let wide = |order: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{CLEAN}");
    for bytes in [
        marked.clone().into_bytes(),
        wide(u16::to_le_bytes, &marked),
        wide(u16::to_be_bytes, &marked),
    ] {
        assert_eq!(printed("parse --output json", bytes), clean);
    }
    let narrow: Vec<u8> = CLEAN.chars().map(|character| character as u8).collect();
    assert_eq!(printed("parse --output json --encoding latin1", &narrow), clean);
    for (bytes, name) in [(narrow, "windows-1252"), (wide(u16::to_le_bytes, CLEAN), "UTF-16LE")] {
        let (status, out, errors) = lexact("parse --output json", bytes);
        assert_eq!((status, &out), (0, &clean));
        assert!(errors.contains(&format!("guessed to be {name}")), "{errors}");
    }
}

#[test]
fn words_and_sentences_are_split_as_a_reader_would() {
    for (text, expected) in [
        ("We took\r\nthe late bus.", "We·took·the·late·bus·."),
        ("Nice🎉🎉", "Nice·🎉·🎉"),
        ("Hi👩‍👩‍👧🇫🇷", "Hi·👩‍👩‍👧·🇫🇷"),
        ("See example.org/a.html today.", "See·example.org/a.html·today·."),
        ("Is it late? No. Tom is early.", "Is·it·late·?¶No·.¶Tom·is·early·."),
        ("\"Stop!\" she cried. Nobody did.", "\"·Stop·!·\"·she·cried·.¶Nobody·did·."),
        ("It fell in 1066.[1][2] The king died.", "It·fell·in·1066·.·[·1·]·[·2·]¶The·king·died·."),
    ] {
        assert_eq!(forms("parse", text), expected);
    }
}

#[test]
fn the_users_own_sentences_and_words_are_kept() {
    assert_eq!(forms("parse --input lines", "Stop. Don't move."), "Stop·.·Do·n't·move·.");
    assert_eq!(forms("parse --input tokens", "Don't stop.\n\nGo"), "Don't·stop.¶Go");
    let conllu = "1\tNew York\t_\t_\t_\t_\t_\t_\t_\t_\n2\tsleeps\t_\t_\t_\t_\t_\t_\t_\t_\n";
    assert_eq!(forms("parse --input conllu", conllu), "New York·sleeps");
}

#[test]
fn a_line_separator_is_never_printed_raw() {
    for arguments in
        ["parse --output conllu", "parse --output conllu --input lines", "parse --output json"]
    {
        let out = printed(arguments, "Go.\u{2028}Now\u{2028}go.");
        assert!(out.contains("Now") && !out.contains('\u{2028}'), "{out}");
    }
}

#[test]
fn five_hundred_names_make_one_tree() {
    let names = ["Anna", "Bruno", "Chen", "Dora", "Emil"].repeat(100).join(", ");
    let sentences = json("parse", format!("We thanked {names}."));
    let heads = columns(&sentences, &["head"]);
    assert_eq!((sentences.len(), &sentences[0]["accepted"]), (1, &true.into()));
    assert_eq!(heads.split('·').filter(|&head| head == "0").count(), 1);
}

#[test]
fn a_repeated_pattern_loses_nothing() {
    let text = "1.2.3.".repeat(17_000);
    let (status, out, _) = lexact("parse --output json", &text);
    assert_eq!((status, columns(&objects(&out), &["form"]).replace(['·', '¶'], "")), (0, text));
}

#[test]
fn no_word_has_two_subjects_or_two_objects() {
    let text = "My cousin my colleague admired last year chewed the chicken.\n\
                He she it they saw him her them it.\nThe cat the dog the man chased bit the rat the cheese.";
    for sentence in json("parse --input lines", text) {
        let arcs = columns(&[sentence], &["head", "deprel"]);
        let unique: Vec<_> = arcs
            .split('·')
            .filter(|arc| arc.ends_with("/nsubj") || arc.ends_with("/obj"))
            .collect();
        let distinct: std::collections::BTreeSet<_> = unique.iter().collect();
        assert!(!unique.is_empty() && distinct.len() == unique.len(), "{arcs}");
    }
}

#[test]
fn a_lexicon_teaches_a_word_without_retraining() {
    let lexicon = file("word grep : VP/NP\r\n");
    let sentences = json(&format!("parse --lexicon {}", lexicon.path().display()), "We grep logs.");
    assert_eq!(columns(&sentences, &["deprel"]), "nsubj·root·obj·punct");
}

#[test]
fn both_attachments_are_ranked() {
    let readings = json("readings --best 5", "I hit the man with a stick.");
    let stick = |rank: usize| &readings[rank]["words"][6];
    let mut heads = [0, 1].map(|rank| stick(rank)["head"].as_u64().unwrap());
    let [first, second] = [0, 1].map(|rank| stick(rank)["probability"].as_f64().unwrap());
    heads.sort_unstable();
    assert_eq!((readings.len(), heads), (2, [2, 4]));
    assert!(first >= second && (first + second - 1.0).abs() < 1e-3);
    assert_eq!(printed("readings --count", "I hit the man with a stick. Go."), "2\n1\n");
}
