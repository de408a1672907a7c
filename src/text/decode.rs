//! From bytes to text, a piece at a time. `encoding_rs` decodes. Two guesses are made for it, each
//! with a warning: stray bytes in UTF-8 are Windows-1252, and a zero in most units means UTF-16.

use std::fmt;
use std::io::{self, Read};
use std::str::FromStr;

use encoding_rs::{Decoder, DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::binary;
use crate::text::error::ReadError;

const READ_BYTES: usize = 64 << 10;
/// How much of the start is searched for the zero bytes of UTF-16.
const SNIFF_BYTES: usize = 1024;
const LONGEST_CHARACTER: usize = 4;

/// A character encoding, made from a name such as `utf-16le`, `windows-1252` or `euc-jp`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// The standard name.
    pub fn name(self) -> &'static str {
        self.0.name()
    }
}

impl FromStr for Encoding {
    type Err = ReadError;

    fn from_str(name: &str) -> Result<Self, ReadError> {
        let find = |name: &str| encoding_rs::Encoding::for_label_no_replacement(name.as_bytes());
        // Python and iconv spell some names otherwise: `latin-1`, `utf_8_sig`, `utf16le`.
        let bare = name.to_ascii_lowercase().replace(['-', '_'], "");
        let found = find(name)
            .or_else(|| find(&name.replace('_', "-")))
            .or_else(|| find(&bare.trim_end_matches("sig").replace("utf", "utf-")));
        found.map(Self).ok_or_else(|| ReadError::UnknownEncoding(name.to_owned()))
    }
}

/// The result of [`decode`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Decoded {
    /// The text, less any byte-order mark. Line ends are as they were.
    pub text: String,
    /// The encoding, if it had to be guessed.
    pub guessed: Option<Encoding>,
}

/// Reads all of `input` as text.
///
/// A byte-order mark decides the encoding; failing that `encoding` does; failing that it is
/// UTF-8 with any stray bytes read as Windows-1252, or else a guess of UTF-16.
///
/// ```
/// let decoded = lexact::format::decode(&b"caf\xe9 au lait"[..], None)?;
/// assert_eq!(decoded.text, "café au lait");
/// assert_eq!(decoded.guessed.unwrap().name(), "windows-1252");
/// # Ok::<(), lexact::format::ReadError>(())
/// ```
pub fn decode(input: impl Read, encoding: Option<Encoding>) -> Result<Decoded, ReadError> {
    let (text, guess) = TextReader::new(input, encoding).read_all()?;
    Ok(Decoded { text, guessed: guess.map(|guess| guess.encoding) })
}

/// An encoding that was guessed, and the line that first needed it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Guess {
    encoding: Encoding,
    line: usize,
    /// It was declared instead, and that line first breaks it.
    is_broken: bool,
}

impl fmt::Display for Guess {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, name) = (self.line, self.encoding.name());
        match self.is_broken {
            true => write!(f, "line {line}: bytes that are not valid {name} are read as U+FFFD"),
            false => write!(f, "line {line}: bytes that are not UTF-8 are guessed to be {name}"),
        }
    }
}

/// Decodes a stream. The text does not depend on how the bytes are divided among reads.
pub(crate) struct TextReader<R> {
    input: R,
    asked: Option<Encoding>,
    decoder: Decoder,
    /// As in a browser, a byte that breaks the encoding is U+FFFD, and a zero is no fault.
    is_page: bool,
    /// Bytes that are not UTF-8 are taken for Windows-1252.
    takes_strays: bool,
    has_strays: bool,
    guess: Option<Guess>,
    /// The first `done` are decoded, and kept because a broken character may start among them.
    bytes: Vec<u8>,
    done: usize,
    piece: String,
    line: usize,
    started: bool,
    ended: bool,
    /// A fault that follows the text in `piece`.
    fault: Option<ReadError>,
}

impl<R: Read> TextReader<R> {
    pub(crate) fn new(input: R, asked: Option<Encoding>) -> Self {
        Self {
            input,
            asked,
            decoder: UTF_8.new_decoder(),
            is_page: false,
            takes_strays: false,
            has_strays: false,
            guess: None,
            bytes: Vec::new(),
            done: 0,
            piece: String::new(),
            line: 1,
            started: false,
            ended: false,
            fault: None,
        }
    }

    /// For a web page, with the encoding that it declares.
    #[cfg(feature = "documents")]
    pub(crate) fn for_page(input: R, declared: Option<Encoding>) -> Self {
        Self { is_page: true, ..Self::new(input, declared) }
    }

    pub(crate) fn read_all(mut self) -> Result<(String, Option<Guess>), ReadError> {
        let mut text = String::new();
        while let Some(piece) = self.next_piece()? {
            text.push_str(piece);
        }
        Ok((text, self.guess))
    }

    /// The encoding that was guessed, once.
    pub(crate) fn take_guess(&mut self) -> Option<Guess> {
        self.guess.take()
    }

