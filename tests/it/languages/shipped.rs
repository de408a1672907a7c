//! The Portuguese and Japanese models. `.ci/accuracy` counts what they get right.

use std::fs;

use lexact::{Model, Parser, Sentence};

use crate::run::{columns, json, lexact, printed};

const TEXTS: [(&str, &str); 2] = [
    ("pt", "A Sra. Sá gosta do café da manhã.  Vendem-se casas às\r\nsextas 🎉! Dá-lo-ei à Zé."),
    (
        "ja",
        "ＡＢＣ社は２０２４年にｺｰﾋｰを売った。「本当？」と New York の𠮷田さんが聞いた🎉\r\n\r\n雨だ。",
    ),
];

fn parse(code: &str, text: &str) -> Vec<Sentence> {
    Parser::with_model(Model::load(code).unwrap()).parse(text)
}

#[test]
fn each_is_small_and_has_its_credits_its_own_critic_and_a_certified_grammar() {
    let critic = |code: &str| {
        let file = fs::read(format!("models/{code}/{code}.model")).unwrap();
        assert!(file.len() <= 12_000_000, "{code}");
        let at = file.windows(10).position(|bytes| bytes == b"\x06\0\0\0critic").unwrap();
        file[at..at + 2000].to_vec()
    };
    for (code, _) in TEXTS {
        assert_ne!(critic(code), critic("en"));
        let section = |name| printed(&format!("model {code} --section {name}"), "");
        assert_eq!((&*section("language"), &*section("licence")), (code, "CC-BY-SA-4.0"));
        let credits = fs::read_to_string(format!("models/{code}/LICENSE-MODEL")).unwrap();
        assert_eq!(section("credits"), credits);
        assert!(printed("check -", section("grammar")).contains("certified"));
    }
}

#[test]
fn offsets_are_true_also_after_packing() {
    for (code, text) in TEXTS {
        let characters: Vec<_> = text.chars().collect();
        let mut covered = vec![false; characters.len()];
        for sentence in parse(code, text) {
            let unpacked = Sentence::from_bytes(&sentence.to_bytes()).unwrap();
            assert_eq!(unpacked.to_conllu(1), sentence.to_conllu(1));
            for span in sentence.words().chain(unpacked.words()).map(|word| word.span()) {
                let own = String::from_iter(&characters[span.start()..span.end()]);
                assert_eq!((&*span.text(), &text[span.byte_range()]), (&*own, &*own));
            }
            sentence.words().for_each(|word| covered[word.start()..word.end()].fill(true));
        }
        // The hyphen of *Vendem-se* is in the token, between its two words.
        let mut both = characters.iter().zip(covered).filter(|(own, _)| **own != '-');
        assert!(both.all(|(own, is_covered)| is_covered != own.is_whitespace()), "{code}");
    }
}

#[test]
fn characters_of_another_width_give_the_same_trees() {
    let trees =
        |text| columns(&json("parse --model ja", text), &["lemma", "upos", "head", "deprel"]);
    assert_eq!(
        trees("ＡＢＣ社は２０２４年にｺｰﾋｰを売った｡"),
        trees("ABC社は2024年にコーヒーを売った。")
    );
}

#[test]
fn the_machine_builds_each_tree_from_the_models_own_grammar() {
    for (code, text) in TEXTS {
        let indexed = printed(&format!("parse --model {code} --output indexed"), text);
        let kernel = format!("parse --model {code} --kernel");
        assert_eq!(
            columns(&json(&format!("{kernel} --input indexed"), indexed), &["type"]),
            columns(&json(&kernel, text), &["type"])
        );
    }
}

#[test]
fn what_they_cannot_do_is_refused_by_name() {
    for (code, text) in TEXTS {
        for (command, cause) in [("translate", "language is"), ("parse --entities", "entities")] {
            let (status, _, errors) = lexact(&format!("{command} --model {code}"), text);
            assert!(status == 2 && errors.contains(cause), "{errors}");
        }
    }
}
