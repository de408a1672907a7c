//! Reading a program never panics or hangs, nor does running its directives and its `main/0` within
//! small limits. Every error points into the file or the query.
#![no_main]

use lexact_logic::{Error, Limits, Place, Program};

const QUERY: &str = "main";
const MOST_ANSWERS: usize = 4;

fn run(source: &str) -> Result<(), Error> {
    let mut limits = Limits::default();
    (limits.steps, limits.mebibytes) = (5_000, 4);
    let program = Program::read(source)?;
    program.query(QUERY, limits)?.take(MOST_ANSWERS).try_for_each(|answer| answer.map(drop))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = String::from_utf8_lossy(bytes);
    if let Err(error) = run(&source) {
        let text = match error.place().clone() {
            Place::File(span) => source.get(span),
            Place::Input(span) => QUERY.get(span),
            _ => None,
        };
        assert!(text.is_some(), "{error:?}");
    }
});
