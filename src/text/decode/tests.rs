use super::*;

struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// The text and the guess, which must be the same when bytes arrive one at a time.
fn read(bytes: &[u8]) -> Result<(String, Option<&'static str>), String> {
    let [whole, trickled] = [decode(bytes, None), decode(Trickle(bytes), None)].map(|result| {
        result.map(|d| (d.text, d.guessed.map(Encoding::name))).map_err(|e| e.to_string())
    });
    assert_eq!(whole, trickled);
    whole
}

#[test]
fn unicode_encodings_give_the_same_text() {
    for text in ["\nZoë’s 🎉 party\r\nis over.\n", "I", "Go\nhome, Zoë"] {
        for (mark, guessed) in [("\u{feff}", false), ("", true)] {
            let marked = format!("{mark}{text}");
            assert_eq!(read(marked.as_bytes()), Ok((text.into(), None)));
            let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
            assert_eq!(read(&little), Ok((text.into(), guessed.then_some("UTF-16LE"))));
            let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
            assert_eq!(read(&big), Ok((text.into(), guessed.then_some("UTF-16BE"))));
        }
    }
}

#[test]
fn windows_1252_is_noticed_however_late() {
    let plain = "plain text\n".repeat(10);
    for (bytes, text) in [(&b"\x93Hi\x94\n"[..], "“Hi”\n"), (b"caf\xe9", "café")] {
        let result = read(&[plain.as_bytes(), bytes].concat());
        assert_eq!(result, Ok((format!("{plain}{text}"), Some("windows-1252"))));
    }
}

#[test]
fn a_stray_byte_spoils_no_other() {
    let mixed = b"\xef\xbb\xbf\x92\xc3\xa9\n\xe9\xe2\x80\x99\xe2\x80";
    assert_eq!(read(mixed), Ok(("’é\né’â€".into(), Some("windows-1252"))));
}

#[test]
fn binary_data_is_refused_with_the_line() {
    assert_eq!(read(b"text\nand\0").unwrap_err(), "line 2: this is binary data, not text");
    assert!(read(&[0; 40]).unwrap_err().contains("binary"));
    assert!(read(&[1, 2, 3, 200].repeat(9)).unwrap_err().contains("binary"));
}

#[test]
fn common_spellings_of_names_are_known() {
    let name = |label: &str| label.parse().map(Encoding::name).ok();
    assert_eq!(name("latin-1"), Some("windows-1252"));
    assert_eq!(name("utf_8_sig"), Some("UTF-8"));
    assert_eq!(name("UTF16BE"), Some("UTF-16BE"));
    assert_eq!(name("euc_jp"), Some("EUC-JP"));
    assert_eq!(name("klingon"), None);
}
