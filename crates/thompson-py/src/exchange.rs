//! The parties of the broken exchange.

use crate::classes::Element;
use crate::convert::{Int, optional, party, result, stream};
use crate::errors::{SecretUsedError, Watched, bad, interrupted};
use crate::long::{self, BRIEF, locked};
use crate::{files, reading};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyTuple, PyType};
use std::path::PathBuf;
use std::sync::Mutex;
use thompson_kex::{AnyMessage, AnySecret, SeededRng};
use thompson_word::files::Access;

/// The work of drawing for s and M, which are small if they are not given.
pub(crate) fn size(s: Option<u32>, m: Option<u32>) -> usize {
    (s.unwrap_or(8) as usize).saturating_mul(m.unwrap_or(320) as usize) / 8
}

/// The bytes carry their own version.
fn pickled<'py>(class: &Bound<'py, PyType>, bytes: &[u8]) -> PyResult<Bound<'py, PyTuple>> {
    (class.getattr("from_bytes")?, (PyBytes::new(class.py(), bytes),)).into_pyobject(class.py())
}

/// The public s, M and w of an exchange. The protocol is broken; never protect real data with it.
///
/// >>> parameters = tg.Parameters.random(3, 8, seed=1)
/// >>> parameters
/// Parameters(3, 8, Element('x0 x4^2 x6^3 x10 x3^-1'))
/// >>> tg.Parameters.from_bytes(parameters.to_bytes()) == parameters
/// True
#[pyclass(frozen, eq, hash, module = "thompson_group")]
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Parameters(thompson_kex::Parameters);

#[pymethods]
impl Parameters {
    #[new]
    fn new(s: Int, m: Int, w: &Bound<'_, PyAny>) -> PyResult<Self> {
        let py = w.py();
        let (s, m) = (s.to("s")?, m.to("m")?);
        let w = reading::element(w)?;
        long::sized(py, w.len() / 16, move |_| {
            thompson_kex::Parameters::new(s, m, w).map(Self).map_err(bad)
        })
    }

    /// Draws w, and s from 3 to 8 and M from 256 to 320 unless they are given.
    #[staticmethod]
    #[pyo3(signature = (s = None, m = None, *, seed = None))]
    fn random(py: Python<'_>, s: Option<Int>, m: Option<Int>, seed: Option<Int>) -> PyResult<Self> {
        let s = optional(s, "s")?;
        let m = optional(m, "m")?;
        let mut rng = stream(seed, SeededRng::for_parameters)?;
        long::sized(py, size(s, m), move |watch| {
            thompson_kex::Parameters::random_with_watched(s, m, &mut rng, watch)
                .or_raise(bad)
                .map(Self)
        })
    }

    /// The s of A_s and B_s.
    #[getter]
    fn s(&self) -> u32 {
        self.0.s()
    }

    /// The length of each secret that is drawn.
    #[getter]
    fn m(&self) -> u32 {
        self.0.m()
    }

    /// The base element.
    #[getter]
    fn w(&self) -> Element {
        Element(self.0.w().clone())
    }

    /// The name of these parameters in a message.
    #[getter]
    fn fingerprint(&self) -> String {
        self.0.fingerprint().to_string()
    }

    /// The one encoding of these parameters.
    fn to_bytes(&self, py: Python<'_>) -> Vec<u8> {
        py.detach(|| self.0.to_bytes())
    }

    /// Reads what to_bytes wrote.
    #[classmethod]
    fn from_bytes(class: &Bound<'_, PyType>, data: &[u8]) -> PyResult<Self> {
        let data = data.to_vec();
        long::sized(class.py(), data.len(), move |_| {
            thompson_kex::Parameters::from_bytes(&data).map(Self).map_err(bad)
        })
    }

    /// Writes the command's parameter file, and replaces another only with force.
    #[pyo3(signature = (path, *, force = false))]
    fn save(&self, py: Python<'_>, path: PathBuf, force: bool) -> PyResult<()> {
        py.detach(|| files::save(&path, &self.0.to_key_file(), Access::Usual, force))
    }

