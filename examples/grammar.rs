//! Lists every reading of a sentence under a grammar file. It needs no model:
//!
//!     cargo run --example grammar --no-default-features

use lexact::Grammar;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let grammar = Grammar::read(include_str!("../grammars/paper.lag"))?;
    let words: Vec<_> =
        "I_1 saw_1 a_1 girl_1 with_1 a_1 telescope_1 with_1 a_1 girl_1".split(' ').collect();
    for kernel in grammar.parse(&words)? {
        println!("{} readings, kernel first:", kernel.count_readings()?);
        for reading in kernel.readings()? {
            println!("{:?}", reading.heads());
        }
    }
    Ok(())
}
