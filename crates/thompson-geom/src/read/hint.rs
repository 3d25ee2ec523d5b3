//! A way out of a refusal.

use super::Form;
use std::fmt;
use thompson_word::Generators;

/// Options under which a refused text reads, and what must be true for that reading to be the right
/// one.
///
/// Its methods give the advice as data. Its `Display` is kept for programs that rely on it, and spells
/// the options as the `thompson` command does; no error of a library prints that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub(super) condition: String,
    pub(super) form: Option<Form>,
    pub(super) generators: Option<Generators>,
}

impl Hint {
    /// What must be true, as in "this is a tree pair". It is for people, and may be reworded.
    #[must_use]
    pub fn condition(&self) -> &str {
        &self.condition
    }

    /// The form to read in, if that is to change.
    #[must_use]
    pub fn form(&self) -> Option<Form> {
        self.form
    }

    /// The names to read with, if they are to change.
    #[must_use]
    pub fn generators(&self) -> Option<&Generators> {
        self.generators.as_ref()
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "If {}, use", self.condition)?;
        if let Some(form) = self.form {
            write!(f, " --from {}", form.name())?;
        }
        match self.generators.as_ref().map(Generators::to_string) {
            Some(names) if names.contains(['\\', '$', '^']) => write!(f, " --generators '{names}'"),
            Some(names) => write!(f, " --generators {names}"),
            None => Ok(()),
        }
    }
}
