//! The equations of any protocol, as the searches of `thompson-attack` take them.

use crate::error::widened;
use crate::family::{Sent, Sides, product};
use crate::source::Source;
use crate::{Failure, Halt, Instance, NormalForm, Watch};
use thompson_attack::{Equation, Equations, Factors, Peeled, Peeling};

/// Those of the `chosen` equations whose message was seen: for each message, y = g w h and then its inverse.
pub(super) fn peelings(
    instance: &Instance,
    chosen: Equations,
    watch: &mut Watch<'_>,
) -> Result<Vec<(Equation, Peeling)>, Halt<Failure>> {
    let mut all = Vec::new();
    for sent in instance.seen() {
        let own = sent.own_generators(watch)?;
        let peers = sent.peers_generators(watch)?;
        let sources = sent.rules().sources(sent.party);
        // g and h are the numbers of the sides, in the message, that these factors come from.
        let peeling = |g: usize, h: usize, w: NormalForm, y: NormalForm| {
            if let Some(subgroups) = sent.setup.subgroups()
                && let [Source::Listed(of_g), Source::Listed(of_h)] = [sources[g], sources[h]]
            {
                return Peeling::standard(subgroups, [of_g, of_h], w, y);
            }
            Peeling::listed(&own[g], &peers[h], w, y)
        };
        let (w, y) = (sent.setup.w(), &sent.message[0]);
        all.push((Equation::of_message(sent.party), peeling(0, 1, w.clone(), y.clone())));
        all.push((Equation::of_inverse(sent.party), peeling(1, 0, w.inverse(), y.inverse())));
    }
    all.retain(|(equation, _)| chosen.contains(*equation));
    Ok(all)
}

/// The stand-ins that a solution of one of the [`peelings`] gives.
pub(super) fn of_peeled(equation: Equation, Peeled { g, h, .. }: Peeled) -> Sides {
    match equation {
        Equation::U | Equation::V => Sides::new(g, h),
        Equation::UInverse | Equation::VInverse => Sides::new(h.inverse(), g.inverse()),
    }
}

/// The stand-ins that a solution of the message's problem gives.
pub(super) fn of_factors(
    sent: Sent<'_>,
    found: &Factors,
    watch: &mut Watch<'_>,
) -> Result<Sides, Halt<Failure>> {
    if sent.setup.protocol().has_w() {
        return Ok(Sides::new(found.l().clone(), found.r().clone()));
    }
    // The problem's elements are copies side by side, and only its word carries over.
    let list = sent.setup.lists().get(sent.party.left());
    let r = product(found.right(), list, watch).map_err(widened)?;
    Ok(Sides { word: found.right().to_vec().into(), ..Sides::conjugating(r) })
}
