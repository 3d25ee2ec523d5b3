//! The threads behind long words, many lines and large counts, and `--jobs`.

use rayon::ThreadPoolBuilder;
use std::num::NonZeroUsize;
use std::sync::{Once, OnceLock};
use thompson_experiment::threads_that_fit;

static JOBS: OnceLock<NonZeroUsize> = OnceLock::new();

/// Takes the value of `--jobs`, before any thread starts.
pub(crate) fn choose(jobs: Option<u16>) {
    if let Some(jobs) = jobs.and_then(|jobs| NonZeroUsize::new(jobs.into())) {
        JOBS.get_or_init(|| jobs);
    }
}

/// The value of `--jobs`, if it was given.
pub(crate) fn chosen() -> Option<NonZeroUsize> {
    JOBS.get().copied()
}

/// How many threads [`start`] tries to start.
pub(crate) fn count() -> usize {
    static COUNT: OnceLock<NonZeroUsize> = OnceLock::new();
    let from_environment = || std::env::var("RAYON_NUM_THREADS").ok()?.parse().ok();
    COUNT.get_or_init(|| threads_that_fit(chosen().or_else(from_environment))).get()
}

/// Starts the threads. If there is no room for them, the caller's own does all the work.
pub(crate) fn start() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        let count = count();
        if count == 1 || ThreadPoolBuilder::new().num_threads(count).build_global().is_err() {
            // The pool has to last as long as its thread.
            std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
        }
    });
}
