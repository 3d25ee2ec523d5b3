use crate::common::{element, random};
use crate::planted::on;
use thompson_geom::algebra::{Factor, centraliser, copy_on_interval};
use thompson_geom::{Dyadic, Map, ShapeError};

fn sixteenths(count: u32) -> Dyadic {
    Dyadic::new(count, 4).unwrap()
}

#[test]
fn on_a_standard_interval_it_only_scales() {
    for g in random(1, 12, 4).take(30) {
        for (address, start, end) in [("", 0, 16), ("0", 0, 8), ("101", 10, 12), ("1111", 15, 16)] {
            let copy = copy_on_interval(&g, &(sixteenths(start)..=sixteenths(end)));
            assert_eq!(copy, Ok(on(address, &g)), "{g} on {address}");
        }
    }
}

#[test]
fn on_every_interval_it_is_a_homomorphism_with_that_support() {
    let mut elements = random(2, 10, 4);
    for (start, end) in (0..16).flat_map(|start| (start + 1..=16).map(move |end| (start, end))) {
        let interval = sixteenths(start)..=sixteenths(end);
        let copy = |g: &_| copy_on_interval(g, &interval).unwrap();
        let [g, h] = [(); 2].map(|()| elements.next().unwrap());
        assert_eq!(copy(&(&g * &h)), copy(&g) * copy(&h));

        let x0 = copy(&element("x0"));
        let support = interval.start().to_rational()..interval.end().to_rational();
        assert_eq!(Map::from_element(&x0).unwrap().support(), [support]);
        for piece in centraliser(&[x0]).unwrap().pieces() {
            if let Factor::F([_, x1]) = &piece.factor {
                assert_eq!(copy_on_interval(&element("x1"), &piece.interval).as_ref(), Ok(x1));
            }
        }
    }
}

#[test]
fn empty_deep_and_huge() {
    let x0 = element("x0");
    for (start, end) in [(3, 3), (16, 16), (9, 2)] {
        let copy = copy_on_interval(&x0, &(sixteenths(start)..=sixteenths(end)));
        assert_eq!(copy, Err(ShapeError::EmptyInterval));
    }
    let deep = Dyadic::new(0_u8, 0).unwrap()..=Dyadic::new(1_u8, 1 << 17).unwrap();
    assert_eq!(copy_on_interval(&x0, &deep), Ok(element("x0^131073 x1^-1 x0^-131072")));
    let huge = copy_on_interval(&element("x999999999"), &deep);
    assert!(matches!(huge, Err(ShapeError::TooLarge(_))));
}
