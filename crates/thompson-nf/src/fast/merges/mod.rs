//! Products of forms that are held as sorted indices, and the erasure of their bad pairs.
//!
//! In a product p1 n1 · p2 n2, the *inner* parts n1 and p2 meet, and the *outer* parts are p1 and n2. As
//! forests, the inner parts are laid over each other, and the carets that they share cancel. What is left of
//! p2 goes into p1, and what is left of n1 into n2.
//!
//! | file | job |
//! |---|---|
//! | `letter` | a product with one letter |
//! | `bytes` | a product of short forms with small indices |
//! | `graft` | a product of a few large trees |
//! | `merge` | any product, with `opposite` for its inner parts and `same_sign` for its outer ones |
//! | `erase` | the bad pairs that a product leaves |
//! | `lanes`, `runs` | vector loops that those share |

mod bytes;
pub(super) mod erase;
pub(super) mod graft;
mod lanes;
pub(super) mod letter;
pub(super) mod merge;
mod opposite;
mod runs;
mod same_sign;
