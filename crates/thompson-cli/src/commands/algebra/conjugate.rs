use crate::words::{ListFile, Reader, Room, Writer};
use crate::{Answer, Out, terminal};
use anyhow::{Context, Result, ensure};
use std::io::Write;
use thompson_geom::{NormalForm, are_conjugate, simultaneous_conjugator_watched};

/// Find c with c^-1 G c = H, for one pair or several at once; exit 1 if there is none
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson conjugate \"x1^2 x2\" \"x3^2 x4\"
  thompson conjugate x0 x0 x1 x3
  thompson conjugate --from list \"[x0, x0, x1, x3]\"
  thompson conjugate --file pairs.txt    # G, H, G2, H2, a word a line")]
pub(crate) struct Args {
    /// A word, or @PATH
    #[arg(required_unless_present = "file", conflicts_with = "file")]
    g: Option<String>,
    /// Another
    #[arg(required_unless_present_any = ["from", "file"])]
    h: Option<String>,
    /// Further pairs that the same c must conjugate
    #[arg(value_name = "G2 H2")]
    more: Vec<String>,
    #[command(flatten)]
    file: ListFile,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    writer: Writer,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        let pairs = self.pairs()?;
        let found = simultaneous_conjugator_watched(&pairs, &mut terminal::watch()?);
        let found = found.with_context(|| match &pairs[..] {
            [(g, h)] if are_conjugate(g, h) == Ok(true) => {
                "G and H are conjugate, but no conjugator can be shown"
            }
            [_] => "cannot compare G and H",
            _ => "cannot compare the pairs",
        })?;
        let Some(c) = found else {
            terminal::note(match pairs.len() {
                1 => "not conjugate",
                _ => "not conjugate by one element",
            });
            return Ok(Answer::No);
        };
        writeln!(out, "{}", self.writer.show(c.letters()))?;
        Ok(Answer::Yes)
    }

    fn pairs(&self) -> Result<Vec<(NormalForm, NormalForm)>> {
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

/// Each word of the lists is one argument, as everywhere.
fn paired(lists: usize, all: &[NormalForm]) -> Result<Vec<(NormalForm, NormalForm)>> {
    let (pairs, odd) = all.as_chunks();
    ensure!(odd.is_empty(), "there are {} words, which do not make pairs", all.len());
    ensure!(
        lists != 2 || pairs.len() < 2,
        "two lists could be two tuples or two pairs; give one list, in the order G, H, G2, H2"
    );
    Ok(pairs.iter().cloned().map(|[g, h]| (g, h)).collect())
}
