use crate::words::{GroupWriter, InGroup, ListFile, Reader, Room};
use crate::{Answer, Out, terminal};
use anyhow::{Context, Result, bail, ensure};
use std::io::Write;
use thompson_geom::{NormalForm, are_conjugate, simultaneous_conjugator_watched};
use thompson_v::{Element, Group, Member, T, TOrV, V};

/// Find c with c^-1 G c = H, for one pair or several at once; exit 1 if there is none
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson conjugate \"x1^2 x2\" \"x3^2 x4\"
  thompson conjugate x0 x0 x1 x3
  thompson conjugate --group V c1 c1^-1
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
    #[command(flatten)]
    file: ListFile,
    #[command(flatten)]
    group: InGroup,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    writer: GroupWriter,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        match self.group.group {
            Group::F => self.in_f(out),
            Group::T => self.in_group::<T>(out),
            Group::V => self.in_group::<V>(out),
        }
    }

    fn in_group<G: TOrV>(&self, out: &mut Out) -> Result<Answer> {
        let format = self.writer.format::<Element<G>>()?;
        let [(g, h)] = &self.pairs::<Element<G>>()?[..] else {
            bail!("in {}, exactly one pair G H is compared", G::GROUP);
        };
        let found = g.conjugator_watched(h, &mut terminal::watch()?);
        let Some(c) = found.with_context(|| failure(g.is_conjugate_to(h) == Ok(true)))? else {
            terminal::note(format_args!("not conjugate in {}", G::GROUP));
            return Ok(Answer::No);
        };
        writeln!(out, "{}", c.display(format, self.reader.action))?;
        Ok(Answer::Yes)
    }

    fn in_f(&self, out: &mut Out) -> Result<Answer> {
        let (writer, pairs) = (self.writer.in_f()?, self.pairs::<NormalForm>()?);
        let found = simultaneous_conjugator_watched(&pairs, &mut terminal::watch()?);
        let found = found.with_context(|| match &pairs[..] {
            [(g, h)] => failure(are_conjugate(g, h) == Ok(true)),
            _ => "cannot compare the pairs",
        })?;
        let Some(c) = found else {
            terminal::note(match pairs.len() {
                1 => "not conjugate",
                _ => "not conjugate by one element",
            });
            return Ok(Answer::No);
        };
        writeln!(out, "{}", writer.show(c.letters()))?;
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

fn failure(are_conjugate: bool) -> &'static str {
    match are_conjugate {
        true => "G and H are conjugate, but no conjugator can be shown",
        false => "cannot compare G and H",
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
