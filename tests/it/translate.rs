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

/// Each word is `form lemma UPOS XPOS head relation`.
fn translated_tree(words: &str) -> String {
    let row = |(id, word): (usize, &str)| {
        let cells: Vec<_> = word.split_whitespace().collect();
        format!("{id}\t{}\t_\t{}\t_\t_\n", cells[..4].join("\t"), cells[4..].join("\t"))
    };
    printed("translate --input conllu", (1..).zip(words.split(';')).map(row).collect::<String>())
}

#[test]
fn a_displaced_word_is_said_where_it_belongs() {
    let look = "did do AUX VBD 4 aux; you you PRON PRP 4 nsubj; look look VERB VB 0 root";
    for (tree, expected) in [
        (
            &*format!("What what PRON WP 4 obl; {look}; at at ADP IN 1 case; ? ? PUNCT . 4 punct"),
            "あなたは何を見ましたか。",
        ),
        // A tree that leaves the preposition with the verb says the same.
        (
            &format!("What what PRON WP 4 obj; {look}; for for ADP IN 4 obl; ? ? PUNCT . 4 punct"),
            "あなたは何を探しましたか。",
        ),
        (
            "Which which DET WDT 2 det; box box NOUN NN 0 root; is be AUX VBZ 2 cop; the the DET DT 5 det; \
             cat cat NOUN NN 2 nsubj; in in ADP IN 2 case; ? ? PUNCT . 2 punct",
            "猫はどの箱の中にいますか。",
        ),
        (
            "What what PRON WP 6 obj; do do AUX VBP 4 aux; you you PRON PRP 4 nsubj; think think VERB VB 0 root; \
             he he PRON PRP 6 nsubj; ate eat VERB VBD 4 ccomp; ? ? PUNCT . 4 punct",
            "あなたは彼が何を食べたと思いますか。",
        ),
        (
            "the the DET DT 2 det; song song NOUN NN 0 root; that that PRON WDT 6 obl; I I PRON PRP 5 nsubj; \
             wanted want VERB VBD 2 acl:relcl; listen listen VERB VB 5 xcomp; to to ADP IN 3 case",
            "私が聞きたかった歌。",
        ),
        (
            "A a DET DT 2 det; boy boy NOUN NN 3 nsubj; came come VERB VBD 0 root; who who PRON WP 5 nsubj; \
             sings sing VERB VBZ 2 acl:relcl",
            "歌う少年は来ました。",
        ),
    ] {
        assert_eq!(translated_tree(tree).trim_end(), expected);
    }
}

#[test]
fn so_joins_clauses_however_it_is_attached() {
    for (own, clause) in
        [("advmod", "parataxis"), ("advmod", "conj"), ("cc", "conj"), ("mark", "advcl")]
    {
        let tree = format!(
            "I I PRON PRP 2 nsubj; ran run VERB VBD 0 root; so so ADV RB 5 {own}; \
             I I PRON PRP 5 nsubj; slept sleep VERB VBD 2 {clause}"
        );
        assert_eq!(translated_tree(&tree), "私は走りましたから、寝ました。\n", "{own} {clause}");
    }
}

#[test]
fn a_dictionary_gives_regular_spellings_and_reads_past_brackets() {
    let dictionary = file(
        "狼 [おいぬ] /(ok) (n) (uk) wolf/\n狼 [おおかみ] /(n) (uk) wolf (Canis (lupus) lupus)/\n\
         鐘乳洞 [しょうにゅうどう] /(iK) (n) cavern/\n洞屈(iK);洞窟 [どうくつ] /(n) (large) cavern/\n\
         港 [みなと] /(n) port/harbo(u)r/\n英雄 [えいゆう] /(n) (1) great man/(2) hero(ine)/\n\
         溺れる [おぼれる] /(v1,vi) to (nearly) drown/\n故郷 [こきょう] /(n) home town/(one's) birthplace/\n",
    );
    let words = "wolf cavern harbor harbour hero birthplace drown".split(' ').map(|word| {
        let tag = if word == "drown" { "VERB" } else { "NOUN" };
        format!("1\t{word}\t{word}\t{tag}\t_\t_\t0\troot\t_\t_\n\n")
    });
    let arguments =
        format!("translate --input conllu --dictionary {}", dictionary.path().display());
    let out = printed(&arguments, words.collect::<String>()).replace('\n', "");
    assert_eq!(out, "おおかみ。洞窟。港。港。英雄。故郷。溺れます。");
}

#[test]
fn each_example_in_the_manual_is_tested() {
    let rows =
        include_str!("../../docs/translate.md").lines().filter(|line| line.ends_with("。 |"));
    let pairs: Vec<_> = rows.map(|row| row.split('|').map(str::trim).collect::<Vec<_>>()).collect();
    assert!(pairs.len() > 10);
    for pair in pairs.iter().filter(|pair| !pair[2].starts_with("Flying")) {
        assert!(include_str!("translations.tsv").contains(&pair[2..4].join("\t")), "{pair:?}");
    }
}
