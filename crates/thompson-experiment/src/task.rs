//! One trial of an experiment.

use crate::Name;
use std::fmt;
use thompson_attack::Preset;
use thompson_protocols::{ListsId, Protocol};

/// One method on one exchange.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Task {
    /// The method.
    pub method: Preset,
    /// The parameter s, or 0 if there are `lists`.
    pub s: u32,
    /// The parameter M.
    pub m: u32,
    /// The exchange's number, from 0.
    pub trial: u32,
    /// The protocol.
    pub protocol: Protocol,
    /// Which lists stand in the place of s, if any do.
    pub lists: Option<ListsId>,
    /// The name of the attack, if the method is [`Preset::Own`].
    pub name: Option<Name>,
}

impl Task {
    /// The name of the method or of the user's attack.
    #[must_use]
    pub fn method_name(&self) -> &str {
        self.name.as_ref().map_or(self.method.name(), Name::as_str)
    }
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "trial {} of {}", self.trial, self.method_name())?;
        if self.protocol != Protocol::default() {
            write!(f, " on {}", self.protocol)?;
        }
        match self.lists {
            Some(lists) => write!(f, " with the lists {lists}, M = {}", self.m),
            None => write!(f, " at s = {}, M = {}", self.s, self.m),
        }
    }
}
