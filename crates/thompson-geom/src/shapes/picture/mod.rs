//! Pictures of elements.
//!
//! Each kind has a file that lays it out as a list of [`Shape`]s. `svg.rs` and `tikz.rs` write any such list,
//! so the two formats cannot drift apart.

mod forests;
mod graph;
mod link;
mod product;
mod revealing;
mod strands;
mod svg;
mod tikz;

use crate::shapes::leaves_of;
use crate::{Action, Dyadic, LabelledPair, Limit, Map, TooLarge, TreePair};
use thompson_nf::NormalForm;

/// Beyond this, the breaks at the crossings are finer than the coordinates that are written.
const LINK: TooLarge = TooLarge::new(Limit::Picture, 500, "leaves in a picture of a link");

/// Of a row of leaves, in centimetres.
const WIDEST: f64 = 10.0;
/// The height of a line of text.
const LINE: f64 = 0.6;
/// The width that a letter of a label takes, with some to spare.
const LETTER: f64 = 0.16;
/// The width of a marked line, against that of an ordinary one. It shows without colour too.
const MARKED: f64 = 2.6;

/// A picture of an element, to be written as SVG or TikZ. Its trees may have up to 2,000 leaves.
///
/// ```
/// use thompson_geom::shapes::Picture;
///
/// let picture = Picture::trees(&"x0 x1^-1".parse()?)?;
/// assert!(picture.to_svg().starts_with("<svg"));
/// assert!(picture.to_tikz().contains(r"\begin{tikzpicture}"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    Marked,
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

impl Shape {
    fn move_by(&mut self, (right, up): Point) {
        let points = match self {
            Self::Line(points, _) | Self::Filled(points, _) => &mut points[..],
            Self::Dot(centre, ..) | Self::Label(centre, _) | Self::Number(centre, ..) => {
                std::slice::from_mut(centre)
            }
        };
        for (x, y) in points {
            *x += right;
            *y += up;
        }
    }
}

impl Picture {
    fn new(size: Point, shapes: Vec<Shape>, pen: f64) -> Self {
        Self { size, shapes, pen, enlargement: 1.0 }
    }

    fn enlarged(self, wanted: f64) -> Self {
        Self { enlargement: wanted.clamp(1.0, 4.0), ..self }
    }

    /// Adds another picture, with its lower left corner here. The finer pen then serves for both.
    fn take_in(&mut self, mut other: Self, corner: Point) {
        other.shapes.iter_mut().for_each(|shape| shape.move_by(corner));
        self.shapes.append(&mut other.shapes);
        self.pen = self.pen.min(other.pen);
        self.enlargement = self.enlargement.max(other.enlargement);
    }

    /// Both pictures, centred, with a space between.
    fn above(self, lower: Self, space: f64) -> Self {
        let width = self.size.0.max(lower.size.0);
        let start = lower.size.1 + space;
        let mut both = Self::new((width, start + self.size.1), Vec::new(), self.pen);
        for (part, height) in [(self, start), (lower, 0.0)] {
            let left = (width - part.size.0) / 2.0;
            both.take_in(part, (left, height));
        }
        both
    }

    fn above_line(self, text: &'static str) -> Self {
        let width = LETTER * text.len() as f64;
        let label = Shape::Label((width / 2.0, LINE / 2.0), text.into());
        let line = Self::new((width, LINE), vec![label], self.pen);
        self.above(line, 0.0)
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

    /// A pair of F, T or V as it is, with the carets that cancel drawn thick.
    ///
    /// # Errors
    /// If the pair is too large for a picture.
    pub fn unreduced(pair: &LabelledPair) -> Result<Self, TooLarge> {
        TooLarge::PICTURE.check(pair.images().len() as u64)?;
        Ok(forests::of_unreduced(pair))
    }

    /// The strand diagram of a pair of F, T or V, which runs downwards. If the pair rotates its leaves,
    /// the diagram lies on a cylinder; if it permutes them in another way, the strands cross.
    ///
    /// # Errors
    /// If the pair is too large for a picture.
    pub fn strands(pair: &LabelledPair) -> Result<Self, TooLarge> {
        TooLarge::PICTURE.check(pair.images().len() as u64)?;
        Ok(strands::of_pair(pair))
    }

    /// How the product gh is made, in F, T or V. Above are both pairs, expanded until the range of the
    /// one that acts first is the domain of the other, with the new carets drawn thick. Below is the
    /// result, before and after it is reduced.
    ///
    /// `g` and `h` are the pairs under the left action, as everywhere; `action` says how to show them.
    ///
    /// ```
    /// use thompson_geom::shapes::{Action, LabelledPair, Picture, TreePair};
    ///
    /// let x1 = LabelledPair::from(&TreePair::from_element(&"x1".parse()?)?);
    /// let swap: LabelledPair = "0->1, 1->0".parse()?;
    /// assert!(Picture::product(&x1, &swap, Action::Left)?.to_svg().contains("h acts first"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the common tree is too large for a picture.
    pub fn product(g: &LabelledPair, h: &LabelledPair, action: Action) -> Result<Self, TooLarge> {
        TooLarge::PICTURE.check(g.images().len().max(h.images().len()) as u64)?;
        match action {
            Action::Left => product::of_pairs(h, g, ["h acts first", "then g"]),
            Action::Right => {
                product::of_pairs(&g.inverse(), &h.inverse(), ["g acts first", "then h"])
            }
        }
    }

    /// For `thompson-v`: a revealing pair, with these leaves of its domain and of its range marked.
    #[doc(hidden)]
    pub fn revealing(
        pair: &LabelledPair,
        repellers: &[u32],
        attractors: &[u32],
    ) -> Result<Self, TooLarge> {
        TooLarge::PICTURE.check(pair.images().len() as u64)?;
        Ok(revealing::of_pair(pair, repellers, attractors))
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
