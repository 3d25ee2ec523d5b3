//! The rows on T and V.

use crate::jobs::{Job, class_against_pair, job, random_in_f, scaling_row};
use crate::table::{Table, Target, time};
use anyhow::Result;
use thompson_kex::SeededRng;
use thompson_v::{Element, LabelledPair, Subgroup, T, TOrV, Tree, V, VWord};

pub(crate) fn rows(table: &Table) -> Result<()> {
    rows_in::<T>(table)?;
    rows_in::<V>(table)?;
    scaling_row(table, "v: order of a binary counter in V", counters, Target::None)
}

fn rows_in<G: TOrV>(table: &Table) -> Result<()> {
    let name = format!("v: product in {}, 1,000 leaves", G::GROUP);
    table.row([&name, "one in F"], Target::AtMost(10.0), || {
        let mut own = products::<G>(1000);
        let mut in_f = products_in_f(1000);
        table.ratio(|| Ok((time(800, &mut own), time(800, &mut in_f))))
    })?;
    class_against_pair(
        table,
        &format!("v: class in {}", G::GROUP),
        classes::<G>,
        conjugate_pairs::<G>,
    )?;
    let jobs: [(&str, Job, Target); 10] = [
        ("product", products::<G>, Target::AtMost(15.0)),
        ("order", orders::<G>, Target::AtMost(15.0)),
        ("conjugator", conjugators::<G>, Target::AtMost(15.0)),
        ("conjugacy of equal components", equal_components::<G>, Target::AtMost(15.0)),
        ("element of its word", words::<G>, Target::None),
        ("class", classes::<G>, Target::AtMost(15.0)),
        ("periodic cones", periodic_cones::<G>, Target::AtMost(15.0)),
        ("periodic cones at a finite order", cones_of_torsion::<G>, Target::AtMost(15.0)),
        ("finiteness of a random pair", random_subgroups::<G>, Target::AtMost(15.0)),
        ("finiteness of a finite subgroup", finite_subgroups::<G>, Target::AtMost(15.0)),
    ];
    jobs.into_iter().try_for_each(|(name, job, target)| {
        scaling_row(table, &format!("v: {name} in {}", G::GROUP), job, target)
    })
}

fn random<G: TOrV, const N: usize>(seed: u64, leaves: usize) -> [Element<G>; N] {
    let mut rng = SeededRng::for_samples(seed);
    std::array::from_fn(|_| Element::random(leaves as u32 - 1, &mut rng).expect("within the limit"))
}

fn products_in_f(leaves: usize) -> Box<dyn FnMut()> {
    job(|seed| random_in_f(seed, leaves), |[g, h]| g.try_mul(h).ok())
}

fn products<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    job(|seed| random::<G, 2>(seed, leaves), |[g, h]| g.try_mul(h).ok())
}

fn orders<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    job(|seed| random::<G, 1>(seed, leaves), |[g]| g.order().ok())
}

fn words<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    let word = |seed| random::<G, 1>(seed, leaves)[0].to_word();
    job(word, |word: &VWord| Element::<G>::from_word(word).ok())
}

fn conjugators<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    let pair = |seed| {
        let [g, c] = random::<G, 2>(seed, leaves);
        (g.conjugate(&c), g)
    };
    job(pair, |(g, h)| g.conjugator(h).ok()?)
}

fn classes<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    job(|seed| random::<G, 1>(seed, leaves), |[g]| g.conjugacy_class().ok())
}

/// A short conjugator keeps both elements at that size.
fn conjugate_pairs<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    let pair = |seed| {
        let [g] = random::<G, 1>(seed, leaves);
        let [c] = random::<G, 1>(seed, 10);
        (g.conjugate(&c), g)
    };
    job(pair, |(g, h)| g.is_conjugate_to(h).ok().filter(|&are_conjugate| are_conjugate))
}

fn periodic_cones<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    job(|seed| random::<G, 1>(seed, leaves), |[g]| g.periodic_cones().ok())
}

/// Two random permutations of the leaves of one random tree.
fn permuting<G: TOrV>(seed: u64, leaves: usize) -> [Element<G>; 2] {
    let drawn = random::<G, 2>(seed, leaves);
    let depths = || Vec::from_iter(drawn[0].pair().domain().depths());
    drawn.each_ref().map(|g| element(depths(), depths(), g.pair().images().to_vec()))
}

fn cones_of_torsion<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    job(|seed| permuting::<G>(seed, leaves), |[g, _]| g.periodic_cones().ok())
}

fn random_subgroups<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    job(|seed| random::<G, 2>(seed, leaves), |pair| Some(Subgroup::new(pair).ok()?.is_finite()))
}

fn finite_subgroups<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    job(
        |seed| permuting::<G>(seed, leaves),
        |pair| Subgroup::new(pair).ok().filter(Subgroup::is_finite),
    )
}

fn element<G: TOrV>(domain: Vec<u32>, range: Vec<u32>, images: Vec<u32>) -> Element<G> {
    let [domain, range] = [domain, range].map(|depths| Tree::from_depths(depths).expect("a tree"));
    let pair = LabelledPair::new(domain, range, images).expect("a pair");
    Element::from_pair(&pair).expect("in the group")
}

/// A copy of x0 on each leaf of a random tree, against a random conjugate.
fn equal_components<G: TOrV>(leaves: usize) -> Box<dyn FnMut()> {
    let pair = |seed| {
        let [c] = random::<G, 1>(seed, leaves / 3);
        let [domain, range] = [[1, 2, 2], [2, 2, 1]].map(|x0| {
            Vec::from_iter(c.pair().range().depths().flat_map(|depth| x0.map(|more| depth + more)))
        });
        let images = (0..domain.len() as u32).collect();
        let g = element::<G>(domain, range, images);
        (g.conjugate(&random::<G, 1>(seed + 8, leaves)[0]), g)
    };
    job(pair, |(g, h)| g.is_conjugate_to(h).ok().filter(|&are_conjugate| are_conjugate))
}

/// The worst case of an order: n leaves give 2^(n - 1), by additions of n digits.
fn counters(leaves: usize) -> Box<dyn FnMut()> {
    let bits = leaves as u32 - 1;
    let depths = Vec::from_iter((1..=bits).chain([bits]));
    let reversed = depths.iter().copied().rev().collect();
    let g = element::<V>(depths, reversed, (0..=bits).rev().collect());
    job(|_| g.clone(), |g| g.order().ok()?)
}
