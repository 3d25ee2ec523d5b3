//! The group laws, the presentations and published counts.

use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};
use std::collections::HashSet;
use thompson_nf::{Letter, NormalForm, Word};

fn element(text: &str) -> NormalForm {
    text.parse().unwrap()
}

#[derive(Clone, Debug)]
struct Element(NormalForm);

impl Arbitrary for Element {
    fn arbitrary(source: &mut Gen) -> Self {
        let generators = *source.choose(&[2, 8, 250]).unwrap();
        let letters = Vec::<(u8, bool)>::arbitrary(source).into_iter().map(|(index, negative)| {
            let letter = Letter::positive(u32::from(index) % generators).unwrap();
            if negative { letter.inverse() } else { letter }
        });
        Self(NormalForm::from_word(letters.collect::<Word>()).unwrap())
    }
}

fn check(law: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(120, 3)).tests(300).quickcheck(law);
}

#[test]
fn the_product_is_associative() {
    fn law(Element(f): Element, Element(g): Element, Element(h): Element) -> bool {
        (&f * &g) * &h == f * (g * h)
    }
    check(law as fn(_, _, _) -> bool);
}

#[test]
fn identity_and_inverses() {
    fn law(Element(g): Element) -> bool {
        let one = NormalForm::identity();
        &g * &one == g && &one * &g == g && &g * g.inverse() == one && g.inverse() * g == one
    }
    check(law as fn(_) -> bool);
}

#[test]
fn derived_operations_match_their_written_words() {
    fn law(Element(g): Element, Element(h): Element, exponent: i8) -> bool {
        let mut assigned = g.clone();
        assigned *= &h;
        assigned == element(&format!("({g}) ({h})"))
            && g.pow(exponent.into()) == element(&format!("({g})^{exponent}"))
            && g.conjugate(&h) == element(&format!("({h})^-1 ({g}) ({h})"))
            && g.commutator(&h) == element(&format!("({g})^-1 ({h})^-1 ({g}) ({h})"))
    }
    check(law as fn(_, _, _) -> bool);
}

#[test]
fn the_relators_are_trivial() {
    for k in 1..12 {
        for i in 0..k {
            assert!(element(&format!("x{i}^-1 x{k} x{i} x{}^-1", k + 1)).is_identity());
        }
    }
    assert!(element("[x0 x1^-1, x0^-1 x1 x0]").is_identity());
    assert!(element("[x0 x1^-1, x0^-2 x1 x0^2]").is_identity());
    assert!(!element("[x0 x1^-1, x1]").is_identity());
}

/// OEIS A156945.
#[test]
fn sphere_sizes() {
    let generators = ["x0", "x1", "x0^-1", "x1^-1"].map(element);
    let mut sphere = vec![NormalForm::identity()];
    let mut seen: HashSet<NormalForm> = sphere.iter().cloned().collect();
    for published in [4, 12, 36, 108, 314, 906, 2576, 7280, 20352, 56664] {
        let neighbours = sphere.iter().flat_map(|g| generators.iter().map(move |x| g * x));
        sphere = neighbours.filter(|g| seen.insert(g.clone())).collect();
        assert_eq!(sphere.len(), published);
    }
}

/// OEIS A246877: freely reduced words that equal 1, found as two halves that meet.
#[test]
fn cogrowth() {
    let letters = "x0 x1 x0^-1 x1^-1".parse::<Word>().unwrap();
    let mut halves: Vec<Vec<Letter>> = vec![Vec::new()];
    for published in [0, 0, 0, 0, 20, 64, 336] {
        let longer = halves.iter().flat_map(|half| {
            let fits = |x: &Letter| half.last() != Some(&x.inverse());
            letters.letters().iter().copied().filter(fits).map(|x| [&half[..], &[x]].concat())
        });
        halves = longer.collect();
        let ends: Vec<_> =
            halves.iter().map(|w| (NormalForm::from_word(w).unwrap(), w.last())).collect();
        let meets =
            |(g, x): &(NormalForm, _)| ends.iter().filter(|(h, y)| x != y && g == h).count();
        assert_eq!(ends.iter().map(meets).sum::<usize>(), published);
    }
}

#[test]
fn the_order_is_by_length_and_then_by_parts() {
    let ascending =
        ["1", "x0^-1", "x7^-1", "x0", "x7", "x9^-1 x0^-1", "x1^-2", "x0 x5^-1", "x0^2", "x1 x0^-1"]
            .map(element);
    for (i, g) in ascending.iter().enumerate() {
        for (j, h) in ascending.iter().enumerate() {
            assert_eq!(g.cmp(h), i.cmp(&j), "{g} and {h}");
        }
    }
}
