//! The class `Element`. Its methods only pass on to the modules beside it.

mod arithmetic;
mod hash;
mod shapes;
mod work;
mod writing;

use crate::classes::{Element, TOrV};
use crate::convert::{self, Int, One, Source, notation};
use crate::errors::{Watched, no_caret, too_large};
use crate::groups::{ConjugacyClass, Hashed};
use crate::reading::{self, Options};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple, PyType};
use shapes::Intervals;
use thompson_geom::{
    end_slopes_log2, geodesic_watched, highest_root_watched, root_watched, word_length,
};
use thompson_nf::{Letter, Limits, NormalForm, Notation, ParseErrorKind};
use work::{on, on_trees};
pub(crate) use writing::list;

/// The generator x_index.
///
/// >>> tg.x(1) * tg.x(0)
/// Element('x0 x2')
#[pyfunction]
pub(crate) fn x(index: Int) -> PyResult<Element> {
    let most = Limits::new().max_index();
    if index.0 > most.into() {
        return Err(too_large(ParseErrorKind::IndexLimit(most)));
    }
    Ok(Element(Letter::positive(index.to("the index")?).map_err(too_large)?.into()))
}

#[pymethods]
impl Element {
    #[new]
    #[pyo3(signature = (source = Source(None), *, form = "text", generators = None, action = "left"))]
    fn new(
        source: Source<'_>,
        form: &str,
        generators: Option<&Bound<'_, PyAny>>,
        action: &str,
    ) -> PyResult<Self> {
        let options = Options::new(form, generators, action)?;
        let Some(source) = source.0 else { return Ok(Self(NormalForm::identity())) };
        source.cast::<TOrV>().map_or_else(|_| options.element(&source), TOrV::in_f).map(Self)
    }

