//! A user's own attack, and its name.

use std::any::Any;
use std::cmp::Ordering;
use std::error::Error;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::str::FromStr;
use std::sync::Arc;
use thompson_attack::{NormalForm, Preset};
use thompson_protocols::Instance;

/// An attack for [`Plan::with_attack`](crate::Plan::with_attack). A closure from `&Instance` to
/// `Option<NormalForm>` is one.
///
/// It cannot be stopped. Budgets of steps and memory do not apply to it, and an answer that comes after
/// the budget of time counts as none.
pub trait OwnAttack: Send + Sync {
    /// The shared element, or `None` to give up. The instance has both messages.
    ///
    /// # Errors
    /// Anything that should end the experiment. A panic does that too.
    fn attack(
        &self,
        instance: &Instance,
    ) -> Result<Option<NormalForm>, Box<dyn Error + Send + Sync>>;

    /// If not, its trials run one at a time on the thread that runs the plan, before all others.
    fn runs_on_any_thread(&self) -> bool {
        true
    }
}

impl<F: Fn(&Instance) -> Option<NormalForm> + Send + Sync> OwnAttack for F {
    fn attack(
        &self,
        instance: &Instance,
    ) -> Result<Option<NormalForm>, Box<dyn Error + Send + Sync>> {
        Ok(self(instance))
    }
}

/// An attack as a plan holds it. A panic in it ends the run, and breaks no state of the plan's own.
pub(crate) struct Own(pub(crate) AssertUnwindSafe<Arc<dyn OwnAttack>>);

impl Own {
    pub(crate) fn run(
        &self,
        instance: &Instance,
    ) -> Result<Option<NormalForm>, Box<dyn Error + Send + Sync>> {
        let said = |panic: Box<dyn Any + Send>| {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            format!(
                "it panicked: {}",
                text.or(panic.downcast_ref().copied()).unwrap_or("see above")
            )
        };
        catch_unwind(AssertUnwindSafe(|| self.0.attack(instance))).map_err(said)?
    }
}

impl Clone for Own {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl PartialEq for Own {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Own {}

impl fmt::Debug for Own {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

/// What the results of an [`OwnAttack`] are filed under: up to 63 bytes of visible text, which cannot
/// be taken for the name of a built-in method.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name {
    len: u8,
    bytes: [u8; Self::MOST_BYTES],
}

/// Why a text is not a [`Name`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// It is empty or too long.
    #[error("an attack's name must have from 1 to {} bytes", Name::MOST_BYTES)]
    Length,
    /// It has a character that does not show, or a space at an end.
    #[error("the attack's name {0:?} has a character that does not show, or a space at an end")]
    Invisible(String),
    /// Its first word looks like this method's name.
    #[error("the attack's name {0:?} could be taken for the built-in method {1}; choose another")]
    BuiltIn(String, Preset),
    /// Two attacks of one plan have it.
    #[error("two attacks have the name {0:?}")]
    Repeated(String),
}

impl Name {
    const MOST_BYTES: usize = 63;

    /// The text.
    #[must_use]
    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len.into()]).unwrap_or_default()
    }
}

/// What two words have in common if they look alike, whatever their script, case and marks.
fn looks(word: &str) -> String {
    let shape = |text: &str| unicode_security::skeleton(text).collect::<String>();
    let letters = shape(&shape(word).to_lowercase());
    // A capital I has the shape of l.
    letters.replace('i', "l").replace(|c: char| !c.is_alphanumeric(), "")
}

impl FromStr for Name {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        if !(1..=Self::MOST_BYTES).contains(&text.len()) {
            return Err(NameError::Length);
        }
        let shown = text.replace('\\', "/").escape_debug().to_string();
        if text.trim() != text || text.contains(char::is_control) || shown.contains("\\u{") {
            return Err(NameError::Invisible(text.into()));
        }
        let first = text.split_whitespace().map(looks).find(|word| !word.is_empty());
        if let Some(&preset) =
            Preset::EVERY.iter().find(|preset| Some(looks(preset.name())) == first)
        {
            return Err(NameError::BuiltIn(text.into(), preset));
        }
        let mut name = Self { len: text.len() as u8, bytes: [0; _] };
        name.bytes[..text.len()].copy_from_slice(text.as_bytes());
        Ok(name)
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}
