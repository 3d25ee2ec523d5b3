//! What the box of an element holds: one element, or a list of which one is shown.

use crate::Problem;
use crate::input::{Spelling, number};
use crate::request::Request;
use serde::Serialize;
use thompson_geom::nf::Limits;
use thompson_geom::{Form, Note};
use thompson_v::{Group, Member};
use thompson_word::Continuation;

/// T and V get no higher index than this.
pub(crate) const MOST_LEAVES: usize = 100_000;

pub(crate) struct Contents<E: Member> {
    pub(crate) source: E::Source,
    pub(crate) element: E,
    pub(crate) remarks: Remarks,
}

/// What the page says beside the box.
#[derive(Serialize)]
pub(crate) struct Remarks {
    notes: Vec<String>,
    /// How many elements the text has, if it can be read as one a line; and otherwise 1.
    items: usize,
}

pub(crate) fn limits<E: Member>() -> Limits {
    match E::GROUP {
        Group::F => Limits::new(),
        Group::T | Group::V => Limits::new().with_max_index(MOST_LEAVES as u32),
    }
}

pub(crate) fn read<E: Member>(request: &Request) -> Result<Contents<E>, Problem> {
    let action = request.action()?;
    let in_force = request.spelling();
    let read = |spelling: &Spelling, text: &str| {
        // An empty box is the identity in every form.
        if text.trim().is_empty() {
            return Spelling::plain().read_as::<E::Source>("1", action, limits::<E>());
        }
        spelling.read_as(text, action, limits::<E>())
    };

    let mut text = request.word.as_str();
    let mut reading = read(&in_force, text);
    let entries = Vec::from_iter(Continuation::entries(text));
    let is_list = match &reading {
        Ok((_, notes)) => notes.iter().any(|note| matches!(note, Note::Lines(_))),
        Err(_) => {
            entries.len() > 1
                && entries[..2].iter().all(|(_, entry)| read(&in_force, entry).is_ok())
        }
    };
    if is_list && !request.item.is_empty() {
        let item: usize = number(&request.item, "the item", "a whole number")?;
        let line;
        (line, text) = entries[item.clamp(1, entries.len()) - 1];
        let in_the_box = |(within, column)| Some((line - 1 + within, column));
        reading =
            read(&in_force, text).map_err(|problem| problem.moved_into(&request.word, in_the_box));
    }
    let (source, notes) =
        reading.map_err(|problem| problem.of_list(is_list.then_some(entries.len())))?;
    let element = E::from_source(&source)?;

    let mut notes = Vec::from_iter(notes.into_iter().map(worded));
    if in_force.from != Form::Text.name() || !in_force.generators.trim().is_empty() {
        let plain = read(&Spelling::plain(), text).ok();
        if plain
            .is_some_and(|(plain, _)| E::from_source(&plain).is_ok_and(|plain| plain != element))
        {
            notes.push("in the plain reading, this text is another element".into());
        }
    }
    let items = if is_list { entries.len() } else { 1 };
    Ok(Contents { source, element, remarks: Remarks { notes, items } })
}

fn worded(note: Note) -> String {
    match note {
        Note::Cycles => format!("{note}. For theirs, let maps act on the right"),
        _ => note.to_string(),
    }
}
