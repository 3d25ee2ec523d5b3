use crate::build::{Dice, counter};
use crate::model::Model;
use std::collections::HashSet;
use thompson_v::{Element, LabelledPair, Limit, Subgroup, T, TOrV, Tree, V};

/// The number of elements, by multiplying until nothing is new, unless there are over `most`.
fn count<E: Clone + Eq + std::hash::Hash>(
    generators: &[E],
    times: impl Fn(&E, &E) -> E,
    most: usize,
) -> Option<usize> {
    let mut seen = HashSet::<E>::from_iter(generators.iter().cloned());
    let mut waiting = generators.to_vec();
    while let Some(g) = waiting.pop() {
        waiting
            .extend(generators.iter().map(|h| times(&g, h)).filter(|new| seen.insert(new.clone())));
        if seen.len() > most {
            return None;
        }
    }
    Some(seen.len())
}

/// The leaves and the images of a finite subgroup, once the model has confirmed them.
fn permutations<G: TOrV>(generators: &[Element<G>]) -> Option<(Vec<String>, Vec<Vec<u32>>)> {
    let subgroup = Subgroup::new(generators).unwrap();
    let found = subgroup.permutations().unwrap();
    assert_eq!(subgroup.is_finite(), found.is_some());
    let found = found?;
    let leaves = Vec::from_iter(found.leaves().addresses());
    for (g, images) in generators.iter().zip(found.images()) {
        let rules = leaves
            .iter()
            .zip(images)
            .map(|(leaf, &to)| (leaf.clone(), leaves[to as usize].clone()));
        assert_eq!(Model::reduced(rules), Model::of(g));
    }
    Some((leaves, found.images().to_vec()))
}

#[test]
fn the_known_answers() {
    for line in include_str!("../data/finite.jsonl").lines() {
        let answer: serde_json::Value = serde_json::from_str(line).unwrap();
        let rules = answer["generators"].as_array().unwrap().iter();
        let generators =
            Vec::from_iter(rules.map(|g| Model::read(g.as_str().unwrap()).element::<V>()));
        let found = permutations(&generators);
        assert_eq!(answer["finite"], found.is_some(), "{line}");
        let Some((leaves, images)) = found else { continue };
        assert_eq!(answer["leaves"], serde_json::json!(leaves), "{line}");
        let compose = |g: &Vec<u32>, h: &Vec<u32>| h.iter().map(|&leaf| g[leaf as usize]).collect();
        let order = answer["order"].as_u64().unwrap() as usize;
        assert_eq!(
            count(&images, compose, 50_000),
            Some(order).filter(|&order| order <= 50_000),
            "{line}"
        );
    }
}

fn torsion<G: TOrV>(dice: &mut Dice, leaves: usize) -> Element<G> {
    let tree = Tree::from_depths(dice.leaves(leaves).iter().map(|leaf| leaf.len() as u32)).unwrap();
    let mut images = Vec::from_iter(0..leaves as u32);
    if G::GROUP == V::GROUP {
        images.swap(dice.below(leaves), dice.below(leaves));
    } else {
        images.rotate_left(dice.below(leaves));
    }
    Element::from_pair(&LabelledPair::new(tree.clone(), tree, images).unwrap()).unwrap()
}

/// A yes is confirmed by its tree, and a no by a product of infinite order.
fn pairs_of_finite_order<G: TOrV>(seed: u64) {
    let mut dice = Dice::new(seed);
    let mut answers = [0; 2];
    for round in 0..600 {
        let by = dice.element::<G>(6);
        let generators =
            [2, 3].map(|leaves| torsion::<G>(&mut dice, leaves + round % 4).conjugate(&by));
        let is_finite = permutations(&generators).is_some();
        if !is_finite {
            let mut product = Element::identity();
            let mut is_torsion = |_| {
                product *= &generators[dice.below(2)];
                product.order().unwrap().is_some()
            };
            assert!(!(0..200).all(&mut is_torsion), "{generators:?}");
        }
        let [g, h] = generators.each_ref().map(Model::of);
        assert_eq!(Subgroup::new(&generators).unwrap().is_abelian(), g.times(&h) == h.times(&g));
        answers[usize::from(is_finite)] += 1;
    }
    assert!(answers.iter().all(|&count| count > 50), "{answers:?}");
}

#[test]
fn pairs_of_finite_order_in_both_groups() {
    pairs_of_finite_order::<T>(33);
    pairs_of_finite_order::<V>(34);
}

#[test]
fn a_tree_that_is_too_large_to_list_is_still_decided() {
    let swap: Element<V> = "0->1, 1->0".parse().unwrap();
    let finite = Subgroup::new(&[counter(5000), swap]).unwrap();
    assert!(finite.is_finite());
    assert_eq!(finite.permutations().unwrap_err().limit(), Limit::Leaves);
    assert!(!Subgroup::<V>::new(&[counter(5000), "c1".parse().unwrap()]).unwrap().is_finite());
}

#[test]
fn expressions_for_gap_and_sympy() {
    let written = |generators: &[Element<V>]| {
        let found = Subgroup::new(generators).unwrap().permutations().unwrap().unwrap();
        [found.gap().to_string(), found.sympy().to_string()]
    };
    assert_eq!(
        written(&["c1".parse().unwrap(), "pi0".parse().unwrap()]),
        [
            "Group([PermList([3, 1, 2]), PermList([2, 1, 3])], ())",
            "PermutationGroup([Permutation([2, 0, 1]), Permutation([1, 0, 2])])"
        ]
    );
    assert_eq!(written(&[]), ["Group([], ())", "PermutationGroup([])"]);
}
