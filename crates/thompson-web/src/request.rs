//! What the page asks about one element, and the parts of an answer that all three groups share.

use crate::Problem;
use crate::input::Spelling;
use serde::{Deserialize, Serialize};
use thompson_geom::{Action, Form, Group};

/// Names and values, to be shown as a list.
pub(crate) type Facts = Vec<(&'static str, String)>;

/// Powers shown from each end of the normal form, and characters shown of a notation.
pub(crate) const POWERS: usize = 30;
const PREVIEW: usize = 400;

#[derive(Deserialize)]
pub(crate) struct Request {
    pub(crate) word: String,
    group: Option<String>,
    from: String,
    generators: String,
    action: String,
    pub(crate) to: String,
    pub(crate) step: String,
    /// Which element to show, from 1, if the text has one a line. Blank multiplies the lines.
    #[serde(default)]
    pub(crate) item: String,
    /// The second factor in the picture of a product.
    #[serde(default)]
    pub(crate) times: String,
}

/// The fields that change when an element is multiplied.
#[derive(Serialize)]
pub(crate) struct Product {
    word: String,
    from: &'static str,
    generators: &'static str,
}

impl Product {
    pub(crate) fn new(word: String) -> Self {
        Self { word, from: Form::Text.name(), generators: "" }
    }
}

pub(crate) fn preview(text: String) -> String {
    match text.len() {
        ..=PREVIEW => text,
        _ => format!("{text:.PREVIEW$}…"),
    }
}

impl Request {
    pub(crate) fn group(&self) -> Result<Group, Problem> {
        let named = |name| Group::from_name(name).ok_or_else(|| Problem::unknown("group", name));
        self.group.as_deref().map_or(Ok(Group::F), named)
    }

    pub(crate) fn spelling(&self) -> Spelling {
        Spelling { from: self.from.clone(), generators: self.generators.clone() }
    }

    pub(crate) fn action(&self) -> Result<Action, Problem> {
        Action::from_name(&self.action).ok_or_else(|| Problem::unknown("action", &self.action))
    }
}
