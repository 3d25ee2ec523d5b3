use crate::seeds::{self, Sizes};
use crate::{Out, terminal};
use anyhow::{Context, Result, ensure};
use serde::Serialize;
use std::io::Write;
use thompson_attack::{Attack, Method, NormalForm, Party};

/// Run a key exchange, then eavesdrop on it
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  thompson demo\n  thompson demo --s 3 --m 8 --seed 1 --json")]
pub(crate) struct Args {
    #[command(flatten)]
    sizes: Sizes,
    /// Repeat the exchange that has this seed
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Print every word in full, as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Exchange {
    s: u32,
    m: u32,
    w: NormalForm,
    a1: NormalForm,
    b1: NormalForm,
    a2: NormalForm,
    b2: NormalForm,
    alice: NormalForm,
    bob: NormalForm,
    shared_element: NormalForm,
    key: String,
    eavesdropper_key: String,
    seed: u64,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let seed = self.seed.map_or_else(seeds::fresh, Ok)?;
        seeds::check(seed);
        let Sizes { s, m } = self.sizes;
        let played = thompson_attack::Exchange::new_watched(seed, s, m, &mut terminal::watch()?)?;
        let (parameters, alice, bob) =
            (played.parameters(), played.side(Party::Alice), played.side(Party::Bob));
        let [a1, b1, a2, b2] = [&alice.a, &alice.b, &bob.a, &bob.b].map(Clone::clone);
        let (alices, bobs) = (&alice.shared, &bob.shared);

        let solution = Attack::new(Method::Structural).run(played.instance()).result?;
        let eves = solution.shared_secret().context("the attack had both messages")?;
        ensure!(
            alices.key() == bobs.key() && alices.key() == eves.key(),
            "the keys differ; this is a bug"
        );

        let exchange = Exchange {
            s: parameters.s(),
            m: parameters.m(),
            w: parameters.w().clone(),
            a1,
            b1,
            a2,
            b2,
            alice: alice.message.clone(),
            bob: bob.message.clone(),
            shared_element: alices.element().clone(),
            key: format!("{:x}", alices.key()),
            eavesdropper_key: format!("{:x}", eves.key()),
            seed,
        };
        if self.json {
            return terminal::json(out, &exchange);
        }
        exchange.tell(
            [solution.a(), solution.b()],
            &format!("{:x}", bobs.key()),
            &self.sizes.flags(seed),
            out,
        )
    }
}

impl Exchange {
    fn tell(
        &self,
        found: [&NormalForm; 2],
        bobs_key: &str,
        flags: &str,
        out: &mut Out,
    ) -> Result<()> {
        let Self { s, m, key, eavesdropper_key, .. } = self;
        let bold = terminal::heading();
        let sections: [(&str, &[(&str, &NormalForm)]); 5] = [
            (&format!("Public: s = {s}, M = {m} (repeat with {flags})"), &[("w", &self.w)]),
            (
                "Alice keeps a1 and b1, and sends u = a1 w b1",
                &[("a1", &self.a1), ("b1", &self.b1), ("u", &self.alice)],
            ),
            (
                "Bob keeps a2 and b2, and sends v = b2 w a2",
                &[("a2", &self.a2), ("b2", &self.b2), ("v", &self.bob)],
            ),
            (
                "Every a commutes with every b, so both get K = a1 v b1 = b2 u a2",
                &[("K", &self.shared_element)],
            ),
            (
                "Eve sees only s, w, u and v. She solves u = a w b, and gets K = a v b",
                &[("a", found[0]), ("b", found[1])],
            ),
        ];
        for (heading, words) in sections {
            writeln!(out, "{bold}{heading}{bold:#}")?;
            for (name, element) in words {
                writeln!(
                    out,
                    "  {name:<2} = {:<58} {:>5} letters",
                    shortened(element),
                    element.len()
                )?;
            }
        }
        writeln!(
            out,
            "\nAlice's key  {key}\nBob's key    {bobs_key}\nEve's key    {eavesdropper_key}"
        )?;
        Ok(writeln!(
            out,
            "\n{bold}The keys are equal, and Eve has them too: this protocol is broken.{bold:#}"
        )?)
    }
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
