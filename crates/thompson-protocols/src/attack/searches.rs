//! The searches of `thompson-attack`, on the equations of any protocol.

use super::Public;
use crate::family::{Group, Sides, product};
use crate::{Failure, Halt, Instance, NormalForm, Party, Watch};
use thompson_attack::{Factors, Peeled, Peeling};

/// For each message, y = g w h and then its inverse.
pub(super) fn peelings(
    instance: &Instance,
    watch: &mut Watch<'_>,
) -> Result<Vec<Peeling>, Halt<Failure>> {
    let mut all = Vec::new();
    for public in instance.seen() {
        let (own, peers) = (public.own_generators(watch)?, public.peers_generators(watch)?);
        let groups = public.rules().groups(public.party);
        for (g, h) in [(0, 1), (1, 0)] {
            let turned =
                |element: &NormalForm| if g == 0 { element.clone() } else { element.inverse() };
            let (w, y) = (turned(public.setup.w()), turned(&public.message[0]));
            all.push(match (public.setup.subgroups(), groups[g], groups[h]) {
                (Some(subgroups), Group::Listed(g), Group::Listed(h)) => {
                    Peeling::standard(subgroups, [g, h], w, y)
                }
                _ => Peeling::listed(&own[g], &peers[h], w, y),
            });
        }
    }
    Ok(all)
}

/// Whose message a solution of one of the [`peelings`] gives, and how.
pub(super) fn of_peeled(
    instance: &Instance,
    Peeled { equation, g, h, .. }: Peeled,
) -> (Party, Sides) {
    let party = instance.seen().nth(equation / 2).expect("each message has two equations").party;
    (party, if equation % 2 == 0 { Sides::new(g, h) } else { Sides::new(h.inverse(), g.inverse()) })
}

/// The stand-ins that a solution of the message's problem gives.
pub(super) fn of_factors(public: Public<'_>, found: Factors) -> Result<Sides, Failure> {
    if public.setup.protocol().has_w() {
        return Ok(found.into());
    }
    // The problem's elements are copies side by side, and only its word carries over.
    let r = product(found.right(), public.setup.lists().get(public.party.left()))?;
    Ok(Sides { word: found.right().to_vec().into(), ..Sides::conjugating(r) })
}
