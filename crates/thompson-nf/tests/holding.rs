//! How a form is held shows in nothing but the time.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use thompson_nf::{FormError, Letter, NormalForm, RunningProduct, SeminormalForm};

/// What each call gave it.
#[derive(Default)]
struct Calls(Vec<Vec<u8>>);

impl Hasher for Calls {
    fn write(&mut self, bytes: &[u8]) {
        self.0.push(bytes.to_vec());
    }

    fn finish(&self) -> u64 {
        0
    }
}

fn calls(g: &NormalForm) -> Vec<Vec<u8>> {
    let mut calls = Calls::default();
    g.hash(&mut calls);
    calls.0
}

/// x_i^p x_j^-n, on both sides of 15 letters and of indices that are bytes.
fn forms() -> impl Iterator<Item = (Vec<u32>, Vec<u32>)> {
    let lens = (0..18).flat_map(|p| (0..18).map(move |n| (p, n)));
    lens.flat_map(|(p, n)| {
        [(0, 1), (1, 0), (255, 0), (256, 0), (0, 256), (1, 257)]
            .map(|(i, j)| (vec![i; p], vec![j; n]))
    })
}

#[test]
fn every_way_to_an_element_gives_an_equal_one_with_its_hash() {
    let detour: NormalForm = "x3^40 x0^-9".parse().unwrap();
    for (positive, negative) in forms() {
        let g = NormalForm::from_slices(&positive, &negative).unwrap();
        assert_eq!((g.positive(), g.negative()), (&positive[..], &negative[..]));
        let mut running = RunningProduct::new();
        let mut in_place = detour.clone();
        running.push_word(g.to_word()).unwrap();
        detour.inverse().letters().chain(g.letters()).for_each(|x| in_place *= NormalForm::from(x));
        let mut roomy = Vec::with_capacity(99);
        roomy.extend(&positive);
        for same in [
            NormalForm::from_parts(roomy, negative.clone()).unwrap(),
            NormalForm::from_parts(positive, negative).unwrap(),
            NormalForm::from_word(g.to_word()).unwrap(),
            SeminormalForm::from(g.clone()).into(),
            running.to_normal_form().unwrap(),
            in_place,
            &g * &detour * detour.inverse(),
            g.shifted(1 << 30).unwrap().shifted(-1 << 30).unwrap(),
            g.inverse().inverse(),
        ] {
            assert_eq!((&same, calls(&same)), (&g, calls(&g)));
        }
    }
}

#[test]
fn no_form_gives_a_hasher_the_start_of_anothers_bytes() {
    let mut seen = HashMap::new();
    for (positive, negative) in forms() {
        let g = NormalForm::from_parts(positive, negative).unwrap();
        assert_eq!(calls(&g).len() == 1, g.len() < 16 && g.max_index() < Some(256));
        assert!(seen.insert(calls(&g).concat(), g.clone()).is_none_or(|other| other == g));
    }
    assert!(seen.keys().all(|bytes| (0..bytes.len()).all(|len| !seen.contains_key(&bytes[..len]))));
}

#[test]
fn slices_are_checked() {
    assert_eq!(NormalForm::from_slices(&[1, 0], &[]), Err(FormError::Unsorted));
    assert_eq!(NormalForm::from_slices(&[0, 4], &[4]), Err(FormError::BadPair(4)));
    assert!(matches!(NormalForm::from_slices(&[], &[1 << 31]), Err(FormError::Overflow(_))));
}

#[test]
#[should_panic(expected = "overflow in Thompson's group")]
fn a_product_in_place_does_not_wrap() {
    let mut g = NormalForm::from_slices(&[Letter::MAX_INDEX; 20], &[]).unwrap();
    g *= NormalForm::from(Letter::positive(0).unwrap());
}

#[test]
fn a_form_is_as_large_as_documented() {
    assert_eq!([size_of::<NormalForm>(), size_of::<Option<NormalForm>>()], [64; 2]);
}
