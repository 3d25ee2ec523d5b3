use crate::words::{Reader, Writer};
use crate::{Answer, Out, terminal};
use anyhow::{Context, Result};
use serde::Serialize;
use std::io::Write;
use thompson_geom::{NormalForm, highest_root_watched, root_watched};

/// Find the N-th root, or the root of the highest degree; exit 1 if there is none
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson root \"x0^2 x1 x3\"
  thompson root \"(x0 x2^-1)^6\" --degree 3")]
pub(crate) struct Args {
    /// A word, or @PATH
    word: String,
    /// Find r with r^N = WORD, in place of the root of the highest degree
    #[arg(long, value_name = "N", value_parser = degree, allow_negative_numbers = true)]
    degree: Option<i64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    writer: Writer,
}

fn degree(text: &str) -> Result<i64, &'static str> {
    let positive = text.parse().ok().filter(|&degree| degree > 0);
    positive.ok_or("a degree is a whole number from 1 to 2^63 - 1")
}

#[derive(Serialize)]
struct Report {
    root: Option<String>,
    degree: Option<i64>,
}

struct Found {
    /// `None` if there is none of the given degree.
    root: Option<NormalForm>,
    /// `None` for the identity, which has no highest.
    degree: Option<i64>,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        let g = self.reader.element(&self.word, "WORD")?;
        let Found { root, degree } = self.find(&g).context("cannot find the root")?;
        let answer = if root.is_some() { Answer::Yes } else { Answer::No };
        if self.json {
            terminal::json(out, &Report { root: root.map(|root| root.to_string()), degree })?;
            return Ok(answer);
        }
        if let Some(root) = &root {
            writeln!(out, "{}", self.writer.show(root.letters()))?;
            out.flush()?;
        }
        match (root, degree) {
            (_, None) => terminal::note("the identity is its own root of every degree"),
            (None, Some(degree)) => terminal::note(format_args!("no root of degree {degree}")),
            _ if self.degree.is_some() => {}
            (_, Some(1)) => terminal::note("degree 1: it is no proper power"),
            (_, Some(degree)) => terminal::note(format_args!("degree {degree}")),
        }
        Ok(answer)
    }

    fn find(&self, g: &NormalForm) -> Result<Found> {
        let watch = &mut terminal::watch()?;
        if let Some(degree) = self.degree {
            return Ok(Found { root: root_watched(g, degree, watch)?, degree: Some(degree) });
        }
        Ok(match highest_root_watched(g, watch)? {
            Some((root, degree)) => Found { root: Some(root), degree: Some(degree.into()) },
            None => Found { root: Some(NormalForm::identity()), degree: None },
        })
    }
}
