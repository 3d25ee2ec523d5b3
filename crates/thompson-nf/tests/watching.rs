//! Long computations under a watch.

use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use std::fmt::Debug;
use std::ops::ControlFlow;
use thompson_nf::{Halt, Letter, Limits, NormalForm, RunningProduct, Watch};

fn word(len: usize, generators: u32) -> Vec<Letter> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let letter = |_| {
        let letter = Letter::positive(rng.next_u32() % generators).unwrap();
        if rng.next_u32().is_multiple_of(2) { letter } else { letter.inverse() }
    };
    (0..len).map(letter).collect()
}

/// The work gives `expected` if it may go on, and ends at the first call that says otherwise.
fn obeys<E: Debug + PartialEq>(
    expected: &NormalForm,
    work: impl Fn(&mut Watch<'_>) -> Result<NormalForm, Halt<E>>,
) {
    assert!(&work(&mut Watch::new(|_| ControlFlow::Continue(()))).unwrap() == expected);
    for last in [1, 2] {
        let mut calls = 0;
        let result = work(&mut Watch::new(|_| {
            calls += 1;
            if calls < last { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        }));
        assert_eq!((result.err(), calls), (Some(Halt::Interrupted), last));
    }
}

#[test]
fn a_normal_form_can_be_stopped_on_every_path() {
    for generators in [2, 3000, 1_000_000_000] {
        let word = word(300_000, generators);
        let expected = NormalForm::from_word(&word).unwrap();
        obeys(&expected, |watch| NormalForm::from_word_watched(&word, watch));
        #[cfg(feature = "rayon")]
        {
            let parallel = |watch: &mut Watch<'_>| NormalForm::par_from_word_watched(&word, watch);
            obeys(&expected, parallel);
            let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
            pool.install(|| obeys(&expected, parallel));
        }
    }
}

#[test]
fn products_and_powers_can_be_stopped() {
    let g: NormalForm = "x0 x1^-2".parse().unwrap();
    let expected: NormalForm = "(x0 x1^-2)^-200001".parse().unwrap();
    obeys(&expected, |watch| g.try_pow_watched(-200_001, watch));
    obeys(&expected, |watch| g.try_pow_within_watched(-200_001, Limits::new(), watch));
    obeys(&g.pow(-400_002), |watch| expected.try_mul_watched(&expected, watch));

    let word = word(200_000, 11);
    let mut running = RunningProduct::new();
    running.push_word(&word).unwrap();
    obeys(&NormalForm::from_word(&word).unwrap(), |watch| running.to_normal_form_watched(watch));
}
