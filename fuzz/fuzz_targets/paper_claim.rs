//! The machine accepts every sentence of an indexed grammar that meets Definition 3.
//! This is false: the target ends by printing a shrunk counterexample on standard output.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(counterexample) = lexact::testing::paper_claim(bytes) {
        print!("{counterexample}");
        panic!("Definition 3 is not enough; the counterexample is on standard output");
    }
});
