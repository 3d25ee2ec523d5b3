//! A subgroup of T or V.

use super::{Args, yes_or_no};
use crate::commands::algebra::list;
use crate::{Out, terminal};
use anyhow::{Context, Result, ensure};
use serde::Serialize;
use std::io::Write;
use thompson_v::{Element, Halt, Permutations, Subgroup, TOrV};

#[derive(Serialize)]
struct Report {
    finite: bool,
    is_abelian: bool,
    leaves: Option<Vec<String>>,
    permutations: Option<Vec<Vec<u32>>>,
}

impl Args {
    pub(super) fn in_t_or_v<G: TOrV>(&self, out: &mut Out) -> Result<()> {
        ensure!(self.contains.is_none(), "--contains works only in F");
        ensure!(self.dot.is_none(), "--dot works only in F");
        let given: Vec<Element<G>> = list::elements(&self.words, &self.file, &self.reader)?;
        let generators =
            Vec::from_iter(given.into_iter().map(|g| g.as_left(self.reader.action).into_owned()));

        let mut watch = terminal::watch()?;
        let subgroup =
            Subgroup::new_watched(&generators, &mut watch).context("cannot fold the trees")?;
        let is_abelian = subgroup.is_abelian_watched(&mut watch)?;
        let listed = subgroup.permutations_watched(&mut watch);
        drop(watch);
        let permutations = match listed {
            Err(Halt::Failed(limit)) => {
                terminal::note(format_args!("it is finite, but its permutations are {limit}"));
                None
            }
            found => found?,
        };

        let leaves = permutations.as_ref().map(|found| Vec::from_iter(found.leaves().addresses()));
        if self.json {
            let permutations = permutations.as_ref().map(from_one);
            return terminal::json(
                out,
                &Report { finite: subgroup.is_finite(), is_abelian, leaves, permutations },
            );
        }
        writeln!(out, "finite     {}", yes_or_no(subgroup.is_finite()))?;
        writeln!(out, "abelian    {}", yes_or_no(is_abelian))?;
        if let Some((found, leaves)) = permutations.zip(leaves) {
            writeln!(out, "leaves     .{}", leaves.join(", ."))?;
            writeln!(out, "for GAP    {}", found.gap())?;
            writeln!(out, "for SymPy  {}", found.sympy())?;
        }
        Ok(())
    }
}

fn from_one(found: &Permutations) -> Vec<Vec<u32>> {
    found.images().iter().map(|images| images.iter().map(|leaf| leaf + 1).collect()).collect()
}
