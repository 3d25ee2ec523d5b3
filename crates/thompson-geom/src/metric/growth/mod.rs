//! The sizes of the spheres.
//!
//! A sphere's size is the number of reduced [forest diagrams](super) of that length, and `census.rs` counts
//! those leaf by leaf in O(n³) additions. The counts have O(n) digits, so it works modulo one small number at a
//! time, which suits vector instructions and threads. The product of the moduli is proved to exceed every
//! count, so the Chinese remainder theorem gives the exact sizes. `plain.rs` counts the same in big integers.

mod census;
mod plain;
mod row;
mod triangle;

pub use plain::plain_growth;

use crate::{Limit, TooLarge};
use census::Census;
use num_bigint::BigUint;
use num_integer::Integer;
use row::{Kernel, Modulus};
use thompson_nf::{Halt, Interrupted, Watch};

const RADIUS: TooLarge = TooLarge::new(Limit::Radius, 3000, "for the radius");

/// The bytes that all threads may hold together.
const MEMORY: usize = 3_000_000_000;

/// The number of elements of each word length in x0 and x1, from 0 to `radius`.
///
/// O(radius⁴) time. With the `rayon` feature it runs on the threads of the current pool. Each holds
/// about 21 radius² bytes, and no more of them work than fit in 3 GB.
///
/// ```
/// assert_eq!(thompson_geom::growth(3)?, [1_u8, 4, 12, 36].map(Into::into));
/// # Ok::<(), thompson_geom::TooLarge>(())
/// ```
///
/// # Errors
/// If `radius` is above 3,000.
pub fn growth(radius: u32) -> Result<Vec<BigUint>, TooLarge> {
    Watch::without(|watch| growth_watched(radius, watch))
}

/// [`growth`] under a [`Watch`], which is told the total.
///
/// # Errors
/// As for [`growth`], or if the watch stops it.
pub fn growth_watched(radius: u32, watch: &mut Watch<'_>) -> Result<Vec<BigUint>, Halt<TooLarge>> {
    RADIUS.check(radius.into())?;
    Ok(count(radius as usize, Kernel::detect(), watch)?)
}

fn count(
    radius: usize,
    kernel: Kernel,
    watch: &mut Watch<'_>,
) -> Result<Vec<BigUint>, Interrupted> {
    let moduli = moduli(most_bits(radius));
    let total = Census::steps(radius).map(|step| step.work).sum::<u64>() * moduli.len() as u64;
    let mut known = Remainders { values: vec![BigUint::ZERO; radius + 1], modulus: 1_u8.into() };
    let mut done = 0;
    for batch in moduli.chunks(threads().min(MEMORY / Census::bytes(radius))) {
        let mut censuses = Vec::new();
        for &modulus in batch {
            watch.report(done, total)?;
            censuses.push(Census::new(radius, modulus, kernel));
        }
        // The threads meet after each step, so that the caller's can look at the watch.
        for step in Census::steps(radius) {
            for_each(&mut censuses, |census| census.advance(&step));
            done += step.work * batch.len() as u64;
            watch.report(done, total)?;
        }
        for (census, modulus) in censuses.iter().zip(batch) {
            known.refine(census.spheres(), modulus.0);
        }
    }
    Ok(known.values)
}

/// No sphere up to this radius has 2^this elements. Sizes are submultiplicative, the size at 100 is
/// below 2^142, and that at r < 100 is at most 4·3^(r-1) < 2^(1.42 r + 17).
fn most_bits(radius: usize) -> u64 {
    radius as u64 * 142 / 100 + 18
}

/// Coprime moduli whose product is at least 2^bits.
fn moduli(bits: u64) -> Vec<Modulus> {
    let mut moduli: Vec<Modulus> = Vec::new();
    let mut product = BigUint::from(1_u8);
    let mut candidate = Modulus::MAX;
    while product.bits() <= bits {
        if moduli.iter().all(|modulus| modulus.0.gcd(&candidate) == 1) {
            moduli.push(Modulus(candidate));
            product *= candidate;
        }
        candidate -= 1;
    }
    moduli
}

/// Numbers that are known modulo a growing product, by the Chinese remainder theorem.
struct Remainders {
    values: Vec<BigUint>,
    modulus: BigUint,
}

impl Remainders {
    fn refine(&mut self, residues: impl Iterator<Item = u32>, modulus: u32) {
        let inverse = (&self.modulus % modulus).modinv(&modulus.into());
        let inverse = inverse.expect("the moduli are coprime");
        for (value, residue) in self.values.iter_mut().zip(residues) {
            let missing = residue + modulus - &*value % modulus;
            *value += &self.modulus * (missing * &inverse % modulus);
        }
        self.modulus *= modulus;
    }
}

fn threads() -> usize {
    #[cfg(feature = "rayon")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "rayon"))]
    1
}

fn for_each(censuses: &mut [Census], work: impl Fn(&mut Census) + Send + Sync) {
    #[cfg(feature = "rayon")]
    {
        use rayon::prelude::*;
        censuses.par_iter_mut().for_each(work);
    }
    #[cfg(not(feature = "rayon"))]
    censuses.iter_mut().for_each(work);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kernel_agrees_with_the_plain_twin() {
        let plain = plain_growth(70).unwrap();
        for kernel in [Kernel::PORTABLE, Kernel::detect()] {
            for radius in (0..=35).chain([61, 62, 63, 70]) {
                assert_eq!(count(radius, kernel, &mut Watch::default()).unwrap(), plain[..=radius]);
            }
        }
    }

    /// Moduli for 200 have room for any count at 100, so this does not assume the bound.
    #[test]
    fn the_bound_on_the_sizes_holds() {
        let sizes = growth(200).unwrap();
        assert!(sizes[100].bits() <= 142);
        assert!(sizes.iter().enumerate().all(|(radius, size)| size.bits() <= most_bits(radius)));
    }

    #[test]
    fn a_thread_fits_in_memory_at_the_limit() {
        assert!(Census::bytes(RADIUS.most() as usize) < MEMORY);
    }
}
