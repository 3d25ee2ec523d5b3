//! Running a plan on several threads.

use crate::task::Tasks;
use crate::{Error, Plan, Record, Task, threads_that_fit};
use std::io;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;
use thompson_attack::{Halt, Watch};

/// How long the observer may go without a call.
const PATIENCE: Duration = Duration::from_millis(50);

type Ran<T = ()> = Result<T, Halt<Error>>;

fn go_on_unless(stops: bool) -> ControlFlow<()> {
    if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

impl Plan {
    /// Runs every task, and gives each result to `keep` as its trial ends, on the caller's thread.
    ///
    /// `threads` defaults to one for each core. If they cannot all start, the caller's does the work.
    /// They have all ended when this returns.
    ///
    /// # Errors
    /// If `keep` fails or the watch stops it. A trial that was under way then has no result.
    pub fn run_watched(
        &self,
        threads: Option<NonZeroUsize>,
        keep: impl FnMut(&Record) -> io::Result<()>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Halt<Error>> {
        self.run_all_but(&Tasks::default(), threads, keep, watch)
    }

    pub(crate) fn run_all_but(
        &self,
        done: &Tasks,
        threads: Option<NonZeroUsize>,
        mut keep: impl FnMut(&Record) -> io::Result<()>,
        watch: &mut Watch<'_>,
    ) -> Ran {
        let total = self.task_count();
        let mut count = done.count();
        // Without a record, this only lets the watch look.
        let mut report = |record: Option<&Record>| -> Ran {
            if let Some(record) = record {
                keep(record).map_err(Error::Io)?;
                count += 1;
            }
            Ok(watch.report(count, total)?)
        };
        report(None)?;
        let (pinned, free) = self.first_tasks().into_iter().partition(|task| self.is_pinned(task));
        let left = |firsts| self.tasks_from(firsts).filter(|task| !done.contains(task));
        self.run_here(left(pinned), &mut report)?;

        let mut tasks = left(free).peekable();
        let most_tasks = usize::try_from(total - done.count()).unwrap_or(usize::MAX);
        let threads = threads_that_fit(threads).get().min(most_tasks);
        if threads > 1 && tasks.peek().is_some() {
            self.run_on_threads(&mut tasks, threads, &mut report)?;
        }
        self.run_here(tasks, report)
    }

    fn run_here(
        &self,
        tasks: impl Iterator<Item = Task>,
        mut report: impl FnMut(Option<&Record>) -> Ran,
    ) -> Ran {
        for task in tasks {
            let record =
                self.attempt(task, &mut Watch::new(|_| go_on_unless(report(None).is_err())))?;
            report(Some(&record))?;
        }
        Ok(())
    }

    /// Takes all of the tasks, or none if a thread does not start.
    fn run_on_threads(
        &self,
        tasks: impl Iterator<Item = Task> + Send,
        threads: usize,
        mut report: impl FnMut(Option<&Record>) -> Ran,
    ) -> Ran {
        let tasks = Mutex::new(tasks);
        let stop = AtomicBool::new(false);
        let stops = || stop.load(Ordering::Relaxed);
        let queue = || tasks.lock().unwrap_or_else(PoisonError::into_inner);
        let next = || {
            // The lock comes first. It is held while the threads start, and the flag then says whether all
            // of them did.
            let mut queue = queue();
            if stops() { None } else { queue.next() }
        };
        let work = |results: SyncSender<Ran<Record>>| {
            let mut watch = Watch::new(|_| go_on_unless(stops()));
            while let Some(task) = next() {
                if results.send(self.attempt(task, &mut watch)).is_err() {
                    break;
                }
            }
        };
        thread::scope(|scope| {
            let (sender, results) = sync_channel(4 * threads);
            let gate = queue();
            let start =
                |sender| thread::Builder::new().spawn_scoped(scope, move || work(sender)).ok();
            let workers: Vec<_> = std::iter::repeat_n(sender, threads).map_while(start).collect();
            stop.store(workers.len() < threads, Ordering::Relaxed);
            drop(gate);

            let ran = receive(results, &stop, &mut report);
            stop.store(true, Ordering::Relaxed);
            // The scope waits only for their work. A thread that is still there makes a fork unsafe.
            for worker in workers {
                worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            }
            ran
        })
    }
}

/// Reports results until the workers have no more. After a trial fails, those that still finish are kept.
fn receive(
    results: Receiver<Ran<Record>>,
    stop: &AtomicBool,
    mut report: impl FnMut(Option<&Record>) -> Ran,
) -> Ran {
    let mut failure = None;
    let mut reported = Ok(());
    while reported.is_ok() {
        match results.recv_timeout(PATIENCE) {
            Ok(Ok(record)) => reported = report(Some(&record)),
            Ok(Err(halt)) => {
                stop.store(true, Ordering::Relaxed);
                failure.get_or_insert(halt);
            }
            Err(RecvTimeoutError::Timeout) => reported = report(None),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    failure.map_or(reported, Err)
}
