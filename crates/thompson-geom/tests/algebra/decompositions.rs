use crate::ball;
use crate::common::random;
use std::collections::HashSet;
use std::ops::ControlFlow;
use thompson_geom::{Halt, NormalForm, Watch, centraliser, decomposition, decomposition_watched};

fn commutes(g: &NormalForm, others: &[NormalForm]) -> bool {
    others.iter().all(|h| g * h == h * g)
}

fn is_solved(w: &NormalForm, u: &NormalForm, s: &[NormalForm], t: &[NormalForm]) -> bool {
    let found = decomposition(w, u, s, t).unwrap();
    found.iter().for_each(|(l, r)| assert!(l * w * r == *u && commutes(l, s) && commutes(r, t)));
    found.is_some()
}

#[test]
fn planted_factors_are_found() {
    let mut words = random(1, 6, 7);
    for round in 0..600 {
        let [(s, l), (t, r)] = [round % 5, round / 5 % 5].map(|count| {
            let list: Vec<_> = words.by_ref().take(count).map(|g| g.shifted(2).unwrap()).collect();
            let (all, by) = (centraliser(&list).unwrap(), words.next().unwrap());
            let powers = all.generators().zip([2, -1, 3].into_iter().cycle());
            let factor: NormalForm = powers.map(|(g, power)| g.pow(power)).product();
            (list.iter().map(|g| g.conjugate(&by)).collect::<Vec<_>>(), factor.conjugate(&by))
        });
        let w = words.next().unwrap() * words.next().unwrap();
        assert!(is_solved(&w, &(l * &w * r), &s, &t), "round {round}");
    }
}

#[test]
fn nothing_that_a_search_reaches_is_refused() {
    let (near, mut words, mut refused) = (ball(5), random(2, 3, 3), 0);
    for _ in 0..25 {
        let [s, t, w] = [(); 3].map(|()| [words.next().unwrap()]);
        let [lefts, rights] = [&s, &t].map(|list| near.iter().filter(|g| commutes(g, list)));
        let (w, rights) = (&w[0], rights.collect::<Vec<_>>());
        let reached: HashSet<_> =
            lefts.flat_map(|l| rights.iter().map(move |r| l * w * *r)).collect();
        for u in &near[..53] {
            let solved = is_solved(w, u, &s, &t);
            assert!(solved || !reached.contains(u), "{w} to {u}");
            refused += usize::from(!solved);
        }
    }
    assert!(refused > 100);
}

#[test]
fn it_can_be_stopped_and_has_limits() {
    let [w, x0, far] = ["(x0 x3^-1 x1)^40000", "x0", "x999999999"].map(crate::common::element);
    let (mut watch, list) = (Watch::new(|_| ControlFlow::Break(())), [x0.clone()]);
    assert_eq!(
        decomposition_watched(&w, &(&x0 * &w), &list, &list, &mut watch),
        Err(Halt::Interrupted)
    );
    assert!(decomposition(&far, &x0, &list, &list).is_err());
}
