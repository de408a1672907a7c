//! The end of a clause: its verb, adjective or copula, with voice, aspect, modals, polarity and tense.

use super::rules::{Inflecting, find};
use super::tree::Node;
use super::vocabulary::{Entry, Part};

pub(super) struct Predicate {
    word: Inflecting,
    is_negative: bool,
    pub(super) is_past: bool,
}

/// The word as a predicate. An unknown verb takes する, and an unknown adjective な.
pub(super) fn inflecting(node: Node) -> Inflecting {
    let unknown = || match node.part() {
        Part::Verb => Inflecting::new(&node.lemma(), "vs"),
        _ => Inflecting::new(node.word().form(), "adj-na"),
    };
    let known = node
        .entry()
        .map(|entry| entry.inflecting().unwrap_or_else(|| Inflecting::noun(&entry.japanese)));
    known.or_else(unknown).expect("rules.txt has these classes")
}

/// The clause that `node` only wraps, as `want` does in `want to go`.
pub(super) fn wrapped(node: Node) -> Option<Node> {
    let inner = node.child("xcomp").filter(|inner| inner.is_predicate())?;
    let has_rule = find("auxiliaries", &[&[&node.lemma()], &["verb"]]).is_some();
    (has_rule && node.child("obj").is_none() && node.child("iobj").is_none()).then_some(inner)
}

fn auxiliaries(node: Node<'_>) -> impl Iterator<Item = Node<'_>> + Clone {
    node.children().filter(|child| matches!(child.relation(), "aux" | "cop"))
}

fn is_negative(node: Node) -> bool {
    let denies = |child: Node| {
        let determiner = child.child("det").and_then(|det| det.entry_as(Part::Determiner));
        match child.relation() {
            "det" => child.entry_as(Part::Determiner).is_some_and(|entry| entry.has("denies")),
            "advmod" | "nsubj" | "obj" | "iobj" | "obl" => {
                child.has("denies") || determiner.is_some_and(|entry| entry.has("denies"))
            }
            _ => false,
        }
    };
    node.children().any(denies)
}

impl Predicate {
    /// `chain` is a clause's head and then each clause that the one before wraps. `word` and
    /// `entry` stand for the last of them.
    pub(super) fn new(chain: &[Node], word: Inflecting, entry: Option<&Entry>) -> Self {
        let (outer, inner) = (chain[0], chain[chain.len() - 1]);
        let is_past = |node: Node| {
            node.word().xpos() == "VBD" || node.lemma() == "have" && node.relation() == "aux"
        };
        let is_bare = auxiliaries(outer).next().is_none();
        let mut predicate = Self {
            word,
            is_negative: false,
            is_past: is_past(outer)
                || auxiliaries(outer).any(is_past)
                || is_bare && outer.is_passive(),
        };
        if inner.is_passive() {
            predicate.wrap("passive");
        }
        let is_perfect =
            auxiliaries(inner).any(|aux| aux.lemma() == "have" && aux.word().xpos() != "VBD");
        if is_perfect && inner.children().any(|child| matches!(&*child.lemma(), "never" | "ever")) {
            predicate.is_past = !predicate.wrap("experience");
        }
        let has = |tag| entry.is_some_and(|entry| entry.has(tag));
        let has_modal = chain.len() > 1 || auxiliaries(inner).any(|aux| aux.word().xpos() == "MD");
        let is_state = has("state") && !has_modal && !(has("plain-negative") && is_negative(inner));
        let is_ongoing = inner.word().xpos() == "VBG"
            && (matches!(inner.relation(), "acl" | "amod")
                || auxiliaries(inner).any(|aux| aux.lemma() == "be"));
        if (is_state || is_ongoing) && predicate.wrap("progressive") {
            // `has lived` and `has been reading` still go on.
            predicate.is_past &= auxiliaries(outer)
                .next()
                .is_none_or(|aux| aux.lemma() != "have" || aux.word().xpos() == "VBD");
        }
        for &node in chain.iter().rev() {
            predicate.is_negative ^= is_negative(node);
            if node.index != inner.index {
                // `would like to` is a wish.
                let is_wish =
                    node.lemma() == "like" && auxiliaries(node).any(|aux| aux.lemma() == "would");
                predicate.wrap(&if is_wish { "want".into() } else { node.lemma() });
            }
            for modal in auxiliaries(node).filter(|aux| aux.word().xpos() == "MD") {
                predicate.wrap(&modal.lemma());
            }
        }
        predicate
    }

    /// Says whether the rules have such an auxiliary for this kind of word.
    fn wrap(&mut self, name: &str) -> bool {
        let negated =
            self.is_negative.then(|| self.word.with_auxiliary(&format!("{name}+not"))).flatten();
        let keeps_negation = self.is_negative && negated.is_none();
        let Some((word, denies)) = negated.or_else(|| self.word.with_auxiliary(name)) else {
            return false;
        };
        (self.word, self.is_negative) = (word, keeps_negation != denies);
        true
    }

    /// `form` is one of `[forms]`, or `tensed` or `when`; it is varied for polarity and tense.
    pub(super) fn inflect(&self, form: &str) -> String {
        let is_tensed = matches!(form, "tensed" | "attributive" | "modifier" | "when");
        self.word.form(match (form, self.is_negative, self.is_past) {
            ("polite", false, true) => "polite-past",
            ("polite", true, false) => "polite-negative",
            ("polite", true, true) => "polite-negative-past",
            ("te", true, _) => "te-negative",
            ("request", true, _) => "request-negative",
            ("past", true, _) => "negative-past",
            (_, true, true) if is_tensed => "negative-past",
            (_, true, _) => "negative",
            (_, false, true) if is_tensed => "past",
            ("tensed", ..) => "plain",
            ("when", ..) if self.word.family() == "noun" => "modifier",
            ("when", ..) => "attributive",
            _ => form,
        })
    }
}
