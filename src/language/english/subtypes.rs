//! The prepositions and conjunctions that an enhanced relation may name: `obl:in`, `conj:and`.
//!
//! Universal Dependencies permits a closed list of these for English, so any other word, such as
//! a misspelt one, gives no subtype.

use std::sync::LazyLock;

use ahash::AHashMap;

use crate::Relation::{self, Acl, Advcl, Conj, Nmod, Obl};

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

pub(super) fn permitted(name: &str, relation: Relation) -> Option<&'static str> {
    let (name, relations) = MARKERS.get_key_value(&*name.to_ascii_lowercase())?;
    relations.contains(&relation).then_some(name)
}
