//! Pairs whose answer is known from how they are made.

use crate::build::{Dice, conjugate, counter, generator, of_f, vectors};
use crate::model::Model;
use thompson_v::geom::are_conjugate;
use thompson_v::{Element, Family, Limit, T, TOrV, V};

/// `g` in disguise.
fn hidden<G: TOrV>(dice: &mut Dice, g: &Model) -> Element<G> {
    g.element::<G>().conjugate(&dice.element(12))
}

fn bump(word: &str) -> Model {
    Model::of(&of_f::<V>(word))
}

#[test]
fn the_vectors() {
    for (vector, [g, h]) in vectors::<V>() {
        assert_eq!(conjugate(&g.unwrap(), &h.unwrap()), vector["conjugate_in_v"], "{vector}");
    }
    for (vector, [g, h]) in vectors::<T>() {
        let answer = g.zip(h).map(|(g, h)| conjugate(&g, &h));
        assert_eq!(answer, vector["conjugate_in_t"].as_bool(), "{vector}");
    }
}

fn random_pairs<G: TOrV>(seed: u64) {
    let mut dice = Dice::new(seed);
    for round in 0..3000 {
        // Powers have symmetries, and more orbits.
        let g =
            dice.element::<G>(2 + round % 14).pow(1 + dice.below(6) as i64 * (round % 2) as i64);
        let h = g.conjugate(&dice.element(2 + round % 23));
        assert!(conjugate(&g, &h), "{g} and {h}");
    }
}

#[test]
fn random_conjugates() {
    random_pairs::<T>(1);
    random_pairs::<V>(2);
}

#[test]
fn periodic_parts_count_by_their_periods_and_not_by_their_cycles() {
    let mut dice = Dice::new(3);
    for round in 0..300 {
        let sets = [0, 1].map(|_| 1 + dice.below(15));
        let [g, h] = sets.map(|set| {
            let mut parts = vec![bump("x0"); round % 2];
            for (bit, period) in [1, 2, 3, 6].into_iter().enumerate() {
                for _ in 0..(set >> bit & 1) * (1 + dice.below(3)) {
                    parts.push(dice.rotating(1, period, &bump("1")));
                }
            }
            dice.shuffle(&mut parts);
            let whole = dice.side_by_side(&parts);
            hidden::<V>(&mut dice, &whole)
        });
        assert_eq!(conjugate(&g, &h), sets[0] == sets[1], "{g} and {h}");
    }
}

#[test]
fn finite_orders_in_t_count_by_their_rotation_numbers() {
    let mut dice = Dice::new(4);
    for (step, other) in (1..7).flat_map(|step| (1..7).map(move |other| (step, other))) {
        let [g, h] = [(step, 1), (other, 3)].map(|(step, cycles)| {
            let rotation = dice.rotating(step * cycles, 7 * cycles, &bump("1"));
            hidden::<T>(&mut dice, &rotation)
        });
        assert_eq!(conjugate(&g, &h), step == other);
        assert!(conjugate::<V>(&g.into(), &h.into()));
    }
}

#[test]
fn many_equal_components_count_by_their_number() {
    let mut dice = Dice::new(5);
    let kinds = ["x0", "x0^2", "x0^2 x1^-1", "x0 x1"].map(bump);
    let mut made = |counts: [usize; 4]| {
        let parts = kinds.iter().zip(counts).map(|(kind, count)| vec![kind.clone(); count]);
        let mut parts = Vec::from_iter(parts.flatten());
        dice.shuffle(&mut parts);
        let whole = dice.side_by_side(&parts);
        hidden::<V>(&mut dice, &whole)
    };
    let g = made([200, 100, 100, 100]);
    assert!(conjugate(&g, &made([200, 100, 100, 100])));
    assert!(!conjugate(&g, &made([200, 100, 99, 101])));
    assert!(!conjugate(&g, &made([201, 100, 100, 100])));
}

/// The return map is a row of bumps and fixed intervals, no two kinds of which are conjugate even in V.
/// In T the row counts up to rotation, and in V up to any order.
#[test]
fn rings_keep_their_cyclic_order_in_t_alone() {
    let mut dice = Dice::new(6);
    let kinds = ["1", "x0", "x0^2", "x0^2 x1^-1"].map(bump);
    let mut answers = [0; 2];
    for _ in 0..1500 {
        let (step, arcs) = [(0, 1), (1, 2), (1, 3), (2, 5), (3, 7), (5, 12)][dice.below(6)];
        let row = Vec::from_iter((0..1 + dice.below(7)).map(|_| dice.below(kinds.len())));
        let mut other = row.clone();
        match dice.below(3) {
            0 => other.rotate_left(dice.below(row.len())),
            _ => dice.shuffle(&mut other),
        }
        let [g, h] = [&row, &other].map(|row| {
            let first_return =
                dice.side_by_side(&Vec::from_iter(row.iter().map(|&k| kinds[k].clone())));
            let whole = dice.rotating(step, arcs, &first_return);
            hidden::<T>(&mut dice, &whole)
        });
        let [row, other] = [row, other].map(|row| {
            let is_kept = |&at: &usize| row[at] != 0 || row[(at + 1) % row.len()] != 0;
            Vec::from_iter((0..row.len()).filter(is_kept).map(|at| row[at]))
        });
        let is_turned = row.len() == other.len()
            && (0..=row.len()).any(|at| [&row[at..], &row[..at]].concat() == other);
        assert_eq!(conjugate(&g, &h), is_turned, "{row:?} and {other:?} at {step}/{arcs}");
        assert!(conjugate::<V>(&g.into(), &h.into()));
        answers[usize::from(is_turned)] += 1;
    }
    assert!(answers.iter().all(|&count| count > 300), "{answers:?}");
}

