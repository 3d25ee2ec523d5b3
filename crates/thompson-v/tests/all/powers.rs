use crate::build::{Dice, all_up_to, counter, of_f};
use crate::model::Model;
use std::collections::HashSet;
use thompson_v::{BigInt, Element, Limit, T, TOrV, V};

/// The exponents, once the model has checked the conjugator.
fn exponents<G: TOrV>(g: &Element<G>, h: &Element<G>) -> Option<[i64; 2]> {
    let found = g.conjugate_powers(h).unwrap()?;
    let [a, b] = found.exponents.map(|exponent| i64::try_from(exponent).unwrap());
    let [power, other, c] = [&g.pow(a), &h.pow(b), &found.conjugator].map(Model::of);
    assert!(a > 0 && b != 0);
    assert_eq!(power.times(&c), c.times(&other), "{g} and {h}");
    Some([a, b])
}

/// One element of each class, against trying all exponents up to 12.
fn against_search<G: TOrV>(leaves: usize) {
    let mut seen = HashSet::new();
    let mut elements = all_up_to::<G>(leaves);
    elements.retain(|g| seen.insert(g.conjugacy_class().unwrap()));
    let classes = |g: &Element<G>| {
        HashSet::<_>::from_iter(
            (-12..=12).filter(|&k| k != 0).map(|k| g.pow(k).conjugacy_class().unwrap()),
        )
    };
    let classes = Vec::from_iter(elements.iter().map(classes));
    for (g, of_g) in elements.iter().zip(&classes) {
        for (h, of_h) in elements.iter().zip(&classes) {
            // A yes has been checked, and may need larger exponents.
            assert!(exponents(g, h).is_some() || of_g.is_disjoint(of_h), "{g} and {h}");
        }
    }
}

#[test]
fn no_small_pair_is_missed() {
    against_search::<T>(5);
    against_search::<V>(4);
}

/// Powers of one element; and an element that turns a row of arcs, against its power that does not.
fn planted<G: TOrV>(seed: u64) {
    let mut dice = Dice::new(seed);
    for _ in 0..200 {
        let root = dice.element::<G>(7);
        let [a, b] = [1 + dice.below(4) as i64, [-3, -1, 2, 5][dice.below(4)]];
        assert!(
            exponents(&root.pow(a), &root.pow(b).conjugate(&dice.element(9))).is_some(),
            "{root}"
        );

        let bump = Model::of(&of_f::<V>(["x0", "x1", "x0^2 x1^-1"][dice.below(3)]));
        let arcs = 2 + dice.below(4);
        let turning = dice.rotating(1, arcs, &bump).element::<G>();
        let still = dice.side_by_side(&vec![bump; arcs]).element::<G>().conjugate(&dice.element(9));
        assert_eq!(exponents(&turning, &still), Some([arcs as i64, 1]), "{turning}");
    }
}

#[test]
fn planted_powers() {
    planted::<T>(35);
    planted::<V>(36);
}

#[test]
fn huge_exponents() {
    let found = counter::<V>(200).conjugate_powers(&"c1".parse().unwrap()).unwrap().unwrap();
    assert_eq!(found.exponents, [BigInt::from(1) << 200, 3.into()]);
    assert_eq!(counter::<V>(200).conjugate_powers(&of_f("x0")), Ok(None));

    let mut dice = Dice::new(37);
    let mut beside_counter = |bits, word| {
        dice.side_by_side(&[Model::of(&counter::<V>(bits)), Model::of(&of_f::<V>(word))])
            .element::<V>()
    };
    let g = beside_counter(100, "x0");
    assert_eq!(exponents(&g, &g.pow(3)), Some([3, 1]));
    // These have conjugate powers, but only with slopes of 2^(2^101).
    assert_eq!(g.conjugate_powers(&beside_counter(101, "x0")).unwrap_err().limit(), Limit::Leaves);
    assert_eq!(g.conjugate_powers(&beside_counter(101, "x0^2 x1^-1")), Ok(None));
}
