//! A user's own score.

use super::Answer;
use std::error::Error;
use thompson_attack::NormalForm;

/// What `distance` and `beam` minimise in place of their own score, for
/// [`Searches::with_own_score`](crate::Searches::with_own_score). A closure from `&NormalForm` to `f64` is
/// one.
pub trait OwnScore: Send + Sync {
    /// The score of the element that the method's own score would look at. Lower is better.
    ///
    /// # Errors
    /// Anything that should end the experiment. A panic or NaN does that too.
    fn score(&self, element: &NormalForm) -> Result<f64, Box<dyn Error + Send + Sync>>;

    /// As for [`OwnAttack`](crate::OwnAttack::runs_on_any_thread).
    fn runs_on_any_thread(&self) -> bool {
        true
    }
}

impl<F: Fn(&NormalForm) -> f64 + Send + Sync> OwnScore for F {
    fn score(&self, element: &NormalForm) -> Answer<f64> {
        Ok(self(element))
    }
}
