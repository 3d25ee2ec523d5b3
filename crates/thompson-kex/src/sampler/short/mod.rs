//! The walks for secrets of the paper's size. They draw and give exactly what their twins in
//! [`general`](super::general) do, and gain a fifth on an exchange.

mod leaves;
mod slots;

use super::draws::{BATCH, Draws};
use alloc::vec::Vec;
use leaves::{Leaves, MOST_CARETS};
use rand_core::CryptoRng;
use slots::WINDOW;
use thompson_nf::{Interrupted, NormalForm, Watch};

pub(super) fn suits(s: u32, m: u32) -> bool {
    (s as usize) < WINDOW && m as usize <= MOST_CARETS
}

/// An element of A_s is a pair of forests with s + 1 roots. Take the first tree apart along its left
/// edge, and count all trees from the right: then x0 x_i^-1 only joins the trees s - i and s - i + 1.
/// So the walk is the mirror image of one in x0 to x_{s-1}, and a generator costs one step, not two.
pub(super) fn element_of_a<G: CryptoRng + ?Sized>(
    s: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    let mut leaves = Leaves::<true>::new();
    let mut draws = Draws::below(2 * s);
    let s = s as usize;
    let goal = m as usize / 2;
    // The carets of either forest, with its left edge, and the range's trees that hang from that
    // edge or follow it. A step changes each by at most 1.
    let mut carets = 0;
    let mut trees = s;
    while carets < goal {
        let steps = (goal - carets).min(BATCH);
        leaves.push(draws.take(steps, rng).iter().map(|&choice| 2 * s - 1 - usize::from(choice)));
        watch.work(2 * steps)?;
        let [range, domain] = leaves.carets();
        // Both forests keep s trees beside the first.
        trees = leaves.roots_with_carets(trees + steps).max(s + domain.saturating_sub(range));
        carets = range + trees - s;
    }
    // Leaf 0 ends the left edge, whose carets are the letters x0.
    Ok(normal_form(leaves.parts(trees - 1, 1, [goal; 2])))
}

pub(super) fn element_of_b<G: CryptoRng + ?Sized>(
    s: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    let mut leaves = Leaves::<false>::new();
    let mut draws = Draws::below(2 * s);
    while let short @ 1.. = m as usize - leaves.carets().iter().sum::<usize>() {
        let steps = short.min(BATCH);
        leaves.push(draws.take(steps, rng).iter().map(|&choice| choice.into()));
        watch.work(steps)?;
    }
    Ok(normal_form(leaves.parts(0, s + 1, leaves.carets())))
}

fn normal_form([positive, negative]: [Vec<u32>; 2]) -> NormalForm {
    NormalForm::from_parts(positive, negative).expect("a reduced pair of forests is a normal form")
}

#[cfg(test)]
mod tests {
    use super::super::general;
    use super::*;
    use rand_chacha::ChaCha8Rng;
    use rand_core::{SeedableRng, TryCryptoRng, TryRng};

    fn agree_with_their_twins<G: CryptoRng + Clone>(s: u32, m: u32, mut rng: G) {
        let mut other = rng.clone();
        let watch = &mut Watch::default();
        assert!(suits(s, m));
        let a = general::element_of_a(s, m, &mut other, watch);
        assert_eq!(element_of_a(s, m, &mut rng, watch), a, "s = {s}, M = {m}");
        let b = general::element_of_b(s, m, &mut other, watch);
        assert_eq!(element_of_b(s, m, &mut rng, watch), b, "s = {s}, M = {m}");
        assert_eq!(rng.next_u64(), other.next_u64());
    }

    #[test]
    fn random_walks_agree_with_their_twins() {
        for s in 2..=15 {
            for m in (2..=40).step_by(2).chain([256, 320, 496]) {
                for seed in 0..10 {
                    agree_with_their_twins(
                        s,
                        m,
                        ChaCha8Rng::seed_from_u64(seed * 1000 + u64::from(m)),
                    );
                }
            }
        }
    }

    /// Always gives the same word.
    #[derive(Clone)]
    struct Stuck(u64);

    impl TryRng for Stuck {
        type Error = core::convert::Infallible;

        fn try_next_u32(&mut self) -> Result<u32, Self::Error> {
            Ok(self.0 as u32)
        }

        fn try_next_u64(&mut self) -> Result<u64, Self::Error> {
            Ok(self.0)
        }

        fn try_fill_bytes(&mut self, _: &mut [u8]) -> Result<(), Self::Error> {
            unreachable!("walks draw whole words")
        }
    }

    impl TryCryptoRng for Stuck {}

    /// A power of one generator takes the most roots, or the most leaves.
    #[test]
    fn walks_in_one_direction_stay_within_the_memory() {
        for s in [2, 3, 8, 15] {
            let bound = u128::from(2 * s);
            let digits = (1_u128 << 56).ilog(bound);
            for choice in 0..bound {
                let repeated = (0..digits).fold(0, |number, _| number * bound + choice);
                let word = ((2 * repeated + 1) << 63) / bound.pow(digits);
                agree_with_their_twins(s, MOST_CARETS as u32, Stuck(word as u64));
            }
        }
    }
}
