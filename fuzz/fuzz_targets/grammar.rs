//! The grammar reader never panics or hangs, nor does anything that runs on what it read.
#![no_main]

use std::hint::black_box;

use lexact::{Entry, Grammar};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = String::from_utf8_lossy(bytes);
    let grammar = match Grammar::read(&source) {
        Ok(grammar) => grammar,
        Err(error) => {
            assert!(error.line() <= source.split(['\n', '\r']).count(), "{error}");
            black_box(error.to_string());
            return;
        }
    };
    let words: Vec<_> = grammar.entries().iter().map(Entry::name).take(6).collect();
    black_box(
        grammar.parse(&words).map(|kernels| kernels.take(4).count()).map_err(|e| e.to_string()),
    )
    .ok();
    // Checking a large grammar would take most of the run.
    if grammar.entries().len() <= 16 {
        black_box(grammar.check().to_string());
    }
});
