//! Reading and writing: text and bytes.

use crate::build::{Dice, all_up_to, generator, of_f};
use crate::model::Model;
use thompson_v::geom::{Form, Note, Reader};
use thompson_v::{Action, Element, ElementError, Family, Format, Group, T, TOrV, V, VSource};

const C1: &str = "0->11, 10->0, 11->10";

fn rules(reader: &Reader, text: &str) -> String {
    Element::<V>::read(reader, text).unwrap().to_string()
}

#[test]
fn other_programs_spellings_need_no_option() {
    for text in [
        "c1",
        "x1 c2 # a relation -> no pair",
        "11->10, 0->11, 100->00, 101->01",
        r"0\alpha \mapsto 11\alpha, 10\alpha \mapsto 0\alpha, 11\alpha \mapsto 10\alpha",
        "0,10,11 -> 11,0,10",
        // Both programs number the range by where its leaves come from.
        "{10100,10100,2 3 1}",
        r#"TreePair("10100", "10100", 2)"#,
        "3\n(2,1) -> (2,1)\nx a1 -> x a2 a2\nx a2 a1 -> x a1\nx a2 a2 -> x a2 a1\nOf order 3.",
    ] {
        assert_eq!(rules(&Reader::new(), text), C1, "{text}");
    }
    assert_eq!(
        rules(&Reader::new(), "{1010100,1100100,2 4 1 3}"),
        "0->10, 10->00, 110->11, 111->01"
    );
    assert_eq!(["{1}", "{0,0,1}", "0->0, 1->1"].map(|text| rules(&Reader::new(), text)), ["1"; 3]);
}

#[test]
fn the_forms_of_f_give_its_elements() {
    for (form, text) in [
        (Form::Ints, "[1]"),
        (Form::Pairs, "[[0, 1], [c1, 3]]"),
        (Form::List, "<x0>"),
        (Form::Trees, "10100 | 11000"),
        (Form::Breakpoints, "(0,0) (1/2,1/4) (3/4,1/2) (1,1)"),
        (Form::Cases, "t/2 if t <= 1/2; t - 1/4 if t <= 3/4; 2t - 1 otherwise"),
    ] {
        assert_eq!(rules(&Reader::new().with_form(form), text), "0->00, 10->01, 11->1");
    }
}

#[test]
fn the_right_action_inverts_pairs_and_keeps_words() {
    let right = Reader::new().with_action(Action::Right);
    assert_eq!(rules(&right, "c1"), C1);
    assert_eq!(rules(&right, C1), "0->10, 10->11, 11->0");
    let [g, h] = [C1, "0->00, 10->01, 11->1"];
    let product = Element::<V>::read(&right, g).unwrap() * Element::read(&right, h).unwrap();
    let shown = product.display(Format::Rules, Action::Right).to_string();
    assert_eq!(Model::read(&shown), Model::read(h).times(&Model::read(g)));
}

#[test]
fn a_list_takes_a_pair_a_line() {
    let found =
        Reader::new().read_list_as::<VSource>(&format!("[x0, pi1]\n{C1}\n{{1, c1}}")).unwrap();
    let groups = Vec::from_iter(found.words.iter().map(VSource::group));
    assert_eq!(groups, [Group::F, Group::V, Group::T, Group::F, Group::T]);
    let error = Reader::new().read_list_as::<VSource>("x0\n\n0->1, 1->2").unwrap_err();
    assert_eq!(error.place(), Some((3, 10)));
}

#[test]
fn a_refusal_names_the_group_that_would_do() {
    for (text, group) in
        [("c1", Some(Group::T)), ("c1 pi0", Some(Group::V)), (C1, Some(Group::T)), ("c0", None)]
    {
        assert_eq!(Reader::new().read(text).unwrap_err().group(), group, "{text}");
    }
    assert!(matches!("pi0".parse::<Element<T>>(), Err(ElementError::NotInGroup(_))));
    assert_eq!("pi0 c1 c1^-1 pi0 c1".parse(), Ok(generator::<T>(Family::C, 1)));
}

#[test]
fn a_third_name_is_not_taken_for_c1_in_silence() {
    let error = Reader::new().read_as::<VSource>("A B C").unwrap_err();
    let names = error.hints().iter().map(|hint| hint.generators().unwrap().to_string());
    assert_eq!(Vec::from_iter(names), ["A,B,C=c1", "A,B,C"]);
    let notes = |names: &str| {
        Reader::new().with_generators(names.parse().unwrap()).read_as::<VSource>("C").unwrap().notes
    };
    assert_eq!([notes("A,B,C"), notes("A,B,C=c1")], [vec![Note::ThirdName], vec![]]);
}

fn reads_back<G: TOrV>(g: &Element<G>) {
    for action in [Action::Left, Action::Right] {
        for &format in Format::ALL {
            let text = g.display(format, action).to_string();
            let found = Element::read(&Reader::new().with_action(action), &text);
            assert_eq!(found.as_ref(), Ok(g), "{text}");
        }
    }
    assert_eq!(Element::from_bytes(&g.to_bytes()).as_ref(), Ok(g));
}

#[test]
fn everything_reads_back() {
    let mut dice = Dice::new(1);
    all_up_to::<V>(4).iter().for_each(reads_back);
    for carets in (1..100).chain([3000]) {
        reads_back(&dice.element::<T>(carets));
        reads_back(&dice.element::<V>(carets));
    }
    reads_back(&of_f::<V>("x0^100 x40^-70"));
}

#[test]
fn deep_trees_print_in_linear_size() {
    let g: Element<V> = "x0^100000 pi0".parse().unwrap();
    assert!(g.rules().is_err() && g.to_string().len() < 12 * g.leaf_count());
    assert_eq!(g.to_string().parse(), Ok(g));
}

/// Worked by hand from the format in `docs/t-and-v.md`.
#[test]
fn bytes_of_version_1() {
    for (text, bytes) in [("1", "0103"), ("c1", "015a13"), ("pi0", "015a0f01")] {
        let (g, bytes) = (text.parse::<Element<V>>().unwrap(), hex::decode(bytes).unwrap());
        assert_eq!((g.to_bytes(), Element::from_bytes(&bytes)), (bytes, Ok(g)));
    }
    assert_eq!(Element::<V>::from_bytes(&[2, 3]), Err(ElementError::Version(2)));
}

#[test]
fn damaged_bytes_are_refused_or_are_exactly_another_element() {
    let mut dice = Dice::new(2);
    for _ in 0..200 {
        let bytes = dice.element::<V>(12).to_bytes();
        assert!((0..bytes.len()).all(|end| Element::<V>::from_bytes(&bytes[..end]).is_err()));
        assert!(Element::<V>::from_bytes(&[&bytes[..], &[0]].concat()).is_err());
        for bit in 0..8 * bytes.len() {
            let mut damaged = bytes.clone();
            damaged[bit / 8] ^= 1 << (bit % 8);
            if let Ok(g) = Element::<V>::from_bytes(&damaged) {
                assert_eq!(Model::of(&g).element::<V>().to_bytes(), damaged);
            }
        }
    }
}
