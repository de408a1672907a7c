//! Markdown and HTML.

use super::{despite_faults, prose, sources, texts};
use crate::run::{columns, json};

const WINDOW: usize = 256 << 10;

#[test]
fn markdown_gives_its_prose_a_block_at_a_time() {
    let source = "---\ntitle: Hidden\n---\n# A title {#top}\nRun `make` *now*[^1] ![hidden](a.png)\n\n\
                  ```sh\nhidden\n```\n\n    hidden\n\n`hidden()`\n\n- [x] one\n- [two][far]\n\n\
                  | left | right |\n| --- | --- |\n| up | down |\n\n<!-- hidden -->\n\n\
                  > <div\n> id=a>inside<script>hidden</script></div>\n\n---\nheading\n---\n\n\
                  A <title> tag<script>hidden</script>\n\n[^1]: A note\n\n[far]: a\n";
    let expected = "A title¶Run make now¶one¶two¶left¶right¶up¶down¶inside¶heading¶A tag¶A note";
    assert_eq!(prose("markdown", source), expected);
}

#[test]
fn html_gives_its_prose_a_block_at_a_time() {
    let source = "<!doctype html><title>hidden</title><style>p{}</style>\
                  <script>if (a<b) write('<p>hidden</p>')</SCRIPT><h1>A title</h1>\
                  <p title='a>b'>It is un<b>well</b>,\r\n  or 1 < 2<!-- hidden --><ul><li>one<li hidden>hidden<li>two</ul>\
                  <pre>hidden</pre><p><code>hidden()</code><p><code>make</code> runs\
                  <svg><title/><text>hidden</text></svg><div hidden><div>hidden</div>hidden</div>\
                  <table><tr><td>up<td>down</table>first<br><br>last <a href='";
    let expected = "A title¶It is unwell, or 1 < 2¶one¶two¶make runs¶up¶down¶first¶last";
    assert_eq!(prose("html", source), expected);
}

#[test]
fn places_point_into_the_source() {
    let html = "<p title=é>Zo&euml;&nbsp;&amp; <b>Jo</b> can&#8217;t &copy2020 R&D";
    let sentences = json("parse --input html", html);
    assert_eq!(texts(&sentences), "Zoë & Jo can’t ©2020 R&D");
    assert!(sources(&sentences, html).starts_with("Zo&euml;·&amp;·Jo·ca·n&#8217;t·&copy"));
    let markdown = "> Zoë &amp; **Jo**\r\n> ran `far` \\#";
    let sentences = json("parse --input markdown", markdown);
    assert_eq!(sources(&sentences, markdown), "Zoë·&amp;·Jo·ran·far·#");
}

#[test]
fn markdown_keeps_the_text_that_only_looks_like_markup() {
    for (source, expected) in [
        ("We ate.\r\r```\rcode\r```\r\rWe *left*.\r", "We ate.¶We left."),
        ("The cell grid[row][col] holds [one][two]", "The cell grid[row][col] holds [one][two]"),
        ("# Sets such as {a, b}\nSets {#a_b .c d=e}\n===", "Sets such as {a, b}¶Sets"),
        ("---\n\n[Home](a:b) is here\n\n---\n\nEnd", "Home is here¶End"),
        ("---\nNote: read it\n\nThen go\n\n---\n\nEnd", "Note: read it¶Then go¶End"),
        ("---\n\nNote: read it\n\n---\n\nEnd", "Note: read it¶End"),
        ("---\rdate made: 1\r\rtags:\r- a\rnote: |\r  a b\r---\rEnd", "End"),
        ("+++\ntitle = 'a'\n+++\nEnd", "End"),
    ] {
        assert_eq!(prose("markdown", source), expected);
    }
    let long = format!("[See][far] grid[a][b]\n\n{}[far]: a\n", "***\n".repeat(WINDOW / 3));
    assert_eq!(prose("markdown", long), "See grid[a][b]");
}

#[test]
fn html_in_markdown_hides_later_blocks_only_if_it_says_so() {
    for (source, expected) in [
        ("<pre>\na\n\nb\n</pre>\n\n<div hidden>\n\nDraft\n\n- draft\n\n</div>\n\nEnd", "End"),
        ("> <div hidden>\n>\n> Draft\n\nEnd", "End"),
        ("<p hidden>Draft\n\nEnd", "End"),
        ("<video src=a>\n\nEnd", "End"),
        ("<div><script>a</script \n\nEnd", "End"),
        ("Run <code>make\n\nEnd", "Run make¶End"),
        ("In 1932<sup>[1](#a)</sup> we<img src=a>met", "In 1932 1 we met"),
    ] {
        assert_eq!(prose("markdown", source), expected, "{source}");
    }
}

#[test]
fn nothing_changes_where_a_window_ends() {
    let html = "<p>Zoë&amp;Jo<!-- x --><script><!--<script></script>y</script> <i hidden>z</i><a href='>'>ran</a>";
    let markdown = "Zoë *and*\nJo\n\n```\nx\n\ny\n```\nran";
    for (input, source) in [("html", html), ("markdown", markdown)] {
        let parser = lexact::Parser::new();
        let kind = lexact::Input::for_path(format!("a.{input}"));
        let words = |padding: usize| {
            let padded = std::io::Cursor::new(format!(
                "<style>{}</style>\n{source}",
                "x".repeat(padding - 16)
            ));
            let sentences = parser.parse_reader(padded).input(kind).threads(1).map(Result::unwrap);
            let word =
                |word: lexact::Word| (word.form().to_owned(), word.byte_range().start - padding);
            sentences.flat_map(|s| s.words().map(word).collect::<Vec<_>>()).collect::<Vec<_>>()
        };
        let expected = words(16);
        assert_eq!(expected.last().unwrap(), &("ran".into(), source.find("ran").unwrap()));
        for inside in (1..source.len()).step_by(2) {
            assert_eq!(words(WINDOW - inside), expected, "{input}, cut at {inside}");
        }
    }
}

#[test]
fn what_is_skipped_may_be_longer_than_a_window() {
    let filler = "hidden\n\n".repeat(WINDOW / 3);
    for (input, open, close) in [
        ("html", "<script>", "</script>"),
        ("html", "<!--", "-->"),
        ("html", "<p><b hidden></p>", "</b>"),
        ("markdown", "<div hidden>\n\n", "</div>\n\n"),
        ("html", "<hr title='", "'>"),
        ("markdown", "````\n", "```\nhidden\n````\n"),
        ("markdown", "<!--", "-->\n"),
        ("markdown", "<script>", "</script>\n"),
    ] {
        let source = format!("<p>Go.</p>\n\n{open}{filler}{close}Stop.");
        let sentences = json(&format!("parse --input {input}"), &source);
        assert_eq!(columns(&sentences, &["form"]), "Go·.¶Stop·.", "{input} {open}");
        assert_eq!(sources(&sentences, &source), "Go·.·Stop·.");
    }
}

#[test]
fn deep_nesting_is_refused_with_its_line() {
    for (input, opening) in [("html", "<div>"), ("markdown", ">"), ("jsonl", "{\"a\":")] {
        let (_, errors) =
            despite_faults(&format!("--input {input}"), format!("\n\n{}a", opening.repeat(5000)));
        assert!(errors.contains("line 3") && errors.contains("limit of 4096 levels"), "{errors}");
    }
}
