//! The file: [`MAGIC`]; the format, the body's length and its CRC-32; and the body, which is each
//! section's name and then its bytes.

use std::borrow::Cow;

use super::section::{AFFIXES, GATES};
use super::{ModelError, migrate};
use crate::text::wire::{Damage, Reader, ensure};

const MAGIC: &[u8] = b"LEXACTM\n";
pub(super) const FORMAT: u32 = 5;
const MOST_SECTIONS: usize = 256;

/// The sections of a model of any format, as the newest format has them.
#[derive(Clone)]
pub(crate) struct Sections<'a> {
    /// That of the file which they came from.
    pub(crate) format: u32,
    list: Vec<(&'a str, Cow<'a, [u8]>)>,
}

impl Default for Sections<'_> {
    fn default() -> Self {
        Self { format: FORMAT, list: Vec::new() }
    }
}

impl<'a> Sections<'a> {
    pub(crate) fn open(file: &'a [u8]) -> Result<Self, ModelError> {
        let (format, checksum, body) = take_apart(file)?;
        ensure(crc32fast::hash(body) == checksum, "its checksum does not match")?;
        Self::of_body(format, body)
    }

    /// Skips the checksum, which would cost every start, for bytes that are as safe as the code.
    pub(super) fn open_trusted(file: &'a [u8]) -> Result<Self, ModelError> {
        let (format, _, body) = take_apart(file)?;
        Self::of_body(format, body)
    }

    fn of_body(format: u32, body: &'a [u8]) -> Result<Self, ModelError> {
        let (mut sections, mut reader) = (Self { format, list: Vec::new() }, Reader(body));
        if format < 3 {
            migrate::from_positions(&mut reader, &mut sections)?;
            reader.finish()?;
        }
        while !reader.0.is_empty() {
            let name = reader.text()?;
            ensure(sections.list.len() < MOST_SECTIONS, "it has too many sections")?;
            ensure(sections.get(name).is_none(), "two of its sections have one name")?;
            sections.set(name, reader.bytes()?);
        }
        if format < 4 {
            sections.set(GATES, b"rational");
        }
        if format < 5 {
            sections.set(AFFIXES, b"bytes");
        }
        Ok(sections)
    }

    pub(crate) fn get(&self, name: &str) -> Option<&[u8]> {
        self.iter().find_map(|(own, bytes)| (own == name).then_some(bytes))
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &[u8])> {
        self.list.iter().map(|(name, bytes)| (*name, &**bytes))
    }

    /// Replaces the section where it stands, or adds it at the end.
    pub(crate) fn set(&mut self, name: &'a str, bytes: impl Into<Cow<'a, [u8]>>) {
        match self.list.iter_mut().find(|(own, _)| *own == name) {
            Some((_, own)) => *own = bytes.into(),
            None => self.list.push((name, bytes.into())),
        }
    }

    fn required(&self, name: &str) -> Result<&[u8], ModelError> {
        self.get(name).ok_or_else(|| ModelError::Damaged(format!("it has no section `{name}`")))
    }

    pub(crate) fn text(&self, name: &str) -> Result<&str, ModelError> {
        str::from_utf8(self.required(name)?).map_err(|error| ModelError::in_section(name, error))
    }

    /// What `read` makes of a section, all of which it must take.
    pub(crate) fn read<'s, T>(
        &'s self,
        name: &str,
        read: impl FnOnce(&mut Reader<'s>) -> Result<T, Damage>,
    ) -> Result<T, ModelError> {
        let mut reader = Reader(self.required(name)?);
        let part = read(&mut reader).and_then(|part| reader.finish().map(|()| part));
        part.map_err(|damage| ModelError::in_section(name, damage))
    }

    /// Sets a section to what `write` writes.
    #[cfg(feature = "cli")]
    pub(crate) fn write(
        &mut self,
        name: &'a str,
        write: impl FnOnce(&mut crate::text::wire::Writer),
    ) {
        let mut writer = crate::text::wire::Writer::default();
        write(&mut writer);
        self.set(name, writer.0);
    }

    /// The whole file, in the newest format.
    #[cfg(feature = "cli")]
    pub(crate) fn to_file(&self) -> Vec<u8> {
        use crate::text::wire::Writer;

        let (mut file, mut body) = (Writer(MAGIC.to_vec()), Writer::default());
        for (name, bytes) in self.iter() {
            body.text(name);
            body.numbers(bytes);
        }
        file.number(FORMAT);
        file.size(body.0.len());
        file.number(crc32fast::hash(&body.0));
        [file.0, body.0].concat()
    }
}

/// A file's format, checksum and body.
fn take_apart(file: &[u8]) -> Result<(u32, u32, &[u8]), ModelError> {
    let mut reader = Reader(file.strip_prefix(MAGIC).ok_or(ModelError::NotAModel)?);
    let format = match reader.number()? {
        0 => return Err(ModelError::NotAModel),
        known @ 1..=FORMAT => known,
        newer => return Err(ModelError::NewerFormat(newer)),
    };
    let (length, checksum, body) = (reader.size()?, reader.number()?, reader.0);
    if body.len() != length {
        let found = body.len();
        return Err(ModelError::Damaged(format!("its body has {found} bytes, not {length}")));
    }
    Ok((format, checksum, body))
}

/// Replaces a file at once or not at all, so that an interruption leaves the old one whole.
#[cfg(feature = "cli")]
pub(crate) fn write_whole(path: &std::path::Path, bytes: &[u8]) -> std::io::Result<()> {
    use std::io::Write;

    let folder = path.parent().unwrap_or(path);
    // Made as any file is, and not for its owner's eyes alone.
    let create = |partial: &std::path::Path| std::fs::File::create_new(partial);
    let mut partial = tempfile::Builder::new().suffix(".partial").make_in(folder, create)?;
    partial.write_all(bytes)?;
    partial.as_file().sync_all()?;
    partial.persist(path)?;
    Ok(())
}
