//! A file of records that survives a crash. Each line is a CRC-32 in hexadecimal, a space and JSON.
//!
//! It comes into being whole, by a rename, and then only grows, so only its last line can be torn.
//! The process that uses it holds a lock on it.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::Outcome;
use super::source::{sync_folder, written_beside};

const EXTENSION: &str = "lexact-journal";
/// How many editors can run at once with no file.
const MAX_UNTITLED: usize = 100;
/// A journal is written afresh once it has doubled and has grown by this much.
const SLACK_BYTES: u64 = 16 << 20;

pub(super) struct Journal {
    path: PathBuf,
    file: File,
    /// Where its last whole record ends, and where its first does.
    length: u64,
    first_length: u64,
}

/// Where the journal of a file may be: beside it or, if that cannot be written, in the user's
/// folder for such things. Work that has no file is kept there too.
pub(super) fn places(file: Option<&Path>) -> Vec<PathBuf> {
    let variable =
        |name| std::env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let home = || std::env::home_dir().map(|home| home.join(".local/state"));
    let state = variable("XDG_STATE_HOME").or_else(|| variable("LOCALAPPDATA")).or_else(home);
    let folders = state.map(|state| state.join("lexact"));
    let within = |name: String| {
        folders.iter().map(move |folder| folder.join(&name).with_extension(EXTENSION))
    };
    match file {
        Some(file) => {
            let key = crc32fast::hash(file.as_os_str().as_encoded_bytes());
            [file.with_added_extension(EXTENSION)]
                .into_iter()
                .chain(within(format!("{key:08x}")))
                .collect()
        }
        None => (1..=MAX_UNTITLED).flat_map(|nth| within(format!("untitled-{nth}"))).collect(),
    }
}

/// Names each journal in the folder of `file` whose own file is gone, as after a rename.
pub(crate) fn stray_journals(file: &Path) -> Vec<String> {
    let folder = std::path::absolute(file).and_then(|file| file.with_file_name(".").read_dir());
    let paths = folder.into_iter().flatten().flatten().map(|entry| entry.file_name());
    let is_stray = |path: &PathBuf| {
        path.extension().is_some_and(|end| end == EXTENSION) && !path.with_extension("").exists()
    };
    let advice = |path: PathBuf| {
        format!(
            "{} holds unsaved changes to a file that is gone. If the file was renamed, rename this \
             to match and start again.",
            path.display()
        )
    };
    paths.map(|name| file.with_file_name(name)).filter(is_stray).map(advice).collect()
}

