#![doc = include_str!("../README.md")]

mod arithmetic;
mod bytes;
mod cayley;
mod closed;
mod cones;
mod conjugacy;
mod drawing;
mod dynamics;
mod element;
mod error;
mod facts;
mod member;
mod pair;
mod powers;
mod read;
mod sample;
mod subgroup;
mod value;
mod word;
mod write;

pub use cones::{Cones, FixedSet, PeriodicCones, RevealingPair};
pub use conjugacy::ConjugacyClass;
pub use drawing::Drawing;
pub use dynamics::{Dynamics, Orbit, Point};
pub use element::{Element, T, TOrV, V};
pub use error::{ElementError, NotInGroup};
pub use facts::Facts;
pub use member::Member;
pub use subgroup::{Permutations, Subgroup};
pub use thompson_geom::algebra::ConjugatePowers;
pub use thompson_geom::{Action, BigInt, BigRational, BigUint, Dyadic, Group, LabelledPair, Limit};
pub use thompson_geom::{
    Halt, NormalForm, Picture, Reader, TooLarge, Tree, VSource, Watch, rand_core,
};
pub use thompson_word::{Family, VLetter, VWord};
pub use write::Format;

/// The crate behind [`LabelledPair`] and [`Picture`], for the types that their methods use.
pub use thompson_geom as geom;
