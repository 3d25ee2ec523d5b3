//! A user's own code in a plan: attacks, exchanges and scores.

mod attack;
mod exchange;
mod score;

pub use attack::{OwnAttack, attack_on};
pub use exchange::{OwnExchange, Played};
pub use score::OwnScore;

use std::any::Any;
use std::error::Error;
use std::fmt;
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

/// What a user's code gives, or anything that should end the experiment.
pub(crate) type Answer<T> = Result<T, Box<dyn Error + Send + Sync>>;

/// Such code as a plan holds it. A panic in it ends the run, and breaks no state of the plan's own.
pub(crate) struct Own<T: ?Sized>(AssertUnwindSafe<Arc<T>>);

impl<T: ?Sized> Own<T> {
    pub(crate) fn new(code: Arc<T>) -> Self {
        Self(AssertUnwindSafe(code))
    }
}

/// Runs a user's code, and makes an error of a panic.
pub(crate) fn guarded<T>(code: impl FnOnce() -> Answer<T>) -> Answer<T> {
    let said = |panic: Box<dyn Any + Send>| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        format!("it panicked: {}", text.or(panic.downcast_ref().copied()).unwrap_or("see above"))
    };
    catch_unwind(AssertUnwindSafe(code)).map_err(said)?
}

impl<T: ?Sized> Deref for Own<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T: ?Sized> Clone for Own<T> {
    fn clone(&self) -> Self {
        Self::new(Arc::clone(&self.0))
    }
}

impl<T: ?Sized> PartialEq for Own<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: ?Sized> Eq for Own<T> {}

impl<T: ?Sized> fmt::Debug for Own<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
