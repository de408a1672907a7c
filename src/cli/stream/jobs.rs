//! The jobs of the user's files, one file after another.

use std::iter::Enumerate;
use std::path::PathBuf;
use std::sync::Arc;

use indicatif::ProgressBar;

use super::Output;
use crate::cli::error::advise;
use crate::cli::{Error, Result, files};
use crate::stream::{self, Notice, Place, Settings, Source};
use crate::{Parser, Sentence};

/// A share of one file.
pub(crate) struct Job {
    pub(crate) file: Arc<str>,
    /// Its place among the files, from 0.
    pub(super) file_index: usize,
    share: stream::Job,
    /// Why the file could not be opened.
    pub(super) error: Option<Error>,
}

impl Job {
    /// Whether [`sentences`](Self::sentences) needs no parser for English.
    pub(crate) fn has_its_words(&self) -> bool {
        self.share.has_its_words()
    }

    /// The sentences, not yet parsed, with their places. Bad ones are reported and left out.
    pub(crate) fn sentences(
        &mut self,
        parser: Option<&mut Parser>,
        out: &mut Output,
    ) -> Result<(Vec<Sentence>, Vec<Place>)> {
        let batch = std::mem::take(&mut self.share).split(parser);
        for (_, notice) in batch.notices {
            match notice {
                Notice::Warning(warning) => out.warn(advise(&self.file, &warning))?,
                Notice::Fault(fault) => out.error(Error::reading(&self.file, &fault))?,
                Notice::EndOfText => {}
            }
        }
        Ok((batch.sentences, batch.places))
    }
}

pub(super) struct Jobs {
    files: Enumerate<std::vec::IntoIter<(Settings, PathBuf)>>,
    progress: ProgressBar,
    open: Option<(Arc<str>, usize, Source)>,
}

impl Jobs {
    pub(super) fn new(files: Vec<(Settings, PathBuf)>, progress: ProgressBar) -> Self {
        Self { files: files.into_iter().enumerate(), progress, open: None }
    }
}

impl Iterator for Jobs {
    type Item = Job;

    fn next(&mut self) -> Option<Job> {
        loop {
            if let Some((file, file_index, source)) = &mut self.open
                && let Some(share) = source.next()
            {
                return Some(Job {
                    file: file.clone(),
                    file_index: *file_index,
                    share,
                    error: None,
                });
            }
            self.open = None;
            let (file_index, (settings, path)) = self.files.next()?;
            let file: Arc<str> = files::name(&path).into();
            let source = files::open(&path).and_then(|bytes| {
                let bytes = Box::new(self.progress.wrap_read(bytes));
                Source::open(bytes, &settings).map_err(|error| Error::in_file(&file, error))
            });
            match source {
                Ok(source) => self.open = Some((file, file_index, source)),
                Err(error) => {
                    return Some(Job {
                        file,
                        file_index,
                        share: stream::Job::default(),
                        error: Some(error),
                    });
                }
            }
        }
    }
}