impl Journal {
    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    /// The first journal that exists and is not in use, with its records. `is_sole` makes one that
    /// is in use an error, since all the places are for the same document.
    pub(super) fn find(places: &[PathBuf], is_sole: bool) -> Outcome<Option<(Self, Vec<Value>)>> {
        for path in places.iter().filter(|path| path.exists()) {
            let failed = |error: io::Error| format!("{}: {error}", path.display());
            let mut file = File::options().read(true).write(true).open(path).map_err(failed)?;
            if !lock(&file) {
                if is_sole {
                    return Err(in_use(path));
                }
                continue;
            }
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes).map_err(failed)?;
            let mut journal = Self { path: path.clone(), file, length: 0, first_length: 0 };
            let records = journal.read(&bytes)?;
            return Ok(Some((journal, records)));
        }
        Ok(None)
    }

    fn read(&mut self, bytes: &[u8]) -> Outcome<Vec<Value>> {
        let mut records = Vec::new();
        let mut lines = bytes.split_inclusive(|&byte| byte == b'\n').peekable();
        while let Some(line) = lines.next() {
            match decode(line) {
                Some(record) => records.push(record),
                // The page was never told that this change was made.
                None if lines.peek().is_none() => break,
                None => return Err(self.unreadable()),
            }
            self.length += line.len() as u64;
            if records.len() == 1 {
                self.first_length = self.length;
            }
        }
        Ok(records)
    }

    pub(super) fn unreadable(&self) -> String {
        let cause = "this journal of unsaved changes is damaged, or is from a later Lexact";
        format!("{}: {cause}; move it away to start without them", self.path.display())
    }

    /// Makes a journal in the first place that is free and can be written.
    pub(super) fn create(places: &[PathBuf], is_sole: bool, records: &[Value]) -> Outcome<Self> {
        let lines: Vec<_> = records.iter().map(encode).collect();
        let mut failure = None;
        for path in places {
            let made = match path.exists() {
                true => Err(ErrorKind::AlreadyExists.into()),
                false => Self::write(path, &lines, false),
            };
            match made {
                Ok(journal) => return Ok(journal),
                Err(error) if error.kind() == ErrorKind::AlreadyExists && is_sole => {
                    return Err(in_use(path));
                }
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                Err(error) => {
                    failure.get_or_insert(cannot_write(path, &error));
                    // A full disk is to be reported, since saving would fail too.
                    if !matches!(
                        error.kind(),
                        ErrorKind::PermissionDenied
                            | ErrorKind::ReadOnlyFilesystem
                            | ErrorKind::InvalidFilename
                    ) {
                        break;
                    }
                }
            }
        }
        Err(failure.unwrap_or_else(|| {
            "there is no place for a journal; set XDG_STATE_HOME to a folder".into()
        }))
    }

    fn write(path: &Path, lines: &[String], replaces: bool) -> io::Result<Self> {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let temporary = written_beside(path, lines)?;
        lock(temporary.as_file());
        let file =
            if replaces { temporary.persist(path) } else { temporary.persist_noclobber(path) }?;
        sync_folder(path);
        let length = lines.iter().map(|line| line.len() as u64).sum();
        Ok(Self { path: path.into(), file, length, first_length: lines[0].len() as u64 })
    }

    /// Whether it has grown too long, or someone has removed it.
    pub(super) fn needs_rewriting(&self) -> bool {
        self.length > 2 * self.first_length + SLACK_BYTES || !self.path.exists()
    }

    pub(super) fn rewrite(&mut self, records: &[Value]) -> Outcome {
        let lines: Vec<_> = records.iter().map(encode).collect();
        *self = Self::write(&self.path, &lines, true)
            .map_err(|error| cannot_write(&self.path, &error))?;
        Ok(())
    }

    /// Returns once the record is on the disk. After an error, the journal is as it was.
    pub(super) fn append(&mut self, record: &Value) -> Outcome {
        let line = encode(record);
        let mut write = || {
            self.file.set_len(self.length)?;
            self.file.seek(SeekFrom::Start(self.length))?;
            self.file.write_all(line.as_bytes())?;
            self.file.sync_data()
        };
        write().map_err(|error| {
            // If this fails too, the next record or the next start drops what was written.
            let _ = self.file.set_len(self.length);
            cannot_write(&self.path, &error)
        })?;
        self.length += line.len() as u64;
        Ok(())
    }

    pub(super) fn remove(self) -> Outcome {
        match fs::remove_file(&self.path) {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(format!(
                "the file was saved, but {} is still there: {error}",
                self.path.display()
            )),
            _ => Ok(()),
        }
    }
}

/// False if another process holds the lock. A file system that has no locks must do without.
fn lock(file: &File) -> bool {
    !matches!(file.try_lock(), Err(TryLockError::WouldBlock))
}

fn in_use(path: &Path) -> String {
    format!("another `lexact edit` has unsaved changes to this file, in {}", path.display())
}

fn cannot_write(path: &Path, error: &io::Error) -> String {
    format!("cannot write {}: {error}", path.display())
}

fn encode(record: &Value) -> String {
    let json = serde_json::to_string(record).unwrap_or_default();
    format!("{:08x} {json}\n", crc32fast::hash(json.as_bytes()))
}

fn decode(line: &[u8]) -> Option<Value> {
    let (sum, json) = str::from_utf8(line).ok()?.strip_suffix('\n')?.split_once(' ')?;
    (u32::from_str_radix(sum, 16) == Ok(crc32fast::hash(json.as_bytes())))
        .then(|| json.parse().ok())?
}
