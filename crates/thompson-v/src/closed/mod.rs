//! The closed strand diagrams of Belk and Matucci, which give orders, orbits and conjugacy in T
//! and V.
//!
//! `algebra/strands/` in `thompson-geom` says how a pair of trees becomes a closed diagram of splits and
//! merges with a cut, and how that is reduced. Here an edge also has a *weight*, the number of times that
//! it crosses the cut. That is the number of steps of the element that a point takes along it. A split
//! and a merge cancel only if the two edges between them have the same weight.
//!
//! In a reduced diagram no split follows a merge. So a directed cycle is made of splits, and is a
//! repelling orbit; or of merges, and is an attracting one; or of no vertex at all, and is a *free loop*,
//! an open set of periodic points. Its weight is the period.
//!
//! Two elements are conjugate in V exactly when their reduced diagrams are the same, once the cuts are
//! moved and free loops of one weight are joined. A *ring* is a connected component, or a set of free
//! loops that count as one. Each ring has a *code*, a list of numbers that depends on nothing but its
//! shape, and the diagram's code is theirs in ascending order. In T the diagram lies on a torus, and
//! `torus.rs` says what more counts there.
//!
//! # An example
//!
//! `00->01, 01->00, 10->100, 110->101, 111->11` swaps two quarters, and is x0 on the right half. Name
//! each split by its address in small letters, and each merge in capitals:
//!
//! ```text
//!            :
//!    ........:........  the cut
//!            s
//!          /   \                       :      :     :
//!        s0     s1               ......:......:.....:......
//!        / \    / \                    |      |    s11
//!        \ /   |   s11      =>         |      |    / \
//!         X    |   / \                 |      |   /   |
//!        / \    M10   |              twice    M10     |
//!        \ /      \  /               round     |      |
//!        M0        M1                  :       :      :
//!          \      /
//!             M                      each of the three edges
//!             : round to s           goes round to its own top
//! ```
//!
//! M cancels with s, then M0 with s0, and M1 with s1. The strands that cross at X close up into one free
//! loop of weight 2, whose code is `0, 2`: no vertices, and the weight. The other ring has 2 vertices.
//! `listing.rs` numbers them from the repeller, and writes two numbers for each edge:
//!
//! | edge | leads to | as a number | delay |
//! |---|---|---|---|
//! | left branch of s11 | vertex 1, on its right | 13 | 0 |
//! | right branch of s11 | vertex 0, at its stem | 1 | 1 |
//! | stem of M10 | vertex 1, on its left | 10 | 1 |
//!
//! So the whole code is `0, 2,  2, 13, 0, 1, 1, 10, 1`.
//!
//! # Why F has diagrams of its own
//!
//! Those, in `thompson-geom`, lie in an annulus. There every period is 1 and a component can only be
//! turned, so it is a cyclic string, and the worst case is nearly linear. Here weights have any size and
//! a component has any shape, so finding where its code starts takes the search in `starts.rs`.

mod cycles;
mod diagram;
mod listing;
mod matching;
mod parts;
mod reduced;
mod refine;
mod sets;
mod starts;
mod torus;
mod walk;
mod weight;

pub(crate) use cycles::common_multiple;
pub(crate) use diagram::Diagram;
pub(crate) use matching::conjugator;
pub(crate) use reduced::{canonical_code, equal_diagrams};
pub(crate) use torus::rotation_number;
pub(crate) use weight::{Weight, Weights};

#[cfg(test)]
mod tests {
    use crate::{Element, Group, V, Watch};

    #[test]
    fn the_example_has_its_code() {
        let g: Element<V> = "00->01, 01->00, 10->100, 110->101, 111->11".parse().unwrap();
        let code = super::canonical_code(g.pair(), Group::V, &mut Watch::default()).unwrap();
        assert_eq!(*code, [0, 2, 2, 13, 0, 1, 1, 10, 1]);
    }
}
