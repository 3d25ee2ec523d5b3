//! What a grammar needs to know besides the text.

use super::generators::Generators;
use super::limits::Limits;
use super::shapes::Shapes;

#[derive(Clone, Copy)]
pub(super) struct Dialect<'a> {
    pub(super) generators: &'a Generators,
    pub(super) limits: Limits,
    pub(super) shapes: Option<&'a dyn Shapes>,
}

impl Dialect<'_> {
    /// The reader of maps, if a text starts with one.
    pub(super) fn shape_at(&self, text: &str) -> Option<&dyn Shapes> {
        self.shapes.filter(|shapes| shapes.starts(text))
    }
}
