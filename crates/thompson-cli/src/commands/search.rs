use crate::methods::BudgetOptions;
use crate::words::Reader;
use crate::{Answer, Out, choices, signals, terminal};
use anyhow::{Context, Result};
use clap::ArgGroup;
use clap::builder::PossibleValue;
use serde::Serialize;
use std::io::Write;
use std::num::NonZeroU32;
use thompson_attack::{Budget, Factors, Finder, NormalForm, Problem, Stop, Strategy};
use thompson_protocols::Measure;

/// Find products l and r of listed elements with l w r = TARGET; exit 1 if not found
///
/// A search stops after a million steps or a minute, unless --max-steps or --timeout is given. That
/// does not show that there is no solution.
#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("lists").required(true).multiple(true),
    after_help = "Examples:
  thompson search \"x0 x1^2 x2\" --left \"x0 x1, x1 x2, x2 x3\"
  thompson search \"x0^3 x2 x1^-2\" --left x0 --w x2 --right x1 --json
  thompson search x4 --w x2 --conjugate-by \"x0, x1\""
)]
pub(crate) struct Args {
    /// The element to reach
    #[arg(value_name = "TARGET")]
    target: String,
    /// The factors of l, as in "x0 x1, x1 x2" or @PATH; their inverses are used too
    #[arg(long, value_name = "LIST", group = "lists")]
    left: Option<String>,
    /// The factors of r
    #[arg(long, value_name = "LIST", group = "lists")]
    right: Option<String>,
    /// The factors of r, with l = r^-1
    #[arg(long, value_name = "LIST", group = "lists", requires = "w", conflicts_with_all = ["left", "right"])]
    conjugate_by: Option<String>,
    /// The element between l and r [default: 1]
    #[arg(long, value_name = "WORD")]
    w: Option<String>,
    /// Ever wider beams, one beam, or Algorithm 1's two graphs [default: widening]
    #[arg(long, value_name = "NAME", value_parser = ["widening", "beam", "paper"])]
    method: Option<String>,
    /// The width of beam, which it also chooses [default: 16]
    #[arg(long, value_name = "N")]
    width: Option<NonZeroU32>,
    /// What the search minimises [default: length for paper, and otherwise size]
    #[arg(long, value_name = "NAME", value_parser = choices::of(Measure::ALL, |score| PossibleValue::new(score.name()).help(score.summary())))]
    score: Option<Measure>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    budget: BudgetOptions,
}

#[derive(Serialize)]
struct Report<'a> {
    solved: bool,
    left: Option<&'a [i32]>,
    right: Option<&'a [i32]>,
    l: Option<&'a NormalForm>,
    r: Option<&'a NormalForm>,
    stopped: Option<&'static str>,
    reason: Option<String>,
    method: &'static str,
    steps: u64,
    seconds: f64,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        let strategy = Strategy::from_options(self.method.as_deref(), self.width);
        let strategy = strategy.context("--width needs --method beam")?;
        let finder = Finder::new(strategy).with_budget(self.budget.budget(Budget::default()));
        let mut finder = match self.score {
            None => finder,
            Some(measure) => finder.with_score(move |g| measure.of(g)),
        };
        let problem = self.problem()?;
        signals::catch();
        let shown = "{spinner} {human_pos} steps in {elapsed}";
        let outcome = finder.run_watched(&problem, &mut terminal::watch_showing(shown, shown)?);
        let (found, stop) = (outcome.result.as_ref().ok(), outcome.result.as_ref().err());
        let steps = outcome.progress.steps;
        match &outcome.result {
            _ if self.json => {
                let report = Report {
                    solved: found.is_some(),
                    left: found.map(Factors::left),
                    right: found.map(Factors::right),
                    l: found.map(Factors::l),
                    r: found.map(Factors::r),
                    stopped: stop.map(|stop| stop.name()),
                    reason: stop.map(ToString::to_string),
                    method: strategy.name(),
                    steps,
                    seconds: outcome.progress.elapsed.as_secs_f64(),
                };
                terminal::json(out, &report)?;
            }
            Ok(found) => {
                writeln!(out, "found after {steps} steps; gk is element k of the list")?;
                if self.left.is_some() {
                    writeln!(out, "l = {}", product(found.left()))?;
                }
                if self.right.is_some() || self.conjugate_by.is_some() {
                    writeln!(out, "r = {}", product(found.right()))?;
                }
            }
            Err(stop @ Stop::Impossible) => writeln!(out, "{stop}")?,
            Err(stop) => {
                writeln!(out, "not found after {steps} steps, though it may exist: {stop}")?;
            }
        }
        Ok(if found.is_some() { Answer::Yes } else { Answer::No })
    }

    fn problem(&self) -> Result<Problem> {
        self.reader.expect([&self.target].into_iter().chain(&self.w));
        let list = |list: &Option<String>, name| {
            list.as_ref().map(|list| self.reader.list(list, name)).transpose()
        };
        let target = self.reader.element(&self.target, "the target")?;
        let w =
            self.w.as_ref().map(|w| self.reader.element(w, "--w")).transpose()?.unwrap_or_default();
        if let Some(generators) = list(&self.conjugate_by, "--conjugate-by")? {
            return Ok(Problem::conjugacy(&generators, w, target));
        }
        let [left, right] = [list(&self.left, "--left")?, list(&self.right, "--right")?]
            .map(Option::unwrap_or_default);
        Ok(Problem::new(&left, w, &right, target))
    }
}

/// `[2, 2, -1]` as `g2^2 g1^-1`.
fn product(word: &[i32]) -> String {
    let power = |run: &[i32]| match (
        run[0].unsigned_abs(),
        run.len() as i64 * i64::from(run[0].signum()),
    ) {
        (number, 1) => format!("g{number}"),
        (number, exponent) => format!("g{number}^{exponent}"),
    };
    let powers: Vec<_> = word.chunk_by(i32::eq).map(power).collect();
    if powers.is_empty() { "1".into() } else { powers.join(" ") }
}
