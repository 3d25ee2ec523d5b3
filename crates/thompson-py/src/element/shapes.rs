//! An element's trees, map and pictures.

use super::{Element, on, tree_size};
use crate::convert::{fraction, named, result};
use crate::errors::{bad, too_large};
use pyo3::prelude::*;
use thompson_geom::{Action, BigRational, Map, NormalForm, Picture, TooLarge, TreePair};

pub(super) type Intervals<'py> = Vec<(Bound<'py, PyAny>, Bound<'py, PyAny>)>;

pub(super) fn trees(g: &Bound<'_, Element>, action: Action) -> PyResult<(String, String)> {
    on(g, tree_size, move |g, _| {
        let pair = TreePair::from_element(&action.as_left(g)).map_err(too_large)?;
        Ok((pair.domain().to_string(), pair.range().to_string()))
    })
}

fn with_map<T: Send + 'static>(
    g: &Bound<'_, Element>,
    action: Action,
    work: impl FnOnce(Map) -> T + Send + 'static,
) -> PyResult<T> {
    // A map's numbers are as long as its trees are deep.
    on(
        g,
        |g| tree_size(g).saturating_mul(8),
        move |g, _| Map::from_element(&action.as_left(g)).map(work).map_err(too_large),
    )
}

pub(super) fn of_map<'py>(
    g: &Bound<'py, Element>,
    action: Action,
    pairs: fn(Map) -> Vec<(BigRational, BigRational)>,
) -> PyResult<Intervals<'py>> {
    let pairs = with_map(g, action, pairs)?.into_iter();
    pairs.map(|(a, b)| Ok((fraction(g.py(), a)?, fraction(g.py(), b)?))).collect()
}

pub(super) fn image<'py>(
    g: &Bound<'py, Element>,
    t: BigRational,
    action: Action,
) -> PyResult<Bound<'py, PyAny>> {
    let image = with_map(g, action, move |map| map.at_rational(&t))?;
    fraction(g.py(), image.ok_or_else(|| bad("expected a number from 0 to 1"))?)
}

pub(super) fn draw<'py>(
    g: &Bound<'py, Element>,
    kind: &str,
    action: Action,
) -> PyResult<Bound<'py, PyAny>> {
    type Draw = fn(&NormalForm) -> Result<Picture, TooLarge>;
    let kinds: [(&str, Draw); 3] =
        [("trees", Picture::trees), ("forest", Picture::forest), ("graph", Picture::graph)];
    let (_, draw) = named("kind", kind, &kinds, |(name, _)| name)?;
    let picture = on(g, tree_size, move |g, _| draw(&action.as_left(g)).map_err(too_large))?;
    result!(g.py(), Picture { svg: picture.to_svg(), tikz: picture.to_tikz() })
}
