//! Lists of settings for `distance` and `beam`.

use crate::own::Own;
use crate::{Name, NameError, OwnScore, Settings};
use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroU32;
use std::sync::Arc;
use thompson_attack::{Budget, Equations, Preset, Score, SearchOptions};

/// The settings that a plan tries `distance` and `beam` with: every combination of these lists. An empty
/// list leaves the method's default.
///
/// ```
/// use thompson_experiment::attack::Equation;
/// use thompson_experiment::{Plan, Preset, Searches};
///
/// let mut searches = Searches::default();
/// searches.lookaheads = vec![0, 1];
/// searches.equations = Equation::ALL.iter().map(|&equation| equation.into()).collect();
/// let plan = Plan::new(1, &[Preset::Structural, Preset::Beam], &[3], &[16], 10)?;
/// assert_eq!(plan.with_searches(searches).task_count(), (1 + 2 * 4) * 10);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Searches {
    /// Built-in scores. [`with_own_score`](Self::with_own_score) adds yours.
    pub scores: Vec<Score>,
    /// Widths of the beam.
    pub widths: Vec<NonZeroU32>,
    /// Depths of the look-ahead.
    pub lookaheads: Vec<u8>,
    /// With restarts, without, or both.
    pub restarts: Vec<bool>,
    /// With any of these, a result also tells which equation fell, and whether to the party's own factors.
    pub equations: Vec<Equations>,
    pub(crate) own_scores: BTreeMap<Name, Own<dyn OwnScore>>,
}

impl Searches {
    /// Adds a score of your own. Only its name tells it from another.
    ///
    /// # Errors
    /// If `name` is not a [`Name`], looks like a built-in score's, or is taken.
    pub fn with_own_score(
        mut self,
        name: &str,
        score: impl OwnScore + 'static,
    ) -> Result<Self, NameError> {
        match self.own_scores.insert(Name::of_score(name)?, Own::new(Arc::new(score))) {
            None => Ok(self),
            Some(_) => Err(NameError::Repeated(name.into())),
        }
    }

    /// Whether something is set that none of these methods would use.
    #[must_use]
    pub fn are_unused_by(&self, methods: &[Preset]) -> bool {
        *self != Self::default() && !methods.iter().any(|method| method.takes_options())
    }

    /// The different settings that a method gets: one, unless it takes these options.
    pub(crate) fn settings_of(&self, method: Preset, budget: Budget) -> BTreeSet<Settings> {
        let mut all = vec![SearchOptions::default()];
        all = varied(all, &self.widths, |options| &mut options.width);
        all = varied(all, &self.lookaheads, |options| &mut options.lookahead);
        all = varied(all, &self.restarts, |options| &mut options.restarts);
        all = varied(all, &self.equations, |options| &mut options.equations);

        let mut settings = BTreeSet::new();
        for &name in self.own_scores.keys() {
            let with_own = |&options| Settings::new(method, options, Some(name), budget);
            settings.extend(all.iter().map(with_own));
        }
        if self.own_scores.is_empty() || !self.scores.is_empty() {
            let built_in = varied(all, &self.scores, |options| &mut options.score).into_iter();
            settings.extend(built_in.map(|options| Settings::new(method, options, None, budget)));
        }
        settings
    }
}

/// Each of `all` with each of the values in one field.
fn varied<T: Copy>(
    all: Vec<SearchOptions>,
    values: &[T],
    field: fn(&mut SearchOptions) -> &mut Option<T>,
) -> Vec<SearchOptions> {
    if values.is_empty() {
        return all;
    }
    let mut varied = Vec::new();
    for mut options in all {
        for &value in values {
            *field(&mut options) = Some(value);
            varied.push(options);
        }
    }
    varied
}

impl From<SearchOptions> for Searches {
    fn from(options: SearchOptions) -> Self {
        Self {
            scores: options.score.into_iter().collect(),
            widths: options.width.into_iter().collect(),
            lookaheads: options.lookahead.into_iter().collect(),
            restarts: options.restarts.into_iter().collect(),
            equations: options.equations.into_iter().collect(),
            own_scores: BTreeMap::new(),
        }
    }
}
