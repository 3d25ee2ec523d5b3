//! Questions about elements and subgroups that go beyond the word problem.

mod annular;
mod bumps;
mod carets;
mod centraliser;
mod conjugacy;
mod decomposition;
mod direct_product;
mod orbit;
mod products;
mod roots;
mod simultaneous;
mod strip;
mod subgroup;

pub use centraliser::{Centraliser, Factor, Piece, centraliser, centraliser_watched};
pub use conjugacy::{are_conjugate, are_conjugate_watched, conjugator, conjugator_watched};
pub use decomposition::{decomposition, decomposition_watched};
pub use direct_product::side_by_side;
pub use roots::{highest_root, highest_root_watched, root, root_watched};
pub use simultaneous::{simultaneous_conjugator, simultaneous_conjugator_watched};
pub use subgroup::{Core, Obstruction, Subgroup};
