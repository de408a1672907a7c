//! `lexact parse --grammar` and `lexact readings --grammar`.

use serde_json::Value;

use crate::grammars::telescopes;
use crate::run::lexact;

const PAPER: &str = "--grammar grammars/paper.lag";
const TOUR: &str = "--grammar grammars/tour.lag";

/// The heads in each line of the JSON that a successful run prints.
fn heads(arguments: &str, input: &str) -> Vec<Vec<u64>> {
    let (status, out, errors) = lexact(&format!("{arguments} --output json"), input);
    assert_eq!((status, errors.as_str()), (0, ""));
    let heads = |line| {
        let sentence: Value = serde_json::from_str(line).unwrap();
        sentence["words"].as_array().unwrap().iter().map(|w| w["head"].as_u64().unwrap()).collect()
    };
    out.lines().map(heads).collect()
}

#[test]
fn the_machine_and_the_reference_give_the_papers_heads() {
    for flag in ["", " --reference"] {
        assert_eq!(heads(&format!("parse {PAPER}{flag}"), &telescopes(1)), [[2, 0, 4, 2, 4, 7, 5]]);
    }
    let (_, _, trace) = lexact(&format!("parse {PAPER} --trace"), telescopes(1));
    assert!(
        trace.contains("  NP [I_1], VP/NP [saw_1], NP [a_1 girl_1], (←NVP)/NP [with_1]\n"),
        "{trace}"
    );
    let last = "right modification  NP [I_1], VP/NP [saw_1], NP&{np_done} [a_1 … telescope_1], $\n";
    assert!(trace.contains(last), "{trace}");
}

#[test]
fn a_rejection_is_explained_and_the_rest_is_parsed() {
    let input = "I_1 saw_1 saw_1\n\nI_1 what\nI_1 saw_1 I_1\n";
    let (status, out, errors) = lexact(&format!("parse {PAPER} --output json"), input);
    let accepted = |line| serde_json::from_str::<Value>(line).unwrap()["accepted"] == true;
    assert_eq!((status, out.lines().map(accepted).collect()), (1, vec![false, false, true]));
    for part in ["word 3 `saw_1`", "NP, VP/NP", "NP | →NP", "word 2 `what` is not in the grammar"]
    {
        assert!(errors.contains(part), "{errors}");
    }
    let (status, counts, _) = lexact(&format!("readings {PAPER} --count"), input);
    assert_eq!((status, counts.as_str()), (1, "0\n0\n1\n"));
}

#[test]
fn kernel_stops_before_reanalysis() {
    let sentence = "he asked his doctor for advice";
    assert_eq!(heads(&format!("parse {TOUR}"), sentence), [[2, 0, 4, 2, 2, 5]]);
    assert_eq!(heads(&format!("parse {TOUR} --kernel"), sentence), [[2, 0, 4, 2, 4, 5]]);
}

#[test]
fn indexed_output_reads_back_as_one_kernel_each() {
    for (grammar, sentence, indexed) in [
        (TOUR, "Flying planes slept", "Flying_1 planes_1 slept_1\nFlying_2 planes_1 slept_1\n"),
        (PAPER, "I_1 saw_1 girl_1", "I_1 saw_1 girl_1\n"),
    ] {
        assert_eq!(lexact(&format!("parse {grammar} --output indexed"), sentence).1, indexed);
        let again = heads(&format!("parse {grammar} --input indexed"), indexed);
        assert_eq!(again, heads(&format!("parse {grammar}"), sentence));
    }
}

#[test]
fn the_cap_on_kernels_is_announced() {
    let arguments = format!("parse {TOUR} --max-kernels 3 --output indexed");
    let (status, out, errors) = lexact(&arguments, "Flying planes saw flying planes");
    assert_eq!((status, out.lines().count()), (0, 3));
    assert!(errors.contains("printed 3 of 4 kernels"), "{errors}");
}

#[test]
fn readings_are_counted_and_listed_kernels_first() {
    let input = [1, 2, 3, 4].map(telescopes).join("\n");
    assert_eq!(lexact(&format!("readings {PAPER} --count"), &input).1, "2\n5\n14\n42\n");
    assert_eq!(heads(&format!("readings {PAPER} --best 100"), &telescopes(4)).len(), 42);
    let listed = heads(&format!("readings {TOUR} --best 3"), "Flying planes saw girls with advice");
    assert_eq!(listed, [[2, 3, 0, 3, 4, 5], [3, 1, 0, 3, 4, 5], [2, 3, 0, 3, 3, 5]]);
}

#[test]
fn a_mistake_in_the_grammar_names_its_file() {
    let (status, out, errors) = lexact("parse --grammar LICENSE-MIT", "");
    assert_eq!((status, out.as_str()), (2, ""));
    assert!(errors.contains("--> LICENSE-MIT:1:1"), "{errors}");
}

#[test]
fn conllu_output_gives_the_root_head_0_and_reads_back() {
    let (_, conllu, _) = lexact(&format!("parse {TOUR} --output conllu"), "girls slept");
    assert!(conllu.contains("2\tslept\t_\t_\t_\t_\t0\troot\t_\tLagType=VP\n"), "{conllu}");
    assert_eq!(heads(&format!("parse {TOUR} --input conllu"), &conllu), [[2, 0]]);
}
