use crate::family::{ListOptions, protocols};
use crate::seeds::{self, Sizes};
use crate::words::Reader;
use crate::{Out, terminal};
use anyhow::{Context, Result, ensure};
use serde::Serialize;
use std::collections::BTreeMap;
use std::io::Write;
use thompson_protocols::{Attack, Exchange, NormalForm, Party, Protocol, Solution};

/// Run a key exchange, then eavesdrop on it
///
/// Every protocol here is broken. Without lists, stickel, twisted and commutator draw their own.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson demo
  thompson demo --s 3 --m 8 --seed 1 --json
  thompson demo --protocol ko-lee --a-generators \"x0 x1^-1, x0 x2^-1\" --b-generators \"x3 x4, x4 x5\"")]
pub(crate) struct Args {
    /// The key exchange
    #[arg(long, value_name = "NAME", value_parser = protocols(), default_value_t)]
    protocol: Protocol,
    #[command(flatten)]
    sizes: Sizes,
    #[command(flatten)]
    lists: ListOptions,
    /// Repeat the exchange that has this seed
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Print every word in full, as a transcript in JSON that has the secrets too
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reader: Reader,
}

#[derive(Serialize)]
struct Transcript<'a> {
    protocol: &'static str,
    s: Option<u32>,
    m: u32,
    #[serde(flatten)]
    lists: Option<Lists<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    w: Option<&'a NormalForm>,
    #[serde(flatten)]
    secrets: BTreeMap<&'static str, &'a NormalForm>,
    alice: Sent<'a>,
    bob: Sent<'a>,
    shared_element: &'a NormalForm,
    key: String,
    eavesdropper_key: String,
    seed: u64,
}

/// In the paper's exchange, s stands for these.
#[derive(Serialize)]
struct Lists<'a> {
    a_generators: &'a [NormalForm],
    b_generators: &'a [NormalForm],
}

#[derive(Serialize)]
#[serde(untagged)]
enum Sent<'a> {
    Element(&'a NormalForm),
    List(&'a [NormalForm]),
}

const PARTIES: [Party; 2] = [Party::Alice, Party::Bob];

/// Elements with their names.
type Named<'a> = Vec<(String, &'a NormalForm)>;

