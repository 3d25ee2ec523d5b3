//! Ctrl-C and SIGTERM, for the runs that end in good order.

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

/// The number of the last signal, or 0.
static CAUGHT: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// From now on, a signal only stops what is [watched](crate::terminal::watch).
pub(crate) fn catch() {
    for signal in [SIGINT, SIGTERM] {
        // Without the handler, the signal still ends the run; it only goes unreported.
        let _ = flag::register_usize(signal, Arc::clone(&CAUGHT), signal as usize);
    }
}

pub(crate) fn has_caught() -> bool {
    CAUGHT.load(Ordering::Relaxed) != 0
}

/// Ends by the signal that was caught, so that a shell or a scheduler sees an unfinished run.
pub(crate) fn resume_caught() -> anyhow::Result<()> {
    low_level::emulate_default_handler(CAUGHT.load(Ordering::Relaxed) as i32)?;
    anyhow::bail!("interrupted")
}
