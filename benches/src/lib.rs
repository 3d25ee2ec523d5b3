//! Inputs and baselines that the criterion benchmarks and the table of ratios share.
#![expect(clippy::missing_panics_doc, reason = "the inputs are fixed and valid")]

pub mod baselines;
pub mod inputs;
pub mod plain_beam;
pub mod work;
