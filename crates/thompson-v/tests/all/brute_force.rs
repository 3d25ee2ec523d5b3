//! Conjugacy classes of small elements, found by trying conjugators.

use crate::build::{all_up_to, conjugate, generator};
use std::collections::HashMap;
use thompson_v::{Element, Family, T, TOrV, V};

/// Tries every product of `steps` as a conjugator, as long as the conjugates on the way have at most
/// `room` leaves. The classes that this finds among the elements of `leaves` leaves must be ours.
fn classes_agree<G: TOrV>(leaves: usize, steps: &[Element<G>], room: usize) -> usize {
    let (mut class_of, mut firsts) = (HashMap::new(), Vec::<Element<G>>::new());
    for g in all_up_to::<G>(leaves) {
        if let Some(&class) = class_of.get(&g) {
            assert!(conjugate(&g, &firsts[class]), "{g} and {}", firsts[class]);
            continue;
        }
        for first in &firsts {
            assert_eq!(g.is_conjugate_to(first), Ok(false), "{g} and {first}");
            assert_ne!(g.conjugacy_class(), first.conjugacy_class(), "{g} and {first}");
        }
        class_of.insert(g.clone(), firsts.len());
        let mut waiting = vec![g.clone()];
        while let Some(h) = waiting.pop() {
            for next in steps.iter().map(|step| h.conjugate(step)) {
                if next.leaf_count() <= room
                    && class_of.insert(next.clone(), firsts.len()).is_none()
                {
                    waiting.push(next);
                }
            }
        }
        firsts.push(g);
    }
    firsts.len()
}

fn steps<G: TOrV>(more: &[(Family, u32)]) -> Vec<Element<G>> {
    let more = more.iter().map(|&(family, index)| generator::<G>(family, index));
    all_up_to(3).into_iter().chain(more.flat_map(|g| [g.inverse(), g])).collect()
}

#[test]
fn classes_of_v_up_to_four_leaves() {
    assert!(classes_agree::<V>(4, &steps(&[(Family::X, 1), (Family::Pi, 1)]), 6) > 1);
}

#[test]
fn classes_of_t_up_to_five_leaves() {
    assert!(classes_agree::<T>(5, &steps(&[(Family::X, 1), (Family::C, 2)]), 8) > 1);
}

#[test]
#[ignore = "takes a minute"]
fn classes_of_larger_elements() {
    println!("{}", classes_agree::<T>(7, &steps(&[(Family::X, 1), (Family::C, 2)]), 9));
    println!("{}", classes_agree::<V>(5, &steps(&[(Family::X, 1), (Family::Pi, 1)]), 7));
}
