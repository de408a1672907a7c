//! Relative clauses: the antecedent takes the place of the pronoun, or of the gap.

use super::Graph;
use super::graph::{Arc, Label};
use crate::Word;
use crate::ud::Relation::{Acl, Advcl, Case, Ccomp, Conj, Cop, Mark, Nmod, Obj, Obl, Xcomp};
use crate::ud::Upos;
use crate::ud::usage::VerbForm;

/// How far below its clause a pronoun or a gap is sought.
const MAX_DEPTH: usize = 8;

impl<'a> Graph<'a, '_> {
    pub(super) fn link_antecedents(&mut self) {
        let mut has_pronoun = vec![false; self.arcs_from.len()];
        for word in self.sentence.words().filter(|&word| is_relative_pronoun(word)) {
            if let Some((clause, antecedent)) = self.clause_around(word.id())
                && word.id() <= clause
                && !std::mem::replace(&mut has_pronoun[clause], true)
                && word.id() != clause
            {
                self.replace_pronoun(word.id(), clause, antecedent);
            }
        }
        for clause in (1..has_pronoun.len()).filter(|&id| !has_pronoun[id]) {
            if let Some(antecedent) = self.antecedent(clause) {
                let (head, deprel) = self.gap(clause, self.word(antecedent));
                self.add(head, Arc { to: antecedent, label: deprel.into(), clause: Some(clause) });
            }
        }
    }

    pub(super) fn antecedent(&self, clause: usize) -> Option<usize> {
        let is_relative = matches!(self.relations[clause], Some(Acl | Advcl))
            && self.word(clause).deprel().ends_with(":relcl");
        self.tree.parent(clause).filter(|_| is_relative)
    }

    /// The nearest relative clause, or conjunct of one, that holds a word; and its antecedent.
    fn clause_around(&self, id: usize) -> Option<(usize, usize)> {
        let upwards = std::iter::successors(Some(id), |&id| self.tree.parent(id));
        upwards.take(MAX_DEPTH).find_map(|clause| {
            let is_conjunct = self.relations[clause] == Some(Conj);
            let first = if is_conjunct { self.tree.parent(clause)? } else { clause };
            Some((clause, self.antecedent(first)?))
        })
    }

    fn replace_pronoun(&mut self, pronoun: usize, clause: usize, antecedent: usize) {
        let Some(head) = self.tree.parent(pronoun) else { return };
        let noun = self.word(antecedent);
        // In `he left, which annoyed her` the antecedent is a clause.
        let is_clause = self.relations[clause] == Some(Advcl)
            && !matches!(noun.pos(), Some(Upos::Noun | Upos::Propn | Upos::Pron));
        let Some(arc) = self.arcs_from[head].iter_mut().find(|arc| arc.to == pronoun) else {
            return;
        };
        let deprel = match (arc.label.deprel, is_clause) {
            ("advmod" | "obl:unmarked", _) => "obl",
            ("nsubj", true) => "csubj",
            ("nsubj:pass", true) => "csubj:pass",
            ("nsubj:outer", true) => "csubj:outer",
            ("obj", true) => "ccomp",
            (deprel, _) => deprel,
        };
        *arc = Arc { to: antecedent, label: Label { deprel, ..arc.label }, clause: Some(clause) };
        self.arcs_from[antecedent].push(Arc::new(pronoun, "ref"));
    }

    /// The word that lacks a dependent, and the relation.
    fn gap(&self, clause: usize, noun: Word<'a>) -> (usize, &'static str) {
        if noun.pos() == Some(Upos::Adv) {
            return (clause, "advmod");
        }
        let is_verbal =
            |word: &Word<'_>| word.pos() == Some(Upos::Verb) || self.has(word.id(), Cop);
        let complement = |&id: &usize| {
            let below = self.children(id, Xcomp).chain(self.children(id, Ccomp)).find(is_verbal);
            below.map(|word| word.id())
        };
        let verbs = std::iter::successors(Some(clause), complement).take(MAX_DEPTH);
        let mut last = clause;
        for verb in verbs {
            let is_finite = self.relations[verb] != Some(Xcomp) && !self.is_infinitive(verb);
            if is_finite && !self.has_subject(verb) {
                let deprel = if self.is_passive(verb) { "nsubj:pass" } else { "nsubj" };
                return (verb, deprel);
            }
            if let Some(gap) = self.stranded(verb) {
                return gap;
            }
            last = verb;
        }
        let (verb, usage) = (self.word(last), self.sentence.usage);
        let is_adverbial =
            noun.is_one_of(usage.adverbial_nouns) && !verb.is_one_of(usage.verbs_of_time);
        let takes_object = matches!(verb.pos(), Some(Upos::Verb | Upos::Aux))
            && !self.has(last, Obj)
            && !self.is_passive(last);
        if takes_object && !is_adverbial { (last, "obj") } else { (clause, "obl") }
    }

    fn is_infinitive(&self, id: usize) -> bool {
        self.word(id).verb_form() == Some(VerbForm::Infinitive)
            || self
                .children(id, Mark)
                .any(|mark| mark.is_one_of(self.sentence.usage.infinitive_markers))
    }

    /// A preposition with no noun, on the verb or on its object: its head and its relation.
    fn stranded(&self, verb: usize) -> Option<(usize, &'static str)> {
        let objects = self.children(verb, Obj).map(|object| object.id());
        std::iter::once(verb).chain(objects).find_map(|head| {
            let mut phrases = self.children(head, Obl).chain(self.children(head, Nmod));
            let bare = phrases.find(|word| word.pos() == Some(Upos::Adp))?;
            Some((head, bare.relation()?.name()))
        })
    }
}

fn is_relative_pronoun(word: Word<'_>) -> bool {
    let is_relative =
        (word.sentence.usage.is_relative)(word) || word.feats().contains("PronType=Rel");
    is_relative && !matches!(word.relation(), Some(Case | Mark))
}
