//! Which code runs for a method on a setup. It is chosen here, once.

use crate::failure::{Mismatch, Unsuited};
use crate::{Preset, SearchOptions, Setup};
use thompson_attack::{Method, Search, Strategy};
use thompson_kex::Subgroups;

/// What the caller asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Request {
    Method(Preset),
    OwnSecret,
}

#[derive(Clone, Copy)]
pub(super) enum Route {
    /// One simultaneous conjugacy.
    Algebra,
    /// The protocol's formula for A_s and B_s.
    Formula,
    /// That formula, on the message whose secret is determined.
    OwnSecret(Subgroups),
    /// A search of `thompson-attack` on the paper's exchange.
    PapersSearch(Method),
    /// `distance` or `beam` on the equations of any protocol with a w.
    Peel(Search),
    /// The finder, on the equation of the first message.
    Find(Strategy),
}

impl Route {
    pub(super) fn choose(
        request: Request,
        options: SearchOptions,
        setup: &Setup,
    ) -> Result<Self, Unsuited> {
        let protocol = setup.protocol();
        let preset = match (request, setup.subgroups()) {
            (Request::Method(preset), _) => preset,
            (Request::OwnSecret, Some(subgroups)) if setup.is_papers() => {
                return Ok(Self::OwnSecret(subgroups));
            }
            (Request::OwnSecret, _) => return Err(Unsuited(Mismatch::NoOwnSecret)),
        };
        if preset == Preset::Algebraic {
            return Ok(Self::Algebra);
        }
        match preset.method(options) {
            Method::Structural if setup.has_formula() => Ok(Self::Formula),
            Method::Structural => Err(Unsuited(Mismatch::NoFormula)),
            // These put A_s on the left whoever sent the message, and their steps are frozen.
            method @ (Method::Paper | Method::Widening | Method::Search(_))
                if setup.is_papers() =>
            {
                Ok(Self::PapersSearch(method))
            }
            Method::Paper => Ok(Self::Find(Strategy::Paper)),
            Method::Widening => Ok(Self::Find(Strategy::Widening)),
            Method::Search(search) if protocol.has_w() => Ok(Self::Peel(search)),
            // Peeling needs a w, and `Own` has no code. `Method` may grow, and a new one is refused until
            // it has a line above.
            _ => Err(Unsuited(Mismatch::Protocol(preset, protocol))),
        }
    }

    /// Whether it finds its stand-ins as the check would, which then need not find them again.
    pub(super) fn solves_as_the_check(self) -> bool {
        match self {
            Self::Algebra | Self::Formula | Self::OwnSecret(_) => true,
            Self::PapersSearch(_) | Self::Peel(_) | Self::Find(_) => false,
        }
    }
}
