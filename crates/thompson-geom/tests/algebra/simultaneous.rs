use crate::common::{element, random};
use crate::planted::{Planter, THIRDS, on};
use crate::{ball, elements, known_answers};
use std::collections::HashSet;
use thompson_geom::{Limit, Map, NormalForm, are_conjugate, conjugator, simultaneous_conjugator};

fn solve(gs: &[NormalForm], hs: &[NormalForm]) -> Option<NormalForm> {
    let pairs: Vec<_> = gs.iter().cloned().zip(hs.iter().cloned()).collect();
    let found = simultaneous_conjugator(&pairs).unwrap();
    assert!(found.iter().all(|c| conjugated(gs, c) == hs), "{gs:?} and {hs:?}");
    found
}

fn conjugated(tuple: &[NormalForm], by: &NormalForm) -> Vec<NormalForm> {
    tuple.iter().map(|g| g.conjugate(by)).collect()
}

fn assert_found(tuple: &[NormalForm], by: &NormalForm) -> NormalForm {
    solve(tuple, &conjugated(tuple, by)).unwrap_or_else(|| panic!("missed {by} for {tuple:?}"))
}

#[test]
fn planted_tuples_of_every_awkward_kind() {
    let mut planter = Planter::new(1);
    for round in 0..2000 {
        let tuple = planter.tuple(2 + round % 4);
        let (disguise, by) = (planter.word(12), planter.conjugator(&tuple));
        assert_found(&tuple, &by);
        assert_found(&conjugated(&tuple, &disguise), &(disguise.inverse() * by));
    }
}

#[test]
fn the_tuples_of_the_known_answers() {
    for (tuple, _) in known_answers() {
        random(2, 25, 4).take(20).for_each(|by| drop(assert_found(&tuple, &by)));
    }
}

#[test]
fn a_common_fixed_point_at_a_third() {
    let thirds = element(THIRDS);
    let third = "1/3".parse().unwrap();
    for other in [on("01", &thirds), on("0", &thirds), &thirds * on("1", &element("x0"))] {
        assert_eq!(Map::from_element(&other).unwrap().at_rational(&third).as_ref(), Some(&third));
        for by in random(3, 25, 4).take(30) {
            assert_found(&[thirds.clone(), other.clone()], &by);
            assert_found(&[other.clone(), thirds.pow(-2)], &(thirds.pow(7) * by));
        }
    }
}

/// Here the first pair is equal already, and only a root of it, piece by piece, mends the second.
#[test]
fn conjugators_in_the_centraliser_of_the_first_member() {
    let roots = random(4, 6, 3).zip(random(5, 6, 3));
    for ((left, right), (other, k)) in roots.zip(random(6, 12, 4).zip((-9..9).cycle())).take(500) {
        let [left, right] = [on("0", &left), on("1", &right)];
        assert_found(&[left.pow(6) * right.pow(-4), other], &(left.pow(k) * right.pow(3 - k)));
    }
}

#[test]
fn the_conjugator_of_x0_and_x1_is_unique() {
    for by in random(7, 200, 6).take(200) {
        assert_eq!(assert_found(&elements(&["x0", "x1"]), &by), by);
    }
}

#[test]
fn no_pair_one_pair_and_identities() {
    let one = NormalForm::identity();
    assert_eq!(solve(&[], &[]), Some(one.clone()));
    assert_eq!(solve(&elements(&["1", "1"]), &elements(&["1", "1"])), Some(one));
    assert_eq!(solve(&elements(&["1", "x1"]), &elements(&["[x0, x1]", "x2"])), None);
    assert_eq!(solve(&elements(&["[x0, x1]", "x1"]), &elements(&["1", "x2"])), None);
    for (g, by) in random(8, 30, 4).zip(random(9, 30, 4)).take(50) {
        let h = g.conjugate(&by);
        assert_eq!(
            Ok(solve(std::slice::from_ref(&g), std::slice::from_ref(&h))),
            conjugator(&g, &h)
        );
    }
}

/// A word in the members would be conjugate too, so each "no" here has a witness.
#[test]
fn members_that_are_conjugate_only_one_by_one() {
    let (mut planter, mut refused) = (Planter::new(10), 0);
    for _ in 0..1200 {
        let gs = planter.tuple(2);
        let hs = [0, 1].map(|place| gs[place].conjugate(&planter.conjugator(&gs)));
        let words = |pair: &[NormalForm]| {
            [&pair[0] * &pair[1], &pair[0] * pair[1].inverse(), pair[0].commutator(&pair[1])]
        };
        let differ = words(&gs).iter().zip(&words(&hs)).any(|(g, h)| !are_conjugate(g, h).unwrap());
        let found = solve(&gs, &hs);
        assert!(!differ || found.is_none());
        assert_eq!(solve(&hs, &gs).is_some(), found.is_some());
        refused += usize::from(differ);
    }
    assert!(refused > 400);
}

/// In a small ball, search finds every conjugate; so the other pairs must be refused.
#[test]
fn pairs_in_the_ball_of_radius_2_against_search() {
    let (small, large) = (ball(2), ball(5));
    let pairs: Vec<[NormalForm; 2]> =
        small.iter().flat_map(|g| small.iter().map(|h| [g.clone(), h.clone()])).collect();
    let mut refused_though_each_is_conjugate = 0;
    for gs in &pairs {
        let class: HashSet<Vec<NormalForm>> = large.iter().map(|c| conjugated(gs, c)).collect();
        for hs in &pairs {
            let found = solve(gs, hs).is_some();
            assert_eq!(found, class.contains(&hs[..]), "{gs:?} and {hs:?}");
            let each = || gs.iter().zip(hs).all(|(g, h)| are_conjugate(g, h).unwrap());
            refused_though_each_is_conjugate += usize::from(!found && each());
        }
    }
    assert!(refused_though_each_is_conjugate > 100);
}

#[test]
fn long_deep_and_many() {
    let tuple: Vec<_> = random(11, 20_000, 11).take(5).collect();
    assert_found(&tuple, &random(12, 20_000, 11).next().unwrap());
    assert_found(&elements(&["x0", "x1"]), &element("x0^100000"));
    assert_found(&elements(&["x0", "x0^2 x1"]), &element("x0^-100000"));
    assert_found(&elements(&["x100000", "x100001"]), &element("x0 x100002^3"));
    let chain = |first: u32| {
        (0..2000).map(move |link| format!("x{0} x{1}^-1 ", first + 4 * link, first + 4 * link + 3))
    };
    let chains = [0, 2].map(|first| element(&chain(first).collect::<String>()));
    assert_found(&chains, &random(13, 1000, 1000).next().unwrap());
}

#[test]
fn huge_indices_are_answered_or_refused_at_once() {
    let [huge, deep, x0, x1] = ["x999999999", "x9000000", "x0", "x1"].map(element);
    let same = [(huge.clone(), huge.clone()), (x0.clone(), x0.clone())];
    assert_eq!(simultaneous_conjugator(&same), Ok(Some(NormalForm::identity())));
    let limit = |pairs: &[_]| simultaneous_conjugator(pairs).unwrap_err().limit();
    assert_eq!(limit(&[(huge, x1.clone()), (x0.clone(), x0)]), Limit::Leaves);
    assert_eq!(limit(&vec![(deep, x1); 6]), Limit::Conjugator);
}
