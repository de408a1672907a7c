//! The decoder and the CoNLL-U reader never panic or hang, and what they read can be written.
#![no_main]

use lexact::format::{decode, read_conllu};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(sentences) = decode(bytes, None).and_then(|decoded| read_conllu(&decoded.text)) {
        sentences.iter().for_each(lexact_fuzz::write_and_read_back);
    }
});
