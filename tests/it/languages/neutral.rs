//! A sentence of another language gets the neutral rules, wherever it goes.

use lexact::Sentence;
use lexact::format::read_conllu;
use tempfile::NamedTempFile;

use crate::run::{columns, file, json, lexact, printed};

/// English words with the features of Universal Dependencies, so that the two sets of rules differ.
const ROWS: &str = "1\tShe\tshe\tPRON\t_\t_\t3\tnsubj\t_\t_
2\tnever\tnever\tADV\t_\t_\t3\tadvmod\t_\t_
3\tsang\tsing\tVERB\t_\t_\t0\troot\t_\t_
4\tin\tin\tADP\t_\t_\t5\tcase\t_\t_
5\ttown\ttown\tNOUN\t_\t_\t3\tobl\t_\t_
";

/// Whether the verb is denied, and the enhanced relation of the place.
fn reading(mut sentence: Sentence) -> (bool, String) {
    sentence.enhance();
    let relation = sentence.word(5).unwrap().deps().next().unwrap().deprel.to_owned();
    (sentence.triples().next().unwrap().negated, relation)
}

fn read(comment: &str, rows: &str) -> Sentence {
    read_conllu(&format!("{comment}\n{rows}")).unwrap().remove(0)
}

/// The English networks under another code.
fn model_in(code: &str) -> NamedTempFile {
    let (code, model) = (file(code), file(""));
    let (code, out) = (code.path().display(), model.path().display());
    printed(
        &format!("model tests/it/released/format-2.model --set language={code} --out {out}"),
        "",
    );
    model
}

#[test]
fn a_comment_names_the_language_and_packing_keeps_it() {
    for comment in ["# sent_id = 1", "# language = en", "# lang = en-GB", "# language = English"] {
        assert_eq!(reading(read(comment, ROWS)), (true, "obl:in".into()), "{comment}");
    }
    let other = read("# language = pt", ROWS);
    assert_eq!(other.to_conllu(1).matches("# language").count(), 1);
    for sentence in [Sentence::from_bytes(&other.to_bytes()).unwrap(), other] {
        assert_eq!(reading(sentence), (false, "obl".into()));
    }
}

#[test]
fn the_neutral_rules_go_by_features() {
    let rows = ROWS.replace("ADV\t_\t_", "ADV\t_\tPolarity=Neg");
    assert!(reading(read("# language = pt", &rows)).0);
}

#[test]
fn a_model_of_another_language_splits_by_unicode_and_says_its_language() {
    let (model, text) = (model_in("pt"), "We can't stay in town");
    let parse = format!("parse --input lines --model {}", model.path().display());
    assert_eq!(columns(&json(&parse, text), &["form"]), "We·can't·stay·in·town");
    let conllu = printed(&format!("{parse} --enhanced --output conllu"), text);
    assert!(conllu.contains("# language = pt\n") && !conllu.contains(":in"), "{conllu}");
    assert!(!printed("parse --output conllu", text).contains("# language"));
}

#[test]
fn only_english_is_translated() {
    let model = model_in("pt");
    let (status, _, errors) =
        lexact(&format!("translate --model {}", model.path().display()), "Olá");
    assert!(status == 2 && errors.contains("language is pt"), "{errors}");
}

/// The oblique of a sentence's first triple, and its preposition as outputs give it.
fn oblique(comment: &str, rows: &str) -> (String, String) {
    let sentence = read(&format!("# language = xx\n# text = {comment}"), &rows.replace(' ', "\t"));
    let oblique = sentence.triples().next().unwrap().obliques().next().unwrap();
    (oblique.to_string(), oblique.preposition_text().unwrap().into())
}

#[test]
fn an_oblique_reads_as_the_text_does() {
    let contracted = "1 Ana Ana PROPN _ _ 2 nsubj _ _
2 mora morar VERB _ _ 0 root _ _
3-4 no _ _ _ _ _ _ _ _
3 em em ADP _ _ 5 case _ _
4 o o DET _ _ 5 det _ _
5 Porto Porto PROPN _ _ 2 obl _ _
";
    assert_eq!(oblique("Ana mora no Porto", contracted), ("no Porto".into(), "em".into()));
    let postposed = "1 Anu Anu PROPN _ _ 2 nsubj _ _
2 istuu istua VERB _ _ 0 root _ _
3 talon talo NOUN _ _ 2 obl _ _
4 takana takana ADP _ _ 3 case _ _
";
    assert_eq!(oblique("Anu istuu talon takana", postposed).0, "talon takana");
    let unspaced = "1 猫 猫 NOUN _ _ 4 nsubj _ SpaceAfter=No
2 庭 庭 NOUN _ _ 4 obl _ SpaceAfter=No
3 で で ADP _ _ 2 case _ SpaceAfter=No
4 寝る 寝る VERB _ _ 0 root _ _
";
    assert_eq!(oblique("猫庭で寝る", unspaced), ("庭で".into(), "で".into()));
}

#[test]
fn a_negative_marker_denies_its_verb_unless_another_cancels_it() {
    let is_denied = |endings: &str| {
        let rows =
            format!("1 猫 猫 NOUN _ _ 2 nsubj _ _\n2 来 来る VERB _ _ 0 root _ _\n{endings}");
        read("# language = ja", &rows.replace(' ', "\t")).triples().next().unwrap().negated
    };
    let not = "3 ない ない SCONJ _ Polarity=Neg 2 mark _ _\n";
    assert!(is_denied(not) && !is_denied(""));
    assert!(is_denied(&format!("{not}4 から から SCONJ _ _ 2 mark _ _\n")));
    let must = "3 なけれ ない SCONJ _ Polarity=Neg 2 mark _ _
4 ば ば SCONJ _ _ 3 fixed _ _
5 なら なる VERB _ _ 3 fixed _ _
6 ない ない SCONJ _ Polarity=Neg 3 fixed _ _
";
    assert!(!is_denied(must));
}

#[test]
fn a_phrase_closes_the_brackets_of_its_own_script() {
    let rows = "1 映画 映画 NOUN _ _ 3 compound _ SpaceAfter=No
2 「 「 PUNCT _ _ 3 punct _ SpaceAfter=No
3 羅生門 羅生門 PROPN _ _ 0 root _ SpaceAfter=No
4 」 」 PUNCT _ _ 3 punct _ SpaceAfter=No
";
    let sentence = read("# language = ja", &rows.replace(' ', "\t"));
    assert_eq!(sentence.noun_chunks().next().unwrap().text(), "映画「羅生門」");
}
