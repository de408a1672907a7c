//! What conjuncts share, and the subjects of controlled verbs.

use super::Graph;
use super::graph::{Arc, Label};
use crate::syntax::Relation::{
    Acl, Advcl, Advmod, Amod, Appos, Aux, Case, Cc, Ccomp, Compound, Conj, Csubj, Det, Expl, Iobj,
    Nmod, Nsubj, Nummod, Obj, Obl, Xcomp,
};
use crate::syntax::Upos;

/// In `she promised him to stay` it is she who stays.
const SUBJECT_CONTROL: [&str; 3] = ["promise", "strike", "vow"];

impl<'a> Graph<'a, '_> {
    /// Gives each verb the subject and object that it has from the verb above. Heads go first, so
    /// that a subject passes down a chain.
    pub(super) fn share_arguments(&mut self) -> Option<()> {
        let tree = self.tree;
        for &head in tree.top_down() {
            if !self.has(head, Conj) && !self.has(head, Xcomp) {
                continue;
            }
            let [subjects, objects, controllers] = self.arguments(head);
            let is_passive = self.is_passive(head);
            for id in tree.children(head) {
                let lacks_subject = || !self.arcs_from[id].iter().any(Arc::is_subject);
                match self.relations[id] {
                    Some(Conj) if lacks_subject() && !self.has(id, Expl) => {
                        self.share_with_conjunct(id, is_passive, &subjects, &objects)?;
                    }
                    Some(Xcomp) if lacks_subject() => {
                        for &arc in &controllers {
                            let is_clause = matches!(arc.relation(), Some(Csubj | Ccomp));
                            let deprel = if is_clause { "csubj:xsubj" } else { "nsubj:xsubj" };
                            self.add(id, Arc { label: deprel.into(), ..arc })?;
                        }
                    }
                    _ => {}
                }
            }
        }
        Some(())
    }

    /// A word's subjects, its last object, and what controls its complements.
    fn arguments(&self, head: usize) -> [Vec<Arc<'a>>; 3] {
        let with = |wanted: &dyn Fn(&Arc<'a>) -> bool| -> Vec<_> {
            self.arcs_from[head].iter().copied().filter(wanted).collect()
        };
        let is_outer = |arc: &Arc<'a>| arc.label.deprel.ends_with(":outer");
        let mut objects = with(&|arc| arc.relation() == Some(Obj));
        objects.drain(..objects.len().saturating_sub(1));
        let mut controllers = Vec::new();
        if !self.word(head).is_one_of(&SUBJECT_CONTROL) {
            controllers = with(&|arc| matches!(arc.relation(), Some(Obj | Iobj)));
        }
        if controllers.is_empty() && !self.has(head, Expl) {
            controllers = with(&|arc| arc.is_subject() && !is_outer(arc));
        }
        [with(&Arc::is_subject), objects, controllers]
    }

    fn share_with_conjunct(
        &mut self,
        id: usize,
        first_is_passive: bool,
        subjects: &[Arc<'a>],
        objects: &[Arc<'a>],
    ) -> Option<()> {
        let word = self.word(id);
        let subjects = if word.feature("Mood") == Some("Imp") { &[] } else { subjects };
        let shares_auxiliary = word.xpos() == "VBN" && !self.has(id, Aux);
        let is_passive = self.is_passive(id) || first_is_passive && shares_auxiliary;
        let takes_object = word.pos() == Some(Upos::Verb)
            && !is_passive
            && ![Obj, Ccomp, Xcomp].into_iter().any(|relation| self.has(id, relation));
        for &arc in subjects {
            let deprel = match (arc.label.deprel, is_passive) {
                ("nsubj", true) => "nsubj:pass",
                ("nsubj:pass", false) => "nsubj",
                ("csubj", true) => "csubj:pass",
                ("csubj:pass", false) => "csubj",
                (deprel, _) => deprel,
            };
            self.add(id, Arc { label: deprel.into(), ..arc })?;
        }
        // An object is shared if it comes after both verbs, or is the antecedent of both.
        for &arc in objects.iter().filter(|arc| arc.to > id || arc.clause.is_some()) {
            if takes_object {
                self.add(id, arc)?;
            }
        }
        Some(())
    }

    /// Gives each later conjunct the heads of the first.
    pub(super) fn share_heads(&mut self) -> Option<()> {
        let mut conjuncts = vec![Vec::new(); self.arcs_from.len()];
        for id in (1..conjuncts.len()).filter(|&id| self.relations[id] == Some(Conj)) {
            conjuncts[self.tree.parent(id).unwrap_or(0)].push(id);
        }
        for head in 1..self.arcs_from.len() {
            // The list grows as it is read, which reaches the conjuncts of conjuncts.
            let mut next = 0;
            while let Some(&arc) = self.arcs_from[head].get(next) {
                next += 1;
                if conjuncts[arc.to].is_empty() || !is_shared(&arc) {
                    continue;
                }
                // In `a man who sings and a dog`, the dog does not sing.
                let end = arc.clause.unwrap_or(usize::MAX);
                for &to in conjuncts[arc.to].iter().take_while(|&&id| id < end) {
                    let marker = self.marker(to, arc.label.deprel).or(arc.label.marker);
                    self.add(head, Arc { to, label: Label { marker, ..arc.label }, ..arc })?;
                }
            }
        }
        Some(())
    }
}

fn is_shared(arc: &Arc<'_>) -> bool {
    let shared = [
        Acl, Advcl, Advmod, Amod, Appos, Case, Cc, Ccomp, Compound, Csubj, Det, Iobj, Nmod, Nsubj,
        Nummod, Obj, Obl, Xcomp,
    ];
    arc.relation().is_some_and(|relation| shared.contains(&relation))
}
