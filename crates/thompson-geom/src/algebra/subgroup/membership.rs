//! Whether an element lies in a subgroup, and how it is made of the generators.
//!
//! We have no method that decides this for every subgroup. The end slopes decide it for a finite index, and
//! linear algebra for an abelian subgroup. Otherwise the slopes and the closure can only say no, and a search
//! only yes. What none of them settles is reported as undecided.

use super::Subgroup;
use super::abelian::{Power, powers_that_give};
use super::search::word_for;
use crate::algebra::conjugacy::commutes;
use crate::algebra::products::{POWER, power, product};
use crate::{Limit, TooLarge, end_slopes_log2};
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

const STEPS: TooLarge = TooLarge::new(Limit::Search, 10_000_000, "steps in a search for a word");

/// The most generators in a word that is written out from exponents.
const LONGEST_WORD: u64 = 10_000_000;

/// What [`Subgroup::membership`] found out about an element.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Membership {
    /// It is this product, which has been verified. The generators are numbered from 1, and a minus
    /// inverts: `[2, -1]` is g₂ g₁⁻¹.
    Product(Vec<i32>),
    /// It is in the subgroup, but no word for it was found.
    Inside,
    /// It is not in the subgroup.
    Outside,
    /// It passes every test, and the search found no word. A longer search may.
    Undecided,
}

impl Membership {
    /// Whether it is in the subgroup, or `None` if that is not decided.
    #[must_use]
    pub fn is_member(&self) -> Option<bool> {
        match self {
            Self::Product(_) | Self::Inside => Some(true),
            Self::Outside => Some(false),
            Self::Undecided => None,
        }
    }

    /// The word of a [`Product`](Self::Product).
    #[must_use]
    pub fn word(&self) -> Option<&[i32]> {
        match self {
            Self::Product(word) => Some(word),
            _ => None,
        }
    }
}

/// What is known without a search.
enum Verdict {
    Powers(Vec<Power>),
    Inside,
    Outside,
    Open,
}

impl Subgroup {
    /// The budget with which [`contains`](Self::contains) searches.
    pub const DEFAULT_STEPS: u64 = 100_000;

    /// Whether `element` is in the subgroup, with a verified word wherever one is found.
    ///
    /// It is always decided if the index is finite or the subgroup is abelian. The answer is also no
    /// outside the span of the end slopes, and outside the closure. For the rest, and for the word where
    /// the index is finite, it searches for at most `max_steps`. A product takes one step, and one more
    /// for each 64 letters, and a step keeps up to about 500 bytes. The same budget gives the same answer.
    ///
    /// ```
    /// use thompson_geom::algebra::{Membership, Subgroup};
    ///
    /// let jones = Subgroup::new(&["x0 x1".parse()?, "x1 x2".parse()?, "x2 x3".parse()?])?;
    /// let g = "x0 x1^2 x2".parse()?;
    /// assert_eq!(jones.membership(&g, Subgroup::DEFAULT_STEPS)?, Membership::Product(vec![1, 2]));
    /// assert_eq!(jones.membership(&g, 0)?, Membership::Undecided);
    /// assert_eq!(jones.membership(&"x0".parse()?, 0)?, Membership::Outside);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `max_steps` is above 10^7; or the element's trees have over 10^7 leaves, and the end slopes do
    /// not decide.
    pub fn membership(&self, element: &NormalForm, max_steps: u64) -> Result<Membership, TooLarge> {
        Watch::without(|watch| self.membership_watched(element, max_steps, watch))
    }

