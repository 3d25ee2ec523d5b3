use crate::words::Reader;
use crate::{Answer, Out};
use anyhow::{Result, ensure};
use std::io::Write;

/// Decide whether two words are the same element; exit 1 if not
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson eq \"x0^-1 x1 x0\" x2")]
pub(crate) struct Args {
    /// Two words, each of which may be @PATH; with --from list, two words in all
    #[arg(value_name = "WORD", required = true, num_args = 1..=2)]
    words: Vec<String>,
    #[command(flatten)]
    reader: Reader,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        self.reader.expect(&self.words);
        let elements = match &self.words[..] {
            [first, second] if !self.reader.reads_lists() => {
                vec![self.reader.element(first, "word 1")?, self.reader.element(second, "word 2")?]
            }
            lists => self.reader.elements(lists)?,
        };
        ensure!(elements.len() == 2, "two words are needed, and there are {}", elements.len());
        let equal = elements[0] == elements[1];
        writeln!(out, "{}", if equal { "equal" } else { "not equal" })?;
        Ok(if equal { Answer::Yes } else { Answer::No })
    }
}
