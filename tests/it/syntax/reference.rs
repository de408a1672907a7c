//! `find` against a plain recursive matcher, on random patterns and trees.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lexact::{Pattern, Sentence, Word};

use super::tree;

const FORMS: [&str; 3] = ["a", "b", "ab"];
const RELATIONS: [&str; 3] = ["obj", "nsubj", "nsubj:pass"];

type Names = BTreeMap<String, usize>;

/// A value as a pattern writes it, and the strings that it matches.
type Value = (&'static str, &'static [&'static str]);

struct Node {
    form: Option<Value>,
    negated: bool,
    name: Option<&'static str>,
    conditions: Vec<Condition>,
}

enum Condition {
    Link(&'static str, Option<Value>, Node),
    Not(Box<Condition>),
    Either(Vec<Condition>, Vec<Condition>),
}

fn node(random: &mut Rng, depth: usize, may_name: bool) -> Node {
    let forms: [Value; 3] = [("a", &["a"]), ("/a|b/", &["a", "b"]), ("/.*b/", &["b", "ab"])];
    let form = random.choice(forms).filter(|_| random.bool());
    Node {
        negated: form.is_some() && random.u8(..4) == 0,
        form,
        name: random.choice(["x", "y", "z"]).filter(|_| may_name && random.bool()),
        conditions: (0..random.usize(..=depth))
            .map(|_| condition(random, depth, may_name))
            .collect(),
    }
}

fn condition(random: &mut Rng, depth: usize, may_name: bool) -> Condition {
    let several = |random: &mut Rng, may_name| {
        (0..random.usize(1..3)).map(|_| condition(random, 1, may_name)).collect()
    };
    let either = |random: &mut Rng, may_name| {
        Condition::Either(several(random, may_name), several(random, may_name))
    };
    let link = |random: &mut Rng, may_name| {
        let relations: [Value; 3] =
            [("obj", &["obj"]), ("nsubj", &["nsubj"]), ("/nsubj.*/", &["nsubj", "nsubj:pass"])];
        let operator = random.choice([">", "<", ">>", "<<", "."]).unwrap();
        let relation = random.choice(relations).filter(|_| operator != "." && random.bool());
        Condition::Link(operator, relation, node(random, depth - 1, may_name))
    };
    match random.u8(..12) {
        0 if depth > 1 => Condition::Not(Box::new(either(random, false))),
        1..4 if depth > 1 => either(random, may_name),
        4..6 => Condition::Not(Box::new(link(random, false))),
        _ => link(random, may_name),
    }
}

fn write_node(node: &Node) -> String {
    let not = if node.negated { "!" } else { "" };
    let form = node.form.map_or(String::new(), |(value, _)| format!("word:{value}"));
    let name = node.name.map_or(String::new(), |name| format!("={name}"));
    format!("{not}{{{form}}}{name}{}", write_all(&node.conditions))
}

fn write_all(conditions: &[Condition]) -> String {
    conditions.iter().map(|condition| " ".to_owned() + &write(condition)).collect()
}

fn write(condition: &Condition) -> String {
    match condition {
        Condition::Not(inner) => format!("!{}", write(inner)),
        Condition::Either(a, b) => format!("[{} |{}]", write_all(a), write_all(b)),
        Condition::Link(operator, relation, other) => {
            let (open, close) = if other.conditions.is_empty() { ("", "") } else { ("(", ")") };
            format!("{operator}{} {open}{}{close}", relation.map_or("", |r| r.0), write_node(other))
        }
    }
}

/// Every way to extend `names` so that the word fits.
fn fit(sentence: &Sentence, node: &Node, word: Word<'_>, mut names: Names) -> Vec<Names> {
    let has_form = node.form.is_none_or(|(_, forms)| forms.contains(&word.form()));
    let taken = node.name.is_some_and(|n| *names.entry(n.into()).or_insert(word.id()) != word.id());
    if has_form == node.negated || taken {
        return Vec::new();
    }
    meet_all(sentence, &node.conditions, word, names)
}

fn meet_all(sentence: &Sentence, all: &[Condition], word: Word<'_>, names: Names) -> Vec<Names> {
    all.iter().fold(vec![names], |ways, condition| {
        let ways = ways.into_iter().flat_map(|names| meet(sentence, condition, word, names));
        Vec::from_iter(ways.collect::<BTreeSet<_>>())
    })
}

fn meet(sentence: &Sentence, condition: &Condition, word: Word<'_>, names: Names) -> Vec<Names> {
    match condition {
        Condition::Not(inner) if meet(sentence, inner, word, names.clone()).is_empty() => {
            vec![names]
        }
        Condition::Not(_) => Vec::new(),
        Condition::Either(a, b) => {
            [a, b].map(|all| meet_all(sentence, all, word, names.clone())).concat()
        }
        Condition::Link(operator, relation, node) => {
            let fits = |lower: Word<'_>| relation.is_none_or(|r| r.1.contains(&lower.deprel()));
            let is_linked = |other: &Word<'_>| match *operator {
                ">" => other.head() == word.id() && fits(*other),
                "<" => word.head() == other.id() && fits(word),
                ">>" => top_of_path(sentence, *other, word.id()).is_some() && fits(*other),
                "<<" => top_of_path(sentence, word, other.id()).is_some_and(fits),
                _ => other.id() == word.id() + 1,
            };
            let others = sentence.words().filter(is_linked);
            others.flat_map(|other| fit(sentence, node, other, names.clone())).collect()
        }
    }
}

/// The dependent of `upper` that `lower` is, or is below.
fn top_of_path<'a>(sentence: &'a Sentence, lower: Word<'a>, upper: usize) -> Option<Word<'a>> {
    if lower.head() == upper {
        return Some(lower);
    }
    top_of_path(sentence, sentence.word(lower.head())?, upper)
}

/// Any tree: its arcs may cross.
fn random_tree(random: &mut Rng) -> Sentence {
    let mut ids: Vec<_> = (1..=random.usize(1..9)).collect();
    random.shuffle(&mut ids);
    let mut words = vec![String::new(); ids.len()];
    for (place, id) in ids.iter().enumerate() {
        let head = random.choice(&ids[..place]).unwrap_or(&0);
        let (form, relation) = (random.choice(FORMS).unwrap(), random.choice(RELATIONS).unwrap());
        words[id - 1] = format!("{form}/NN/{head}/{relation}");
    }
    tree(&words.join(" "))
}

#[test]
fn find_agrees_with_a_plain_matcher() {
    const CASES: usize = 10_000;
    let mut random = Rng::with_seed(7);
    let mut matching = 0;
    for _ in 0..CASES {
        let (first, sentence) = (node(&mut random, 3, true), random_tree(&mut random));
        let pattern = Pattern::new(&write_node(&first)).unwrap();
        let ways = |word| fit(&sentence, &first, word, Names::new()).into_iter();
        let expected: BTreeSet<_> =
            sentence.words().flat_map(|word| ways(word).map(move |way| (word.id(), way))).collect();
        let named = |each: &lexact::Match<'_>| -> Names {
            each.named().map(|(name, word)| (name.into(), word.id())).collect()
        };
        let matches = pattern.find(&sentence).unwrap();
        let mut found: Vec<_> =
            matches.iter().map(|each| (each.word().id(), named(each))).collect();
        found.sort();
        assert_eq!(found, Vec::from_iter(expected), "{pattern:?} {sentence:?}");
        assert_eq!(pattern.is_match(&sentence), Ok(!found.is_empty()));
        matching += usize::from(!found.is_empty());
    }
    assert!((CASES / 4..CASES * 3 / 4).contains(&matching), "{matching}");
}
