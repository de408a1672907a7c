//! No document or table makes its reader panic or hang, and each word is placed in its source.
//! The first byte chooses the format, and whether a window of the reader ends inside the rest.
#![no_main]

use std::io::{Cursor, Read};
use std::sync::LazyLock;

use lexact::{Input, Parser, Sentence};

const FORMATS: [Input; 4] = [Input::Markdown, Input::Html, Input::Jsonl, Input::Csv];
const WINDOW_BYTES: usize = 256 << 10;

static PARSER: LazyLock<Parser> = LazyLock::new(Parser::new);

/// Gives a few bytes at a time.
struct Trickle(Cursor<Vec<u8>>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.by_ref().take(7).read(buffer)
    }
}

fn read(input: Input, bytes: impl Read + Send + 'static) -> Vec<Sentence> {
    PARSER.parse_reader(bytes).input(input).threads(1).flatten().collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let input = FORMATS[usize::from(choice) % FORMATS.len()];
    let padding = if choice >= 248 { WINDOW_BYTES.saturating_sub(bytes.len() / 2) } else { 0 };
    let source = [&vec![b' '; padding.saturating_sub(1)], &b"\n"[..padding.min(1)], bytes].concat();
    let sentences = read(input, Cursor::new(source.clone()));
    sentences.iter().for_each(lexact_fuzz::write_and_read_back);

    // Only these are sure to be decoded as themselves, and to have no controls that mark binary data.
    let is_plain = |text: &&str| {
        !text.contains(|c: char| c.is_control() && !c.is_whitespace() || c == '\u{feff}')
            && !["charset", "encoding"].iter().any(|key| text.to_lowercase().contains(key))
    };
    let Some(text) = str::from_utf8(&source).ok().filter(is_plain) else { return };
    if (240..248).contains(&choice) {
        let trickled = read(input, Trickle(Cursor::new(source.clone())));
        assert!(
            trickled.iter().map(Sentence::to_bytes).eq(sentences.iter().map(Sentence::to_bytes))
        );
    }
    for word in sentences.iter().filter(|sentence| sentence.record().is_none()).flatten() {
        let typed = &text[word.byte_range()];
        assert_eq!(text[..word.byte_range().start].chars().count(), word.start());
        assert_eq!(typed.chars().count(), word.end() - word.start());
        if typed.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            assert_eq!(typed, word.form());
        }
    }
});
