use crate::{carets, common};
use std::collections::HashSet;
use std::ops::ControlFlow;
use thompson_geom::{BigUint, Halt, Limit, NormalForm, Sphere, Watch, growth, word_length};

#[test]
fn each_sphere_is_that_of_breadth_first_search() {
    for (radius, found) in (0..).zip(common::spheres(9)) {
        let listed = Vec::from_iter(Sphere::of_radius(radius).unwrap());
        assert_eq!(listed.len(), found.len());
        assert!(HashSet::<_>::from_iter(listed) == HashSet::from_iter(found), "radius {radius}");
    }
}

/// OEIS A111713, from 2 carets on.
#[test]
fn reduced_pairs_are_as_many_as_published() {
    for (n, published) in (0..).zip([1, 0, 2, 14, 108, 930, 8700, 86598]) {
        let listed = Vec::from_iter(Sphere::of_carets(n).unwrap());
        assert!(listed.iter().all(|g| carets(g) == n));
        assert_eq!((listed.len(), HashSet::<_>::from_iter(&listed).len()), (published, published));
    }
    for (n, published) in [(8, 904_176_u64), (20, 8_518_677_674_587_163_584)] {
        assert_eq!(*Sphere::of_carets(n).unwrap().size(), published.into());
    }
}

#[test]
fn sizes_are_those_of_growth() {
    let sizes = growth(60).unwrap();
    for radius in (0..=22).chain([60]) {
        assert_eq!(*Sphere::of_radius(radius).unwrap().size(), sizes[radius as usize]);
    }
}

#[test]
fn shards_are_even_and_join_to_the_whole() {
    let spheres =
        [0, 1, 7].map(Sphere::of_radius).into_iter().chain([0, 1, 5].map(Sphere::of_carets));
    for sphere in spheres.map(Result::unwrap) {
        let whole = Vec::from_iter(&sphere);
        for count in [1, 2, 7, 100, 3000] {
            let shards = (1..=count).map(|number| sphere.shard(number, count).unwrap());
            let shards: Vec<Vec<NormalForm>> = shards.map(Vec::from_iter).collect();
            let least = whole.len() / count as usize;
            assert!(shards.iter().all(|shard| (least..=least + 1).contains(&shard.len())));
            assert!(shards.concat() == whole);
        }
        assert!((0_u32..).map_while(|rank| sphere.get(&rank.into())).eq(whole));
        assert!([(0, 1), (2, 1), (0, 0), (1, 0)].iter().all(|&(i, n)| sphere.shard(i, n).is_err()));
    }
}

#[test]
fn a_shard_of_a_huge_sphere_starts_in_its_place() {
    let [by_length, by_carets] = [Sphere::of_radius(50), Sphere::of_carets(50)].map(Result::unwrap);
    for sphere in [&by_length, &by_carets] {
        for (number, count) in [(1, 1), (2, 3), (u32::MAX, u32::MAX)] {
            let start: BigUint = sphere.size() * (number - 1) / count;
            for (offset, g) in (0..300_u32).zip(sphere.shard(number, count).unwrap()) {
                let size = if std::ptr::eq(sphere, &by_length) {
                    word_length(&g)
                } else {
                    carets(&g).into()
                };
                assert_eq!((size, Some(g)), (50, sphere.get(&(&start + offset))));
            }
        }
    }
}

#[test]
fn threads_share_one_table() {
    let sphere = Sphere::of_radius(10).unwrap();
    let threads = [1, 2, 3].map(|number| {
        let shard = sphere.shard(number, 3).unwrap();
        assert_eq!(shard.size_hint(), (18888, Some(18888)));
        std::thread::spawn(|| shard.count())
    });
    assert_eq!(threads.map(|thread| thread.join().unwrap()), [18888; 3]);
}

#[test]
fn limits_and_the_watch() {
    assert_eq!(Sphere::of_radius(301).unwrap_err().limit(), Limit::Radius);
    assert_eq!(Sphere::of_carets(301).unwrap_err().limit(), Limit::Carets);
    let mut stop = Watch::new(|_| ControlFlow::Break(()));
    assert_eq!(Sphere::of_radius_watched(300, &mut stop).unwrap_err(), Halt::Interrupted);
    assert_eq!(Sphere::of_carets_watched(300, &mut stop).unwrap_err(), Halt::Interrupted);
}
