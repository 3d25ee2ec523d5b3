//! Elements from text.

use crate::{Element, ElementError, TOrV};
use std::str::FromStr;
use thompson_geom::{Reader, VSource};
use thompson_nf::{Halt, Watch};

impl<G: TOrV> Element<G> {
    /// The one element of a text, with the form, the names, the action and the limits of a [`Reader`].
    ///
    /// # Errors
    /// If the text does not read, or as for [`from_source`](Self::from_source).
    pub fn read(reader: &Reader, text: &str) -> Result<Self, ElementError> {
        Self::from_source(&reader.read_one_as(text)?.0)
    }

    /// The element of what [`Reader::read_as`] found.
    ///
    /// # Errors
    /// If it is too large, or lies outside the group.
    pub fn from_source(source: &VSource) -> Result<Self, ElementError> {
        Watch::without(|watch| Self::from_source_watched(source, watch))
    }

    /// [`from_source`](Self::from_source) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`from_source`](Self::from_source), or if the watch stops it.
    pub fn from_source_watched(
        source: &VSource,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<ElementError>> {
        match source {
            VSource::Word(word) => Self::from_word_watched(word, watch),
            VSource::Pair(pair) => {
                Self::from_pair(pair).map_err(|error| Halt::Failed(error.into()))
            }
        }
    }
}

/// A word, rules, or a pair of nvTrees' or thompyson's, under the left action.
impl<G: TOrV> FromStr for Element<G> {
    type Err = ElementError;

    fn from_str(text: &str) -> Result<Self, ElementError> {
        Self::read(&Reader::new(), text)
    }
}
