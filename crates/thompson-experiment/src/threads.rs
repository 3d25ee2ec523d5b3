//! How many threads to start.

use std::num::NonZeroUsize;

/// A stack, and the heap that glibc reserves for each thread.
const ADDRESSES_PER_THREAD: usize = 68 << 20;

/// The threads that are `wanted`, by default one for each core; or 1 if a limit on the address space,
/// such as `ulimit -v`, leaves no room for them.
///
/// Starting threads until one fails would not do: by then any allocation may abort the process.
#[must_use]
pub fn threads_that_fit(wanted: Option<NonZeroUsize>) -> NonZeroUsize {
    let wanted = wanted.or(std::thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN);
    let reserve = |_| {
        let mut room = Vec::<u8>::new();
        room.try_reserve_exact(ADDRESSES_PER_THREAD).map(|()| std::hint::black_box(room))
    };
    let fit = || (0..wanted.get()).map(reserve).collect::<Result<Vec<_>, _>>().is_ok();
    if !cfg!(target_os = "linux") || fit() { wanted } else { NonZeroUsize::MIN }
}
