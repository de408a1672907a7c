//! A request's data as sentences, a job at a time.

use std::io::Cursor;
use std::iter::Peekable;

use hyper::body::Bytes;

use super::options::Input;
use crate::stream::{self, Notice, Settings, Source};
use crate::text::error::ReadError;
use crate::{Parser, Sentence};

/// About as many as one of the command's jobs has.
const JOB_WORDS: usize = 2000;

pub(super) enum Reader {
    /// The formats that the command reads too.
    Stream(Box<Peekable<Source>>),
    Words(Words),
}

impl Reader {
    /// Reads all of the data once, since a fault can no longer be reported when the answer has begun.
    pub(super) fn open(data: String, input: Input, parser: &mut Parser) -> Result<Self, ReadError> {
        let kind = match input {
            Input::Text => stream::Input::Text,
            Input::Presegmented => stream::Input::Lines,
            Input::Conllu => stream::Input::Conllu,
            Input::Horizontal | Input::Vertical => {
                let mut words = Words::new(data, input == Input::Vertical);
                words.try_for_each(|sentence| sentence.map(drop))?;
                return Ok(Self::Words(Words::new(words.data, words.is_vertical)));
            }
        };
        let (rules, encoding) = (parser.text_rules(), "utf-8".parse().ok());
        let settings = Settings { input: Some(kind), rules, encoding, ..Settings::default() };
        let data = Bytes::from(data);
        let open = || Source::open(Box::new(Cursor::new(data.clone())), &settings);
        for job in open()? {
            // Text is split at spaces alone, which is quick and finds the same faults.
            let parser = (input == Input::Conllu).then_some(&mut *parser);
            for (_, notice) in job.split(parser).notices {
                if let Notice::Fault(fault) = notice {
                    return Err(fault);
                }
            }
        }
        Ok(Self::Stream(Box::new(open()?.peekable())))
    }

    /// The next job's sentences, not yet parsed, and whether they are the last.
    pub(super) fn next(&mut self, parser: &mut Parser) -> (Vec<Sentence>, bool) {
        match self {
            Self::Stream(jobs) => {
                let job = jobs.next().unwrap_or_default();
                (job.split(Some(parser)).sentences, jobs.peek().is_none())
            }
            Self::Words(words) => {
                let (mut sentences, mut count) = (Vec::new(), 0);
                while count < JOB_WORDS
                    && let Some(Ok(sentence)) = words.next()
                {
                    count += sentence.words.len();
                    sentences.push(sentence);
                }
                (sentences, count < JOB_WORDS)
            }
        }
    }
}

/// A sentence a line or, if it is vertical, a word a line. Words of either kind may hold spaces.
pub(super) struct Words {
    data: String,
    is_vertical: bool,
    /// How many bytes, and how many lines, have been read.
    bytes: usize,
    lines: usize,
}

impl Words {
    fn new(data: String, is_vertical: bool) -> Self {
        let bytes = data.len() - data.trim_start_matches('\u{feff}').len();
        Self { data, is_vertical, bytes, lines: 0 }
    }
}

impl Iterator for Words {
    type Item = Result<Sentence, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let (mut words, lines_before) = (Vec::new(), self.lines);
        let mut first_line = lines_before + 1;
        for line in self.data[self.bytes..].split_inclusive('\n') {
            (self.bytes, self.lines) = (self.bytes + line.len(), self.lines + 1);
            match line.trim() {
                "" if words.is_empty() => first_line += 1,
                "" => break,
                line if self.is_vertical => words.extend(line.split('\t').next().map(str::trim)),
                line => {
                    words.extend(
                        line.split_ascii_whitespace().filter(|word| !word.trim().is_empty()),
                    );
                    break;
                }
            }
        }
        if words.is_empty() {
            return None;
        }
        let sentence = match Sentence::from_words(&words) {
            // A word's own spaces are written as no-break ones.
            Ok(sentence) if !self.is_vertical && sentence.text().contains('\u{a0}') => {
                let words: Vec<_> = words.iter().map(|word| word.replace('\u{a0}', " ")).collect();
                Sentence::from_words(&words)
            }
            other => other,
        };
        Some(match sentence {
            Ok(mut sentence) => {
                sentence.starts_document = lines_before == 0;
                sentence.starts_paragraph = lines_before == 0 || first_line > lines_before + 1;
                Ok(sentence)
            }
            Err(cause) => Err(ReadError::malformed(first_line, cause.to_string())),
        })
    }
}
