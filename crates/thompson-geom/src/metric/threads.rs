//! Jobs on all cores, whose results come back in order.

/// Does `work` for each job, and hands the results to `take` in the order of the jobs.
///
/// With the `rayon` feature the work runs on the threads of the current pool, a few jobs ahead for each;
/// a single job does not start or touch any pool. `jobs` and `take` run on the caller's thread, so `take`
/// is the place to write, to show progress and to stop. A job should take about a millisecond, as the
/// batches of [`Elements`](crate::Elements::batches) and of a [`Sampler`](crate::Sampler::batches) do.
///
/// ```
/// use std::io::Write;
/// use thompson_geom::{Sphere, in_order};
///
/// let mut out = Vec::new();
/// in_order(
///     Sphere::of_radius(2)?.iter().batches(),
///     |batch| batch.map(|g| format!("{g}\n")).collect::<String>(),
///     |lines| out.write_all(lines.as_bytes()),
/// )?;
/// assert!(out.starts_with(b"x0^2\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The first that `take` gives. No later result is handed over.
pub fn in_order<J: Send, T: Send, E>(
    jobs: impl IntoIterator<Item = J>,
    work: impl Fn(J) -> T + Sync,
    take: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let mut jobs = jobs.into_iter().fuse();
    // Two are taken ahead, to see whether there is more than one.
    let first = [jobs.next(), jobs.next()];
    #[cfg(feature = "rayon")]
    if first[1].is_some() && rayon::current_num_threads() > 1 {
        return on_the_pool(first.into_iter().flatten().chain(jobs), work, take);
    }
    first.into_iter().flatten().chain(jobs).map(work).try_for_each(take)
}

#[cfg(feature = "rayon")]
fn on_the_pool<J: Send, T: Send, E>(
    mut jobs: impl Iterator<Item = J>,
    work: impl Fn(J) -> T + Sync,
    mut take: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    use std::collections::VecDeque;
    use std::sync::Mutex;
    use std::sync::mpsc::{SyncSender, sync_channel};

    let unclaimed = Mutex::new(VecDeque::<(J, SyncSender<T>)>::new());
    let queue = || unclaimed.lock().expect("no job runs under the lock");
    let do_a_job = || {
        let Some((job, result)) = queue().pop_front() else { return false };
        // Nobody listens once `take` has failed.
        let _ = result.send(work(job));
        true
    };
    let ahead = 3 * rayon::current_num_threads();
    let is_in_pool = rayon::current_thread_index().is_some();
    rayon::in_place_scope(|scope| {
        let mut results = VecDeque::new();
        loop {
            for job in jobs.by_ref().take(ahead - results.len()) {
                let (sender, receiver) = sync_channel(1);
                queue().push_back((job, sender));
                results.push_back(receiver);
                scope.spawn(|_| _ = do_a_job());
            }
            let Some(next) = results.pop_front() else { return Ok(()) };
            let result = loop {
                match next.try_recv() {
                    // One of the pool's threads may not just wait: the others could all do the same.
                    Err(_) if is_in_pool && do_a_job() => {}
                    ready => break ready.or_else(|_| next.recv()),
                }
            };
            // Without a result the job has panicked, and the scope passes that on.
            let Ok(result) = result else { return Ok(()) };
            take(result).inspect_err(|_| queue().clear())?;
        }
    })
}
