//! The value at a point, read off the normal form, against the whole map.

use rand_chacha::ChaCha20Rng;
use thompson_geom::rand_core::{Rng, SeedableRng};
use thompson_geom::shapes::{Map, parse_point, value_at};
use thompson_geom::{BigInt, BigRational, NormalForm, Sampler};

#[test]
fn it_is_the_maps_value_at_breakpoints_and_between_them() {
    let mut rng = ChaCha20Rng::seed_from_u64(1);
    for carets in [0, 2, 3, 5, 8, 20, 60, 500].repeat(6) {
        let drawn = Sampler::by_carets(carets).unwrap().sample(&mut rng);
        let element = drawn.shifted((rng.next_u32() % 3).pow(6).into()).unwrap();
        let map = Map::from_element(&element).unwrap();
        for pair in map.breakpoints().windows(2) {
            let [start, end] = [&pair[0].0, &pair[1].0].map(|x| x.to_rational());
            let between = (&start + &start + &end) / BigInt::from(3);
            for t in [start, between, end] {
                let found = value_at(&element, &t).map(BigRational::into_raw);
                assert_eq!(
                    found,
                    map.at_rational(&t).map(BigRational::into_raw),
                    "{element} at {t}"
                );
            }
        }
    }
}

#[test]
fn it_needs_no_trees_and_no_point_outside() {
    let far: NormalForm = "x1000000000 x0".parse().unwrap();
    assert_eq!(value_at(&far, &parse_point("1/3").unwrap()), parse_point("1/6").ok());
    for outside in [-1, 2] {
        assert_eq!(value_at(&far, &BigInt::from(outside).into()), None);
    }
}
