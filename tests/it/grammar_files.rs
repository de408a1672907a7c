//! The notation of grammar files, its mistakes and its limits.

use lexact::{Grammar, Machine};

use crate::grammars::{kernel, words};

const HEADER: &str = "primitive S NP\nstart S\nfeature a b c\nword go : S\n";

fn read(lines: &str) -> Grammar {
    Grammar::read(&format!("{HEADER}{lines}")).unwrap_or_else(|error| panic!("{error}"))
}

fn types(grammar: &Grammar, word: &str) -> Vec<String> {
    grammar.lookup(word).map(|entry| grammar.notation(entry.state()).to_owned()).collect()
}

#[test]
fn a_mistake_is_underlined_by_width() {
    let error = Grammar::read("primitive S\r\nstart S\r\nword 猫 : →Noun # cat\r\n").unwrap_err();
    let expected = "\
unknown type `Noun`; declare it with `primitive` or `type`
 --> cat.lag:3:11
  |
3 | word 猫 : →Noun # cat
  |            ^^^^";
    assert_eq!(error.in_file("cat.lag").to_string(), expected);
}

#[test]
fn each_mistake_has_its_column_and_cause() {
    let cases = [
        ("wrod x : S", 1, "unknown keyword `wrod`"),
        ("word x S", 8, "expected `:`"),
        ("word x :", 9, "expected a type, but the line ends"),
        ("word : S", 6, "expected a word"),
        ("word x : S NP", 12, "expected the end of the line"),
        ("word x : (S/NP", 15, "expected `)`"),
        ("word x : S/<NP", 12, "a modifier type cannot be an argument"),
        (r"word x : >NP\S", 10, "a modifier type cannot be an argument"),
        (r"word x : S/NP\S", 10, "add brackets"),
        ("word x : S&{a}/NP", 11, "features belong to a whole type"),
        ("word x : S&{d}", 13, "unknown feature `d`"),
        ("word x : S&{!a}", 10, "not a pattern"),
        ("word x : _/NP", 10, "not a pattern"),
        ("word x : ?X for ?Y in S", 10, "not a pattern"),
        ("primitive NP", 11, "`NP` is already declared"),
        ("type T = T/S", 10, "unknown type `T`"),
        ("modify NP : S", 8, "expected a modifier type"),
        ("reduce NP&{a} : S", 8, "no features"),
        ("pass a from parent", 13, "expected `head`, `dependent` or `both`"),
        ("set a in reduction", 10, "right-reduction"),
        ("strength a < b < a", 18, "stronger than itself"),
        ("governs go : to", 14, "unknown word `to`"),
        ("version 2", 9, "format version 2, and this release reads up to 1"),
    ];
    for (line, column, cause) in cases {
        let error = Grammar::read(&format!("{HEADER}{line}")).expect_err(line);
        assert_eq!((error.line(), error.column()), (5, column), "{error}");
        assert!(error.message().contains(cause), "{error}");
    }
    assert!(Grammar::read("").unwrap_err().message().contains("no start type"));
    assert!(Grammar::read("primitive S\nstart S").unwrap_err().message().contains("no words"));
}

#[test]
fn limits_refuse_with_a_short_message() {
    let lines =
        |count: usize, line: &dyn Fn(usize) -> String| (0..count).map(line).collect::<String>();
    let cases = [
        (format!("word x : {}S", "(".repeat(100_000)), "nests deeper"),
        (format!("word x : {}S", "<".repeat(65)), "nests deeper"),
        (format!("word x : S{}", "/S".repeat(100_000)), "primitives and operators"),
        (
            "type T0 = S/S\n".to_owned()
                + &lines(60, &|n| format!("type T{} = T{n}/T{n}\n", n + 1)),
            "primitives and operators",
        ),
        (lines(200, &|n| format!("feature f{n}\n")), "128 features"),
        (lines(5000, &|n| format!("primitive P{n}\n")), "4096 primitives"),
        (lines(300, &|n| format!("primitive P{n}\nword x : P{n}\n")), "256 types for a word"),
        (
            lines(30, &|n| format!("feature f{n}\nword x : <S&{{f{n}}}\n")) + "pass all from both",
            "4096 states",
        ),
    ];
    for (source, cause) in cases {
        let error = Grammar::read(&format!("{HEADER}{source}")).expect_err(cause).to_string();
        assert!(error.contains(cause) && error.len() < 1000, "{error}");
    }
}

#[test]
fn any_word_can_be_spelt() {
    let grammar = read("word x:NP\nword : 12:30 C# \"#\" \"*\" \" : <S # a: b\nword x: S | NP");
    assert_eq!(types(&grammar, "x"), ["NP", "S"]);
    for word in [":", "12:30", "C#", "#", "*", "\""] {
        assert_eq!(types(&grammar, word), ["←S"], "{word}");
    }
    assert_eq!(grammar.lookup("a").len(), 0);
}

#[test]
fn a_words_own_entries_come_before_wildcards() {
    let grammar = read("word *_1 : NP\nword * : >S\nword x_1 : <S");
    let found = ["a_b_1", "x_1", "a_11", "_1"].map(|word| types(&grammar, word).concat());
    assert_eq!(found, ["NP", "←S", "→S", "→S"]);
    assert_eq!(grammar.entries()[1].name(), "*_1");
}

#[test]
fn names_may_be_used_above_their_declaration() {
    let source = "\u{feff}word x : PRN | NP\\S\nstart VP NP\ntype VP = NP\\S\ntype PRN = NP&{p}\n\
                  primitive S, NP\nfeature p";
    let grammar = Grammar::read(source).unwrap();
    assert_eq!(types(&grammar, "x"), ["NP&{p}", "VP"]);
    assert_eq!(grammar.parse(&["x"]).unwrap().total(), 2);
}

#[test]
fn licences_replace_the_default_and_add_up() {
    let grammar = read(
        "reduce NP : NP&{a}\nreduce NP : S\nmodify →?T : ?T/...\n\
         word f : (S/NP)/NP\nword plain : NP\nword marked : NP&{a, b}\nword left : →S",
    );
    assert_eq!(kernel(&grammar, "left f marked go").heads(), [2, 0, 2, 2]);
    assert!(grammar.parse(&words("f marked plain")).is_err());
}

#[test]
fn features_pass_as_declared_and_the_strongest_survives() {
    let result = |rules: &str| {
        let grammar = read(&format!("word f : S/NP&{{a}}\nword x : NP&{{c}}\n{rules}"));
        let mut machine = Machine::new(&grammar);
        machine.run(&kernel(&grammar, "f x").states());
        machine.stack().map(|state| grammar.notation(state)).collect::<String>()
    };
    assert_eq!(result(""), "S");
    assert_eq!(result("pass all from head"), "S&{a}");
    assert_eq!(result("pass {a, c} from dependent"), "S&{c}");
    assert_eq!(result("pass all from both in left-reduction"), "S");
    assert_eq!(result("set b if head _/?X and dependent ?X&{c}"), "S&{b}");
    assert_eq!(result("set b if dependent _&{!c}"), "S");
    assert_eq!(result("pass all from both\nstrength b < c\nstrength a < b"), "S&{c}");
    assert_eq!(result("pass all from both\nstrength c < b < a"), "S&{a}");
}
