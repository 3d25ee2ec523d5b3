//! Questions about elements and subgroups that go beyond the word problem.

mod conjugacy;

pub use conjugacy::{are_conjugate, conjugator};
