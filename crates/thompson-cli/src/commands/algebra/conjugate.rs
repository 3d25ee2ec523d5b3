use crate::words::{Reader, Writer};
use crate::{Answer, Out, terminal};
use anyhow::{Context, Result, ensure};
use std::io::Write;
use thompson_geom::{NormalForm, are_conjugate, simultaneous_conjugator_watched};

/// Find c with c^-1 G c = H, for one pair or several at once; exit 1 if there is none
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson conjugate \"x1^2 x2\" \"x3^2 x4\"
  thompson conjugate x0 x0 x1 x3")]
pub(crate) struct Args {
    /// A word, or @PATH
    g: String,
    /// Another
    h: String,
    /// Further pairs that the same c must conjugate
    #[arg(value_name = "G2 H2")]
    more: Vec<String>,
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
        let (further, odd) = self.more.as_chunks();
        ensure!(odd.is_empty(), "G{0} has no H{0}: the words come in pairs", further.len() + 2);
        let read = |[g, h]: [&String; 2], number: String| {
            let g = self.reader.element(g, format_args!("G{number}"))?;
            Ok((g, self.reader.element(h, format_args!("H{number}"))?))
        };
        let further =
            further.iter().zip(2..).map(|(pair, number)| read(pair.each_ref(), number.to_string()));
        std::iter::once(read([&self.g, &self.h], String::new())).chain(further).collect()
    }
}
