//! What a move does to the columns of a sentence.

use crate::lag::ids::WordId;
use crate::parser::catalog::Catalog;
use crate::parser::class::Class;
use crate::parser::universal::Universal;
use crate::{Sentence, Structure};

/// Each relation to a noun, with what it is to anything else.
const COUNTERPARTS: [(&str, &str); 5] = [
    ("nmod", "obl"),
    ("nmod", "obl:agent"),
    ("nmod:unmarked", "obl:unmarked"),
    ("acl", "advcl"),
    ("acl:relcl", "advcl:relcl"),
];

/// Gives the sentence the heads of `structure`. Words that did not move keep their columns.
pub(super) fn follow(
    catalog: &Catalog,
    sentence: &mut Sentence,
    before: &Universal,
    structure: &Structure,
) {
    for (word, node) in sentence.words.iter_mut().zip(&structure.nodes) {
        // The pieces of a sentence that is not one kernel stay joined.
        word.host = node.host.word().unwrap_or(word.host);
        word.probability = None;
    }
    let mut after = Universal::default();
    after.read(catalog, &sentence.words);
    let is_enhanced =
        sentence.words.iter().any(|word| !matches!(sentence.get(word.deps), "" | "_"));
    for id in sentence.ids().filter(|&id| before.heads()[id] != after.heads()[id]) {
        move_word(sentence, id, after.heads()[id]);
    }
    if is_enhanced && before.heads() != after.heads() {
        sentence.drop_enhanced();
        sentence.enhance();
    }
}

fn move_word(sentence: &mut Sentence, id: WordId, head: WordId) {
    let word = &mut sentence.words[id];
    let (first_head, relation) = *word.before_move.get_or_insert((word.head, word.deprel));
    let is_nominal =
        sentence.word(head.get()).is_some_and(|head| Class::of(head.upos()) == Class::Noun);
    let counterpart = COUNTERPARTS.iter().find_map(|&(nominal, other)| {
        let (from, to) = if is_nominal { (other, nominal) } else { (nominal, other) };
        (head != first_head && sentence.get(relation) == from).then_some(to)
    });
    let relation = counterpart.map_or(relation, |name| sentence.store(name));
    let word = &mut sentence.words[id];
    (word.head, word.deprel, word.confidence) = (head, relation, None);
}
