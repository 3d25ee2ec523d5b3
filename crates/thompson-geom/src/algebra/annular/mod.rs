//! The annular strand diagrams of Belk and Matucci, which decide conjugacy and roots in F.
//!
//! [`strands`](super::strands) says how a pair of trees becomes a closed diagram with a cut, and how that
//! is reduced. In F no two edges cross, so the diagram lies in an annulus, which we read from left to
//! right. Two elements are conjugate exactly when their reduced diagrams are the same, wherever the cuts
//! lie. This module spells a diagram as a string, its *code*, that depends on nothing else.
//!
//! In a reduced diagram no split follows a merge. So a directed cycle is made of splits, and is a
//! repelling fixed point; or of merges, and is an attracting one; or of no vertex at all, and is a *free
//! loop*, an interval of fixed points. A *ring* is a connected component, or a run of neighbouring free
//! loops. The rings lie side by side, and the code is theirs from left to right.
//!
//! The diagram of rⁿ covers that of r n times. So an element has an n-th root exactly when each component
//! looks the same after an n-th of a turn, and the conjugator of that turn is the root.
//!
//! # An example
//!
//! x1 is `0->0, 10->100, 110->101, 111->11`. Its splits are a, b, c, and its merges A, B, C:
//!
//! ```text
//!        :                     :   :   :
//!  ......:......  the cut  ....:...:...:....
//!        a                     |   |   |
//!      /   \                   |   |   c
//!     |     b                  |   |  / \
//!     |    / \                 |   | /   |
//!     |   |   c        =>      |   C     |
//!     |   |  / \               |   |     |
//!     |    C    |              :   :     :
//!     |     \  /
//!     |      B             each of the three edges
//!      \    /              goes round to its own top
//!        A
//!        : round to a
//! ```
//!
//! A cancels with a, and then B with b. That leaves a free loop and a component with two cycles: C
//! attracts, and has a leaf on its right, and c repels, and has that leaf on its left. In the letters of
//! `spelling.rs`, the code is `o`, `A>r`, `Rl<`. Every x_i with i > 0 has the same, and x0 lacks the `o`.
//!
//! # Why T and V have diagrams of their own
//!
//! In `thompson-v`, a cycle can cross the cut any number of times, up to 2ⁿ, and a component can have any
//! shape. Here every cycle crosses it once, and a component can only be turned. That is what gives roots,
//! and conjugacy without a quadratic worst case.

mod diagram;
mod matching;
mod rings;
mod spelling;

pub(super) use rings::Annulus;

#[cfg(test)]
mod tests {
    use super::Annulus;
    use thompson_nf::Watch;

    #[test]
    fn the_codes_are_those_of_the_comments() {
        for (word, code) in [("x1", "oA>rRl<"), ("x5", "oA>rRl<"), ("x0^2", "A>r>rRl<l<")] {
            let annulus = Annulus::of(&word.parse().unwrap(), &mut Watch::default()).unwrap();
            assert_eq!(annulus.into_code(), code.as_bytes());
        }
    }
}