    /// The indices of the normal form's positive letters, ascending.
    #[getter]
    fn positive<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        Ok(writing::list(py, self.0.positive().iter())?.to_tuple())
    }

    /// The indices of its negative letters, ascending: the opposite of their written order.
    #[getter]
    fn negative<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        Ok(writing::list(py, self.0.negative().iter())?.to_tuple())
    }

    /// The normal form as (index, exponent) pairs.
    ///
    /// >>> tg.Element("x0^2 x3^-1").pairs()
    /// [(0, 2), (3, -1)]
    fn pairs<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(writing::list(py, writing::pairs(&self.0))?.into_any())
    }

    /// The normal form as a Tietze list, in which x0 is 1. Sage's F(list) takes it.
    ///
    /// >>> tg.Element("x0^2 x3^-1").ints()
    /// [1, 1, -4]
    fn ints<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Ok(writing::list(py, self.0.letters().map(Letter::to_int))?.into_any())
    }

    /// The same numbers as an array.array of 64 bits each, which numpy.asarray takes without a copy.
    ///
    /// >>> tg.Element("x0^2 x3^-1").to_array()
    /// array('q', [1, 1, -4])
    fn to_array<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        crate::ints::array(py, &self.0)
    }

    /// The normal form as "text", "flat", "latex", "gap" or "ints". f"{g:flat}" does the same.
    ///
    /// >>> tg.Element("x0^2 x3^-1").format("flat")
    /// 'x0x0x3^-1'
    #[pyo3(signature = (form = "text"))]
    fn format(slf: &Bound<'_, Self>, form: &str) -> PyResult<String> {
        writing::text(slf, notation(form)?)
    }

    /// The normal form in a free group of SymPy's, by default one on x0, x1, ....
    ///
    /// A group's generators count by their names if those are x0, x1, ..., and otherwise in order.
    ///
    /// >>> tg.Element("x1 x0").to_sympy()
    /// x0*x2
    #[pyo3(signature = (group = None))]
    fn to_sympy<'py>(
        &self,
        py: Python<'py>,
        group: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        py.import("thompson_group._sympy")?.call_method1("word", (self.pairs(py)?, group))
    }

    /// Whether this is the identity.
    ///
    /// >>> tg.Element("x1^x0 / x2").is_identity()
    /// True
    fn is_identity(&self) -> bool {
        self.0.is_identity()
    }

    /// The letters of the normal form: the length in the paper of Shpilrain and Ushakov.
    ///
    /// >>> tg.Element("x1^2 x2").normal_form_length()
    /// 3
    fn normal_form_length(&self) -> usize {
        self.0.len()
    }

    /// The length of a shortest word in x0 and x1.
    ///
    /// >>> tg.Element("x1^2 x2").word_length()
    /// 5
    fn word_length(slf: &Bound<'_, Self>) -> PyResult<u64> {
        on(slf, |g| g.len() / 16, |g, _| Ok(word_length(g)))
    }

    /// A shortest word in x0 and x1.
    ///
    /// >>> tg.x(2).geodesic()
    /// 'x0^-1 x1 x0'
    #[pyo3(signature = (form = "text"))]
    fn geodesic(slf: &Bound<'_, Self>, form: &str) -> PyResult<String> {
        let notation = notation(form)?;
        on_trees(slf, 1, move |g, watch| {
            Ok(geodesic_watched(g, watch).or_raise(too_large)?.display(notation).to_string())
        })
    }

    /// The same word as (index, exponent) pairs.
    ///
    /// >>> tg.x(3).geodesic_pairs()
    /// [(0, -2), (1, 1), (0, 2)]
    fn geodesic_pairs<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyList>> {
        let word = on_trees(slf, 1, |g, watch| geodesic_watched(g, watch).or_raise(too_large))?;
        let power = |run: &[Letter]| {
            (run[0].index(), run.len() as i64 * if run[0].is_negative() { -1 } else { 1 })
        };
        writing::list(slf.py(), word.as_ref().chunk_by(Letter::eq).map(power))
    }

    /// The same word as a list of x0, x1 and their inverses.
    ///
    /// >>> tg.x(2).geodesic_letters()
    /// [Element('x0^-1'), Element('x1'), Element('x0')]
    fn geodesic_letters<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyList>> {
        let word = on_trees(slf, 1, |g, watch| geodesic_watched(g, watch).or_raise(too_large))?;
        writing::list(slf.py(), word.into_iter().map(|letter| Self(letter.into())))
    }

    /// The normal form as a list of generators and their inverses.
    ///
    /// >>> tg.Element("x1 x0").letters()
    /// [Element('x0'), Element('x2')]
    fn letters<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        writing::list(py, self.0.letters().map(|letter| Self(letter.into())))
    }

    /// 1 for the identity, and otherwise None: every other element of F has infinite order.
    fn order(&self) -> Option<u8> {
        self.0.is_identity().then_some(1)
    }

    /// The inverse, as ~g.
    ///
    /// >>> tg.Element("x0 x1").inverse()
    /// Element('x1^-1 x0^-1')
    fn inverse(slf: &Bound<'_, Self>) -> PyResult<Self> {
        on(slf, |g| g.len() / 256, |g, _| arithmetic::inverse(g).map(Self))
    }

    /// by^-1 g by, as g**by.
    ///
    /// >>> tg.x(1).conjugate("x0")
    /// Element('x2')
    fn conjugate(slf: &Bound<'_, Self>, by: &Bound<'_, PyAny>) -> PyResult<Self> {
        arithmetic::conjugate(slf, reading::element(by)?)
    }

    /// g^-1 other^-1 g other.
    ///
    /// >>> tg.x(0).commutator(tg.x(1))
    /// Element('x1 x3^-1')
    fn commutator(slf: &Bound<'_, Self>, other: &Bound<'_, PyAny>) -> PyResult<Self> {
        arithmetic::commutator(slf, reading::element(other)?)
    }

    /// The one r with r**degree == g, or None.
    ///
    /// >>> tg.Element("x1^6").root(2), tg.Element("x1^6").root(4)
    /// (Element('x1^3'), None)
    fn root(slf: &Bound<'_, Self>, degree: Int) -> PyResult<Option<Self>> {
        if degree.0 == 0 {
            return Err(crate::errors::bad("the degree of a root cannot be 0"));
        }
        on_trees(slf, 1, move |g, watch| {
            Ok(root_watched(g, degree.clamped(), watch).or_raise(too_large)?.map(Self))
        })
    }

    /// The root of the highest degree and that degree, or None for the identity, which has all roots.
    ///
    /// >>> tg.Element("x1^6").highest_root()
    /// (Element('x1'), 6)
    fn highest_root(slf: &Bound<'_, Self>) -> PyResult<Option<(Self, u32)>> {
        let found =
            on_trees(slf, 1, |g, watch| highest_root_watched(g, watch).or_raise(too_large))?;
        Ok(found.map(|(root, degree)| (Self(root), degree)))
    }

    /// The reduced domain tree and range tree, with "." for a leaf.
    ///
    /// >>> tg.x(0).trees()
    /// ('(.(..))', '((..).)')
    #[pyo3(signature = (*, action = "left"))]
    fn trees(slf: &Bound<'_, Self>, action: &str) -> PyResult<(String, String)> {
        shapes::trees(slf, convert::action(action)?)
    }

    /// The points (t, g(t)) at which the slope changes, and both ends.
    ///
    /// >>> tg.x(0).breakpoints()[1]
    /// (Fraction(1, 2), Fraction(1, 4))
    #[pyo3(signature = (*, action = "left"))]
    fn breakpoints<'py>(slf: &Bound<'py, Self>, action: &str) -> PyResult<Intervals<'py>> {
        shapes::of_map(slf, convert::action(action)?, |map| {
            map.breakpoints().iter().map(|(x, y)| (x.to_rational(), y.to_rational())).collect()
        })
    }

    /// log2 of the slopes at 0 and at 1: the image in the abelianisation.
    ///
    /// >>> tg.x(0).end_slopes_log2()
    /// (-1, 1)
    #[pyo3(signature = (*, action = "left"))]
    fn end_slopes_log2(&self, action: &str) -> PyResult<(i64, i64)> {
        Ok(end_slopes_log2(&convert::action(action)?.as_left(&self.0)))
    }

    /// The fixed points, as closed intervals. A lone point starts and ends at itself.
    ///
    /// >>> tg.x(1).fixed_set()
    /// [(Fraction(0, 1), Fraction(1, 2)), (Fraction(1, 1), Fraction(1, 1))]
    fn fixed_set<'py>(slf: &Bound<'py, Self>) -> PyResult<Intervals<'py>> {
        shapes::of_map(slf, Default::default(), |map| {
            map.fixed_set().into_iter().map(|part| part.into_inner()).collect()
        })
    }

    /// The points that move, as open intervals.
    ///
    /// >>> tg.x(1).support()
    /// [(Fraction(1, 2), Fraction(1, 1))]
    fn support<'py>(slf: &Bound<'py, Self>) -> PyResult<Intervals<'py>> {
        shapes::of_map(slf, Default::default(), |map| {
            map.support().into_iter().map(|part| (part.start, part.end)).collect()
        })
    }

    /// Its ConjugacyClass in F.
    ///
    /// >>> tg.x(1).conjugacy_class() == tg.x(7).conjugacy_class()
    /// True
    fn conjugacy_class(slf: &Bound<'_, Self>) -> PyResult<ConjugacyClass> {
        Ok(ConjugacyClass::new(slf.as_any(), on_trees(slf, 1, Hashed::in_f)?))
    }

    /// A Picture of the "trees", the "forest" diagram, the "graph", Jones's "link", the "strands" or a
    /// "revealing" pair. With times=h, it shows how g*h is made.
    ///
    /// >>> tg.x(0).draw("graph").svg[:4]
    /// '<svg'
    #[pyo3(signature = (kind = "trees", *, action = "left", times = None))]
    fn draw<'py>(
        slf: &Bound<'py, Self>,
        kind: &str,
        action: &str,
        times: Option<&Bound<'py, PyAny>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        shapes::draw(slf, kind, convert::action(action)?, times.map(reading::element).transpose()?)
    }

    #[pyo3(signature = (t, *, action = "left"))]
    fn __call__<'py>(
        slf: &Bound<'py, Self>,
        t: &Bound<'py, PyAny>,
        action: &str,
    ) -> PyResult<Bound<'py, PyAny>> {
        shapes::image(slf, t, convert::action(action)?)
    }

    fn __hash__(&self) -> u64 {
        hash::of(&self.0)
    }

    fn __mul__(slf: &Bound<'_, Self>, other: &Bound<'_, Self>) -> PyResult<Self> {
        arithmetic::product(slf, other)
    }

    fn __rmul__<'py>(slf: &Bound<'py, Self>, _one: One) -> Bound<'py, Self> {
        slf.clone()
    }

    fn __rtruediv__(slf: &Bound<'_, Self>, _one: One) -> PyResult<Self> {
        Self::inverse(slf)
    }

    fn __truediv__(slf: &Bound<'_, Self>, other: &Bound<'_, Self>) -> PyResult<Self> {
        arithmetic::product(slf, &Bound::new(slf.py(), Self::inverse(other)?)?)
    }

    fn __pow__(
        slf: &Bound<'_, Self>,
        exponent: Exponent<'_>,
        modulo: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        match exponent {
            _ if modulo.is_some() => Err(PyTypeError::new_err("a power in F has no modulus")),
            Exponent::Element(by) => arithmetic::conjugate(slf, by.get().0.clone()),
            Exponent::Int(exponent) => arithmetic::power(slf, exponent.clamped()),
        }
    }

    fn __xor__(&self, _other: &Bound<'_, PyAny>) -> PyResult<Self> {
        Err(no_caret())
    }

    fn __invert__(slf: &Bound<'_, Self>) -> PyResult<Self> {
        Self::inverse(slf)
    }

    fn __str__(slf: &Bound<'_, Self>) -> PyResult<String> {
        writing::text(slf, Notation::Text)
    }

    fn __format__<'py>(slf: &Bound<'py, Self>, spec: &str) -> PyResult<Bound<'py, PyAny>> {
        // A spec is a notation's name, or else padding as for a string.
        let named = Notation::from_name(spec);
        let notation = named.unwrap_or(Notation::Text);
        let padding = if named.is_some() { "" } else { spec };
        writing::text(slf, notation)?
            .into_pyobject(slf.py())?
            .call_method1("__format__", (padding,))
    }

    fn __repr__(&self) -> String {
        writing::repr(&self.0)
    }

    fn _latex_(slf: &Bound<'_, Self>) -> PyResult<String> {
        writing::text(slf, Notation::Latex)
    }

    fn _repr_latex_(&self) -> String {
        writing::for_notebook(&self.0)
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        writing::pickled(slf)
    }

    #[classmethod]
    fn _restore(
        _class: &Bound<'_, PyType>,
        version: u64,
        positive: &[u8],
        negative: &[u8],
    ) -> PyResult<Self> {
        writing::unpickled(version, positive, negative).map(Self)
    }
}

#[derive(FromPyObject)]
enum Exponent<'py> {
    Element(Bound<'py, Element>),
    Int(Int),
}
