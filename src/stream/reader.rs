//! The sentences of a reader.

use std::fmt;
use std::io::Read;

use super::Input;
use super::job::{Batch, Notice};
use super::source::{Bytes, Settings, Source};
use super::threads::usable_threads;
use super::workers::Workers;
use crate::format::Encoding;
use crate::text::error::ReadError;
use crate::{Parser, Sentence};

const MAX_WARNINGS: usize = 100;

impl Parser {
    /// Parses all that `reader` gives: lazily, in order, on all cores and in bounded memory.
    ///
    /// It reads as `lexact parse` does: the encoding is detected and, with the feature `documents`,
    /// gzip is unpacked. After an error in one record, line or CoNLL-U sentence, the rest still come.
    ///
    /// ```
    /// use lexact::{Input, Parser};
    ///
    /// let file = &b"Dogs bark\nCats purr\n"[..];
    /// let mut roots = Vec::new();
    /// for sentence in Parser::new().parse_reader(file).input(Input::Lines) {
    ///     roots.extend(sentence?.words().find(|word| word.head() == 0).map(|word| word.start()));
    /// }
    /// assert_eq!(roots, [5, 15]);
    /// # Ok::<(), lexact::format::ReadError>(())
    /// ```
    pub fn parse_reader(&self, reader: impl Read + Send + 'static) -> Sentences {
        Sentences {
            unread: Some((self.clone(), Box::new(reader))),
            settings: Settings { rules: self.text_rules(), ..Settings::default() },
            threads: None,
            items: Box::new(std::iter::empty()),
            warnings: Vec::new(),
        }
    }
}

/// The iterator that [`Parser::parse_reader`] gives. Its settings count until its first item.
#[must_use = "nothing is read until the sentences are asked for"]
pub struct Sentences {
    unread: Option<(Parser, Bytes)>,
    settings: Settings,
    threads: Option<usize>,
    items: Box<dyn Iterator<Item = Result<Sentence, Notice>> + Send>,
    warnings: Vec<String>,
}

impl Sentences {
    /// What the input holds. The default is running text.
    pub fn input(mut self, input: Input) -> Self {
        self.settings.input = Some(input);
        self
    }

    /// The field of JSON Lines, or the column of CSV, that holds the text.
    /// The default is `text` in any letter case, or the only one.
    #[cfg(feature = "documents")]
    pub fn field(mut self, name: impl Into<String>) -> Self {
        self.settings.field = Some(name.into());
        self
    }

    /// The encoding of an input that has no byte-order mark.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.settings.encoding = Some(encoding);
        self
    }

    /// The most threads to use. With one, all the work is done on the caller's.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = Some(threads);
        self
    }

    /// The first 100 warnings so far, such as a guess at the encoding or a sentence cut for length.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    fn start(&mut self, mut parser: Parser, bytes: Bytes) -> Result<(), ReadError> {
        let source = Source::open(bytes, &self.settings)?;
        let workers = match usable_threads(self.threads) {
            1 => Err(source),
            threads => Workers::start(&parser, threads, source),
        };
        self.items = match workers {
            Ok(workers) => Box::new(workers.flat_map(Batch::into_items)),
            Err(source) => {
                Box::new(source.flat_map(move |job| job.parse(&mut parser).into_items()))
            }
        };
        Ok(())
    }
}

impl Iterator for Sentences {
    type Item = Result<Sentence, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some((parser, bytes)) = self.unread.take()
            && let Err(error) = self.start(parser, bytes)
        {
            return Some(Err(error));
        }
        loop {
            match self.items.next()? {
                Ok(sentence) => return Some(Ok(sentence)),
                Err(Notice::Fault(fault)) => return Some(Err(fault)),
                Err(Notice::Warning(warning)) if self.warnings.len() < MAX_WARNINGS => {
                    self.warnings.push(warning.to_string());
                }
                Err(_) => {}
            }
        }
    }
}

impl fmt::Debug for Sentences {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences").field("input", &self.settings.input()).finish_non_exhaustive()
    }
}

/// The passages of an input as words between spaces, so that fuzzing spends no time on the model.
#[cfg(feature = "fuzzing")]
pub fn read_unparsed(reader: impl Read + Send + 'static, input: Input) -> Vec<Sentence> {
    let settings = Settings { input: Some(input), ..Settings::default() };
    let jobs = Source::open(Box::new(reader), &settings).into_iter().flatten();
    jobs.flat_map(|job| job.split(None).sentences).collect()
}
