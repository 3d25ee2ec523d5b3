//! Cycles, rules within words, and maps by cases, against the model.

use crate::build::Dice;
use crate::model::Model;
use thompson_v::geom::read::{Form, Note, Reader, generators};
use thompson_v::{Action, Element, T, V, VSource};

fn read(reader: &Reader, text: &str) -> Model {
    Model::of(&Element::<V>::read(reader, text).unwrap_or_else(|error| panic!("{text}: {error}")))
}

fn list(text: &str) -> Vec<String> {
    let sources =
        Reader::new().read_list_as(text).unwrap_or_else(|error| panic!("{text}: {error}")).words;
    sources.iter().map(|source| Element::<V>::from_source(source).unwrap().to_string()).collect()
}

#[test]
fn a_cycle_moves_its_addresses_and_fixes_the_rest() {
    let mut dice = Dice::new(1);
    for count in (2..14).cycle().take(300) {
        let mut leaves = dice.leaves(count);
        dice.shuffle(&mut leaves);
        let (cycle, fixed) = leaves.split_at(2 + dice.below(count - 1));
        let moves = cycle.iter().cloned().zip(cycle.iter().cloned().cycle().skip(1));
        let meant =
            Model::reduced(moves.chain(fixed.iter().map(|leaf| (leaf.clone(), leaf.clone()))));
        assert_eq!(read(&Reader::new(), &format!("({})", cycle.join(" "))), meant, "{cycle:?}");
    }
    for text in ["(0 0)", "(1 10)", "(10, 11)", "(10 11", "(10 11 2)", "(10 11 x0)"] {
        assert!(text.parse::<Element<V>>().is_err(), "{text}");
    }
    assert!("(1 1) (1)".parse::<Element<V>>().unwrap().is_identity());
}

/// A conjugate of a cycle is the cycle of the images, and the products are worked by hand.
#[test]
fn cycles_act_from_the_left_under_the_right_action() {
    let right = Reader::new().with_action(Action::Right);
    assert_eq!(read(&right, "(00 01)^{(01 10 11)}"), read(&right, "(00 10)"));
    assert_eq!(read(&right, "(00 01)(00 10)"), read(&right, "(00 01 10)"));
    assert_eq!(read(&Reader::new(), "(00 01)(00 10)"), read(&Reader::new(), "(00 10 01)"));
}

#[test]
fn a_product_of_overlapping_cycles_is_noted() {
    let notes = |reader: &Reader, text| reader.read_as::<VSource>(text).unwrap().notes;
    assert_eq!(notes(&Reader::new(), "(00 01)(0 10)"), [Note::Cycles]);
    for text in ["(00 10)(01 11)", "(0 10 11)^2 (0 10 11)"] {
        assert_eq!(notes(&Reader::new(), text), [], "{text}");
    }
    let named = Reader::new().with_generators(generators("a=(00 01),b=(01 10 11)").unwrap());
    assert_eq!([notes(&named, "aa"), notes(&named, "ab")], [vec![], vec![Note::Cycles]]);
    assert_eq!(notes(&named.with_action(Action::Right), "ab"), []);
}

#[test]
fn rules_in_brackets_are_a_factor_and_a_meaning() {
    let mut dice = Dice::new(2);
    for carets in 2..60 {
        let [g, h] = [0, 1].map(|_| Element::<V>::random(carets, &mut dice.0).unwrap());
        let meant = Model::of(&g).times(&Model::of(&h)).times(&Model::of(&h));
        assert_eq!(read(&Reader::new(), &format!("({g}) * {}^2", h.pair())), meant);
        let names = generators(&format!("g=[{g}],h={{{h}}}")).unwrap();
        assert_eq!(read(&Reader::new().with_generators(names.clone()), "g h h"), meant);
        // Under the right action the rules of a product are those of its factors in the other order.
        let either_order = [
            Reader::new().with_action(Action::Right).with_generators(names.clone()),
            Reader::new().with_generators(names).with_action(Action::Right),
        ];
        for right in either_order {
            let product = Element::<V>::read(&right, "h h g").unwrap();
            assert_eq!(Model::of(&product.as_left(Action::Right)), meant);
        }
    }
    let error = Reader::new().read_as::<VSource>("x0 (0->1, 1->2)").unwrap_err();
    assert_eq!(error.place(), Some((1, 14)));
}

#[test]
fn maps_in_any_list() {
    for text in [
        "[(0->1, 1->0), pi0]",
        "(0 1), (0 10)",
        "H = ⟨(0->1, 1->0),\n (0 10)⟩",
        r#"["0->1, 1->0", "pi0"]"#,
        "[{'0': '1', '1': '0'}, [('0', '10'), ('10', '0'), ('11', '11')]]",
        "Group([{100,same,2 1}, TreePair('10100', '10100', 1) * pi0])",
        "(0 1)\n(0 10)",
    ] {
        assert_eq!(list(text), ["0->1, 1->0", "0->10, 10->0, 11->11"], "{text}");
    }
}

#[test]
fn more_spellings_of_a_pair() {
    for text in [
        "[('0', '1'), ('1', '0')]",
        "B = {100, same, 2 1}",
        "2\n(2 1) (2 1)\nx a1 -> x a2\nx a2 -> x a1",
    ] {
        assert_eq!(read(&Reader::new(), text), Model::read("0->1, 1->0"), "{text}");
    }
    assert!("[('0', '0'), ('1', '1')]".parse::<Element<V>>().unwrap().is_identity());
}

/// The number that starts an address, as a fraction.
fn start(address: &str) -> String {
    format!("{}/2^{}", u64::from_str_radix(&format!("0{address}"), 2).unwrap(), address.len())
}

#[test]
fn every_element_reads_from_its_cases() {
    let cases = Reader::new().with_form(Form::Cases);
    let mut dice = Dice::new(3);
    for carets in 1..40 {
        let model = Model::of(&Element::<V>::random(carets, &mut dice.0).unwrap());
        let pieces = model.0.iter().map(|(from, to)| {
            let slope = from.len() as i64 - to.len() as i64;
            let [t, value] = [start(from), start(to)];
            format!("2^({slope}) (t - {t}) + {value} on [{t}, {t} + 2^-{});\n", from.len())
        });
        assert_eq!(read(&cases, &pieces.collect::<String>()), model);
    }
}

#[test]
fn cases_on_the_circle() {
    let cases = Reader::new().with_form(Form::Cases);
    for text in [r"t - 3/4 \pmod{1}", r"f(t) = t + 5/4 \quad (\text{mod } 1)", "t + 1/4 modulo Z"] {
        assert_eq!(read(&cases, text), Model::read("00->01, 01->10, 10->11, 11->00"), "{text}");
    }
    let c1 = "t/2 - 1/4 on [0, 1/2); 2t on [1/2, 3/4); t - 1/4 otherwise (mod 1)";
    assert_eq!(Element::<T>::read(&cases, c1), "c1".parse());
    for text in [
        "2t mod 1",
        "t + 1/2",
        "t + 1/2 mod 2",
        "t + 1/3 mod 1",
        "1 - t mod 1",
        "t/2 on [0, 1]",
        "t if t < 1/2; t - 1/4 otherwise",
    ] {
        assert!(Element::<V>::read(&cases, text).is_err(), "{text}");
    }
    assert_eq!(cases.read("t + 1/2 mod 1").unwrap_err().group(), Some(thompson_v::Group::T));
}
