//! Pictures, in any of the three groups.

use crate::convert::{named, result};
use crate::errors::{bad, refused, too_large};
use crate::long;
use pyo3::prelude::*;
use thompson_geom::read::Form;
use thompson_v::{Action, Drawing, ElementError, Member, Picture, VSource};

pub(crate) fn drawing(kind: &str) -> PyResult<Drawing> {
    named("kind", kind, Drawing::ALL, Drawing::name)
}

/// A drawing of `g`, or with `times` how their product is made.
pub(crate) fn draw<E: Member>(
    g: &E,
    drawing: Drawing,
    times: Option<&E>,
    action: Action,
) -> PyResult<Picture> {
    let Some(h) = times else {
        return g.as_left(action).draw(drawing).map_err(|error| match error {
            ElementError::NotInGroup(_) => {
                bad(format_args!("forests and links are drawn only in F: {error}"))
            }
            other => refused(other),
        });
    };
    if drawing != Drawing::Trees {
        return Err(bad(format_args!(
            "times draws trees; for {:?}, draw the product",
            drawing.name()
        )));
    }
    let [g, h] = [g, h].map(|factor| factor.to_labelled_pair().map_err(too_large));
    Picture::product(&g?, &h?, action).map_err(too_large)
}

pub(crate) fn object<'py>(py: Python<'py>, picture: &Picture) -> PyResult<Bound<'py, PyAny>> {
    result!(py, Picture { svg: picture.to_svg(), tikz: picture.to_tikz() })
}

/// A Picture of a pair of trees as it is typed, in F, T or V. An element is always reduced.
///
/// pair is a text in any spelling of trees or rules. kind is "trees", where the carets that cancel are
/// thick, or "strands".
///
/// >>> tg.draw_unreduced("00->10, 01->11, 1->0").svg[:4]
/// '<svg'
#[pyfunction]
#[pyo3(signature = (pair, kind = "trees"))]
pub(crate) fn draw_unreduced<'py>(
    py: Python<'py>,
    pair: String,
    kind: &str,
) -> PyResult<Bound<'py, PyAny>> {
    let drawing = named("kind", kind, &[Drawing::Trees, Drawing::Strands], Drawing::name)?;
    let picture = long::sized(py, pair.len(), move |_| {
        let reader = thompson_v::Reader::new().with_form(Form::Trees);
        let (source, _) = reader.read_one_as(&pair).map_err(|error| refused(error.into()))?;
        let VSource::Pair(pair) = source else { return Err(bad("expected a pair of trees")) };
        let drawn = if drawing == Drawing::Trees {
            Picture::unreduced(&pair)
        } else {
            Picture::strands(&pair)
        };
        drawn.map_err(too_large)
    })?;
    object(py, &picture)
}
