//! With gaps too, the machine is sound and complete, and readings are counted as they are listed.
#![no_main]

use lexact::testing::Property;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| lexact_fuzz::test(Property::Gaps, bytes));
