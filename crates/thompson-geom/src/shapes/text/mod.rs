//! Trees and maps as papers and programs print them.
//!
//! The lexer of `thompson-word` first turns comments and spacing into plain spaces. `scanner` then knows
//! LaTeX's tables and names, `numbers` and `lists` build on it, and the rest read one form each.

pub(crate) mod cases;
mod clauses;
mod conditions;
pub(crate) mod cycles;
pub(crate) mod factors;
mod linear;
mod lists;
mod numbers;
pub(crate) mod pairs;
pub(crate) mod points;
mod rules;
mod scanner;
mod table;

pub use numbers::parse_point;
pub use rules::{Address, Rules};
