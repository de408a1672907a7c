use std::collections::HashSet;

use lexact::format::read_conllu;
use lexact::{Parser, Pattern, Relation, Upos, Word};

use super::{CROSSING, chain, tree};

fn forms<'a>(words: impl IntoIterator<Item = Word<'a>>) -> String {
    words.into_iter().map(|word| word.form()).collect::<Vec<_>>().join(" ")
}

fn chunks(words: &str) -> Vec<String> {
    tree(words).noun_chunks().map(|chunk| chunk.to_string()).collect()
}

#[test]
fn words_know_their_neighbours() {
    let sentence = tree(CROSSING);
    let [man, hats] = [2, 5].map(|id| sentence.word(id).unwrap());
    assert_eq!(forms(&sentence), "A man came in hats");
    assert_eq!((man.parent(), sentence.root().unwrap().parent()), (sentence.root(), None));
    assert_eq!(forms(man.children()), "A hats");
    assert_eq!(forms(man.subtree()), "A man in hats");
    assert_eq!(forms(hats.ancestors()), "man came");
    assert_eq!((hats.span().text(), man.span().ids()), ("in hats".into(), 1..=5));
    assert_eq!((hats.feature("Number"), hats.feature("Num")), (Some("Plur"), None));
    assert_eq!(sentence.words().chain(man.subtree()).collect::<HashSet<_>>().len(), 5);
    assert_ne!(sentence.clone().word(2), Some(man));
}

#[test]
fn labels_are_enums_too() {
    let sentence = tree("It/PRP/2/nsubj:pass x/FW/0/odd");
    let labels: Vec<_> = sentence.words().map(|word| (word.pos(), word.relation())).collect();
    assert_eq!(labels, [(Some(Upos::Pron), Some(Relation::Nsubj)), (Some(Upos::X), None)]);
    assert_eq!(format!("{} {}", Upos::Propn, Relation::Obl), "PROPN obl");
}

#[test]
fn a_span_has_its_text_as_typed() {
    let text = "Go. Zoë  can’t\ncome today.";
    let sentence = Parser::new().parse(text).pop().unwrap();
    let last = sentence.words().len();
    let span = sentence.span(last - 5..=last - 2).unwrap();
    assert_eq!((span.text(), span.start(), span.end()), ("Zoë  can’t\ncome".into(), 4, 19));
    assert_eq!(sentence.span(last - 3..=last - 3).unwrap().text(), "n’t");
    assert_eq!([0..=1, last..=1, 1..=last + 1].map(|ids| sentence.span(ids)), [None; 3]);
}

#[test]
fn a_span_is_spelt_from_its_words_if_the_text_disagrees() {
    let conllu = "# text = something else\n1\tis\t_\t_\t_\t_\t0\troot\t_\tSpaceAfter=No\n\
                  2\tn't\t_\t_\t_\t_\t1\tadvmod\t_\t_\n3\tit\t_\t_\t_\t_\t1\tnsubj\t_\t_\n";
    assert_eq!(read_conllu(conllu).unwrap()[0].root().unwrap().span().text(), "isn't it");
}

#[test]
fn noun_chunks_are_flat_and_cover_every_role() {
    let sentence = "Ann/NNP/4/nmod:poss 's/POS/1/case old/JJ/4/amod dog/NN/5/nsubj \
        gave/VBD/0/root me/PRP/5/iobj two/CD/9/nummod ham/NN/9/compound bones/NNS/5/obj \
        and/CC/11/cc toys/NNS/9/conj of/IN/13/case Tom/NNP/11/nmod Lee/NNP/13/flat \
        in/IN/16/case May/NNP/5/obl 2014/CD/16/nmod:unmarked";
    let expected = ["Ann 's old dog", "me", "two ham bones", "toys", "Tom Lee", "May 2014"];
    assert_eq!(chunks(sentence), expected);
    assert_eq!(chunks("There/EX/2/expl is/VBZ/0/root time/NN/2/nsubj"), ["time"]);
    let quoted = "the/DT/3/det “/``/3/punct dog/NN/0/root ”/''/3/punct ././3/punct";
    assert_eq!(chunks(quoted), ["the “ dog ”"]);
}

#[test]
fn noun_chunks_keep_dates_amounts_and_names_whole() {
    let dates = "on/IN/3/case May/NNP/3/nmod:unmarked 4/CD/0/root ,/,/5/punct 1963/CD/3/nmod:unmarked \
                 or/CC/7/cc 5/CD/3/conj June/NNP/7/nmod:unmarked or/CC/10/cc 1970/CD/3/conj";
    assert_eq!(chunks(dates), ["May 4 , 1963", "5 June"]);
    let paid = "King/NNP/3/nsubj Jr./NNP/1/nmod:desc paid/VBD/0/root $/SYM/3/obj 5/CD/4/nummod";
    assert_eq!(chunks(paid), ["King Jr.", "$ 5"]);
}

#[test]
fn a_tree_may_be_very_deep() {
    let mut sentence = chain(30_000, "VB", "xcomp");
    let (root, leaf) = (sentence.root().unwrap(), sentence.word(30_000).unwrap());
    assert_eq!((root.subtree().count(), leaf.ancestors().count()), (30_000, 29_999));
    assert_eq!(chain(30_000, "NN", "nmod").noun_chunks().len(), 30_000);
    assert_eq!(Pattern::new("{$} >> {}=below").unwrap().find(&sentence).unwrap().len(), 29_999);
    sentence.enhance();
    assert_eq!(sentence.word(30_000).unwrap().deps().next().unwrap().head, 29_999);
}

#[test]
fn any_heads_give_an_answer() {
    let relations = "nsubj nsubj:pass nsubj:outer obj iobj conj xcomp advcl acl:relcl acl obl:agent \
                     advmod mark punct det cop cc _";
    let relations: Vec<_> = relations.split(' ').collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let length = random.usize(1..9);
        let word = |_| {
            let word = random.choice(
                "a/NN b/VBN who/WP ,/, (/-LRB- to/IN not/RB longer/RB"
                    .split(' ')
                    .collect::<Vec<_>>(),
            );
            let relation = random.choice(&relations).unwrap();
            format!("{}/{}/{relation} ", word.unwrap(), random.usize(..=length))
        };
        let mut sentence = tree(&(0..length).map(word).collect::<String>());
        for word in &sentence {
            assert!(word.ancestors().count() < length && word.subtree().any(|own| own == word));
            assert!(word.span().text().contains(word.form()));
        }
        let chunks: Vec<_> = sentence.noun_chunks().collect();
        assert!(chunks.is_sorted_by(|a, b| a.ids().end() < b.ids().start()), "{sentence:?}");
        for span in sentence.triples().flat_map(|each| [each.subject, each.object]).flatten() {
            assert!(span.words().any(|word| word == span.root()), "{sentence:?}");
        }
        sentence.enhance();
        for word in &sentence {
            assert!(word.deps().all(|dep| dep.head <= length && dep.head != word.id()));
        }
    }
}

#[test]
fn a_prepositional_phrase_before_a_noun_is_a_chunk_of_its_own() {
    let sentence = tree("for/IN/2/case instance/NN/3/nmod figs/NNS/0/root");
    let chunks: Vec<_> = sentence.noun_chunks().map(|chunk| chunk.text()).collect();
    assert_eq!(chunks, ["instance", "figs"]);
}
