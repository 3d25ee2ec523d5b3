use crate::common::{element, random};
use crate::planted::{Planter, on};
use crate::{ball, elements, known_answers};
use std::collections::HashSet;
use thompson_geom::{Limit, NormalForm, Obstruction, Subgroup, Tree, TreePair, end_slopes_log2};

fn subgroup(words: &[&str]) -> Subgroup {
    Subgroup::new(&elements(words)).unwrap()
}

/// A Nielsen move, which keeps the subgroup.
fn mix(generators: &mut [NormalForm], planter: &mut Planter) {
    let count = generators.len() as u32;
    let one = planter.below(count);
    let other = &generators[((one + 1 + planter.below(count - 1)) % count) as usize];
    let other = if planter.below(2) == 0 { other.inverse() } else { other.clone() };
    let one = &mut generators[one as usize];
    *one = if planter.below(2) == 0 { &*one * other } else { other * &*one };
}

#[test]
fn the_known_answers() {
    for (generators, answer) in known_answers() {
        let found = Subgroup::new(&generators).unwrap();
        assert_eq!(answer["core_states"], found.core().state_count(), "{answer}");
        assert_eq!(answer["abelian_index"].as_u64(), found.abelian_index(), "{answer}");
        assert_eq!(answer["is_whole_group"], found.is_whole_group(), "{answer}");
        let has_x0 = found.closure_contains(&element("x0")).unwrap();
        assert_eq!(answer["closure_contains_x0"], has_x0, "{answer}");
    }
}

#[test]
fn joness_subgroup_against_its_parity_test() {
    let parities = |tree: &Tree| {
        let (mut waiting, mut parities) = (vec![false], Vec::new());
        for symbol in tree.to_string().chars().filter(|&symbol| symbol != ')') {
            let odd = waiting.pop().unwrap();
            if symbol == '(' { waiting.extend([!odd, odd]) } else { parities.push(odd) }
        }
        parities
    };
    let (jones, mut members) = (subgroup(&["x0 x1", "x1 x2", "x2 x3"]), 0);
    for g in ball(8) {
        let pair = TreePair::from_element(&g).unwrap();
        let is_member = parities(pair.domain()) == parities(pair.range());
        assert_eq!(jones.closure_contains(&g), Ok(is_member), "{g}");
        members += usize::from(is_member);
    }
    assert!(members > 50);
}

#[test]
fn nielsen_images_of_x0_and_x1_generate() {
    let mut planter = Planter::new(1);
    for _ in 0..200 {
        let mut generators = elements(&["x0", "x1"]);
        for _ in 0..15 {
            mix(&mut generators, &mut planter);
            let found = Subgroup::new(&generators).unwrap();
            assert!(found.is_whole_group() && found.core().state_count() == 4, "{generators:?}");
        }
    }
}

/// Merges vertices by relabelling, and looks at every two carets until nothing changes.
fn states_by_plain_folding(generators: &[NormalForm]) -> usize {
    let (mut carets, mut same, mut count) = (Vec::new(), Vec::new(), 1);
    for pair in generators.iter().map(|g| TreePair::from_element(g).unwrap()) {
        let [domain, range] = [pair.domain(), pair.range()].map(|tree| {
            let (mut waiting, mut leaves) = (vec![0], Vec::new());
            for symbol in tree.to_string().chars().filter(|&symbol| symbol != ')') {
                let top = waiting.pop().unwrap();
                if symbol == '.' {
                    leaves.push(top);
                    continue;
                }
                carets.push([top, count, count + 1]);
                waiting.extend([count + 1, count]);
                count += 2;
            }
            leaves
        });
        same.extend(domain.into_iter().zip(range));
    }
    let mut class: Vec<usize> = (0..count).collect();
    loop {
        for (one, other) in same.drain(..) {
            let (kept, gone) = (class[one], class[other]);
            class.iter_mut().filter(|class| **class == gone).for_each(|class| *class = kept);
        }
        for a in carets.iter().map(|caret| caret.map(|vertex| class[vertex])) {
            for b in carets.iter().map(|caret| caret.map(|vertex| class[vertex])) {
                if a < b && (a[0] == b[0] || a[1..] == b[1..]) {
                    same.extend(a.into_iter().zip(b));
                }
            }
        }
        if same.is_empty() {
            return class.iter().collect::<HashSet<_>>().len();
        }
    }
}

#[test]
fn planted_subgroups_against_plain_folding_and_minors() {
    let mut planter = Planter::new(2);
    for round in 0..300 {
        let mut generators = planter.tuple(2 + round % 3);
        let found = Subgroup::new(&generators).unwrap();
        assert_eq!(found.core().state_count(), states_by_plain_folding(&generators));

        let slopes: Vec<_> = generators.iter().map(end_slopes_log2).collect();
        let minors = slopes.iter().flat_map(|a| slopes.iter().map(|b| a.0 * b.1 - a.1 * b.0));
        let index = minors.fold(0, num_integer::gcd).unsigned_abs();
        assert_eq!(found.abelian_index(), Some(index).filter(|&index| index != 0));

        (0..5).for_each(|_| mix(&mut generators, &mut planter));
        assert!(generators.iter().all(|g| found.closure_contains(g).unwrap()));
        assert_eq!(Subgroup::new(&generators).unwrap().core(), found.core());
    }
}

#[test]
fn the_closure_is_more_than_the_subgroup() {
    let [left, right] = ["0", "1"].map(|address| on(address, &element("x0")));
    let cyclic = Subgroup::new(&[&left * &right]).unwrap();
    assert_eq!(cyclic.closure_contains(&left), Ok(true));
    assert_eq!(cyclic.closure_contains(&element("x2")), Ok(false));
}

#[test]
fn each_condition_can_fail_alone() {
    use Obstruction::{Closure, EndSlopes};
    assert_eq!(subgroup(&["x0", "x1"]).obstructions(), []);
    assert_eq!(subgroup(&["x0", "x1 x2 x1^-1"]).obstructions(), [Closure]);
    // All of [F, F] is there, so this is the subgroup of index 2.
    let even = subgroup(&["x0", "x1^2", "x1 x2", "x1 x0 x1^-1"]);
    assert_eq!((even.obstructions(), even.abelian_index()), (&[EndSlopes][..], Some(2)));
    assert_eq!(subgroup(&[]).obstructions(), [EndSlopes, Closure]);
}

#[test]
fn the_core_of_f_as_states_and_as_dot() {
    let (whole, trivial) = (subgroup(&["x0", "x1"]), subgroup(&[]));
    let children: Vec<_> = (0..5).map(|state| whole.core().children(state)).collect();
    assert_eq!(children, [Some([1, 2]), Some([1, 3]), Some([3, 2]), Some([3, 3]), None]);
    let dot = whole.core().dot().to_string();
    assert!(dot.contains("2 -> 3 [label=\" 0\"]") && dot.matches("->").count() == 8, "{dot}");
    assert_eq!((trivial.core().state_count(), trivial.core().children(0)), (1, None));
}

#[test]
fn long_deep_and_huge() {
    let long: Vec<_> = random(3, 50_000, 11).take(3).collect();
    assert_eq!(Subgroup::new(&long).unwrap().closure_contains(&long.iter().product()), Ok(true));
    assert!(subgroup(&["x0", "x200000"]).is_whole_group());
    let limit = |words: &[&str]| Subgroup::new(&elements(words)).unwrap_err().limit();
    assert_eq!([limit(&["x999999999"]), limit(&["x9000000"; 2])], [Limit::Leaves, Limit::Core]);
    assert!(subgroup(&["x0"]).closure_contains(&element("x999999999")).is_err());
}
