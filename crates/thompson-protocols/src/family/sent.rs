//! One message, and what can be asked of it.

use super::{ReadOff, Rules, Sides};
use crate::error::widened;
use crate::{Failure, Halt, NormalForm, Party, Setup, Watch};
use thompson_kex::Subgroups;

/// A message of the right length, and whose it is said to be.
#[derive(Clone, Copy)]
pub(crate) struct Sent<'a> {
    pub(crate) setup: &'a Setup,
    pub(crate) party: Party,
    pub(crate) message: &'a [NormalForm],
}

type Generators = Result<[Vec<NormalForm>; 2], Halt<Failure>>;

impl Sent<'_> {
    pub(crate) fn rules(self) -> &'static dyn Rules {
        self.setup.protocol().rules()
    }

    /// Those of the sender's left and right groups.
    pub(crate) fn own_generators(self, watch: &mut Watch<'_>) -> Generators {
        let [left, right] = self.rules().sources(self.party);
        let left = left.generators(self.setup.lists(), watch).map_err(widened)?;
        Ok([left, right.generators(self.setup.lists(), watch).map_err(widened)?])
    }

    /// What the stand-ins for l and for r must commute with.
    pub(crate) fn peers_generators(self, watch: &mut Watch<'_>) -> Generators {
        Self { party: self.party.peer(), ..self }.own_generators(watch)
    }

    /// The protocol's formula, if the lists are those that it is for.
    fn formula(self) -> Option<(ReadOff, Subgroups)> {
        self.rules().read_off().zip(self.setup.subgroups())
    }

    /// What the formula gives, or `None` if that is nothing or there is none.
    pub(crate) fn read_off(self) -> Result<Option<Sides>, Failure> {
        self.formula().map_or(Ok(None), |(read_off, subgroups)| read_off(self, subgroups))
    }

    /// Whether stand-ins have the form that the protocol asks for. Only then do they show that the message
    /// is possible.
    pub(crate) fn admits(self, sides: &Sides) -> bool {
        !self.rules().conjugates() || sides.are_inverses()
    }

    /// Stand-ins that this message [admits](Self::admits), by the fastest way, or `None` if it is
    /// impossible.
    pub(crate) fn stand_ins(self, watch: &mut Watch<'_>) -> Result<Option<Sides>, Halt<Failure>> {
        if self.formula().is_some() && !self.rules().conjugates() {
            return Ok(self.read_off()?);
        }
        self.rules().solve(self, watch)
    }

    /// Whether stand-ins give this message. Each method has seen to the groups that they lie in.
    pub(crate) fn is_given_by(
        self,
        sides: &Sides,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Halt<Failure>> {
        let middles = self.rules().middles(self.setup, self.party);
        for (middle, element) in middles.iter().zip(self.message) {
            if sides.around::<Failure>(middle, watch)? != *element {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
