//! The sentences of many texts.

use std::collections::VecDeque;
use std::fmt;
use std::iter::Fuse;
use std::sync::mpsc::{self, Sender};

use super::job::{Batch, Job, Notice, Unit};
use super::prose::WholeText;
use super::threads::usable_threads;
use super::workers::Workers;
use crate::language::TextRules;
use crate::{Parser, Sentence};

impl Parser {
    /// What [`parse`](Self::parse) gives for each text: lazily, in order, and on all cores.
    ///
    /// The texts are taken on the caller's thread, about 40 KiB a thread ahead of the results.
    /// A long text is shared among the threads too.
    ///
    /// ```
    /// let texts = ["Dogs bark. Cats purr.", "", "It rained."];
    /// let counts: Vec<_> = lexact::Parser::new().pipe(texts).map(|sentences| sentences.len()).collect();
    /// assert_eq!(counts, [2, 0, 1]);
    /// ```
    pub fn pipe<I: IntoIterator<Item: AsRef<str>>>(&self, texts: I) -> Pipe<I::IntoIter> {
        let (texts, rules) = (texts.into_iter().fuse(), self.text_rules());
        Pipe {
            jobs: Jobs { texts, text: None, rules, own_words: |_| None },
            parser: self.clone(),
            threads: None,
            crew: None,
            has_started: false,
            unfinished: Vec::new(),
            finished: VecDeque::new(),
        }
    }
}

/// The iterator that [`Parser::pipe`] gives.
#[must_use = "nothing is parsed until the sentences are asked for"]
pub struct Pipe<I: Iterator> {
    jobs: Jobs<I>,
    parser: Parser,
    threads: Option<usize>,
    /// With none, the caller's thread does the work.
    crew: Option<Crew>,
    has_started: bool,
    unfinished: Vec<Sentence>,
    finished: VecDeque<Vec<Sentence>>,
}

struct Crew {
    jobs: Sender<Job>,
    workers: Workers,
    /// How many jobs are out, and may be.
    busy: usize,
    most: usize,
}

struct Jobs<I: Iterator> {
    texts: Fuse<I>,
    text: Option<WholeText<I::Item>>,
    rules: TextRules,
    own_words: fn(&I::Item) -> Option<Sentence>,
}

impl<I: Iterator<Item: AsRef<str>>> Iterator for Jobs<I> {
    type Item = Job;

    fn next(&mut self) -> Option<Job> {
        let mut job = Job::default();
        while !job.is_full() {
            let Some(mut text) = self.text.take() else {
                let Some(item) = self.texts.next() else { break };
                if let Some(sentence) = (self.own_words)(&item) {
                    job.add(Unit::Words(sentence.into()));
                    job.add(Unit::Notice(Notice::EndOfText));
                } else {
                    self.text = Some(WholeText::new(item, None, &self.rules));
                }
                continue;
            };
            let passage = text.next();
            self.text = passage.is_some().then_some(text);
            job.add(passage.map_or(Unit::Notice(Notice::EndOfText), Unit::Passage));
        }
        (!job.is_empty()).then_some(job)
    }
}

impl<I: Iterator<Item: AsRef<str>>> Pipe<I> {
    /// The most threads to use. With one, all the work is done on the caller's.
    /// It counts until the first item.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Where `words` makes an item into a [`Sentence::from_words`], that is parsed and not the
    /// item's text. Public for the Python package.
    #[doc(hidden)]
    pub fn own_words(mut self, words: fn(&I::Item) -> Option<Sentence>) -> Self {
        self.jobs.own_words = words;
        self
    }

    /// Takes one step, of about 4,000 words, unless the next item is ready. The result is whether it
    /// then is, or there is none. A caller can thus do something else in the middle of a long text.
    pub fn advance(&mut self) -> bool {
        if self.finished.is_empty() {
            let Some(batch) = self.next_batch() else { return true };
            for item in batch.into_items() {
                match item {
                    Ok(sentence) => self.unfinished.push(sentence),
                    Err(Notice::EndOfText) => {
                        self.finished.push_back(std::mem::take(&mut self.unfinished));
                    }
                    Err(_) => {}
                }
            }
        }
        !self.finished.is_empty()
    }

    fn next_batch(&mut self) -> Option<Batch> {
        let mut first = None;
        if !std::mem::replace(&mut self.has_started, true) {
            first = self.jobs.next();
            // A few short texts are not worth a thread.
            self.crew = first.as_ref().filter(|job| job.is_full()).and_then(|_| self.hire());
        }
        let mut jobs = first.into_iter().chain(&mut self.jobs);
        let Some(crew) = &mut self.crew else { return Some(jobs.next()?.parse(&mut self.parser)) };
        for job in jobs.take(crew.most - crew.busy) {
            // It fails only after a panic, which waiting for the result brings to light.
            let _ = crew.jobs.send(job);
            crew.busy += 1;
        }
        crew.busy = crew.busy.checked_sub(1)?;
        crew.workers.next()
    }

    fn hire(&self) -> Option<Crew> {
        let threads = Some(usable_threads(self.threads)).filter(|&threads| threads > 1)?;
        let (jobs, queue) = mpsc::channel();
        let workers = Workers::start(&self.parser, threads, queue.into_iter()).ok()?;
        Some(Crew { jobs, workers, busy: 0, most: 2 * threads })
    }
}

impl<I: Iterator<Item: AsRef<str>>> Iterator for Pipe<I> {
    type Item = Vec<Sentence>;

    fn next(&mut self) -> Option<Vec<Sentence>> {
        while !self.advance() {}
        self.finished.pop_front()
    }
}

impl<I: Iterator> fmt::Debug for Pipe<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pipe").field("parser", &self.parser).finish_non_exhaustive()
    }
}
