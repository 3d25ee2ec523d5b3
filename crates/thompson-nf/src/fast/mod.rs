//! The tuned kernels. Each is tested against its twin in [`crate::paper`], on every [`Cpu`].
//!
//! `cpu` and `memory` serve `forests` and `merges`, which know nothing of each other. The other files
//! put those together.

mod cpu;
mod forests;
mod memory;
mod merges;
mod normalise;
#[cfg(feature = "rayon")]
mod parallel;
mod product;
mod short;
#[cfg(test)]
mod tests;
#[cfg(feature = "rayon")]
mod threads;

pub(crate) use cpu::Cpu;
pub(crate) use forests::{Forest, SMALL, small_normal_form};
pub(crate) use memory::{Input, Joined};
pub(crate) use merges::erase::has_bad_pair;
pub(crate) use merges::graft::UNWATCHED;
pub(crate) use normalise::normal_form;
#[cfg(feature = "rayon")]
pub(crate) use parallel::{UNSPLIT, par_normal_form};
pub(crate) use product::{product, product_in_place, quick_product};
