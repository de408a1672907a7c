//! What conjuncts share, and the subjects of controlled verbs.

use super::Graph;
use super::graph::{Adjuncts, Arc, Label};
use crate::ud::Relation::{
    Acl, Advcl, Advmod, Amod, Appos, Aux, Case, Cc, Ccomp, Compound, Conj, Csubj, Det, Expl, Iobj,
    Nmod, Nsubj, Nummod, Obj, Obl, Xcomp,
};
use crate::ud::Upos;

/// What a word can lend to the verbs below it.
pub(super) struct Arguments<'a> {
    pub(super) head: usize,
    pub(super) is_passive: bool,
    subjects: Vec<Arc<'a>>,
    /// The same less an outer subject, and none if the word has an empty one.
    pub(super) inner_subjects: Vec<Arc<'a>>,
    /// Direct and indirect.
    pub(super) objects: Vec<Arc<'a>>,
    pub(super) agents: Vec<Arc<'a>>,
}

impl<'a> Graph<'a, '_> {
    /// Gives each verb the subject and object that it has from the verb above. Heads go first, so
    /// that a subject passes down a chain.
    pub(super) fn share_arguments(&mut self, adjuncts: Adjuncts) -> Option<()> {
        let (tree, links_adjuncts) = (self.tree, adjuncts == Adjuncts::WithSubjects);
        for &head in tree.top_down() {
            let mut lent = None;
            for id in tree.children(head) {
                let borrows = match self.relations[id] {
                    Some(Conj) => !self.has(id, Expl),
                    Some(Advcl) => links_adjuncts,
                    relation => relation == Some(Xcomp),
                };
                if !borrows || self.arcs_from[id].iter().any(Arc::is_subject) {
                    continue;
                }
                let lent = lent.get_or_insert_with(|| self.arguments(head));
                match self.relations[id] {
                    Some(Conj) => self.share_with_conjunct(id, lent),
                    Some(Advcl) => self.control(id, self.adjunct_controllers(id, lent)),
                    _ => self.control(id, self.complement_controllers(lent)),
                }?;
            }
        }
        Some(())
    }

    fn arguments(&self, head: usize) -> Arguments<'a> {
        let arcs = || self.arcs_from[head].iter().copied();
        let has_real_subject = !self.has(head, Expl);
        let subjects = || arcs().filter(Arc::is_subject);
        Arguments {
            head,
            is_passive: self.is_passive(head),
            subjects: subjects().collect(),
            inner_subjects: subjects().filter(|arc| has_real_subject && !arc.is_outer()).collect(),
            objects: arcs().filter(|arc| matches!(arc.relation(), Some(Obj | Iobj))).collect(),
            agents: arcs().filter(Arc::is_agent).collect(),
        }
    }

    fn complement_controllers<'l>(&self, lent: &'l Arguments<'a>) -> &'l [Arc<'a>] {
        if lent.objects.is_empty()
            || self.word(lent.head).is_one_of(self.sentence.usage.subject_control)
        {
            &lent.inner_subjects
        } else {
            &lent.objects
        }
    }

    fn control(&mut self, id: usize, controllers: &[Arc<'a>]) -> Option<()> {
        controllers.iter().try_for_each(|&arc| {
            let is_clause = matches!(arc.relation(), Some(Csubj | Ccomp));
            let deprel = if is_clause { "csubj:xsubj" } else { "nsubj:xsubj" };
            self.add(id, Arc { label: deprel.into(), ..arc })
        })
    }

    fn share_with_conjunct(&mut self, id: usize, first: &Arguments<'a>) -> Option<()> {
        let word = self.word(id);
        let subjects = if word.feature("Mood") == Some("Imp") { &[][..] } else { &first.subjects };
        let shares_auxiliary = word.is_past_participle() && !self.has(id, Aux);
        let is_passive = self.is_passive(id) || first.is_passive && shares_auxiliary;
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
        if takes_object
            && let Some(&arc) = first.objects.iter().rfind(|arc| arc.relation() == Some(Obj))
            && (arc.to > id || arc.clause.is_some())
        {
            self.add(id, arc)?;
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
