//! What is open, what is hidden, and the encoding of a page.

use super::{despite_faults, prose, warned};

#[test]
fn an_unclosed_element_ends_with_its_parent() {
    for open in ["<video src=a>", "<pre>x", "<svg><path/>", "<span hidden>x", "<audio>", "<canvas>"]
    {
        assert_eq!(
            prose("html", format!("<div>{open}</div><p>Shops open.")),
            "Shops open.",
            "{open}"
        );
    }
    assert_eq!(prose("html", "<table><td><select><option>x<td>Shops open."), "Shops open.");
    assert_eq!(prose("html", "<p>Run <code>make</p><p>Shops open."), "Run make¶Shops open.");
    assert_eq!(prose("html", "<font>".repeat(9000) + "Shops open."), "Shops open.");
}

#[test]
fn what_is_hidden_stays_hidden_to_its_end() {
    for hidden in [
        "<ul><li hidden><div>Old</div>offer</ul>",
        "<table><tr hidden><td>Old<td>offer</table>",
        "<div style='color: red; display: none !important'><p>Old offer</div>",
        "<script><!--\nwrite('<script src=a></script>'); old(offer)\n//--></script>",
        "<script src='a'/>old offer</script>",
    ] {
        assert_eq!(prose("html", format!("{hidden}<p>Shops open.")), "Shops open.", "{hidden}");
    }
    for shown in
        ["<body hidden>", "<p hidden=until-found>", "<p style='display:none;display:block'>"]
    {
        assert_eq!(prose("html", format!("{shown}Shops open.")), "Shops open.", "{shown}");
    }
}

#[test]
fn inline_elements_part_words_but_not_sentences() {
    for (html, expected) in [
        ("Click <button>Save</button><button>or</button>leave", "Click Save or leave"),
        ("Press the<img src=a>button", "Press the button"),
        (
            "It opened in 1932.<sup><a href='#n'>1</a></sup> It closed.",
            "It opened in 1932.¶It closed.",
        ),
        ("It opened<a href='#n'><sup>a</sup></a> <a href='#n'>here</a>", "It opened here"),
        ("the 1<sup>st</sup> of 10<sup>6</sup>", "the 1st of 10 6"),
    ] {
        assert_eq!(prose("html", html), expected);
    }
}

#[test]
fn xhtml_closes_its_empty_elements_and_shows_its_cdata() {
    let body = "<title/><script src='a'/><p><![CDATA[Fish &amp; <b>]]> cost<br/>less";
    for head in ["<?xml version='1.0'?>", "<html xmlns='http://www.w3.org/1999/xhtml'>"] {
        assert_eq!(prose("html", format!("{head}{body}")), "Fish &amp; <b> cost\nless");
    }
}

#[test]
fn the_first_true_declaration_gives_the_encoding_unless_one_is_named() {
    let late = format!("<style>{}</style><meta charset=iso-8859-2>", " ".repeat(100_000));
    for head in [
        "<meta charset=ISO-8859-2>",
        "<meta http-equiv='Content-Type' content='text/html; charset=iso-8859-2'>",
        "<?xml version=\"1.0\" encoding=\"iso-8859-2\"?>",
        "<?xml version='1.0' encoding='koi8-r'?><meta charset='iso-8859-2'/>",
        "<!-- <meta charset=koi8-r> --><meta charset=none><meta charset=latin2><meta charset=koi8-r>",
        "<meta http-equiv=refresh content='0; url=a?charset=koi8-r'><meta charset=latin2>",
        "<script>'<meta charset=koi8-r>'</script><meta charset=latin2>",
        &late,
    ] {
        let page = [head.as_bytes(), b"<p>\xa3ukasz"].concat();
        assert_eq!(prose("html", &page), "Łukasz", "{head}");
        assert_eq!(prose("html --encoding latin1", &page), "£ukasz");
    }
    assert_eq!(prose("html", "<meta charset=utf-16><p>Łukasz"), "Łukasz");
    assert_eq!(prose("html", "\u{feff}<meta charset=koi8-r><p>Łukasz"), "Łukasz");
    assert_eq!(prose("html", b"<meta charset=x-user-defined><p>\xa3"), "£");
}

#[test]
fn a_page_survives_a_bad_byte() {
    for charset in ["utf-8", "shift_jis", "euc-kr"] {
        let page =
            [format!("<meta charset={charset}>\n").as_bytes(), b"<p>Go \xff<p>Stop"].concat();
        let (texts, warning) = warned("--input html", &page);
        assert!(texts == "Go \u{fffd}¶Stop" && warning.contains("line 2"), "{texts} {warning}");
        despite_faults(&format!("--input html --encoding {charset}"), &page);
    }
    assert_eq!(prose("html", "<p>Go ho\0me<p>Stop"), "Go home¶Stop");
    assert!(despite_faults("--input html", [0; 99]).1.contains("binary"));
}
