//! Pictures of elements.

mod forests;
mod graph;
mod svg;
mod tikz;

use crate::shapes::leaves_of;
use crate::{Dyadic, Map, TooLarge, TreePair};
use thompson_nf::NormalForm;

/// A picture of an element, to be written as SVG or TikZ. Its trees may have up to 2,000 leaves.
#[derive(Clone, Debug)]
pub struct Picture {
    /// In centimetres, with y upwards, as are all points.
    size: Point,
    shapes: Vec<Shape>,
    /// The width of an ordinary line, in centimetres.
    pen: f64,
}

type Point = (f64, f64);

#[derive(Clone, Copy, Debug)]
enum Ink {
    Plain,
    Guide,
    Accent,
}

#[derive(Clone, Debug)]
enum Shape {
    Line(Vec<Point>, Ink),
    Filled(Vec<Point>, Ink),
    Dot(Point, f64, Ink),
    /// Centred text. It is only ever a word or a number of ours, so nothing needs escaping.
    Label(Point, String),
}

impl Picture {
    /// The reduced tree pair: the domain tree above, and the range tree mirrored below.
    ///
    /// # Errors
    /// If the element is too large for a picture.
    pub fn trees(element: &NormalForm) -> Result<Self, TooLarge> {
        TooLarge::PICTURE.check(leaves_of(element))?;
        Ok(forests::of_trees(&TreePair::from_element(element)?))
    }

    /// The forest diagram of Belk and Brown, with its two pointers: the domain above, the range below.
    ///
    /// # Errors
    /// If the element is too large for a picture.
    pub fn forest(element: &NormalForm) -> Result<Self, TooLarge> {
        TooLarge::PICTURE.check(leaves_of(element))?;
        Ok(forests::of_diagram(element))
    }

    /// The graph of the map, with its breakpoints and the diagonal.
    ///
    /// # Errors
    /// If the element is too large for a picture.
    pub fn graph(element: &NormalForm) -> Result<Self, TooLarge> {
        TooLarge::PICTURE.check(leaves_of(element))?;
        Ok(graph::of_map(&Map::from_element(element)?, None))
    }

    /// The [graph](Self::graph), with a line across each axis at the point φ.
    ///
    /// # Errors
    /// If the element is too large for a picture.
    pub fn graph_split_at(element: &NormalForm, phi: &Dyadic) -> Result<Self, TooLarge> {
        TooLarge::PICTURE.check(leaves_of(element))?;
        Ok(graph::of_map(&Map::from_element(element)?, Some(phi.to_f64())))
    }

    /// A complete SVG document.
    #[must_use]
    pub fn to_svg(&self) -> String {
        svg::write(self)
    }

    /// A `tikzpicture` at most 12 cm wide, to `\input` in a document that loads `tikz`.
    #[must_use]
    pub fn to_tikz(&self) -> String {
        tikz::write(self)
    }
}
