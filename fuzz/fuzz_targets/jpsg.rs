//! Reading a JPSG lexicon never panics or hangs, and its errors point into the text. Nor does
//! parsing with it, within small limits. The input's first line is the sentence.
#![no_main]

use lexact_logic::{Jpsg, Limits, Place};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let (sentence, source) = text.split_once('\n').unwrap_or(("", &text));
    let mut limits = Limits::default();
    (limits.steps, limits.mebibytes) = (20_000, 4);
    match Jpsg::read_within(source, limits) {
        Ok(grammar) => {
            for reading in grammar.parse(sentence, limits).unwrap_or_default() {
                let words = reading.nodes[0].words.split(' ');
                assert!(words.eq(sentence.split_whitespace()), "{reading:?}");
            }
        }
        Err(error) => {
            let is_placed =
                matches!(error.place(), Place::File(at) if source.get(at.clone()).is_some());
            assert!(is_placed, "{error:?}");
        }
    }
});
