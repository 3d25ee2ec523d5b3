//! The jobs on one element.

use crate::Problem;
use crate::input::{Spelling, number};
use crate::shown::Shown;
use crate::steps::Steps;
use serde::{Deserialize, Serialize};
use thompson_geom::nf::{Letter, Notation};
use thompson_geom::{Action, Form, Map, NormalForm, Picture, TreePair, Word, word_length};

/// Powers shown from each end of the normal form, and characters shown of a notation.
const POWERS: usize = 30;
const PREVIEW: usize = 400;

#[derive(Deserialize)]
pub(crate) struct Element {
    word: String,
    from: String,
    generators: String,
    action: String,
    to: String,
    step: String,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Description {
    notes: Vec<String>,
    normal_form: Shown,
    word_length: String,
    written: Result<String, Problem>,
    trees: Result<String, Problem>,
    forest: Result<String, Problem>,
    graph: Result<String, Problem>,
    steps: Result<Steps, Problem>,
}

/// The fields that change when an element is multiplied.
#[derive(Serialize)]
pub(crate) struct Product {
    word: String,
    from: &'static str,
    generators: &'static str,
}

impl Element {
    fn action(&self) -> Result<Action, Problem> {
        Action::from_name(&self.action).ok_or_else(|| Problem::unknown("action", &self.action))
    }

    /// An empty box is the empty word in every form.
    fn read(&self) -> Result<(Word, Vec<String>), Problem> {
        let action = self.action()?;
        if self.word.trim().is_empty() {
            return Ok(Default::default());
        }
        let spelling = Spelling { from: self.from.clone(), generators: self.generators.clone() };
        spelling.read(&self.word, action)
    }

    fn normal_form(&self) -> Result<NormalForm, Problem> {
        Ok(NormalForm::from_word(self.read()?.0)?)
    }

    fn picture(&self, element: &NormalForm, kind: &str) -> Result<Picture, Problem> {
        let draw = match kind {
            "trees" => Picture::trees,
            "forest" => Picture::forest,
            "graph" => Picture::graph,
            _ => return Err(Problem::unknown("picture", kind)),
        };
        Ok(draw(&self.action()?.as_left(element))?)
    }

    fn written(&self, element: &NormalForm) -> Result<String, Problem> {
        if let Some(notation) = Notation::from_name(&self.to) {
            return Ok(element.display(notation).to_string());
        }
        let shape = self.action()?.as_left(element);
        // A short word with one large index has huge trees.
        let is_small = Picture::trees(&shape).is_ok();
        match Form::from_name(&self.to) {
            Some(Form::Trees) if is_small => Ok(TreePair::from_element(&shape)?.to_string()),
            Some(Form::Breakpoints) if is_small => Ok(Map::from_element(&shape)?.to_string()),
            Some(Form::Trees | Form::Breakpoints) => {
                Err(Problem::new("trees and breakpoints are written only for what can be drawn"))
            }
            _ => Err(Problem::unknown("notation", &self.to)),
        }
    }
}

pub(crate) fn notations() -> impl Iterator<Item = &'static str> {
    let shapes = [Form::Trees, Form::Breakpoints].map(Form::name);
    Notation::ALL.iter().map(|notation| notation.name()).chain(shapes)
}

pub(crate) fn describe(request: Element) -> Result<Description, Problem> {
    let (word, notes) = request.read()?;
    let element = NormalForm::from_word(&word)?;
    let svg = |kind| request.picture(&element, kind).map(|picture| picture.to_svg());
    let preview = |text: String| match text.len() {
        ..=PREVIEW => text,
        _ => format!("{text:.PREVIEW$}…"),
    };
    let step = number(&request.step, "the step", "a whole number");
    Ok(Description {
        notes,
        normal_form: Shown::new(&element, POWERS),
        word_length: word_length(&element).to_string(),
        written: request.written(&element).map(preview),
        trees: svg("trees"),
        forest: svg("forest"),
        graph: svg("graph"),
        steps: step.and_then(|step| Steps::new(&word, step)),
    })
}

pub(crate) fn write(request: Element) -> Result<String, Problem> {
    request.written(&request.normal_form()?)
}

pub(crate) fn draw((request, kind, format): (Element, String, String)) -> Result<String, Problem> {
    let picture = request.picture(&request.normal_form()?, &kind)?;
    match format.as_str() {
        "svg" => Ok(picture.to_svg()),
        "tikz" => Ok(picture.to_tikz()),
        _ => Err(Problem::unknown("format", &format)),
    }
}

/// Multiplies on the right by x_index or its inverse.
pub(crate) fn multiply(
    (request, index, is_inverse): (Element, u32, bool),
) -> Result<Product, Problem> {
    let letter = if is_inverse { Letter::negative(index) } else { Letter::positive(index) }?;
    let (mut word, _) = request.read()?;
    word.push(letter);
    // The user's own text is kept if it can be: a comment or another form would swallow the letter.
    let plain = Spelling { from: Form::Text.name().into(), generators: String::new() };
    let appended = format!("{} {}", request.word.trim_end(), Notation::Text.display([letter]));
    let keeps = word.len() > 1
        && plain.read(&appended, Action::Left).is_ok_and(|(reading, _)| reading == word);
    let word = if keeps { appended } else { word.to_string() };
    Ok(Product { word, from: Form::Text.name(), generators: "" })
}
