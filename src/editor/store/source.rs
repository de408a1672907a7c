//! The user's file, which is replaced in one step or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use tempfile::NamedTempFile;

use super::Outcome;

pub(crate) const MAX_FILE_BYTES: u64 = 1 << 30;
/// A file that was written more lately than this may be written again with the same time.
const CLOCK_TICK: Duration = Duration::from_millis(100);
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Tells one content of a file from another: its length and its CRC-32.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Version(pub(super) u64);

impl Version {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        Self((bytes.len() as u64) << 32 | u64::from(crc32fast::hash(bytes)))
    }
}

pub(crate) struct Source {
    /// With no links in it, so that saving replaces the file and not a link to it.
    path: PathBuf,
    pub(crate) name: String,
    /// Its length and time when it was last read for its version.
    seen: Option<((u64, SystemTime), Version)>,
}

impl Source {
    /// Nothing, if `path` is a pipe or a device, which cannot be saved to.
    pub(crate) fn new(path: &Path) -> Option<Self> {
        let name = path.display().to_string();
        Some(Self {
            path: path.canonicalize().ok().filter(|path| path.is_file())?,
            name,
            seen: None,
        })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn read(&self) -> Outcome<Vec<u8>> {
        let read = || match self.path.metadata()?.len() {
            ..=MAX_FILE_BYTES => fs::read(&self.path),
            _ => Err(io::Error::other("the file is larger than the limit of 1 GiB")),
        };
        read().map_err(|error| format!("{}: {error}", self.name))
    }

    /// The version on disk now, or nothing if the file is gone or cannot be read.
    pub(super) fn version(&mut self) -> Option<Version> {
        let metadata = self.path.metadata().ok()?;
        let signs = (metadata.len(), metadata.modified().ok()?);
        if let Some((_, version)) = self.seen.filter(|seen| seen.0 == signs) {
            return Some(version);
        }
        let is_settled = !signs.1.elapsed().is_ok_and(|age| age < CLOCK_TICK);
        let version = Version::of(&self.read().ok()?);
        self.seen = is_settled.then_some((signs, version));
        Some(version)
    }

    /// Writes `text` and gives its version, unless the file is no longer the `expected` one.
    pub(super) fn replace(&mut self, expected: Version, text: &str) -> io::Result<Option<Version>> {
        self.seen = None;
        let unchanged = || match fs::read(&self.path) {
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
            read => read.map(|bytes| Some(bytes).filter(|bytes| Version::of(bytes) == expected)),
        };
        let Some(old) = unchanged()? else { return Ok(None) };
        let permissions = self.path.metadata()?.permissions();
        if permissions.readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        let mark = if old.starts_with(BYTE_ORDER_MARK.as_bytes()) { BYTE_ORDER_MARK } else { "" };
        let new = [mark, text].concat();
        let temporary = written_beside(&self.path, &[&new])?;
        temporary.as_file().set_permissions(permissions)?;
        // Writing took time, in which another program may have written too.
        if unchanged()?.is_none() {
            return Ok(None);
        }
        temporary.persist(&self.path)?;
        sync_folder(&self.path);
        Ok(Some(Version::of(new.as_bytes())))
    }
}

/// Whether these bytes are what saving `text` gives.
pub(super) fn holds(bytes: &[u8], text: &str) -> bool {
    bytes.strip_prefix(BYTE_ORDER_MARK.as_bytes()).unwrap_or(bytes) == text.as_bytes()
}

/// A temporary file in the same folder as `path`, with these pieces on the disk.
pub(super) fn written_beside(
    path: &Path,
    pieces: &[impl AsRef<[u8]>],
) -> io::Result<NamedTempFile> {
    let mut temporary = tempfile::Builder::new().prefix(".lexact-").tempfile_in(folder(path))?;
    pieces.iter().try_for_each(|piece| temporary.as_file_mut().write_all(piece.as_ref()))?;
    temporary.as_file().sync_all()?;
    Ok(temporary)
}

/// Makes a rename last through a loss of power, on the systems that can open a folder.
pub(super) fn sync_folder(path: &Path) {
    let _ = File::open(folder(path)).and_then(|folder| folder.sync_all());
}

fn folder(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new("."))
}
