//! A problem as a graph of normal forms, ranked by a score.

use super::problem::Move;
use crate::Stop;
use crate::algorithm1::engine::{Space, Stored};
use crate::algorithm1::fingerprint_of;
use crate::budget::Meter;
use thompson_nf::NormalForm;

/// A score may be slow, so it counts as this many letters: the clock is read after every eighth.
const WORK_PER_SCORE: usize = 1 << 16;

pub(super) enum Ranking<'a> {
    Length,
    Size,
    Own(&'a mut dyn FnMut(&NormalForm) -> f64),
}

pub(super) struct Scored<'a> {
    pub(super) moves: &'a [Move],
    pub(super) ranking: Ranking<'a>,
}

/// The default score of the beams: the letters of the normal form, plus the number of the last leaf
/// under a caret.
///
/// Length alone gives no reward for lowering the indices, which is often all that a right move does.
#[must_use]
pub fn size(element: &NormalForm) -> u64 {
    let last_leaf = |part: &[u32]| {
        part.iter().rev().zip(1_u32..).map(|(index, carets)| index + carets).max().unwrap_or(0)
    };
    let parts = [element.positive(), element.negative()];
    element.len() as u64 + u64::from(last_leaf(parts[0]).max(last_leaf(parts[1])))
}

/// An integer that is ordered as the number is.
fn rank_of(score: f64) -> Result<u64, Stop> {
    // Adding 0 makes -0 equal to 0.
    let bits = (score + 0.0).to_bits();
    match score {
        _ if score.is_nan() => Err(Stop::NotANumber),
        ..0.0 => Ok(!bits),
        _ => Ok(bits | 1 << 63),
    }
}

impl Space for Scored<'_> {
    type Point = NormalForm;

    fn moves(&self) -> usize {
        self.moves.len()
    }

    fn apply(&self, point: &mut NormalForm, by: usize) -> Result<(), Stop> {
        *point = self.moves[by].applied_to(point)?;
        Ok(())
    }

    fn prepare(&mut self, _: &NormalForm) {}

    fn neighbour(
        &self,
        point: &NormalForm,
        by: usize,
        neighbour: &mut NormalForm,
        meter: &mut Meter<'_>,
    ) -> Result<(), Stop> {
        meter.work(point.len() + self.moves[by].letters())?;
        *neighbour = self.moves[by].applied_to(point)?;
        Ok(())
    }

    fn rank(&mut self, point: &NormalForm, meter: &mut Meter<'_>) -> Result<u64, Stop> {
        match &mut self.ranking {
            Ranking::Length => Ok(point.len() as u64),
            Ranking::Size => Ok(size(point)),
            Ranking::Own(score) => {
                meter.work(WORK_PER_SCORE)?;
                rank_of(score(point))
            }
        }
    }
}

impl Stored for NormalForm {
    type Word = u32;
    const BYTES_PER_RANK: usize = 112;

    fn parts(&self) -> [&[u32]; 2] {
        [self.positive(), self.negative()]
    }

    fn letters(&self) -> u32 {
        self.len() as u32
    }

    fn load(&mut self, [positive, negative]: [&[u32]; 2], _: u32) {
        *self = Self::from_parts(positive.to_vec(), negative.to_vec())
            .expect("these are the parts of a normal form");
    }

    fn fingerprint(&self) -> [u64; 2] {
        fingerprint_of(self.parts().map(bytemuck::cast_slice))
    }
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
