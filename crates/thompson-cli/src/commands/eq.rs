use crate::words::{InGroup, Reader, Room};
use crate::{Answer, Out};
use anyhow::{Result, ensure};
use std::io::Write;
use thompson_v::{Element, Group, Member, NormalForm, T, V};

/// Decide whether two words are the same element; exit 1 if not
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson eq \"x0^-1 x1 x0\" x2")]
pub(crate) struct Args {
    /// Two words, each of which may be @PATH; with --from list, two words in all
    #[arg(value_name = "WORD", required = true, num_args = 1..=2)]
    words: Vec<String>,
    #[command(flatten)]
    group: InGroup,
    #[command(flatten)]
    reader: Reader,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<Answer> {
        let equal = match self.group.group {
            Group::F => self.are_equal::<NormalForm>(),
            Group::T => self.are_equal::<Element<T>>(),
            Group::V => self.are_equal::<Element<V>>(),
        }?;
        writeln!(out, "{}", if equal { "equal" } else { "not equal" })?;
        Ok(if equal { Answer::Yes } else { Answer::No })
    }

    fn are_equal<E: Member>(&self) -> Result<bool> {
        self.reader.expect(&self.words);
        let one = |word, name| self.reader.element_with::<E>(word, name, Room::One);
        let elements = match &self.words[..] {
            [first, second] if !self.reader.reads_lists() => {
                vec![one(first, "word 1")?, one(second, "word 2")?]
            }
            lists => self.reader.elements(lists)?,
        };
        ensure!(elements.len() == 2, "two words are needed, and there are {}", elements.len());
        Ok(elements[0] == elements[1])
    }
}
