//! Refusals, depth and interruption.

use crate::build::{Dice, counter, of_f};
use std::ops::ControlFlow;
use thompson_v::{Element, ElementError, Halt, Limit, Picture, Subgroup, T, V, VWord, Watch};

#[test]
fn what_is_too_large_is_refused() {
    for text in ["x9999998", "c9999999", "pi536870911", "x1000000000"] {
        let refusal = text.parse::<Element<V>>();
        assert!(
            matches!(refusal, Err(ElementError::TooLarge(error)) if error.limit() == Limit::Leaves)
        );
    }
    assert!(Element::<T>::from_f(&"x999999999".parse().unwrap()).is_err());
    assert_eq!(of_f::<V>("x0").try_pow(i64::MIN).unwrap_err().limit(), Limit::Leaves);
    assert_eq!(
        Element::<V>::random(1_000_001, &mut Dice::new(1).0).unwrap_err().limit(),
        Limit::Carets
    );
    assert!(matches!(
        Element::<V>::from_bytes(&[&[1][..], &[0; 2_000_000]].concat()),
        Err(ElementError::TooLarge(_))
    ));
    assert!(Picture::labelled_trees(of_f::<V>("x1998").pair()).is_err());
    assert_eq!(
        counter::<V>(100_000).order().map(|order| order.map(|n| n.bits())),
        Ok(Some(100_001))
    );
}

#[test]
fn nothing_recurses_on_depth() {
    let work = || {
        let g: Element<T> = "x0^100000 c100000 x7^-50000".parse().unwrap();
        let h = g.conjugate(&"x3^70000 c1".parse().unwrap());
        assert_eq!(g.conjugate(&g.conjugator(&h).unwrap().unwrap()), h);
        assert_eq!(g.rotation_number(), h.rotation_number());
        assert_eq!(g.dynamics().unwrap().attractors.len(), h.dynamics().unwrap().attractors.len());
        assert_eq!(g.conjugacy_class(), h.conjugacy_class());
        assert_eq!(
            g.periodic_cones().unwrap().cones().is_empty(),
            g.dynamics().unwrap().periods.is_empty()
        );
        assert!(!Subgroup::new(&[g.clone(), h.clone()]).unwrap().is_finite());
        assert_eq!(Element::from_word(h.to_word()).as_ref(), Ok(&h));
        assert_eq!(h.pair().to_string().parse(), Ok(h));
    };
    std::thread::Builder::new().stack_size(1 << 18).spawn(work).unwrap().join().unwrap();
}

#[test]
fn long_work_can_be_stopped() {
    fn is_stopped<A, E>(work: impl FnOnce(&mut Watch<'_>) -> Result<A, Halt<E>>) -> bool {
        matches!(work(&mut Watch::new(|_| ControlFlow::Break(()))), Err(Halt::Interrupted))
    }
    let word: VWord = "(x0 c2 x1)^100000 x70000".parse().unwrap();
    let g = Element::<T>::from_word(&word).unwrap();
    assert!(is_stopped(|watch| Element::<T>::from_word_watched(&word, watch)));
    assert!(is_stopped(|watch| Element::<T>::random_watched(100_000, &mut Dice::new(1).0, watch)));
    assert!(is_stopped(|watch| g.try_pow_watched(9, watch)));
    assert!(is_stopped(|watch| g.order_watched(watch)));
    assert!(is_stopped(|watch| g.rotation_number_watched(watch)));
    assert!(is_stopped(|watch| g.dynamics_watched(watch)));
    assert!(is_stopped(|watch| g.conjugator_watched(&g.inverse(), watch)));
    assert!(is_stopped(|watch| g.conjugacy_class_watched(watch)));
    assert!(is_stopped(|watch| g.conjugate_powers_watched(&g, watch)));
    assert!(is_stopped(|watch| g.periodic_cones_watched(watch)));
    assert!(is_stopped(|watch| g.revealing_pair_watched(watch)));
    assert!(is_stopped(|watch| Subgroup::new_watched(std::slice::from_ref(&g), watch)));
}

#[test]
fn pictures_number_the_leaves_and_break_at_jumps() {
    let g: Element<V> = "0->10, 10->00, 110->11, 111->01".parse().unwrap();
    let tikz = Picture::labelled_trees(g.pair()).unwrap().to_tikz();
    let numbers = tikz.lines().filter(|line| line.contains("node[scale"));
    // A leaf of the domain, and then the one below it.
    let numbers = String::from_iter(numbers.filter_map(|line| line.chars().nth_back(2)));
    assert_eq!(numbers, "12243143");
    let curves = |text: &str| {
        let g: Element<V> = text.parse().unwrap();
        Picture::labelled_graph(g.pair()).unwrap().to_tikz().matches(r"\draw[accent]").count()
    };
    assert_eq!(["x1", "c1", "pi0"].map(curves), [1, 2, 3]);
}

/// The watch counts letters and leaves, so it shows that nothing followed one pass over the word.
#[test]
fn a_steep_word_is_refused_before_it_is_worked_out() {
    for text in ["x0^10000000 x0", "c1 x3^-10000100 pi0", "(x0 x1^-1)^10000001"] {
        let word: VWord = text.parse().unwrap();
        let mut work = 0;
        let refusal = Element::<V>::from_word_watched(
            &word,
            &mut Watch::new(|status| {
                work = status.done;
                ControlFlow::Continue(())
            }),
        );
        assert!(matches!(refusal, Err(Halt::Failed(ElementError::TooLarge(_)))), "{text}");
        assert!(work <= word.letters().len() as u64, "{text}: {work}");
    }
}
