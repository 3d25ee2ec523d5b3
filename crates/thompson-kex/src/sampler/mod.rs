//! The random walks of §3: multiply by uniform generators until the normal form has length M.
//!
//! `general` does that for any sizes, and `short` does the same faster for the paper's. Both take their
//! choices from `draws`. What a stream gives is a format, which `docs/formats.md` specifies.

mod draws;
mod general;
mod short;

pub(crate) use general::base_element;

use draws::Draws;
use rand_core::CryptoRng;
use thompson_nf::{Interrupted, NormalForm, Watch};

pub(crate) fn below<G: CryptoRng + ?Sized>(bound: u32, rng: &mut G) -> u32 {
    Draws::below(bound).take(1, rng)[0].into()
}

/// Step 3.
pub(crate) fn element_of_a<G: CryptoRng + ?Sized>(
    s: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    let walk = if short::suits(s, m) { short::element_of_a } else { general::element_of_a };
    walk(s, m, rng, watch)
}

/// Step 4.
pub(crate) fn element_of_b<G: CryptoRng + ?Sized>(
    s: u32,
    m: u32,
    rng: &mut G,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    let walk = if short::suits(s, m) { short::element_of_b } else { general::element_of_b };
    walk(s, m, rng, watch)
}
