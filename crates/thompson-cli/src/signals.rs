//! Ctrl-C and SIGTERM, for the runs that end in good order.

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};
use std::process::{Command, ExitCode};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

/// The number of the last signal, or 0.
static CAUGHT: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

static ENDS_AT_ONCE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(true.into()));

/// What a shell adds to a signal's number, to make an exit status.
const BY_SIGNAL: i32 = 128;

/// No signal ends process 1 by default, and in a container that is us.
fn is_first_process() -> bool {
    std::process::id() == 1
}

/// The signals that the parent has not told us to ignore, as a script does for a background job.
fn heeded() -> Vec<i32> {
    [SIGINT, SIGTERM].into_iter().filter(|&signal| !cfg!(unix) || !is_ignored(signal)).collect()
}

/// Asking `sigaction` would take `unsafe`. Linux lists the answer, and elsewhere a child, which
/// inherits it, tries it out.
fn is_ignored(signal: i32) -> bool {
    let listed = || {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
        Some(u128::from_str_radix(mask.trim(), 16).ok()? >> (signal - 1) & 1 == 1)
    };
    listed().unwrap_or_else(|| {
        let tried = Command::new("/bin/sh").args(["-c", &format!("kill -{signal} $$")]).output();
        tried.is_ok_and(|tried| tried.status.success())
    })
}

/// Lets a signal end process 1 as it does any other.
pub(crate) fn start() {
    if is_first_process() {
        for signal in heeded() {
            let ends = Arc::clone(&ENDS_AT_ONCE);
            let _ = flag::register_conditional_shutdown(signal, BY_SIGNAL + signal, ends);
        }
    }
}

/// From now on, a signal only stops what is [watched](crate::terminal::watch).
pub(crate) fn catch() {
    for signal in heeded() {
        // Without the handler, the signal still ends the run; it only goes unreported.
        let _ = flag::register_usize(signal, Arc::clone(&CAUGHT), signal as usize);
    }
    ENDS_AT_ONCE.store(false, Ordering::SeqCst);
}

pub(crate) fn has_caught() -> bool {
    CAUGHT.load(Ordering::Relaxed) != 0
}

/// Ends by the signal that was caught, if any, so that a shell or a scheduler sees an unfinished run.
/// Where that cannot be done, it gives the status that a shell would report.
pub(crate) fn resume_caught() -> Option<ExitCode> {
    if !has_caught() {
        return None;
    }
    let signal = CAUGHT.load(Ordering::Relaxed) as i32;
    if cfg!(unix) && !is_first_process() {
        let _ = low_level::emulate_default_handler(signal);
    }
    Some(ExitCode::from((BY_SIGNAL + signal) as u8))
}
