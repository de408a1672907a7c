//! Reading terms and writing them.

use lexact_logic::canonical_terms;

use super::blamed;

/// Terms, and how SWI-Prolog writes them.
pub(super) const TERMS: &[(&str, &str)] = &[
    ("f(X, Y, X, _)", "f(A,_,A,_)"),
    ("a - b - c ^ d ^ e", "-(-(a,b),^(c,^(d,e)))"),
    ("[-1, - 1, -(1), -(-(1)), 1 -1, -a, - - a]", "[-1,-(1),-(1),-(-(1)),-(1,1),-(a),-(-(a))]"),
    ("(a :- b, c ; d -> \\+ e)", ":-(a,;(','(b,c),->(d,\\+(e))))"),
    (
        "f(a :- b, -, (a | b), [-], - (a, b), -(a, b))",
        "f(:-(a,b),-,'|'(a,b),[-],-(','(a,b)),-(a,b))",
    ),
    ("[a, 'B'|T] = '[|]'(c, [])", "=([a,'B'|_],[c])"),
    (
        "[{a, b}, {}, [], '[]', !, ;, ',', '|', '', '.', '/*']",
        "[{}(','(a,b)),{},[],'[]',!,;,',','|','','.','/*']",
    ),
    (
        "['don''t', 'a\\nb\\x41\\\\101\\\\u00e9', \"s\\\"\", `ab`]",
        "['don\\'t','a\\nbAAé',\"s\\\"\",[97,98]]",
    ),
    ("[0'a, 0''', 0'\\n, 0xff, 0o17, 0b101, 36'z]", "[97,39,10,255,15,5,35]"),
    ("[9223372036854775807, -9223372036854775808]", "[9223372036854775807,-9223372036854775808]"),
    ("[1.5, 1.0e10, 1.0e20, 1.5e-7, -0.0]", "[1.5,10000000000.0,1.0e+20,1.5e-7,-0.0]"),
    ("['a\n b', \"c\nd\", `\n`, 'e\\c\n  f', 1_000]", "['a\\n b',\"c\\nd\",[10],ef,1000]"),
    ("[1 - 6 // 2 // 3, (\\+ as, b), mode - a]", "[-(1,//(//(6,2),3)),','(\\+(as),b),-(mode,a)]"),
    ("[é, 健, Ü, Ü] /* comment */ % comment\n", "[é,'健',A,A]"),
];

#[test]
fn terms_are_written_canonically_and_read_back() {
    for (text, canonical) in TERMS {
        assert_eq!(canonical_terms(&format!("{text} . {canonical} .")).unwrap(), [*canonical; 2]);
    }
}

#[test]
fn operators_take_effect_from_their_directive() {
    let source = ":- op(700, xfx, [likes]), op(200, xf, !), op(9, fy, very). a likes very very b ! . 7//2+1. a@b//c.";
    let expected = ["likes(a,!(very(very(b))))", "+(//(7,2),1)", "@(a,//(b,c))"];
    assert_eq!(canonical_terms(source).unwrap()[1..], expected);
    assert_eq!(
        canonical_terms(":- set_grammar. a --> not test [b], add.").unwrap()[1],
        "-->(a,','(not(test([b])),add))"
    );
    assert_eq!(
        canonical_terms(":- set_prolog_flag(double_quotes, chars). \"ab\".").unwrap()[1],
        "[a,b]"
    );
}

#[test]
fn partial_terms_are_written_in_order_of_name() {
    assert_eq!(
        canonical_terms("{z/(a+b), a/{n/X}, m/ -1, k/X}.").unwrap(),
        ["{a/{n/A},k/A,m/(-1),z/(+(a,b))}"]
    );
}

#[test]
fn a_syntax_error_points_at_its_token() {
    for (source, place, message) in [
        ("a --> b c.", "c", "expected an operator or a full stop"),
        ("a --> [b, c.", ".", "expected `,`, `|` or `]`"),
        ("f(a, ).", ")", "expected a term"),
        ("a --> b", "", "the text ends here"),
        ("a = b = c.", "=", "clashes"),
        ("a('b).\nc('d').", "'", "not closed"),
        ("a(\"b\nc).", "\"", "not closed"),
        ("a --> [b] ! c.", "!", "expected an operator"),
        ("/* a", "/*", "no `*/`"),
        ("'\\q'.", "\\q", "names no character"),
        ("9223372036854775808.", "9223372036854775808", "64 bits"),
        ("f({a/1, a/2}).", "{a/1, a/2}", "names `a` twice"),
        ("f({a/1, b}).", "{a/1, b}", "must be name/value"),
        (":- op(1300, xfx, a).", ":- op(1300, xfx, a).", "from 0 to 1200"),
        ("a\0.", "\0", "U+0000"),
    ] {
        let error = canonical_terms(source).unwrap_err();
        assert!(
            error.to_string().contains(message) && blamed(source, &error) == place,
            "{source}: {error:?}"
        );
    }
}
