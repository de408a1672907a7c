//! Subtypes that name a preposition or a conjunction: `obl:in`, `advcl:because`, `conj:and`.
//!
//! Universal Dependencies permits a closed list of these for English, so any other word, such as
//! a misspelt one, gives no subtype.

use std::sync::LazyLock;

use ahash::AHashMap;

use super::Graph;
use crate::Word;
use crate::ud::Relation;
use crate::ud::Relation::{Acl, Advcl, Advmod, Case, Cc, Conj, Fixed, Mark, Nmod, Obl};

/// Each group of markers, after the relations that may have them.
const GROUPS: [(&[Relation], &str); 13] = [
    (&[Acl, Advcl, Conj, Nmod, Obl], "but for"),
    (
        &[Acl, Advcl, Nmod, Obl],
        "about after against along_with as as_to at before behind between beyond from in inside \
         instead_of into like of on over past prior_to since than to toward towards under until \
         upon with",
    ),
    (
        &[Advcl, Nmod, Obl],
        "as_for as_in as_opposed_to besides by despite due_to during except except_for excluding \
         given in_between out save through till versus whilst without",
    ),
    (&[Acl, Nmod, Obl], "concerning including near regarding"),
    (
        &[Nmod, Obl],
        "a_la aboard above according_to across along alongside amid amidst among amongst around \
         as_far_as as_of aside astride atop barring because_of below beneath beside circa \
         depending depending_on depending_upon down following in_case_of next_to notwithstanding \
         off off_of on_board onto opposite out_of outside per post re regardless round sans \
         throughout thru underneath unlike unto up up_to via within x",
    ),
    (&[Acl, Advcl], "although as_if if once such_that that when where whether"),
    (
        &[Advcl],
        "albeit as_though because cause in_case in_order in_that insofar_as lest provided \
         so_as_to so_that the unless whereas while",
    ),
    (&[Acl, Advcl, Nmod], "such_as"),
    (&[Acl, Advcl, Conj], "so though"),
    (&[Advcl, Conj, Obl], "rather_than"),
    (&[Advcl, Conj], "as_well_as"),
    (&[Conj, Nmod, Obl], "minus slash"),
    (&[Conj], "and and_or and_yet et let_alone nor not not_to_mention or plus yet"),
];

static MARKERS: LazyLock<AHashMap<&str, &[Relation]>> = LazyLock::new(|| {
    let each =
        |(relations, names): (_, &'static str)| names.split(' ').map(move |n| (n, relations));
    GROUPS.into_iter().flat_map(each).collect()
});

fn permitted(name: &str, relation: Relation) -> Option<&'static str> {
    let (name, relations) = MARKERS.get_key_value(&*name.to_ascii_lowercase())?;
    relations.contains(&relation).then_some(name)
}

impl Graph<'_, '_> {
    /// The subtype that the word's own preposition or conjunction adds to `deprel`.
    pub(super) fn marker(&self, id: usize, deprel: &str) -> Option<&'static str> {
        // A relation that has a subtype already takes no other.
        let relation = Relation::from_name(deprel)?;
        let marker = match relation {
            Nmod | Obl => self.children(id, Case).last(),
            Acl | Advcl => {
                let markers = self.children(id, Mark).chain(self.children(id, Case));
                let adverb = || self.children(id, Advmod).find(|w| w.is_one_of(&["when", "where"]));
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
        [&name, marker.form(), lemma].into_iter().find_map(|n| permitted(n, relation))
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
