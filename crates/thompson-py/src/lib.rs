//! The native part of the Python package. It only converts; doc comments here are Python's docstrings.
#![cfg(feature = "python")]

mod algebra;
mod attack;
mod building;
mod cayley;
mod classes;
mod convert;
mod counting;
mod element;
mod errors;
mod exchange;
mod experiment;
mod family;
mod files;
mod groups;
mod ints;
mod link;
mod long;
mod memory;
mod own;
mod product;
mod reading;
mod sampler;
mod score;
mod search;
mod spelling;
mod subgroup;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::algebra::{are_conjugate, centraliser, conjugate_powers, conjugator, decomposition};
    #[pymodule_export]
    use crate::attack::attack;
    #[pymodule_export]
    use crate::building::{copy_on_interval, distance_to, size, spell, standard_lists};
    #[pymodule_export]
    use crate::cayley::{Ball, ball, growth, returns};
    #[pymodule_export]
    use crate::classes::{Element, Subgroup, T, TOrV, V};
    #[pymodule_export]
    use crate::counting::{Sphere, sphere};
    #[pymodule_export]
    use crate::element::x;
    #[pymodule_export]
    use crate::exchange::{Message, Parameters, Secret};
    #[pymodule_export]
    use crate::experiment::{experiment, report, wilson_interval};
    #[pymodule_export]
    use crate::family::{exchange, read_transcript, trial};
    #[pymodule_export]
    use crate::files::_save_picture;
    #[pymodule_export]
    use crate::groups::{ConjugacyClass, pictures::draw_unreduced};
    #[pymodule_export]
    use crate::link::link;
    #[pymodule_export]
    use crate::product::product;
    #[pymodule_export]
    use crate::reading::read_list;
    #[pymodule_export]
    use crate::sampler::Sampler;
    #[pymodule_export]
    use crate::search::search;

    #[pymodule_export]
    #[expect(non_upper_case_globals, reason = "Python's name")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
