//! Prints who does what in some text.
//!
//!     cargo run --example subjects -- "The committee rejected the plan. Prices rose."

use lexact::{Parser, Span};

fn main() {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    let column = |part: Option<Span<'_>>| part.map(|span| span.to_string()).unwrap_or_default();
    for sentence in Parser::new().parse(&text) {
        for triple in sentence.triples().filter(|triple| !triple.negated) {
            let (subject, object) = (column(triple.subject), column(triple.object));
            println!("{subject}\t{}\t{object}", triple.verb.lemma());
        }
    }
}
