//! Trees and maps as papers and programs print them.
//!
//! `scanner` knows the characters, `numbers` and `lists` build on it, and the rest read one form each.

mod cases;
mod clauses;
mod conditions;
mod linear;
mod lists;
mod numbers;
mod pairs;
mod points;
mod rules;
mod scanner;

pub use numbers::parse_point;
pub(crate) use pairs::is_plainly_pair;
pub use rules::{Address, Rules};
