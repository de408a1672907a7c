use super::read_conllu;
use crate::Sentence;

/// Columns are set apart by two spaces here, for the eye.
const FULL: &str = "\
# newdoc id = trip
# sent_id = trip-1
# text = New York isn't far.
1  New York  New York  PROPN  NNP  Number=Sing  4  nsubj  4:nsubj  Entity=GPE|LagType=NP
2-3  isn't  _  _  _  _  _  _  _  Note=short
2  is  be  AUX  VBZ  _  4  cop  4:cop  _
3  n't  not  PART  RB  _  4  advmod  4:advmod  LagProb=0.2500
3.1  so  so  ADV  RB  _  _  _  4:advmod  _
4  far  far  ADJ  JJ  Degree=Pos  0  root  0:root  SpaceAfter=No|Zone=1
5  .  .  PUNCT  .  _  4  punct  4:punct  _

";

fn one(columns: &str) -> Sentence {
    read_conllu(&columns.replace("  ", "\t")).unwrap().remove(0)
}

fn with_heads(words: &[(&str, usize)]) -> Sentence {
    let row =
        |(id, (form, head)): (usize, _)| format!("{id}  {form}  _  _  _  _  {head}  dep  _  _\n");
    one(&(1..).zip(words.iter().copied()).map(row).collect::<String>())
}

#[test]
fn conllu_is_written_as_it_was_read() {
    assert_eq!(one(FULL).to_conllu(9), FULL.replace("  ", "\t"));
    assert_eq!(one(&FULL.replace('\n', "\t\r\n")).to_conllu(9), FULL.replace("  ", "\t"));
}

#[test]
fn conllu_gains_an_id_a_text_and_a_mark() {
    let mut sentence = with_heads(&[("Go\u{2028}on", 0), ("!", 1)]);
    sentence.words[0].space_after = false;
    sentence.accepted = false;
    let written = sentence.to_conllu(7);
    assert!(
        written.starts_with("# sent_id = 7\n# text = Go on!\n# lag_accepted = false\n1\tGo on\t")
    );
    assert!(!one(&written).accepted());
}

#[test]
fn an_empty_node_keeps_ten_columns_when_its_last_is_blank() {
    let text = "1\tgo\t_\t_\t_\t_\t0\troot\t_\t_\n1.1\tgo\t_\t_\t_\t_\t_\t_\t1:conj\t\n";
    let written = read_conllu(text).unwrap()[0].to_conllu(1);
    assert!(written.ends_with("1.1\tgo\t_\t_\t_\t_\t_\t_\t1:conj\t_\n\n"), "{written}");
}

#[test]
fn a_form_that_would_be_written_as_spaces_is_refused() {
    let error = read_conllu("1\t\x0b\x1c\t_\t_\t_\t_\t0\troot\t_\t_\n").unwrap_err();
    assert_eq!(error.to_string(), "line 1: FORM is empty");
}

#[test]
fn conllu_mistakes_name_the_line() {
    for (from, to, message) in [
        ("5  .", "6  .", "line 10: expected ID 5 but found `6`"),
        ("4  punct", "9  punct", "line 10: HEAD is 9, but the last word is 5"),
        ("4  cop", "x  cop", "line 6: HEAD `x` is not a number"),
        ("2-3", "2-8", "line 5: the range ends at 8, but the last word is 5"),
        ("  VBZ", "", "line 6: expected 10 columns separated by tabs but found 9"),
        ("3.1", "#", "line 8: a comment among words"),
        ("punct  _\n", "punct  _\n\n# end", "line 12: the file ends in a sentence with no words"),
    ] {
        let error = read_conllu(&FULL.replace(from, to).replace("  ", "\t")).unwrap_err();
        assert!(error.to_string().starts_with(message), "{error}");
    }
}

#[test]
fn json_holds_every_column_and_escapes_controls() {
    let value: serde_json::Value = serde_json::from_str(&one(FULL).to_json()).unwrap();
    let first = serde_json::json!({
        "id": 1, "form": "New York", "start": 69, "end": 77, "type": "NP", "head": 4,
        "deprel": "nsubj", "lemma": "New York", "upos": "PROPN", "xpos": "NNP",
        "feats": "Number=Sing", "deps": [{"head": 4, "deprel": "nsubj"}],
        "space_after": true, "misc": "Entity=GPE",
    });
    assert_eq!(value["words"][0], first);
    assert_eq!(value["words"][2]["probability"], 0.25);
    assert_eq!(value["multiwords"], serde_json::json!([{"form": "isn't", "first": 2, "last": 3}]));

    let form = "\"\\\x1b\u{9b}\u{2028}é🎉";
    let json = with_heads(&[(form, 0)]).to_json();
    assert!(!json.contains(['\x1b', '\u{9b}', '\u{2028}']));
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap()["words"][0]["form"], form);
}

#[test]
fn the_tree_aligns_wide_characters_and_shows_controls() {
    let words = [("we", 2), ("saw", 0), ("a", 5), ("\x1b[2J", 5), ("東京", 2), ("map", 2)];
    let expected = "\
we saw a ␛[2J 東京 map
1  ┌─ we       2  dep
2  saw         0  dep
3  │  ┌─ a     5  dep
4  │  ├─ ␛[2J  5  dep
5  ├─ 東京     2  dep
6  └─ map      2  dep

";
    assert_eq!(with_heads(&words).to_tree(), expected);
}

#[test]
fn the_tree_shows_confidence_and_the_enhanced_arcs_that_are_news() {
    let rows = "1\twe\t_\t_\t_\t_\t2\tobl\t2:obl:\x1b\tLagConf=0.25\n\
                2\tsaw\t_\t_\t_\t_\t0\troot\t0:root\t_\n";
    let expected = "we saw\n1  ┌─ we  2  obl   0.2500  deps=2:obl:␛\n2  saw    0  root\n\n";
    assert_eq!(super::read_conllu(rows).unwrap()[0].to_tree(), expected);
}

#[test]
fn a_deep_tree_is_drawn_in_linear_space() {
    let chain: Vec<_> = (0..20_000).map(|head| ("w", head)).collect();
    let tree = with_heads(&chain).to_tree();
    assert_eq!(tree.lines().count(), chain.len() + 2);
    assert!(tree.lines().skip(1).all(|line| line.chars().count() < 100));
}

#[test]
fn brackets_stay_balanced_and_lose_no_word() {
    let expected = "[root [nsubj New\\sYork] [cop is] [advmod n't] far [punct .]]\n";
    assert_eq!(one(FULL).to_brackets(), expected);
    let cycle = with_heads(&[("a]", 2), ("b", 1), ("[", 0)]);
    assert_eq!(cycle.to_brackets(), "[dep -LSB-] [dep a-RSB- [dep b]]\n");
}
