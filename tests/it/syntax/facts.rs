//! The status of a triple, and its other parts. A lemma here is the form, so heads are left uninflected.

use lexact::{Parser, Span};

use super::tree;

fn statuses(words: &str) -> String {
    let sentence = tree(words);
    let each = sentence.triples().map(|triple| format!("{} {}", triple.verb.form(), triple.status));
    each.collect::<Vec<_>>().join("; ")
}

fn triples(words: &str) -> String {
    tree(words).triples().map(|triple| triple.to_string()).collect::<Vec<_>>().join("; ")
}

#[test]
fn a_complement_stands_as_its_head_has_it() {
    let infinitive = "We/PRP/2/nsubj HEAD/VBP/0/root to/TO/4/mark sell/VB/2/xcomp it/PRP/4/obj";
    let clause = "We/PRP/2/nsubj HEAD/VBP/0/root it/PRP/4/nsubj sold/VBD/2/ccomp";
    for (frame, head, status) in [
        (infinitive, "manage", "fact"),
        (infinitive, "fail", "unrealised"),
        (infinitive, "claim", "reported"),
        (clause, "know", "fact"),
        (clause, "say", "reported"),
        (clause, "deny", "unrealised"),
    ] {
        let found = statuses(&frame.replace("HEAD", head));
        assert!(found.starts_with(&format!("{head} fact; ")) && found.ends_with(status), "{found}");
    }
    let denied = "We/PRP/3/nsubj never/RB/3/advmod manage/VBP/0/root to/TO/5/mark win/VB/3/xcomp";
    assert_eq!(statuses(denied), "manage fact; win unrealised");
}

#[test]
fn modals_conditions_and_questions_are_no_facts() {
    let both = "We/PRP/3/nsubj may/MD/3/aux sell/VB/0/root and/CC/5/cc leave/VB/3/conj";
    assert_eq!(statuses(both), "sell unrealised; leave unrealised");
    let own = format!("{both} but/CC/8/cc she/PRP/8/nsubj stays/VBZ/3/conj");
    assert!(statuses(&own).ends_with("stays fact"));
    let adverbial =
        "MARK/IN/3/mark it/PRP/3/nsubj falls/VBZ/5/advcl we/PRP/5/nsubj sell/VBP/0/root";
    assert_eq!(statuses(&adverbial.replace("MARK", "if")), "falls unrealised; sell unrealised");
    assert_eq!(statuses(&adverbial.replace("MARK", "because")), "falls fact; sell fact");
    assert_eq!(
        statuses("Did/VBD/3/aux it/PRP/3/nsubj fall/VB/0/root ?/./3/punct"),
        "fall question"
    );
    let asked = "I/PRP/2/nsubj ask/VBP/0/root whether/IN/5/mark it/PRP/5/nsubj fell/VBD/2/ccomp";
    assert_eq!(statuses(asked), "ask fact; fell question");
    let barred = "We/PRP/2/nsubj bar/VBP/0/root them/PRP/2/obj from/IN/5/mark selling/VBG/2/advcl";
    assert_eq!(statuses(barred), "bar fact; selling unrealised");
    let future = "We/PRP/3/nsubj are/VBP/3/aux going/VBG/0/root to/TO/5/mark win/VB/3/xcomp";
    assert_eq!(statuses(future), "going unrealised; win unrealised");
}

#[test]
fn a_denial_covers_a_list_within_a_list() {
    let words = "We/PRP/2/nsubj need/VBP/0/root faith/NN/2/obj not/RB/5/advmod rules/NNS/3/conj \
                 and/CC/7/cc forms/NNS/5/conj";
    assert_eq!(triples(words), "We | need | faith; We | not need | rules; We | not need | forms");
}

#[test]
fn an_aside_reports_the_clause_that_it_hangs_on() {
    let words =
        "Prices/NNS/2/nsubj rose/VBD/0/root ,/,/5/punct they/PRP/5/nsubj say/VBP/2/parataxis";
    assert_eq!(statuses(words), "rose reported; say fact");
    assert_eq!(tree(words).triples().last().unwrap().clause.unwrap().text(), "Prices rose");
}

