//! Each output, for one given tree.

use lexact::Sentence;
use lexact::format::read_conllu;
use serde_json::json;

use crate::run::{json, lexact, printed};

const MARKED: &str = "# sent_id = 1\n# text = Ann paid $5 today\n\
1\tAnn\tAnn\tPROPN\tNNP\t_\t2\tnsubj\t_\tLagEntity=B-PER|LagEntityConf=0.7500|LagChunk=B-NP\n\
2\tpaid\tpay\tVERB\tVBD\t_\t0\troot\t_\tLagTriples=fact,subject:1-1,object:3-4,oblique:5-5\n\
3\t$\t$\tSYM\t$\t_\t2\tobj\t_\tSpaceAfter=No|LagEntity=B-MONEY|LagValue=5|LagUnit=USD|LagEntityConf=1.0000|LagChunk=B-NP\n\
4\t5\t5\tNUM\tCD\t_\t3\tnummod\t_\tLagEntity=I-MONEY|LagChunk=I-NP\n\
5\ttoday\ttoday\tNOUN\tNN\t_\t2\tobl:unmarked\t_\tLagEntity=B-DATE|LagEntityConf=1.0000|LagChunk=B-NP\n\n";

fn marked() -> Sentence {
    read_conllu(MARKED).unwrap().remove(0)
}

#[test]
fn they_come_back_from_conllu_and_from_bytes() {
    assert_eq!(marked().to_conllu(1), MARKED);
    assert_eq!(Sentence::from_bytes(&marked().to_bytes()).unwrap().to_conllu(1), MARKED);
    assert!(!printed("parse --input conllu --output conllu", MARKED).contains("LagEntity"));
}

#[test]
fn json_has_the_documented_keys() {
    let mut found: serde_json::Value = serde_json::from_str(&marked().to_json()).unwrap();
    for key in ["start", "end"] {
        found["entities"][1].as_object_mut().unwrap().remove(key).unwrap();
    }
    let price = json!({"text": "$5", "first": 3, "last": 4, "label": "MONEY", "value": 5, "unit": "USD", "confidence": 1.0});
    assert_eq!(found["entities"][1], price);
    assert!(found["entities"][2].get("value").is_none());
    assert_eq!(found["chunks"][1]["text"], "$5");
    let triple = &found["triples"][0];
    assert_eq!(triple["verb"], json!({"id": 2, "lemma": "pay"}));
    assert_eq!([&triple["status"], &triple["negated"]], [&json!("fact"), &json!(false)]);
    for key in ["particle", "recipient", "complement", "clause"] {
        assert!(triple.get(key).unwrap().is_null());
    }
    assert!(triple["obliques"][0].get("preposition").unwrap().is_null());
    assert_eq!(json("parse --chunks", "Go!")[0]["chunks"], json!([]));
}

#[test]
fn the_tree_lists_them_below_it() {
    let lines = "entity  PER  Ann\nentity  MONEY  $5 = 5 USD\nentity  DATE  today\n\
                 chunk   Ann\nchunk   $5\nchunk   today\ntriple  Ann | pay | $5 | today  (fact)\n\n";
    assert!(marked().to_tree().ends_with(lines), "{}", marked().to_tree());
}

#[test]
fn a_table_has_a_row_for_each_of_one_kind_or_else_for_each_word() {
    let table = printed("parse --entities --output csv", "up -3%");
    let header = "text_index,sentence_id,text,label,value,unit,confidence,start,end,first,last";
    assert!(table.starts_with(&format!("{header}\n0,1,'-3%,PERCENT,'-3,%,1.0000,3,6,")), "{table}");
    let words = printed("parse --entities --triples --output csv", "$5");
    assert!(words.lines().next().unwrap().ends_with("space_after,entity,triples"));
    assert!(words.lines().nth(2).unwrap().ends_with(",I-MONEY,"));
    let (status, _, errors) = lexact("parse --triples --output brackets", "Go");
    assert!(status == 2 && errors.contains("need --output"), "{errors}");
}
