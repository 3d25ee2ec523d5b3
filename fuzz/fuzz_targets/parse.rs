//! No text makes the reader panic, and every word reads back from every notation. Every hint
//! leads to a reading.
#![no_main]

use thompson_geom::{Form, Map, Reader, Rules, TreePair, parse_point};
use thompson_word::{Limits, Notation, Word};

/// Whatever spelling a shape came in, it reads back from ours.
fn check_shapes(text: &str) {
    for map in [text.parse(), Map::from_cases(text)].into_iter().flatten() {
        if map.breakpoints().iter().all(|(x, y)| x.exponent().max(y.exponent()) < 1000) {
            assert_eq!(map.to_string().parse(), Ok(map));
        }
    }
    let of_rules = text.parse::<Rules>().and_then(|rules| rules.to_pair());
    for pair in [text.parse::<TreePair>(), of_rules].into_iter().flatten() {
        assert_eq!(pair.to_string().parse(), Ok(pair));
    }
    if let Ok(point) = parse_point(text) {
        assert!(point.numer() <= point.denom());
    }
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let limits = Limits::new().with_max_letters(2000);
    let names =
        ["x", "a,b", "F.1,F.2", "X", "a=x0^-1,b=x1,c=[a,b]"][data.len() % 5].parse().unwrap();
    let reader = Reader::new().with_limits(limits).with_generators(names);
    if let Ok(names) = text.parse::<thompson_word::Generators>() {
        assert_eq!(names.to_string().parse(), Ok(names));
    }
    if text.len() <= 400 {
        check_shapes(&text);
    }
    // Points written as powers of 2 can have huge trees, and the `geometry` target has them.
    if !["2^", "2**", "2⁻"].iter().any(|power| text.contains(power)) && text.len() <= 200 {
        check_hints(&reader, &text);
    }
    check_notations(&text, limits);
});

/// Where a reader fails, following any of its hints succeeds.
fn check_hints(reader: &Reader, text: &str) {
    let forms = Form::ALL.iter().map(|&form| reader.clone().with_form(form));
    for reader in forms.chain([reader.clone().taking_sets()]) {
        if let Err(error) = reader.read(text) {
            for hint in error.hints() {
                assert!(reader.clone().following(hint).read(text).is_ok());
            }
        }
    }
    if let Err(error) = reader.read_list(text) {
        for hint in error.hints() {
            assert!(reader.clone().following(hint).read_list(text).is_ok());
        }
    }
}

/// A word reads back from every notation, and an error has its three lines.
fn check_notations(text: &str, limits: Limits) {
    let notations =
        [Notation::Text, Notation::Flat, Notation::Latex, Notation::Gap, Notation::Ints];
    for from in [Notation::Text, Notation::Ints] {
        match Word::parse_with(text, from, limits) {
            Err(error) => assert_eq!(error.to_string().lines().count(), 3),
            Ok(word) => {
                for to in notations {
                    let written = word.display(to).to_string();
                    assert_eq!(Word::parse_with(&written, to, limits).as_ref(), Ok(&word));
                }
            }
        }
    }
}
