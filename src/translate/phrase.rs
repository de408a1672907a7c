//! Noun phrases, adverbs and prepositional phrases.

use super::number::{number, numerals};
use super::predicate::inflecting;
use super::rules::{find, section, sign};
use super::tree::{Node, join, joined};
use super::vocabulary::Part;

/// Any phrase, as a noun: with its modifiers and conjuncts, but with no particle.
pub(super) fn nominal(node: Node) -> String {
    if node.is_predicate() {
        return node.clause();
    }
    noun_phrase(node, |_| true)
}

/// A phrase with those of its dependents that `includes` picks; a clause takes the rest.
pub(super) fn noun_phrase(node: Node, includes: impl Fn(Node) -> bool) -> String {
    let entry = node.entry();
    let (mut before, mut core, mut after) = (Vec::new(), node.japanese(), String::new());
    let is_number = node.part() == Part::Number;
    if is_number {
        core = number(node);
    } else if node.has_feature("Number=Plur") && node.word().upos() == "NOUN" && node.has("person")
    {
        let is_counted =
            node.children().any(|child| child.relation() == "nummod" || is_quantifier(child));
        core += if is_counted || node.has("collective") { "" } else { sign("plural") };
    }
    for child in node.children().filter(|&child| includes(child) && !child.is_absorbed_by(entry)) {
        // Long modifiers come first, and those bound closest to the noun last.
        match child.relation() {
            "case" | "punct" | "cc" | "mark" => {}
            _ if child.is_stranded() => {}
            "compound" | "nummod" if is_number && child.part() == Part::Number => {}
            "nummod"
                if numerals(node).next_back().is_some_and(|last| last.index != child.index) => {}
            "nmod" if is_subjects_own(child, node) => {}
            "acl" | "advcl" => before.push((0, child.clause())),
            "nmod" | "obl" if child.child("case").is_some() => {
                // In `there is a cat in the garden`, the place belongs to the verb wherever it attaches.
                let exists = node.head().is_some_and(|verb| verb.child_lemma("expl") == "there");
                let is_place = exists
                    && postposition(&child.child_lemma("case"), child, &["location"]).is_some();
                before
                    .push((1, prepositional(child, &[if is_place { "location" } else { "noun" }])));
            }
            "nmod" if child.word().deprel() == "nmod:poss" => {
                before.push((2, nominal(child) + sign("possessive")));
            }
            "det" => before.push((3, determiner(child))),
            "nummod" if node.has("unit") => {
                core =
                    number(child) + entry.and_then(|entry| entry.value("counter")).unwrap_or(&core);
            }
            "nummod" if child.index < node.index => before.push((4, count(child, node))),
            "amod" if is_quantifier(child) => before.push((5, determiner(child))),
            "amod" => before.push((5, child.clause())),
            "compound" if child.index < node.index => before.push((6, compound(child))),
            "flat" if !child.japanese().is_ascii() => {
                after.extend([sign("name-gap"), &nominal(child)])
            }
            "conj" => after.extend([coordinator(child)[0], &nominal(child)]),
            "appos" | "parataxis" => {
                after.extend([sign("aside-open"), &nominal(child), sign("aside-close")])
            }
            "advmod" => before.push((0, adverb(child))),
            _ if child.index < node.index => before.push((6, nominal(child))),
            _ => join(&mut core, &nominal(child)),
        }
    }
    before.sort_by_key(|(place, _)| *place);
    joined(before.into_iter().map(|(_, text)| text).chain([core, after]))
}

/// The row of `[coordinators]` for the conjunction before this conjunct.
pub(super) fn coordinator(conjunct: Node) -> &'static [&'static str] {
    let word = connective(conjunct).map(Node::lemma).unwrap_or_default();
    find("coordinators", &[&[&word]]).expect("the last row fits anything")
}

/// The word that ties a clause to the one before: `and`, or `so` in `so I left` but not `so tired`.
pub(super) fn connective(node: Node) -> Option<Node> {
    let opens = |word: &Node| {
        let is_degree = word.index + 1 == node.index && node.part() != Part::Verb;
        let is_purpose = word.relation() == "mark"
            && (word.child("fixed").is_some()
                || node
                    .children()
                    .any(|child| matches!(&*child.lemma(), "that" | "can" | "could")));
        matches!(word.relation(), "advmod" | "mark")
            && word.index < node.index
            && section("coordinators").iter().any(|row| row[0] == word.lemma())
            && !(is_degree || is_purpose)
    };
    let first = || node.children().find(|child| !matches!(child.relation(), "punct" | "cc"));
    first().filter(opens).or_else(|| node.child("cc"))
}

