//! Uniform elements. What a stream of words gives is a format, which `docs/t-and-v.md` specifies:
//! nothing here may change the order or the number of draws.
//!
//! In V, two uniform trees and a uniform permutation are drawn until the pair is reduced. Each element
//! has exactly one reduced pair, so all are equally likely. In T a random pair is rarely reduced, so it is
//! drawn larger and then reduced, by the argument that `thompson-geom` gives for F.

use crate::error::CARETS;
use crate::pair::{self, Pair};
use crate::{Element, TOrV, TooLarge};
use rand_core::Rng;
use thompson_geom::Group;
use thompson_geom::draws::{below, draw_expanded_pair, draw_tree};
use thompson_nf::{Halt, Interrupted, Watch};

impl<G: TOrV> Element<G> {
    /// An element whose reduced pair has this many carets in each tree, each exactly as often as any
    /// other. On average it takes O(carets) time in V, and O(carets^1.5) in T.
    ///
    /// It reads only `next_u64` of the caller's generator. The same words give the same elements on
    /// every platform and in every release. It rejects some draws, so a generator that is not random
    /// may keep it for ever.
    ///
    /// # Errors
    /// If `carets` is above 10^6.
    pub fn random<R: Rng + ?Sized>(carets: u32, rng: &mut R) -> Result<Self, TooLarge> {
        Watch::without(|watch| Self::random_watched(carets, rng, watch))
    }

    /// [`random`](Self::random) under a [`Watch`], which may serve many draws.
    ///
    /// # Errors
    /// As for [`random`](Self::random), or if the watch stops it.
    pub fn random_watched<R: Rng + ?Sized>(
        carets: u32,
        rng: &mut R,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<TooLarge>> {
        CARETS.check(carets.into())?;
        watch.work(1)?;
        Ok(Self::new(match (carets as usize, G::GROUP) {
            (0, _) => pair::identity(),
            (carets, Group::V) => permuted(carets + 1, rng, watch)?,
            (carets, _) => {
                let ([domain, range], first_image) = draw_expanded_pair(carets, true, rng, watch)?;
                let images = pair::rotation(domain.len(), first_image);
                pair::reduced([domain, range, images])
            }
        }))
    }
}

/// A large random pair is reduced with probability e^(-1/16), so plain rejection will do.
fn permuted<R: Rng + ?Sized>(
    leaves: usize,
    rng: &mut R,
    watch: &mut Watch<'_>,
) -> Result<Pair, Interrupted> {
    let mut domain = vec![0; leaves];
    let mut range = vec![0; leaves];
    let mut code = Vec::new();
    loop {
        watch.work(leaves)?;
        draw_tree(&mut domain, &mut code, rng);
        draw_tree(&mut range, &mut code, rng);
        let mut images = pair::rotation(leaves, 0);
        (1..leaves).for_each(|leaf| images.swap(leaf, below(leaf + 1, rng)));
        if pair::is_reduced([&domain, &range, &images]) {
            return Ok(Pair::from_parts([domain, range, images]));
        }
    }
}
