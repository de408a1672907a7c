//! What several targets share.

use std::cell::RefCell;

use lexact::format::read_conllu;
use lexact::testing::{Property, Tally};
use lexact::{Parser, Sentence};

/// How many inputs pass between reports of the share of sentences that parsed.
const REPORT_EVERY: usize = 10_000;

/// Panics unless the property holds of the grammar and the sentences that the bytes choose.
pub fn test(property: Property, bytes: &[u8]) {
    thread_local!(static SO_FAR: RefCell<(usize, Tally)> = RefCell::default());
    SO_FAR.with_borrow_mut(|(inputs, tally)| {
        property.test(bytes, tally).unwrap_or_else(|why| panic!("{why}"));
        *inputs += 1;
        if inputs.is_multiple_of(REPORT_EVERY) {
            eprintln!("{tally}");
        }
    });
}

/// Writes a sentence in every format, and gives its CoNLL-U.
pub fn write(sentence: &Sentence) -> String {
    std::hint::black_box([
        sentence.to_tree(),
        sentence.to_json(),
        sentence.to_brackets(),
        sentence.to_indexed(),
        sentence.to_svg(),
    ]);
    sentence.to_conllu(1)
}

/// Writes a sentence, and panics unless its CoNLL-U reads back with the same heads.
pub fn write_and_read_back(sentence: &Sentence) {
    let written = write(sentence);
    let again = read_conllu(&written).unwrap_or_else(|error| panic!("{error} in {written:?}"));
    let heads = |s: &Sentence| s.words().map(|word| word.head()).collect::<Vec<_>>();
    assert_eq!(again.iter().map(heads).collect::<Vec<_>>(), [heads(sentence)], "{written:?}");
}

/// The parser, asked for every kind of span.
pub fn with_spans(parser: Parser) -> Parser {
    parser.entities(true).chunks(true).triples(true)
}

/// Parses a text, and panics unless each sentence and its best readings are trees over the text.
pub fn parse(parser: &mut Parser, text: &str) {
    let (length, mut reached) = (text.chars().count(), 0);
    for sentence in parser.parse(text) {
        for word in sentence.words() {
            assert!(reached <= word.start() && word.start() <= word.end() && word.end() <= length);
            reached = word.start();
        }
        assert_is_tree(&sentence);
        write_and_read_back(&sentence);
        parser.readings(&sentence).into_iter().flatten().take(2).for_each(|r| assert_is_tree(&r));
    }
}

fn assert_is_tree(sentence: &Sentence) {
    let roots = sentence.words().filter(|word| word.head() == 0).count();
    assert_eq!(roots, 1, "{}", sentence.to_conllu(1));
    for word in sentence.words() {
        let mut ancestors = std::iter::successors(Some(word), |word| sentence.word(word.head()));
        let is_rooted = ancestors.by_ref().take(sentence.words().len()).any(|w| w.head() == 0);
        assert!(is_rooted, "{}", sentence.to_conllu(1));
    }
}
