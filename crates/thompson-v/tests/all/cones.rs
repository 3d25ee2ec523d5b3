//! Periodic cones, fixed sets and revealing pairs, against their definitions.

use crate::build::{Dice, all_up_to, counter, of_f};
use crate::model::Model;
use std::collections::{BTreeMap, BTreeSet};
use thompson_v::{BigUint, Element, Limit, T, V};

/// All small elements, and larger ones with periodic parts beside others, in disguise.
fn elements() -> Vec<Element<V>> {
    let mut dice = Dice::new(31);
    let mut all = all_up_to::<V>(4);
    for _ in 0..300 {
        let [own, first_return] = [5, 3].map(|carets| Model::of(&dice.element::<V>(carets)));
        let arcs = 1 + dice.below(3);
        let parts = [own, dice.rotating(1, arcs, &first_return), Model::read("1")];
        let whole = dice.side_by_side(&parts).element::<V>();
        all.extend([
            whole.conjugate(&dice.element(5)),
            dice.element::<T>(8).into(),
            dice.element(8),
        ]);
    }
    all
}

/// Joins two halves with the same label, for as long as there are any.
fn largest<L: Eq>(mut cones: BTreeMap<String, L>) -> Vec<(String, L)> {
    loop {
        let is_whole = |top: &&str| cones.get(&format!("{top}0")) == cones.get(&format!("{top}1"));
        let tops = cones.keys().filter_map(|address| address.strip_suffix('0'));
        let Some(top) = tops.into_iter().find(is_whole).map(String::from) else {
            return cones.into_iter().collect();
        };
        cones.remove(&format!("{top}1"));
        let label = cones.remove(&format!("{top}0")).unwrap();
        cones.insert(top, label);
    }
}

/// Adds what the cones that are there leave of this one.
fn fill(cones: &mut BTreeMap<String, u32>, address: &str, period: u32) {
    if cones.keys().any(|cone| address.starts_with(cone)) {
        return;
    }
    if cones.keys().any(|cone| cone.starts_with(address)) {
        ["0", "1"].iter().for_each(|digit| fill(cones, &format!("{address}{digit}"), period));
    } else {
        cones.insert(address.to_owned(), period);
    }
}

#[test]
fn a_cone_has_the_period_of_the_first_power_that_fixes_it() {
    for g in elements() {
        let model = Model::of(&g);
        let mut expected = BTreeMap::new();
        let mut power = model.clone();
        for period in 1..=30 {
            for (from, _) in power.0.iter().filter(|(from, to)| from == to) {
                fill(&mut expected, from, period);
            }
            power = power.times(&model);
        }
        let found = g.periodic_cones().unwrap();
        let found = found.iter().map(|(address, period)| (address, u32::try_from(period).unwrap()));
        assert_eq!(Vec::from_iter(found), largest(expected), "{g}");
    }
}

#[test]
fn the_rules_show_the_fixed_set_and_the_support() {
    for g in elements() {
        let rules = Model::of(&g).0;
        let cones = largest(rules.iter().map(|(from, to)| (from.clone(), from == to)).collect());
        let those = |wanted| {
            Vec::from_iter(cones.iter().filter(|cone| cone.1 == wanted).map(|cone| cone.0.clone()))
        };
        let fixed = g.fixed_set().unwrap();
        assert_eq!(Vec::from_iter(fixed.cones.addresses()), those(true), "{g}");
        assert_eq!(Vec::from_iter(g.support().unwrap().addresses()), those(false), "{g}");

        let endless = |start: &str, repeated: &str| {
            format!("{start}{}", repeated.repeat(60))[..60].to_owned()
        };
        let points = rules.iter().filter(|(from, to)| from != to).filter_map(|(from, to)| {
            Some(endless(from, to.strip_prefix(from).or(from.strip_prefix(to))?))
        });
        let found = fixed.points.iter().map(|point| {
            let text = point.to_string();
            let (start, repeated) = text.trim_end_matches(')').split_once('(').unwrap();
            endless(start, repeated)
        });
        assert_eq!(Vec::from_iter(found), Vec::from_iter(points), "{g}");
    }
}

/// Each subtree that only the range has must hold the end of its root's chain. Returns those ends.
fn attractors(rules: &BTreeMap<String, String>) -> Option<Vec<String>> {
    let range = BTreeSet::from_iter(rules.values());
    let is_inner =
        |leaf: &&String| range.iter().any(|below| below.starts_with(*leaf) && below != leaf);
    let end_of_chain = |root: &String| {
        let mut leaf = &rules[root];
        while let Some(next) = rules.get(leaf) {
            leaf = next;
        }
        leaf.starts_with(root).then(|| leaf.clone())
    };
    rules.keys().filter(is_inner).map(end_of_chain).collect()
}

#[test]
fn revealing_pairs_meet_the_definition() {
    let mut dice = Dice::new(32);
    let larger = Vec::from_iter((0..100).map(|_| dice.element::<V>(60)));
    let mut expanded = 0;
    for g in elements().into_iter().chain(larger) {
        let revealing = g.revealing_pair().unwrap();
        let text = revealing.to_string();
        let rules = text.split(", ").map(|rule| rule.split_once("->").unwrap_or_default());
        let pair = Model(rules.map(|(from, to)| (from.into(), to.into())).collect());
        let model = Model::of(&g);
        assert_eq!(Model::reduced(pair.0.clone()), model);
        assert_eq!(attractors(&pair.0), Some(revealing.attractors().addresses().collect()), "{g}");
        assert_eq!(
            attractors(&pair.inverse().0),
            Some(revealing.repellers().addresses().collect()),
            "{g}"
        );

        let dynamics = g.dynamics().unwrap();
        assert_eq!(revealing.attractors().len(), dynamics.attractors.len());
        assert_eq!(revealing.repellers().len(), dynamics.repellers.len());
        let was_revealing = attractors(&model.0).and(attractors(&model.inverse().0)).is_some();
        assert_eq!(pair == model, was_revealing, "{g}");
        expanded += usize::from(!was_revealing);
    }
    assert!(expanded > 300, "{expanded}");
}

#[test]
fn a_long_period_needs_no_long_list() {
    let g = counter::<V>(300);
    let cones = g.periodic_cones().unwrap();
    assert!(cones.iter().eq([(String::new(), &(BigUint::from(1_u8) << 300))]));
    assert_eq!(g.revealing_pair().unwrap_err().limit(), Limit::Leaves);
    assert_eq!(counter::<V>(10).revealing_pair().unwrap().pair().images().len(), 1024);
}

/// When the counter runs over, two cones change places. So each of its 2^bits states has two periods.
#[test]
fn exponentially_many_cones_are_refused_and_the_support_is_still_found() {
    let with_swap = |bits| {
        let mut rules = Model::of(&counter::<V>(bits)).0;
        let (from, to) = rules.pop_last().unwrap();
        let swap = Model::read("00->01, 01->00, 1->1").0;
        rules.extend(swap.iter().map(|(a, b)| (format!("{from}{a}"), format!("{to}{b}"))));
        Model(rules).element::<V>()
    };
    assert_eq!(with_swap(10).periodic_cones().unwrap().cones().len(), 2048);
    let g = with_swap(100);
    assert_eq!(g.periodic_cones().unwrap_err().limit(), Limit::Leaves);
    assert!(g.support().unwrap().addresses().eq([""]) && g.fixed_set().unwrap().cones.is_empty());
    assert_eq!(of_f::<V>("x20000").fixed_set().unwrap_err().limit(), Limit::Digits);
}
