//! Reading what was typed, within limits that suit a tab.

use crate::Problem;
use serde::Deserialize;
use std::str::FromStr;
use thompson_geom::nf::Limits;
use thompson_geom::{Action, Form, NormalForm, Note, Readable, Reader};

const MOST_LETTERS: usize = 1_000_000;
const MOST_BYTES: usize = 20_000_000;

/// How words are written.
#[derive(Deserialize)]
pub(crate) struct Spelling {
    pub(crate) from: String,
    /// Blank for x0, x1, ….
    pub(crate) generators: String,
}

impl Spelling {
    /// Words in x0, x1, ….
    pub(crate) fn plain() -> Self {
        Self { from: Form::Text.name().into(), generators: String::new() }
    }

    /// One element's source, and the notes on how it was read.
    pub(crate) fn read_as<W: Readable>(
        &self,
        text: &str,
        action: Action,
        limits: Limits,
    ) -> Result<(W, Vec<Note>), Problem> {
        check_size(text)?;
        let reading = self.reader(action, limits)?.read_one_as::<W>(text);
        let (source, notes) = reading.map_err(|error| Problem::of_reading(error, text))?;
        // Trees and maps come under the library's limits alone.
        if self.is_shape() && source.work() > MOST_LETTERS {
            return Err(Problem::new(format!(
                "the element has more than the limit of {MOST_LETTERS} letters"
            )));
        }
        Ok((source, notes))
    }

    fn is_shape(&self) -> bool {
        Form::from_name(&self.from).is_some_and(Form::is_shape)
    }

    /// The elements of a list, and the notes on it.
    pub(crate) fn read_list(&self, text: &str) -> Result<(Vec<NormalForm>, Vec<Note>), Problem> {
        check_size(text)?;
        let reading = self.reader(Action::Left, Limits::new())?.read_list(text);
        let reading = reading.map_err(|error| Problem::of_reading(error, text))?;
        let elements = reading.words.iter().map(NormalForm::from_word).collect::<Result<_, _>>()?;
        Ok((elements, reading.notes))
    }

    fn reader(&self, action: Action, limits: Limits) -> Result<Reader, Problem> {
        let form =
            Form::from_name(&self.from).ok_or_else(|| Problem::unknown("form", &self.from))?;
        let limits = limits.with_max_letters(MOST_LETTERS);
        let mut reader = Reader::new().with_form(form).with_action(action);
        if !self.generators.trim().is_empty() {
            let names = thompson_geom::read::generators(&self.generators);
            reader = reader.with_generators(
                names
                    .map_err(|error| Problem::from(error).within("the names of the generators"))?,
            );
        }
        Ok(reader.with_limits(limits))
    }
}

pub(crate) fn check_size(text: &str) -> Result<(), Problem> {
    if text.len() > MOST_BYTES {
        return Err(Problem::new(format!(
            "the text has more than the limit of {MOST_BYTES} bytes"
        )));
    }
    Ok(())
}

/// A number in a field, where `expected` completes "`name` must be".
pub(crate) fn number<T: FromStr>(text: &str, name: &str, expected: &str) -> Result<T, Problem> {
    let advice = if text.contains(',') { ", without commas" } else { "" };
    text.trim().parse().map_err(|_| Problem::new(format!("{name} must be {expected}{advice}")))
}