/// One part of the story that the demo tells.
struct Section<'a> {
    heading: String,
    elements: Named<'a>,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let seed = self.seed.map_or_else(seeds::fresh, Ok)?;
        seeds::check(seed);
        let choice = self.lists.choice(self.sizes.s, &self.reader)?;
        Attack::check_size(self.protocol, &choice, self.sizes.m)?;
        let mut watch = terminal::watch()?;
        let played = Exchange::new_watched(seed, self.protocol, &choice, self.sizes.m, &mut watch)?;
        let parameters = played.parameters();
        let setup = played.parameters().setup();
        let attack = Attack::new(Attack::default_method(setup));
        let solution = attack.run_watched(played.instance(), &mut watch).result?;
        drop(watch);

        let [alices, bobs] = PARTIES.map(|party| &played.side(party).shared);
        let eves = solution.shared_secret().context("the attack had both messages")?;
        let keys = [alices, bobs, eves].map(|shared| format!("{:x}", shared.key()));
        ensure!(keys[0] == keys[1] && keys[0] == keys[2], "the keys differ; this is a bug");
        if !self.json {
            return self.tell(&played, &solution, &keys, seed, out);
        }
        let [alice, bob] = PARTIES.map(|party| {
            played
                .instance()
                .element(party)
                .map_or(Sent::List(&played.side(party).message), Sent::Element)
        });
        let [key, _, eavesdropper_key] = keys;
        let transcript = Transcript {
            protocol: self.protocol.name(),
            s: parameters.s(),
            m: parameters.m(),
            lists: setup.base().is_none().then(|| Lists {
                a_generators: setup.lists().a(),
                b_generators: setup.lists().b(),
            }),
            w: self.protocol.has_w().then_some(setup.w()),
            secrets: PARTIES.into_iter().flat_map(|party| played.secrets(party)).collect(),
            alice,
            bob,
            shared_element: alices.element(),
            key,
            eavesdropper_key,
            seed,
        };
        terminal::json(out, &transcript)
    }

    fn public_section<'a>(&self, played: &'a Exchange, seed: u64) -> Section<'a> {
        let parameters = played.parameters();
        let setup = played.parameters().setup();
        let mut facts = String::new();
        let mut flags = self.sizes.flags(seed);
        if self.protocol != Protocol::default() {
            facts = format!("{}, ", self.protocol);
            flags = format!("--protocol {} {flags}", self.protocol);
        }
        if self.lists.a_generators.is_some() {
            flags = format!("the same lists and {flags}");
        }
        facts.extend(parameters.s().map(|s| format!("s = {s}, ")));
        let mut elements = Vec::new();
        if setup.lists().s().is_none() {
            elements =
                [numbered("A", setup.lists().a()), numbered("B", setup.lists().b())].concat();
        }
        elements.extend(self.protocol.has_w().then(|| ("w".to_owned(), setup.w())));
        let heading = format!("Public: {facts}M = {} (repeat with {flags})", parameters.m());
        Section { heading, elements }
    }

    fn partys_section<'a>(&self, played: &'a Exchange, party: Party, sent: &str) -> Section<'a> {
        let secrets: BTreeMap<_, _> = played.secrets(party).collect();
        let kept = secrets.keys().copied().collect::<Vec<_>>().join(" and ");
        let heading = format!(
            "{party} keeps {kept}, and sends {sent} = {}",
            self.protocol.formulas(party).message
        );
        let secrets = secrets.into_iter().map(|(name, element)| (name.to_owned(), element));
        let elements = secrets.chain(numbered(sent, &played.side(party).message)).collect();
        Section { heading, elements }
    }

    fn eves_section<'a>(&self, played: &Exchange, found: &'a Solution) -> Section<'a> {
        let (l, r) = (found.l(), found.r());
        let section = |heading: &str, named: &[(&str, &'a NormalForm)]| Section {
            heading: heading.into(),
            elements: named.iter().map(|&(name, element)| (name.into(), element)).collect(),
        };
        if played.instance().setup().base().is_some() {
            let heading = "Eve sees only s, w, u and v. She solves u = a w b, and gets K = a v b";
            section(heading, &[("a", l), ("b", r)])
        } else if self.protocol.has_w() {
            let heading =
                "Eve sees only A, B, w, u and v. She solves u = l w r, and gets K = l v r";
            section(heading, &[("l", l), ("r", r)])
        } else {
            let heading =
                "Eve sees only A, B, u and v. She solves u = r^-1 B r, likewise v, and gets K";
            section(heading, &[("r", r)])
        }
    }

    fn tell(
        &self,
        played: &Exchange,
        found: &Solution,
        keys: &[String; 3],
        seed: u64,
        out: &mut Out,
    ) -> Result<()> {
        let bold = terminal::heading();
        let [alices, bobs] = PARTIES.map(|party| self.protocol.formulas(party).shared);
        let both = if self.protocol.needs_commuting_lists() {
            "Every a commutes with every b, so both"
        } else {
            "Both"
        };
        let sections = [
            self.public_section(played, seed),
            self.partys_section(played, Party::Alice, "u"),
            self.partys_section(played, Party::Bob, "v"),
            Section {
                heading: format!("{both} get K = {alices} = {bobs}"),
                elements: vec![("K".into(), played.side(Party::Alice).shared.element())],
            },
            self.eves_section(played, found),
        ];
        let width = sections
            .iter()
            .flat_map(|section| &section.elements)
            .map(|(name, _)| name.len())
            .fold(2, usize::max);
        for Section { heading, elements } in sections {
            writeln!(out, "{bold}{heading}{bold:#}")?;
            for (name, element) in elements {
                writeln!(
                    out,
                    "  {name:<width$} = {:<58} {:>5} letters",
                    shortened(element),
                    element.len()
                )?;
            }
        }
        let [alices, bobs, eves] = keys;
        writeln!(out, "\nAlice's key  {alices}\nBob's key    {bobs}\nEve's key    {eves}")?;
        Ok(writeln!(
            out,
            "\n{bold}The keys are equal, and Eve has them too: this protocol is broken.{bold:#}"
        )?)
    }
}

/// One element takes the name alone.
fn numbered<'a>(name: &str, elements: &'a [NormalForm]) -> Named<'a> {
    let named =
        |number| if elements.len() == 1 { name.to_owned() } else { format!("{name}{number}") };
    (1..).map(named).zip(elements).collect()
}

/// Whole powers from both ends, in at most 58 characters.
fn shortened(element: &NormalForm) -> String {
    const SIDE: usize = 26;
    let text = element.to_string();
    if text.len() <= 2 * SIDE + 6 {
        return text;
    }
    let start = text[..=SIDE].rsplit_once(' ').unwrap_or_default().0;
    let end = text[text.len() - SIDE - 1..].split_once(' ').unwrap_or_default().1;
    format!("{start} ... {end}")
}
