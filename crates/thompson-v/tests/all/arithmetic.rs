use crate::build::{Dice, all_up_to, counter, generator, of_f};
use crate::model::Model;
use std::collections::HashSet;
use thompson_v::geom::{Map, Sampler};
use thompson_v::{BigRational, Dyadic, Element, Family, Group, T, TOrV, V};

fn agrees_with_the_model<G: TOrV>() {
    let mut dice = Dice::new(1);
    for round in 0..1500 {
        let [g, k] = [0, 1].map(|_| dice.element::<G>(2 + round % 30));
        // Every other product cancels deeply.
        let h = if round % 2 == 0 {
            k
        } else {
            Model::of(&g).inverse().times(&Model::of(&k)).element()
        };
        let [own, other] = [&g, &h].map(Model::of);
        assert_eq!(Model::of(&(&g * &h)), own.times(&other));
        assert_eq!(Model::of(&g.inverse()), own.inverse());
        let conjugate = other.inverse().times(&own).times(&other);
        assert_eq!(Model::of(&g.conjugate(&h)), conjugate);
        assert_eq!(Model::of(&g.commutator(&h)), own.inverse().times(&conjugate));
        let exponent = round as i64 % 7;
        let power = (0..exponent).fold(Model::read("1"), |power, _| power.times(&own));
        assert_eq!(Model::of(&g.pow(exponent)), power);
        assert_eq!(Model::of(&g.pow(-exponent)), power.inverse());
    }
}

#[test]
fn operations_agree_with_the_model() {
    agrees_with_the_model::<T>();
    agrees_with_the_model::<V>();
}

#[test]
fn all_small_products_agree_with_the_model() {
    let (small, larger) = (all_up_to::<V>(3), all_up_to::<V>(4));
    for (g, h) in small.iter().flat_map(|g| larger.iter().map(move |h| (g, h))) {
        assert_eq!(Model::of(&(g * h)), Model::of(g).times(&Model::of(h)));
        assert_eq!(Model::of(&(h * g)), Model::of(h).times(&Model::of(g)));
    }
}

#[test]
fn f_is_a_subgroup_with_the_products_and_values_of_thompson_nf() {
    let mut dice = Dice::new(2);
    for carets in 2..200 {
        let [f, g] = [0, 1].map(|_| Sampler::by_carets(carets).unwrap().sample(&mut dice.0));
        let [in_t, other] = [&f, &g].map(|each| Element::<T>::from_f(each).unwrap());
        assert_eq!(in_t.leaf_count(), carets as usize + 1);
        assert_eq!((&in_t * &other).to_f(), Ok(&f * &g));
        assert_eq!(Element::<V>::from(in_t.pow(-3)).to_f(), Ok(f.pow(-3)));
        for t in [0, 1, dice.below(1 << 20), 1 << 20].map(|t| Dyadic::new(t, 20).unwrap()) {
            assert_eq!(in_t.at(&t), Ok(Map::from_element(&f).unwrap().at(&t)));
        }
    }
}

#[test]
fn the_groups_stay_apart() {
    let (c, pi) = (generator::<V>(Family::C, 1), generator::<V>(Family::Pi, 0));
    let groups = [&of_f("x1"), &c, &pi].map(Element::smallest_group);
    assert_eq!(groups, Group::ALL);
    assert_eq!(c.to_f().unwrap_err().to_string(), "this element is in T, not in F");
    assert_eq!(Element::<T>::try_from(c), Ok(generator(Family::C, 1)));
    assert_eq!(pi.to_group::<T>().unwrap_err().to_string(), "this element is in V, not in T");
    assert!(Element::<T>::from_pair(pi.pair()).is_err());
}

#[test]
fn equal_elements_hash_alike() {
    let small = all_up_to::<V>(3);
    let products = small.iter().flat_map(|g| small.iter().map(move |h| g * h * h.inverse()));
    assert_eq!(HashSet::<_>::from_iter(products), HashSet::from_iter(small.clone()));
    assert!(small[0].is_identity());
}

#[test]
fn values_agree_with_the_model() {
    let mut dice = Dice::new(3);
    for _ in 0..400 {
        let (g, below) = (dice.element::<V>(12), 1 + dice.below(64));
        let t = BigRational::new(dice.below(below).into(), below.into());
        let (value, expected) = (g.at_rational(&t).unwrap(), Model::of(&g).at(&t));
        assert_eq!(value.into_raw(), expected.into_raw());
    }
    let c = generator::<T>(Family::C, 1);
    let at = |t: &str| c.at_rational(&t.parse().unwrap()).map(|value| value.to_string());
    let values = ["0", "1/2", "1", "-1/2", "3/2"].map(at);
    assert_eq!(
        values.each_ref().map(Option::as_deref),
        [Some("3/4"), Some("0"), Some("3/4"), None, None]
    );
}

#[test]
fn a_finite_order_is_taken_out_of_a_huge_exponent() {
    let g = counter::<V>(40);
    assert_eq!(g.pow((5 << 40) + 3), &g * &g * &g);
    assert_eq!(g.pow(i64::MAX), g.inverse());
    assert!(g.pow(i64::MIN).is_identity());
}

#[test]
fn a_product_of_many_is_taken_in_order() {
    let mut dice = Dice::new(4);
    for count in 0..20 {
        let factors = Vec::from_iter((0..count).map(|_| dice.element::<V>(6)));
        let expected = factors.iter().fold(Model::read("1"), |all, g| all.times(&Model::of(g)));
        assert_eq!(Model::of(&factors.into_iter().product::<Element<V>>()), expected);
    }
}
