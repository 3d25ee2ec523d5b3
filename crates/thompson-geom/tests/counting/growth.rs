use crate::forward::{PRIME, residues};
use std::ops::ControlFlow;
use thompson_geom::{BigUint, Halt, Limit, Watch, growth, growth_watched};

/// OEIS A156945.
#[test]
fn the_published_terms_from_15_to_29() {
    let published: [u64; 15] = [
        8773036,
        23809148,
        64388402,
        173829458,
        467950860,
        1257901236,
        3373450744,
        9035758992,
        24155031526,
        64504264538,
        171971885000,
        458064299228,
        1218407840776,
        3238253213404,
        8596370674894,
    ];
    assert_eq!(growth(29).unwrap()[15..], published.map(BigUint::from));
}

#[test]
fn it_agrees_with_the_forward_recurrence() {
    let sizes = growth(150).unwrap();
    let reduced = sizes.iter().map(|size| u32::try_from(size % PRIME).unwrap());
    assert_eq!(Vec::from_iter(reduced), residues(150));
}

#[test]
fn the_watch_sees_all_the_work_on_this_thread_and_can_stop_it() {
    let (caller, mut seen) = (std::thread::current().id(), Vec::new());
    let mut follow = Watch::new(|status| {
        assert_eq!(std::thread::current().id(), caller);
        seen.push(status);
        ControlFlow::Continue(())
    });
    growth_watched(60, &mut follow).unwrap();
    drop(follow);
    assert!(seen.len() > 6 && seen.is_sorted_by_key(|status| status.done));
    assert!(seen.iter().all(|status| status.total == seen.last().map(|last| last.done)));

    let mut stop = Watch::new(|status| match status.done {
        0 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    });
    assert_eq!(growth_watched(500, &mut stop), Err(Halt::Interrupted));
    assert_eq!(growth(u32::MAX).unwrap_err().limit(), Limit::Radius);
}

#[cfg(feature = "rayon")]
#[test]
fn the_number_of_threads_changes_nothing() {
    let [one, three, many] = [1, 3, 16].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| growth(80).unwrap())
    });
    assert!(one == three && one == many);
}
