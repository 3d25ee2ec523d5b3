//! The exchange of Ko, Lee, Cheon, Han, Kang and Park. A and B commute.
//!
//! Alice sends u = a⁻¹ w a and Bob v = b⁻¹ w b. They share a⁻¹ v a = b⁻¹ u b.
//!
//! Any c that takes w to u and each element of B to itself serves for a, and that is one simultaneous
//! conjugacy. An attacker need not even conjugate: this is a case of the decomposition protocol.

use super::{Decomposition, ReadOff, Rules, Source};
use crate::{Formulas, Party};

pub(crate) struct KoLee;

impl Rules for KoLee {
    fn formulas(&self, party: Party) -> Formulas {
        match party {
            Party::Alice => Formulas {
                secrets: &["a"],
                message: "a^-1 w a",
                shared: "a^-1 v a",
                possible: "the conjugates of w by A",
            },
            Party::Bob => Formulas {
                secrets: &["b"],
                message: "b^-1 w b",
                shared: "b^-1 u b",
                possible: "the conjugates of w by B",
            },
        }
    }

    fn sources(&self, party: Party) -> [Source; 2] {
        Decomposition.sources(party)
    }

    fn conjugates(&self) -> bool {
        true
    }

    fn read_off(&self) -> Option<ReadOff> {
        Decomposition.read_off()
    }
}
