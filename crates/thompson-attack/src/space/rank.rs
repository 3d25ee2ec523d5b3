//! The caller's score as a rank: an integer, of which lower ones are better.

use crate::Stop;
use crate::budget::Meter;

/// A score may be slow, so it counts as this many letters: the clock is read after every eighth.
const WORK_PER_SCORE: usize = 1 << 16;

pub(crate) fn rank_by(score: impl FnOnce() -> f64, meter: &mut Meter<'_>) -> Result<u64, Stop> {
    meter.work(WORK_PER_SCORE)?;
    rank_of(score())
}

/// An integer that is ordered as the number is.
fn rank_of(score: f64) -> Result<u64, Stop> {
    if score.is_nan() {
        return Err(Stop::NotANumber);
    }
    // Adding 0 makes -0 equal to 0. The bits of a number rise with its absolute value.
    let bits = (score + 0.0).to_bits();
    Ok(if score < 0.0 { !bits } else { bits | 1 << 63 })
}

#[cfg(test)]
mod tests {
    use super::rank_of;

    #[test]
    fn ranks_are_ordered_as_scores() {
        let scores = [f64::NEG_INFINITY, -2.5, -1.0, -1e-300, 0.0, 1e-300, 1.0, 7.5, f64::INFINITY];
        assert!(scores.map(|score| rank_of(score).unwrap()).is_sorted_by(|a, b| a < b));
        assert_eq!(rank_of(-0.0), rank_of(0.0));
    }
}
