use lexact::format::read_conllu;

use super::tree;

/// The arcs that the tree lacks, each as `head>label>dependent`.
fn added(words: &str) -> String {
    let mut sentence = tree(words);
    sentence.enhance();
    let mut arcs = Vec::new();
    for word in &sentence {
        for dep in word.deps().filter(|dep| (dep.head, dep.deprel) != (word.head(), word.deprel()))
        {
            let head = sentence.word(dep.head).unwrap().form();
            arcs.push(format!("{head}>{}>{}", dep.deprel, word.form()));
        }
    }
    arcs.join(" ")
}

#[test]
fn conjuncts_share_subjects_objects_and_heads() {
    let verbs = "I/PRP/2/nsubj wash/VBP/0/root and/CC/4/cc dry/VBP/2/conj cups/NNS/2/obj";
    assert_eq!(added(verbs), "dry>nsubj>I wash>conj:and>dry dry>obj>cups");
    let own_object = "I/PRP/2/nsubj ate/VBD/0/root it/PRP/2/obj but/CC/6/cc was/VBD/6/aux:pass \
                      seen/VBN/2/conj";
    assert_eq!(added(own_object), "seen>nsubj:pass>I ate>conj:but>seen");
    let list = "buy/VB/0/root tea/NN/1/obj jam/NN/2/conj or/CC/5/cc figs/NNS/2/conj";
    assert_eq!(added(list), "buy>obj>jam tea>conj:or>jam buy>obj>figs tea>conj:or>figs");
    let places =
        "go/VB/0/root to/IN/3/case Rome/NNP/1/obl or/CC/6/cc into/IN/6/case town/NN/3/conj";
    assert_eq!(added(places), "go>obl:to>Rome go>obl:into>town Rome>conj:or>town");
}

#[test]
fn controlled_verbs_get_their_subjects() {
    let chain = "I/PRP/2/nsubj try/VBP/0/root to/TO/4/mark keep/VB/2/xcomp going/VBG/4/xcomp";
    assert_eq!(added(chain), "keep>nsubj:xsubj>I going>nsubj:xsubj>I");
    let object = "I/PRP/2/nsubj VERB/VBP/0/root her/PRP/2/iobj to/TO/5/mark stay/VB/2/xcomp";
    assert_eq!(added(&object.replace("VERB", "urge")), "stay>nsubj:xsubj>her");
    assert_eq!(added(&object.replace("VERB", "promise")), "stay>nsubj:xsubj>I");
}

#[test]
fn an_antecedent_replaces_its_pronoun() {
    let subject = "men/NNS/0/root who/WP/3/nsubj sing/VBP/1/acl:relcl and/CC/5/cc dogs/NNS/1/conj";
    assert_eq!(added(subject), "sing>nsubj>men men>ref>who men>conj:and>dogs");
    let fronted = "towns/NNS/0/root in/IN/3/case which/WDT/5/obl we/PRP/5/nsubj \
                   live/VBP/1/acl:relcl";
    assert_eq!(added(fronted), "live>obl:in>towns towns>ref>which");
    let possessor = "men/NNS/0/root whose/WP$/3/nmod:poss dogs/NNS/4/nsubj bark/VBP/1/acl:relcl";
    assert_eq!(added(possessor), "dogs>nmod:poss>men men>ref>whose");
}

#[test]
fn an_antecedent_fills_a_gap() {
    let gap = |noun: &str, rest: &str| added(&format!("{noun}/NN/0/root we/PRP/3/nsubj {rest}"));
    assert_eq!(gap("song", "wrote/VBD/1/acl:relcl"), "wrote>obj>song");
    assert_eq!(gap("day", "met/VBD/1/acl:relcl"), "met>obl>day");
    assert_eq!(gap("man", "spoke/VBD/1/acl:relcl to/IN/3/obl"), "spoke>obl>man");
    let deep = gap("car", "want/VBP/1/acl:relcl to/TO/5/mark buy/VB/3/xcomp");
    assert_eq!(deep, "buy>obj>car buy>nsubj:xsubj>we");
}

#[test]
fn only_permitted_markers_become_subtypes() {
    let phrase = |marker: &str| added(&format!("ran/VBD/0/root {marker}/IN/3/case it/PRP/1/obl"));
    assert_eq!(phrase("Under"), "ran>obl:under>it");
    assert_eq!(["udner", "because", "a|b", "für"].map(phrase), [""; 4]);
    let fixed = "ran/VBD/0/root because/IN/4/case of/IN/2/fixed it/PRP/1/obl";
    assert_eq!(added(fixed), "ran>obl:because_of>it");
    assert_eq!(added("seen/VBN/0/root by/IN/3/case me/PRP/1/obl:agent"), "");
}

#[test]
fn a_treebanks_own_graph_is_read_and_can_be_replaced() {
    let conllu = "1\ta\t_\t_\t_\t_\t0\troot\t0:root\t_\n1.1\tb\t_\t_\t_\t_\t_\t_\t1:conj\t_\n\
                  2\tc\t_\t_\t_\t_\t1\tconj\t1.1:obl:in|nonsense\t_\n";
    let mut sentence = read_conllu(conllu).unwrap().remove(0);
    let deps = sentence.word(2).unwrap().deps().map(|dep| (dep.head, dep.empty_node, dep.deprel));
    assert_eq!(deps.collect::<Vec<_>>(), [(1, Some(1), "obl:in")]);
    sentence.enhance();
    let written = sentence.to_conllu(1);
    assert!(written.ends_with("0:root\t_\n2\tc\t_\t_\t_\t_\t1\tconj\t1:conj\t_\n\n"), "{written}");
}

#[test]
fn added_arcs_and_triples_stop_at_their_limit() {
    let (nouns, verbs) = ("n/NN/2/conj ".repeat(999), "v/VB/1/conj ".repeat(999));
    let mut sentence = tree(&format!("v/VB/0/root n/NN/1/nsubj {nouns} {verbs}"));
    assert_eq!(sentence.triples().len(), 50_000);
    sentence.enhance();
    assert_eq!(sentence.words().flat_map(|word| word.deps()).count(), 2000 + 50_000);
}
