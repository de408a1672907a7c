//! Names, dates and amounts, and the outputs that show them beside chunks and triples.

mod amounts;
#[cfg(feature = "cli")]
mod learning;
mod outputs;

use lexact::Parser;

use crate::run::{file, json, lexact, printed};

fn found(parser: &mut Parser, text: &str) -> Vec<String> {
    let sentences = parser.parse(text);
    let entities = sentences.iter().flat_map(|sentence| sentence.entities());
    entities.map(|entity| format!("{entity}/{}", entity.label)).collect()
}

/// The cases are model-labelled.
#[test]
fn most_fresh_sentences_get_just_their_entities() {
    let mut parser = Parser::new().entities(true);
    let cases: Vec<_> =
        include_str!("fresh.tsv").lines().map(|line| line.split_once('\t').unwrap()).collect();
    let is_wrong = |&&(text, expected): &&(&str, &str)| {
        found(&mut parser, text).join("; ") != expected.trim_start_matches('-')
    };
    let wrong: Vec<_> = cases.iter().filter(is_wrong).collect();
    assert!(wrong.len() * 5 <= cases.len(), "{wrong:#?}");
}

#[test]
fn a_lexicon_adds_names_that_outrank_all_others() {
    let lexicon = "entity Blue Whale 3 : PRODUCT\nentity blue : COLOUR\nentity May 5th Club : ORG\nentity O'Neil's : BAR";
    let mut parser = Parser::new().entities(true).with_lexicon(lexicon).unwrap();
    let found =
        found(&mut parser, "we saw Blue Whale 3, BLUE paint, the May 5th Club and O’Neil’s");
    assert_eq!(found, ["Blue Whale 3/PRODUCT", "BLUE/COLOUR", "May 5th Club/ORG", "O’Neil’s/BAR"]);
    for (line, cause) in
        [("entity Acme", "expected a name"), ("entity Acme : big firm", "one word")]
    {
        assert!(Parser::new().with_lexicon(line).unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn entities_do_not_depend_on_the_batch_and_change_nothing_else() {
    let text = "Maria Lopez flew to Lima on 3 May 2020.\n\nShe paid Iberia $400.\n\n";
    let [alone, among] = [text.to_owned(), format!("{text}{}", crate::run::prose(200))]
        .map(|text| json("parse --entities --threads 2", text));
    assert_eq!(alone, among[..2]);
    let mut first = alone[0].clone();
    first.as_object_mut().unwrap().remove("entities").unwrap();
    assert_eq!(first, json("parse", text)[0]);
}

#[test]
fn a_model_without_them_refuses() {
    let (status, _, errors) =
        lexact("parse --entities --model tests/it/released/format-2.model", "Go");
    assert!(status == 2 && errors.contains("has not learned entities"), "{errors}");
}

#[test]
fn a_pattern_finds_entities_in_text_and_in_a_treebank() {
    let text = "It costs $5. It costs little.";
    assert_eq!(printed("find {entity:MONEY}", text), "It costs $5.\n");
    let treebank = printed("parse --output conllu", text);
    assert_eq!(printed("find {entity:MONEY} --input conllu", treebank), "It costs $5.\n");
    assert!(lexact("find {entity:PERSON}", text).2.contains("`PER`"));
}

#[test]
fn an_iob2_file_scores_alike_however_it_was_saved() {
    let gold = file("Ann\tB-PER\nLee\tI-PER\nleft\tO\n\nin\tO\nRome\tB-LOC\n");
    let score =
        |other: &str| lexact(&format!("evaluate {} - --entities", gold.path().display()), other);
    for same in [
        "-DOCSTART- O\n\nAnn NNP I-PER\r\nLee NNP I-PER\r\nleft VBD O\r\n\r\n\r\nin IN O\r\nRome NNP I-LOC",
        "word,tag\nAnn,b-per\nLee,e-per\nleft,o\n\nin,o\nRome,s-loc\n",
        "# text = a\n1\tAnn\tB-PER\t-\n2\tLee\tI-PER\t-\n3\tleft\tO\t-\n\n1\tin\tO\t-\n2\tRome\tB-LOC\t-\n",
    ] {
        assert!(score(same).1.contains("F1         100.00"), "{same}");
    }
    let half = score("Ann B-PER\nLee O\nleft B-DATE\n\nin O\nRome B-LOC").1;
    assert_eq!(
        half.split_whitespace().collect::<Vec<_>>().join(" "),
        "Precision 50.00 Recall 50.00 F1 50.00 LOC 100.00 PER 0.00"
    );
    assert!(score("Ann B-PER\nLee PER\n").2.contains("line 2: expected a word and a tag"));
    assert!(score("Ann B-PER\n").2.contains("sentence 1 has other words"));
}
