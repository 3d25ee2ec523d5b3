use crate::build::{Dice, all_up_to, counter, generator, of_f, vectors};
use crate::model::Model;
use std::collections::BTreeSet;
use thompson_v::{BigRational, BigUint, Element, Family, Orbit, T, V};

#[test]
fn the_vectors() {
    for (vector, [g, _]) in vectors::<V>() {
        let g = g.unwrap();
        assert_eq!(g.order(), Ok(vector["order"].as_u64().map(BigUint::from)), "{vector}");
        let rotation = g.rotation_number().unwrap().map(|number| number.to_string());
        assert_eq!(rotation.as_deref(), vector["rotation_number"].as_str(), "{vector}");
    }
}

#[test]
fn orders_agree_with_repeated_products() {
    for g in all_up_to::<V>(4) {
        let model = Model::of(&g);
        let powers = std::iter::successors(Some(model.clone()), |power| Some(power.times(&model)));
        let order = (1_u32..=16).zip(powers).find(|(_, power)| power.0.len() == 1);
        assert_eq!(g.order(), Ok(order.map(|(order, _)| order.into())), "{g}");
    }
    assert_eq!(of_f::<V>("x1").order(), Ok(None));
}

#[test]
fn orders_pass_64_bits() {
    assert_eq!(counter::<V>(300).order(), Ok(Some(BigUint::from(1_u8) << 300)));
    let mut dice = Dice::new(1);
    let primes = Vec::from_iter((2..100_usize).filter(|n| (2..*n).all(|d| n % d != 0)));
    let cycles = primes.iter().chain(&[6, 97]).map(|&n| dice.rotating(1, n, &Model::read("1")));
    let cycles = Vec::from_iter(cycles);
    let g = dice.side_by_side(&cycles).element::<V>();
    assert_eq!(g.order(), Ok(Some(primes.into_iter().map(BigUint::from).product())));
}

/// After k steps a lift has moved any point by less than 1 from k times the rotation number.
#[test]
fn rotation_numbers_agree_with_long_orbits() {
    let (mut dice, whole) = (Dice::new(2), |number: i32| BigRational::from_integer(number.into()));
    for _ in 0..60 {
        let g = dice.element::<T>(10);
        let (model, zero) = (Model::of(&g), BigRational::default());
        let (mut t, mut rounds, first) = (zero.clone(), 0, model.at(&zero));
        for _ in 0..100 {
            t = model.at(&t);
            rounds += i32::from(t < first);
        }
        let rotation = g.rotation_number().unwrap().unwrap();
        assert_eq!(rotation.reduced().into_raw(), rotation.clone().into_raw());
        let error = t + whole(rounds) - &rotation * whole(100);
        // This lift may go round once for each step.
        let is_near = |rounds| (&error - whole(rounds)).trunc() == zero;
        assert!(is_near(0) || (rotation == zero && is_near(100)), "{g}");
    }
    let third = generator::<T>(Family::C, 1).rotation_number().unwrap().unwrap();
    assert_eq!(third.to_string(), "2/3");
}

/// The points of an orbit, to 40 digits, after the model has confirmed its period and slope.
fn followed(model: &Model, orbit: &Orbit) -> Vec<String> {
    let text = orbit.point.to_string();
    let (start, repeated) = text.trim_end_matches(')').split_once('(').unwrap();
    let first = format!("{start}{}", repeated.repeat(400));
    let (mut points, mut point) = (Vec::new(), first.clone());
    while points.is_empty() || point[..100] != first[..100] {
        points.push(point[..40].to_owned());
        point = model.apply(&point).unwrap();
    }
    assert_eq!(orbit.period, points.len().into());
    assert_eq!(orbit.slope_log2, first.len() as i64 - point.len() as i64);
    let gap = orbit.point.to_rational().unwrap() - crate::model::start(&first[..40]);
    assert!(gap >= BigRational::default() && gap <= crate::model::width(&first[..40]));
    points
}

/// In a power that fixes all periodic points, each orbit's point lies in a rule of its own.
#[test]
fn orbits_and_periods_agree_with_the_model() {
    let mut dice = Dice::new(3);
    for _ in 0..300 {
        let g = dice.element::<V>(7);
        let (model, dynamics) = (Model::of(&g), g.dynamics().unwrap());
        let mut expected = [0, 1, 2].map(|_| BTreeSet::new());
        let (mut power, mut fixed) = (model.clone(), Vec::<String>::new());
        for period in 1..=36 {
            for (from, to) in &power.0 {
                let endless = |short: &str, rest: &str| {
                    format!("{short}{}", rest.repeat(40))[..40].to_owned()
                };
                match (to.strip_prefix(from), from.strip_prefix(to)) {
                    (Some(""), _) if is_covered(from, &fixed) => {}
                    (Some(""), _) => {
                        expected[2].insert(format!("{period:02}"));
                        fixed.push(from.clone());
                    }
                    (Some(rest), _) => drop(expected[0].insert(endless(from, rest))),
                    (_, Some(rest)) => drop(expected[1].insert(endless(to, rest))),
                    _ => {}
                }
            }
            power = power.times(&model);
        }
        for (orbits, expected) in
            [&dynamics.attractors, &dynamics.repellers].into_iter().zip(&expected)
        {
            let mut points =
                Vec::from_iter(orbits.iter().flat_map(|orbit| followed(&model, orbit)));
            points.sort();
            assert_eq!(points, Vec::from_iter(expected.clone()), "{g}");
            assert!(orbits.is_sorted_by_key(|orbit| orbit.point.to_rational().unwrap()));
        }
        let periods = dynamics.periods.iter().map(|period| format!("{period:02}"));
        assert_eq!(Vec::from_iter(periods), Vec::from_iter(expected[2].clone()), "{g}");
    }
}

/// Whether these intervals make up all of that one.
fn is_covered(address: &str, intervals: &[String]) -> bool {
    intervals.iter().any(|interval| address.starts_with(interval))
        || (intervals.iter().any(|interval| interval.starts_with(address))
            && [0, 1].iter().all(|digit| is_covered(&format!("{address}{digit}"), intervals)))
}

#[test]
fn points_print_in_their_shortest_form() {
    let points = |g: Element<V>| {
        let dynamics = g.dynamics().unwrap();
        [dynamics.attractors, dynamics.repellers].map(|orbits| {
            let each =
                orbits.iter().map(|o| format!("{} = {}", o.point, o.point.to_rational().unwrap()));
            Vec::from_iter(each).join(", ")
        })
    };
    assert_eq!(points(of_f("x1^3")), ["1(0) = 1/2", "(1) = 1"]);
    // Its fixed points are 0, 1/3, 2/3 and 1, and its slope at 0 is 2.
    assert_eq!(
        points(of_f("x0 x1^2 x4^-1 x3^-1 x0^-2")),
        ["(01) = 1/3, (1) = 1", "(0) = 0, (10) = 2/3"]
    );
}
