//! Running a plan on several threads.

use crate::{Error, Plan, Record, Task, threads_that_fit};
use std::collections::HashSet;
use std::io;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, SyncSender, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;
use thompson_attack::{Halt, Watch};

/// How long the observer may go without a call.
const PATIENCE: Duration = Duration::from_millis(50);

type Ran<T = ()> = Result<T, Halt<Error>>;

fn unless(stops: bool) -> ControlFlow<()> {
    if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}

impl Plan {
    /// Runs every task, and gives each result to `keep` as its trial ends, on the caller's thread.
    ///
    /// `threads` defaults to one for each core. If they cannot all start, the caller's does the work.
    ///
    /// # Errors
    /// If `keep` fails or the watch stops it. A trial that was under way then has no result.
    pub fn run_watched(
        &self,
        threads: Option<NonZeroUsize>,
        keep: impl FnMut(&Record) -> io::Result<()>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Halt<Error>> {
        self.run_all_but(&HashSet::new(), threads, keep, watch)
    }

    pub(crate) fn run_all_but(
        &self,
        done: &HashSet<Task>,
        threads: Option<NonZeroUsize>,
        mut keep: impl FnMut(&Record) -> io::Result<()>,
        watch: &mut Watch<'_>,
    ) -> Ran {
        let (mut count, total) = (done.len() as u64, self.task_count());
        let mut report = |record: Option<&Record>| -> Ran {
            record.map_or(Ok(()), &mut keep).map_err(Error::Io)?;
            count += u64::from(record.is_some());
            Ok(watch.report(count, total)?)
        };
        report(None)?;
        let left = |is_pinned| {
            self.tasks()
                .filter(move |task| self.is_pinned(task) == is_pinned && !done.contains(task))
        };
        if self.has_pinned_tasks() {
            self.run_here(left(true), &mut report)?;
        }
        let (mut tasks, threads) = (left(false), threads_that_fit(threads).get());
        let threads = threads.min(usize::try_from(total - done.len() as u64).unwrap_or(threads));
        if threads > 1 {
            self.share(&mut tasks, threads, &mut report)?;
        }
        self.run_here(tasks, report)
    }

    fn run_here(
        &self,
        tasks: impl Iterator<Item = Task>,
        mut report: impl FnMut(Option<&Record>) -> Ran,
    ) -> Ran {
        for task in tasks {
            let record = self.attempt(task, &mut Watch::new(|_| unless(report(None).is_err())))?;
            report(Some(&record))?;
        }
        Ok(())
    }

    /// Takes all of the tasks, or none if a thread does not start.
    fn share(
        &self,
        tasks: impl Iterator<Item = Task> + Send,
        threads: usize,
        mut report: impl FnMut(Option<&Record>) -> Ran,
    ) -> Ran {
        let (tasks, stop) = (Mutex::new(tasks), AtomicBool::new(false));
        let stops = || stop.load(Ordering::Relaxed);
        let queue = || tasks.lock().unwrap_or_else(PoisonError::into_inner);
        let next = || Some(queue()).filter(|_| !stops())?.next();
        let work = |results: SyncSender<Ran<Record>>| {
            let mut watch = Watch::new(|_| unless(stops()));
            while next().is_some_and(|task| results.send(self.attempt(task, &mut watch)).is_ok()) {}
        };
        thread::scope(|scope| {
            let (sender, results) = sync_channel(4 * threads);
            let gate = queue();
            let have_started = std::iter::repeat_n(sender, threads).all(|sender| {
                thread::Builder::new().spawn_scoped(scope, move || work(sender)).is_ok()
            });
            stop.store(!have_started, Ordering::Relaxed);
            drop(gate);
            // After a trial fails, those that still finish are kept.
            let mut failure = None;
            let mut receive = || loop {
                match results.recv_timeout(PATIENCE) {
                    Ok(Ok(record)) => report(Some(&record))?,
                    Ok(Err(halt)) => {
                        stop.store(true, Ordering::Relaxed);
                        failure.get_or_insert(halt);
                    }
                    Err(RecvTimeoutError::Timeout) => report(None)?,
                    Err(RecvTimeoutError::Disconnected) => return Ok(()),
                }
            };
            let ran = receive();
            stop.store(true, Ordering::Relaxed);
            failure.map_or(ran, Err)
        })
    }
}
