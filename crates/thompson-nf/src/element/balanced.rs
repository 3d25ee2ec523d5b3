//! The product of many factors, in any group.

use super::GroupElement;
use crate::{Halt, Watch};
use alloc::vec::Vec;

/// A product that grows on the right, and multiplies its factors as a balanced tree does. For k
/// factors of total length n that takes O(n log k), where one after another would take O(n k).
///
/// ```
/// use thompson_nf::{Balanced, NormalForm, Watch};
///
/// let factors: [NormalForm; 3] = ["x0^-1".parse()?, "x1".parse()?, "x0".parse()?];
/// let product = Balanced::product(factors, &mut Watch::default())?;
/// assert_eq!(product.to_string(), "x2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Balanced<G> {
    /// The products of 2^i of the factors, one for each binary digit 1 of `pushed`, highest first.
    partial: Vec<G>,
    pushed: u64,
}

impl<G> Default for Balanced<G> {
    fn default() -> Self {
        Self { partial: Vec::new(), pushed: 0 }
    }
}

impl<G: GroupElement> Balanced<G> {
    /// Adds a factor on the right.
    ///
    /// # Errors
    /// If a product fails, or the watch stops it.
    pub fn push(&mut self, factor: G, watch: &mut Watch<'_>) -> Result<(), Halt<G::Error>> {
        let kept = self.partial.len() - self.pushed.trailing_ones() as usize;
        let joined = self.absorb_partial(kept, factor, watch)?;
        self.partial.push(joined);
        self.pushed += 1;
        Ok(())
    }

    /// The product of all factors.
    ///
    /// # Errors
    /// If a product fails, or the watch stops it.
    pub fn finish(mut self, watch: &mut Watch<'_>) -> Result<G, Halt<G::Error>> {
        let last = self.partial.pop().unwrap_or_else(G::identity);
        self.absorb_partial(0, last, watch)
    }

    /// The product of some factors.
    ///
    /// # Errors
    /// If a product fails, or the watch stops it.
    pub fn product(
        factors: impl IntoIterator<Item = G>,
        watch: &mut Watch<'_>,
    ) -> Result<G, Halt<G::Error>> {
        let mut product = Self::default();
        for factor in factors {
            product.push(factor, watch)?;
        }
        product.finish(watch)
    }

    /// Takes out all but `kept` of the partial products, and multiplies them by `last`.
    fn absorb_partial(
        &mut self,
        kept: usize,
        last: G,
        watch: &mut Watch<'_>,
    ) -> Result<G, Halt<G::Error>> {
        self.partial.drain(kept..).try_rfold(last, |right, left| {
            watch.work((left.search_length() + right.search_length()) as usize + 1)?;
            left.try_mul(&right).map_err(Halt::Failed)
        })
    }
}