/// Japanese leaves out `his` in `he asked his doctor`.
fn is_subjects_own(possessor: Node, noun: Node) -> bool {
    let subject = noun.head().and_then(|verb| verb.child("nsubj"));
    possessor.word().xpos() == "PRP$"
        && subject.is_some_and(|subject| subject.japanese() == possessor.japanese())
}

fn is_quantifier(node: Node) -> bool {
    node.relation() == "amod" && node.entry_as(Part::Determiner).is_some()
}

fn determiner(node: Node) -> String {
    let entry = node.entry_as(Part::Determiner);
    let modifiers = node.children().filter(|child| !child.is_absorbed_by(entry)).map(adverb);
    joined(modifiers.chain([entry.map_or(node.word().form(), |entry| &entry.japanese).into()]))
}

fn compound(node: Node) -> String {
    // A name that stays in English reads best with nothing between its words.
    let is_name = node.entry().is_none() && node.word().upos() == "PROPN";
    nominal(node) + if is_name { "" } else { sign("possessive") }
}

fn count(numeral: Node, noun: Node) -> String {
    let digits = nominal(numeral);
    let kind = match ["person", "animal"].into_iter().find(|tag| noun.has(tag)) {
        Some(kind) => kind,
        None if matches!(digits.parse(), Ok(1..=9_u8)) => "small-count",
        None => "large-count",
    };
    digits
        + noun.entry().and_then(|entry| entry.value("counter")).unwrap_or(sign(kind))
        + sign("possessive")
}

pub(super) fn adverb(node: Node) -> String {
    // An adverb that is not listed is often an adjective that is.
    let lemma = node.lemma();
    let stem = lemma.strip_suffix("ily").map(|stem| format!("{stem}y"));
    let adjective =
        node.sense(Part::Adjective, stem.as_deref().or(lemma.strip_suffix("ly")).unwrap_or(&lemma));
    let own = match (node.entry_as(Part::Adverb), adjective.and_then(|entry| entry.inflecting())) {
        (None, Some(adjective)) => adjective.form("adverbial"),
        (None, None) if node.part() == Part::Adjective => inflecting(node).form("adverbial"),
        (Some(entry), _) if node.head().is_some_and(|head| head.part() == Part::Verb) => {
            entry.value("verb").unwrap_or(&entry.japanese).into()
        }
        _ => node.japanese(),
    };
    let dependents = node.children().filter(|child| {
        !matches!(child.relation(), "punct" | "case") && !child.is_absorbed_by(node.entry())
    });
    let modifiers = dependents.map(|child| match child.relation() {
        "advmod" => adverb(child),
        _ => prepositional(child, &["verb"]),
    });
    joined(modifiers.chain([own]))
}

/// A phrase and what its preposition means for a head with these tags.
pub(super) fn prepositional(node: Node, head: &[&str]) -> String {
    let phrase = nominal(node);
    match node.child("case") {
        Some(case) => postposition(&case.lemma(), node, head)
            .map_or_else(|| joined([case.word().form(), &phrase]), |after| phrase.clone() + after),
        None => phrase,
    }
}

pub(super) fn postposition(preposition: &str, object: Node, head: &[&str]) -> Option<&'static str> {
    let mut tags = object.entry().map(|entry| entry.tags.clone()).unwrap_or_default();
    // `at 5` and `in 1990` are times, and a name in a place phrase is likeliest a place.
    if object.part() == Part::Number {
        tags.push("time");
        // In `at two o'clock` either word may be the head, and the unit is said once.
        tags.extend(object.children().all(|child| !child.has("unit")).then_some("number"));
    }
    if object.entry().is_none() && object.word().upos() == "PROPN" {
        tags.extend(["person", "place"]);
    }
    // `until tomorrow` keeps its particle, where `on Monday` and `yesterday` differ.
    tags.retain(|&tag| tag != "relative" || matches!(preposition, "in" | "on" | "at"));
    find("prepositions", &[&[preposition], head, &tags]).map(|row| row[0])
}
