//! The subjects that adjuncts leave unsaid. Triples have them, and the treebank's graph does not.

use super::Graph;
use super::graph::Arc;
use super::sharing::Arguments;
use crate::ud::Relation::{Acl, Aux, Case, Cop, Expl, Mark};
use crate::ud::Upos;

impl<'a> Graph<'a, '_> {
    /// In `the letter sent by the bank`, the noun is the subject of its participle.
    pub(super) fn link_participles(&mut self) {
        for id in 1..self.arcs_from.len() {
            if let Some(noun) = self.tree.parent(id)
                && self.relations[id] == Some(Acl)
                && self.antecedent(id).is_none()
                && self.word(id).is_participle()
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
        let (word, usage) = (self.word(clause), self.sentence.usage);
        let helpers = self.children(clause, Aux).chain(self.children(clause, Cop));
        let first_verb = helpers.min_by_key(|helper| helper.id()).unwrap_or(word);
        let markers = self.children(clause, Mark).chain(self.children(clause, Case));
        let marker = markers.max_by_key(|marker| marker.id());
        let has_marker = |names: &[&str]| marker.is_some_and(|marker| marker.is_one_of(names));
        // After an adjective, an infinitive is seldom a purpose: `too heavy to lift`.
        let is_purpose = has_marker(usage.infinitive_markers)
            && [word, self.word(host.head)].iter().all(|verb| verb.pos() == Some(Upos::Verb));
        let is_controlled = first_verb.is_participle() || is_purpose;
        let is_idiom = marker.is_none() && word.is_one_of(usage.idioms);
        if !is_controlled
            || is_idiom
            || has_marker(usage.markers_of_nobody)
            || self.has(clause, Expl)
        {
            &[]
        } else if has_marker(usage.markers_of_objects) && !host.objects.is_empty() {
            &host.objects
        } else if has_marker(usage.markers_of_agents) && host.is_passive {
            &host.agents
        } else {
            &host.inner_subjects
        }
    }
}
