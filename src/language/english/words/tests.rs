use super::*;
use crate::language::words::WEIGHTS;
use crate::text::spelling::{normalize, unbroken};
use crate::text::wire::{Reader, Writer};
use proptest::prelude::*;
use unicode_segmentation::UnicodeSegmentation;

/// Splits by the rules alone, and checks what must hold of any text.
fn split(text: &str) -> Vec<Token> {
    split_by(&WordSplitter::default(), text)
}

fn split_by(splitter: &WordSplitter, text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    super::split(splitter, text, &Abbreviations::default(), &mut tokens);
    let is_blank = |text: &str| text.chars().all(|c| is_gap(c) || spelling::is_invisible(c));
    let mut end = 0;
    for (index, token) in tokens.iter().enumerate() {
        let form = &text[token.start..token.end];
        assert!(is_blank(&text[end..token.start]), "lost text before {form:?}");
        assert!((1..=LONGEST_WORD).contains(&form.len()), "{form:?}");
        assert!(!unbroken(form).contains(is_gap), "{form:?}");
        assert_eq!(token.gap != Gap::None, text[end..token.start].contains(is_gap));
        assert!(!token.joins_next || tokens[index + 1].start == token.end);
        end = token.end;
    }
    assert!(is_blank(&text[end..]));
    tokens
}

/// `·` marks a cut, and `+` a cut within a multiword token.
fn marked(text: &str) -> String {
    let mut out = String::new();
    for token in split(text) {
        if !out.is_empty() && !out.ends_with('+') {
            out.push(if token.gap == Gap::None { '·' } else { ' ' });
        }
        out.push_str(&text[token.start..token.end]);
        out.extend(token.joins_next.then_some('+'));
    }
    out
}

