use crate::common::{element, random};
use crate::planted::{Planter, THIRDS, on};
use crate::{ball, elements, known_answers};
use std::slice::from_ref;
use thompson_geom::{
    BigRational, Centraliser, Factor, Limit, Map, NormalForm, centraliser, highest_root,
};

fn commute(g: &NormalForm, h: &NormalForm) -> bool {
    g * h == h * g
}

fn map(g: &NormalForm) -> Map {
    Map::from_element(g).unwrap()
}

/// Whether `z` lies in the product of the factors, judged on maps.
fn is_in(found: &Centraliser, z: &NormalForm) -> bool {
    let is_fixed_by = |g: &NormalForm, start: &BigRational, end: &BigRational| {
        map(g).fixed_set().iter().any(|fixed| fixed.contains(start) && fixed.contains(end))
    };
    found.pieces().iter().all(|piece| {
        let (left, right) = (piece.interval.start(), piece.interval.end());
        let (start, end) = (left.to_rational(), right.to_rational());
        let slope = |g: &NormalForm| {
            let map = map(g);
            map.slopes_log2()[map.breakpoints().partition_point(|(t, _)| t <= left) - 1]
        };
        match &piece.factor {
            Factor::F(_) => is_fixed_by(z, &start, &start) && is_fixed_by(z, &end, &end),
            Factor::Z(r) => is_fixed_by(&(r.pow(-slope(z) / slope(r)) * z), &start, &end),
            Factor::Trivial => is_fixed_by(z, &start, &end),
        }
    })
}

#[test]
fn every_commuting_pair_in_a_ball_against_brute_force() {
    let (ball, mut commuting) = (ball(5), 0);
    for (place, g) in ball.iter().enumerate() {
        let found = centraliser(from_ref(g)).unwrap();
        assert!(found.generators().all(|z| commute(g, z)));
        for (other, z) in ball.iter().enumerate() {
            // All that commute, and a sample of the rest.
            if commute(g, z) || (place + other) % 40 == 0 {
                assert_eq!(is_in(&found, z), commute(g, z), "{g} and {z}");
                commuting += usize::from(commute(g, z));
            }
        }
    }
    assert!(commuting > 2000);
}

#[test]
fn planted_tuples_against_maps() {
    let (mut planter, ball) = (Planter::new(1), ball(4));
    for round in 0..300 {
        let tuple = planter.tuple(1 + round % 3);
        let found = centraliser(&tuple).unwrap();
        assert!(found.generators().all(|z| tuple.iter().all(|g| commute(g, z))));
        for z in ball.iter().chain(&tuple).filter(|z| tuple.iter().all(|g| commute(g, z))) {
            assert!(is_in(&found, z), "{z} and {tuple:?}");
        }

        let by = planter.word(20);
        let moved =
            centraliser(&tuple.iter().map(|g| g.conjugate(&by)).collect::<Vec<_>>()).unwrap();
        assert_eq!(moved.to_string(), found.to_string());
        assert!(moved.generators().all(|z| is_in(&found, &z.conjugate(&by.inverse()))));
        for piece in moved.pieces() {
            let [start, end] =
                [piece.interval.start(), piece.interval.end()].map(|t| t.to_rational());
            if let Some(first) = piece.factor.generators().first() {
                let support = map(first).support();
                assert_eq!((&support[0].start, &support[support.len() - 1].end), (&start, &end));
                assert_eq!(highest_root(first), Ok(Some((first.clone(), 1))));
            }
        }
    }
}

#[test]
fn the_pieces_of_the_known_answers() {
    for (tuple, answer) in known_answers() {
        let found = centraliser(&tuple).unwrap();
        assert_eq!(answer["common_fixed_intervals"], found.f_factors(), "{answer}");
        assert_eq!(answer["other_pieces"], found.pieces().len() - found.f_factors(), "{answer}");
    }
}

#[test]
fn shapes_and_generators() {
    let shape = |words: &[&str]| centraliser(&elements(words)).unwrap().to_string();
    assert_eq!([shape(&[]), shape(&["1"]), shape(&["x0", "x1"])], ["F", "F", "1"]);
    assert_eq!(
        [shape(&[THIRDS]), shape(&["x1", "x2"]), shape(&["x0^2", "x0^-3"])],
        ["Z", "F", "Z"]
    );

    let [x0, x1, thirds] = ["x0", "x1", THIRDS].map(element);
    let found = centraliser(&[on("01", &thirds).pow(6), on("10", &x0).pow(-2)]).unwrap();
    assert_eq!(found.to_string(), "F^2 × Z^2");
    let expected = [
        ("00", &x0),
        ("00", &x1),
        ("01", &thirds),
        ("10", &x0.inverse()),
        ("11", &x0),
        ("11", &x1),
    ];
    assert!(found.generators().cloned().eq(expected.map(|(address, g)| on(address, g))));
}

/// The generators on a piece that is no standard interval must still be a copy of x0 and x1.
#[test]
fn a_fixed_piece_has_all_of_f() {
    for by in random(2, 30, 4).take(100) {
        let found = centraliser(&[element("x1").conjugate(&by)]).unwrap();
        let Factor::F([a, b]) = &found.pieces()[0].factor else { panic!("{found}") };
        assert!(commute(&(a * b.inverse()), &b.conjugate(a)) && !commute(a, b));
        // Carried back to [0, 1/2], they generate the F there.
        let stretch = |g: &NormalForm| {
            let map = map(&g.conjugate(&by.inverse()));
            let doubled = map.breakpoints().iter().flat_map(|(x, y)| [x, y]);
            let doubled: Vec<_> =
                doubled.map(|t| t.to_rational() * BigRational::from_integer(2.into())).collect();
            let one = BigRational::from_integer(1.into());
            let points = doubled.chunks(2).filter(|point| point[0] < one);
            let text: String =
                points.map(|point| format!("({}, {}) ", point[0], point[1])).collect();
            format!("{text}(1, 1)").parse::<Map>().unwrap().to_element().unwrap()
        };
        assert!(thompson_geom::Subgroup::new(&[stretch(a), stretch(b)]).unwrap().is_whole_group());
    }
}

#[test]
fn long_deep_and_huge() {
    let g = random(3, 50_000, 11).next().unwrap();
    assert_eq!(centraliser(&[g.pow(2), g.pow(3)]), centraliser(&[g]));
    assert_eq!(centraliser(&elements(&["x100000"])).unwrap().to_string(), "F × Z");
    let limit = |word: &str| centraliser(&[element(word)]).unwrap_err().limit();
    assert_eq!(limit("x999999999"), Limit::Leaves);
    assert_eq!(centraliser(&vec![element("x9000000"); 6]).unwrap_err().limit(), Limit::Centraliser);
    let many: String =
        (0..10_000).map(|bump| format!("x{0} x{1}^-1 ", 3 * bump, 3 * bump + 1)).collect();
    assert_eq!(limit(&many), Limit::Centraliser);
}
