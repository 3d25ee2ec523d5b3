//! T and V: no text or bytes make a reader panic, everything reads back, and a planted conjugate is
//! found. Orders and rotation numbers must follow powers, and the folded trees must agree with the
//! closed diagrams.
#![no_main]

use std::collections::BTreeSet;
use thompson_geom::{Form, Link};
use thompson_v::{
    Action, BigRational, Drawing, Element, Family, Format, Member, Picture, Reader, Subgroup, T,
    TOrV, V, VLetter, VSource,
};
use thompson_word::Limits;

/// A letter a byte: two bits of family, one of sign, and an index.
fn element<G: TOrV>(bytes: &[u8], families: [Family; 4]) -> Element<G> {
    let letter = |&byte: &u8| {
        let family = families[usize::from(byte % 4)];
        let lowest_index = if family == Family::C { 1 } else { 0 };
        let letter = VLetter::new(family, lowest_index + u32::from(byte / 8 % 6));
        letter.map(|letter| if byte & 4 == 0 { letter } else { letter.inverse() })
    };
    Element::from_word(Vec::from_iter(bytes.iter().filter_map(letter))).unwrap()
}

fn check_reading_back<G: TOrV>(g: &Element<G>, choice: usize) {
    let format = Format::ALL[choice % Format::ALL.len()];
    let reader = Reader::new().with_action(Action::Right);
    assert_eq!(
        Element::read(&reader, &g.display(format, Action::Right).to_string()).as_ref(),
        Ok(g)
    );
    assert_eq!(Element::from_bytes(&g.to_bytes()).as_ref(), Ok(g));
}

/// For conjugate elements.
fn check_conjugate_powers<G: TOrV>(g: &Element<G>, h: &Element<G>) {
    let [square, cube] = [g.pow(2), h.pow(-3)];
    let found = square.conjugate_powers(&cube).unwrap().unwrap();
    if let [Ok(a), Ok(b)] = found.exponents.map(i8::try_from) {
        assert_eq!(square.pow(a.into()).conjugate(&found.conjugator), cube.pow(b.into()));
    }
}

fn check_cones<G: TOrV>(g: &Element<G>) {
    let dynamics = g.dynamics().unwrap();
    let cones = g.periodic_cones().unwrap();
    let periods = BTreeSet::from_iter(cones.iter().map(|(_, period)| period));
    assert!(periods.into_iter().eq(&dynamics.periods));
    let fixed = cones.iter().filter(|(_, period)| **period == 1_u8.into());
    assert!(fixed.map(|(address, _)| address).eq(g.fixed_set().unwrap().cones.addresses()));
    assert_eq!(g.support().unwrap().is_empty(), g.is_identity());

    // The pair is verified inside.
    let revealing = g.revealing_pair().unwrap();
    assert_eq!(revealing.pair().reduced(), *g.pair());
    assert_eq!(revealing.attractors().len(), dynamics.attractors.len());
    assert_eq!(revealing.repellers().len(), dynamics.repellers.len());
}

fn check_finiteness<G: TOrV>(g: &Element<G>, h: &Element<G>) {
    // The tree of a finite one is verified inside.
    let is_finite = |generators: &[Element<G>]| {
        Subgroup::new(generators).unwrap().permutations().unwrap().is_some()
    };
    assert_eq!(is_finite(std::slice::from_ref(g)), g.order().unwrap().is_some());
    let both = is_finite(&[g.clone(), h.clone()]);
    assert_eq!(is_finite(&[g * h, h.inverse()]), both);
    assert!(!both || g.commutator(h).order().unwrap().is_some());
}

/// `g` and `h` are conjugate, and `c` is any element. Conjugates have the same periods and slopes.
fn check_conjugacy<G: TOrV>(g: &Element<G>, h: &Element<G>, c: &Element<G>) {
    assert_eq!(g.conjugate(&g.conjugator(h).unwrap().unwrap()), *h);
    assert_eq!(g.is_conjugate_to(c), c.is_conjugate_to(h));
    let invariants = |g: &Element<G>| {
        let dynamics = g.dynamics().unwrap();
        let mut orbits = Vec::from_iter(
            dynamics
                .attractors
                .into_iter()
                .chain(dynamics.repellers)
                .map(|orbit| (orbit.period, orbit.slope_log2)),
        );
        orbits.sort();
        (dynamics.periods, orbits)
    };
    assert!(g.conjugator(c).unwrap().is_none() || invariants(h) == invariants(c));
    assert_eq!(invariants(g), invariants(h));

    assert_eq!(g.conjugacy_class(), h.conjugacy_class());
    assert_eq!(Ok(g.conjugacy_class() == c.conjugacy_class()), g.is_conjugate_to(c));
}

fn check_order_and_rotation<G: TOrV>(g: &Element<G>) {
    match g.order().unwrap().map(|order| i64::try_from(order).unwrap_or(i64::MAX)) {
        Some(order @ ..=200) => {
            assert!((1..=order).all(|k| g.pow(k).is_identity() == (k == order)))
        }
        _ => assert!(!g.pow(12).is_identity()),
    }
    if let Some(number) = g.rotation_number().unwrap() {
        let thrice = (number * BigRational::from_integer(3.into())).fract();
        assert_eq!(g.pow(3).rotation_number(), Ok(Some(thrice)));
    }
}

fn check_laws<G: TOrV>(data: &[u8], families: [Family; 4]) {
    let (first, second) = data.split_at(data.len() / 2);
    let [g, c, whole] = [first, second, data].map(|bytes| element::<G>(bytes, families));
    assert_eq!(&g * &c, whole);
    check_reading_back(&whole, data.len());

    let h = g.conjugate(&c);
    check_conjugacy(&g, &h, &c);
    check_conjugate_powers(&g, &h);
    check_cones(&g);
    check_finiteness(&g, &c);
    assert!(
        Picture::product(g.pair(), c.pair(), Action::Right).is_ok()
            && g.draw(Drawing::Strands).is_ok()
    );

    check_order_and_rotation(&g);
    if let Ok(f) = whole.to_f() {
        let [link, mirror] = [&f, &f.inverse()].map(|f| Link::from_element(f).unwrap());
        assert_eq!(
            (link.components(), link.is_oriented()),
            (mirror.components(), mirror.is_oriented())
        );
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Ok(g) = Element::<V>::from_bytes(data) {
        assert_eq!(g.to_bytes(), data);
    }
    let text = String::from_utf8_lossy(data);
    let limits = Limits::new().with_max_letters(500).with_max_index(100);
    for form in [Form::Text, Form::Pairs, Form::List, Form::Trees] {
        let reader = Reader::new().with_limits(limits).with_form(form);
        for source in reader.read_as::<VSource>(&text).iter().flat_map(|found| &found.words) {
            check_reading_back(&Element::<V>::from_source(source).unwrap(), data.len());
        }
    }
    let data = &data[..data.len().min(48)];
    check_laws::<T>(data, [Family::X, Family::X, Family::X, Family::C]);
    check_laws::<V>(data, [Family::X, Family::X, Family::Pi, Family::C]);
});
