//! Reads the user's files a piece at a time, and cuts them into jobs of bounded size.

use std::io::Read;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use indicatif::ProgressBar;

use crate::Sentence;
use crate::cli::{Error, Files, files};
use crate::english::passages::{Passage, PassageCutter};
use crate::format::decode::TextReader;
use crate::format::lines::{Line, Lines};
use crate::format::{ReadError, conllu};

/// About 4,000 words: enough to batch well, and little enough to keep threads evenly busy.
const JOB_BYTES: usize = 20 << 10;
const BYTES_A_WORD: usize = 5;

/// How a file is cut into units.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Cut {
    Passages,
    /// A longer line than this many bytes comes in parts.
    Lines(usize),
    Conllu,
}

/// The least that can be parsed by itself.
pub(crate) enum Unit<'a> {
    Passage(Passage<'a>),
    Line(Line<'a>),
    /// With the line on which it starts.
    Conllu(Box<Sentence>, usize),
}

/// Some consecutive units of one file.
#[derive(Default)]
pub(crate) struct Job {
    pub(crate) file: Arc<str>,
    /// About the encoding, to be shown before the units' output.
    pub(super) warning: Option<String>,
    /// Why the file could not be read past these units.
    pub(super) error: Option<Error>,
    text: String,
    /// Each unit without its text, and where that is.
    units: Vec<(Unit<'static>, Range<usize>)>,
    size: usize,
}

impl Job {
    fn add(&mut self, unit: Unit<'static>, text: &str, size: usize) {
        self.units.push((unit, self.text.len()..self.text.len() + text.len()));
        self.text.push_str(text);
        self.size += size + 1;
    }

    pub(crate) fn take_units(&mut self) -> impl Iterator<Item = Unit<'_>> {
        self.units.drain(..).map(|(unit, range)| match unit {
            Unit::Passage(passage) => Unit::Passage(Passage { text: &self.text[range], ..passage }),
            Unit::Line(line) => Unit::Line(Line { text: &self.text[range], ..line }),
            conllu @ Unit::Conllu(..) => conllu,
        })
    }
}

enum Cutter {
    Passages(PassageCutter),
    Lines(Lines),
    Conllu(Lines, Box<conllu::Reader>),
}

impl Cutter {
    fn new(cut: Cut) -> Self {
        match cut {
            Cut::Passages => Self::Passages(PassageCutter::default()),
            Cut::Lines(limit) => Self::Lines(Lines::new(limit)),
            Cut::Conllu => Self::Conllu(Lines::new(conllu::MAX_SENTENCE_BYTES), Box::default()),
        }
    }

    fn push(&mut self, piece: Option<&str>) {
        match (self, piece) {
            (Self::Passages(cutter), Some(piece)) => cutter.push(piece),
            (Self::Passages(cutter), None) => cutter.finish(),
            (Self::Lines(lines) | Self::Conllu(lines, _), _) => lines.push(piece),
        }
    }

    /// Moves on by one passage or line, and says whether there was one.
    fn advance(&mut self, job: &mut Job, has_ended: bool) -> Result<bool, ReadError> {
        Ok(match self {
            Self::Passages(cutter) => cutter.next_passage().is_some_and(|passage| {
                job.add(
                    Unit::Passage(Passage { text: "", ..passage }),
                    passage.text,
                    passage.text.len(),
                );
                true
            }),
            Self::Lines(lines) => lines.next_line().is_some_and(|line| {
                job.add(Unit::Line(Line { text: "", ..line }), line.text, line.text.len());
                true
            }),
            Self::Conllu(lines, reader) => {
                let line = lines.next_line();
                let sentence = match line {
                    Some(line) => reader.push(line)?,
                    None if has_ended => reader.finish()?,
                    None => None,
                };
                if let Some(sentence) = sentence {
                    // Comments count too, or a job of them could fill memory.
                    let size =
                        (sentence.words.len() * BYTES_A_WORD).max(sentence.stored_bytes() / 16);
                    job.add(Unit::Conllu(Box::new(sentence), reader.first_line()), "", size);
                }
                line.is_some()
            }
        })
    }
}

struct OpenFile {
    name: Arc<str>,
    reader: TextReader<Box<dyn Read + Send>>,
    cutter: Cutter,
    has_ended: bool,
    /// A fault in reading, held until the text before it has been parsed.
    fault: Option<ReadError>,
}

impl OpenFile {
    /// Says whether the file has more. It never waits for input while the job has a unit, so that a
    /// sentence typed or piped in is answered at once.
    fn fill(&mut self, job: &mut Job) -> Result<bool, ReadError> {
        while job.size < JOB_BYTES {
            let advanced = self.cutter.advance(job, self.has_ended);
            if advanced.map_err(|error| self.fault.take().unwrap_or(error))? {
                continue;
            } else if self.has_ended {
                return self.fault.take().map_or(Ok(false), Err);
            } else if !job.units.is_empty() {
                break;
            }
            let piece = self.reader.next_piece().unwrap_or_else(|fault| {
                self.fault = Some(fault);
                None
            });
            self.has_ended = piece.is_none();
            self.cutter.push(piece);
            if let Some(encoding) = self.reader.take_guess() {
                job.warning = Some(files::guess_message(&self.name, encoding));
            }
        }
        Ok(true)
    }
}

/// The jobs of all the files in order. A file that cannot be read gives a job with an error.
pub(super) struct Source {
    paths: std::vec::IntoIter<PathBuf>,
    files: Files,
    cut: Cut,
    progress: ProgressBar,
    open: Option<OpenFile>,
}

impl Source {
    pub(super) fn new(paths: Vec<PathBuf>, files: Files, cut: Cut, progress: ProgressBar) -> Self {
        Self { paths: paths.into_iter(), files, cut, progress, open: None }
    }
}

impl Iterator for Source {
    type Item = Job;

    fn next(&mut self) -> Option<Job> {
        let mut file = match self.open.take() {
            Some(file) => file,
            None => {
                let path = self.paths.next()?;
                let input: Box<dyn Read + Send> = match files::open(&path) {
                    Ok(input) => Box::new(self.progress.wrap_read(input)),
                    Err(error) => return Some(Job { error: Some(error), ..Job::default() }),
                };
                OpenFile {
                    name: files::name(&path).into(),
                    reader: TextReader::new(input, self.files.encoding),
                    cutter: Cutter::new(self.cut),
                    has_ended: false,
                    fault: None,
                }
            }
        };
        let mut job = Job { file: file.name.clone(), ..Job::default() };
        match file.fill(&mut job) {
            Ok(has_more) => self.open = has_more.then_some(file),
            Err(error) => job.error = Some(Error::reading(&file.name, &error)),
        }
        Some(job)
    }
}
