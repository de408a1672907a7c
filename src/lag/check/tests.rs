use super::{Check, SEARCH, Verdict};
use crate::Grammar;

fn grammar(lines: &str) -> Grammar {
    Grammar::read(&format!("primitive S A B C\nfeature p\nstart S\n{lines}")).unwrap()
}

/// The check of a grammar with a word for each of these types.
fn check_types(types: &str) -> Check {
    let line = |(at, notation)| format!("word w{at} : {notation}\n");
    grammar(&types.split(", ").enumerate().map(line).collect::<String>()).check()
}

fn wrong_step(check: &Check) -> String {
    let witness = check.witness.as_ref().unwrap_or_else(|| panic!("{check}"));
    witness.trace[witness.mistake].split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_papers_grammar_is_certified() {
    let check = Grammar::read(include_str!("../../../grammars/paper.lag")).unwrap().check();
    let expected = "\
indexed: yes
left-recursion-free (Definition 3): yes
one rule for each pair of types: yes
one structure for each sentence: yes
verdict: certified
  The machine accepts every sentence of this grammar.
";
    assert_eq!(check.to_string(), expected);
}

#[test]
fn modifiers_that_show_through_both_final_forms_are_certified() {
    for types in ["S/A, A, (→(←A))/B, B, ←A", "S/A, A, →((←A)/B), (←A)/B, B"] {
        assert_eq!(check_types(types).verdict(), Verdict::Certified, "{types}");
    }
}

#[test]
fn each_known_gap_in_definition_3_has_a_witness() {
    for (types, witness, step) in [
        (r"S/A, A, A\(A/A)", "w0 w1 w2 w1", r"right reduction S, A\(A/A)"),
        (r"S/A, A, B, B\((←A)/B)", "w0 w1 w2 w3 w2", "right reduction S, B"),
        (r"B, B\A, (B\A)\(B\S)", "w0 w1 w2", r"left reduction A, (B\A)\(B\S)"),
        (r"S, (→(←S))/S, ←S", "w0 w1 w0 w2", "read S, (→←S)/S, S, ←S, $"),
    ] {
        let check = check_types(types);
        assert!(check.clashes.is_empty(), "{check}");
        assert_eq!((check.witness(), &*wrong_step(&check)), (Some(witness), step), "{check}");
    }
}

#[test]
fn a_witness_comes_with_its_derivation_and_its_conflict() {
    let report = check_types(r"B, B\A, (B\A)\(B\S)").to_string();
    let expected = r"verdict: loses sentences
  Definition 2 accepts the witness and the machine rejects it.

witness: w0 w1 w2

Definition 2:
  read                B, B\A, (B\A)\(B\S)
  left reduction      B, B\S
  left reduction      S

the machine, with its lookahead last:
  read                B
  read                B, B\A
  read                B, B\A, (B\A)\(B\S)
  left reduction      A, (B\A)\(B\S)    <- the wrong step
  read                A, (B\A)\(B\S), $

conflicts left: 1
  1 where a phrase is used up before the `\` that needs it comes
    shift/reduce on B, B\A • (B\A)\(B\S): left reduction, not read
    for example:  w0 w1 w2  (lines 4, 5, 6)
    try:          make the later word a right modifier, or give the phrase a type of its own
";
    assert!(report.ends_with(expected), "{report}");
}

#[test]
fn features_decide_whether_a_modifier_can_be_lowered() {
    let words =
        "word f : S/A\nword a : A\nword m : (←B)&{p}\nmodify ←B : A | S\npass p from both\n";
    assert_eq!(grammar(words).check().verdict(), Verdict::Certified);
    let check = grammar(&format!("{words}reduce A : A&{{!p}}")).check();
    assert_eq!((check.witness(), &*wrong_step(&check)), (Some("f a m"), "read S/A, A, ←B&{p}, $"));
}

#[test]
fn a_pair_that_two_rules_fit_is_reported() {
    let check = grammar("word f : A/B\nword g : C\\S\nreduce B : _\\_\nreduce C : _/_").check();
    assert_eq!(check.witness(), Some("f g"));
    let report = check.to_string();
    assert!(
        report.contains(r"on A/B, C\S the machine takes right reduction over left"),
        "{report}"
    );
    assert!(report.contains(r"reduce/reduce on A/B, C\S"), "{report}");
}

#[test]
fn a_conflict_that_another_indexing_makes_good_is_not_proven() {
    let check = grammar("word b : B\nword f : B\\A\nword g : (B\\A)\\(B\\S) | A\\S").check();
    assert_eq!((check.verdict(), check.witness()), (Verdict::NotProven, None));
    let report = check.to_string();
    assert!(report.starts_with("indexed: no") && report.contains("`g` (line 6)"), "{report}");
    assert!(report.contains("conflicts left: 1\n  1 where a phrase is used up"), "{report}");
    let example =
        "b f g  (lines 4, 5, 6)\n    no witness:   the machine parses it with other types";
    assert!(report.contains(example), "{report}");
}

#[test]
fn a_conflict_that_no_sentence_shows_still_has_an_example() {
    let check = grammar(
        "feature q\ngap p → q\nword f : S/A\nword a : A\nword s : (A\\(A/A))&{p}\nword z : C&{q}",
    )
    .check();
    assert_eq!(check.verdict(), Verdict::NotProven);
    let example = "f a s a  (lines 6, 7, 8)\n    no witness:   it leaves a gap open";
    assert!(check.to_string().contains(example), "{check}");
}

#[test]
fn clashes_with_definition_3_name_their_entries() {
    let check = check_types(r"A, A\B, (B\S)/A, A\←S");
    let report = check.to_string();
    for line in [
        r"B is the argument of a `\` in `w2 : (B\S)/A` (line 6) and the result of one in `w1 : A\B` (line 5)",
        r"the modifier ←S is the result of a `\` in `w3 : A\(←S)` (line 7)",
    ] {
        assert!(report.contains(line), "{report}");
    }
    assert_eq!(check_types(r"A, A\B, B\S").verdict(), Verdict::Certified);
}

#[test]
fn useless_words_and_types_are_warned_of() {
    let report =
        grammar("word s : S | S/B\nword a : A\nword t : C\nact C as ←S").check().to_string();
    let expected = "\
warning: no sentence can use these words
  `a : A` (line 5)
warning: no sentence can use these types of words that have others
  `s : S/B` (line 4)
verdict: certified";
    assert!(report.contains(expected), "{report}");
}

#[test]
fn a_grammar_with_no_sentence_is_not_certified() {
    let unclosed = grammar("feature q\ngap p → q\nword s : S&{p}").check();
    for check in [check_types("A, S/B"), unclosed] {
        assert_eq!(check.verdict(), Verdict::NoSentence);
        assert!(!check.to_string().contains("reversed"), "{check}");
    }
    let hint = r"warning: the slashes look reversed in `w1 : (S\A)/A` (line 5)
  The argument of `\` comes first: CCG's `S\A` is `A\S` here.";
    for types in [r"A, (S\A)/A", r"A, (S\A)/A, S"] {
        assert!(check_types(types).to_string().contains(hint), "{}", check_types(types));
    }
}

#[test]
fn the_shortest_sentence_with_two_structures_is_shown() {
    let check = check_types("S, (←S)/S");
    let expected = "\
one structure for each sentence: no; the shortest with more is `w0 w1 w0 w1 w0`
  [S w0 [(←S)/S w1 [S w0]] [(←S)/S w1 [S w0]]]
  [S w0 [(←S)/S w1 [S w0 [(←S)/S w1 [S w0]]]]]
verdict: certified";
    assert!(check.to_string().contains(expected), "{check}");
    // Its modifiers come in either order, which is one structure.
    assert_eq!(check_types("S, →S, ←S").has_one_structure(), Some(true));
}

#[test]
fn a_witness_may_be_longer_than_any_sentence_that_is_tried() {
    let check = check_types(&format!("S, (←S)/S{}, A", "/A".repeat(6)));
    assert_eq!(check.ambiguity.witness.map(|witness| witness.words.len()), Some(17));
    assert_eq!(check.ambiguity.clear, 16);
}

#[test]
fn words_of_several_types_are_searched_for_two_structures() {
    let two = grammar("word a : A | S/A\nword b : A\\S | A").check().to_string();
    assert!(
        two.contains("Each choice of the words' types has one.") && two.contains("`a b`"),
        "{two}"
    );
    let open = grammar("word a : S | →S").check();
    assert_eq!(open.has_one_structure(), None);
    assert!(open.to_string().contains("not proven; none of up to 12 words has more"), "{open}");
}

#[test]
fn long_lists_are_cut_unless_all_is_asked_for() {
    let check = check_types(&format!("S{}", ", A".repeat(12)));
    assert!(check.to_string().contains("`w10 : A` (line 14)\n  and 2 more"), "{check}");
    assert!(format!("{check:#}").contains("`w12 : A`"));
}

#[test]
fn a_witness_spells_wildcards_as_words_that_they_cover() {
    let check =
        grammar("word w w_1 : C\nword * : B\nword *_1 : B\\A\nword g : (B\\A)\\(B\\S)").check();
    assert_eq!(check.witness(), Some("ww ww_1 g"));
}

#[test]
fn a_check_that_runs_out_of_steps_certifies_nothing() {
    let check = Check::within(&grammar("word f : S/A\nword a : A"), 1, SEARCH);
    assert_eq!(check.verdict(), Verdict::NotProven);
    assert!(check.to_string().contains("stopped at its limit"));
}