    /// [`membership`](Self::membership) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`membership`](Self::membership), or if the watch stops it.
    pub fn membership_watched(
        &self,
        element: &NormalForm,
        max_steps: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Membership, Halt<TooLarge>> {
        STEPS.check(max_steps)?;
        let without_word = match self.verdict(element, watch)? {
            Verdict::Outside => return Ok(Membership::Outside),
            Verdict::Powers(powers) => match self.written_out(&powers, element, watch)? {
                Some(word) => return Ok(Membership::Product(word)),
                None => Membership::Inside,
            },
            Verdict::Inside => Membership::Inside,
            Verdict::Open => Membership::Undecided,
        };
        Ok(self.search(element, max_steps, watch)?.map_or(without_word, Membership::Product))
    }

    /// Whether `element` is in the subgroup, or `None` if that is not decided. This is
    /// [`membership`](Self::membership) with [`DEFAULT_STEPS`](Self::DEFAULT_STEPS), but it looks for a word
    /// only where nothing else decides.
    ///
    /// # Errors
    /// If its trees have over 10^7 leaves, and the end slopes do not decide.
    pub fn contains(&self, element: &NormalForm) -> Result<Option<bool>, TooLarge> {
        Watch::without(|watch| self.contains_watched(element, watch))
    }

    /// [`contains`](Self::contains) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`contains`](Self::contains), or if the watch stops it.
    pub fn contains_watched(
        &self,
        element: &NormalForm,
        watch: &mut Watch<'_>,
    ) -> Result<Option<bool>, Halt<TooLarge>> {
        Ok(match self.verdict(element, watch)? {
            Verdict::Powers(_) | Verdict::Inside => Some(true),
            Verdict::Outside => Some(false),
            Verdict::Open => self.search(element, Self::DEFAULT_STEPS, watch)?.map(|_| true),
        })
    }

    /// Whether `other` lies in this subgroup, or `None` if that is not decided: see
    /// [`contains`](Self::contains).
    ///
    /// # Errors
    /// As for [`contains`](Self::contains).
    pub fn includes(&self, other: &Self) -> Result<Option<bool>, TooLarge> {
        Watch::without(|watch| self.includes_watched(other, watch))
    }

    /// [`includes`](Self::includes) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`contains`](Self::contains), or if the watch stops it.
    pub fn includes_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<bool>, Halt<TooLarge>> {
        if other.has_finite_index && !self.has_finite_index {
            return Ok(Some(false));
        }
        let mut is_decided = true;
        for generator in &other.generators {
            match self.contains_watched(generator, watch)? {
                Some(false) => return Ok(Some(false)),
                verdict => is_decided &= verdict.is_some(),
            }
        }
        Ok(is_decided.then_some(true))
    }

    fn verdict(
        &self,
        element: &NormalForm,
        watch: &mut Watch<'_>,
    ) -> Result<Verdict, Halt<TooLarge>> {
        if !self.slopes.contains(end_slopes_log2(element)) {
            return Ok(Verdict::Outside);
        }
        if let Some(powers) = self.as_one_generator(element) {
            return Ok(Verdict::Powers(powers));
        }
        if self.has_finite_index {
            return Ok(Verdict::Inside);
        }
        if !self.closure_contains_watched(element, watch)? {
            return Ok(Verdict::Outside);
        }
        if !self.is_abelian_watched(watch)? {
            return Ok(Verdict::Open);
        }
        if !commutes(element, &self.generators, watch)? {
            return Ok(Verdict::Outside);
        }
        let powers = powers_that_give(element, &self.generators, watch)?;
        Ok(powers.map_or(Verdict::Outside, Verdict::Powers))
    }

    /// For 1, a generator or its inverse.
    fn as_one_generator(&self, element: &NormalForm) -> Option<Vec<Power>> {
        if element.is_identity() {
            return Some(Vec::new());
        }
        if let Some(place) = self.generators.iter().position(|g| g == element) {
            return Some(vec![(place, 1.into())]);
        }
        let undoes = |g: &NormalForm| {
            g.positive() == element.negative() && g.negative() == element.positive()
        };
        self.generators.iter().position(undoes).map(|place| vec![(place, (-1).into())])
    }

    /// The verified word of these powers, unless it or they are too long.
    fn written_out(
        &self,
        powers: &[Power],
        element: &NormalForm,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Vec<i32>>, Interrupted> {
        let mut word = Vec::new();
        let mut factors = Vec::new();
        let mut letters = 0;
        for (place, exponent) in powers {
            let Ok(exponent) = i32::try_from(exponent) else { return Ok(None) };
            let length = word.len() as u64 + u64::from(exponent.unsigned_abs());
            if length > LONGEST_WORD || letters > POWER.most() {
                return Ok(None);
            }
            word.resize(length as usize, (*place as i32 + 1) * exponent.signum());
            let factor = match power(&self.generators[*place], exponent.into(), watch) {
                Ok(factor) => factor,
                Err(Halt::Failed(_)) => return Ok(None),
                Err(Halt::Interrupted) => return Err(Interrupted),
            };
            letters += factor.len() as u64;
            factors.push(factor);
        }
        verify(&factors, element, watch)?;
        Ok(Some(word))
    }

    /// A verified word, if the search finds one.
    fn search(
        &self,
        element: &NormalForm,
        max_steps: u64,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Vec<i32>>, Interrupted> {
        let Some(word) = word_for(element, &self.generators, max_steps, watch)? else {
            return Ok(None);
        };
        let factor = |&number: &i32| {
            let generator = &self.generators[number.unsigned_abs() as usize - 1];
            if number < 0 { generator.inverse() } else { generator.clone() }
        };
        verify(&Vec::from_iter(word.iter().map(factor)), element, watch)?;
        Ok(Some(word))
    }
}

fn verify(
    factors: &[NormalForm],
    element: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<(), Interrupted> {
    assert!(product(&Vec::from_iter(factors), watch)? == *element, "the word failed verification");
    Ok(())
}
