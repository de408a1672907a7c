//! Lemmas and tags of words whose spelling misleads.

use lexact::Parser;

/// Each row is the tokens of a sentence, one of its forms, and that form's lemma.
fn wrong(rows: &[(&str, &str, &str)]) -> Vec<String> {
    let mut parser = Parser::new();
    let mut check = |&(text, form, lemma): &(&str, &str, &str)| {
        let sentence = parser.parse_words(&text.split(' ').collect::<Vec<_>>()).unwrap();
        let found = sentence.words().find(|word| word.form() == form).unwrap().lemma();
        (found != lemma).then(|| format!("{text}: {found}"))
    };
    rows.iter().filter_map(&mut check).collect()
}

/// These rest on the model's tags, so they are counted.
#[test]
fn misleading_spellings_get_their_own_lemmas() {
    let wrong = wrong(&[
        ("I ordered the jacket in size S .", "S", "S"),
        ("The patient lacks protein S .", "S", "S"),
        ("The wall is 3 m high .", "m", "m"),
        ("She won the 400 m race .", "m", "m"),
        ("The house cost $ 3 m .", "m", "million"),
        ("We bought four GPUs .", "GPUs", "GPU"),
        ("Most GPs work on Fridays .", "GPs", "GP"),
        ("I would rather stay here .", "rather", "rather"),
        ("The station is farther than I thought .", "farther", "far"),
        ("The company shed 400 jobs last year .", "shed", "shed"),
        ("The leak biased the jury against him .", "biased", "bias"),
        ("We discard unlabelled samples .", "unlabelled", "unlabelled"),
        ("Use unsalted butter .", "unsalted", "unsalted"),
        ("She unzipped bags all day .", "unzipped", "unzip"),
        ("The crew unhooked the cable .", "unhooked", "unhook"),
    ]);
    assert!(wrong.len() <= 1, "{wrong:#?}");
}
