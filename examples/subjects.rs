//! Prints who does what in some text.
//!
//!     cargo run --example subjects -- "The committee rejected the plan. Prices rose."

fn main() {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    for sentence in lexact::Parser::new().parse(&text) {
        for subject in sentence.words().filter(|word| word.deprel() == "nsubj") {
            let Some(verb) = sentence.word(subject.head()) else { continue };
            let object =
                sentence.words().find(|word| word.head() == verb.id() && word.deprel() == "obj");
            println!(
                "{}\t{}\t{}",
                subject.form(),
                verb.lemma(),
                object.map_or("", |word| word.form())
            );
        }
    }
}
