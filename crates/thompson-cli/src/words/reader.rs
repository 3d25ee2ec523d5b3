//! Words as arguments: `--from`, `--generators`, `--action` and `@PATH`.

use super::elements::{element_of, normalise};
use super::hints::{advised, advised_with};
use crate::{choices, files, terminal};
use anyhow::{Context, Result, anyhow, ensure};
use clap::builder::PossibleValue;
use std::fmt::Display;
use std::path::Path;
use std::sync::{Mutex, OnceLock, PoisonError};
use thompson_geom::{Action, Form, Generators, Hint, Note, ReadError, Readable, Reading};
use thompson_nf::NormalForm;
use thompson_v::Member;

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
        Form::List => value.help("A list of words, each one input: [ x0*x1, x1^2 ] or <x0, x1>"),
        Form::Trees => value.help(
            "A tree pair with the domain first, address rules, two lists of leaves or an .aut file: (.(..)) -> ((..).)",
        ),
        Form::Breakpoints => value.help("The points of a map, also as two rows, a table or a TikZ path: (0,0) (1/2,1/4) (3/4,1/2) (1,1)"),
        Form::Cases => value.help("A map piece by piece, in LaTeX or plain text: t/2 if t <= 1/2; t - 1/4 if t <= 3/4; 2t - 1 otherwise"),
        _ => value,
    }
}

/// What a command offers in place of one word, so that advice names only what works there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Room {
    One,
    /// `--from list`
    List,
    /// That, and `--file`.
    File,
}

#[derive(clap::Args, Default)]
pub(crate) struct Reader {
    /// How the input is written
    #[arg(long, value_name = "FORM", value_parser = choices::of(Form::ALL, describe), default_value = "text")]
    pub(super) from: Form,
    /// The input's names for x0, x1, ..., as in A,B; with a,b a capital is the inverse; X alone reads X_2;
    /// a=x0^-1,b=x1 gives each name a word
    #[arg(long, value_name = "LIST", value_parser = thompson_geom::read::generators)]
    generators: Option<Generators>,
    /// With right, maps compose from left to right: every tree pair, map and picture is the inverse one
    #[arg(long, value_name = "SIDE", default_value = "left", value_parser = choices::of(&[Action::Left, Action::Right], |action| PossibleValue::new(action.name())))]
    pub(crate) action: Action,
    #[arg(skip)]
    library: OnceLock<thompson_geom::Reader>,
    /// The arguments that the same options have to read.
    #[arg(skip)]
    together: OnceLock<Vec<String>>,
    /// The notes on a notation, which are told once and not for every line.
    #[arg(skip)]
    told: Mutex<Vec<Note>>,
    /// Whether `<g, h>` and `{g, h}` are lists without an option.
    #[arg(skip)]
    takes_sets: bool,
}

impl Reader {
    /// For a command that reads nothing but a [`list`](Self::list).
    pub(crate) fn with_names(generators: Option<Generators>) -> Self {
        Self { generators, ..Self::default() }
    }

    pub(super) fn library(&self) -> &thompson_geom::Reader {
        self.library.get_or_init(|| {
            let reader = thompson_geom::Reader::new().with_form(self.from).with_action(self.action);
            let reader = if self.takes_sets { reader.taking_sets() } else { reader };
            reader.with_generators(self.generators.clone().unwrap_or_default())
        })
    }

    pub(crate) fn take_sets(&mut self) {
        self.takes_sets = true;
        self.library = OnceLock::new();
    }

    pub(crate) fn reads_lists(&self) -> bool {
        self.from == Form::List
    }

