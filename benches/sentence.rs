//! The time that a warm parser takes over one sentence of twenty words, from text to CoNLL-U.

use std::hint::black_box;
use std::time::Instant;

const SENTENCE: &str = "The committee that met on Friday has asked the city to repair two bridges \
                        before the winter storms arrive.";
const RUNS: usize = 2001;

fn main() {
    let mut parser = lexact::Parser::new();
    let words = parser.parse(SENTENCE)[0].words().len();
    let mut time = |_| {
        let started = Instant::now();
        black_box(parser.parse(black_box(SENTENCE))[0].to_conllu(1));
        started.elapsed()
    };
    let mut times: Vec<_> = (0..RUNS).map(&mut time).collect();
    times.sort();
    println!("{words} words: {:?}, the median of {RUNS} runs", times[RUNS / 2]);
}
