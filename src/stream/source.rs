//! Reads one input a piece at a time, and cuts it into jobs of bounded size.

use std::io::{self, Read};

use super::Input;
use super::cutter::{self, Cutter};
use super::job::{Job, Notice, Unit, Warning};
use super::suspicion::Suspicion;
use crate::format::Encoding;
use crate::language::TextRules;
use crate::text::decode::TextReader;
use crate::text::error::ReadError;

pub(super) type Bytes = Box<dyn Read + Send>;

/// How to read an input.
#[derive(Clone, Default)]
pub(crate) struct Settings {
    /// If no one has said, it is running text, with a warning if it looks like something else.
    pub(crate) input: Option<Input>,
    pub(crate) encoding: Option<Encoding>,
    #[cfg(feature = "documents")]
    pub(crate) field: Option<String>,
    /// The other fields of a record that its sentences carry.
    #[cfg(feature = "documents")]
    pub(crate) keep: Vec<String>,
    /// Those of the parser, which say where a passage may end.
    pub(crate) rules: TextRules,
    /// Each line is one sentence, however long, as a grammar file needs.
    pub(crate) keeps_lines_whole: bool,
}

impl Settings {
    pub(crate) fn input(&self) -> Input {
        self.input.unwrap_or_default()
    }
}

/// The jobs of one input. If it cannot be read to its end, the last job says why.
pub(crate) struct Source {
    reader: TextReader<Bytes>,
    cutter: Box<dyn Cutter>,
    suspicion: Suspicion,
    has_ended: bool,
    is_spent: bool,
    /// A fault in reading, held until the text before it has been cut.
    fault: Option<ReadError>,
}

impl Source {
    /// Reads the first few bytes.
    pub(crate) fn open(bytes: Bytes, settings: &Settings) -> io::Result<Self> {
        let doubts_kind = settings.input.is_none() && !settings.keeps_lines_whole;
        Ok(Self {
            reader: text_reader(bytes, settings)?,
            cutter: cutter::new(settings),
            suspicion: Suspicion::new(doubts_kind, settings.rules.language),
            has_ended: false,
            is_spent: false,
            fault: None,
        })
    }

    /// It never waits for input while the job has a unit, so that a sentence typed or piped in is
    /// answered at once.
    fn fill(&mut self, job: &mut Job) -> Result<(), ReadError> {
        while !job.is_full() {
            match self.cutter.next_unit().map_err(|error| self.fault.take().unwrap_or(error))? {
                Some(unit) => {
                    job.warn(match &unit {
                        Unit::Passage(passage) => self.suspicion.see(&passage.text),
                        Unit::Line(line) => self.suspicion.see(&line.text),
                        _ => None,
                    });
                    job.add(unit);
                }
                None if self.has_ended => {
                    self.is_spent = true;
                    job.warn(self.suspicion.finish());
                    return self.fault.take().map_or(Ok(()), Err);
                }
                None if !job.is_empty() => break,
                None => {
                    let piece = self.reader.next_piece().unwrap_or_else(|fault| {
                        self.fault = Some(fault);
                        None
                    });
                    self.has_ended = piece.is_none();
                    self.cutter.push(piece);
                    job.warn(self.reader.take_guess().map(Warning::Guess));
                }
            }
        }
        Ok(())
    }
}

impl Iterator for Source {
    type Item = Job;

    fn next(&mut self) -> Option<Job> {
        let mut job = Job::default();
        if !self.is_spent
            && let Err(fault) = self.fill(&mut job)
        {
            self.is_spent = true;
            job.add(Unit::Notice(Notice::Fault(fault)));
        }
        (!job.is_empty()).then_some(job)
    }
}

#[cfg(feature = "documents")]
fn text_reader(bytes: Bytes, settings: &Settings) -> io::Result<TextReader<Bytes>> {
    use crate::documents::{WINDOW_BYTES, declared_encoding, unpacked};
    let (mut bytes, mut head) = (unpacked(bytes)?, Vec::new());
    if settings.input() != Input::Html || settings.encoding.is_some() {
        return Ok(TextReader::new(bytes, settings.encoding));
    }
    bytes.by_ref().take(WINDOW_BYTES as u64).read_to_end(&mut head)?;
    let declared = declared_encoding(&head);
    Ok(TextReader::for_page(Box::new(io::Cursor::new(head).chain(bytes)), declared))
}

#[cfg(not(feature = "documents"))]
fn text_reader(bytes: Bytes, settings: &Settings) -> io::Result<TextReader<Bytes>> {
    Ok(TextReader::new(bytes, settings.encoding))
}
