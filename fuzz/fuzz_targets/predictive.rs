//! Reading a predictive lexicon never panics or hangs, and its errors point into the text. Nor does
//! parsing with it, within small limits, and the last word of a sentence is among the next words of
//! what comes before it. The input's first line is the sentence.
#![no_main]

use lexact_logic::{Error, Limits, Place, Predictive};

fn check(grammar: &Predictive, sentence: &str, limits: Limits) -> Result<(), Error> {
    let trace = grammar.parse(sentence, limits)?;
    assert_eq!(grammar.accepts(sentence, limits)?, !trace.analyses.is_empty());
    if let Some((last, others)) = trace.steps.split_last() {
        let beginning: Vec<_> = others.iter().map(|step| step.word.as_str()).collect();
        let next = grammar.next_words(&beginning.join(" "), limits)?;
        assert!(trace.analyses.is_empty() || next.contains(&last.word), "{trace:?}");
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let (sentence, source) = text.split_once('\n').unwrap_or(("", &text));
    let mut limits = Limits::default();
    (limits.steps, limits.mebibytes) = (20_000, 4);
    match Predictive::read_within(source, limits) {
        // An unknown word or a limit may stop it.
        Ok(grammar) => drop(check(&grammar, sentence, limits)),
        Err(error) => {
            let is_placed =
                matches!(error.place(), Place::File(at) if source.get(at.clone()).is_some());
            assert!(is_placed, "{error:?}");
        }
    }
});
