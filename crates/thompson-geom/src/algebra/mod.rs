//! Conjugacy, roots, centralisers and subgroups of F.
//!
//! ```
//! use thompson_geom::algebra::{Subgroup, are_conjugate, root};
//!
//! assert!(are_conjugate(&"x1".parse()?, &"x7".parse()?)?);
//! assert_eq!(root(&"x1^6".parse()?, 2)?, Some("x1^3".parse()?));
//! assert!(Subgroup::new(&["x0".parse()?, "x2".parse()?])?.is_whole_group());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod annular;
mod bumps;
mod carets;
mod centraliser;
mod class;
mod conjugacy;
mod copy;
mod decomposition;
mod direct_product;
mod orbit;
mod powers;
mod products;
mod roots;
mod simultaneous;
#[doc(hidden)]
pub mod strands;
mod strip;
mod subgroup;

pub use centraliser::{Centraliser, Factor, Piece, centraliser, centraliser_watched};
pub use class::{ConjugacyClass, conjugacy_class, conjugacy_class_watched};
pub use conjugacy::{are_conjugate, are_conjugate_watched, conjugator, conjugator_watched};
pub use copy::{copy_on_interval, copy_on_interval_watched};
pub use decomposition::{decomposition, decomposition_watched};
pub use direct_product::side_by_side;
pub use powers::{ConjugatePowers, conjugate_powers, conjugate_powers_watched};
pub use roots::{highest_root, highest_root_watched, root, root_watched};
pub use simultaneous::{simultaneous_conjugator, simultaneous_conjugator_watched};
pub use subgroup::{Core, Membership, Obstruction, Subgroup, fold_cones};
