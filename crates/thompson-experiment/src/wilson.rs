//! Confidence in a rate.
//!
//! Wilson's interval holds the true rates from which the observed one lies at most 1.96 standard errors
//! away. Unlike the usual interval, it does not shrink to a point when no trial succeeds, or all do.

/// Wilson's score interval at 95% for the rate of success. Without trials it is all of [0, 1].
///
/// # Panics
/// If there are more successes than trials.
#[must_use]
pub fn wilson_interval(successes: u64, trials: u64) -> (f64, f64) {
    const Z: f64 = 1.959_963_984_540_054;
    assert!(successes <= trials, "there are more successes than trials");
    if trials == 0 {
        return (0.0, 1.0);
    }
    let rate = successes as f64 / trials as f64;
    // How strongly the centre is drawn from the rate towards 1/2.
    let pull = Z * Z / trials as f64;
    let centre = rate + pull / 2.0;
    let radius = (pull * (rate * (1.0 - rate) + pull / 4.0)).sqrt();
    let low = (centre - radius) / (1.0 + pull);
    let high = (centre + radius) / (1.0 + pull);
    (low.clamp(0.0, rate), high.clamp(rate, 1.0))
}

#[cfg(test)]
mod tests {
    /// Wilson's bounds are the rates from which the observed one lies 1.96 standard errors away.
    #[test]
    fn wilson_bounds_solve_their_defining_equation() {
        for (solved, trials) in [(81.0, 263.0), (0.0, 20.0), (1.0, 29.0), (200.0, 200.0)] {
            let rate: f64 = solved / trials;
            let (low, high) = super::wilson_interval(solved as u64, trials as u64);
            assert!(low <= rate && rate <= high && low < high);
            for bound in [low, high] {
                assert!(
                    ((rate - bound).abs() - 1.96 * (bound * (1.0 - bound) / trials).sqrt()).abs()
                        < 1e-5
                );
            }
        }
    }
}
