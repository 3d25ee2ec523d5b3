//! The threads behind long words and large counts.

use rayon::ThreadPoolBuilder;
use std::sync::Once;
use thompson_experiment::threads_that_fit;

/// Starts the threads. If there is no room for them, the caller's own does all the work.
pub(crate) fn start() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        let wanted = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
        let count = threads_that_fit(wanted).get();
        if count == 1 || ThreadPoolBuilder::new().num_threads(count).build_global().is_err() {
            // The pool has to last as long as its thread.
            std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
        }
    });
}
