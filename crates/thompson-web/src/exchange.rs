//! An exchange from a seed or a transcript, and who knows what.

use crate::Problem;
use crate::input::{Spelling, check_size, number};
use crate::shown::Shown;
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::slice::from_ref;
use thompson_attack::{Party, Preset, SharedSecret, Transcript};
use thompson_geom::nf::Limits;
use thompson_geom::{Action, Dyadic, NormalForm, Note, Picture, Word};
use thompson_protocols::{Attack, Choice, Exchange, Instance, Protocol};

const MOST_M: u32 = 100_000;
/// Above this, φ cannot be told from 1 in a graph.
const MOST_S_DRAWN: u32 = 5;
/// Powers shown from each end of a word.
const POWERS: usize = 4;
/// Elements shown of a list.
const LISTED: usize = 6;
const PARTIES: [Party; 2] = [Party::Alice, Party::Bob];

#[derive(Deserialize)]
pub(crate) struct Source {
    /// Used in place of the protocol, the lists, s, M and the seed.
    transcript: Option<String>,
    from: String,
    generators: String,
    s: String,
    m: String,
    seed: String,
    protocol: Option<String>,
    /// Blank for those of s.
    #[serde(default)]
    a_generators: String,
    #[serde(default)]
    b_generators: String,
}

/// Either has the notes on how its words were read.
pub(crate) enum Loaded {
    Seeded(Box<Exchange>, Vec<String>),
    Overheard(Instance, Vec<String>),
}

#[derive(Serialize)]
pub(crate) struct Description {
    notes: Vec<String>,
    protocol: &'static str,
    /// Whether this is the paper's protocol, with A_s and B_s.
    #[serde(rename = "isPapers")]
    is_papers: bool,
    s: Option<u32>,
    m: Option<u32>,
    /// The lists unless s stands for them, w, and the messages that were seen.
    heard: Vec<Named>,
    #[serde(rename = "hasBoth")]
    has_both: bool,
    /// Alice's, then Bob's.
    roles: [Role; 2],
    /// The same. A transcript has neither.
    secrets: Option<[Secrets; 2]>,
    /// The attacks that apply, and the one of them that is sure to succeed.
    attacks: Vec<&'static str>,
    sure: &'static str,
}

/// A name, the first elements under it, and how many there are.
#[derive(Serialize)]
struct Named(&'static str, Vec<Shown>, usize);

#[derive(Serialize)]
struct Role {
    keeps: Vec<&'static str>,
    sends: &'static str,
    finds: &'static str,
}

/// What a party knows, or an attack has found.
#[derive(Serialize)]
pub(crate) struct Secrets {
    words: Vec<Named>,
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
            text => number(text, name, "blank or a small whole number").map(Some),
        };
        let s = size(&self.s, "s")?;
        let m = size(&self.m, "M")?;
        if m.is_some_and(|m| m == 0 || m > MOST_M) {
            return Err(Problem::new(format!("M must be from 2 to {MOST_M} on this page")));
        }
        let seed = number(&self.seed, "the seed", "a whole number from 0 to 2^64 - 1")?;
        let protocol: Protocol =
            self.protocol.as_deref().map(str::parse).transpose()?.unwrap_or_default();
        let mut notes = Vec::new();
        let a = own_list(&self.a_generators, "a_generators", "the list A", &mut notes)?;
        let b = own_list(&self.b_generators, "b_generators", "the list B", &mut notes)?;
        // The field for s keeps its text while lists stand in for it.
        let s = if a.is_some() { None } else { s };
        let choice = Choice::from_options(s, a, b)?;
        Ok(Loaded::Seeded(Box::new(Exchange::new(seed, protocol, &choice, m)?), notes))
    }

    fn overheard(&self, text: &str) -> Result<Loaded, Problem> {
        check_size(text)?;
        let spelling = Spelling { from: self.from.clone(), generators: self.generators.clone() };
        let transcript: Transcript = text.parse()?;
        let notes = RefCell::new(Vec::from_iter(transcript.doubt()));
        let refusal = |problem: Problem, field, part: &str| {
            let moved = problem.moved_into(text, |place| transcript.place(field, part, place));
            moved.named(&format!("the value of {field}"))
        };
        let note = |field, own: Vec<Note>| {
            // The transcript has decided which lines belong together.
            let own = own.iter().filter(|note| !matches!(note, Note::Lines(_)));
            notes.borrow_mut().extend(own.map(|note| format!("the value of {field}: {note}")));
        };
        let word = |field, part: &str| {
            let read = spelling.read_as::<Word>(part, Action::Left, Limits::new());
            let (word, own) = read.map_err(|problem| refusal(problem, field, part))?;
            note(field, own);
            Ok::<_, Problem>(NormalForm::from_word(word)?)
        };
        let list = |field, part: &str| {
            let (elements, own) =
                spelling.read_list(part).map_err(|problem| refusal(problem, field, part))?;
            note(field, own);
            Ok(elements)
        };
        Ok(Loaded::Overheard(
            Instance::from_transcript(&transcript, word, list)?,
            notes.into_inner(),
        ))
    }
}

