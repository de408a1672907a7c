//! The notation prints what it reads.

use lexact_types::{Shape, Type, TypeError, Types};
use proptest::prelude::*;

fn types() -> Types {
    let mut types = Types::new();
    for name in ["A", "B"] {
        types.declare_primitive(name).unwrap();
    }
    for index in 0..128 {
        types.declare_feature(&format!("f{index}")).unwrap();
    }
    let alias = types.read(r"B\A").unwrap();
    types.declare_alias("V", alias).unwrap();
    types
}

#[test]
fn arrows_bind_tighter_than_slashes_and_features_looser() {
    let cases = [
        ("<A/B", "(←A)/B"),
        ("<(A/B)", "←(A/B)"),
        ("A/B/A", "(A/B)/A"),
        (r"B\A/B", "V/B"),
        ("> ( < A )", "→←A"),
        ("A/B & {f127 f0}", "(A/B)&{f0,f127}"),
        ("A&{}", "A"),
    ];
    let mut types = types();
    for (text, shown) in cases {
        let read = types.read(text).unwrap();
        assert_eq!(types.show(read).to_string(), shown);
    }
}

#[test]
fn final_forms_strip_their_own_operator() {
    let mut types = types();
    let whole = types.read("(>>(<A/B))/A/B").unwrap().basic;
    let stripped =
        [types.rrf(whole), types.lmf(whole), types.lmf(types.rrf(whole)), types.final_form(whole)];
    let shown = stripped.map(|id| types.show(id).to_string());
    assert_eq!(shown, ["→→((←A)/B)", "((→→((←A)/B))/A)/B", "(←A)/B", "←A"]);
}

#[test]
fn a_modifier_is_no_argument() {
    let mut types = types();
    let [result, argument] = ["A", ">B"].map(|text| types.read(text).unwrap().basic);
    assert_eq!(types.intern(Shape::Right { result, argument }), Err(TypeError::ModifierArgument));
}

proptest! {
    #[test]
    fn any_type_reads_back(steps in prop::collection::vec((0..4, any::<usize>()), 0..80), bits: u128) {
        let mut types = types();
        let mut made = ["A", "B"].map(|name| types.named(name).unwrap().basic).to_vec();
        for (operator, other) in steps {
            let (result, argument) = (made[made.len() - 1], made[other % made.len()]);
            made.extend(types.intern(match operator {
                0 => Shape::Right { result, argument },
                1 => Shape::Left { argument, result },
                2 => Shape::LeftModifier(result),
                _ => Shape::RightModifier(result),
            }));
        }
        let features = lexact_types::Features::from_bits_retain(bits);
        let whole = Type { basic: made[made.len() - 1], features };
        let shown = types.show(whole).to_string();
        prop_assert_eq!(types.read(&shown), Ok(whole));
    }
}
