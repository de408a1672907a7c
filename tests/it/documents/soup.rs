//! The prose of random, ill-nested HTML is that of the whole tree which html5ever builds of it.

use std::io::Cursor;

use html5ever::ns;
use html5ever::tendril::TendrilSink;
use lexact::{Input, Parser};
use markup5ever_rcdom::{Node, NodeData, RcDom};

const BLOCKS: &str = "p div ul li dl dd dt h1 h2 form blockquote option hr";
const TABLES: &str = "table tbody tr td th caption";
const INLINE: &str = "a b i font nobr span span button img input body html colgroup frameset \
                      foreignObject mi custom-tag";
const LISTINGS: &str = "pre xmp";
const SKIPPED: &str =
    "video object select svg math template head script style title textarea noscript iframe";
const ATTRIBUTES: [&str; 8] =
    ["", "", "", " hidden", " style='DISPLAY : none'", " title='é>'\r\nid=a", " href=a?b&c=d", "/"];
const ODDS: [&str; 14] = [
    "<!--",
    "-->",
    "--!>",
    "<!-->",
    "<!-- é -->",
    "<![CDATA[",
    "]]>",
    "<?pi?>",
    "</>",
    "</ x>",
    "<!DOCTYPE html>",
    "\r\n",
    "<!--<script>",
    "</SCRIPT\n>",
];

fn is_in(names: &str, name: &str) -> bool {
    names.split(' ').any(|each| each == name)
}

/// Each word is `zq` and a spelling of its number.
fn soup(random: &mut fastrand::Rng, has_tables: bool) -> String {
    let tables = if has_tables { TABLES } else { "p" };
    let all: Vec<_> = [BLOCKS, INLINE, LISTINGS, SKIPPED, tables]
        .iter()
        .flat_map(|names| names.split(' '))
        .collect();
    // With few names, tags often meet their like.
    let mut names = vec!["b", "p", if has_tables { "table" } else { "div" }];
    names.extend((0..8).map(|_| all[random.usize(..all.len())]));
    let piece = |number: u8| match (random.u8(..12), names[random.usize(..names.len())]) {
        (0..4, name) => format!("<{name}{}>", ATTRIBUTES[random.usize(..ATTRIBUTES.len())]),
        (4..7, name) => format!("</{name}>"),
        (7, _) => ODDS[random.usize(..ODDS.len())].into(),
        _ => format!(" zq{}{} ", char::from(b'a' + number / 26), char::from(b'a' + number % 26)),
    };
    (0..60).map(piece).collect()
}

/// Appends the visible text, with `¶` at each edge of a block.
fn show(node: &Node, out: &mut String) {
    let name = match &node.data {
        NodeData::Text { contents } => return out.push_str(&contents.borrow()),
        NodeData::Element { name, attrs, .. } => {
            let is_hidden =
                attrs.borrow().iter().any(|each| is_in("hidden style", &each.name.local));
            let is_skipped = name.ns != ns!(html) || is_in(SKIPPED, &name.local);
            if is_skipped || is_hidden && !is_in("html body", &name.local) {
                return;
            }
            &*name.local
        }
        _ => "",
    };
    let edge =
        if [BLOCKS, TABLES, LISTINGS].iter().any(|names| is_in(names, name)) { "¶" } else { "" };
    out.push_str(edge);
    if !is_in(LISTINGS, name) {
        node.children.borrow().iter().for_each(|child| show(child, out));
    }
    out.push_str(edge);
}

/// The soup's own words in each block.
fn blocks(text: &str) -> Vec<Vec<&str>> {
    let words =
        |block| str::split_whitespace(block).filter(|word| word.starts_with("zq")).collect();
    text.split('¶').map(words).filter(|words: &Vec<_>| !words.is_empty()).collect()
}

#[test]
fn the_visible_text_of_tag_soup_is_that_of_html5evers_tree() {
    let (parser, mut shown, mut all) = (Parser::new(), 0, 0);
    let seeds = std::env::var("LEXACT_SOUPS").map_or(2000, |count| count.parse().unwrap());
    for seed in 0..seeds {
        let has_tables = seed % 2 == 0;
        let html = soup(&mut fastrand::Rng::with_seed(seed), has_tables);
        let (mut expected, mut found) = (String::new(), String::new());
        let dom = html5ever::parse_document(RcDom::default(), Default::default()).one(&*html);
        show(&dom.document, &mut expected);
        for sentence in parser.parse_reader(Cursor::new(html.clone())).input(Input::Html).threads(1)
        {
            let sentence = sentence.unwrap();
            found.push(if sentence.to_conllu(1).contains("# newpar") { '¶' } else { ' ' });
            found.push_str(sentence.text());
            for word in sentence.words().filter(|word| word.form().starts_with("zq")) {
                assert_eq!(&html[word.byte_range()], word.form(), "seed {seed}: {html:?}");
            }
        }
        let [mut expected, mut found] = [blocks(&expected), blocks(&found)];
        if has_tables {
            // The tree has a table's stray text before the table, and Lexact leaves it in its place.
            (expected, found) = (vec![expected.concat()], vec![found.concat()]);
            expected[0].sort_unstable();
        }
        assert_eq!(found, expected, "seed {seed}: {html:?}");
        (shown, all) = (shown + found.concat().len(), all + html.matches("zq").count());
    }
    assert!(shown > all / 5 && shown < all * 4 / 5, "{shown} of {all} words are shown");
}
