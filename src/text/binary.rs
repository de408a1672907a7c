//! Tells files that are not text, so that they are refused by name.

const ZIP: &[u8] = b"PK\x03\x04";
const IMAGE: &str = "an image; get its text with `tesseract FILE -`";

/// How each kind of file starts, what it is, and how to get its text.
const KINDS: [(&[u8], &str); 16] = [
    (b"%PDF-", "a PDF; get its text with `pdftotext FILE -`"),
    (b"%!PS-Adobe", "PostScript; get its text with `ps2ascii FILE`"),
    (b"{\\rtf1", "an RTF document; get its text with `pandoc FILE -t plain`"),
    (b"\xd0\xcf\x11\xe0", "an old Word or Excel file; save it as text or CSV"),
    (ZIP, "a ZIP archive; unpack it with `unzip`"),
    (b"\x1f\x8b\x08", "a gzip file; unpack it with `gzip -dc FILE`"),
    (b"BZh91AY&SY", "a bzip2 file; unpack it with `bzip2 -dc FILE`"),
    (b"\xfd7zXZ\0", "an xz file; unpack it with `xz -dc FILE`"),
    (b"\x28\xb5\x2f\xfd", "a Zstandard file; unpack it with `zstd -dc FILE`"),
    (b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive; unpack it with `7z x FILE`"),
    (b"PAR1\x15", "a Parquet table; export it as CSV or JSON Lines"),
    (b"SQLite format 3\0", "an SQLite database; export a table as CSV"),
    (b"\x89PNG\r\n", IMAGE),
    (b"\xff\xd8\xff", IMAGE),
    (b"GIF89a", IMAGE),
    (b"II*\0\x08\0", IMAGE),
];

/// The documents that are ZIP archives, by a name near their start.
const ZIPPED: [(&[u8], &str); 6] = [
    (b"word/", "a Word document; get its text with `pandoc FILE -t plain`"),
    (b"xl/", "an Excel workbook; save it as CSV"),
    (b"epub+zip", "an EPUB book; get its text with `pandoc FILE -t plain`"),
    (b"opendocument.text", "an OpenDocument text; get it with `pandoc FILE -t plain`"),
    (b"opendocument.spreadsheet", "an OpenDocument spreadsheet; save it as CSV"),
    (b"[Content_Types].xml", "a Word, Excel or PowerPoint file; save it as text or CSV"),
];

/// What the file that starts so is, and how to get its text, if it is known not to be text.
pub(super) fn recognize(start: &[u8]) -> Option<&'static str> {
    let holds = |name: &[u8]| start.starts_with(ZIP) && memchr::memmem::find(start, name).is_some();
    let zipped = ZIPPED.iter().find(|(name, _)| holds(name));
    let known = zipped.or_else(|| KINDS.iter().find(|(mark, _)| start.starts_with(mark)));
    let is_tar = start.get(257..262) == Some(b"ustar") && start[..257].contains(&0);
    known.map(|&(_, kind)| kind).or(is_tar.then_some("a tar archive; unpack it with `tar xf FILE`"))
}

/// Compressed or random data has many controls that text never uses.
pub(super) fn is_mostly_controls(start: &[u8]) -> bool {
    let controls = start.iter().filter(|byte| matches!(byte, 0..=6 | 14..=25 | 28..=31)).count();
    controls >= 8 && controls > start.len() / 20
}
