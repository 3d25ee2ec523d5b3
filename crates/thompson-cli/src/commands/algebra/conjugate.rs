use crate::words::{GroupWriter, InGroup, ListFile, Reader, Room};
use crate::{Answer, Out, terminal};
use anyhow::{Context, Result, bail, ensure};
use serde::Serialize;
use std::io::Write;
use thompson_geom::algebra::simultaneous_conjugator_watched;
use thompson_v::{BigInt, Element, Group, Member, NormalForm, T, V, Watch};

/// Find c with c^-1 G c = H, for one pair or several at once; exit 1 if there is none
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson conjugate \"x1^2 x2\" \"x3^2 x4\"
  thompson conjugate x0 x0 x1 x3
  thompson conjugate --group V c1 c1^-1
  thompson conjugate --powers x1^4 x3^-6 --json
  thompson conjugate --from list \"[x0, x0, x1, x3]\"
  thompson conjugate --file pairs.txt    # G, H, G2, H2, a word a line")]
pub(crate) struct Args {
    /// A word, or @PATH
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    g: Option<String>,
    /// Another
    #[arg(required_unless_present_any = ["from", "file"])]
    h: Option<String>,
    /// Further pairs that the same c must conjugate; only in F
    #[arg(value_name = "G2 H2")]
    more: Vec<String>,
    /// Find a and b, neither of them 0, and c with c^-1 G^a c = H^b
    #[arg(long)]
    powers: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    file: ListFile,
    #[command(flatten)]
    group: InGroup,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    writer: GroupWriter,
}

/// Exponents can pass 2^53, and so are strings.
#[derive(Serialize)]
struct PowersReport {
    conjugator: Option<String>,
    exponents: Option<[String; 2]>,
}

#[derive(Serialize)]
struct Report {
    conjugator: Option<String>,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        match self.group.group {
            Group::F => self.in_f(out),
            Group::T => self.in_group::<Element<T>>(out),
            Group::V => self.in_group::<Element<V>>(out),
        }
    }

    fn in_f(&self, out: &mut Out) -> Result<Answer> {
        let format = self.format::<NormalForm>()?;
        let pairs = self.pairs::<NormalForm>()?;
        if let [(g, h)] = &pairs[..] {
            return self.one_pair(g, h, format, out);
        }
        ensure!(!self.powers, "with --powers, exactly one pair G H is compared");
        let found = simultaneous_conjugator_watched(&pairs, &mut terminal::watch()?);
        let found = found.context("cannot compare the pairs")?;
        self.tell(found, format, "not conjugate by one element", out)
    }

    fn in_group<E: Member>(&self, out: &mut Out) -> Result<Answer> {
        let format = self.format::<E>()?;
        let [(g, h)] = &self.pairs::<E>()?[..] else {
            bail!(
                "simultaneous conjugacy works only in F; in {}, give exactly one pair G H",
                E::GROUP
            );
        };
        self.one_pair(g, h, format, out)
    }

    fn format<E: Member>(&self) -> Result<E::Format> {
        let format = self.writer.format::<E>()?;
        Ok(if self.json { E::Format::default() } else { format })
    }

    fn one_pair<E: Member>(
        &self,
        g: &E,
        h: &E,
        format: E::Format,
        out: &mut Out,
    ) -> Result<Answer> {
        if self.powers {
            return self.powers_of(g, h, format, out);
        }
        let found = g.conjugator_watched(h, &mut terminal::watch()?);
        let found =
            found.with_context(|| match g.is_conjugate_to_watched(h, &mut Watch::default()) {
                Ok(true) => "G and H are conjugate, but no conjugator can be shown",
                _ => "cannot compare G and H",
            })?;
        self.tell(found, format, &in_group::<E>("not conjugate"), out)
    }

    fn tell<E: Member>(
        &self,
        found: Option<E>,
        format: E::Format,
        otherwise: &str,
        out: &mut Out,
    ) -> Result<Answer> {
        let written = found.as_ref().map(|c| c.written(format, self.reader.action));
        if self.json {
            terminal::json(out, &Report { conjugator: written.map(|c| c.to_string()) })?;
        } else if let Some(c) = written {
            writeln!(out, "{c}")?;
        } else {
            terminal::note(otherwise);
        }
        Ok(if found.is_some() { Answer::Yes } else { Answer::No })
    }

    fn powers_of<E: Member>(
        &self,
        g: &E,
        h: &E,
        format: E::Format,
        out: &mut Out,
    ) -> Result<Answer> {
        let found = g.conjugate_powers_watched(h, &mut terminal::watch()?);
        let Some(found) = found.context("cannot compare the powers of G and H")? else {
            if self.json {
                terminal::json(out, &PowersReport { conjugator: None, exponents: None })?;
            } else {
                terminal::note(in_group::<E>("no powers are conjugate"));
            }
            return Ok(Answer::No);
        };
        if is_order_of(&found.exponents[0], g) {
            terminal::note("both powers are the identity; smaller exponents may serve too");
        }
        let [a, b] = found.exponents.each_ref().map(ToString::to_string);
        let c = found.conjugator.written(format, self.reader.action);
        if self.json {
            terminal::json(
                out,
                &PowersReport { conjugator: Some(c.to_string()), exponents: Some([a, b]) },
            )?;
        } else {
            writeln!(out, "exponents   {a}, {b}")?;
            writeln!(out, "conjugator  {c}")?;
        }
        Ok(Answer::Yes)
    }

    fn pairs<E: Member>(&self) -> Result<Vec<(E, E)>> {
        if let Some(lines) = self.file.lines(&self.reader)? {
            return paired(lines.len(), &lines.concat());
        }
        let arguments: Vec<String> =
            self.g.iter().chain(&self.h).chain(&self.more).cloned().collect();
        self.reader.expect(&arguments);
        if self.reader.reads_lists() {
            return paired(arguments.len(), &self.reader.elements_with(&arguments, Room::File)?);
        }
        let number = |pair: usize| if pair == 1 { String::new() } else { pair.to_string() };
        let (pairs, odd) = arguments.as_chunks();
        ensure!(
            odd.is_empty(),
            "G{0} has no H{0}: the words come in pairs",
            number(pairs.len() + 1)
        );
        let read = |([g, h], number): (&[String; 2], String)| {
            let g = self.reader.element_with(g, format_args!("G{number}"), Room::File)?;
            Ok((g, self.reader.element_with(h, format_args!("H{number}"), Room::File)?))
        };
        pairs.iter().zip((1..).map(number)).map(read).collect()
    }
}

/// F is the default, and goes without saying.
fn in_group<E: Member>(answer: &str) -> String {
    match E::GROUP {
        Group::F => answer.to_owned(),
        group => format!("{answer} in {group}"),
    }
}

/// Each word of the lists is one argument, as everywhere.
fn paired<E: Member>(lists: usize, all: &[E]) -> Result<Vec<(E, E)>> {
    let (pairs, odd) = all.as_chunks();
    ensure!(odd.is_empty(), "there are {} words, which do not make pairs", all.len());
    ensure!(
        lists != 2 || pairs.len() < 2,
        "two lists could be two tuples or two pairs; give one list, in the order G, H, G2, H2"
    );
    Ok(pairs.iter().cloned().map(|[g, h]| (g, h)).collect())
}

/// Whether the element has this finite order, of more than 1.
fn is_order_of<E: Member>(exponent: &BigInt, g: &E) -> bool {
    let order = || Element::<V>::from_pair(&g.to_labelled_pair().ok()?).ok()?.order().ok()?;
    g.smallest_group() != Group::F && order().as_ref() == Some(exponent.magnitude())
}
