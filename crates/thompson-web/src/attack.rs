//! Running an attack.

use crate::Problem;
use crate::exchange::{Secrets, Source};
use crate::input::number;
use serde::{Deserialize, Serialize};
use std::ops::ControlFlow;
use thompson_geom::nf::Notation;
use thompson_protocols::{Attack, Budget, Preset, Progress};

/// A tab holds over twice what a search counts, since WebAssembly never gives memory back.
const MOST_MEMORY: u64 = 128 << 20;

#[derive(Deserialize)]
pub(crate) struct Request {
    source: Source,
    method: String,
    steps: String,
}

#[derive(Serialize)]
pub(crate) struct Report {
    steps: u64,
    #[serde(flatten)]
    ending: Ending,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Ending {
    Solved { party: String, found: Box<Secrets>, element: Option<String>, flat: Option<String> },
    Stopped { stopped: &'static str, reason: String },
}

/// `observer` also hears of the start and the end, so that it can time the attack alone.
pub(crate) fn run(request: &Request, observer: impl Fn(&Progress)) -> Result<Report, Problem> {
    let preset = Preset::from_name(&request.method)
        .ok_or_else(|| Problem::unknown("attack", &request.method))?;
    let mut budget = Budget::unlimited().with_max_memory(MOST_MEMORY);
    // These two do not search, so a mistyped budget is nothing to them.
    if !matches!(preset, Preset::Structural | Preset::Algebraic) {
        let steps: u64 = number(&request.steps, "the budget", "a whole number of steps")?;
        budget = budget.with_max_steps(steps);
    }
    let attack = Attack::new(preset).with_budget(budget);
    let loaded = request.source.load()?;

    observer(&Progress::default());
    let outcome = attack.run_with(loaded.instance(), |progress| {
        observer(progress);
        ControlFlow::Continue(())
    });
    observer(&outcome.progress);

    let ending = match outcome.result {
        Err(stop) => Ending::Stopped { stopped: stop.name(), reason: stop.to_string() },
        Ok(solution) => {
            let sides = [("l", solution.l()), ("r", solution.r())];
            let words = solution.a_and_b().map_or(sides, |[a, b]| [("a", a), ("b", b)]);
            let shared = solution.shared_secret();
            Ending::Solved {
                party: solution.party().to_string(),
                found: Box::new(Secrets::new(loaded.instance(), &words, shared)),
                element: shared.map(|shared| shared.element().to_string()),
                flat: shared
                    .map(|shared| Notation::Flat.display(shared.element().letters()).to_string()),
            }
        }
    };
    Ok(Report { steps: outcome.progress.steps, ending })
}