fn check(cases: &[&str]) {
    let found: Vec<_> = cases.iter().map(|case| marked(&case.replace(['·', '+'], ""))).collect();
    let wrong: Vec<_> = found.iter().zip(cases).filter(|(found, case)| found != *case).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn clitics() {
    check(&[
        "I ca+n't go·, wo+n't stay and DO+N'T care",
        "She is+n’t Jo+’s boss·.",
        "I+'d+'ve gon+na do+nt can+not should+n't+'ve",
        "the dogs+' bowls·, the U.S.+'s part and O'Brien+'s",
        "'·the dogs·' at six o'clock in the '90s and 1960's",
        "rock 'n' roll·, goin' to get 'em",
        "its tail·, it+s a cat·, its so·-·called owner lets the ill one in",
    ]);
}

#[test]
fn abbreviations() {
    check(&[
        "Mr. and Mrs. Lee met Dr. J. R. Smith Jr. at 5 p.m. on Jan. 3·.",
        "The U.S. Senate met·. It left the U.S·. The rest stayed·.",
        "pens·, ink·, etc.·, e.g. Acme Inc. (·see No. 5 and Fig. 2·)",
        "Is it late·? No·. Tom sat·. So did I·.",
        "Smith et al. (·2001·) has a Ph.D. in Roe v. Wade",
        "pens and so on·, etc·.",
        "Acme Inc.·.",
        "J. A. Lee is No.·1 at 9 a.m. Monday",
    ]);
}

#[test]
fn numbers() {
    check(&[
        "$·1,200.50 or €·3 is 5·% of £·2·bn",
        "5·km·, 20·°·C·, 7:30·pm·, the 21st·, the 1990s·, B2B",
        "1914·–·1918·, pages 5·-·10·, 555-0142·, 2020-01-31·, 1/2/2020",
        "1·,·2·,·3 and .5 in version 1.2.3·.",
    ]);
}

#[test]
fn punctuation() {
    check(&[
        "“·Wait·—·no·,·” he said·--·twice·…·and left·?!",
        "a well·-·known anti-war e-mail and·/·or AT&T",
        "(·(·so·)·)·... ``·yes·,·''",
        "good :) bad :-( #news @jo",
    ]);
}

#[test]
fn addresses() {
    check(&[
        "See example.org/a.html today·.",
        "(·https://example.org/a_(b)?q=1&r=2#c·)·, or www.example.xyz·.",
        "<·jo.lee@example.co.uk·> sent notes.txt·.",
        "at example.com·—·today",
    ]);
}

#[test]
fn identifiers_and_paths() {
    check(&[
        "at 3fa85f64beef4562·, (·7c9e6679-7425-40de-944b-e07fc1f90ae7·) or 10·am",
        "id 12345678-abcd-1234-abcd-123456789012·.",
        "html5·, base64 and float32·, but about·5 and $·31·tn",
        "in /var/log/syslog·, \"·src/main.rs·\"·, ../a or D:\\Mail\\in.dat·.",
        "and·/·or his·/·her",
    ]);
}

#[test]
fn what_follows_tells_a_fused_or_clipped_word_from_a_whole_one() {
    check(&[
        "I+ll send it·. Let+s go·. Ill health lets go of him·.",
        "the contact info. to us·, in a new house·. in May",
        "Keep it at room temp. before use·. Check the temp. when it cools·.",
        "Thanks for the info·. i will call·. Send the info·. jq",
        "Moreau·, ed. (·2011·)",
    ]);
}

#[test]
fn emoji_and_accents() {
    check(&[
        "Nice·🎉·🎉",
        "hi·👨‍👩‍👧·🇫🇷·🇩🇪·👍🏽·1️⃣·!",
        "cafe\u{301}+'s hy\u{AD}phen\u{200B}·.",
        "Ｄｏ+ｎ＇ｔ·！",
    ]);
}

#[test]
fn gaps() {
    let tokens = split("a\u{A0}b\tc\r\nd\r\n \r\ne\u{2028}f\u{2029}g, \u{200B} h\0i");
    let gaps: Vec<_> = tokens.iter().map(|token| token.gap).collect();
    let (space, line, paragraph) = (Gap::Space, Gap::Line, Gap::Paragraph);
    assert_eq!(
        gaps,
        [Gap::None, space, space, line, paragraph, line, paragraph, Gap::None, space, space]
    );
}

#[test]
fn endless_chunks_are_cut_at_the_limit_but_not_inside_short_words() {
    for unit in ["1.2.3.", "a", "(", "a@", "é", "\u{301}", "\u{200B}a", "a'", "http://", "🇫🇷"]
    {
        assert!(split(&unit.repeat(20_000)).len() > 4, "{unit}");
    }
    let names = "Katherine,".repeat(2000);
    assert!(
        split(&names)
            .iter()
            .all(|token| matches!(&names[token.start..token.end], "Katherine" | ","))
    );
}

#[test]
fn weights_survive_storage_and_truncation_is_refused() {
    let mut splitter = WordSplitter::default();
    splitter.weights[7] = -3;
    let mut writer = Writer::default();
    splitter.write(&mut writer);
    assert!(
        WordSplitter::read(&mut Reader(&writer.0))
            .is_ok_and(|read| read.weights == splitter.weights)
    );
    assert!(WordSplitter::read(&mut Reader(&writer.0[..99])).is_err());
    assert!(WordSplitter::read(&mut Reader(&[1, 0, 0, 0, 0])).is_err());
}

const PIECES: &str =
    "(do|n't|s|U|1|com|http://|[-.,'’@:)/ \n—…⁈\u{301}\u{200B}\u{200D}\u{600}🎉🇫é]|\\PC){0,24}";

proptest! {
    #[test]
    fn no_weights_lose_text_or_cut_a_grapheme(text in PIECES, weight in prop::sample::select(&[-128, 0, 127][..])) {
        let splitter = WordSplitter { weights: Box::new([weight; WEIGHTS]) };
        for chunk in text.split(is_gap) {
            let starts: Vec<_> = chunk.grapheme_indices(true).map(|(start, _)| start).collect();
            prop_assert!(split_by(&splitter, chunk).iter().all(|token| starts.contains(&token.start)));
        }
        split_by(&splitter, &text);
    }

    #[test]
    fn typed_variants_split_like_the_plain_text(text in "(do|n't|s|U|Mr|é|1|--|[.,'\" ]){0,16}") {
        let typed = text.replace('\'', "’").replace('"', "”").replace("--", "—").replace('é', "e\u{301}")
            .replace("do", "d\u{AD}o").replace('U', "Ｕ").replace(' ', "\u{A0}");
        let words = |text: &str| -> Vec<_> {
            split(text).iter().map(|token| {
                let mut form = String::new();
                normalize(&text[token.start..token.end], &mut form);
                (form, token.gap, token.joins_next)
            }).collect()
        };
        prop_assert_eq!(words(&typed), words(&text));
    }
}
