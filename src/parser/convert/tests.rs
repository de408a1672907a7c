use super::*;
use crate::format::read_conllu;
use crate::parser::catalog::Catalog;
use crate::parser::universal::Universal;
use crate::{Grammar, Machine};

fn converted(words: &str) -> Option<Converted> {
    convert(&sentence(words), Order::English)
}

fn sentence(words: &str) -> Sentence {
    let rows = words.split(", ").enumerate().map(|(index, word)| {
        let [form, upos, head, relation, ref xpos @ ..] = word.split(' ').collect::<Vec<_>>()[..]
        else {
            panic!("{word}")
        };
        let xpos = xpos.first().unwrap_or(&"_");
        format!("{}\t{form}\t_\t{upos}\t{xpos}\t_\t{head}\t{relation}\t_\t_\n", index + 1)
    });
    read_conllu(&rows.collect::<String>()).unwrap().remove(0)
}

#[test]
fn a_preposition_is_a_functor_over_its_noun() {
    let words = "I PRON 2 nsubj, saw VERB 0 root, her PRON 2 obj, with ADP 6 case, \
                 a DET 6 det, lens NOUN 2 obl, . PUNCT 2 punct";
    let Converted { types, heads, .. } = converted(words).unwrap();
    assert_eq!(
        types.join(" "),
        "NP&{noun} (VP/NP)&{verb,main} NP&{noun} (←NVP/NP)&{marker} →NP&{other} NP&{noun} \
         ←ROOT&{other}"
    );
    assert_eq!(heads, [2, 0, 2, 2, 6, 4, 2]);
}

#[test]
fn a_copula_takes_the_subject_and_the_predicate() {
    let Converted { types, heads, .. } =
        converted("Now ADV 4 advmod, it PRON 4 nsubj, is AUX 4 cop, late ADJ 0 root").unwrap();
    assert_eq!(types.join(" "), "→S&{other} NP&{noun} (VP/AP)&{marker,main} AP&{adj}");
    assert_eq!(heads, [3, 3, 0, 3]);
}

const STRANDED: &str =
    "What PRON 4 obl, did AUX 4 aux, we PRON 4 nsubj, aim VERB 0 root, at ADP 1 case";

#[test]
fn a_stranded_preposition_takes_its_noun_by_a_gap() {
    let Converted { types, hosts, heads } = converted(STRANDED).unwrap();
    assert_eq!(
        types.join(" "),
        "→S&{noun,filler} →S&{verb} NP&{noun} VP&{verb,main} ←NVP&{marker,hole}"
    );
    assert_eq!((hosts, heads), (vec![4, 4, 4, 0, 4], vec![5, 4, 4, 0, 4]));
}

#[test]
fn a_crossing_arc_is_lifted_where_the_grammar_lacks_its_gap() {
    let has_type = |name: &str| !name.contains("hole") && !name.contains("late");
    let Converted { types, hosts, heads } =
        convert_within(&sentence(STRANDED), Order::English, has_type).unwrap();
    assert_eq!(types.join(" "), "→S&{noun} →S&{verb} NP&{noun} VP&{verb,main} ←V&{other}");
    assert_eq!((hosts, heads), (vec![4, 4, 4, 0, 4], vec![4, 4, 4, 0, 4]));
}

#[test]
fn a_cycle_or_two_roots_are_no_tree() {
    assert!(converted("a X 0 root, b X 3 dep, c X 2 dep").is_none());
    assert!(converted("a X 0 root, b X 0 root").is_none());
}

#[test]
fn the_machine_gives_crossing_arcs_and_awaited_modifiers_back() {
    let grammar = Grammar::read_relaxed(include_str!("../../../grammars/english.lag")).unwrap();
    let (mut machine, catalog) = (Machine::new(&grammar), Catalog::new(grammar.clone()).unwrap());
    for words in [
        STRANDED,
        "Who PRON 5 nsubj, do AUX 4 aux, you PRON 4 nsubj, say VERB 0 root, left VERB 4 ccomp",
        "I PRON 2 nsubj, saw VERB 0 root, it PRON 2 obj, that PRON 8 obj WDT, we PRON 6 nsubj, \
         hope VERB 3 acl, to PART 8 mark, sell VERB 6 xcomp",
        "I PRON 2 nsubj, saw VERB 0 root, it PRON 2 obj, that PRON 6 obl WDT, we PRON 6 nsubj, \
         aim VERB 3 acl, at ADP 4 case",
        "See VERB 0 root, ways NOUN 1 obj, in ADP 4 case, which PRON 6 obl WDT, we PRON 6 nsubj, \
         err VERB 2 acl",
        "What PRON 0 root, is AUX 1 cop, Jo PROPN 5 nmod, 's PART 3 case, name NOUN 1 nsubj",
        "Buy VERB 0 root, books NOUN 1 obj, Jo PROPN 5 nsubj, Lee PROPN 3 flat, wrote VERB 2 acl",
        "Men NOUN 2 nsubj, came VERB 0 root, who PRON 4 nsubj WP, sang VERB 1 acl",
        "What PRON 4 ccomp, do AUX 4 aux, you PRON 4 nsubj, say VERB 0 root, it PRON 1 nsubj, \
         is AUX 1 cop, for ADP 1 case",
    ] {
        let mut sentence = sentence(words);
        let Converted { types, hosts, .. } = convert(&sentence, Order::English).unwrap();
        let types: Vec<_> = types.iter().map(|name| catalog.find(name).expect(name)).collect();
        let states: Vec<_> = types.iter().map(|&number| catalog[number].state).collect();
        assert!(machine.run(&states) && machine.structure().set_heads(&hosts), "{words}");
        for ((word, number), host) in sentence.words.iter_mut().zip(types).zip(hosts) {
            (word.type_number, word.host) = (number, WordId::new(host));
        }
        let mut universal = Universal::default();
        universal.read(&catalog, &sentence.words);
        assert!(sentence.words.iter().map(|word| &word.head).eq(universal.heads()), "{words}");
    }
}

#[test]
fn a_head_final_phrase_takes_its_first_dependent_so_that_arrows_do_not_nest() {
    let words = "母 NOUN 3 nmod, の ADP 1 case, 猫 NOUN 7 nsubj, が ADP 3 case, 魚 NOUN 7 obj, \
                 を ADP 5 case, 食べる VERB 0 root";
    let Converted { types, heads, .. } = convert(&sentence(words), Order::HeadFinal).unwrap();
    assert_eq!(
        types.join(" "),
        r"LP&{noun} ←N&{other} (LP\LP)&{noun} ←N&{other} →H&{noun} ←N&{other} (LP\S)&{verb,main}"
    );
    assert_eq!(heads, [3, 1, 7, 3, 7, 5, 0]);
}

#[test]
fn a_modifier_that_its_first_word_cannot_announce_is_an_argument_in_a_derived_grammar() {
    let types = |words| convert(&sentence(words), Order::HeadInitial).unwrap().types.join(" ");
    assert_eq!(
        types("Asun VERB 0 root, Matin PROPN 3 nmod, talossa NOUN 1 obl"),
        "VP&{verb,main} →←V&{noun,lead} ←V&{noun}"
    );
    assert_eq!(
        types("Asun VERB 0 root, Matti PROPN 4 nmod, Ahon PROPN 2 flat, talossa NOUN 1 obl"),
        "(VP/RP)&{verb,main} →RP&{noun} ←N&{noun} RP&{noun}"
    );
}
