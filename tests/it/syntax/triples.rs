use super::{CROSSING, tree};

fn triples(words: &str) -> String {
    tree(words).triples().map(|triple| triple.to_string()).collect::<Vec<_>>().join("; ")
}

#[test]
fn triples_see_through_passives() {
    let agent = "It/PRP/3/nsubj:pass was/VBD/3/aux:pass made/VBN/0/root and/CC/5/cc \
                 sold/VBN/3/conj by/IN/7/case Ann/NNP/HEAD/obl:agent";
    for head in ["3", "5"] {
        assert_eq!(triples(&agent.replace("HEAD", head)), "Ann | made | It; Ann | sold | It");
    }
    let given = "I/PRP/3/nsubj:pass was/VBD/3/aux:pass given/VBN/0/root tea/NN/3/obj";
    assert_eq!(triples(given), "- | given | tea");
    let reduced = "books/NNS/0/root written/VBN/1/acl by/IN/4/case Ann/NNP/2/obl:agent";
    assert_eq!(triples(reduced), "Ann | written | books");
}

#[test]
fn triples_see_through_coordination_control_and_relative_clauses() {
    let both = "Ann/NNP/4/nsubj and/CC/3/cc Bob/NNP/1/conj sell/VBP/0/root figs/NNS/4/obj";
    assert_eq!(triples(both), "Ann | sell | figs; Bob | sell | figs");
    let control = "We/PRP/2/nsubj asked/VBD/0/root him/PRP/2/iobj to/TO/5/mark buy/VB/2/xcomp \
                   tea/NN/5/obj";
    assert_eq!(triples(control), "We | asked | him; him | buy | tea");
    let relative = "The/DT/2/det cake/NN/8/nsubj that/WDT/5/obj she/PRP/5/nsubj \
                    baked/VBD/2/acl:relcl was/VBD/8/cop very/RB/8/advmod good/JJ/0/root";
    assert_eq!(triples(relative), "she | baked | The cake; The cake | was | very good");
}

#[test]
fn triples_keep_negation_and_leave_out_what_lies_between() {
    let sentence = "I/PRP/4/nsubj do/VBP/4/aux not/RB/4/advmod eat/VB/0/root CC/CC/6/cc \
                    drink/VB/4/conj";
    let with = |word: &str| triples(&sentence.replacen("CC", word, 1));
    assert_eq!(with("or"), "I | not eat | -; I | not drink | -");
    assert_eq!(with("but"), "I | not eat | -; I | drink | -");
    assert_eq!(triples(CROSSING), "A man | came | -");
}

#[test]
fn every_kind_of_denial_negates_a_triple() {
    let neither = "Neither/CC/2/cc:preconj Ann/NNP/7/nsubj ,/,/4/punct Bob/NNP/2/conj \
                   nor/CC/6/cc Cy/NNP/2/conj came/VBD/0/root";
    assert_eq!(triples(neither), "Ann | not came | -; Bob | not came | -; Cy | not came | -");
    let nor = "I/PRP/3/nsubj never/RB/3/advmod called/VBD/0/root nor/CC/5/cc wrote/VBD/3/conj";
    assert_eq!(triples(nor), "I | not called | -; I | not wrote | -");
    let object = "I/PRP/2/nsubj like/VBP/0/root tea/NN/2/obj not/RB/5/advmod milk/NN/3/conj";
    assert_eq!(triples(object), "I | like | tea; I | not like | milk");
    let ceased = "I/PRP/5/nsubj am/VBP/5/cop no/RB/4/advmod longer/RB/5/advmod young/JJ/0/root";
    assert_eq!(triples(ceased), "I | not am | young");
}

#[test]
fn a_negative_word_denies_nothing_outside_its_scope() {
    let only = "I/PRP/4/nsubj not/RB/4/advmod only/RB/4/advmod sang/VBD/0/root";
    assert_eq!(triples(only), "I | sang | -");
    let just = "It/PRP/4/nsubj is/VBZ/4/cop not/RB/4/advmod just/JJ/0/root";
    assert_eq!(triples(just), "It | not is | just");
    let than = "It/PRP/2/nsubj ran/VBD/0/root no/RB/4/advmod longer/RB/2/advmod than/IN/6/case \
                that/DT/4/obl";
    assert_eq!(triples(than), "It | ran | -");
    let next = "Neither/RB/3/advmod I/PRP/3/nsubj came/VBD/0/root but/CC/6/cc she/PRP/6/nsubj \
                left/VBD/3/conj";
    assert_eq!(triples(next), "I | not came | -; she | left | -");
    let antecedent = "He/PRP/4/nsubj is/VBZ/4/cop not/RB/4/advmod one/NN/0/root who/WP/6/nsubj \
                      lies/VBZ/4/acl:relcl";
    assert_eq!(triples(antecedent), "He | not is | one; one | lies | -");
}

