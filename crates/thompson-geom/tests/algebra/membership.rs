use crate::common::element;
use crate::planted::{Planter, THIRDS, on};
use crate::{ball, elements};
use std::collections::HashSet;
use thompson_geom::algebra::{Membership, Subgroup};
use thompson_geom::nf::Letter;
use thompson_geom::{Limit, NormalForm};

const JONES: [&str; 3] = ["x0 x1", "x1 x2", "x2 x3"];

fn product(generators: &[NormalForm], word: &[i32]) -> NormalForm {
    word.iter().map(|n| generators[n.unsigned_abs() as usize - 1].pow(n.signum().into())).product()
}

/// Any word is multiplied out, and `contains` must agree.
fn membership(subgroup: &Subgroup, g: &NormalForm) -> Membership {
    let found = subgroup.membership(g, Subgroup::DEFAULT_STEPS).unwrap();
    if let Some(word) = found.word() {
        assert_eq!(product(subgroup.generators(), word), *g);
    }
    assert_eq!(subgroup.contains(g), Ok(found.is_member()), "{g}");
    found
}

/// Jones's subgroup is closed, so its core says which elements have a word.
#[test]
fn every_short_member_of_joness_subgroup_gets_a_word() {
    let jones = Subgroup::new(&elements(&JONES)).unwrap();
    for g in ball(8) {
        let found = membership(&jones, &g);
        assert_eq!(Ok(found.word().is_some()), jones.closure_contains(&g), "{g}");
        assert_ne!(found, Membership::Undecided);
    }
}

#[test]
fn short_products_of_awkward_generators_get_a_word() {
    let mut planter = Planter::new(33);
    for _ in 0..200 {
        let generators = planter.tuple(3);
        let word = [(); 5].map(|()| [1, 2, 3, -1, -2, -3][planter.below(6) as usize]);
        let subgroup = Subgroup::new(&generators).unwrap();
        let found = membership(&subgroup, &product(&generators, &word));
        assert!(found.word().is_some(), "{word:?} in {generators:?}");

        let commute = |g: &NormalForm| generators.iter().all(|h| g * h == h * g);
        assert_eq!(subgroup.is_abelian(), generators.iter().all(commute));
    }
}

/// Three bumps give a copy of Z³. A subgroup that holds 6Z³ is known from its residues.
#[test]
fn abelian_subgroups_against_residues() {
    let mut planter = Planter::new(34);
    let bumps =
        [on("00", &element("x0")), on("01", &element(THIRDS)), on("110", &element("x0^2 x1"))];
    let mut answers = [0; 2];
    for _ in 0..60 {
        let by = planter.word(8);
        let of = |vector: [i64; 3]| {
            (0..3).map(|axis| bumps[axis].pow(vector[axis])).product::<NormalForm>().conjugate(&by)
        };
        let mut vector = || [(); 3].map(|()| i64::from(planter.below(15)) - 7);
        let [u, v] = [vector(), vector()];
        let residues: HashSet<[i64; 3]> = (0..36)
            .map(|k| [0, 1, 2].map(|axis| (k / 6 * u[axis] + k % 6 * v[axis]).rem_euclid(6)))
            .collect();
        let subgroup = Subgroup::new(&[u, [6, 0, 0], v, [6, 6, 0], [0, -6, 6]].map(of)).unwrap();
        for asked in [(); 30].map(|()| vector()) {
            let is_member = residues.contains(&asked.map(|entry| entry.rem_euclid(6)));
            assert_eq!(membership(&subgroup, &of(asked)).word().is_some(), is_member);
            assert_eq!(subgroup.membership(&of(asked), 0).unwrap().is_member(), Some(is_member));
            answers[usize::from(is_member)] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count > 100), "{answers:?}");
}

#[test]
fn a_fixed_point_that_is_not_dyadic_does_not_cut_a_bump() {
    let thirds = element(THIRDS);
    let cyclic = Subgroup::new(std::slice::from_ref(&thirds)).unwrap();
    let powers = Vec::from_iter((-8..=8).map(|k| thirds.pow(k)));
    for g in ball(7).iter().chain(&powers) {
        assert_eq!(membership(&cyclic, g).is_member(), Some(powers.contains(g)), "{g}");
    }
}

#[test]
fn many_dense_generators_keep_their_numbers_short() {
    let mut planter = Planter::new(35);
    let bumps =
        Vec::from_iter((0..40).map(|k| element(&format!("x{} x{}^-1", 2 * k + 1, 2 * k + 2))));
    let mut dense =
        || bumps.iter().map(|bump| bump.pow(i64::from(planter.below(19)) - 9)).product();
    let generators: Vec<NormalForm> = (0..40).map(|_| dense()).collect();
    let subgroup = Subgroup::new(&generators).unwrap();
    let member = product(&generators, &[3, 3, -17, 40]);
    assert_eq!(subgroup.membership(&member, 0), Ok(Membership::Product(vec![3, 3, -17, 40])));
    assert_eq!(subgroup.membership(&(member * &bumps[5]), 0), Ok(Membership::Outside));
}

#[test]
fn the_budget_bounds_the_search_and_never_gives_a_no() {
    let generators = elements(&JONES);
    let jones = Subgroup::new(&generators).unwrap();
    let g = product(&generators, &[1, -2, 3, 3, -1, 2, 2, 1, -3]);
    assert_eq!(jones.membership(&g, 10), Ok(Membership::Undecided));
    assert_eq!(membership(&jones, &g), membership(&jones, &g));
    assert_eq!(jones.membership(&g, u64::MAX).unwrap_err().limit(), Limit::Search);

    // F acts alike on two intervals. One of them alone is in the closure, and is no product.
    let twice = |g: &NormalForm| on("001", g) * on("101", g);
    let diagonal = Subgroup::new(&elements(&["x0", "x1"]).iter().map(twice).collect::<Vec<_>>());
    assert_eq!(membership(&diagonal.unwrap(), &on("001", &element("x0"))), Membership::Undecided);
}

#[test]
fn the_slopes_decide_whatever_the_size() {
    let huge = element("x999999999");
    let whole = Subgroup::new(&elements(&["x0", "x1"])).unwrap();
    assert_eq!(membership(&whole, &huge), Membership::Inside);
    let last = NormalForm::from_parts(vec![Letter::MAX_INDEX], Vec::new()).unwrap();
    assert_eq!(membership(&whole, &last), Membership::Inside);
    assert_eq!(whole.closure_contains(&huge), Ok(true));
    assert!(membership(&whole, &element("x20 x3^-2")).word().is_some());
    let squares = Subgroup::new(&elements(&["x1^2"])).unwrap();
    assert_eq!(squares.closure_contains(&huge), Ok(false));
}

/// The slopes stand in for the core, which must accept the same elements.
#[test]
fn the_closure_of_a_subgroup_of_finite_index() {
    for line in include_str!("../data/indices.jsonl").lines() {
        let answer: serde_json::Value = serde_json::from_str(line).unwrap();
        let words = answer["generators"].as_array().unwrap().iter();
        let mut generators = Vec::from_iter(words.map(|word| element(word.as_str().unwrap())));
        let subgroup = Subgroup::new(&generators).unwrap();
        for g in ball(3) {
            generators.push(g.clone());
            let keeps_core = Subgroup::new(&generators).unwrap().core() == subgroup.core();
            generators.pop();
            assert_eq!(subgroup.closure_contains(&g), Ok(keeps_core), "{g} in {line}");
        }
    }
}
