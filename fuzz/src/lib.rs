//! What several targets share.

use std::cell::RefCell;

use lexact::Sentence;
use lexact::format::read_conllu;
use lexact::testing::{Property, Tally};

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

/// Writes a sentence in every format, and panics unless its CoNLL-U reads back with the same heads.
pub fn write_and_read_back(sentence: &Sentence) {
    std::hint::black_box([
        sentence.to_tree(),
        sentence.to_json(),
        sentence.to_brackets(),
        sentence.to_indexed(),
    ]);
    let written = sentence.to_conllu(1);
    let again = read_conllu(&written).unwrap_or_else(|error| panic!("{error} in {written:?}"));
    let heads = |s: &Sentence| s.words().map(|word| word.head()).collect::<Vec<_>>();
    assert_eq!(again.iter().map(heads).collect::<Vec<_>>(), [heads(sentence)], "{written:?}");
}
