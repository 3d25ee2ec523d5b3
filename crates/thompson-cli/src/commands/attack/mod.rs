mod sources;

use super::search;
use crate::methods::{BudgetOptions, SearchOptions, presets};
use crate::words::Writer;
use crate::{Answer, Out, signals, terminal};
use anyhow::{Result, ensure};
use serde::Serialize;
use sources::Sources;
use std::collections::BTreeMap;
use std::io::Write;
use thompson_protocols::{Attack, Budget, NormalForm, Outcome, Party, Preset, Protocol, Solution};

/// Recover a secret and the key from public data; exit 1 if not solved
///
/// One message gives a secret that works as its sender's does. Both messages give the key. A search
/// stops after a million steps or a minute, unless --max-steps or --timeout is given.
#[derive(clap::Args)]
#[command(
    override_usage = "thompson attack [OPTIONS] --s <S> --w <WORD> [--alice <WORD>] [--bob <WORD>]
       thompson attack [OPTIONS] --params <FILE> --public <FILE>...
       thompson attack [OPTIONS] --transcript <FILE>",
    after_help = "Examples:
  thompson attack --s 2 --w \"x2^-1 x0^-1\" --alice \"x0 x6 x7 x3^-1 x1^-1 x0^-1\"
  thompson attack --params params.toml --public alice.public bob.public --method beam
  thompson attack --transcript out.txt --element --to flat
  thompson attack --transcript out.txt --secrets
  thompson attack --protocol stickel --a-generators x0 --b-generators x1 --w x2 --alice \"x0^3 x2 x1^-2\""
)]
pub(crate) struct Args {
    #[command(flatten)]
    sources: Sources,
    /// Print only the shared element, which takes both messages
    #[arg(long, conflicts_with = "json")]
    element: bool,
    /// Solve the party whose own secret the public data determine, and spell a and b in S_A and S_B
    #[arg(long, conflicts_with = "element")]
    secrets: bool,
    /// How to attack [default: structural where it applies, and otherwise algebraic]
    #[arg(long, value_name = "NAME", value_parser = presets())]
    method: Option<Preset>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    writer: Writer,
    #[command(flatten)]
    budget: BudgetOptions,
    #[command(flatten)]
    search: SearchOptions,
}

