//! Threads that parse in the background, for callers that pull their results.

use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, JoinHandle};

use super::job::{Batch, Job};
use super::order::{Sink, Stopped, Turn, in_order};
use crate::Parser;

/// The parsed jobs, in order. Once this is dropped, each thread ends with the job that it has.
pub(super) struct Workers {
    batches: Receiver<Batch>,
    first_thread: Option<JoinHandle<()>>,
}

impl Sink for SyncSender<Batch> {
    type Part = Batch;

    fn take(&mut self, batch: &mut Batch) -> Result<(), Stopped> {
        self.send(std::mem::take(batch)).map_err(|_| Stopped)
    }
}

impl Workers {
    /// Gives the jobs back if the system has no thread to spare, as WebAssembly never has.
    pub(super) fn start<J>(parser: &Parser, threads: usize, jobs: J) -> Result<Self, J>
    where
        J: Iterator<Item = Job> + Send + 'static,
    {
        let ((give_jobs, take_jobs), (sink, batches)) =
            (mpsc::channel(), mpsc::sync_channel(threads));
        let mut parser = parser.clone();
        let work = move |job: Job, turn: &mut Turn<SyncSender<Batch>>| {
            turn.part = job.parse(&mut parser);
            Ok(())
        };
        let run = move || drop(take_jobs.recv().map(|jobs: J| in_order(jobs, threads, work, sink)));
        let Ok(first_thread) = thread::Builder::new().spawn(run) else { return Err(jobs) };
        give_jobs.send(jobs).map_err(|unsent| unsent.0)?;
        Ok(Self { batches, first_thread: Some(first_thread) })
    }
}

impl Iterator for Workers {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        self.batches.recv().ok().or_else(|| {
            // A panic must not pass for the end of the input.
            std::panic::resume_unwind(self.first_thread.take()?.join().err()?)
        })
    }
}
