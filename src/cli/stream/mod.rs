//! Runs the user's files through several threads, in bounded memory, keeping their order.
//!
//! Each thread in turn takes a job from the source, works on it, and hands its output to the sink.

mod sink;
mod source;

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Mutex;
use std::thread::{self, Scope};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::{Error, Files, Result, Status, files};
pub(crate) use sink::Output;
use sink::Sink;
use source::Source;
pub(crate) use source::{Cut, Job, Unit};

const MAX_THREADS: i64 = 1024;

/// The flags that say what to read.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// The files to read [default: standard input, which `-` also names]
    #[arg(value_name = "FILE")]
    pub(crate) paths: Vec<PathBuf>,
    /// How many threads to use; the output is the same for any number [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Option<u16>,
    #[command(flatten)]
    pub(crate) files: Files,
}

struct Shared<W> {
    jobs: Mutex<std::iter::Enumerate<Source>>,
    sink: Sink,
    threads: usize,
    work: W,
}

impl Args {
    /// Calls a clone of `work` for each job. Bad files are reported, and the rest are still read.
    pub(crate) fn run<W>(&self, cut: Cut, work: W) -> Status
    where
        W: FnMut(&mut Job, &mut Output) -> Result<()> + Clone + Sync,
    {
        let paths = if self.paths.is_empty() { vec!["-".into()] } else { self.paths.clone() };
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        let threads = self.threads.map_or_else(cores, usize::from);
        let progress = progress_bar(&paths);
        let jobs = Mutex::new(Source::new(paths, self.files, cut, progress.clone()).enumerate());
        let shared = Shared { jobs, sink: Sink::new(threads, progress), threads, work };
        thread::scope(|scope| shared.serve(scope));
        shared.sink.finish()
    }
}

impl<W: FnMut(&mut Job, &mut Output) -> Result<()> + Clone + Sync> Shared<W> {
    fn serve<'scope>(&'scope self, scope: &'scope Scope<'scope, '_>) {
        let _guard = StopOnPanic(&self.sink);
        let (mut work, mut output) = (self.work.clone(), Output::new(&self.sink));
        while let Some((number, mut job)) = self.jobs.lock().ok().and_then(|mut jobs| jobs.next()) {
            // Threads start as jobs appear, so a short input pays for few. One that the system
            // refuses is no loss but of speed.
            if number + 1 < self.threads {
                let _ = thread::Builder::new().spawn_scoped(scope, || self.serve(scope));
            }
            output.job = number;
            if let Err(error) = Self::do_job(&mut work, &mut job, &mut output) {
                return self.sink.fail(error);
            }
        }
    }

    fn do_job(work: &mut W, job: &mut Job, output: &mut Output) -> Result<()> {
        job.warning.take().map_or(Ok(()), |warning| output.warn(warning))?;
        work(job, output)?;
        if let Some(Error::Message(message)) = &job.error {
            output.error(message)?;
        }
        output.end_job()
    }
}

/// Keeps the other threads from waiting for ever on a job that will not finish.
struct StopOnPanic<'a>(&'a Sink);

impl Drop for StopOnPanic<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.fail(Error::new("a thread failed"));
        }
    }
}

/// Hidden until the run proves long.
fn progress_bar(paths: &[PathBuf]) -> ProgressBar {
    let size = |path: &PathBuf| {
        let metadata = path.metadata().ok().filter(|_| !files::is_standard_input(path))?;
        metadata.is_file().then_some(metadata.len())
    };
    let total: Option<u64> = paths.iter().map(size).sum();
    let template = match total {
        Some(_) => "{wide_bar} {bytes} of {total_bytes}, {eta} left",
        None => "{spinner} {bytes} read",
    };
    let style = ProgressStyle::with_template(template).expect("both templates are well formed");
    ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden()).with_style(style)
}
