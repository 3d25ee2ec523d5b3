use crate::common::element;
use std::fmt::Debug;
use std::ops::ControlFlow;
use thompson_geom::algebra::{conjugacy_class_watched, conjugate_powers_watched};
use thompson_geom::{
    Halt, Subgroup, TooLarge, Watch, are_conjugate_watched, centraliser_watched,
    conjugator_watched, highest_root_watched, root_watched, simultaneous_conjugator_watched,
};

/// The work looks at its watch several times, and stops at the first look or the last if told to.
fn assert_stops<T: Debug>(work: impl Fn(&mut Watch<'_>) -> Result<T, Halt<TooLarge>>) {
    let run = |stop_at: u32| {
        let mut looks = 0;
        let outcome = work(&mut Watch::new(|_| {
            looks += 1;
            if looks == stop_at { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }));
        (outcome.err(), looks)
    };
    let (error, looks) = run(0);
    assert!(error.is_none() && looks > 1, "{error:?} after {looks} looks");
    for stop_at in [1, looks] {
        assert_eq!(run(stop_at), (Some(Halt::Interrupted), stop_at));
    }
}

#[test]
fn every_twin_can_be_stopped() {
    let [g, x0, x1] = ["x0^70000", "x0", "x1"].map(element);
    let (h, both) = (g.conjugate(&x1), [g.clone(), x1.clone()]);
    assert_stops(|watch| are_conjugate_watched(&g, &h, watch));
    assert_stops(|watch| conjugator_watched(&g, &h, watch));
    assert_stops(|watch| root_watched(&h, 2, watch));
    assert_stops(|watch| highest_root_watched(&h, watch));
    assert_stops(|watch| centraliser_watched(&both, watch));
    let pairs = [(x0.clone(), x0), (x1.clone(), x1.conjugate(&g))];
    assert_stops(|watch| simultaneous_conjugator_watched(&pairs, watch));
    assert_stops(|watch| Subgroup::new_watched(&both, watch));
    assert_stops(|watch| Subgroup::new(&[]).unwrap().closure_contains_watched(&g, watch));
    assert_stops(|watch| conjugacy_class_watched(&h, watch));
    assert_stops(|watch| conjugate_powers_watched(&g, &h.pow(2), watch));
    let whole = Subgroup::new(&[element("x0"), x1]).unwrap();
    assert_stops(|watch| whole.membership_watched(&element("x999999"), 10_000, watch));
}
