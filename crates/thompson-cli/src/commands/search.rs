use crate::methods::BudgetOptions;
use crate::words::{InGroup, Reader, Room};
use crate::{Answer, Out, choices, signals, terminal};
use anyhow::{Context, Result};
use clap::ArgGroup;
use clap::builder::PossibleValue;
use serde::Serialize;
use std::io::Write;
use std::num::NonZeroU32;
use thompson_attack::{Budget, Factors, Finder, Outcome, Problem, Stop, Strategy};
use thompson_protocols::Measure;
use thompson_v::{Element, Group, Member, NormalForm, T, V};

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
  thompson search x4 --w x2 --conjugate-by \"x0, x1\"
  thompson search pi1 --group V --left \"x0, x1, c1, pi0\""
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
    group: InGroup,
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
    l: Option<String>,
    r: Option<String>,
    stopped: Option<&'static str>,
    reason: Option<String>,
    method: &'static str,
    steps: u64,
    seconds: f64,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        match self.group.group {
            Group::F => self.search::<NormalForm>(out),
            Group::T => self.search::<Element<T>>(out),
            Group::V => self.search::<Element<V>>(out),
        }
    }

    fn search<E: Member>(&self, out: &mut Out) -> Result<Answer> {
        let strategy = Strategy::from_options(self.method.as_deref(), self.width);
        let strategy = strategy.context("--width needs --method beam")?;
        let budget = self.budget.budget(Budget::default());
        let mut finder = Finder::<E>::in_group(strategy).with_budget(budget);
        if let Some(measure) = self.score {
            let only_in_f = || format!("--score {} works in F alone", measure.name());
            finder = finder.with_score(measure.in_group::<E>().with_context(only_in_f)?);
        }
        let problem = self.problem()?;
        signals::catch();
        let shown = "{spinner} {human_pos} steps in {elapsed}";
        let outcome = finder.run_watched(&problem, &mut terminal::watch_showing(shown, shown)?);
        if self.json {
            terminal::json(out, &report(&outcome, strategy))?;
        } else {
            self.tell(&outcome, out)?;
        }
        Ok(if outcome.result.is_ok() { Answer::Yes } else { Answer::No })
    }

    fn tell<E>(&self, outcome: &Outcome<Factors<E>>, out: &mut Out) -> Result<()> {
        let steps = outcome.progress.steps;
        match &outcome.result {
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
        Ok(())
    }

    fn problem<E: Member>(&self) -> Result<Problem<E>> {
        self.reader.expect([&self.target].into_iter().chain(&self.w));
        let list = |list: &Option<String>, name| match list {
            Some(list) => self.reader.list(list, name),
            None => Ok(Vec::new()),
        };
        let target = self.reader.element_with(&self.target, "the target", Room::One)?;
        let w = match &self.w {
            Some(w) => self.reader.element_with(w, "--w", Room::One)?,
            None => E::identity(),
        };
        if self.conjugate_by.is_some() {
            let generators = list(&self.conjugate_by, "--conjugate-by")?;
            return Ok(Problem::conjugacy_in_group(generators, w, target));
        }
        Ok(Problem::in_group(list(&self.left, "--left")?, w, list(&self.right, "--right")?, target))
    }
}

fn report<E: Member>(outcome: &Outcome<Factors<E>>, strategy: Strategy) -> Report<'_> {
    let found = outcome.result.as_ref().ok();
    let stop = outcome.result.as_ref().err();
    Report {
        solved: found.is_some(),
        left: found.map(Factors::left),
        right: found.map(Factors::right),
        l: found.map(|found| found.l().to_string()),
        r: found.map(|found| found.r().to_string()),
        stopped: stop.map(|stop| stop.name()),
        reason: stop.map(ToString::to_string),
        method: strategy.name(),
        steps: outcome.progress.steps,
        seconds: outcome.progress.elapsed.as_secs_f64(),
    }
}

/// `[2, 2, -1]` as `g2^2 g1^-1`.
pub(super) fn product(word: &[i32]) -> String {
    let power = |run: &[i32]| {
        let number = run[0].unsigned_abs();
        let exponent = run.len() as i64 * i64::from(run[0].signum());
        if exponent == 1 { format!("g{number}") } else { format!("g{number}^{exponent}") }
    };
    let powers: Vec<_> = word.chunk_by(i32::eq).map(power).collect();
    if powers.is_empty() { "1".into() } else { powers.join(" ") }
}
