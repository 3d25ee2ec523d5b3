//! Two jobs at once under one [`Watch`], whose observer stays on its own thread.

extern crate std;

use crate::{Interrupted, Watch};
use core::ops::ControlFlow;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use core::time::Duration;
use std::sync::Mutex;
use std::sync::mpsc::{RecvTimeoutError, channel};

/// How long to wait for the other thread between two looks at the watch.
const PATIENCE: Duration = Duration::from_millis(10);

/// Runs `here` on this thread, and `there` on another of the current pool if one is free in time.
pub(super) fn join<A, B: Send>(
    watch: &mut Watch<'_>,
    here: impl FnOnce(&mut Watch<'_>) -> Result<A, Interrupted>,
    there: impl FnOnce(&mut Watch<'_>) -> Result<B, Interrupted> + Send,
) -> Result<(A, B), Interrupted> {
    let (unclaimed, stopped) = (Mutex::new(Some(there)), AtomicBool::new(false));
    let claim = || unclaimed.lock().ok()?.take();
    let (sender, receiver) = channel();
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| {
            let (Some(there), sender) = (claim(), sender) else { return };
            let mut watch = Watch::new(|_| match stopped.load(Relaxed) {
                true => ControlFlow::Break(()),
                false => ControlFlow::Continue(()),
            });
            // The receiver outlives the scope.
            let _ = sender.send(there(&mut watch));
        });
        let both = here(watch).and_then(|first| {
            if let Some(there) = claim() {
                return Ok((first, there(watch)?));
            }
            loop {
                match receiver.recv_timeout(PATIENCE) {
                    Ok(second) => return Ok((first, second?)),
                    Err(RecvTimeoutError::Timeout) => watch.work(1 << 16)?,
                    // The job has panicked, and the scope passes that on.
                    Err(RecvTimeoutError::Disconnected) => return Err(Interrupted),
                }
            }
        });
        stopped.store(true, Relaxed);
        both
    })
}
