//! The pattern reader never panics or hangs, and nor does a search with what it reads.
#![no_main]

use std::sync::LazyLock;

use lexact::format::read_conllu;
use lexact::{Pattern, Sentence};

/// A tree, and a cycle.
const CONLLU: &str = "\
1\tDogs\tdog\tNOUN\tNNS\tNumber=Plur\t2\tnsubj\t_\tLagType=NP
2\teat\teat\tVERB\tVBP\t_\t0\troot\t_\t_
3\traw\traw\tADJ\tJJ\t_\t4\tamod\t_\t_
4\tcrème\tcrème\tNOUN\tNN\t_\t2\tobj\t_\t_

1\ta\t_\t_\t_\t_\t2\tobj\t_\t_
2\tb\t_\t_\t_\t_\t1\t_\t_\t_
";

static SENTENCES: LazyLock<Vec<Sentence>> = LazyLock::new(|| read_conllu(CONLLU).unwrap());

libfuzzer_sys::fuzz_target!(|source: &str| {
    match Pattern::new(source) {
        Err(error) => assert!(error.to_string().ends_with('^')),
        Ok(pattern) => {
            for sentence in SENTENCES.iter() {
                let Ok(matches) = pattern.find(sentence) else { continue };
                assert_eq!(pattern.is_match(sentence), Ok(!matches.is_empty()));
                for each in matches {
                    assert!(each.named().all(|(_, named)| each.words().any(|word| word == named)));
                }
            }
        }
    }
});
