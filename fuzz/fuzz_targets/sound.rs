//! What the machine builds is a derivation of Definition 2.
#![no_main]

use lexact::testing::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| lexact_fuzz::test(Property::Sound, bytes));