#[test]
fn a_verb_with_no_direct_object_takes_the_indirect_one_or_its_predicate() {
    assert_eq!(triples("I/PRP/2/nsubj told/VBD/0/root Bob/NNP/2/iobj"), "I | told | Bob");
    let both = "I/PRP/2/nsubj told/VBD/0/root Bob/NNP/2/iobj lies/NNS/2/obj";
    assert_eq!(triples(both), "I | told | lies");
    let became = "I/PRP/2/nsubj became/VBD/0/root a/DT/4/det cook/NN/2/xcomp";
    assert_eq!(triples(became), "I | became | a cook");
    let wants = "I/PRP/2/nsubj want/VBP/0/root to/TO/5/mark be/VB/5/cop rich/JJ/2/xcomp";
    assert_eq!(triples(wants), "I | want | -; I | be | rich");
}

#[test]
fn a_whole_clause_may_follow_a_copula() {
    let that = "It/PRP/6/nsubj:outer is/VBZ/6/cop not/RB/6/advmod that/IN/6/mark I/PRP/6/nsubj \
                lost/VBD/0/root keys/NNS/6/obj ././6/punct";
    assert_eq!(triples(that), "It | not is | that I lost keys; I | lost | keys");
    let to = "Aims/NNS/4/nsubj:outer are/VBP/4/cop to/TO/4/mark win/VB/0/root and/CC/7/cc \
              be/VB/7/cop rich/JJ/4/conj";
    assert_eq!(triples(to), "Aims | are | to win and be rich; - | be | rich");
}

#[test]
fn adjuncts_get_the_subjects_that_they_leave_unsaid() {
    let active = |marker: &str, verb: &str| {
        let words = "Ann/NNP/2/nsubj paid/VBD/0/root Bob/NNP/2/obj";
        triples(&format!("{words} {marker}/IN/5/mark {verb}/2/advcl tea/NN/5/obj"))
    };
    assert_eq!(active("after", "making/VBG"), "Ann | paid | Bob; Ann | making | tea");
    assert_eq!(active("to", "get/VB"), "Ann | paid | Bob; Ann | get | tea");
    assert_eq!(active("for", "making/VBG"), "Ann | paid | Bob; Bob | making | tea");
    assert_eq!(active("like", "making/VBG"), "Ann | paid | Bob; - | making | tea");
    let passive = "It/PRP/3/nsubj:pass was/VBD/3/aux:pass sold/VBN/0/root to/TO/5/mark \
                   pay/VB/3/advcl debts/NNS/5/obj";
    assert_eq!(triples(passive), "- | sold | It; - | pay | debts");
    let agent = format!("{passive} by/IN/8/case Ann/NNP/3/obl:agent");
    assert_eq!(triples(&agent), "Ann | sold | It; Ann | pay | debts");
    let fronted = "Hurt/VBN/3/advcl Ann/NNP/3/nsubj left/VBD/0/root";
    assert_eq!(triples(fronted), "- | hurt | Ann; Ann | left | -");
    assert_eq!(triples(&fronted.replace("Hurt/VBN", "Speaking/VBG")), "Ann | left | -");
    let chained = "men/NNS/0/root trying/VBG/1/acl to/TO/4/mark sell/VB/2/xcomp tea/NN/4/obj";
    assert_eq!(triples(chained), "men | trying | -; men | sell | tea");
}

#[test]
fn the_enhanced_graph_leaves_adjuncts_as_the_treebank_does() {
    let mut sentence = tree("Ann/NNP/2/nsubj left/VBD/0/root singing/VBG/2/advcl");
    sentence.enhance();
    assert_eq!(sentence.word(1).unwrap().deps().map(|dep| dep.head).collect::<Vec<_>>(), [2]);
}

#[test]
fn participles_that_share_an_auxiliary_share_its_voice() {
    let perfect = "I/PRP/3/nsubj have/VBP/3/aux eaten/VBN/0/root and/CC/5/cc cooked/VBN/3/conj";
    let mistagged = tree(perfect).to_conllu(1).replace("VBN\t_\t3", "VBN\tVoice=Pass\t3");
    let sentence = lexact::format::read_conllu(&mistagged).unwrap().remove(0);
    assert_eq!(sentence.word(5).unwrap().feature("Voice"), Some("Pass"));
    assert_eq!(sentence.triples().last().unwrap().to_string(), "I | cooked | -");
}
