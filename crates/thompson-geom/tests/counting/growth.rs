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

/// Every hundredth term of `thompson growth --radius 2000`.
fn recorded_terms() -> impl Iterator<Item = (usize, BigUint)> {
    include_str!("../data/counting/growth.txt").lines().map(|line| {
        let (radius, size) = line.split_once(' ').unwrap();
        (radius.parse().unwrap(), size.parse().unwrap())
    })
}

/// Elder, Fusy and Rechnitzer (arXiv 0902.0202) give the 1,500th root of that term as 2.62167….
#[test]
fn the_recorded_terms_give_the_published_bound_and_a_lower_one() {
    for (radius, digits) in [(1500, 262_167_u32), (2000, 262_076)] {
        let (_, size) = recorded_terms().find(|term| term.0 == radius).unwrap();
        let scaled = size * BigUint::from(100_000_u32).pow(radius as u32);
        let [below, above] =
            [digits, digits + 1].map(|root| BigUint::from(root).pow(radius as u32));
        assert!(below <= scaled && scaled < above, "radius {radius}");
    }
}

#[test]
#[ignore = "slow without --release"]
fn the_recorded_terms_agree_with_the_forward_recurrence() {
    let residues = residues(2000);
    assert_eq!(recorded_terms().count(), 21);
    assert!(recorded_terms().all(|(radius, size)| size % PRIME == residues[radius].into()));
}
