//! The streams and sentences that the command shares with the library.

use std::cell::Cell;
use std::io::{Cursor, Read};

use lexact::format::{ReadError, read_conllu, write_conllu};
use lexact::{Input, Parser, Sentence};

use crate::run::printed;

/// Few words that fill a good part of a job.
fn padded(number: usize) -> String {
    format!("Zoë saw{}{number} \x1b[1mcats\x1b[m.", " ".repeat(7000))
}

fn bytes(sentences: &[Sentence]) -> Vec<Vec<u8>> {
    sentences.iter().map(Sentence::to_bytes).collect()
}

#[test]
fn a_pipe_gives_what_parse_gives_on_any_number_of_threads() {
    let mut texts: Vec<_> = (0..20).map(padded).collect();
    texts.extend([String::new(), texts[..12].join("\n\n"), "Go home.  Stay there.".into()]);
    let mut parser = Parser::new();
    let expected: Vec<_> = texts.iter().map(|text| bytes(&parser.parse(text))).collect();
    for threads in [1, 3] {
        let piped = parser.pipe(&texts).threads(threads).map(|sentences| bytes(&sentences));
        assert!(piped.eq(expected.iter().cloned()), "{threads} threads");
    }
}

#[test]
fn a_pipe_takes_only_a_few_texts_ahead() {
    let taken = Cell::new(0);
    let endless = (0..).map(padded).inspect(|_| taken.set(taken.get() + 1));
    assert_eq!(Parser::new().pipe(endless).threads(2).take(5).count(), 5);
    assert!((5..25).contains(&taken.get()), "{taken:?}");
}

#[test]
fn a_reader_gives_what_the_command_prints() {
    let text = (0..12).map(padded).collect::<Vec<_>>().join("\n");
    let expected = printed("parse --output conllu", &text);
    assert_eq!(write_conllu(&Parser::new().parse(&text)), expected);
    for threads in [1, 3] {
        let sentences = Parser::new().parse_reader(Cursor::new(text.clone())).threads(threads);
        let sentences: Vec<_> = sentences.map(Result::unwrap).collect();
        assert_eq!(write_conllu(&sentences), expected);
        assert!(sentences.iter().flatten().all(|word| &text[word.byte_range()] == word.form()));
    }
}

#[test]
fn byte_ranges_slice_the_text_that_was_given() {
    let (mut parser, text) = (Parser::new(), "Zoë saw 東京");
    let words = parser.parse_words(&["Zoë", "saw", "東京"]).unwrap();
    for sentence in [parser.parse(text).remove(0), parser.parse_line(text).remove(0), words] {
        let ranges: Vec<_> = sentence.words().map(|word| word.byte_range()).collect();
        assert_eq!(ranges, [0..4, 5..8, 9..15]);
    }
}

#[test]
fn an_endless_reader_is_answered() {
    let endless = Cursor::new("Dogs bark.\n").chain(std::io::repeat(b' '));
    let first = Parser::new().parse_reader(endless).threads(1).next().unwrap().unwrap();
    assert_eq!(first.text(), "Dogs bark.");
}

#[test]
fn faults_come_in_their_places_and_warnings_are_kept() {
    let table = &b"id,body\na,Caf\xe9s open\nb\nc,Go\n"[..];
    let mut sentences = Parser::new().parse_reader(table).input(Input::Csv).field("body");
    let [Ok(first), Err(ReadError::Malformed { line: 3, .. }), Ok(last)] =
        &sentences.by_ref().collect::<Vec<_>>()[..]
    else {
        panic!("expected a fault between two sentences");
    };
    assert_eq!((first.text(), last.record(), last.record_id()), ("Cafés open", Some(3), Some("c")));
    assert!(matches!(sentences.warnings(), [guess] if guess.contains("windows-1252")));
}

#[test]
fn a_sentences_confidence_is_the_product_of_its_words() {
    let conllu = "# sent_id = 1\n# text = Go on\n1\tGo\t_\t_\t_\t_\t0\troot\t_\tLagConf=0.5000\n\
                  2\ton\t_\t_\t_\t_\t1\tdep\t_\tA=b|LagConf=0.2500\n\n";
    let sentence = Sentence::from_bytes(&read_conllu(conllu).unwrap()[0].to_bytes()).unwrap();
    assert_eq!((sentence.confidence(), sentence.to_conllu(1).as_str()), (Some(0.125), conllu));
    let json: serde_json::Value = serde_json::from_str(&sentence.to_json()).unwrap();
    assert_eq!([&json["confidence"], &json["words"][1]["confidence"]], [0.125, 0.25]);
}

#[test]
fn packing_keeps_places_spaces_and_records() {
    let line = r#"{"id": 7, "text": "Zoë  left.  We stayed."}"#.as_bytes();
    for sentence in Parser::new().parse_reader(line).input(Input::Jsonl).map(Result::unwrap) {
        let copy = Sentence::from_bytes(&sentence.to_bytes()).unwrap();
        assert_eq!(
            [copy.to_conllu(1), copy.to_json()],
            [sentence.to_conllu(1), sentence.to_json()]
        );
        assert!(copy.words().zip(&sentence).all(|(a, b)| a.byte_range() == b.byte_range()));
    }
}

#[test]
fn a_sentence_packed_by_the_first_release_opens_whole() {
    let sentence = Sentence::from_bytes(include_bytes!("format-1.packed")).unwrap();
    assert_eq!(sentence.to_json(), include_str!("format-1.json"));
    assert_eq!(Parser::new().attachments(&sentence, 7), [5, 4]);
}
