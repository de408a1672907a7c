//! `lexact train --entities`.

use lexact::{Model, Parser};

use super::found;
use crate::run::{file, lexact, printed};

#[test]
fn any_labels_are_learned_and_the_trees_stay_as_they_were() {
    let drugs = ["aspirin", "insulin", "codeine", "warfarin", "morphine", "heparin", "lithium"];
    let sentence = |(at, drug)| {
        format!("She\tO\ntook\tO\n{at}\tB-Dose\nmg\tI-Dose\nof\tO\n{drug}\tB-Drug\n.\tO\n\n")
    };
    let names = file((5..).zip(drugs).map(sentence).collect::<String>());
    let folder = tempfile::tempdir().unwrap();
    let (names, out) = (names.path().display(), folder.path().join("own.model"));
    let (status, _, report) =
        lexact(&format!("train --entities {names} --epochs 1 --out {}", out.display()), "");
    assert_eq!(status, 0, "{report}");
    let mut parser = Parser::with_model(Model::load(&out).unwrap()).entities(true);
    assert_eq!(
        found(&mut parser, "She took 20 mg of ibuprofen."),
        ["20 mg/Dose", "ibuprofen/Drug"]
    );
    printed(&format!("evaluate {names} --entities --model {} --min F1=100", out.display()), "");
    let text = crate::run::prose(3);
    assert_eq!(
        printed(&format!("parse --model {}", out.display()), &text),
        printed("parse", &text)
    );
}

#[test]
fn a_file_with_nothing_to_learn_is_refused() {
    for (contents, cause) in [("a\tO\n", "it has no entity"), ("a\tO\nb\n", "line 2")] {
        let (status, _, errors) = lexact("train --entities - --out x", contents);
        assert!(status == 2 && errors.contains(cause), "{errors}");
    }
}
