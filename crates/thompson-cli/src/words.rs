//! Words as arguments: `--from`, `--to` and `@PATH`.

use crate::files::lines::read_text;
use anyhow::{Context, Result, anyhow, bail};
use clap::ValueEnum;
use std::fmt::Display;
use std::path::Path;
use thompson_geom::{Map, TreePair};
use thompson_nf::NormalForm;
use thompson_word::{Letter, Limits, Notation, ParseErrorKind, Word};

#[derive(Clone, Copy, ValueEnum)]
enum Source {
    /// Any written word: text, flat, LaTeX, GAP, Unicode, or a mixture
    #[value(aliases = ["flat", "latex", "gap"])]
    Text,
    /// A list such as [1, 1, -4], in which x0 is 1
    Ints,
    /// A tree pair such as "(.(..)) -> ((..).)", domain first
    Trees,
    /// The points of a map, such as "(0,0) (1/2,1/4) (3/4,1/2) (1,1)"
    Breakpoints,
}

#[derive(clap::Args)]
pub(crate) struct Reader {
    /// How the input is written
    #[arg(long, value_name = "FORM", value_enum, default_value_t = Source::Text)]
    from: Source,
}

impl Reader {
    /// Reads a text that starts on the given line of its file, if it has one.
    pub(crate) fn parse(&self, text: &str, line: Option<usize>) -> Result<Word> {
        let shape = |element: Result<NormalForm>| match (element, line) {
            (Err(error), Some(line)) => Err(error.context(format!("line {line}"))),
            (element, _) => Ok(element?.to_word()),
        };
        let notation = match self.from {
            Source::Text => Notation::Text,
            Source::Ints => Notation::Ints,
            Source::Trees => {
                return shape(
                    uncommented(text)
                        .parse()
                        .map(|pair: TreePair| pair.to_element())
                        .map_err(Into::into),
                );
            }
            Source::Breakpoints => return shape(from_breakpoints(&uncommented(text))),
        };
        Word::parse_with(text, notation, Limits::new()).map_err(|error| {
            let error = error.starting_at_line(line.unwrap_or(1));
            let hint = match error.kind() {
                _ if text.contains("thompson-message") => {
                    "A message file goes after --public or --peer."
                }
                _ if text.contains("->") => "If this is a tree pair, add --from trees.",
                _ if text.contains('/') && text.starts_with(['(', '[']) && !text.contains('x') => {
                    "If these are points, add --from breakpoints."
                }
                ParseErrorKind::IntegerList => "If x0 is 1 in this list, add --from ints.",
                _ if line.is_some() && text.ends_with(['\\', '*']) => {
                    "A list has a word a line; for one wrapped word, use @PATH."
                }
                _ if line.is_none() && Path::new(text).is_file() => "To read a file, write @PATH.",
                _ => return error.into(),
            };
            anyhow!("{error}\n{hint}")
        })
    }

    /// Reads an argument, or the file that it names as `@PATH`. `name` places an error.
    pub(crate) fn word(&self, argument: &str, name: impl Display) -> Result<Word> {
        match argument.strip_prefix('@') {
            Some("") => bail!("{name}: expected a path after @"),
            Some(path) => self.parse(&read_text(Path::new(path))?, None).context(path.to_owned()),
            None => self.parse(argument, None).with_context(|| name.to_string()),
        }
    }

    /// Every element of every argument: with `--from list`, one argument gives several.
    pub(crate) fn elements(&self, arguments: &[String]) -> Result<Vec<NormalForm>> {
        let read = |(argument, number): (&String, usize)| {
            self.element(argument, format_args!("word {number}"))
        };
        arguments.iter().zip(1..).map(read).collect()
    }

    pub(crate) fn element(&self, argument: &str, name: impl Display) -> Result<NormalForm> {
        Ok(NormalForm::par_from_word(self.word(argument, name)?)?)
    }
}

fn uncommented(text: &str) -> String {
    text.lines().filter_map(|line| line.split('#').next()).collect::<Vec<_>>().join("\n")
}

fn from_breakpoints(text: &str) -> Result<NormalForm> {
    Ok(text.parse::<Map>()?.to_element()?)
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// x0^2 x3^-1
    Text,
    /// x0x0x3^-1
    Flat,
    /// x_{0}^{2} x_{3}^{-1}
    Latex,
    /// x0^2*x3^-1
    Gap,
    /// [1, 1, -4]
    Ints,
}

#[derive(clap::Args)]
pub(crate) struct Writer {
    /// How to write words; JSON always has the text form
    #[arg(long, value_name = "FORM", value_enum, default_value_t = Target::Text)]
    to: Target,
}

impl Writer {
    pub(crate) fn show(
        &self,
        letters: impl IntoIterator<Item = Letter, IntoIter: Clone>,
    ) -> impl Display {
        let notation = match self.to {
            Target::Text => Notation::Text,
            Target::Flat => Notation::Flat,
            Target::Latex => Notation::Latex,
            Target::Gap => Notation::Gap,
            Target::Ints => Notation::Ints,
        };
        notation.display(letters)
    }
}
