//! On a certified grammar, the machine accepts exactly what the reference does.
#![no_main]

use lexact::testing::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| lexact_fuzz::test(Property::Complete, bytes));
