//! The libraries as WebAssembly, for the page in `site/`.
//!
//! A job takes a request as JSON and answers with `{"Ok": …}` or `{"Err": problem}`. `site/js/messages.js`
//! has the same shapes. What the user typed, numbers included, arrives as text.

mod attack;
mod element;
mod exchange;
mod groups;
mod input;
mod pictures;
mod problem;
mod request;
mod shown;
mod steps;
mod word_box;

use problem::Problem;
use serde::{Deserialize, Serialize};
use thompson_attack::Preset;
use thompson_attack::kex::SeededRng;
use thompson_geom::Form;
use thompson_protocols::Protocol;
use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen]
extern "C" {
    /// Hears from a search about every millisecond.
    #[derive(Debug)]
    #[wasm_bindgen(typescript_type = "{ report(steps: number, bytes: number): void }")]
    pub type Observer;

    #[wasm_bindgen(method)]
    fn report(this: &Observer, steps: f64, bytes: f64);
}

/// Does the job of this name.
#[wasm_bindgen]
#[must_use]
pub fn answer(job: &str, request: &str, observer: &Observer) -> String {
    match job {
        "choices" => convert(request, |()| Ok(Choices::new())),
        "describe" => convert(request, element::describe),
        "describeLarger" => convert(request, groups::describe),
        "write" => convert(request, element::write),
        "draw" => convert(request, element::draw),
        "multiply" => convert(request, element::multiply),
        "append" => convert(request, groups::append),
        "code" => convert(request, element::code),
        "seed" => convert(request, |[high, low]: [u32; 2]| {
            Ok(SeededRng::short_seed(u64::from(high) << 32 | u64::from(low)).to_string())
        }),
        "exchange" => convert(request, exchange::describe),
        "attack" => convert(request, |request| {
            attack::run(&request, |used| observer.report(used.steps as f64, used.memory as f64))
        }),
        _ => convert::<(), ()>("null", |()| Err(Problem::unknown("job", job))),
    }
}

fn convert<'a, Q: Deserialize<'a>, A: Serialize>(
    request: &'a str,
    job: impl FnOnce(Q) -> Result<A, Problem>,
) -> String {
    let answer = serde_json::from_str(request).map_err(Problem::from).and_then(job);
    serde_json::to_string(&answer).expect("answers have no maps")
}

/// What the page's lists offer.
#[derive(Serialize)]
struct Choices {
    forms: Vec<&'static str>,
    notations: Vec<&'static str>,
    /// Those of T and V.
    formats: Vec<&'static str>,
    /// Each name with its summary.
    attacks: Vec<[&'static str; 2]>,
    protocols: Vec<&'static str>,
}

impl Choices {
    fn new() -> Self {
        Self {
            forms: Form::ALL.iter().map(|form| form.name()).collect(),
            notations: element::notations().collect(),
            formats: thompson_v::Format::ALL.iter().map(|format| format.name()).collect(),
            protocols: Protocol::ALL.iter().map(|protocol| protocol.name()).collect(),
            attacks: Preset::EVERY.iter().map(|preset| [preset.name(), preset.summary()]).collect(),
        }
    }
}
