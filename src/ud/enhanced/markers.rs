//! Subtypes that name a preposition or a conjunction: `obl:in`, `advcl:because`, `conj:and`.

use super::Graph;
use crate::Word;
use crate::ud::Relation;
use crate::ud::Relation::{Acl, Advcl, Advmod, Case, Cc, Conj, Fixed, Mark, Nmod, Obl};

impl Graph<'_, '_> {
    /// The subtype that the word's own preposition or conjunction adds to `deprel`.
    pub(super) fn marker(&self, id: usize, deprel: &str) -> Option<&'static str> {
        // A relation that has a subtype already takes no other.
        let relation = Relation::from_name(deprel)?;
        let marker = match relation {
            Nmod | Obl => self.children(id, Case).last(),
            Acl | Advcl => {
                let markers = self.children(id, Mark).chain(self.children(id, Case));
                let adverb = || {
                    self.children(id, Advmod)
                        .find(|w| w.is_one_of(self.sentence.usage.marking_adverbs))
                };
                markers.max_by_key(Word::id).or_else(adverb)
            }
            Conj => self.children(id, Cc).next(),
            _ => None,
        };
        self.spell(marker?, relation)
    }

    fn spell(&self, marker: Word<'_>, relation: Relation) -> Option<&'static str> {
        let mut name = marker.form().to_owned();
        for part in self.children(marker.id(), Fixed).chain(self.children(marker.id(), Conj)) {
            name.extend(["_", part.form()]);
        }
        // The treebank spells out `vs.` and `w/`, but not `&` or `@`.
        let lemma = if name.contains(char::is_alphabetic) { marker.lemma() } else { "" };
        [&name, marker.form(), lemma]
            .into_iter()
            .find_map(|n| (self.sentence.usage.subtype)(n, relation))
    }

    /// In `A, B and C`, the conjunction names the arc to B too.
    pub(super) fn name_conjunctions(&mut self) {
        for arcs in &mut self.arcs_from {
            let mut later = None;
            for arc in arcs.iter_mut().rev().filter(|arc| arc.label.deprel == "conj") {
                later = arc.label.marker.or(later);
                arc.label.marker = later;
            }
        }
    }
}
