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
    let fitting = || match room_for_the_longest_word() {
        Some(_held) => threads_that_fit(chosen().or_else(from_environment)),
        None => NonZeroUsize::MIN,
    };
    COUNT.get_or_init(fitting).get()
}

/// Threads take addresses of their own, and need more for a word than one thread does. So under
/// `ulimit -v` they start only if any word would still fit, and never decide whether one does.
fn room_for_the_longest_word() -> Option<Vec<Vec<u8>>> {
    // No page is touched. In pieces, since Linux refuses any one request above its memory.
    const PIECE: usize = 256 << 20;
    const PIECES: usize = if cfg!(target_os = "linux") { 16 } else { 0 };
    let reserve = |_| {
        let mut room = Vec::new();
        room.try_reserve_exact(PIECE).ok()?;
        Some(std::hint::black_box(room))
    };
    (0..PIECES).map(reserve).collect()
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