/// The list in a field, unless that is blank. Its notes join the others.
fn own_list(
    text: &str,
    field: &'static str,
    name: &str,
    notes: &mut Vec<String>,
) -> Result<Option<Vec<NormalForm>>, Problem> {
    if text.trim().is_empty() {
        return Ok(None);
    }
    let rewrite = |names: &str| {
        let (elements, _) =
            Spelling { generators: names.into(), ..Spelling::plain() }.read_list(text).ok()?;
        Some(Vec::from_iter(elements.iter().map(NormalForm::to_string)).join(", "))
    };
    let read = Spelling::plain().read_list(text);
    let (elements, own) = read.map_err(|problem| problem.rewriting(field, rewrite).within(name))?;
    notes.extend(own.iter().map(|note| format!("{name}: {note}")));
    Ok(Some(elements))
}

impl Named {
    fn new(name: &'static str, elements: &[NormalForm]) -> Self {
        Self(
            name,
            elements.iter().take(LISTED).map(|g| Shown::new(g, POWERS)).collect(),
            elements.len(),
        )
    }
}

impl Loaded {
    pub(crate) fn instance(&self) -> &Instance {
        match self {
            Self::Seeded(exchange, _) => exchange.instance(),
            Self::Overheard(instance, _) => instance,
        }
    }
}

impl Secrets {
    /// In the paper's exchange, `words` are one of A_s and then one of B_s.
    pub(crate) fn new(
        instance: &Instance,
        words: &[(&'static str, &NormalForm)],
        shared: Option<&SharedSecret>,
    ) -> Self {
        let all = words.iter().copied().chain(shared.map(|shared| ("K", shared.element())));
        Self {
            words: all.map(|(name, word)| Named::new(name, from_ref(word))).collect(),
            key: shared.map(|shared| format!("{:x}", shared.key())),
            graphs: instance
                .setup()
                .base()
                .and_then(|base| Graphs::new(base.s(), words[0].1, words[1].1)),
        }
    }
}

impl Graphs {
    fn new(s: u32, a: &NormalForm, b: &NormalForm) -> Option<Self> {
        if s > MOST_S_DRAWN {
            return None;
        }
        let depth = s + 1;
        let phi = Dyadic::new((1u32 << depth) - 1, depth.into())?;
        let split = |g| Picture::graph_split_at(g, &phi).ok().map(|picture| picture.to_svg());
        // x_{s+1} acts on [φ, 1] as x_0 does on [0, 1].
        let corner = Picture::graph(&b.shifted(-i64::from(depth)).ok()?).ok()?.to_svg();
        Some(Self { phi: phi.to_string(), a: split(a)?, b: split(b)?, corner })
    }
}

fn heard(instance: &Instance) -> Vec<Named> {
    let setup = instance.setup();
    let mut heard = Vec::new();
    if setup.lists().s().is_none() {
        heard.push(Named::new("A", setup.lists().a()));
        heard.push(Named::new("B", setup.lists().b()));
    }
    if setup.protocol().has_w() {
        heard.push(Named::new("w", from_ref(setup.w())));
    }
    for (name, party) in [("u", Party::Alice), ("v", Party::Bob)] {
        if let Some(message) = instance.message(party) {
            heard.push(Named::new(name, message));
        }
    }
    heard
}

pub(crate) fn describe(source: Source) -> Result<Description, Problem> {
    let loaded = source.load()?;
    let instance = loaded.instance();
    let setup = loaded.instance().setup();
    let protocol = setup.protocol();
    let lists = setup.lists();
    let roles = PARTIES.map(|party| protocol.formulas(party)).map(|formulas| {
        let mut keeps = formulas.secrets.to_vec();
        keeps.sort_unstable();
        Role { keeps, sends: formulas.message, finds: formulas.shared }
    });
    let (notes, m, secrets) = match &loaded {
        Loaded::Overheard(_, notes) => (notes, None, None),
        Loaded::Seeded(exchange, notes) => {
            let both = PARTIES.map(|party| {
                let mut words: Vec<_> = exchange.secrets(party).collect();
                words.sort_by_key(|word| word.0);
                Secrets::new(instance, &words, Some(&exchange.side(party).shared))
            });
            (notes, Some(exchange.parameters().m()), Some(both))
        }
    };
    let applies = |method: &&Preset| Attack::new(**method).check(setup).is_ok();
    Ok(Description {
        notes: notes.clone(),
        protocol: protocol.name(),
        is_papers: setup.base().is_some(),
        s: lists.s(),
        m,
        heard: heard(instance),
        has_both: PARTIES.iter().all(|&party| instance.message(party).is_some()),
        roles,
        secrets,
        attacks: Preset::EVERY.iter().filter(applies).map(|method| method.name()).collect(),
        sure: Attack::default_method(setup).name(),
    })
}
