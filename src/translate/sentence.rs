//! A sentence, said from the inside out.
//!
//! Clauses are made of phrases, and a phrase may hold a clause. Such clauses are said first,
//! innermost first, so that a phrase has only to put their words in place.

use super::clause::{Manner, clause};
use super::phrase::prepositional;
use super::rules::sign;
use super::tree::{Node, Tree, joined};
use super::vocabulary::Part;

pub(super) fn say(tree: &Tree) -> String {
    for node in tree.innermost_first() {
        if let Some(text) = within_phrase(node) {
            node.set_clause(text);
        }
    }
    joined(tree.roots().map(sentence).chain(tree.strays.iter().map(|&form| form.to_owned())))
}

/// How a word and its dependents are said inside a noun phrase, if that is as a clause.
fn within_phrase(node: Node) -> Option<String> {
    let attributive = Manner::subordinate("attributive");
    Some(match node.relation() {
        "acl" | "advcl" if node.child_lemma("mark") == "to" => {
            clause(node, attributive) + sign("purpose")
        }
        "acl" | "advcl" => clause(node, attributive),
        "amod" if node.part() == Part::Verb => clause(node, attributive),
        "amod" => clause(node, Manner::subordinate("modifier")),
        _ if node.is_predicate() => clause(node, attributive) + sign("nominaliser"),
        _ => return None,
    })
}

/// A whole sentence, with its final punctuation.
fn sentence(root: Node) -> String {
    let is_question = root.children().any(|child| child.word().form().contains('?'));
    let main = |form| Manner { form, has_topic: true };
    let proposed =
        root.child("xcomp").filter(|_| root.lemma() == "let" && root.child_lemma("obj") == "we");
    let text = match proposed {
        Some(action) => clause(action, main("proposal")),
        None if root.has_feature("Mood=Imp") && root.child("nsubj").is_none() && !is_question => {
            clause(root, main("request"))
        }
        None if root.is_predicate() || root.part() == Part::Adjective => {
            clause(root, main("polite"))
        }
        None => prepositional(root, &["verb"]),
    };
    text + if is_question { sign("question") } else { "" } + sign("stop")
}
