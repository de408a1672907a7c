//! `lexact translate`.

use lexact::Parser;

use crate::run::{file, lexact, printed};

#[test]
fn raising_a_modifier_changes_the_translation() {
    let mut parser = Parser::new().kernel_only(true);
    let text = "I saw a girl with a telescope.";
    assert_eq!(printed("translate --kernel", text), "私は望遠鏡を持った少女を見ました。\n");
    let mut sentence = parser.parse(text).remove(0);
    parser.raise(&mut sentence, 7).unwrap();
    assert_eq!(
        printed("translate --input conllu", sentence.to_conllu(1)),
        "私は望遠鏡で少女を見ました。\n"
    );
}

#[test]
fn the_type_of_flying_decides_what_is_dangerous() {
    for (lexicon, expected) in [
        ("word flying : →NP&{verb}", "飛んでいる飛行機は危険なことがあります。\n"),
        ("word flying : NP/NP&{verb}", "飛行機を飛ばすことは危険なことがあります。\n"),
    ] {
        let lexicon = file(lexicon);
        let arguments = format!("translate --lexicon {}", lexicon.path().display());
        assert_eq!(printed(&arguments, "Flying planes can be dangerous."), expected);
    }
}

#[test]
fn each_construction_is_translated() {
    let pairs = include_str!("translations.tsv").lines().filter(|line| !line.starts_with('#'));
    let (english, japanese): (Vec<_>, Vec<_>) =
        pairs.map(|line| line.split_once('\t').unwrap()).unzip();
    let out = printed("translate --input lines", english.join("\n"));
    assert_eq!(out.lines().collect::<Vec<_>>(), japanese);
}

#[test]
fn a_dictionary_supplies_what_would_stay_in_english() {
    let text = "The ambassador grinds coffee.";
    assert_eq!(printed("translate", text), "ambassadorはコーヒーをgrindします。\n");
    let edict = "使節 [しせつ] /(n) envoy/ambassador/\n大使 [たいし] /(n) ambassador/(P)/\n挽く [ひく] /(v5k,vt) to grind/\n";
    for bytes in [encoding_rs::EUC_JP.encode(edict).0, edict.as_bytes().into()] {
        let dictionary = file(bytes);
        let out = printed(&format!("translate --dictionary {}", dictionary.path().display()), text);
        assert_eq!(out, "大使はコーヒーを挽きます。\n");
    }
    let (status, _, errors) = lexact("translate --dictionary Cargo.toml", text);
    assert!(status == 2 && errors.contains("Cargo.toml: line 1"), "{errors}");
}

#[test]
fn a_deep_tree_or_a_cycle_loses_no_word() {
    let row = |id: usize, head: usize| format!("{id}\tw{id}x\t_\tNOUN\t_\t_\t{head}\tnmod\t_\t_\n");
    let chain: String = (1..=3000).map(|id| row(id, id - 1)).collect();
    let out = printed("translate --input conllu", chain + &row(3001, 3002) + &row(3002, 3001));
    assert!((1..=3002).all(|id| out.contains(&format!("w{id}x"))));
}
