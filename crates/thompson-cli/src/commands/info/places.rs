//! Where an element of T or V does what.

use anyhow::Result;
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::{self, Write};
use thompson_v::{Cones, Element, Halt, TOrV, TooLarge, Watch};

/// A longer pair would flood the screen.
const LONGEST_SHOWN: usize = 2000;

/// Each is `None` past its limits.
#[derive(Serialize)]
pub(super) struct Places {
    periodic: Option<Vec<Periodic>>,
    fixed_set: Option<FixedSet>,
    support: Option<Vec<String>>,
    revealing_pair: Option<String>,
    attracting_leaves: Option<Vec<String>>,
    repelling_leaves: Option<Vec<String>>,
}

#[derive(Serialize)]
struct Periodic {
    address: String,
    period: String,
}

#[derive(Serialize)]
struct FixedSet {
    cones: Vec<String>,
    points: Vec<String>,
}

fn within_limits<A>(found: Result<A, Halt<TooLarge>>) -> Result<Option<A>> {
    match found {
        Err(Halt::Failed(_)) => Ok(None),
        found => Ok(Some(found?)),
    }
}

fn addresses(cones: &Cones) -> Vec<String> {
    cones.addresses().collect()
}

/// Each after a binary point.
fn listed<'a>(addresses: impl IntoIterator<Item = &'a String>) -> String {
    let shown = |address: &String| match address.as_str() {
        "" => "everything".to_owned(),
        digits => format!(".{digits}"),
    };
    let shown = Vec::from_iter(addresses.into_iter().map(shown));
    if shown.is_empty() { "nothing".to_owned() } else { shown.join(", ") }
}

impl Places {
    pub(super) fn of<G: TOrV>(g: &Element<G>, watch: &mut Watch<'_>) -> Result<Self> {
        let periodic = within_limits(g.periodic_cones_watched(watch))?.map(|found| {
            found
                .iter()
                .map(|(address, period)| Periodic { address, period: period.to_string() })
                .collect()
        });
        let fixed_set = within_limits(g.fixed_set_watched(watch))?.map(|found| FixedSet {
            cones: addresses(&found.cones),
            points: found.points.iter().map(ToString::to_string).collect(),
        });
        let revealing = within_limits(g.revealing_pair_watched(watch))?;
        Ok(Self {
            periodic,
            fixed_set,
            support: within_limits(g.support_watched(watch))?.as_ref().map(addresses),
            revealing_pair: revealing.as_ref().map(ToString::to_string),
            attracting_leaves: revealing.as_ref().map(|pair| addresses(pair.attractors())),
            repelling_leaves: revealing.as_ref().map(|pair| addresses(pair.repellers())),
        })
    }

    pub(super) fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut row = |name: &str, text: Option<String>| {
            writeln!(out, "{name:13} {}", text.as_deref().unwrap_or("too large to list"))
        };
        row(
            "fixed set",
            self.fixed_set.as_ref().map(|set| listed(set.cones.iter().chain(&set.points))),
        )?;
        row("support", self.support.as_ref().map(listed))?;
        if self.periodic.is_none() {
            row("periodic", None)?;
        }
        // The cones of period 1 are in the fixed set. A shorter number is a smaller one.
        let mut by_period = BTreeMap::<_, Vec<_>>::new();
        for cone in self.periodic.iter().flatten().filter(|cone| cone.period != "1") {
            by_period.entry((cone.period.len(), &cone.period)).or_default().push(&cone.address);
        }
        for ((_, period), cones) in by_period {
            row("periodic", Some(format!("{} with period {period}", listed(cones))))?;
        }
        let shown = |pair: &String| match pair.len() {
            ..=LONGEST_SHOWN => pair.clone(),
            _ => "too long to show here; --json has it".to_owned(),
        };
        row("revealing", self.revealing_pair.as_ref().map(shown))
    }
}