    /// Names all the arguments that will be read, so that a hint for one does not spoil another.
    pub(crate) fn expect<'a>(&self, arguments: impl IntoIterator<Item = &'a String>) {
        self.together.get_or_init(|| arguments.into_iter().cloned().collect());
    }

    fn with_hints_for_all<W: Readable>(&self, error: ReadError) -> anyhow::Error {
        let fits_all = |hint: &Hint| {
            let reader = self.library().clone().following(hint);
            let texts = self.together.get().into_iter().flatten();
            texts.filter(|text| !text.starts_with('@')).all(|text| reader.can_read::<W>(text))
        };
        let mut hints =
            Vec::from_iter(error.hints().iter().filter(|hint| fits_all(hint)).map(Hint::to_string));
        if hints.is_empty() {
            let alone = |hint| {
                format!("{hint} with `thompson nf` on this word alone, and give its result here")
            };
            hints.extend(error.hints().iter().map(alone));
        }
        advised_with(error, hints)
    }

    fn in_file<W: Readable>(&self, error: ReadError, text: &str) -> anyhow::Error {
        const ADVICE: &str = "`attack` takes it after --public, with --params.";
        if text.contains("\"thompson-message\"") {
            anyhow!("{}\nThis is a message file. {ADVICE}", advised(error))
        } else {
            self.with_hints_for_all::<W>(error)
        }
    }

    /// How to give a word a line, if there is a way.
    fn for_lines(&self, room: Room) -> &'static str {
        match room {
            Room::File => "; for a word a line, use --file PATH",
            Room::List if self.from == Form::Text => "; for a word a line, use --from list @PATH",
            _ => "",
        }
    }

    pub(super) fn tell(&self, notes: &[Note], name: &dyn Display, room: Room) {
        for &note in notes {
            match note {
                Note::Lines(_) => {
                    terminal::note(format_args!("{name}: {note}{}", self.for_lines(room)));
                }
                Note::Empty => terminal::note(format_args!("{name}: {note}")),
                _ if !self.remember_if_new(note) => {}
                Note::Commutator if room != Room::One && !self.reads_lists() => {
                    terminal::note(format_args!(
                        "{note}; --from list reads a whole input [g, h] as two words"
                    ));
                }
                Note::Cycles => {
                    terminal::note(format_args!("{note}; for theirs, use --action right"));
                }
                _ => terminal::note(note),
            }
        }
    }

    fn remember_if_new(&self, note: Note) -> bool {
        let mut told = self.told.lock().unwrap_or_else(PoisonError::into_inner);
        let is_new = !told.contains(&note);
        if is_new {
            told.push(note);
        }
        is_new
    }

    /// Reads an argument with `read`, or the file that it names as `@PATH`. `name` places an error.
    fn argument<W: Readable>(
        &self,
        argument: &str,
        name: impl Display,
        room: Room,
        read: impl Fn(&str) -> Result<(Vec<W>, Vec<Note>), ReadError>,
    ) -> Result<Vec<W>> {
        if let Some(path) = argument.strip_prefix('@').map(Path::new) {
            ensure!(!path.as_os_str().is_empty(), "{name}: expected a path after @");
            let read = |text: &str| read(text).map_err(|error| self.in_file::<W>(error, text));
            let (words, notes) = files::read(path, read)?;
            self.tell(&notes, &files::name_of(path), room);
            return Ok(words);
        }
        let explained = |error: ReadError| {
            if !Path::new(argument).is_file() {
                return self.with_hints_for_all::<W>(error);
            }
            anyhow!(
                "{}\nThis names a file. To read all of it as this argument, write @PATH{}.",
                error.without_hints(),
                self.for_lines(room)
            )
        };
        let (words, notes) = read(argument).map_err(explained).with_context(|| name.to_string())?;
        self.tell(&notes, &name, room);
        Ok(words)
    }

    /// The words of an argument: one, or from a list any number.
    pub(super) fn words<W: Readable>(
        &self,
        argument: &str,
        name: impl Display,
        room: Room,
    ) -> Result<Vec<W>> {
        self.argument(argument, name, room, |text| self.library().read_as(text).map(parts))
    }

    /// Every element of every argument.
    pub(crate) fn elements<E: Member>(&self, arguments: &[String]) -> Result<Vec<E>> {
        self.elements_with(arguments, Room::List)
    }

    pub(crate) fn elements_with<E: Member>(
        &self,
        arguments: &[String],
        room: Room,
    ) -> Result<Vec<E>> {
        self.expect(arguments);
        let mut elements = Vec::new();
        for (argument, number) in arguments.iter().zip(1..) {
            for word in self.words(argument, format_args!("word {number}"), room)? {
                elements.push(element_of::<E>(&word).with_context(|| format!("word {number}"))?);
            }
        }
        Ok(elements)
    }

    /// The elements of an argument that is a list or `@PATH`, whatever `--from` says of the others.
    pub(crate) fn list<E: Member>(&self, argument: &str, name: impl Display) -> Result<Vec<E>> {
        let read = |text: &str| self.library().read_list_as(text).map(parts);
        let sources = self.argument(argument, &name, Room::One, read)?;
        sources
            .iter()
            .map(|source| element_of::<E>(source).with_context(|| name.to_string()))
            .collect()
    }

    /// The one element of an argument.
    pub(crate) fn element(&self, argument: &str, name: impl Display) -> Result<NormalForm> {
        self.element_with(argument, name, Room::One)
    }

    pub(crate) fn element_with<E: Member>(
        &self,
        argument: &str,
        name: impl Display,
        room: Room,
    ) -> Result<E> {
        let read =
            |text: &str| self.library().read_one_as(text).map(|(word, notes)| (vec![word], notes));
        element_of::<E>(&self.argument(argument, &name, room, read)?[0])
            .with_context(|| name.to_string())
    }

    /// The elements of a list in a transcript. `placed` moves a refusal to its place there.
    pub(crate) fn list_in(
        &self,
        text: &str,
        placed: impl Fn(ReadError) -> ReadError,
    ) -> Result<Vec<NormalForm>> {
        let reading = self.library().read_list(text).map_err(|error| advised(placed(error)))?;
        self.tell(&reading.notes, &"a value", Room::One);
        reading.words.iter().map(normalise).collect()
    }

    /// The same for one element. It is no argument, so `@` means nothing in it.
    pub(crate) fn element_in(
        &self,
        text: &str,
        placed: impl Fn(ReadError) -> ReadError,
    ) -> Result<NormalForm> {
        let (word, mut notes) =
            self.library().read_one(text).map_err(|error| advised(placed(error)))?;
        // The transcript has decided which lines belong together.
        notes.retain(|note| !matches!(note, Note::Lines(_)));
        self.tell(&notes, &"a value", Room::One);
        normalise(&word)
    }
}

fn parts<W>(reading: Reading<W>) -> (Vec<W>, Vec<Note>) {
    (reading.words, reading.notes)
}