#[test]
fn elements_of_f_become_conjugate_in_t_or_only_in_v() {
    let mut dice = Dice::new(7);
    let mut row = |words: [&str; 3]| dice.side_by_side(&words.map(bump)).element::<T>();
    let g = row(["x0", "x0^2", "1"]);
    for (h, in_t) in [(row(["1", "x0", "x0^2"]), true), (row(["x0^2", "x0", "1"]), false)] {
        assert_eq!(are_conjugate(&g.to_f().unwrap(), &h.to_f().unwrap()), Ok(false));
        assert_eq!(conjugate(&g, &h), in_t);
        assert!(conjugate::<V>(&g.clone().into(), &h.into()));
    }
    // Without a fixed interval or an inner dyadic fixed point, T has no more conjugators than F.
    let small =
        Vec::from_iter(crate::build::all_up_to::<T>(5).into_iter().filter_map(|g| g.to_f().ok()));
    let whole = |f: &_| thompson_v::geom::Map::from_element(f).unwrap().support().len() == 1;
    let moving =
        |f: &&_| whole(f) && !matches!(thompson_v::geom::end_slopes_log2(f), (0, _) | (_, 0));
    let bumps = Vec::from_iter(small.iter().filter(moving));
    for (f, g) in bumps.iter().flat_map(|f| bumps.iter().map(move |g| (f, g))) {
        let [in_t, other] = [f, g].map(|each| Element::<T>::from_f(each).unwrap());
        assert_eq!(in_t.is_conjugate_to(&other).ok(), are_conjugate(f, g).ok(), "{f} and {g}");
    }
}

/// Long cycles that look the same nearly everywhere: a power, changed in one small place.
#[test]
fn nearly_symmetric_components() {
    let mut dice = Dice::new(8);
    for round in 0..120 {
        let base = [bump("x0"), bump("x0 x1"), Model::of(&dice.element::<V>(5))][round % 3].clone();
        let power = dice.side_by_side(&[base, bump("1")]).element::<V>().pow(60 + round as i64);
        let change = [bump("1"), Model::of(&dice.element::<V>(4)), bump("1")];
        let g = power * dice.side_by_side(&change).element::<V>();
        assert!(conjugate(&g, &g.conjugate(&dice.element(30))), "{g}");
        let g = dice.element::<T>(5).pow(70) * of_f::<T>(["1", "x2"][round % 2]);
        assert!(conjugate(&g, &g.conjugate(&dice.element(30))), "{g}");
    }
}

/// Two strands of x0^k wait a step on their way. Only the weights tell how far apart they are.
#[test]
fn weights_alone_can_break_a_symmetry() {
    const STRANDS: usize = 200;
    let mut dice = Dice::new(9);
    let mut delayed = |strands: [usize; 2]| {
        let mut rules = Vec::new();
        for (from, to) in bump(&format!("x0^{STRANDS}")).0 {
            let (from, to) = (format!("0{from}"), format!("0{to}"));
            match strands.iter().position(|strand| from == format!("0{}0", "1".repeat(*strand))) {
                Some(bay) => rules.extend([(from, format!("1{bay}")), (format!("1{bay}"), to)]),
                None => rules.push((from, to)),
            }
        }
        hidden::<V>(&mut dice, &Model::reduced(rules))
    };
    let g = delayed([3, 90]);
    assert!(conjugate(&g, &delayed([50, 137])));
    assert!(conjugate(&g, &delayed([10, 10 + STRANDS - 87])));
    assert!(!conjugate(&g, &delayed([50, 138])));
}

#[test]
fn periods_beyond_64_bits_are_compared_exactly() {
    let mut dice = Dice::new(10);
    let mut with_bump = |bits| {
        let mut rules = Model::of(&counter::<V>(bits)).0;
        let (from, to) = rules.pop_last().unwrap();
        rules
            .extend(bump("x0^6").0.iter().map(|(a, b)| (format!("{from}{a}"), format!("{to}{b}"))));
        hidden::<V>(&mut dice, &Model(rules))
    };
    let [g, h, other] = [100, 100, 101].map(&mut with_bump);
    assert_eq!([&h, &other].map(|h| g.is_conjugate_to(h)), [Ok(true), Ok(false)]);
    assert_eq!([&h, &other].map(|h| g.conjugacy_class() == h.conjugacy_class()), [true, false]);
    assert_eq!(g.conjugator(&other), Ok(None));
    assert_eq!(g.conjugator(&h).unwrap_err().limit(), Limit::Conjugator);
    assert!(conjugate(&counter::<V>(8), &generator(Family::C, 254)));
}

#[test]
fn a_long_period_does_not_multiply_the_conjugator() {
    let mut dice = Dice::new(11);
    let g = generator::<T>(Family::C, 20_000);
    let h = g.conjugate(&Element::random(20_000, &mut dice.0).unwrap());
    let c = g.conjugator(&h).unwrap().unwrap();
    assert_eq!(g.conjugate(&c), h);
    assert!(c.leaf_count() < 100_000, "{}", c.leaf_count());
}
