//! Words as arguments: `--from`, `--generators`, `--action` and `@PATH`.

use super::normalise;
use crate::{choices, files, terminal};
use anyhow::{Context, Result, anyhow, bail};
use clap::builder::PossibleValue;
use std::cell::{Cell, OnceCell};
use std::fmt::Display;
use std::path::Path;
use thompson_geom::{Action, Form, Generators, Hint, Note, ReadError, Reading};
use thompson_nf::{Limits, NormalForm, Word};

fn describe(form: Form) -> PossibleValue {
    let value = PossibleValue::new(form.name());
    match form {
        Form::Text => value
            .aliases(["flat", "latex", "gap"])
            .help("Any written word: text, flat, LaTeX, GAP, Unicode, or a mixture"),
        Form::Ints => value.help("Letters as integers, with x0 as 1: [1, 1, -4]"),
        Form::Pairs => value.help(
            "Pairs of an index or generator and an exponent, with x0 as 0: [[0, 2], [3, -1]]",
        ),
        Form::List => value.help("A list of words, each one input: [ x0*x1, x1^2 ]"),
        Form::Trees => value.help(
            "A tree pair with the domain first, address rules or an .aut file: (.(..)) -> ((..).)",
        ),
        Form::Breakpoints => value.help("The points of a map: (0,0) (1/2,1/4) (3/4,1/2) (1,1)"),
        _ => value,
    }
}

#[derive(clap::Args)]
pub(crate) struct Reader {
    /// How the input is written
    #[arg(long, value_name = "FORM", value_parser = choices::of(Form::ALL, describe), default_value = "text")]
    pub(super) from: Form,
    /// The input's names for x0, x1, ..., as in A,B; with a,b a capital is the inverse; X alone reads X_2
    #[arg(long, value_name = "LIST")]
    generators: Option<Generators>,
    /// With right, maps compose from left to right: every tree pair, map and picture is the inverse one
    #[arg(long, value_name = "SIDE", default_value = "left", value_parser = choices::of(&[Action::Left, Action::Right], |action| PossibleValue::new(action.name())))]
    pub(crate) action: Action,
    #[arg(skip)]
    library: OnceCell<thompson_geom::Reader>,
    /// The arguments that the same options have to read.
    #[arg(skip)]
    together: OnceCell<Vec<String>>,
    #[arg(skip)]
    has_noted_commutator: Cell<bool>,
}

impl Reader {
    pub(super) fn library(&self) -> &thompson_geom::Reader {
        self.library.get_or_init(|| {
            let reader = thompson_geom::Reader::new().with_form(self.from).with_action(self.action);
            reader.with_generators(self.generators.clone().unwrap_or_default())
        })
    }

    pub(crate) fn reads_lists(&self) -> bool {
        self.from == Form::List
    }

    /// Names all the arguments that will be read, so that a hint for one does not spoil another.
    pub(crate) fn expect<'a>(&self, arguments: impl IntoIterator<Item = &'a String>) {
        self.together.get_or_init(|| arguments.into_iter().cloned().collect());
    }

    fn with_hints_for_all(&self, error: ReadError) -> anyhow::Error {
        let spoils = |hint: &Hint| {
            let limits = Limits::new().with_max_letters(1 << 22);
            let reader = self.library().clone().with_limits(limits).following(hint);
            let mut texts =
                self.together.get().into_iter().flatten().filter(|text| !text.starts_with('@'));
            texts.any(|text| reader.read(text).is_err())
        };
        let hints = error.hints().iter().map(|hint| match spoils(hint) {
            true => {
                format!("\n{hint} with `thompson nf` on this word alone, and give its result here")
            }
            false => format!("\n{hint}"),
        });
        let hints: String = hints.collect();
        anyhow!("{}{hints}", error.without_hints())
    }

    fn in_file(&self, error: ReadError, text: &str) -> anyhow::Error {
        const ADVICE: &str = "`attack` takes it after --public, with --params.";
        match text.contains("\"thompson-message\"") {
            true => anyhow!("{error}\nThis is a message file. {ADVICE}"),
            false => self.with_hints_for_all(error),
        }
    }

    /// Tells the notes, and returns the words.
    pub(super) fn accept(&self, reading: Reading, name: &dyn Display) -> Vec<Word> {
        self.tell(&reading.notes, name);
        reading.words
    }

    fn tell(&self, notes: &[Note], name: &dyn Display) {
        for note in notes {
            match note {
                Note::Commutator if self.has_noted_commutator.replace(true) => {}
                Note::Commutator if !self.reads_lists() => terminal::note(format_args!(
                    "{note}; where a command takes several words, --from list reads it as two"
                )),
                Note::Lines(_) => terminal::note(format_args!(
                    "{name}: {note}; for a word a line, use --file with nf, length or info"
                )),
                _ => terminal::note(note),
            }
        }
    }

    /// Reads an argument with `read`, or the file that it names as `@PATH`. `name` places an error.
    fn argument<T>(
        &self,
        argument: &str,
        name: impl Display,
        read: impl Fn(&str, &dyn Display) -> Result<T, ReadError>,
    ) -> Result<T> {
        match argument.strip_prefix('@').map(Path::new) {
            Some(path) if path.as_os_str().is_empty() => bail!("{name}: expected a path after @"),
            Some(path) => files::read(path, |text| {
                read(text, &files::name_of(path)).map_err(|error| self.in_file(error, text))
            }),
            None => read(argument, &name)
                .map_err(|error| match Path::new(argument).is_file() {
                    true => anyhow!(
                        "{}\nThis names a file. If it holds one word, write @PATH; for a word a line, \
                         use --file PATH with nf, length or info.",
                        error.without_hints()
                    ),
                    false => self.with_hints_for_all(error),
                })
                .with_context(|| name.to_string()),
        }
    }

    /// The words of an argument: one, or with `--from list` any number.
    pub(super) fn words(&self, argument: &str, name: impl Display) -> Result<Vec<Word>> {
        self.argument(
            argument,
            name,
            |text, name| Ok(self.accept(self.library().read(text)?, name)),
        )
    }

    fn one_word(&self, text: &str, name: &dyn Display) -> Result<Word, ReadError> {
        let (word, notes) = self.library().read_one(text)?;
        self.tell(&notes, name);
        Ok(word)
    }

    /// Every element of every argument.
    pub(crate) fn elements(&self, arguments: &[String]) -> Result<Vec<NormalForm>> {
        self.expect(arguments);
        let mut elements = Vec::new();
        for (argument, number) in arguments.iter().zip(1..) {
            for word in self.words(argument, format_args!("word {number}"))? {
                elements.push(normalise(&word)?);
            }
        }
        Ok(elements)
    }

    /// The one element of an argument.
    pub(crate) fn element(&self, argument: &str, name: impl Display) -> Result<NormalForm> {
        normalise(&self.argument(argument, name, |text, name| self.one_word(text, name))?)
    }

    /// The one element of a text that is no argument, so that `@` means nothing in it.
    pub(crate) fn element_in(&self, text: &str) -> Result<NormalForm> {
        normalise(&self.one_word(text, &"a value")?)
    }
}
