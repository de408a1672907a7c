//! Runs jobs on several threads, and puts what they make back in the order of the jobs.

use std::collections::BTreeMap;
use std::iter::Enumerate;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Scope};

/// The run is over, and whoever ended it has noted why.
#[derive(Debug)]
pub(crate) struct Stopped;

/// Where the results go, one thread at a time and in order.
pub(crate) trait Sink: Send {
    /// What a job makes.
    type Part: Default + Send;

    /// Uses `part`, and leaves it empty.
    fn take(&mut self, part: &mut Self::Part) -> Result<(), Stopped>;
}

/// Calls a clone of `work` for each job, on this thread and up to `threads - 1` others.
/// No job runs more than two rounds of threads ahead of the sink, which bounds the memory.
pub(crate) fn in_order<J, S: Sink>(
    jobs: impl Iterator<Item = J> + Send,
    threads: usize,
    work: impl FnMut(J, &mut Turn<S>) -> Result<(), Stopped> + Clone + Sync,
    sink: S,
) -> S {
    let queue = Mutex::new(Queue { sink, next: 0, finished: BTreeMap::new(), has_stopped: false });
    let order = Order { queue, moved_on: Condvar::new(), threads };
    let run = Run { jobs: Mutex::new(jobs.enumerate()), work, order };
    thread::scope(|scope| run.serve(scope));
    run.order.queue.into_inner().unwrap_or_else(PoisonError::into_inner).sink
}

struct Run<I, W, S: Sink> {
    jobs: Mutex<Enumerate<I>>,
    work: W,
    order: Order<S>,
}

impl<I: Iterator + Send, W, S: Sink> Run<I, W, S>
where
    W: FnMut(I::Item, &mut Turn<S>) -> Result<(), Stopped> + Clone + Sync,
{
    fn serve<'scope>(&'scope self, scope: &'scope Scope<'scope, '_>) {
        let mut turn = Turn { order: &self.order, job: 0, part: S::Part::default() };
        let mut work = self.work.clone();
        while let Some((number, job)) = self.jobs.lock().ok().and_then(|mut jobs| jobs.next()) {
            // Threads start as jobs appear, so a short input pays for few. One that the system
            // refuses is no loss but of speed.
            if number + 1 < self.order.threads {
                let _ = thread::Builder::new().spawn_scoped(scope, || self.serve(scope));
            }
            turn.job = number;
            if work(job, &mut turn).and_then(|()| turn.end()).is_err() {
                return self.order.stop();
            }
        }
    }
}

struct Queue<S: Sink> {
    sink: S,
    /// The job whose turn it is.
    next: usize,
    finished: BTreeMap<usize, S::Part>,
    has_stopped: bool,
}

impl<S: Sink> Queue<S> {
    fn hand_over(&mut self, part: &mut S::Part) -> Result<(), Stopped> {
        self.sink.take(part).inspect_err(|_| self.has_stopped = true)
    }
}

struct Order<S: Sink> {
    queue: Mutex<Queue<S>>,
    moved_on: Condvar,
    threads: usize,
}

impl<S: Sink> Order<S> {
    fn lock(&self) -> MutexGuard<'_, Queue<S>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes every other thread stop when it next has something for the sink.
    fn stop(&self) {
        self.lock().has_stopped = true;
        self.moved_on.notify_all();
    }

    /// Waits until `job` is at most `lead` jobs ahead of the sink.
    fn wait(&self, job: usize, lead: usize) -> Result<MutexGuard<'_, Queue<S>>, Stopped> {
        let is_early = |queue: &mut Queue<S>| !queue.has_stopped && job > queue.next + lead;
        let queue =
            self.moved_on.wait_while(self.lock(), is_early).unwrap_or_else(PoisonError::into_inner);
        if queue.has_stopped { Err(Stopped) } else { Ok(queue) }
    }
}

/// One thread's place in the order.
pub(crate) struct Turn<'a, S: Sink> {
    order: &'a Order<S>,
    job: usize,
    /// What the job has made so far.
    pub(crate) part: S::Part,
}

impl<S: Sink> Turn<'_, S> {
    /// Waits for the jobs before this one, and hands over what it has made so far.
    #[cfg(feature = "cli")]
    pub(crate) fn flush(&mut self) -> Result<(), Stopped> {
        self.order.wait(self.job, 0)?.hand_over(&mut self.part)
    }

    /// Hands over the job and any that were waiting for it, or else leaves it to wait.
    fn end(&mut self) -> Result<(), Stopped> {
        let queue = &mut *self.order.wait(self.job, 2 * self.order.threads)?;
        if queue.next < self.job {
            queue.finished.insert(self.job, std::mem::take(&mut self.part));
            return Ok(());
        }
        queue.hand_over(&mut self.part)?;
        queue.next += 1;
        while let Some(mut part) = queue.finished.remove(&queue.next) {
            queue.hand_over(&mut part)?;
            queue.next += 1;
        }
        self.order.moved_on.notify_all();
        Ok(())
    }
}

/// Keeps the other threads from waiting for ever on a job that will not finish.
impl<S: Sink> Drop for Turn<'_, S> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.order.stop();
        }
    }
}
