use lexact::Pattern;

use super::{chain, tree};

const SENTENCE: &str = "Dogs/NNS/3/nsubj:pass are/VBP/3/aux:pass fed/VBN/0/root \
    running/VBG/5/amod water/NN/3/obj in/IN/7/case bowls/NNS/3/obl";

/// Each match's first word, then its names.
fn found(pattern: &str) -> String {
    let (pattern, sentence) = (Pattern::new(pattern).unwrap(), tree(SENTENCE));
    let matches = pattern.find(&sentence).unwrap();
    let show = |each: &lexact::Match<'_>| {
        let named = each.named().map(|(name, word)| format!(",{name}={}", word.form()));
        each.word().form().to_owned() + &named.collect::<String>()
    };
    matches.iter().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_notation_means_what_it_does_in_semgrex() {
    for (pattern, expected) in [
        ("{lemma:dogs}", "Dogs"),
        ("{word:dogs}", ""),
        ("{ upos: VERB ; word:/.*ing/ }", "running"),
        ("{word:/ing|in/}", "in"),
        ("{word:/(?i)d\\/?ogs/}", "Dogs"),
        ("{Number:Plur;xpos:NNS}", "Dogs bowls"),
        ("{Number:/.*/}", "Dogs bowls"),
        ("!{upos:/NOUN|VERB/}", "are in"),
        ("[{$} | {upos:NOUN} & !{Number:Plur}]", "fed water"),
        ("{} >nsubj {}", ""),
        ("{} >nsubj:pass {}", "fed"),
        ("{} >/nsubj.*/ {}=who", "fed,who=Dogs"),
        ("{} <amod {}", "running"),
        ("{} >> {word:in}", "fed bowls"),
        ("{$} >>case {}=x", "fed,x=in"),
        ("{} <<obl {}", "in bowls"),
        ("{} . {word:fed}", "are"),
        ("{upos:NOUN} !> {}", "Dogs"),
        ("{} >obj {} >amod {}", ""),
        ("{} >obj ({} >amod {}=how) & >obl {}", "fed,how=running"),
        ("{} [>obj {}=a | >obl {}=b]", "fed,b=bowls fed,a=water"),
        ("{upos:NOUN} ![>amod {} | >case {}]", "Dogs"),
        ("{}=self > ({} . {}=self)", "fed,self=fed water,self=water bowls,self=bowls"),
    ] {
        assert_eq!(found(pattern), expected, "{pattern}");
    }
}

#[test]
fn a_match_uses_only_the_words_that_fit() {
    let pattern = Pattern::new("{$} > ({} >case {}) !>xcomp {} [>obj {} >x {} | >aux:pass {}]");
    let (pattern, sentence) = (pattern.unwrap(), tree(SENTENCE));
    let matches = pattern.find(&sentence).unwrap();
    assert_eq!(matches[0].words().map(|word| word.id()).collect::<Vec<_>>(), [2, 3, 6, 7]);
}

#[test]
fn a_mistake_is_named_and_underlined() {
    for (pattern, column, message) in [
        ("", 1, "expected a word"),
        ("say", 1, "expected a word"),
        ("{post:NN}", 2, "no attribute `post`"),
        ("{Lemma:say}", 2, "no attribute `Lemma`"),
        ("{lemma:}", 8, "expected a value"),
        ("{lemma:say upos:VERB}", 12, "expected `;`"),
        ("{lemma:say,upos:VERB}", 16, "expected `;`"),
        ("{lemma:say", 1, "never closed"),
        ("{word:/a}", 7, "never closed"),
        ("{word:/a)|(b/}", 7, "bad regular expression"),
        ("{} >obj", 8, "expected a word"),
        ("{} @ {}", 4, "expected an operator"),
        ("{} !>obj {}=x", 13, "new name"),
        ("{} > ({} > {}]", 14, "expected `)`"),
        (&"(".repeat(100_000), 201, "at most 200"),
    ] {
        let error = Pattern::new(pattern).unwrap_err();
        assert!(error.column() == column && error.message().contains(message), "{error}");
    }
    let shown = Pattern::new("{} >obj {tga:NN}").unwrap_err().to_string();
    assert!(shown.ends_with("1 | {} >obj {tga:NN}\n  |          ^^^"), "{shown}");
}

#[test]
fn a_search_stops_at_its_limit() {
    let pattern = Pattern::new("{} >> ({} >> ({} >> ({} >> {word:absent})))").unwrap();
    let error = pattern.is_match(&chain(500, "NN", "nmod")).unwrap_err();
    assert!(error.to_string().contains("10 million steps"));
}

#[test]
fn the_largest_pattern_fits_on_the_stack() {
    let nested = format!("{}{{}}=a{}", "({} > ".repeat(99), ")".repeat(99));
    let flat = format!("{{}}{}", " > {}=a".repeat(199));
    for source in [nested, flat] {
        assert_eq!(Pattern::new(&source).unwrap().is_match(&chain(100, "NN", "nmod")), Ok(true));
    }
}
