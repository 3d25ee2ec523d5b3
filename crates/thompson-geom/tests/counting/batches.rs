//! Spheres and samples on several threads give what one thread gives.

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use thompson_geom::{NormalForm, Sampler, Sphere, in_order};

/// Runs `check` outside any pool, and inside small ones.
fn on_any_threads(check: impl Fn() + Sync) {
    check();
    #[cfg(feature = "rayon")]
    [1, 2, 5].into_iter().for_each(|threads| crate::pool(threads).install(&check));
}

/// The elements of the first `most` batches.
fn joined<B>(batches: impl Iterator<Item = B>, most: usize) -> Vec<NormalForm>
where
    B: Iterator<Item = NormalForm> + Send,
{
    let (mut all, mut taken) = (Vec::new(), 0);
    let _: Result<(), ()> = in_order(batches, Vec::from_iter, |batch| {
        assert!(!batch.is_empty());
        all.extend(batch);
        taken += 1;
        if taken < most { Ok(()) } else { Err(()) }
    });
    all
}

#[test]
fn the_batches_of_a_sphere_join_to_its_list() {
    let [small, empty, huge] =
        [Sphere::of_radius(12), Sphere::of_carets(1), Sphere::of_radius(100)].map(Result::unwrap);
    let mut begun = small.shard(2, 3).unwrap();
    begun.nth(1000);
    let mut ended = small.shard(1, 100_000).unwrap();
    ended.by_ref().for_each(drop);
    for elements in [begun, ended, empty.iter()] {
        let expected = Vec::from_iter(elements.clone());
        on_any_threads(|| assert!(joined(elements.clone().batches(), usize::MAX) == expected));
    }
    let first = joined(huge.shard(2, 3).unwrap().batches(), 3);
    assert!(first.len() > 10_000 && huge.shard(2, 3).unwrap().take(first.len()).eq(first));
}

#[test]
fn batches_of_draws_read_the_stream_as_single_draws_do() {
    let by_length = [0, 1, 60].map(|length| Sampler::by_length(length).unwrap());
    let by_carets = [0, 40].map(|carets| Sampler::by_carets(carets).unwrap());
    for sampler in by_length.iter().chain(&by_carets) {
        for count in [0, 1, 1500] {
            let mut rng = ChaCha8Rng::seed_from_u64(count);
            let expected = Vec::from_iter((0..count).map(|_| sampler.sample(&mut rng)));
            let next = rng.next_u64();
            on_any_threads(|| {
                let mut rng = ChaCha8Rng::seed_from_u64(count);
                assert!(joined(sampler.batches(&mut rng, count), usize::MAX) == expected);
                assert_eq!(rng.next_u64(), next);
            });
        }
    }
}

#[test]
fn the_first_error_in_order_ends_endless_jobs() {
    on_any_threads(|| {
        let mut seen = Vec::new();
        let ending = in_order(
            0_u64..,
            |job| if job % 100 == 99 { Err(job) } else { Ok(job) },
            |result| result.map(|job| seen.push(job)),
        );
        assert_eq!((ending, seen), (Err(99), Vec::from_iter(0..99)));
    });
}

#[test]
fn a_panic_in_a_job_reaches_the_caller() {
    on_any_threads(|| {
        let work = || in_order(0..50, |job| assert_ne!(job, 20), Ok::<(), ()>);
        assert!(std::panic::catch_unwind(work).is_err());
    });
}
