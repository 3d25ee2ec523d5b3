//! An element of T or V.

use super::places::Places;
use super::{Args, Pairs, pair};
use crate::terminal;
use anyhow::Result;
use serde::Serialize;
use std::fmt;
use std::io::Write;
use thompson_v::{Element, Format, TOrV};

/// Numbers that can pass 2^53 are strings.
#[derive(Serialize)]
struct Info {
    normal_form: String,
    trees: String,
    word: String,
    leaves: usize,
    smallest_group: &'static str,
    order: Option<String>,
    rotation_number: Option<String>,
    periods: Option<Vec<String>>,
    attractors: Option<Vec<Orbit>>,
    repellers: Option<Vec<Orbit>>,
    values: Pairs,
    #[serde(flatten)]
    places: Places,
}

#[derive(Serialize)]
struct Orbit {
    address: String,
    point: Option<String>,
    period: String,
    slope_log2: i64,
}

fn orbits(orbits: &[thompson_v::Orbit]) -> Vec<Orbit> {
    let orbit = |orbit: &thompson_v::Orbit| Orbit {
        address: orbit.point.to_string(),
        point: orbit.point.to_rational().ok().map(|point| point.to_string()),
        period: orbit.period.to_string(),
        slope_log2: orbit.slope_log2,
    };
    orbits.iter().map(orbit).collect()
}

impl fmt::Display for Orbit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.point.iter().try_for_each(|point| write!(f, "{point} = "))?;
        write!(f, ".{}, period {}, slope 2^{}", self.address, self.period, self.slope_log2)
    }
}

impl Args {
    pub(super) fn describe_in<G: TOrV>(
        &self,
        element: &Element<G>,
        format: Format,
        out: &mut dyn Write,
    ) -> Result<()> {
        let info = self.info_in(element)?;
        if self.json {
            return terminal::json(out, &info);
        }
        writeln!(out, "normal form   {}", element.display(format, self.inputs.reader.action))?;
        writeln!(out, "trees         {}", info.trees)?;
        writeln!(out, "word          {}", info.word)?;
        writeln!(out, "leaves        {}", info.leaves)?;
        writeln!(out, "lies in       {}", info.smallest_group)?;
        writeln!(out, "order         {}", info.order.as_deref().unwrap_or("infinite"))?;
        if let Some(number) = &info.rotation_number {
            writeln!(out, "rotation      {number}")?;
        }
        if info.periods.is_none() {
            writeln!(out, "orbits        their points have too many digits to list")?;
        }
        if let Some(periods) = info.periods.filter(|periods| !periods.is_empty()) {
            writeln!(out, "periods       {}", periods.join(", "))?;
        }
        for (name, orbits) in [("attractor", &info.attractors), ("repeller", &info.repellers)] {
            orbits.iter().flatten().try_for_each(|orbit| writeln!(out, "{name:14}{orbit}"))?;
        }
        info.places.write(out)?;
        for [t, image] in &info.values {
            writeln!(out, "value         {t} -> {image}")?;
        }
        Ok(())
    }

    fn info_in<G: TOrV>(&self, element: &Element<G>) -> Result<Info> {
        let shape = element.as_left(self.inputs.reader.action);
        let watch = &mut terminal::watch()?;
        let facts = shape.facts_watched(watch)?;
        let dynamics = facts.dynamics.as_ref().ok();
        Ok(Info {
            normal_form: shape.to_string(),
            trees: shape.pair().to_string(),
            word: element.to_word_watched(watch)?.to_string(),
            leaves: facts.leaves,
            smallest_group: facts.smallest_group.name(),
            order: facts.order.map(|order| order.to_string()),
            rotation_number: facts.rotation_number.map(|number| number.to_string()),
            periods: dynamics.map(|found| found.periods.iter().map(ToString::to_string).collect()),
            attractors: dynamics.map(|found| orbits(&found.attractors)),
            repellers: dynamics.map(|found| orbits(&found.repellers)),
            values: self.at.iter().filter_map(|t| Some(pair(t, &shape.at_rational(t)?))).collect(),
            places: Places::of(&shape, watch)?,
        })
    }
}
