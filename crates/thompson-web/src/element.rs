//! The jobs on one element.

use crate::Problem;
use crate::input::{Spelling, number};
use crate::request::{Facts, POWERS, Product, Request, preview};
use crate::shown::Shown;
use crate::steps::Steps;
use crate::word_box::{self, Contents, Remarks};
use crate::{groups, pictures};
use serde::Serialize;
use thompson_geom::nf::{Letter, Limits, Notation};
use thompson_geom::{
    Action, Form, Group, Link, Map, NormalForm, Picture, TreePair, Word, word_length,
};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Description {
    #[serde(flatten)]
    remarks: Remarks,
    normal_form: Shown,
    word_length: String,
    written: Result<String, Problem>,
    trees: Result<String, Problem>,
    forest: Result<String, Problem>,
    graph: Result<String, Problem>,
    product: Result<String, Problem>,
    link: Result<String, Problem>,
    code: Result<String, Problem>,
    link_facts: Facts,
    steps: Result<Steps, Problem>,
}

impl Request {
    fn normal_form(&self) -> Result<NormalForm, Problem> {
        Ok(word_box::read(self)?.element)
    }

    fn link(&self, element: &NormalForm) -> Result<Link, Problem> {
        let shape = self.action()?.as_left(element);
        Picture::trees(&shape)
            .map_err(|_| Problem::new("links are made only of trees that can be drawn"))?;
        Ok(Link::from_element(&shape)?)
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

pub(crate) fn describe(request: Request) -> Result<Description, Problem> {
    let Contents { source: word, element, remarks } = word_box::read::<NormalForm>(&request)?;
    let svg = |kind| pictures::svg(&request, &element, kind);
    let link = request.link(&element);
    let facts = |link: &Link| {
        let oriented = if link.is_oriented() { "yes" } else { "no" };
        [("Components", link.components().to_string()), ("Jones’s orientation", oriented.into())]
    };
    let step = number(&request.step, "the step", "a whole number");
    Ok(Description {
        remarks,
        normal_form: Shown::new(&element, POWERS),
        word_length: word_length(&element).to_string(),
        written: request.written(&element).map(preview),
        trees: svg("trees"),
        forest: svg("forest"),
        graph: svg("graph"),
        product: svg("product"),
        link: svg("link"),
        link_facts: link.iter().flat_map(facts).collect(),
        code: link.map(|link| preview(link.to_string())),
        steps: step.and_then(|step| Steps::new(&word, step)),
    })
}

pub(crate) fn write(request: Request) -> Result<String, Problem> {
    match request.group()? {
        Group::F => request.written(&request.normal_form()?),
        _ => groups::written(&request, &groups::read(&request)?.element),
    }
}

/// The whole PD code.
pub(crate) fn code(request: Request) -> Result<String, Problem> {
    Ok(request.link(&request.normal_form()?)?.to_string())
}

pub(crate) fn draw((request, kind, format): (Request, String, String)) -> Result<String, Problem> {
    let picture = match request.group()? {
        Group::F => pictures::picture(&request, &request.normal_form()?, &kind)?,
        _ => pictures::picture(&request, &groups::read(&request)?.element, &kind)?,
    };
    match format.as_str() {
        "svg" => Ok(picture.to_svg()),
        "tikz" => Ok(picture.to_tikz()),
        _ => Err(Problem::unknown("format", &format)),
    }
}

/// Multiplies on the right by x_index or its inverse.
pub(crate) fn multiply(
    (request, index, is_inverse): (Request, u32, bool),
) -> Result<Product, Problem> {
    let letter = if is_inverse { Letter::negative(index) } else { Letter::positive(index) }?;
    let mut word = word_box::read::<NormalForm>(&request)?.source;
    word.push(letter);
    // The user's own text is kept if it can be: a comment or another form would swallow the letter.
    let appended = format!("{} {}", request.word.trim_end(), Notation::Text.display([letter]));
    let keeps = word.len() > 1
        && Spelling::plain()
            .read_as::<Word>(&appended, Action::Left, Limits::new())
            .is_ok_and(|(reading, _)| reading == word);
    let word = if keeps { appended } else { word.to_string() };
    Ok(Product::new(word))
}
