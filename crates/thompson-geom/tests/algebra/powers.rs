use crate::ball;
use crate::common::element;
use crate::planted::Planter;
use thompson_geom::NormalForm;
use thompson_geom::algebra::{are_conjugate, conjugate_powers};

/// The exponents, once the conjugator has been checked on the powers themselves.
fn exponents(g: &NormalForm, h: &NormalForm) -> Option<[i64; 2]> {
    let found = conjugate_powers(g, h).unwrap()?;
    let [a, b] = found.exponents.map(|exponent| i64::try_from(exponent).unwrap());
    assert_eq!(g.pow(a).conjugate(&found.conjugator), h.pow(b), "{g} and {h}");
    Some([a, b])
}

#[test]
fn the_least_exponents_agree_with_trying_them_in_turn() {
    let ball = ball(4);
    let powers = |g: &NormalForm| Vec::from_iter((-4..=4).map(|k| g.pow(k)));
    let powers = Vec::from_iter(ball.iter().map(powers));
    for (g, of_g) in ball.iter().zip(&powers) {
        for (h, of_h) in ball.iter().zip(&powers) {
            let mut pairs = (1..=4).flat_map(|a| [1, -1, 2, -2, 3, -3, 4, -4].map(|b| [a, b]));
            let least = pairs.find(|&[a, b]: &[i64; 2]| {
                are_conjugate(&of_g[(a + 4) as usize], &of_h[(b + 4) as usize]).unwrap()
            });
            assert_eq!(exponents(g, h), least, "{g} and {h}");
        }
    }
}

#[test]
fn planted_powers_of_awkward_elements() {
    let mut planter = Planter::new(32);
    for _ in 0..300 {
        let tuple = planter.tuple(2);
        let by = planter.conjugator(&tuple);
        for root in tuple.iter().filter(|root| !root.is_identity()) {
            assert_eq!(exponents(&root.pow(4), &root.pow(-6).conjugate(&by)), Some([3, -2]));
        }
    }
}

#[test]
fn no_power_is_built() {
    let found = conjugate_powers(&element("x1^100003"), &element("x2^100019")).unwrap().unwrap();
    assert_eq!(found.exponents, [100_019.into(), 100_003.into()]);
    assert_eq!(element("x1").conjugate(&found.conjugator), element("x2"));
    assert_eq!(conjugate_powers(&element("x999999999"), &element("x0")), Ok(None));
    assert!(conjugate_powers(&element("x999999999"), &element("x1")).is_err());
}
