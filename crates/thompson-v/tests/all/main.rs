//! The tests of T and V. Their oracle is `model.rs`, which knows only strings of digits.

mod arithmetic;
mod brute_force;
mod build;
mod cayley;
mod cones;
mod dynamics;
mod laws;
mod limits;
mod maps;
mod model;
mod pictures;
mod planted;
mod powers;
mod samples;
mod spellings;
mod subgroups;
mod walks;
mod words;
