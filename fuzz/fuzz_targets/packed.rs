//! `Sentence::from_bytes` never panics or hangs, nor does writing or editing what it read.
//! The input is tried as it is, and as a list of changes to the bytes of a parsed sentence.
#![no_main]

use std::hint::black_box;
use std::sync::LazyLock;

use lexact::{Parser, Sentence};

static PARSER: LazyLock<Parser> = LazyLock::new(Parser::new);
static PARSED: LazyLock<Vec<u8>> =
    LazyLock::new(|| Parser::new().parse("I can't see cats in Rome.")[0].to_bytes());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut changed = PARSED.clone();
    for &[low, high, value] in bytes.as_chunks().0 {
        changed[usize::from(u16::from_le_bytes([low, high])) % PARSED.len()] = value;
    }
    for mut sentence in [bytes, &changed].into_iter().flat_map(Sentence::from_bytes) {
        lexact_fuzz::write(&sentence);
        black_box(PARSER.count_readings(&sentence).is_ok());
        for id in 0..=sentence.words().len() {
            black_box(PARSER.attachments(&sentence, id));
        }
        black_box(PARSER.raise(&mut sentence, 7).is_ok());
    }
});
