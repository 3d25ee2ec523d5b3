//! One message, and what can be asked of it.

use crate::error::widened;
use crate::family::{Rules, Sides};
use crate::{Failure, Halt, NormalForm, Party, Setup, Watch};

/// A message of the right length, and whose it is said to be.
#[derive(Clone, Copy)]
pub(crate) struct Public<'a> {
    pub(crate) setup: &'a Setup,
    pub(crate) party: Party,
    pub(crate) message: &'a [NormalForm],
}

type Generators = Result<[Vec<NormalForm>; 2], Halt<Failure>>;

impl Public<'_> {
    pub(super) fn rules(self) -> &'static dyn Rules {
        self.setup.protocol().rules()
    }

    /// Those of the sender's left and right groups.
    pub(crate) fn own_generators(self, watch: &mut Watch<'_>) -> Generators {
        let [left, right] = self.rules().groups(self.party);
        let left = left.generators(self.setup.lists(), watch).map_err(widened)?;
        Ok([left, right.generators(self.setup.lists(), watch).map_err(widened)?])
    }

    /// What the stand-ins for l and for r must commute with.
    pub(crate) fn peers_generators(self, watch: &mut Watch<'_>) -> Generators {
        Self { party: self.party.peer(), ..self }.own_generators(watch)
    }

    /// Stand-ins that give this message, by the fastest way.
    pub(crate) fn stand_ins(self, watch: &mut Watch<'_>) -> Result<Option<Sides>, Halt<Failure>> {
        match self.setup.subgroups() {
            Some(subgroups) => Ok(self.rules().read_off(self, subgroups)?),
            None => self.rules().solve(self, watch),
        }
    }

    pub(super) fn is_possible(self, watch: &mut Watch<'_>) -> Result<bool, Halt<Failure>> {
        Ok(self.stand_ins(watch)?.is_some())
    }

    /// The shared element that the other party's stand-ins make of this message. If that is impossible
    /// the key would be nobody's, and there is none.
    pub(super) fn answered_by(
        self,
        own: &Sides,
        watch: &mut Watch<'_>,
    ) -> Result<Option<NormalForm>, Halt<Failure>> {
        let shared = || self.rules().shared(self.party.peer(), own, self.message);
        Ok(self.is_possible(watch)?.then(shared).transpose().map_err(Failure::from)?)
    }

    /// Whether stand-ins give this message. Each method has seen to the groups that they lie in.
    pub(super) fn is_given_by(
        self,
        sides: &Sides,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Halt<Failure>> {
        let overflow = |error| Halt::Failed(Failure::from(error));
        for (middle, sent) in self.rules().middles(self.setup, self.party).iter().zip(self.message)
        {
            watch.work(sides.l.len() + middle.len() + sides.r.len())?;
            if sides.around(middle).map_err(overflow)? != *sent {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
