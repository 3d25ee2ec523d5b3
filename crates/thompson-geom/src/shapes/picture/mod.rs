//! Pictures of elements.

mod forests;
mod graph;
mod link;
mod svg;
mod tikz;

use crate::shapes::leaves_of;
use crate::{Dyadic, LabelledPair, Limit, Map, TooLarge, TreePair};
use thompson_nf::NormalForm;

/// Beyond this, the breaks at the crossings are finer than the coordinates that are written.
const LINK: TooLarge = TooLarge::new(Limit::Picture, 500, "leaves in a picture of a link");

/// Of a row of leaves, in centimetres.
const WIDEST: f64 = 10.0;

/// A picture of an element, to be written as SVG or TikZ. Its trees may have up to 2,000 leaves.
#[derive(Clone, Debug)]
pub struct Picture {
    /// In centimetres, with y upwards, as are all points.
    size: Point,
    shapes: Vec<Shape>,
    /// The width of an ordinary line, in centimetres.
    pen: f64,
    /// How much larger than usual an SVG is, as a screen has more room than a page.
    enlargement: f64,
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
    /// A centred number, and its size against that of a label.
    Number(Point, u32, f64),
}

impl Picture {
    fn new(size: Point, shapes: Vec<Shape>, pen: f64) -> Self {
        Self { size, shapes, pen, enlargement: 1.0 }
    }

    fn enlarged(self, wanted: f64) -> Self {
        Self { enlargement: wanted.clamp(1.0, 4.0), ..self }
    }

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

    /// Jones's [`Link`](crate::Link), with the range tree on top, and arrows if it has his orientation.
    ///
    /// # Errors
    /// If the element has more than 500 leaves.
    pub fn link(element: &NormalForm) -> Result<Self, TooLarge> {
        LINK.check(leaves_of(element))?;
        Ok(link::of_pair(&TreePair::from_element(element)?))
    }

    /// The trees of an element of T or V, placed as in [`trees`](Self::trees). Each leaf of the domain
    /// goes to the leaf of the range that has its number.
    ///
    /// # Errors
    /// If the pair is too large for a picture.
    pub fn labelled_trees(pair: &LabelledPair) -> Result<Self, TooLarge> {
        TooLarge::PICTURE.check(pair.images().len() as u64)?;
        Ok(forests::of_labelled(pair))
    }

    /// The graph of an element of T or V. A dot starts each linear piece, so at a jump it is the value.
    ///
    /// # Errors
    /// If the pair is too large for a picture.
    pub fn labelled_graph(pair: &LabelledPair) -> Result<Self, TooLarge> {
        TooLarge::PICTURE.check(pair.images().len() as u64)?;
        Ok(graph::of_labelled(pair))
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
