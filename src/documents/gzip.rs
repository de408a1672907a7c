//! Unpacks gzip, which is known by its first bytes.

use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};

use flate2::bufread::GzDecoder;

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
    if !is_packed {
        return Ok(Box::new(input));
    }
    Ok(Box::new(Gzip(Some(GzDecoder::new(BufReader::new(input))))))
}

/// The members of a gzip file, one after another. Tapes and `dd` pad them with zeros.
struct Gzip<R>(Option<GzDecoder<BufReader<R>>>);

impl<R: Read> Gzip<R> {
    fn unpack(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let goes_on = skip_zeros(member.get_mut())?;
            self.0 =
                self.0.take().filter(|_| goes_on).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}

/// The result is whether anything follows them.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = input.fill_buf()?;
        match bytes.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!bytes.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}

impl<R: Read> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.unpack(buffer).map_err(|error| match error.kind() {
            kind
            @ (ErrorKind::InvalidInput | ErrorKind::InvalidData | ErrorKind::UnexpectedEof) => {
                io::Error::new(kind, format!("the gzip data is damaged or cut short: {error}"))
            }
            _ => error,
        })
    }
}
