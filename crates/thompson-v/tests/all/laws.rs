//! One suite of laws, which F, T and V all pass.

use crate::build::Dice;
use std::collections::{BTreeSet, HashSet};
use thompson_v::geom::{Cayley, Form};
use thompson_v::{Action, Element, Group, Member, NormalForm, Reader, T, V, Watch};

fn times<E: Member>(left: &E, right: &E) -> E {
    left.try_mul(right).unwrap()
}

fn letters<E: Member>() -> Vec<E> {
    E::generators().into_iter().flat_map(|g| [g.inverse(), g]).collect()
}

/// The identity, and the ends of random walks.
fn samples<E: Member>() -> Vec<E> {
    let letters = letters::<E>();
    let mut dice = Dice::new(1);
    let mut walk = |steps| {
        (0..steps).fold(E::identity(), |g, _| times(&g, &letters[dice.below(letters.len())]))
    };
    (0..40).map(&mut walk).collect()
}

fn read<E: Member>(reader: &Reader, text: &str) -> E {
    E::from_source(&reader.read_one_as(text).unwrap().0).unwrap()
}

fn it_is_a_group<E: Member>() {
    for [f, g, h] in samples::<E>().array_windows() {
        assert_eq!(times(&times(f, g), h), times(f, &times(g, h)));
        assert_eq!(times(f, &E::identity()), *f);
        assert_eq!(times(&E::identity(), f), *f);
        assert_eq!(times(f, &f.inverse()), E::identity());
        assert_eq!(times(f, g).inverse(), times(&g.inverse(), &f.inverse()));
    }
}

fn the_relations_of_f_hold<E: Member>() {
    let reader = Reader::new();
    assert_eq!(E::generators()[..2], [read(&reader, "x0"), read(&reader, "x1")]);
    for relator in ["Comm(x0 x1^-1, x2)", "Comm(x0 x1^-1, x3)", "x5^x2 / x6"] {
        assert_eq!(read::<E>(&reader, relator), E::identity());
    }
    assert_ne!(read::<E>(&reader, "Comm(x0, x1)"), E::identity());
}

/// The walk keeps elements packed, so this holds packing, hashing and ordering to equality.
fn a_walk_finds_what_products_do<E: Member>() {
    let letters = letters::<E>();
    let mut ball = HashSet::from([E::identity()]);
    for _ in 0..4 {
        let further = ball.iter().flat_map(|g| letters.iter().map(|letter| times(g, letter)));
        ball.extend(Vec::from_iter(further));
    }
    let walked = Vec::from_iter(Cayley::new(E::generators()).ball(4).map(|found| found.unwrap().0));
    assert_eq!(walked.len(), ball.len());
    assert_eq!(BTreeSet::from_iter(walked), BTreeSet::from_iter(ball));
}

fn what_is_written_reads_back<E: Member>() {
    let names = ["text", "flat", "latex", "gap", "ints", "rules", "trees"];
    let formats =
        Vec::from_iter(names.iter().filter_map(|name| Some((name, E::format_named(name)?))));
    assert!(formats.len() >= 5);
    for (name, format) in formats {
        let form = if *name == "ints" { Form::Ints } else { Form::Text };
        for action in [Action::Left, Action::Right] {
            let reader = Reader::new().with_form(form).with_action(action);
            for g in samples::<E>() {
                assert_eq!(read::<E>(&reader, &g.written(format, action).to_string()), g, "{name}");
            }
        }
    }
}

fn the_right_action_inverts<E: Member>() {
    for g in samples::<E>() {
        assert_eq!(*g.as_left(Action::Left), g);
        assert_eq!(*g.as_left(Action::Right), g.inverse());
    }
}

fn an_element_lies_in_its_groups<E: Member>() {
    let largest = samples::<E>().iter().map(E::smallest_group).max();
    assert_eq!(largest, Some(E::GROUP));
    for g in samples::<E>() {
        for group in Group::ALL {
            assert_eq!(g.check_in(group).is_ok(), g.smallest_group() <= group);
        }
    }
}

fn conjugates_are_recognised<E: Member>() {
    let watch = &mut Watch::default();
    for [g, by] in samples::<E>().array_windows() {
        let h = times(&times(&by.inverse(), g), by);
        assert_eq!(g.is_conjugate_to_watched(&h, watch), Ok(true));
        let c = g.conjugator_watched(&h, watch).unwrap().unwrap();
        assert_eq!(times(g, &c), times(&c, &h));
    }
    // x1 fixes an interval, and x0 does not.
    let generators = E::generators();
    assert_eq!(generators[0].is_conjugate_to_watched(&generators[1], watch), Ok(false));
    assert_eq!(generators[0].conjugator_watched(&generators[1], watch), Ok(None));
}

macro_rules! in_every_group {
    ($($law:ident),*) => {
        mod in_f_t_and_v {
            use super::{Element, NormalForm, T, V};
            $(#[test]
            fn $law() {
                super::$law::<NormalForm>();
                super::$law::<Element<T>>();
                super::$law::<Element<V>>();
            })*
        }
    };
}

in_every_group!(
    it_is_a_group,
    the_relations_of_f_hold,
    a_walk_finds_what_products_do,
    what_is_written_reads_back,
    the_right_action_inverts,
    an_element_lies_in_its_groups,
    conjugates_are_recognised
);
