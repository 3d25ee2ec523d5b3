//! A user's own exchange.

use super::Answer;
use std::any::{Any, type_name};
use std::error::Error;
use std::fmt;
use thompson_protocols::Instance;

/// An exchange for [`Plan::with_exchange`](crate::Plan::with_exchange). A closure that takes s, M and a
/// seed, and returns the two arguments of [`Played::new`], is one.
///
/// ```
/// use thompson_experiment::protocols::{Choice, Exchange, Party};
/// use thompson_experiment::{Plan, Preset, Protocol, Summary, Watch, attack_on};
///
/// // An instance, to which every method applies.
/// let half_as_long = |s, m: u32, seed| {
///     let played = Exchange::new(seed, Protocol::default(), &Choice::S(s), Some(m / 2)).unwrap();
///     (played.instance().clone(), played.side(Party::Alice).shared.element().clone())
/// };
/// let in_f = Plan::new(1, &[Preset::Structural], &[3], &[64], 5)?;
/// let in_f = in_f.with_exchange("half as long", half_as_long)?;
///
/// // Anything else, with an attack of your own.
/// let in_numbers = Plan::new(1, &[], &[3], &[64], 5)?
///     .with_exchange("doubling", |_, _, seed: u64| (2 * seed, seed))?
///     .with_attack("halving", attack_on(|seen: &u64| Some(seen / 2)))?;
///
/// let mut summary = Summary::new();
/// for plan in [in_f, in_numbers] {
///     plan.run_watched(None, |record| Ok(summary.add(record)), &mut Watch::default())?;
/// }
/// assert!(summary.rows().iter().all(|row| row.solved == 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait OwnExchange: Send + Sync {
    /// Plays one exchange. It must depend on these three alone, since it is played again for each method.
    /// The seed is below 2^53.
    ///
    /// # Errors
    /// Anything that should end the experiment. A panic does that too.
    fn play(&self, s: u32, m: u32, seed: u64) -> Result<Played, Box<dyn Error + Send + Sync>>;

    /// As for [`OwnAttack`](crate::OwnAttack::runs_on_any_thread).
    fn runs_on_any_thread(&self) -> bool {
        true
    }
}

impl<F: Fn(u32, u32, u64) -> (P, K) + Send + Sync, P: Any, K: Any + PartialEq> OwnExchange for F {
    fn play(&self, s: u32, m: u32, seed: u64) -> Answer<Played> {
        let (public, shared) = self(s, m, seed);
        Ok(Played::new(public, shared))
    }
}

/// The public data of an exchange, and the means to judge an attack's answer.
pub struct Played {
    public: Box<dyn Any>,
    is_shared: Box<Judge>,
}

type Judge = dyn Fn(&dyn Any) -> Answer<bool>;

impl Played {
    /// If `public` is an [`Instance`] with both messages, `shared` must be its shared element as a
    /// [`NormalForm`](thompson_attack::NormalForm), and every method applies. Otherwise only [`attack_on`](crate::attack_on) does, and
    /// `==` judges its answers.
    pub fn new<P: Any, K: Any + PartialEq>(public: P, shared: K) -> Self {
        Self::judged_by(public, move |answer| match answer.downcast_ref::<K>() {
            Some(answer) => Ok(*answer == shared),
            None => {
                Err(format!("the answer is no {}, as the shared value is", type_name::<K>()).into())
            }
        })
    }

    /// The same with another test of an answer, which may fail.
    pub fn judged_by<P: Any>(
        public: P,
        is_shared: impl Fn(&dyn Any) -> Result<bool, Box<dyn Error + Send + Sync>> + 'static,
    ) -> Self {
        Self { public: Box::new(public), is_shared: Box::new(is_shared) }
    }

    pub(crate) fn public(&self) -> &dyn Any {
        &*self.public
    }

    pub(crate) fn instance(&self) -> Option<&Instance> {
        self.public.downcast_ref()
    }

    pub(crate) fn is_shared(&self, answer: &dyn Any) -> Answer<bool> {
        (self.is_shared)(answer)
    }
}

impl fmt::Debug for Played {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Played").finish_non_exhaustive()
    }
}
