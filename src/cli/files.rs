//! Opening the user's files, in any encoding.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use same_file::Handle;

use super::error::advise;
use super::{Error, Result, warn};
use crate::Sentence;
use crate::documents::unpacked;
use crate::format::{self, Encoding};
use crate::stream::Warning;
use crate::text::decode::TextReader;

/// The most that is read of a file that must be held whole, such as a grammar or a treebank.
const MAX_WHOLE_FILE_BYTES: u64 = 1 << 30;

/// The `--encoding` flag, for every subcommand that reads text.
#[derive(Debug, Clone, Copy, Default, clap::Args)]
pub(crate) struct Files {
    /// The encoding of files that have no byte-order mark, such as utf-16le or windows-1252
    /// [default: detected]
    #[arg(long, value_name = "NAME")]
    pub(crate) encoding: Option<Encoding>,
}

impl Files {
    /// The whole of a file, with LF for every line end. A guess at the encoding is reported.
    pub(crate) fn read_text(self, path: &Path) -> Result<String> {
        let name = name(path);
        let mut input = open_unpacked(path)?.take(MAX_WHOLE_FILE_BYTES + 1);
        let decoded = TextReader::new(&mut input, self.encoding).read_all();
        if input.limit() == 0 {
            return Err(Error::in_file(name, "the file is larger than the limit of 1 GiB"));
        }
        let (text, guess) = decoded.map_err(|error| Error::reading(&name, &error))?;
        if let Some(guess) = guess {
            warn(advise(&name, &Warning::Guess(guess)));
        }
        Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
    }

    /// All the sentences of an IOB2 file, with their entities.
    pub(crate) fn read_iob2(self, path: &Path) -> Result<Vec<Sentence>> {
        format::iob2::read(&self.read_text(path)?).map_err(|e| Error::reading(name(path), &e))
    }

    /// All the sentences of a CoNLL-U file.
    pub(crate) fn read_conllu(self, path: &Path) -> Result<Vec<Sentence>> {
        format::read_conllu(&self.read_text(path)?).map_err(|e| Error::reading(name(path), &e))
    }
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call the file.
pub(crate) fn name(path: &Path) -> String {
    if is_standard_input(path) { "standard input".into() } else { path.display().to_string() }
}

/// Opens a file, or standard input for `-`. One that the command writes to would never end.
pub(crate) fn open(path: &Path) -> Result<Box<dyn Read + Send>> {
    let mut outputs = [Handle::stdout(), Handle::stderr()].into_iter().flatten();
    if identity(path).is_some_and(|input| outputs.any(|output| output == input)) {
        return Err(Error::in_file(
            name(path),
            "it is also where the output goes, so it is not read",
        ));
    } else if is_standard_input(path) {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Error::in_file(name(path), error))?))
}

/// The same, and unpacks gzip.
pub(crate) fn open_unpacked(path: &Path) -> Result<Box<dyn Read + Send>> {
    unpacked(open(path)?).map_err(|error| Error::in_file(name(path), error))
}

/// What is equal for all names of one file on disk. Pipes and terminals have none.
fn identity(path: &Path) -> Option<Handle> {
    let handle = match is_standard_input(path) {
        true => Handle::stdin(),
        // Opening a named pipe would wait for its writer.
        false => Handle::from_path(Some(path).filter(|path| path.is_file())?),
    };
    handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|data| data.is_file()))
}

/// Refuses to write over any of the inputs.
pub(crate) fn check_distinct(
    output: &Path,
    mut inputs: impl Iterator<Item: AsRef<Path>>,
) -> Result<()> {
    let Some(output) = identity(output) else { return Ok(()) };
    match inputs.find(|input| identity(input.as_ref()).is_some_and(|input| input == output)) {
        Some(input) => Err(Error::in_file(name(input.as_ref()), "--out would replace this input")),
        None => Ok(()),
    }
}

/// The whole of a file that is not text.
pub(crate) fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let too_large = || {
        Error::in_file(
            name(path),
            format_args!("it is larger than the limit of {} MiB", limit >> 20),
        )
    };
    if path.metadata().is_ok_and(|metadata| metadata.len() > limit) {
        return Err(too_large());
    }
    let (mut bytes, mut input) = (Vec::new(), open(path)?.take(limit + 1));
    input.read_to_end(&mut bytes).map_err(|error| Error::in_file(name(path), error))?;
    if input.limit() == 0 { Err(too_large()) } else { Ok(bytes) }
}
