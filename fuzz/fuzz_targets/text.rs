//! Any text parses to trees without a panic or a hang. What stands before a NUL is tried as a
//! user's lexicon. The models that learned their words get the text too.
#![no_main]

use std::cell::RefCell;

use lexact::{Model, Parser};
use lexact_fuzz::with_spans;

thread_local!(static PARSER: RefCell<Parser> = RefCell::new(with_spans(Parser::new())));
thread_local!(static LEARNED: RefCell<[Parser; 2]> = RefCell::new(["pt", "ja"].map(learned)));

fn learned(code: &str) -> Parser {
    let path = format!("{}/../models/{code}/{code}.model", env!("CARGO_MANIFEST_DIR"));
    Parser::with_model(Model::load(path).unwrap()).chunks(true).triples(true)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    if let Some((lexicon, text)) = text.split_once('\0')
        && let Ok(mut parser) = with_spans(Parser::new()).with_lexicon(lexicon)
    {
        lexact_fuzz::parse(&mut parser, text);
    } else {
        PARSER.with_borrow_mut(|parser| lexact_fuzz::parse(parser, &text));
        LEARNED.with_borrow_mut(|all| all.iter_mut().for_each(|p| lexact_fuzz::parse(p, &text)));
    }
});
