use crate::methods::{BudgetOptions, SearchOptions, presets};
use crate::words::{Reader, Writer};
use crate::{Answer, Out, files, signals, terminal};
use anyhow::{Context, Result, anyhow, ensure};
use clap::ArgGroup;
use serde::Serialize;
use std::io::Write;
use std::path::{Path, PathBuf};
use thompson_attack::{
    Attack, Base, Budget, Field, Instance, Outcome, Party, Preset, Subgroup, Transcript,
    TranscriptError,
};
use thompson_kex::{AnyMessage, Parameters};

/// Recover a secret and the key from public data; exit 1 if not solved
///
/// One message gives a secret that works as its sender's does. Both messages give the key. A search
/// stops after a million steps or a minute, unless --max-steps or --timeout is given.
#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("messages").required(true).multiple(true),
    override_usage = "thompson attack [OPTIONS] --s <S> --w <WORD> [--alice <WORD>] [--bob <WORD>]
       thompson attack [OPTIONS] --params <FILE> --public <FILE>...
       thompson attack [OPTIONS] --transcript <FILE>",
    after_help = "Examples:
  thompson attack --s 2 --w \"x2^-1 x0^-1\" --alice \"x0 x6 x7 x3^-1 x1^-1 x0^-1\"
  thompson attack --params params.toml --public alice.public bob.public --method beam
  thompson attack --transcript out.txt --element --to flat"
)]
pub(crate) struct Args {
    /// The s of A_s and B_s
    #[arg(long, required_unless_present_any = ["params", "transcript"], allow_negative_numbers = true)]
    s: Option<u32>,
    /// The base element
    #[arg(long, value_name = "WORD", required_unless_present_any = ["params", "transcript"])]
    w: Option<String>,
    /// Alice's message, a w b
    #[arg(long, value_name = "WORD", group = "messages")]
    alice: Option<String>,
    /// Bob's message, b w a
    #[arg(long, value_name = "WORD", group = "messages")]
    bob: Option<String>,
    /// The file from `params`, in place of --s and --w
    #[arg(long, value_name = "FILE", conflicts_with_all = ["s", "w"])]
    params: Option<PathBuf>,
    /// Messages from `keygen`
    #[arg(long, value_name = "FILE", num_args = 1.., group = "messages")]
    public: Vec<PathBuf>,
    /// Lines such as `w = x0 x1`, or one JSON object, with s, w and the messages; --s, --w, --alice and
    /// --bob add or replace values
    #[arg(long, value_name = "FILE", group = "messages", conflicts_with_all = ["params", "public"])]
    transcript: Option<PathBuf>,
    /// Print only the shared element, which takes both messages
    #[arg(long, conflicts_with = "json")]
    element: bool,
    /// How to attack
    #[arg(long, value_name = "NAME", value_parser = presets(), default_value_t)]
    method: Preset,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reader: Reader,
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
        a: String,
        b: String,
        #[serde(flatten)]
        shared: Option<Shared>,
        #[serde(flatten)]
        paths: Option<Paths>,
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

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        let attack = Attack::new(self.method.method(self.search.of(&[self.method])?))
            .with_budget(self.budget.budget(Budget::default()));
        self.reader.expect([&self.w, &self.alice, &self.bob].into_iter().flatten());
        let instance = self
            .transcript
            .as_ref()
            .map_or_else(|| self.instance(), |path| self.transcribed(path))?;
        for party in [Party::Alice, Party::Bob] {
            let is_known = instance.message(party).is_some();
            ensure!(
                is_known || !self.element,
                "--element needs both messages, and {party}'s is missing"
            );
        }
        if self.method != Preset::Structural {
            signals::catch();
        }
        let steps = "{spinner} {human_pos} steps in {elapsed}";
        let outcome = attack.run_watched(&instance, &mut terminal::watch_showing(steps, steps)?);
        if self.json {
            terminal::json(out, &self.report(&outcome))
        } else {
            self.tell(&outcome, out)
        }?;
        Ok(if outcome.result.is_ok() { Answer::Yes } else { Answer::No })
    }

    fn transcribed(&self, path: &Path) -> Result<Instance> {
        let mut transcript: Transcript = files::read(path, str::parse)?;
        let s = self.s.map(|s| s.to_string());
        let given = [
            (Field::S, &s),
            (Field::W, &self.w),
            (Field::Alice, &self.alice),
            (Field::Bob, &self.bob),
        ];
        let given = given.into_iter().filter_map(|(field, text)| Some((field, text.as_ref()?)));
        given.clone().for_each(|(field, text)| transcript.set(field, text));
        // Only an argument may name a file.
        let read = |field, text: &str| match given.clone().any(|(other, _)| other == field) {
            true => self.reader.element(text, format_args!("--{field}")),
            false => self.reader.element_in(text).with_context(|| format!("the value of {field}")),
        };
        let advise = |error: anyhow::Error| match error.downcast_ref() {
            Some(
                TranscriptError::Missing(_)
                | TranscriptError::OtherName(..)
                | TranscriptError::NoMessage
                | TranscriptError::S,
            ) => {
                anyhow!(
                    "{error}\nRename its values, or give them with --s, --w, --alice and --bob."
                )
            }
            _ => error,
        };
        transcript.instance(read).map_err(advise).with_context(|| files::name_of(path))
    }

    fn instance(&self) -> Result<Instance> {
        let parameters = self
            .params
            .as_ref()
            .map(|path| files::read(path, Parameters::from_key_file))
            .transpose()?;
        let base = match (&parameters, self.s.zip(self.w.as_ref())) {
            (Some(parameters), _) => parameters.base().clone(),
            (None, given) => {
                let (s, w) = given.context("give --s and --w, or --params")?;
                Base::new(s, self.reader.element(w, "--w")?)?
            }
        };
        let mut messages = Vec::new();
        for (party, word, name) in
            [(Party::Alice, &self.alice, "--alice"), (Party::Bob, &self.bob, "--bob")]
        {
            if let Some(word) = word {
                messages.push((party, self.reader.element(word, name)?));
            }
        }
        for path in &self.public {
            let parameters = parameters.as_ref().context("--public needs --params")?;
            let message = files::read(path, |text| AnyMessage::from_key_file(text, parameters))?;
            let (party, message) = (message.party(), message.element().clone());
            let is_new = messages.iter().all(|(seen, _)| *seen != party);
            ensure!(
                is_new,
                "{}: wrong role: this is a second message from {party}",
                path.display()
            );
            messages.push((party, message));
        }
        let (party, message) = messages.pop().context("give at least one message")?;
        let add = |instance: Instance, (party, message)| instance.with_message(party, message);
        Ok(messages.into_iter().fold(Instance::new(base, party, message), add))
    }

    fn report(&self, outcome: &Outcome) -> Report {
        let result = match &outcome.result {
            Err(stop) => Ending::Stopped { stopped: stop.name(), reason: stop.to_string() },
            Ok(solution) => Ending::Solved {
                party: solution.party(),
                a: solution.a().to_string(),
                b: solution.b().to_string(),
                shared: solution.shared_secret().map(|shared| Shared {
                    shared_element: shared.element().to_string(),
                    key: format!("{:x}", shared.key()),
                }),
                paths: (solution.path(Subgroup::A).zip(solution.path(Subgroup::B)))
                    .map(|(a, b)| Paths { a_path: a.to_string(), b_path: b.to_string() }),
            },
        };
        let (steps, seconds) = (outcome.progress.steps, outcome.progress.elapsed.as_secs_f64());
        Report {
            solved: outcome.result.is_ok(),
            result,
            method: self.method.name(),
            steps,
            seconds,
        }
    }

    fn tell(&self, outcome: &Outcome, out: &mut Out) -> Result<()> {
        let steps = match self.method {
            Preset::Structural => String::new(),
            _ => format!(" after {} steps", outcome.progress.steps),
        };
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
        let product = if solution.party() == Party::Alice { "a w b" } else { "b w a" };
        writeln!(out, "solved{steps}: {}'s message is {product}", solution.party())?;
        writeln!(out, "a = {}", self.writer.show(solution.a().letters()))?;
        writeln!(out, "b = {}", self.writer.show(solution.b().letters()))?;
        if let Some(shared) = solution.shared_secret() {
            writeln!(out, "shared element = {}", self.writer.show(shared.element().letters()))?;
            writeln!(out, "key = {:x}", shared.key())?;
        }
        Ok(())
    }
}
