use crate::files::Overwrite;
use crate::words::{ListFile, Reader};
use crate::{Out, terminal};
use anyhow::{Context, Result, ensure};
use serde::Serialize;
use std::io::Write;
use std::path::PathBuf;
use thompson_geom::Subgroup;

/// Find the index in F of the subgroup that some elements generate, and fold its core
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson subgroup \"x0 x1\" \"x1 x2\" \"x2 x3\" --contains x0
  thompson subgroup x0 x1 --dot core.dot")]
pub(crate) struct Args {
    /// The generators: words, a list such as "<x0, x1>", or @PATH for one of these in a file
    #[arg(required_unless_present = "file", value_name = "WORD")]
    words: Vec<String>,
    #[command(flatten)]
    file: ListFile,
    /// Say whether this word is in the subgroup, where that is decided, and in its closure
    #[arg(long, value_name = "WORD")]
    contains: Option<String>,
    /// Write the core to this file, for Graphviz; with -, print it in place of the report
    #[arg(long, value_name = "FILE")]
    dot: Option<PathBuf>,
    #[command(flatten)]
    overwrite: Overwrite,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reader: Reader,
}

#[derive(Serialize)]
struct Report {
    is_whole_group: bool,
    obstructions: Vec<&'static str>,
    core_states: usize,
    abelian_index: Option<u64>,
    closure_contains: Option<bool>,
    index: Option<u64>,
    contains: Option<bool>,
}

/// What is known of the word after `--contains`.
#[derive(Clone, Copy)]
struct Membership {
    in_closure: bool,
    in_subgroup: Option<bool>,
}

impl Args {
    pub(super) fn run(mut self, out: &mut Out) -> Result<()> {
        self.reader.take_sets();
        let prints_core = self.dot.as_ref().is_some_and(|path| path.as_os_str() == "-");
        ensure!(
            !prints_core || !self.json && self.contains.is_none(),
            "--dot - prints only the core; with --json or --contains, name a file"
        );
        let (subgroup, membership) = self.examine()?;
        if let Some(path) = &self.dot {
            self.overwrite.write(path, &subgroup.core().dot().to_string(), out)?;
        }
        if prints_core {
            return Ok(());
        }
        let report = Report {
            is_whole_group: subgroup.is_whole_group(),
            obstructions: subgroup.obstructions().iter().map(|reason| reason.name()).collect(),
            core_states: subgroup.core().state_count(),
            abelian_index: subgroup.abelian_index(),
            closure_contains: membership.map(|known| known.in_closure),
            index: subgroup.index(),
            contains: membership.and_then(|known| known.in_subgroup),
        };
        if self.json {
            return terminal::json(out, &report);
        }
        let reasons: Vec<_> = subgroup.obstructions().iter().map(ToString::to_string).collect();
        let whole = match report.is_whole_group {
            true => "yes".to_owned(),
            false => format!("no: {}", reasons.join(", and ")),
        };
        let shown =
            |index: Option<u64>| index.map_or("infinite".to_owned(), |index| index.to_string());
        writeln!(out, "all of F        {whole}")?;
        writeln!(out, "core states     {}", report.core_states)?;
        writeln!(out, "index in Z^2    {}", shown(report.abelian_index))?;
        writeln!(out, "index in F      {}", shown(report.index))?;
        let Some(Membership { in_closure, in_subgroup }) = membership else { return Ok(()) };
        let closure = match in_closure {
            false => "no, so it is not in the subgroup",
            true if report.is_whole_group => "yes, as the subgroup is all of F",
            true => "yes, which does not show that it is in the subgroup",
        };
        writeln!(out, "in the closure  {closure}")?;
        let verdict = match in_subgroup {
            Some(true) => "yes",
            Some(false) => "no",
            None => "undecided; `thompson search WORD --left LIST` looks for it as a product",
        };
        Ok(writeln!(out, "in the subgroup {verdict}")?)
    }

    fn examine(&self) -> Result<(Subgroup, Option<Membership>)> {
        self.reader.expect(self.words.iter().chain(&self.contains));
        let generators = self.file.after(&self.words, &self.reader)?;
        let asked = self.contains.as_ref().map(|word| self.reader.element(word, "--contains"));
        let (asked, watch) = (asked.transpose()?, &mut terminal::watch()?);
        let subgroup = Subgroup::new_watched(&generators, watch).context("cannot fold the core")?;
        let contains = asked.map(|element| -> Result<_> {
            let in_closure = subgroup.closure_contains_watched(&element, watch)?;
            Ok(Membership { in_closure, in_subgroup: subgroup.contains_watched(&element, watch)? })
        });
        let contains = contains.transpose().context("--contains")?;
        Ok((subgroup, contains))
    }
}
