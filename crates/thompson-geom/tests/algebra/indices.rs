use crate::common::{element, random};
use crate::{ball, elements};
use thompson_geom::{NormalForm, Subgroup};

/// The first two are Golan and Sapir's (arXiv 1508.00493 and 1501.00724). The rest come from a
/// separate program.
#[test]
fn the_known_indices() {
    for line in include_str!("../data/indices.jsonl").lines() {
        let answer: serde_json::Value = serde_json::from_str(line).unwrap();
        let words = answer["generators"].as_array().unwrap().iter();
        let generators: Vec<_> = words.map(|word| element(word.as_str().unwrap())).collect();
        for by in random(1, 12, 4).take(4).chain([NormalForm::identity()]) {
            let moved: Vec<_> = generators.iter().map(|g| g.conjugate(&by)).collect();
            let found = Subgroup::new(&moved).unwrap();
            assert_eq!(found.abelian_index(), answer["abelian_index"].as_u64(), "{line}");
            assert_eq!(found.index(), answer["index"].as_u64(), "{line}");
        }
    }
}

#[test]
fn the_subgroup_of_index_two_has_the_words_of_even_length() {
    let even = Subgroup::new(&elements(&["x0 x2", "x1 x2"])).unwrap();
    for g in ball(6) {
        assert_eq!(even.contains(&g), Ok(Some(g.len() % 2 == 0)), "{g}");
    }
}

#[test]
fn a_cyclic_subgroup_has_just_its_powers() {
    let others = ball(4);
    for root in random(2, 8, 4).filter(|g| !g.is_identity()).take(60) {
        let cyclic = Subgroup::new(&[root.pow(6), NormalForm::identity(), root.pow(-9)]).unwrap();
        let members: Vec<_> = (-8..=8).map(|k| root.pow(3 * k)).collect();
        for g in (-12..=12).map(|k| root.pow(k)).chain(others.iter().cloned()) {
            assert_eq!(cyclic.contains(&g), Ok(Some(members.contains(&g))), "{g} in <{root}^3>");
        }
    }
    // Each of its bumps alone is in the closure, and has the end slopes of 1.
    let [one, other] = ["x1 x2^-1", "x4 x5^-1"].map(element);
    let diagonal = Subgroup::new(&[&one * &other]).unwrap();
    assert_eq!(
        (diagonal.closure_contains(&one), diagonal.contains(&one)),
        (Ok(true), Ok(Some(false)))
    );
    assert_eq!(Subgroup::new(&[]).unwrap().contains(&one), Ok(Some(false)));
}

#[test]
fn a_product_of_generators_is_never_refused() {
    let mut words = random(3, 6, 4);
    for _ in 0..300 {
        let [g, h] = [(); 2].map(|()| words.next().unwrap());
        let (found, product) = (Subgroup::new(&[g.clone(), h.clone()]).unwrap(), &g * &h * &h * &g);
        assert_eq!(found.contains(&product), Ok(Some(true)), "{g}, {h}");
    }
}
