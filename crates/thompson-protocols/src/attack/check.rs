//! The one check between every method and the key.
//!
//! A method hands in *stand-ins* for one message: an l and an r that serve as its sender's own do. They are accepted if they give that message, and every
//! message that was seen is possible for the protocol. With both messages, the key is then found from each
//! side by the algebra or a formula, whatever the method was. So no search gives a key where `algebraic`
//! would refuse one.

use super::diagnosis;
use super::outcome::{Details, Note, Solution};
use crate::error::widened;
use crate::family::{Sent, Sides, Solved};
use crate::{Failure, Halt, Instance, NormalForm, Party, SharedSecret, Stop, Watch};
use thompson_kex::nf::GroupElement;

/// What a method says of one message.
pub(super) enum Claim {
    Solved(Box<Found>),
    Impossible(Party),
}

pub(super) struct Found {
    pub(super) party: Party,
    pub(super) sides: Sides,
    pub(super) details: Details,
}

impl Claim {
    /// `None` means that the party's message is impossible.
    pub(super) fn of(party: Party, sides: Option<Sides>) -> Self {
        match sides {
            Some(sides) => Self::with_details(party, sides, Details::default()),
            None => Self::Impossible(party),
        }
    }

    pub(super) fn with_details(party: Party, sides: Sides, details: Details) -> Self {
        Self::Solved(Box::new(Found { party, sides, details }))
    }
}

/// `solves_as_the_check` is that of the method's [`Route`](super::route::Route).
pub(super) fn checked(
    instance: &Instance,
    claim: Claim,
    solves_as_the_check: bool,
    watch: &mut Watch<'_>,
) -> Result<Solution, Halt<Failure>> {
    let Found { party, sides, mut details } = match claim {
        Claim::Solved(found) => *found,
        Claim::Impossible(party) => return Err(impossible(instance, party, watch)),
    };
    let solved = instance.sent_by(party).expect("a method solves a message that was seen");
    if !solved.is_given_by(&sides, watch)? {
        return Err(Failure::from(Stop::Unverified).into());
    }

    let from_peer = instance.message(party.peer());
    let can_reuse = solved.admits(&sides) && (solves_as_the_check || from_peer.is_none());
    let mut witnesses = Vec::new();
    for sent in instance.seen() {
        let witness = if can_reuse && sent.party == party {
            Some(sides.clone())
        } else {
            witness(sent, &mut details.notes, watch)?
        };
        witnesses.push(witness.ok_or_else(|| impossible(instance, sent.party, watch))?);
    }

    let shared = shared_secret(instance, &witnesses, watch)?;
    if !can_reuse && let Some((shared, from_peer)) = shared.as_ref().zip(from_peer) {
        let methods_own =
            solved.rules().shared(party, &sides, from_peer, watch).map_err(widened)?;
        if methods_own != *shared.element() {
            return Err(Failure::TwoKeys.into());
        }
    }
    let sides = [NormalForm::clone(&sides.l), NormalForm::clone(&sides.r)];
    Ok(Solution { party, sides, shared, is_papers: instance.setup().is_papers(), details })
}

/// Stand-ins that show a message to be possible, or `None` if it is not.
fn witness(
    sent: Sent<'_>,
    notes: &mut Vec<Note>,
    watch: &mut Watch<'_>,
) -> Result<Option<Sides>, Halt<Failure>> {
    match sent.stand_ins(watch) {
        // Ko-Lee's formula has no limit of size. Past that of the algebra, exponent sums are all that is
        // left of the test of conjugacy.
        Err(Halt::Failed(Failure::TooLarge(_))) if sent.setup.has_formula() => {
            if sent.message[0].abelian_image() != sent.setup.w().abelian_image() {
                return Ok(None);
            }
            notes.push(Note::NotShownConjugate(sent.party));
            Ok(sent.read_off()?)
        }
        result => result,
    }
}

/// The key, if there are stand-ins for Alice and for Bob.
fn shared_secret(
    instance: &Instance,
    witnesses: &[Sides],
    watch: &mut Watch<'_>,
) -> Result<Option<SharedSecret>, Halt<Failure>> {
    let ([alices, bobs], Some(u), Some(v)) =
        (witnesses, instance.message(Party::Alice), instance.message(Party::Bob))
    else {
        return Ok(None);
    };
    let setup = instance.setup();
    let alice = Solved { sides: alices, message: u };
    let bob = Solved { sides: bobs, message: v };
    let element = setup.protocol().rules().shared_by_both(alice, bob, watch).map_err(widened)?;
    Ok(Some(setup.shared_secret([u, v], element.ok_or(Failure::TwoKeys)?)))
}

fn impossible(instance: &Instance, party: Party, watch: &mut Watch<'_>) -> Halt<Failure> {
    let protocol = instance.setup().protocol();
    let is_standard = instance.setup().lists().s().is_some();
    match diagnosis::cause(instance, watch) {
        Ok(cause) => Failure::Impossible { protocol, party, is_standard, cause }.into(),
        Err(interrupted) => interrupted.into(),
    }
}
