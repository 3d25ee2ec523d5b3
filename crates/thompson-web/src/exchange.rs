//! An exchange from a seed or a transcript, and who knows what.

use crate::Problem;
use crate::input::{Spelling, check_size, number};
use crate::shown::Shown;
use serde::{Deserialize, Serialize};
use thompson_attack::{Exchange, Instance, Party, SharedSecret, Side, Transcript};
use thompson_geom::{Action, Dyadic, NormalForm, Picture};

const MOST_M: u32 = 100_000;
/// Above this, φ cannot be told from 1 in a graph.
const MOST_S_DRAWN: u32 = 5;
/// Powers shown from each end of a word.
const POWERS: usize = 4;

#[derive(Deserialize)]
pub(crate) struct Source {
    /// Used in place of s, M and the seed.
    transcript: Option<String>,
    from: String,
    generators: String,
    s: String,
    m: String,
    seed: String,
}

pub(crate) enum Loaded {
    Seeded(Box<Exchange>),
    /// With the notes on how its words were read.
    Overheard(Instance, Vec<String>),
}

#[derive(Serialize)]
pub(crate) struct Description {
    notes: Vec<String>,
    s: u32,
    m: Option<u32>,
    w: Shown,
    u: Option<Shown>,
    v: Option<Shown>,
    /// Alice's, then Bob's. A transcript has neither.
    secrets: Option<[Secrets; 2]>,
}

/// What a party knows, or an attack has found.
#[derive(Serialize)]
pub(crate) struct Secrets {
    a: Shown,
    b: Shown,
    shared: Option<Shown>,
    key: Option<String>,
    graphs: Option<Graphs>,
}

#[derive(Serialize)]
struct Graphs {
    phi: String,
    a: String,
    b: String,
    /// b on [φ, 1], enlarged to the unit square.
    corner: String,
}

impl Source {
    pub(crate) fn load(&self) -> Result<Loaded, Problem> {
        self.transcript.as_deref().map_or_else(|| self.seeded(), |text| self.overheard(text))
    }

    fn seeded(&self) -> Result<Loaded, Problem> {
        let size = |text: &str, name| match text.trim() {
            "" => Ok(None),
            text => number(text, name, "a small whole number, or blank").map(Some),
        };
        let (s, m) = (size(&self.s, "s")?, size(&self.m, "M")?);
        if m.is_some_and(|m| m == 0 || m > MOST_M) {
            return Err(Problem::new(format!("M must be from 2 to {MOST_M} on this page")));
        }
        let seed = number(&self.seed, "the seed", "a whole number from 0 to 2^64 - 1")?;
        Ok(Loaded::Seeded(Box::new(Exchange::new(seed, s, m)?)))
    }

    fn overheard(&self, text: &str) -> Result<Loaded, Problem> {
        check_size(text)?;
        let spelling = Spelling { from: self.from.clone(), generators: self.generators.clone() };
        let mut all_notes = Vec::new();
        let instance = text.parse::<Transcript>()?.instance(|field, text| {
            let part = format!("the value of {field}");
            let (word, notes) =
                spelling.read(text, Action::Left).map_err(|problem| problem.within(&part))?;
            all_notes.extend(notes.iter().map(|note| format!("{part}: {note}")));
            Ok::<_, Problem>(NormalForm::from_word(word)?)
        })?;
        Ok(Loaded::Overheard(instance, all_notes))
    }
}

impl Loaded {
    pub(crate) fn instance(&self) -> &Instance {
        match self {
            Self::Seeded(exchange) => exchange.instance(),
            Self::Overheard(instance, _) => instance,
        }
    }
}

impl Secrets {
    pub(crate) fn new(s: u32, [a, b]: [&NormalForm; 2], shared: Option<&SharedSecret>) -> Self {
        Self {
            a: Shown::new(a, POWERS),
            b: Shown::new(b, POWERS),
            shared: shared.map(|shared| Shown::new(shared.element(), POWERS)),
            key: shared.map(|shared| format!("{:x}", shared.key())),
            graphs: Graphs::new(s, a, b),
        }
    }
}

impl Graphs {
    fn new(s: u32, a: &NormalForm, b: &NormalForm) -> Option<Self> {
        let depth = (s <= MOST_S_DRAWN).then_some(s + 1)?;
        let phi = Dyadic::new((1u32 << depth) - 1, depth.into())?;
        let split = |g| Picture::graph_split_at(g, &phi).ok().map(|picture| picture.to_svg());
        // x_{s+1} acts on [φ, 1] as x_0 does on [0, 1].
        let corner = Picture::graph(&b.shifted(-i64::from(depth)).ok()?).ok()?.to_svg();
        Some(Self { phi: phi.to_string(), a: split(a)?, b: split(b)?, corner })
    }
}

pub(crate) fn describe(source: Source) -> Result<Description, Problem> {
    let loaded = source.load()?;
    let (instance, parties) = (loaded.instance(), [Party::Alice, Party::Bob]);
    let (s, w) = (instance.base().s(), Shown::new(instance.base().w(), POWERS));
    let [u, v] = parties.map(|party| instance.message(party).map(|g| Shown::new(g, POWERS)));
    let (notes, m, secrets) = match loaded {
        Loaded::Overheard(_, notes) => (notes, None, None),
        Loaded::Seeded(exchange) => {
            let secrets = |side: &Side| Secrets::new(s, [&side.a, &side.b], Some(&side.shared));
            let both = parties.map(|party| secrets(exchange.side(party)));
            (Vec::new(), Some(exchange.parameters().m()), Some(both))
        }
    };
    Ok(Description { notes, s, m, w, u, v, secrets })
}
