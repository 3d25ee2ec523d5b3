//! Which mistake would explain an impossible message.

use crate::family::Sent;
use crate::{Cause, Halt, Instance, Lists, Party, Protocol, Setup, Watch};
use thompson_kex::Interrupted;

/// Values of s on each side of the given one that are tried.
const NEARBY: u32 = 16;

/// Narrower protocols come first: what fits Ko-Lee fits the decomposition protocol too.
const LIKELY: &[Protocol] = &[
    Protocol::KoLee,
    Protocol::Decomposition,
    Protocol::ShpilrainUshakov,
    Protocol::Stickel,
    Protocol::Twisted,
    Protocol::Commutator,
];

pub(super) fn cause(instance: &Instance, watch: &mut Watch<'_>) -> Result<Cause, Interrupted> {
    let protocol = instance.setup().protocol();
    let lists = instance.setup().lists();
    if fits(instance, protocol, lists, Party::peer, watch)? {
        return Ok(Cause::SwappedParties);
    }
    // With s for the lists, the others would only be these in disguise.
    let has_s = instance.setup().subgroups().is_some();
    let is_rival =
        |other: &Protocol| *other != protocol && (!has_s || other.needs_commuting_lists());
    for other in LIKELY.iter().copied().filter(is_rival) {
        if fits(instance, other, lists, |party| party, watch)? {
            return Ok(Cause::OtherProtocol(other));
        }
    }
    let Some(given) = lists.s().filter(|_| has_s) else { return Ok(Cause::Unknown) };
    for s in (1..=NEARBY).flat_map(|away| [given.saturating_sub(away), given + away]) {
        if let Ok(lists) = Lists::standard(s)
            && fits(instance, protocol, &lists, |party| party, watch)?
        {
            return Ok(Cause::OtherS(s));
        }
    }
    Ok(Cause::Unknown)
}

/// What is refused or too large does not fit.
fn fits(
    instance: &Instance,
    protocol: Protocol,
    lists: &Lists,
    role: fn(Party) -> Party,
    watch: &mut Watch<'_>,
) -> Result<bool, Interrupted> {
    let w = instance.setup().w().clone();
    let Some(setup) = unless_failed(Setup::new_watched(protocol, lists.clone(), w, watch))? else {
        return Ok(false);
    };
    for Sent { party, message, .. } in instance.seen() {
        let sent = Sent { setup: &setup, party: role(party), message };
        if setup.check_length(sent.party, message).is_err()
            || unless_failed(sent.stand_ins(watch))?.flatten().is_none()
        {
            return Ok(false);
        }
    }
    Ok(true)
}

fn unless_failed<T, E>(result: Result<T, Halt<E>>) -> Result<Option<T>, Interrupted> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Halt::Failed(_)) => Ok(None),
        Err(Halt::Interrupted) => Err(Interrupted),
    }
}
