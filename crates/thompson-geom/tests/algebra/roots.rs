use crate::ball;
use crate::common::{element, random};
use crate::planted::{Planter, THIRDS, on};
use std::collections::HashMap;
use thompson_geom::{Limit, NormalForm, highest_root, root};

/// A root can be longer than its power, so the powers of a larger ball are searched.
#[test]
fn every_root_in_a_ball_against_brute_force() {
    let (small, large, mut proper_powers) = (ball(7), ball(9), HashMap::new());
    for degree in 2..=7 {
        let roots: HashMap<NormalForm, &NormalForm> =
            large.iter().map(|r| (r.pow(degree), r)).collect();
        for g in &small {
            assert_eq!(root(g, degree).unwrap().as_ref(), roots.get(g).copied(), "{g}, {degree}");
            proper_powers.extend(roots.get(g).map(|&r| (g, (r.clone(), degree as u32))));
        }
    }
    assert!(proper_powers.len() > 100);
    for g in &small[1..] {
        let expected = proper_powers.remove(g).unwrap_or((g.clone(), 1));
        assert_eq!(highest_root(g), Ok(Some(expected)));
    }
}

#[test]
fn planted_powers() {
    let mut planter = Planter::new(1);
    for degree in (2..14).cycle().take(1200) {
        let r = planter.tuple(2).iter().product::<NormalForm>().conjugate(&planter.word(25));
        let g = r.pow(degree);
        assert_eq!(root(&g, degree).unwrap().as_ref(), Some(&r));
        let higher = highest_root(&r).unwrap().map(|(least, own)| (least, own * degree as u32));
        assert_eq!(highest_root(&g), Ok(higher));
    }
}

/// The degree must divide the power on every bump, which the end slopes do not show.
#[test]
fn bumps_with_different_powers() {
    let [x0, thirds] = ["x0", THIRDS].map(element);
    let build = |[a, b, c]: [i64; 3]| {
        on("00", &x0).pow(a) * on("01", &thirds).pow(b) * on("11", &x0).pow(c)
    };
    for by in random(2, 30, 4).take(20) {
        let g = build([12, -18, 24]).conjugate(&by);
        assert_eq!(highest_root(&g), Ok(Some((build([2, -3, 4]).conjugate(&by), 6))));
        assert_eq!(root(&g, 3), Ok(Some(build([4, -6, 8]).conjugate(&by))));
        assert_eq!([root(&g, 4), root(&g, 12)], [Ok(None), Ok(None)]);
    }
}

#[test]
fn the_identity_and_odd_degrees() {
    let (one, g) = (NormalForm::identity(), element("x1^2"));
    for degree in [i64::MIN, -1, 0, 1, 7, i64::MAX] {
        assert_eq!(root(&one, degree), Ok(Some(one.clone())));
    }
    assert_eq!(highest_root(&one), Ok(None));
    assert_eq!(root(&g, 1), Ok(Some(g.clone())));
    assert_eq!(root(&g, -2), Ok(Some(element("x1^-1"))));
    for degree in [i64::MIN, 0, (1 << 32) + 2, i64::MAX] {
        assert_eq!([root(&g, degree), root(&element("[x0, x1]^2"), degree)], [Ok(None), Ok(None)]);
    }
}

#[test]
fn long_deep_and_huge() {
    let r = random(3, 100_000, 11).next().unwrap();
    assert_eq!(root(&r.pow(3), 3), Ok(Some(r)));
    let r = element("x0^x1");
    assert_eq!(highest_root(&r.pow(200_000)), Ok(Some((r, 200_000))));
    assert_eq!(root(&element("x200000^2"), 2), Ok(Some(element("x200000"))));
    assert_eq!(root(&element("x999999999^3"), 2), Ok(None));
    assert_eq!(root(&element("x999999999^2"), 2).unwrap_err().limit(), Limit::Leaves);
}
