//! The subjects that adjuncts leave unsaid. Triples have them, and the treebank's graph does not.

use super::Graph;
use super::graph::Arc;
use super::sharing::Arguments;
use crate::ud::Relation::{Acl, Aux, Case, Cop, Expl, Mark};
use crate::ud::Upos;

/// In `she thanked him for helping` it is he who helps.
const MARKERS_OF_OBJECTS: [&str; 4] = ["for", "from", "into", "of"];
/// In `it was sold to pay a debt` it is the seller who pays.
const MARKERS_OF_AGENTS: [&str; 2] = ["by", "to"];

/// In `as expected, it rained` and `it is like flying`, the subject is some other.
const MARKERS_OF_NOBODY: [&str; 3] = ["as", "like", "than"];

/// In `strictly speaking, it is a fruit` nobody speaks.
const IDIOMS: &str = "according assuming based compared concerning considering depending given \
                      granted including judging provided regarding speaking";

impl<'a> Graph<'a, '_> {
    /// In `the letter sent by the bank`, the noun is the subject of its participle.
    pub(super) fn link_participles(&mut self) {
        for id in 1..self.arcs_from.len() {
            if let Some(noun) = self.tree.parent(id)
                && self.relations[id] == Some(Acl)
                && self.antecedent(id).is_none()
                && matches!(self.word(id).xpos(), "VBG" | "VBN")
                && self.is_bare(id)
                && !self.has(id, Mark)
            {
                self.add(id, Arc { clause: Some(id), ..Arc::new(noun, "nsubj") });
            }
        }
    }

    /// Who does what an adverbial clause says, as in `after eating, she left`.
    pub(super) fn adjunct_controllers<'h>(
        &self,
        clause: usize,
        host: &'h Arguments<'a>,
    ) -> &'h [Arc<'a>] {
        let word = self.word(clause);
        let helpers = self.children(clause, Aux).chain(self.children(clause, Cop));
        let first_verb = helpers.min_by_key(|helper| helper.id()).unwrap_or(word);
        let markers = self.children(clause, Mark).chain(self.children(clause, Case));
        let marker = markers.max_by_key(|marker| marker.id());
        let has_marker = |names: &[&str]| marker.is_some_and(|marker| marker.is_one_of(names));
        // After an adjective, an infinitive is seldom a purpose: `too heavy to lift`.
        let is_purpose = has_marker(&["to"])
            && [word, self.word(host.head)].iter().all(|verb| verb.pos() == Some(Upos::Verb));
        let is_controlled = matches!(first_verb.xpos(), "VBG" | "VBN") || is_purpose;
        let is_idiom = marker.is_none() && IDIOMS.split(' ').any(|idiom| word.is_one_of(&[idiom]));
        if !is_controlled || is_idiom || has_marker(&MARKERS_OF_NOBODY) || self.has(clause, Expl) {
            &[]
        } else if has_marker(&MARKERS_OF_OBJECTS) && !host.objects.is_empty() {
            &host.objects
        } else if has_marker(&MARKERS_OF_AGENTS) && host.is_passive {
            &host.agents
        } else {
            &host.inner_subjects
        }
    }
}
