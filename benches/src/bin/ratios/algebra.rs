//! The rows on conjugacy, roots, centralisers and subgroups.

use crate::jobs::{Job, class_against_pair, job, random_in_f, scaling_row};
use crate::programs::peak_heap;
use crate::table::{Table, Target, time};
use anyhow::Result;
use std::collections::HashSet;
use std::hint::black_box;
use thompson_benches::inputs;
use thompson_benches::work;
use thompson_geom::algebra::{are_conjugate, conjugacy_class};
use thompson_geom::metric::Cayley;
use thompson_geom::{Subgroup, centraliser, conjugator, root, simultaneous_conjugator};
use thompson_nf::NormalForm;

pub(crate) fn rows(table: &Table) -> Result<()> {
    let growing: [(&str, Job, u32, Target); 5] = [
        ("conjugator", conjugators, 5, Target::None),
        ("conjugator", conjugators, 6, Target::None),
        ("root of a square", roots, 5, Target::AtMost(15.0)),
        ("centraliser of a square", centralisers, 5, Target::AtMost(15.0)),
        ("core of two elements", cores, 5, Target::AtMost(15.0)),
    ];
    for (name, job, power, target) in growing {
        let names =
            [format!("geom: {name}, 10^{power} letters"), format!("10^{} letters", power - 1)];
        table.row([&names[0], &names[1]], target, || {
            let [mut long, mut short] = [power, power - 1].map(|power| job(10_usize.pow(power)));
            table.ratio(|| Ok((time(1, &mut long), time(8, &mut short))))
        })?;
    }
    let against_one: [(&str, Job, usize, u32, f64); 2] = [
        ("geom: root of a square, 10^5 letters", roots, 100_000, 1, 2.0),
        ("geom: conjugator for five elements of 1,000 letters", tuples, 1000, 8, 50.0),
    ];
    for (name, job, letters, times, most) in against_one {
        table.row([name, "one conjugator of that size"], Target::AtMost(most), || {
            let mut work = job(letters);
            let mut single = conjugators(letters);
            table.ratio(|| Ok((time(times, &mut work), time(times, &mut single))))
        })?;
    }
    class_rows(table)?;
    table.row(
        ["geom: megabytes to conjugate x1000000 to x1000001", ""],
        Target::AtMost(100.0),
        || peak_heap(&["conjugator x1000000 x1000001".into()]),
    )
}

fn class_rows(table: &Table) -> Result<()> {
    class_against_pair(table, "geom: class in F", classes, conjugate_pairs)?;
    scaling_row(table, "geom: class in F", classes, Target::AtMost(15.0))?;
    let ball = || Cayley::default().ball(11).map(|found| found.expect("there is room").0);
    let count = || {
        let classes = ball().map(|g: NormalForm| conjugacy_class(&g).expect("within the limit"));
        HashSet::<_>::from_iter(classes).len()
    };
    let names = ["geom: the classes of the ball of radius 11, one thread", "listing that ball"];
    table.row(names, Target::AtMost(50.0), || {
        let one = work::pool(1);
        table.ratio(|| {
            Ok(one.install(|| (time(1, count), time(1, || ball().map(black_box).count()))))
        })
    })
}

fn classes(leaves: usize) -> Box<dyn FnMut()> {
    job(|seed| random_in_f(seed, leaves), |[g]| conjugacy_class(g).ok())
}

/// A short conjugator keeps both elements at that size.
fn conjugate_pairs(leaves: usize) -> Box<dyn FnMut()> {
    let pair = |seed| {
        let [g] = random_in_f(seed, leaves);
        let [c] = random_in_f(seed, 10);
        (g.conjugate(&c), g)
    };
    job(pair, |(g, h)| are_conjugate(g, h).ok().filter(|&are_conjugate| are_conjugate))
}

fn conjugators(letters: usize) -> Box<dyn FnMut()> {
    job(|seed| inputs::conjugates(seed, letters), |(g, h)| conjugator(g, h).ok()?)
}

/// A random element is seldom a power, and its end slopes often say so at once.
fn square(seed: u64, letters: usize) -> NormalForm {
    inputs::element(seed, letters / 2, 11).pow(2)
}

fn roots(letters: usize) -> Box<dyn FnMut()> {
    job(|seed| square(seed, letters), |g| root(g, 2).ok()?)
}

fn centralisers(letters: usize) -> Box<dyn FnMut()> {
    job(|seed| [square(seed, letters)], |elements| centraliser(elements).ok())
}

fn cores(letters: usize) -> Box<dyn FnMut()> {
    let pair = |seed: u64| [2 * seed, 2 * seed + 1].map(|seed| inputs::element(seed, letters, 11));
    job(pair, |generators| Subgroup::new(generators).ok())
}

fn tuples(letters: usize) -> Box<dyn FnMut()> {
    let pairs = |seed: u64| {
        let [c, gs @ ..] =
            [0, 1, 2, 3, 4, 5].map(|place| inputs::element(6 * seed + place, letters, 11));
        gs.map(|g| (g.conjugate(&c), g))
    };
    job(pairs, |pairs| simultaneous_conjugator(pairs).ok()?)
}
