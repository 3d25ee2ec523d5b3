//! Word length, shortest words and growth.

mod common;

use common::{element, random, spheres};
use std::ops::ControlFlow;
use thompson_geom::{Halt, NormalForm, Watch, geodesic, geodesic_watched, growth, word_length};

fn assert_spells(g: &NormalForm, length: u64) {
    let word = geodesic(g).unwrap();
    assert_eq!((word_length(g), word.len() as u64), (length, length), "{g}");
    assert!(word.letters().iter().all(|letter| letter.index() < 2));
    assert!(NormalForm::from_word(word).unwrap() == *g, "{g}");
}

#[test]
fn the_whole_ball_of_radius_10() {
    for (length, sphere) in (0..).zip(spheres(10)) {
        sphere.iter().for_each(|g| assert_spells(g, length));
    }
}

/// A function that is 0 at 1, moves by 1 along each edge and is attained by a word is the distance.
#[test]
fn long_elements_satisfy_what_defines_a_distance() {
    for g in random(1, 300, 2).take(300).chain(random(2, 200, 30).take(300)) {
        assert_spells(&g, word_length(&g));
        for x in ["x0", "x1", "x0^-1", "x1^-1"].map(element) {
            assert_eq!(word_length(&(&g * x)).abs_diff(word_length(&g)), 1);
        }
    }
}

#[test]
fn known_lengths() {
    assert_spells(&element("x1^2 x2"), 5);
    assert_spells(&element("x1^1000000"), 1_000_000);
    // x_n = x0^(1-n) x1 x0^(n-1)
    assert_eq!(word_length(&element("x999999999")), 2 * 999_999_998 + 1);
    assert!(geodesic(&element("x999999999")).is_err());
}

#[test]
fn a_watch_stops_a_long_geodesic() {
    let mut stop = Watch::new(|_| ControlFlow::Break(()));
    for g in ["x1^1000000", "x40000000"].map(element) {
        assert_eq!(geodesic_watched(&g, &mut stop), Err(Halt::Interrupted));
    }
}

/// OEIS A156945.
#[test]
fn published_growth() {
    let counts: Vec<u64> =
        growth(22).unwrap().iter().map(|count| count.try_into().unwrap()).collect();
    let published =
        [1, 4, 12, 36, 108, 314, 906, 2576, 7280, 20352, 56664, 156570, 431238, 1180968, 3225940];
    assert_eq!((&counts[..15], counts[22]), (&published[..], 9_035_758_992));
    assert_eq!(growth(0).unwrap(), [1_u8.into()]);
    assert!(growth(3001).is_err());
}
