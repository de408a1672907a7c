//! Applies the rules to a sentence that has its labels, and says which it breaks.

use super::{Kinds, Labelled, RelationRules, TagRules, Tree, UNIQUE};
use crate::Relation::{Advmod, Goeswith, Obj};
use crate::lag::ids::WordId;
use crate::text::escape::quoted;
use crate::{Sentence, Word};

/// Reports each with the id of the word at fault.
pub(crate) fn find(sentence: &Sentence, mut report: impl FnMut(usize, String)) {
    let (tree, all) = (&Tree::new(sentence), Vec::from_iter(sentence.words().map(rules)));
    let labelled =
        Labelled { words: &sentence.words, tree, rules: |at: WordId| (&all[at].0, &all[at].1) };
    for (word, (tag, own)) in sentence.words().zip(&all) {
        let (own_id, mut report) =
            (WordId::new(word.id()), |text: &str| report(word.id(), text.into()));
        if tree.is_in_cycle(word.id()) {
            report("its heads go round in a circle");
        }
        own.place_fault(tree, own_id, word.data().head).inspect(|fault| report(fault));
        let upos = word.feature("ExtPos").unwrap_or(word.upos());
        let is_split_adverb = own.universal == Advmod
            && upos != "PUNCT"
            && labelled.has_dependent(own_id, Kinds::of(&[Goeswith]));
        match own.universal {
            _ if tag.relations.contains(own.kind) || is_split_adverb => {}
            Goeswith => report("`goeswith` needs the tag `X` and no features"),
            _ => report(&format!("{} cannot be {}", quoted(upos), quoted(word.deprel()))),
        }
        let Some(head) = word.data().head.word() else {
            if tree.children(0).any(|id| id != word.id() && !tree.is_in_cycle(id)) {
                report("the sentence has more than one root");
            }
            continue;
        };
        if !labelled.may_be_under(own_id, head) {
            let above = labelled.relation(head).universal;
            report(&format!("its head is `{above}`, which cannot take {}", quoted(word.deprel())));
        }
        labelled.company_fault(own_id, head).inspect(|fault| report(fault));
        let mut earlier = tree.children(head.get()).map(WordId::new).take_while(|&id| id < own_id);
        if let Some(unique) = UNIQUE.iter().find(|unique| unique.contains(own.kind))
            && earlier.any(|id| unique.contains(labelled.relation(id).kind))
        {
            let name = if own.universal == Obj { "object" } else { "subject" };
            report(&format!("its head has another {name}"));
        }
    }
}

fn rules(word: Word) -> (TagRules, RelationRules) {
    let mut relation = RelationRules::new(word.deprel());
    if UNIQUE[0].contains(relation.kind)
        && word.misc().split('|').any(|item| item == "Subject=Outer")
    {
        relation.kind = Kinds::OUTER;
    }
    (TagRules::new(word.upos(), word.feats()), relation)
}
