//! A subgroup of F.

use super::{Args, yes_or_no};
use crate::{Out, terminal};
use anyhow::{Context, Result, ensure};
use serde::Serialize;
use std::io::Write;
use thompson_geom::algebra::{Membership, Subgroup};
use thompson_geom::{Halt, NormalForm};

#[derive(Serialize)]
struct Report<'a> {
    is_whole_group: bool,
    obstructions: Vec<&'static str>,
    core_states: usize,
    abelian_index: Option<u64>,
    closure_contains: Option<bool>,
    index: Option<u64>,
    contains: Option<bool>,
    word: Option<&'a [i32]>,
    is_abelian: bool,
}

/// What is known of the word after `--contains`.
struct Asked {
    membership: Membership,
    /// `None` if the element is too large for the core, and only its slopes are known.
    in_closure: Option<bool>,
}

impl Args {
    pub(super) fn in_f(&self, out: &mut Out) -> Result<()> {
        let prints_core = self.dot.as_ref().is_some_and(|path| path.as_os_str() == "-");
        ensure!(
            !prints_core || !self.json && self.contains.is_none(),
            "--dot - prints only the core; with --json or --contains, name a file"
        );
        self.reader.expect(self.words.iter().chain(&self.contains));
        let generators = self.file.after(&self.words, &self.reader)?;
        let element = self.contains.as_ref().map(|word| self.reader.element(word, "--contains"));
        let element = element.transpose()?;

        let subgroup = Subgroup::new_watched(&generators, &mut terminal::watch()?);
        let subgroup = subgroup.context("cannot fold the core")?;
        let asked = element.map(|element| self.ask(&subgroup, &element).context("--contains"));
        let asked = asked.transpose()?;
        if let Some(path) = &self.dot {
            self.overwrite.write(path, &subgroup.core().dot().to_string(), out)?;
        }
        if prints_core {
            return Ok(());
        }
        let is_abelian = subgroup.is_abelian_watched(&mut terminal::watch()?)?;
        if self.json {
            return terminal::json(
                out,
                &Report {
                    is_whole_group: subgroup.is_whole_group(),
                    obstructions: subgroup
                        .obstructions()
                        .iter()
                        .map(|reason| reason.name())
                        .collect(),
                    core_states: subgroup.core().state_count(),
                    abelian_index: subgroup.abelian_index(),
                    closure_contains: asked.as_ref().and_then(|asked| asked.in_closure),
                    index: subgroup.index(),
                    contains: asked.as_ref().and_then(|asked| asked.membership.is_member()),
                    word: asked.as_ref().and_then(|asked| asked.membership.word()),
                    is_abelian,
                },
            );
        }

        let reasons = Vec::from_iter(subgroup.obstructions().iter().map(ToString::to_string));
        let whole = if subgroup.is_whole_group() {
            "yes".to_owned()
        } else {
            format!("no: {}", reasons.join(", and "))
        };
        let shown =
            |index: Option<u64>| index.map_or("infinite".to_owned(), |index| index.to_string());
        writeln!(out, "all of F        {whole}")?;
        writeln!(out, "abelian         {}", yes_or_no(is_abelian))?;
        writeln!(out, "core states     {}", subgroup.core().state_count())?;
        writeln!(out, "index in Z^2    {}", shown(subgroup.abelian_index()))?;
        writeln!(out, "index in F      {}", shown(subgroup.index()))?;
        asked.map_or(Ok(()), |asked| self.tell(&asked, &subgroup, out))
    }

    fn ask(&self, subgroup: &Subgroup, element: &NormalForm) -> Result<Asked> {
        let watch = &mut terminal::watch()?;
        let membership = subgroup.membership_watched(element, self.max_steps, watch)?;
        let in_closure = match subgroup.closure_contains_watched(element, watch) {
            Err(Halt::Failed(_)) => None,
            found => Some(found?),
        };
        Ok(Asked { membership, in_closure })
    }

    fn tell(&self, asked: &Asked, subgroup: &Subgroup, out: &mut Out) -> Result<()> {
        let closure = match asked.in_closure {
            Some(false) => "no, so it is not in the subgroup",
            Some(true) if subgroup.is_whole_group() => "yes, as the subgroup is all of F",
            Some(true) => "yes, which does not show that it is in the subgroup",
            None => "unknown, as its trees are too large",
        };
        writeln!(out, "in the closure  {closure}")?;
        let steps = self.max_steps;
        let verdict = match (asked.membership.word(), asked.membership.is_member()) {
            (Some(word), _) => format!("yes: {}", product(word)),
            (None, Some(true)) => format!("yes, though {steps} steps found no word for it"),
            (None, Some(false)) => "no".to_owned(),
            (None, None) => format!(
                "undecided after {steps} steps; raise --max-steps, or try `thompson search WORD --left LIST`"
            ),
        };
        Ok(writeln!(out, "in the subgroup {verdict}")?)
    }
}

/// As `g2^3 g1^-1`, where g1 is the first generator.
fn product(word: &[i32]) -> String {
    if word.is_empty() {
        return "1".to_owned();
    }
    let power = |run: &[i32]| match run.len() as i64 * i64::from(run[0].signum()) {
        1 => format!("g{}", run[0]),
        exponent => format!("g{}^{exponent}", run[0].abs()),
    };
    Vec::from_iter(word.chunk_by(i32::eq).map(power)).join(" ")
}
