//! Uniform integers: as many bits as the largest value has, drawn again while they are too large.

use num_bigint::BigUint;
use rand_core::Rng;

pub(super) fn big_below<R: Rng + ?Sized>(bound: &BigUint, rng: &mut R) -> BigUint {
    let bits = (bound - 1_u8).bits();
    let mask = (BigUint::from(1_u8) << bits) - 1_u8;
    loop {
        let bytes =
            Vec::from_iter((0..bits.div_ceil(64)).flat_map(|_| rng.next_u64().to_le_bytes()));
        let value = BigUint::from_bytes_le(&bytes) & &mask;
        if value < *bound {
            return value;
        }
    }
}

/// A uniform number below a bound of at least 2.
pub fn below<R: Rng + ?Sized>(bound: usize, rng: &mut R) -> usize {
    let mask = bound.next_power_of_two() as u64 - 1;
    loop {
        let value = (rng.next_u64() & mask) as usize;
        if value < bound {
            return value;
        }
    }
}