#[test]
fn a_triple_keeps_its_other_parts() {
    let sentence = tree(
        "We/PRP/2/nsubj paid/VBD/0/root Ann/NNP/2/iobj back/RP/2/compound:prt cash/NN/2/obj \
         because/IN/8/case of/IN/6/fixed debts/NNS/2/obl and/CC/10/cc fees/NNS/8/conj today/NN/2/obl:unmarked",
    );
    let triple = sentence.triples().next().unwrap();
    let text = |span: Option<Span>| span.unwrap().text().into_owned();
    assert_eq!(
        (triple.particle, text(triple.recipient), text(triple.object)),
        (Some("back"), "Ann".into(), "cash".into())
    );
    let obliques: Vec<_> = triple.obliques().map(|oblique| oblique.to_string()).collect();
    assert_eq!(obliques, ["because of debts and fees", "today"]);
    let made = tree("It/PRP/2/nsubj made/VBD/0/root her/PRP/2/obj rich/JJ/2/xcomp");
    assert_eq!(text(made.triples().next().unwrap().complement), "rich");
}

#[test]
fn a_denial_has_its_own_scope() {
    let cause = "He/PRP/2/nsubj left/VBD/0/root not/RB/6/advmod because/IN/6/mark we/PRP/6/nsubj came/VBD/2/advcl";
    for words in [cause, &cause.replace("not/RB/6", "not/RB/2")] {
        assert_eq!(triples(words), "He | left | -; we | came | -");
    }
    let without = "He/PRP/2/nsubj left/VBD/0/root without/IN/4/mark paying/VBG/2/advcl";
    assert_eq!(triples(without), "He | left | -; He | not paying | -");
    assert_eq!(
        triples("We/PRP/2/nsubj stop/VBP/0/root smoking/VBG/2/xcomp"),
        "We | stop | -; We | not smoking | -"
    );
}

#[test]
fn respectively_pairs_the_lists() {
    let words = "Ann/NNP/4/nsubj and/CC/3/cc Bob/NNP/1/conj won/VBD/0/root gold/NN/4/obj and/CC/7/cc \
                 tin/NN/5/conj in/IN/9/case May/NNP/4/obl and/CC/11/cc June/NNP/9/conj respectively/RB/4/advmod";
    assert_eq!(triples(words), "Ann | won | gold; Bob | won | tin");
    let sentence = tree(words);
    assert_eq!(
        sentence.triples().last().unwrap().obliques().next().unwrap().to_string(),
        "in June"
    );
}

#[test]
fn a_duration_is_no_object_and_an_empty_it_no_subject() {
    let hours = "We/PRP/2/nsubj VERB/VBP/0/root one/CD/4/nummod hour/NN/2/obj";
    assert_eq!(triples(&hours.replace("VERB", "wait")), "We | wait | -");
    assert_eq!(triples(&hours.replace("VERB", "spend")), "We | spend | one hour");
    assert_eq!(triples("It/PRP/3/nsubj will/MD/3/aux rain/VB/0/root"), "");
    assert_eq!(
        triples("It/PRP/3/nsubj may/MD/3/aux seem/VB/0/root we/PRP/5/nsubj won/VBD/3/ccomp"),
        "we | won | -"
    );
}

#[test]
fn names_stay_whole() {
    let firm = "Marks/NNP/4/nsubj AND/CC/3/cc Spencer/NNP/1/conj VERB/0/root";
    let with = |and, verb| triples(&firm.replace("AND", and).replace("VERB", verb));
    assert_eq!(with("&", "sold/VBD"), "Marks & Spencer | sold | -");
    assert_eq!(with("and", "sells/VBZ"), "Marks and Spencer | sells | -");
    assert_eq!(with("and", "sell/VBP"), "Marks | sell | -; Spencer | sell | -");
    assert_eq!(triples("firm/NN/3/nsubj Acme/NNP/1/appos won/VBD/0/root"), "firm Acme | won | -");
}

/// The cases are model-labelled: a text, and a line that the terminal's list must have.
#[test]
fn most_fresh_sentences_get_their_fact() {
    let mut parser = Parser::new().triples(true);
    let cases: Vec<_> = include_str!("fresh-facts.tsv")
        .lines()
        .map(|line| line.split_once('\t').unwrap())
        .collect();
    let is_wrong = |&&(text, line): &&(&str, &str)| {
        !parser.parse(text)[0].to_tree().contains(&format!("triple  {line}\n"))
    };
    let wrong: Vec<_> = cases.iter().filter(is_wrong).collect();
    assert!(wrong.len() * 5 <= cases.len(), "{wrong:#?}");
}
