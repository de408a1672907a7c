//! Labels obey the rules of Universal Dependencies on any tree, and clitics get their lemmas.

use lexact::{Parser, Sentence, Word, format::read_conllu};

use crate::run::printed;

const AUXILIARIES: &str =
    "be can could dare do get have may might must need ought shall should will would";

fn is_in(item: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == item)
}

fn universal<'a>(word: &Word<'a>) -> &'a str {
    word.deprel().split(':').next().unwrap()
}

/// The name of a rule that the word breaks.
fn broken_rule(sentence: &Sentence, word: Word) -> Option<&'static str> {
    let outside = word.feats().split('|').find_map(|item| item.strip_prefix("ExtPos="));
    let (upos, relation) = (outside.unwrap_or(word.upos()), universal(&word));
    let count = |relations: &str| {
        let dependents = sentence.words().filter(|other| other.head() == word.id());
        let inner = dependents.filter(|other| !other.deprel().ends_with(":outer"));
        inner.filter(|other| is_in(universal(other), relations)).count()
    };
    let rules = [
        ("one subject", count("nsubj csubj") <= 1),
        ("one object", count("obj") <= 1),
        ("root", (word.head() == 0) == (relation == "root")),
        ("punctuation", relation == "root" || (upos == "PUNCT") == (relation == "punct")),
        ("auxiliary", word.upos() != "AUX" || is_in(word.lemma(), AUXILIARIES)),
        ("copula", relation != "cop" || word.lemma() == "be"),
        ("tag of aux", relation != "aux" || upos == "AUX"),
        ("tag of det", relation != "det" || is_in(upos, "DET PRON")),
        ("tag of advmod", relation != "advmod" || is_in(upos, "ADV ADJ CCONJ DET PART SYM")),
        ("tag of a marker", !is_in(relation, "case mark cc") || !is_in(upos, "PROPN ADJ PRON DET")),
        (
            "direction",
            !is_in(relation, "conj fixed flat goeswith appos") || word.head() < word.id(),
        ),
        (
            "leaf",
            !is_in(relation, "case mark cc aux cop fixed goeswith punct")
                || count("nsubj obj nmod amod det case mark acl advcl compound dep") == 0,
        ),
    ];
    rules.into_iter().find(|(_, holds)| !holds).map(|(name, _)| name)
}

fn check(sentences: &[Sentence]) {
    assert!(!sentences.is_empty());
    for sentence in sentences {
        for word in sentence.words() {
            assert_eq!(broken_rule(sentence, word), None, "{word:?} in {sentence:?}");
        }
    }
}

/// Lines of words in no order, each followed by what `suffix` gives.
fn word_salad(mut suffix: impl FnMut(&mut fastrand::Rng) -> String) -> String {
    let words: Vec<_> = "the a dog Rome it who is 's hath seems will ran eat of to because and \
        not very big two , . ( ) - oh there"
        .split(' ')
        .collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut line = || {
        let length = random.usize(2..12);
        let word = |_| format!("{}{} ", words[random.usize(..words.len())], suffix(&mut random));
        (0..length).map(word).collect::<String>() + "\n"
    };
    (0..100).map(|_| line()).collect()
}

#[test]
fn words_in_any_order_get_valid_labels() {
    let mut parser = Parser::new();
    word_salad(|_| String::new()).lines().for_each(|line| check(&parser.parse_line(line)));
}

#[test]
fn words_of_any_types_get_valid_labels() {
    let text = word_salad(|random| format!("_{}", random.usize(1..100)));
    check(&read_conllu(&printed("parse --input indexed --output conllu", text)).unwrap());
}

#[test]
fn a_clitic_gets_the_lemma_of_the_verb_that_it_is_short_for() {
    let mut parser = Parser::new();
    for (text, lemma) in [
        ("He's sold the house.", "have"),
        ("It’s been raining.", "have"),
        ("He's selling the house.", "be"),
        ("They'd seen the film.", "have"),
        ("They'd like some tea.", "would"),
        ("Let's go home.", "we"),
    ] {
        assert_eq!(parser.parse(text)[0].word(2).unwrap().lemma(), lemma, "{text}");
    }
}
