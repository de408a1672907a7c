//! The term reader of `lexact logic` never panics or hangs, its errors point into the text, and
//! each term reads back from its canonical form. Nor does loading the terms as a program panic.
#![no_main]

use lexact_logic::{Place, Program, canonical_terms};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = String::from_utf8_lossy(bytes);
    match canonical_terms(&source) {
        Ok(terms) => {
            // Loading costs far more than reading, so only some inputs are loaded.
            if bytes.len().is_multiple_of(32) {
                std::hint::black_box(Program::read(&source).is_ok());
            }
            for term in terms {
                assert_eq!(canonical_terms(&format!("{term} .")), Ok(vec![term]));
            }
        }
        Err(error) => {
            let is_placed =
                matches!(error.place(), Place::File(at) if source.get(at.clone()).is_some());
            assert!(is_placed, "{error:?}");
        }
    }
});
