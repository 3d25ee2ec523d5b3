use crate::family::{ListOptions, protocols};
use crate::methods::{BudgetOptions, SearchLists, presets};
use crate::words::Reader;
use crate::{Out, Shard, files, seeds, signals, terminal, threads};
use anyhow::{Context, Result, anyhow};
use std::io::Write;
use std::path::PathBuf;
use thompson_experiment::{Error, Halt, Journal, Plan, Preset, Protocol, Record, Watch};
use thompson_protocols::Choice;

/// Run attacks on seeded exchanges, appending one line of JSON a trial
///
/// Run the same command again to resume it, or one with longer lists or more trials to extend it. A
/// search stops after 40000 steps, unless --max-steps or --timeout is given. Only --timeout makes
/// results depend on the machine.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson experiment --method paper,beam --s 3 --m 8,16,32 --trials 20 --seed 1 --out runs.jsonl
  thompson experiment --method beam --width 1,4 --equation u,v --s 3 --m 32 --trials 20 --seed 1 --out table.jsonl")]
pub(crate) struct Args {
    /// Methods, separated by commas
    #[arg(long, value_name = "LIST", value_parser = presets(), value_delimiter = ',', num_args = 1.., required = true)]
    method: Vec<Preset>,
    /// Protocols, separated by commas
    #[arg(long, value_name = "LIST", value_parser = protocols(), value_delimiter = ',', num_args = 1.., default_value = "shpilrain-ushakov")]
    protocol: Vec<Protocol>,
    /// Values of s
    #[arg(long, value_name = "LIST", value_delimiter = ',', num_args = 1.., required_unless_present_any = ["a_generators", "b_generators"])]
    s: Vec<u32>,
    #[command(flatten)]
    lists: ListOptions,
    /// Values of M
    #[arg(long, value_name = "LIST", value_delimiter = ',', num_args = 1.., required = true)]
    m: Vec<u32>,
    /// Exchanges for each s and M
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    trials: u32,
    /// With s, M and the trial's number, this decides an exchange
    #[arg(long, value_name = "N")]
    seed: u64,
    /// The results; - is standard output, which cannot be resumed
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Run only share I of N, counting from 1
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    budget: BudgetOptions,
    #[command(flatten)]
    search: SearchLists,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let plan = Plan::new(self.seed, &self.method, &self.s, &self.m, self.trials)?;
        let lists = match self.lists.choice(None, &self.reader)? {
            Choice::Lists(lists) => Some(lists),
            _ => None,
        };
        let plan = plan.with_protocols_watched(&self.protocol, lists, &mut terminal::watch()?)?;
        let budget = self.budget.budget(plan.budget());
        let plan = plan
            .with_shard(self.shard)
            .with_budget(budget)
            .with_searches(self.search.of(&self.method)?);
        seeds::check(self.seed);
        let trials = "{wide_bar} {human_pos}/{human_len} trials, {eta} left";
        let watch = &mut terminal::watch_showing(trials, trials)?;
        let ran = if files::is_dash(&self.out) {
            let print = |record: &Record| writeln!(out, "{record}").and_then(|()| out.flush());
            plan.run_watched(threads::chosen(), print, watch)
        } else {
            self.run_into_file(&plan, terminal::watch()?, watch)
        };
        match ran {
            Ok(()) | Err(Halt::Interrupted) => Ok(()),
            Err(Halt::Failed(Error::Io(error))) if files::is_dash(&self.out) => Err(error.into()),
            Err(Halt::Failed(error)) => {
                Err(worded(error)).with_context(|| self.out.display().to_string())
            }
        }
    }

    fn run_into_file(
        &self,
        plan: &Plan,
        mut opening: Watch<'_>,
        running: &mut Watch<'_>,
    ) -> Result<(), Halt<Error>> {
        signals::catch();
        let journal = Journal::open_watched(&self.out, plan, &mut opening)?;
        // That takes its display off the terminal.
        drop(opening);
        if !journal.is_locked() {
            let path = self.out.display();
            terminal::warn(format_args!(
                "{path} cannot be locked; see that no other run writes to it"
            ));
        }
        journal.run_watched(threads::chosen(), running)
    }
}

/// Names settings by this command's options.
fn worded(error: Error) -> anyhow::Error {
    match error {
        Error::OtherSettings(line, seed, settings) => anyhow!(
            "line {line}: made with other settings (--seed {seed} {}); use those, or another file",
            settings.flags().join(" ")
        ),
        other => other.into(),
    }
}
