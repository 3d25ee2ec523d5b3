//! Two jobs at once under one [`Watch`], whose observer stays on its own thread.
//!
//! The second job goes to whichever thread claims it first. If another thread has it, this one waits and
//! goes on asking the observer. A request to stop reaches the other thread through a flag.

extern crate std;

use crate::watch::WORK_PER_CALL;
use crate::{Interrupted, Watch};
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use core::time::Duration;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};

/// How long to wait for the other thread between two looks at the watch.
const PATIENCE: Duration = Duration::from_millis(10);

/// Runs `here` on this thread, and `there` on another of the current pool if one is free in time.
pub(super) fn join<A, B: Send>(
    watch: &mut Watch<'_>,
    here: impl FnOnce(&mut Watch<'_>) -> Result<A, Interrupted>,
    there: impl FnOnce(&mut Watch<'_>) -> Result<B, Interrupted> + Send,
) -> Result<(A, B), Interrupted> {
    let unclaimed = Mutex::new(Some(there));
    let claim = || unclaimed.lock().ok()?.take();
    let stopped = AtomicBool::new(false);
    let (sender, receiver) = channel();
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| {
            // The job owns the sender, so that a panic in it ends the wait below.
            let sender = sender;
            let Some(there) = claim() else { return };
            let mut watch = Watch::new(|_| {
                if stopped.load(Relaxed) {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
            // The receiver outlives the scope.
            let _ = sender.send(there(&mut watch));
        });
        let both = here(watch).and_then(|first| {
            let second = match claim() {
                Some(there) => there(watch)?,
                None => wait_for(&receiver, watch)?,
            };
            Ok((first, second))
        });
        stopped.store(true, Relaxed);
        both
    })
}

fn wait_for<B>(
    receiver: &Receiver<Result<B, Interrupted>>,
    watch: &mut Watch<'_>,
) -> Result<B, Interrupted> {
    loop {
        match receiver.recv_timeout(PATIENCE) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) => watch.work(WORK_PER_CALL)?,
            // The job has panicked, and the scope passes that on.
            Err(RecvTimeoutError::Disconnected) => return Err(Interrupted),
        }
    }
}
