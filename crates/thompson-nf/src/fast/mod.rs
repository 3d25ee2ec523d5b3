//! The tuned kernels, which `docs/kernels.md` explains. The tests compare each with the algorithm in
//! [`crate::paper`] that gives the same result, at every [`Level`] of vector instructions.
//!
//! `simd` and `memory` serve `forests` and `merges`, which know nothing of each other. The other files
//! put those together.

mod forests;
mod memory;
mod merges;
mod normalise;
#[cfg(feature = "rayon")]
mod parallel;
mod product;
mod short;
mod simd;
#[cfg(test)]
mod tests;
#[cfg(feature = "rayon")]
mod threads;

pub(crate) use forests::{Forest, SMALL, small_normal_form};
pub(crate) use memory::{Joined, PartsRef};
pub(crate) use merges::erase::has_bad_pair;
pub(crate) use merges::graft::UNWATCHED;
pub(crate) use normalise::normal_form;
#[cfg(feature = "rayon")]
pub(crate) use parallel::{UNSPLIT, par_normal_form};
pub(crate) use product::{product, product_in_place, quick_product};
pub(crate) use simd::{Level, best_level, level_of_128_bits};