    /// The text of one read, which may be empty, or `None` at the end. After an error, stop.
    pub(crate) fn next_piece(&mut self) -> Result<Option<&str>, ReadError> {
        if let Some(fault) = self.fault.take() {
            return Err(fault);
        }
        if self.ended {
            return Ok(None);
        }
        let first = !std::mem::replace(&mut self.started, true);
        if first {
            self.sniff()?;
        } else {
            self.read_more()?;
        }

        self.piece.clear();
        let invalid = self.convert();
        let zero = memchr::memchr(0, self.piece.as_bytes()).filter(|_| !self.is_page);
        self.piece.truncate(zero.unwrap_or(self.piece.len()));
        self.line += memchr::memchr_iter(b'\n', self.piece.as_bytes()).count();
        let line = self.line;
        let start = &self.piece.as_bytes()[..self.piece.len().min(SNIFF_BYTES)];
        if first && (zero.is_some() || binary::is_mostly_controls(start)) {
            let line = if zero.is_some() { line } else { 1 };
            return Err(ReadError::Binary { line, known: None });
        }
        self.fault = zero
            .map(|_| ReadError::Binary { line, known: None })
            .or(invalid.map(|encoding| ReadError::Encoding { line, encoding }));
        Ok(Some(&self.piece))
    }

    fn read_more(&mut self) -> io::Result<()> {
        let held = self.bytes.len();
        self.bytes.resize(held + READ_BYTES, 0);
        let count = loop {
            match self.input.read(&mut self.bytes[held..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.bytes.truncate(held + count);
        self.ended = count == 0;
        Ok(())
    }

    /// Reads the start and settles the encoding.
    fn sniff(&mut self) -> Result<(), ReadError> {
        // A whole line with no zero byte is enough, so a typed line is never kept waiting.
        let starts_with_plain_line =
            |bytes: &[u8]| bytes.iter().take_while(|&&b| b != 0).skip(1).any(|&b| b == b'\n');
        while !self.ended && self.bytes.len() < SNIFF_BYTES && !starts_with_plain_line(&self.bytes)
        {
            self.read_more()?;
        }
        let start = &self.bytes[..self.bytes.len().min(SNIFF_BYTES)];
        if let known @ Some(_) = binary::recognize(start) {
            return Err(ReadError::Binary { line: 1, known });
        }
        let marked = encoding_rs::Encoding::for_bom(start).map(|(encoding, _)| encoding);
        let told = marked.or(self.asked.map(|asked| asked.0));
        let guessed =
            unmarked_utf16(start).filter(|_| told.is_none() && !starts_with_plain_line(start));
        let encoding = told.or(guessed).unwrap_or(UTF_8);
        self.guess = guessed.map(|encoding| Guess {
            encoding: Encoding(encoding),
            line: 1,
            is_broken: false,
        });
        self.takes_strays = encoding == UTF_8 && self.asked != Some(Encoding(UTF_8));
        self.decoder = encoding.new_decoder_with_bom_removal();
        Ok(())
    }

    /// Decodes `bytes` into `piece`, and names the encoding if a byte breaks it.
    fn convert(&mut self) -> Option<&'static str> {
        // No encoding makes more than three bytes of UTF-8 from one of its own.
        self.piece.reserve(3 * self.bytes.len() + 16);
        loop {
            let (rest, piece) = (&self.bytes[self.done..], &mut self.piece);
            let (result, read) =
                self.decoder.decode_to_string_without_replacement(rest, piece, self.ended);
            self.done += read;
            let DecoderResult::Malformed(length, after) = result else { break };
            if !self.takes_strays && !self.is_page {
                return Some(self.decoder.encoding().name());
            } else if !std::mem::replace(&mut self.has_strays, true) {
                let line = self.line + self.piece.matches('\n').count();
                let encoding = Encoding(if self.takes_strays {
                    WINDOWS_1252
                } else {
                    self.decoder.encoding()
                });
                self.guess = Some(Guess { encoding, line, is_broken: !self.takes_strays });
            }
            let end = self.done - usize::from(after);
            let stray = &self.bytes[end - usize::from(length)..end];
            match self.takes_strays {
                true => self.piece.push_str(&WINDOWS_1252.decode_without_bom_handling(stray).0),
                false => self.piece.push(char::REPLACEMENT_CHARACTER),
            }
        }
        self.bytes.drain(..self.done.saturating_sub(LONGEST_CHARACTER));
        self.done = self.bytes.len();
        None
    }
}

/// In UTF-16, text in a Latin script has a zero in most units, always on the same side.
fn unmarked_utf16(start: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let zeros = |side| start.chunks_exact(2).filter(|unit| unit[side] == 0).count();
    let (first, second) = (zeros(0), zeros(1));
    let leans = |many: usize, few: usize| many > start.len() / 8 && many > 8 * few;
    leans(second, first).then_some(UTF_16LE).or(leans(first, second).then_some(UTF_16BE))
}

#[cfg(test)]
mod tests;