#[derive(Serialize)]
struct Report {
    solved: bool,
    #[serde(flatten)]
    result: Ending,
    protocol: &'static str,
    method: &'static str,
    steps: u64,
    seconds: f64,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Ending {
    Stopped {
        stopped: &'static str,
        reason: String,
    },
    Solved {
        party: Party,
        #[serde(flatten)]
        sides: BTreeMap<&'static str, String>,
        #[serde(flatten)]
        shared: Option<Shared>,
        #[serde(flatten)]
        paths: Option<Paths>,
        #[serde(skip_serializing_if = "Option::is_none")]
        exact: Option<bool>,
        #[serde(skip_serializing_if = "Option::is_none")]
        equation: Option<&'static str>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        notes: Vec<String>,
    },
}

#[derive(Serialize)]
struct Shared {
    shared_element: String,
    key: String,
}

#[derive(Serialize)]
struct Paths {
    a_path: String,
    b_path: String,
}

/// The paper's exchange has a and b, and the others have l and r.
fn sides(solution: &Solution) -> [(&'static str, &NormalForm); 2] {
    solution
        .a_and_b()
        .map_or([("l", solution.l()), ("r", solution.r())], |[a, b]| [("a", a), ("b", b)])
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        let options = self.search.of(self.method.as_slice())?;
        ensure!(
            !self.secrets || self.method.is_none_or(|method| method == Preset::Structural),
            "--secrets uses the method structural; leave out --method"
        );
        let instance = self.sources.instance()?;
        let method = self.method.unwrap_or_else(|| Attack::default_method(instance.setup()));
        let budget = self.budget.budget(Budget::default());
        let attack = if self.secrets { Attack::secrets() } else { Attack::new(method) };
        let attack = attack.with_options(options).with_budget(budget);
        attack.check_instance(&instance)?;
        for party in [Party::Alice, Party::Bob] {
            let is_known = instance.message(party).is_some();
            ensure!(
                is_known || !self.element,
                "--element needs both messages, and {party}'s is missing"
            );
        }
        let is_search = !matches!(method, Preset::Structural | Preset::Algebraic);
        if is_search {
            signals::catch();
        }
        let shown = if is_search {
            "{spinner} {human_pos} steps in {elapsed}"
        } else {
            "{spinner} {elapsed}"
        };
        let outcome = attack.run_watched(&instance, &mut terminal::watch_showing(shown, shown)?);
        let protocol = instance.setup().protocol();
        if self.json {
            terminal::json(out, &report(&outcome, protocol, method))
        } else {
            let steps = is_search.then(|| format!(" after {} steps", outcome.progress.steps));
            self.tell(&outcome, protocol, &steps.unwrap_or_default(), out)
        }?;
        outcome.result.iter().flat_map(Solution::notes).for_each(terminal::note);
        Ok(if outcome.result.is_ok() { Answer::Yes } else { Answer::No })
    }

    fn tell(
        &self,
        outcome: &Outcome,
        protocol: Protocol,
        steps: &str,
        out: &mut Out,
    ) -> Result<()> {
        let solution = match &outcome.result {
            Ok(solution) => solution,
            Err(stop) if self.element => {
                terminal::note(format_args!("not solved{steps}: {stop}"));
                return Ok(());
            }
            Err(stop) => return Ok(writeln!(out, "not solved{steps}: {stop}")?),
        };
        if let Some(shared) = solution.shared_secret().filter(|_| self.element) {
            return Ok(writeln!(out, "{}", self.writer.show(shared.element().letters()))?);
        }
        let product = match (solution.party(), solution.a_and_b(), protocol.has_w()) {
            (Party::Alice, Some(_), _) => "a w b",
            (Party::Bob, Some(_), _) => "b w a",
            (_, None, true) => "l w r",
            (Party::Alice, None, false) => "l B r",
            (Party::Bob, None, false) => "l A r",
        };
        writeln!(out, "solved{steps}: {}'s message is {product}", solution.party())?;
        for (name, element) in sides(solution) {
            writeln!(out, "{name} = {}", self.writer.show(element.letters()))?;
        }
        if let Some(equation) = solution.equation().filter(|_| self.search.names_equations()) {
            writeln!(out, "equation = {}", equation.name())?;
        }
        if let Some([a, b]) = solution.spellings() {
            let party = solution.party();
            match solution.is_exact() {
                Some(true) => writeln!(out, "exact: these are {party}'s own a and b")?,
                _ => writeln!(
                    out,
                    "not exact: these work as {party}'s a and b do, but so do others"
                )?,
            }
            writeln!(out, "a in S_A, where gk is x0 xk^-1: {}", search::product(a))?;
            writeln!(out, "b in S_B, where gk is x(s+k): {}", search::product(b))?;
        }
        if let Some(shared) = solution.shared_secret() {
            writeln!(out, "shared element = {}", self.writer.show(shared.element().letters()))?;
            writeln!(out, "key = {:x}", shared.key())?;
        }
        Ok(())
    }
}

fn report(outcome: &Outcome, protocol: Protocol, method: Preset) -> Report {
    let result = match &outcome.result {
        Err(stop) => Ending::Stopped { stopped: stop.name(), reason: stop.to_string() },
        Ok(solution) => Ending::Solved {
            party: solution.party(),
            sides: sides(solution).map(|(name, element)| (name, element.to_string())).into(),
            shared: solution.shared_secret().map(|shared| Shared {
                shared_element: shared.element().to_string(),
                key: format!("{:x}", shared.key()),
            }),
            paths: solution
                .paths()
                .map(|[a, b]| Paths { a_path: a.to_string(), b_path: b.to_string() }),
            exact: solution.is_exact(),
            equation: solution.equation().map(|equation| equation.name()),
            notes: solution.notes().iter().map(ToString::to_string).collect(),
        },
    };
    Report {
        solved: outcome.result.is_ok(),
        result,
        protocol: protocol.name(),
        method: method.name(),
        steps: outcome.progress.steps,
        seconds: outcome.progress.elapsed.as_secs_f64(),
    }
}
