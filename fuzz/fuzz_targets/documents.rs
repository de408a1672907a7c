//! No document or table makes its reader panic or hang, and each word is placed in its source.
//! The first byte chooses the format, and whether a window of the reader ends inside the rest.
#![no_main]

use std::io::{Cursor, Read};

use lexact::{Input, Sentence, read_unparsed};

const FORMATS: [Input; 6] =
    [Input::Markdown, Input::Html, Input::Jsonl, Input::Csv, Input::Subtitles, Input::Text];
const WINDOW_BYTES: usize = 256 << 10;

/// Gives a few bytes at a time.
struct Trickle(Cursor<Vec<u8>>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.by_ref().take(7).read(buffer)
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    let input = FORMATS[usize::from(choice) % FORMATS.len()];
    let mut source = bytes.to_vec();
    if matches!(choice, b'<' | b'=' | b'@') {
        let filler = "x".repeat(WINDOW_BYTES.saturating_sub(16 + bytes.len() / 2));
        source.splice(..0, format!("<style>{filler}</style>\n").bytes());
    }
    let sentences = read_unparsed(Cursor::new(source.clone()), input);
    let has_controls = |text: &str| text.contains(|c: char| c.is_control() && !c.is_whitespace());
    let writable = sentences.iter().filter(|sentence| !has_controls(sentence.text()));
    writable.take(2).for_each(lexact_fuzz::write_and_read_back);

    // Only such text is sure to be decoded as itself, and not to be taken for binary data.
    let is_plain = |text: &&str| {
        let declares = ["charset", "encoding"].iter().any(|key| text.to_lowercase().contains(key));
        !has_controls(text) && !declares && !text.starts_with('\u{feff}')
    };
    if str::from_utf8(bytes).ok().filter(is_plain).is_none() {
        return;
    }
    if source.len() == bytes.len() {
        let trickled = read_unparsed(Trickle(Cursor::new(source.clone())), input);
        let packed = |all: &[Sentence]| all.iter().map(Sentence::to_bytes).collect::<Vec<_>>();
        assert_eq!(packed(&trickled), packed(&sentences));
    }
    let text = str::from_utf8(&source).unwrap();
    for word in sentences.iter().filter(|sentence| sentence.record().is_none()).flatten() {
        let typed = &text[word.byte_range()];
        assert_eq!(text[..word.byte_range().start].chars().count(), word.start());
        assert_eq!(typed.chars().count(), word.end() - word.start());
        if typed.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            assert_eq!(typed, word.form());
        }
    }
});
