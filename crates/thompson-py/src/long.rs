//! Work that may take long: it runs on a thread of its own, while the caller's listens for Ctrl-C.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, sync_channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use thompson_experiment::threads_that_fit;
use thompson_nf::{NormalForm, Status, Watch};

/// Work on fewer letters or leaves than this is over before a thread would have been worth it.
pub(crate) const BRIEF: usize = 4096;

const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

/// Time for stopped work to let go of its memory. Work that has no watch ends on its own.
const GRACE: Duration = Duration::from_millis(250);

/// What the two threads tell each other.
#[derive(Default)]
pub(crate) struct Link {
    stop: AtomicBool,
    status: Mutex<Option<Status>>,
}

pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Link {
    pub(crate) fn watch(&self) -> Watch<'_> {
        Watch::new(|status| {
            *locked(&self.status) = Some(status);
            if self.stop.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })
    }
}

/// A bound on the leaves of these elements' trees.
pub(crate) fn leaves<'a>(elements: impl IntoIterator<Item = &'a NormalForm>) -> usize {
    let leaves = |g: &NormalForm| g.len().saturating_add(g.max_index().unwrap_or(0) as usize + 3);
    elements.into_iter().map(leaves).fold(0, usize::saturating_add)
}

/// The size of algebra on these elements. Its worst cases are quadratic, so less of it is brief.
pub(crate) fn algebra_size<'a>(elements: impl IntoIterator<Item = &'a NormalForm>) -> usize {
    leaves(elements).saturating_mul(8)
}

/// Runs work of about this size.
pub(crate) fn sized<T: Send + 'static>(
    py: Python<'_>,
    size: usize,
    work: impl FnOnce(&mut Watch<'_>) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    if size < BRIEF {
        return work(&mut Watch::default());
    }
    reporting(py, None, |link| work(&mut link.watch()))
}

/// Runs work, and calls `progress(done, total)` many times a second. What that raises stops it.
pub(crate) fn reporting<T: Send + 'static>(
    py: Python<'_>,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(&Link) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let link = Arc::new(Link::default());
    let theirs = Arc::clone(&link);
    let (sender, receiver) = sync_channel(1);
    let worker = std::thread::Builder::new().spawn(move || drop(sender.send(work(&theirs))))?;
    let receiver = Mutex::new(receiver);
    let mut worker = Some(worker);
    let mut wait = |time| {
        py.detach(|| {
            let heard = locked(&receiver).recv_timeout(time);
            // A thread that outlived its call would make a fork warn.
            if let Some(ended) = worker.take_if(|_| heard.is_ok()) {
                drop(ended.join());
            }
            heard
        })
    };
    let listen = || -> PyResult<()> {
        py.check_signals()?;
        let status = locked(&link.status).take();
        if let (Some(progress), Some(status)) = (progress, status) {
            progress.call1((status.done, status.total))?;
        }
        Ok(())
    };
    loop {
        match wait(BETWEEN_LOOKS) {
            Ok(result) => return listen().and(result),
            Err(RecvTimeoutError::Timeout) => {
                if let Err(raised) = listen() {
                    link.stop.store(true, Ordering::Relaxed);
                    drop(wait(GRACE));
                    return Err(raised);
                }
            }
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("the computation failed; this is a bug"));
            }
        }
    }
}

/// Like [`reporting`], in a pool of its own. One that outlived the call would have no threads in a
/// forked child.
pub(crate) fn on_threads<T: Send + 'static>(
    py: Python<'_>,
    jobs: Option<NonZeroUsize>,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(&mut Watch<'_>) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    reporting(py, progress, move |link| {
        let mut threads = Vec::new();
        let builder = rayon::ThreadPoolBuilder::new().num_threads(threads_that_fit(jobs).get());
        let builder = builder.spawn_handler(|thread| {
            threads.push(std::thread::Builder::new().spawn(|| thread.run())?);
            Ok(())
        });
        let pool = builder.build().map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        let result = pool.install(|| work(&mut link.watch()));
        // Dropping a pool only asks its threads to end.
        drop(pool);
        threads.into_iter().for_each(|thread| drop(thread.join()));
        result
    })
}

/// Like [`reporting`], but on the caller's thread, so that nothing of the work outlives the call. It is
/// for work that holds a file or calls back into Python, and that looks at its watch often.
pub(crate) fn here<T: Send>(
    py: Python<'_>,
    progress: Option<&Bound<'_, PyAny>>,
    work: impl FnOnce(&mut Watch<'_>) -> PyResult<T> + Send,
) -> PyResult<T> {
    let progress = progress.map(|progress| progress.clone().unbind());
    let listen = |status: Status| {
        Python::attach(|py| {
            py.check_signals()?;
            let tell = |progress: &Py<PyAny>| progress.call1(py, (status.done, status.total));
            progress.as_ref().map(tell).transpose().map(drop)
        })
    };
    py.detach(|| {
        let mut looked = Instant::now();
        let mut untold = None;
        let mut raised = None;
        let result = work(&mut Watch::new(|status| {
            untold = Some(status);
            if raised.is_none() && looked.elapsed() >= BETWEEN_LOOKS {
                raised = listen(status).err();
                untold = None;
                looked = Instant::now();
            }
            if raised.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }));
        if let Some(raised) = raised {
            return Err(raised);
        }
        let result = result?;
        if let Some(last) = untold {
            listen(last)?;
        }
        Ok(result)
    })
}