    /// Reads a parameter file.
    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        long::sized(py, BRIEF, move |_| {
            files::load(&path, thompson_kex::Parameters::from_key_file).map(Self)
        })
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("Parameters({}, {}, {})", self.s(), self.m(), Bound::new(py, self.w())?.repr()?))
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        pickled(&slf.get_type(), &slf.get().to_bytes(slf.py()))
    }
}

/// What a party sends, with the fingerprint of its parameters.
///
/// >>> parameters = tg.Parameters(2, 2, "x2^-1 x0^-1")
/// >>> message = tg.Message(parameters, "bob", "x3^2 x2^-1 x1^-1")
/// >>> tg.Message.from_bytes(message.to_bytes()).role
/// 'bob'
#[pyclass(frozen, eq, hash, module = "thompson_group")]
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Message(pub(crate) AnyMessage);

#[pymethods]
impl Message {
    #[new]
    fn new(parameters: &Parameters, role: &str, element: &Bound<'_, PyAny>) -> PyResult<Self> {
        AnyMessage::new(party(role)?, &parameters.0, reading::element(element)?)
            .map(Self)
            .map_err(bad)
    }

    /// Who sent it: "alice" or "bob".
    #[getter]
    fn role(&self) -> &'static str {
        self.0.party().name()
    }

    /// The element of F.
    #[getter]
    fn element(&self) -> Element {
        Element(self.0.element().clone())
    }

    /// The name of the parameters that it is for.
    #[getter]
    fn fingerprint(&self) -> String {
        self.0.fingerprint().to_string()
    }

    /// The one encoding of this message.
    fn to_bytes(&self, py: Python<'_>) -> Vec<u8> {
        py.detach(|| self.0.to_bytes())
    }

    /// Reads what to_bytes wrote.
    #[classmethod]
    fn from_bytes(class: &Bound<'_, PyType>, data: &[u8]) -> PyResult<Self> {
        let data = data.to_vec();
        long::sized(class.py(), data.len(), move |_| {
            AnyMessage::from_bytes(&data).map(Self).map_err(bad)
        })
    }

    /// Writes the command's message file, and replaces another only with force.
    #[pyo3(signature = (path, *, force = false))]
    fn save(&self, py: Python<'_>, path: PathBuf, force: bool) -> PyResult<()> {
        py.detach(|| files::save(&path, &self.0.to_key_file(), Access::Usual, force))
    }

    /// Reads a message file, which must be for these parameters.
    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf, parameters: Py<Parameters>) -> PyResult<Self> {
        long::sized(py, BRIEF, move |_| {
            files::load(&path, |text| AnyMessage::from_key_file(text, &parameters.get().0))
                .map(Self)
        })
    }

    fn __repr__(&self) -> String {
        format!("<Message of {} letters from {}>", self.0.element().len(), self.0.party())
    }

    fn __reduce__<'py>(slf: &Bound<'py, Self>) -> PyResult<Bound<'py, PyTuple>> {
        pickled(&slf.get_type(), &slf.get().to_bytes(slf.py()))
    }
}

/// One party's a and b, good for one exchange. It is then wiped, and cannot be pickled or copied.
///
/// >>> parameters = tg.Parameters.random()
/// >>> alice, bob = tg.Secret.random(parameters, "alice"), tg.Secret.random(parameters, "bob")
/// >>> alice.agree(bob.message).key == bob.agree(alice.message).key
/// True
/// >>> alice
/// <Secret of Alice, used>
#[pyclass(frozen, module = "thompson_group")]
pub(crate) struct Secret {
    unused: Mutex<Option<AnySecret>>,
    parameters: thompson_kex::Parameters,
    message: AnyMessage,
}

impl From<AnySecret> for Secret {
    fn from(secret: AnySecret) -> Self {
        let parameters = secret.parameters().clone();
        let message = secret.message();
        Self { unused: Mutex::new(Some(secret)), parameters, message }
    }
}

fn used_up() -> PyErr {
    SecretUsedError::new_err("this secret has been used, and is good for one exchange")
}

