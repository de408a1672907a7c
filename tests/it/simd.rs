//! Every instruction set gives the same bytes.

use crate::run::{command, finish, prose};

#[test]
fn every_path_prints_the_same_probabilities() {
    let run = |path| {
        finish(
            command("readings --best 2 --entities --output conllu").env("LEXACT_SIMD", path),
            prose(3),
        )
    };
    let portable = run("portable");
    assert!(portable.1.contains("LagProb="));
    // A path that this processor lacks gives way to its fastest.
    for path in ["avx2", "avxvnni", "vnni", "neon", "sdot"] {
        assert_eq!(run(path), portable, "{path}");
    }
}
