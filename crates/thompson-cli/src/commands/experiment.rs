use crate::methods::{BudgetOptions, MethodName, SearchOptions, stop_name};
use crate::results::journal::Journal;
use crate::results::plan::{Plan, Task};
use crate::results::record::{Record, Settings};
use crate::{Shard, terminal};
use anyhow::{Result, anyhow, ensure};
use rayon::iter::{ParallelBridge, ParallelIterator};
use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Mutex;
use std::time::Duration;
use thompson_attack::{Attack, Budget, Trial};

/// About a second of `beam` at the paper's parameters.
const DEFAULT_STEPS: u64 = 40_000;

/// Run attacks on seeded exchanges, appending one line of JSON a trial
///
/// Run the same command again to resume it, or one with longer lists or more trials to extend it. A
/// search stops after 40000 steps, unless --max-steps or --timeout is given. Only --timeout makes
/// results depend on the machine.
#[derive(clap::Args)]
#[command(after_help = "Example:
  thompson experiment --method paper,beam --s 3 --m 8,16,32 --trials 20 --seed 1 --out runs.jsonl")]
pub(crate) struct Args {
    /// Methods, separated by commas
    #[arg(long, value_name = "LIST", value_enum, value_delimiter = ',', num_args = 1.., required = true)]
    method: Vec<MethodName>,
    /// Values of s
    #[arg(long, value_name = "LIST", value_delimiter = ',', num_args = 1.., required = true)]
    s: Vec<u32>,
    /// Values of M
    #[arg(long, value_name = "LIST", value_delimiter = ',', num_args = 1.., required = true)]
    m: Vec<u32>,
    /// Exchanges for each s and M
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    trials: u32,
    /// With s, M and the trial's number, this decides an exchange
    #[arg(long, value_name = "N")]
    seed: u64,
    /// The results
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Run only share I of N, counting from 1
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    budget: BudgetOptions,
    #[command(flatten)]
    search: SearchOptions,
}

impl Args {
    pub(super) fn run(self) -> Result<()> {
        self.search.check(&self.method)?;
        let plan = Plan::new(&self.method, &self.s, &self.m, self.trials, self.shard)?;
        let mut done = HashSet::new();
        let journal = Journal::open(&self.out, |record| {
            self.check(record, &plan)?;
            done.insert(record.task());
            Ok(())
        })?;

        let bar = terminal::progress(
            "{wide_bar} {human_pos}/{human_len} trials, {eta} left",
            plan.len(),
        )?;
        bar.set_position(done.len() as u64);
        bar.reset_eta();
        bar.enable_steady_tick(Duration::from_millis(250));
        let journal = Mutex::new(journal);
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.jobs.map_or(0, usize::from))
            .build()?;
        pool.install(|| {
            plan.tasks().filter(|task| !done.contains(task)).par_bridge().try_for_each(|task| {
                let record = self.attempt(task)?;
                journal.lock().map_err(|_| anyhow!("another thread failed"))?.append(&record)?;
                bar.inc(1);
                Ok(())
            })
        })
    }

    fn budget(&self) -> Budget {
        self.budget.budget(Budget::default().with_max_steps(DEFAULT_STEPS).with_max_time(None))
    }

    fn settings(&self, method: MethodName) -> Settings {
        Settings::new(self.search.method(method), self.budget())
    }

    /// Refuses a result that this command would not have made.
    fn check(&self, record: &Record, plan: &Plan) -> Result<()> {
        let (settings, task) = (self.settings(record.method), record.task());
        ensure!(
            record.seed == self.seed && record.settings == settings,
            "made with other settings (--seed {} {}); use those, or another --out",
            record.seed,
            record.settings.flags().join(" ")
        );
        ensure!(
            plan.contains(task),
            "made with other settings: this command does not run {task}; use another --out"
        );
        Ok(())
    }

    fn attempt(&self, task: Task) -> Result<Record> {
        let trial = Trial::new(self.seed, task.s, task.m, task.trial.into())?;
        let outcome = Attack::new(self.search.method(task.method))
            .with_budget(self.budget())
            .run(trial.instance());
        if let Ok(solution) = &outcome.result {
            let key = solution.shared_secret().map(|shared| shared.key());
            ensure!(key == Some(trial.key()), "{task} gave a wrong key; this is a bug");
        }
        Ok(Record::new(
            task,
            self.seed,
            self.settings(task.method),
            outcome.result.err().map(stop_name),
            outcome.progress,
        ))
    }
}