impl Secret {
    fn while_unused<T>(&self, look: impl FnOnce(&AnySecret) -> T) -> PyResult<T> {
        locked(&self.unused).as_ref().map(look).ok_or_else(used_up)
    }
}

#[pymethods]
impl Secret {
    #[new]
    fn new(
        parameters: Bound<'_, Parameters>,
        role: &str,
        a: &Bound<'_, PyAny>,
        b: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let py = a.py();
        let party = party(role)?;
        let (a, b) = (reading::element(a)?, reading::element(b)?);
        let size = a.len() + b.len() + parameters.get().0.w().len();
        let parameters = parameters.unbind();
        long::sized(py, size / 16, move |_| {
            AnySecret::new(party, &parameters.get().0, a, b).map(Self::from).map_err(bad)
        })
    }

    /// Draws the secret of "alice" or "bob". Whoever guesses the seed has it too.
    #[staticmethod]
    #[pyo3(signature = (parameters, role, *, seed = None))]
    fn random(
        py: Python<'_>,
        parameters: Py<Parameters>,
        role: &str,
        seed: Option<Int>,
    ) -> PyResult<Self> {
        let party = party(role)?;
        let given = &parameters.get().0;
        let mut rng = stream(seed, |seed| SeededRng::for_party(seed, party))?;
        long::sized(
            py,
            size(Some(given.s()), Some(given.m())) + given.w().len() / 16,
            move |watch| {
                AnySecret::random_watched(party, &parameters.get().0, &mut rng, watch)
                    .map(Self::from)
                    .map_err(interrupted)
            },
        )
    }

    /// Whose it is: "alice" or "bob".
    #[getter]
    fn role(&self) -> &'static str {
        self.message.party().name()
    }

    /// The parameters.
    #[getter]
    fn parameters(&self) -> Parameters {
        Parameters(self.parameters.clone())
    }

    /// The message for the peer. It outlasts the secret's use.
    #[getter]
    fn message(&self) -> Message {
        Message(self.message.clone())
    }

    /// A copy of the element of A_s, which is not wiped.
    #[getter]
    fn a(&self) -> PyResult<Element> {
        self.while_unused(|secret| Element(secret.a().clone()))
    }

    /// A copy of the element of B_s, which is not wiped.
    #[getter]
    fn b(&self) -> PyResult<Element> {
        self.while_unused(|secret| Element(secret.b().clone()))
    }

    /// Finishes the exchange, and uses the secret up. A message that is refused does not.
    fn agree<'py>(&self, peer: Bound<'py, Message>) -> PyResult<Bound<'py, PyAny>> {
        self.while_unused(|secret| secret.check(&peer.get().0))?.map_err(bad)?;
        let secret = locked(&self.unused).take().ok_or_else(used_up)?;
        let size = secret.a().len() + secret.b().len() + peer.get().0.element().len();
        let py = peer.py();
        let peer = peer.unbind();
        let shared = long::sized(py, size / 16, move |_| secret.agree(&peer.get().0).map_err(bad))?;
        result!(
            py,
            SharedSecret { element: Element(shared.element().clone()), key: shared.key().as_ref() }
        )
    }

    /// Writes the command's secret file, with mode 0600, and replaces another only with force.
    #[pyo3(signature = (path, *, force = false))]
    fn save(&self, py: Python<'_>, path: PathBuf, force: bool) -> PyResult<()> {
        py.detach(|| {
            files::save(&path, &self.while_unused(AnySecret::to_key_file)?, Access::Owner, force)
        })
    }

    /// Reads a secret file.
    #[staticmethod]
    fn load(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        long::sized(py, BRIEF, move |_| {
            files::load(&path, AnySecret::from_key_file).map(Self::from)
        })
    }

    fn __repr__(&self) -> String {
        format!(
            "<Secret of {}{}>",
            self.message.party(),
            if self.while_unused(|_| ()).is_ok() { "" } else { ", used" }
        )
    }

    fn __reduce__(&self) -> PyResult<()> {
        Err(PyTypeError::new_err(
            "a secret is good for one use, so it cannot be copied or pickled; see save",
        ))
    }
}
