//! Built-in choices as the results format names them.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::cmp::Ordering;
use thompson_attack::{Equation, Score};
use thompson_protocols::Protocol;

/// A value that is stored as its name, and ordered as it is listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Named<T>(pub(crate) T);

pub(crate) trait Listed: Copy + Eq + 'static {
    const LIST: &[Self];
    const NAME: fn(Self) -> &'static str;
}

impl Listed for Protocol {
    const LIST: &[Self] = Self::ALL;
    const NAME: fn(Self) -> &'static str = Self::name;
}

impl Listed for Equation {
    const LIST: &[Self] = Self::ALL;
    const NAME: fn(Self) -> &'static str = Self::name;
}

impl Listed for Score {
    const LIST: &[Self] = Self::ALL;
    const NAME: fn(Self) -> &'static str = Self::name;
}

impl<T: Listed> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(T::NAME(self.0))
    }
}

impl<'de, T: Listed> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        let found = T::LIST.iter().copied().find(|&value| T::NAME(value) == name);
        found.map(Self).ok_or_else(|| de::Error::custom(format_args!("unknown name `{name}`")))
    }
}

impl<T: Listed> Ord for Named<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        let place = |named: &Self| T::LIST.iter().position(|value| *value == named.0);
        place(self).cmp(&place(other))
    }
}

impl<T: Listed> PartialOrd for Named<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
