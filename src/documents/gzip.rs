//! Unpacks gzip, which is known by its first bytes.

use std::io::{self, Cursor, ErrorKind, Read};

use flate2::read::MultiGzDecoder;

const MARK: [u8; 2] = [0x1f, 0x8b];

/// The bytes of `input`, unpacked if they are gzip.
pub(crate) fn unpacked(mut input: Box<dyn Read + Send>) -> io::Result<Box<dyn Read + Send>> {
    // A byte at a time, so that a line typed at a terminal is not kept waiting.
    let mut start = Vec::new();
    while start.len() < MARK.len() && MARK.starts_with(&start) {
        if input.by_ref().take(1).read_to_end(&mut start)? == 0 {
            return Ok(Box::new(Cursor::new(start)));
        }
    }
    let is_packed = start == MARK;
    let input = Cursor::new(start).chain(input);
    Ok(if is_packed { Box::new(Gzip(MultiGzDecoder::new(input))) } else { Box::new(input) })
}

struct Gzip<R>(MultiGzDecoder<R>);

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| match error.kind() {
            kind
            @ (ErrorKind::InvalidInput | ErrorKind::InvalidData | ErrorKind::UnexpectedEof) => {
                io::Error::new(kind, format!("the gzip data is damaged or cut short: {error}"))
            }
            _ => error,
        })
    }
}
