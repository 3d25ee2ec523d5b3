//! The secret that the public data of the paper's exchange determine, spelled in its generators.

use super::check::Claim;
use super::outcome::{Details, Note};
use crate::error::widened;
use crate::{Failure, Halt, Instance, Party, Stop, Watch, spell_watched};
use thompson_attack::is_determined;
use thompson_kex::{Subgroup, Subgroups};

/// Without the message whose secret is determined, it solves the other one, and says so.
pub(super) fn recover(
    instance: &Instance,
    subgroups: Subgroups,
    watch: &mut Watch<'_>,
) -> Result<Claim, Halt<Failure>> {
    let w = instance.setup().w();
    let determined = instance.seen().find(|sent| is_determined(subgroups, w, sent.party));
    let sent = determined.unwrap_or_else(|| instance.first_seen());
    let Some(sides) = sent.read_off()? else { return Ok(Claim::Impossible(sent.party)) };
    let (a, b) = match sent.party {
        Party::Alice => (&sides.l, &sides.r),
        Party::Bob => (&sides.r, &sides.l),
    };

    let mut spelled = |element, subgroup| -> Result<Vec<i32>, Halt<Failure>> {
        let word = spell_watched(element, subgroups, subgroup, watch).map_err(widened)?;
        Ok(word.ok_or(Failure::Stopped(Stop::Unverified))?)
    };
    let in_a = spelled(a, Subgroup::A)?;
    let in_b = spelled(b, Subgroup::B)?;
    let paths =
        [subgroups.letters_of(Subgroup::A, &in_a), subgroups.letters_of(Subgroup::B, &in_b)];

    let mut notes = Vec::new();
    if determined.is_none() {
        notes.push(Note::DeterminedIsUnseen(sent.party.peer()));
    } else if a.len() != w.len() || b.len() != w.len() {
        notes.push(Note::OtherLengths { a: a.len(), b: b.len(), w: w.len() });
    }
    let details = Details {
        paths: Some(paths),
        spellings: Some([in_a, in_b]),
        is_exact: Some(determined.is_some()),
        notes,
        equation: None,
    };
    Ok(Claim::with_details(sent.party, sides, details))
}
