use crate::ball;
use crate::common::{element, spheres};
use crate::planted::{Planter, THIRDS, on};
use std::collections::HashSet;
use thompson_geom::algebra::{are_conjugate, conjugacy_class, conjugator, highest_root};
use thompson_geom::{Limit, NormalForm};

fn assert_agree(elements: &[NormalForm]) {
    let classes = Vec::from_iter(elements.iter().map(|g| conjugacy_class(g).unwrap()));
    for (place, (g, class)) in elements.iter().zip(&classes).enumerate() {
        for (h, other) in elements.iter().zip(&classes).take(place) {
            assert_eq!(Ok(class == other), are_conjugate(g, h), "{g} and {h}");
        }
    }
}

/// The counts come from testing pairs.
#[test]
fn the_classes_that_meet_each_ball() {
    let mut classes = HashSet::new();
    let counts = spheres(10).into_iter().map(|sphere| {
        classes.extend(sphere.iter().map(|g| conjugacy_class(g).unwrap()));
        classes.len()
    });
    assert_eq!(Vec::from_iter(counts), [1, 5, 13, 25, 51, 103, 219, 475, 1067, 2451, 5693]);
}

#[test]
fn every_pair_in_a_ball() {
    assert_agree(&ball(6));
}

#[test]
fn awkward_elements_and_their_conjugates() {
    let mut planter = Planter::new(31);
    for _ in 0..400 {
        let mut tuple = planter.tuple(4);
        let by = planter.conjugator(&tuple);
        for g in tuple.clone() {
            assert_eq!(conjugacy_class(&g.conjugate(&by)), conjugacy_class(&g), "{g} by {by}");
            tuple.push(g.inverse());
        }
        assert_agree(&tuple);
    }
}

/// The power looks the same from six starts. One small change breaks the ties in a single layer, which
/// need not be the first, and a power of that has ties again.
#[test]
fn powers_that_are_spoiled_in_one_place() {
    let mut planter = Planter::new(32);
    let power = element(THIRDS).pow(6);
    for address in 0..256 {
        let spoiled = &power * on(&format!("{address:08b}"), &element("x0"));
        for degree in [1, 2, 3] {
            let g = spoiled.pow(degree);
            let h = g.conjugate(&(planter.word(20) * &power));
            assert_eq!(conjugacy_class(&g), conjugacy_class(&h), "{g} and {h}");
            assert_eq!(g.conjugate(&conjugator(&g, &h).unwrap().unwrap()), h);
            let (_, highest) = highest_root(&h).unwrap().unwrap();
            assert_eq!(i64::from(highest) % degree, 0, "{h}");
        }
    }
}

#[test]
fn long_deep_and_huge() {
    let class = |word| conjugacy_class(&element(word));
    assert_eq!(class("x1"), class("x1000000"));
    assert_eq!(class("x0^100000 x1"), class("x0^5 x1 x0^99995"));
    assert_ne!(class("x0^100000 x1"), class("x0^100000 x1^2 x2^-1"));
    assert_eq!(class("x999999999").unwrap_err().limit(), Limit::Leaves);
}
