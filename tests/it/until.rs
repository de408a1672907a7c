//! `--until`.

use lexact::{OptionsError, Parser, Sentence, Until};

use crate::run::{columns, json, lexact, printed, prose};

#[test]
fn the_splitting_is_that_of_a_whole_parse() {
    let keys = ["form", "start", "end", "space_after"];
    let split = |flags: &str| columns(&json(&format!("parse{flags}"), prose(40)), &keys);
    assert_eq!(split(" --until words"), split(""));
    assert_eq!(split(" --until tags"), split(""));
}

#[test]
fn nearly_all_tags_and_lemmas_are_those_of_a_whole_parse() {
    let labels = |until| -> Vec<_> {
        let sentences = Parser::new().until(until).parse(include_str!("../../docs/determinism.md"));
        let words = sentences.iter().flat_map(Sentence::words);
        words.map(|word| [word.upos(), word.lemma()].join(" ")).collect()
    };
    let (tags, whole) = (labels(Until::Tags), labels(Until::Tree));
    let same = tags.iter().zip(&whole).filter(|(own, other)| own == other).count();
    assert!(whole.len() > 2000 && same * 100 >= whole.len() * 97, "{same} of {}", whole.len());
}

#[test]
fn no_output_has_what_was_not_computed() {
    let keys = |until: &str| {
        let sentence = json(&format!("parse --until {until}"), "Go").remove(0);
        assert!(sentence.get("accepted").is_none());
        sentence["words"][0].as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(keys("words"), "end form id space_after start");
    assert_eq!(keys("tags"), "end feats form id lemma space_after start upos xpos");
    let table = printed("parse --until words --output csv", "Go");
    assert_eq!(
        table,
        "text_index,sentence_id,word_id,start,end,form,space_after\n0,1,1,0,2,Go,true\n"
    );
    let old = "1\tGo\tx\tX\tX\tA=b\t0\troot\t0:root\tOwn=1|LagType=VP\n";
    let conllu = printed("parse --until words --input conllu --output conllu", old);
    assert_eq!(conllu, "# sent_id = 1\n# text = Go\n1\tGo\t_\t_\t_\t_\t_\t_\t_\tOwn=1\n\n");
    assert_eq!(printed("parse --until words", "Go on"), "Go on\n1  Go\n2  on\n\n");
}

#[test]
fn a_sentence_keeps_its_stage_when_packed_and_can_be_parsed_on() {
    let mut parser = Parser::new().until(Until::Tags);
    let sentence = parser.parse("Dogs bark.").remove(0);
    assert!(sentence.root().is_none() && sentence.triples().len() == 0);
    assert_eq!(Sentence::from_bytes(&sentence.to_bytes()).unwrap().to_json(), sentence.to_json());
    let whole = parser.parse_around(&sentence, &[]).unwrap().sentence;
    assert_eq!(whole.to_json(), Parser::new().parse("Dogs bark.")[0].to_json());
}

#[test]
fn what_needs_a_later_stage_is_refused() {
    for (flags, cause) in [
        ("tags --triples", "--triples needs a stage"),
        ("tags --kernel", "--kernel needs a stage"),
        ("words --entities", "--entities needs a stage"),
        ("words --output svg", "--until needs --output"),
    ] {
        let (status, _, errors) = lexact(&format!("parse --until {flags}"), "Go");
        assert!(status == 2 && errors.contains(cause), "{errors}");
    }
    let parser = Parser::new().until(Until::Tags).enhanced(true);
    assert_eq!(parser.checked().err(), Some(OptionsError::StopsTooSoon("enhanced")));
}
