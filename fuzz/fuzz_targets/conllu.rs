//! The decoder and the CoNLL-U reader never panic or hang, and what they read can be written in
//! every format and read back.
#![no_main]

use lexact::format::{decode, read_conllu};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(decoded) = decode(bytes, None) else { return };
    let Ok(sentences) = read_conllu(&decoded.text) else { return };
    for sentence in &sentences {
        std::hint::black_box([
            sentence.to_tree(),
            sentence.to_json(),
            sentence.to_brackets(),
            sentence.to_indexed(),
        ]);
        let written = sentence.to_conllu(1);
        let again = read_conllu(&written).unwrap_or_else(|error| panic!("{error} in {written:?}"));
        assert_eq!(again.len(), 1, "{written:?}");
        let heads = |s: &lexact::Sentence| s.words().map(|word| word.head()).collect::<Vec<_>>();
        assert_eq!(heads(&again[0]), heads(sentence), "{written:?}");
    }
});
