//! The machine takes the one rule whose conditions hold.
#![no_main]

use lexact::testing::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| lexact_fuzz::test(Property::OneStep, bytes));
