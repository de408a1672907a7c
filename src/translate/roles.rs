//! What a dependent does in its clause, where its relation alone does not say.

use super::phrase::connective;
use super::tree::Node;
use super::vocabulary::Part;

/// Whether `child` is a clause that is said after `head`'s, as its equal.
pub(super) fn is_coordinated(head: Node, child: Node) -> bool {
    let is_noun = !matches!(head.part(), Part::Verb | Part::Adjective);
    match child.relation() {
        "conj" | "parataxis" => child.is_predicate() || !is_noun,
        "advcl" => child.index > head.index && connective(child).is_some(),
        _ => false,
    }
}

/// Whether a dependent of a noun after a copula belongs to the clause rather than to the noun.
pub(super) fn is_clausal(child: Node) -> bool {
    let relation = child.relation();
    matches!(
        relation,
        "nsubj"
            | "csubj"
            | "cop"
            | "aux"
            | "expl"
            | "advmod"
            | "advcl"
            | "obl"
            | "discourse"
            | "vocative"
            | "cc"
    )
}

pub(super) fn is_duration(node: Node) -> bool {
    node.has("time") && node.has("unit")
}

pub(super) fn asks(node: Node) -> bool {
    let determiner = node.child("det").and_then(|det| det.entry_as(Part::Determiner));
    node.has("asks") || determiner.is_some_and(|entry| entry.has("asks"))
}

/// Japanese has no relative pronoun, however deep in its clause it belongs.
pub(super) fn is_relative_pronoun(node: Node) -> bool {
    let mut clauses = std::iter::successors(node.head(), |clause| clause.head());
    let outermost = clauses.find(|clause| !matches!(clause.relation(), "ccomp" | "xcomp"));
    node.is_wh_word()
        && outermost.is_some_and(|clause| {
            let is_relative = clause.relation() == "acl" || clause.word().deprel() == "advcl:relcl";
            is_relative && node.index < clause.index
        })
}

/// Japanese says `he` once in `he said that he would come`.
pub(super) fn is_repeated(subject: Node) -> bool {
    let is_joined =
        |clause: &Node| matches!(clause.relation(), "ccomp" | "advcl" | "conj" | "parataxis");
    let outer = subject.head().filter(is_joined).and_then(Node::head);
    let mut clauses = std::iter::successors(outer, |clause| clause.head());
    let other = clauses.find_map(|clause| clause.child("nsubj"));
    let is_alone = |node: Node| node.children().next().is_none();
    subject.word().xpos() == "PRP"
        && is_alone(subject)
        && other.is_some_and(|other| other.lemma() == subject.lemma() && is_alone(other))
}
