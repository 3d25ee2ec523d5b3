//! The group operations.

use crate::fast::{self, Joined, best_level};
use crate::parts::check_len;
use crate::{Halt, NormalForm, Watch};
use core::iter::Product;
use core::ops::{Mul, MulAssign};
use thompson_word::Overflow;

impl NormalForm {
    /// The inverse. O(n).
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self(Joined::copied(self.0.parts().inverse()))
    }

    /// The product `self * right`. O(n).
    ///
    /// # Errors
    /// If the result is too large.
    pub fn try_mul(&self, right: &Self) -> Result<Self, Overflow> {
        let merged = || Watch::without(|watch| self.mul_by_merging(right, watch));
        fast::quick_product(best_level(), [&self.0, &right.0], |product| Ok(Self(product)), merged)
    }

    /// [`try_mul`](Self::try_mul) under a [`Watch`].
    ///
    /// # Errors
    /// If the result is too large, or the watch stops it.
    pub fn try_mul_watched(
        &self,
        right: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Overflow>> {
        watch.work(self.len() + right.len())?;
        if self.len() + right.len() > fast::UNWATCHED {
            return self.mul_by_merging(right, watch);
        }
        self.try_mul(right).map_err(Halt::Failed)
    }

    #[inline(never)]
    fn mul_by_merging(&self, right: &Self, watch: &mut Watch<'_>) -> Result<Self, Halt<Overflow>> {
        check_len(self.len() + right.len()).map_err(Halt::Failed)?;
        let product = fast::product(best_level(), self.0.parts(), right.0.parts(), watch)?;
        Self::within_limits(product).map_err(Halt::Failed)
    }

    /// The conjugate `by`⁻¹ `self` `by`. O(n).
    ///
    /// # Errors
    /// If a product is too large.
    pub fn try_conjugate(&self, by: &Self) -> Result<Self, Overflow> {
        by.inverse().try_mul(self)?.try_mul(by)
    }

    /// The commutator `self`⁻¹ `other`⁻¹ `self` `other`. O(n).
    ///
    /// # Errors
    /// If a product is too large.
    pub fn try_commutator(&self, other: &Self) -> Result<Self, Overflow> {
        self.inverse().try_mul(&self.try_conjugate(other)?)
    }

    /// The power.
    ///
    /// # Panics
    /// Where [`try_pow`](Self::try_pow) fails.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: i64) -> Self {
        or_panic(self.try_pow(exponent))
    }

    /// The conjugate `by`⁻¹ `self` `by`.
    ///
    /// # Panics
    /// Where [`try_conjugate`](Self::try_conjugate) fails.
    #[must_use]
    #[track_caller]
    pub fn conjugate(&self, by: &Self) -> Self {
        or_panic(self.try_conjugate(by))
    }

    /// The commutator `self`⁻¹ `other`⁻¹ `self` `other`.
    ///
    /// # Panics
    /// Where [`try_commutator`](Self::try_commutator) fails.
    #[must_use]
    #[track_caller]
    pub fn commutator(&self, other: &Self) -> Self {
        or_panic(self.try_commutator(other))
    }
}

#[inline]
#[track_caller]
fn or_panic(result: Result<NormalForm, Overflow>) -> NormalForm {
    match result {
        Ok(element) => element,
        Err(overflow) => panic!("overflow in Thompson's group: {overflow}"),
    }
}

macro_rules! operators {
    ($($right:ty),*) => {$(
        impl Mul<$right> for &NormalForm {
            type Output = NormalForm;

            #[inline]
            #[track_caller]
            fn mul(self, right: $right) -> NormalForm {
                or_panic(self.try_mul(core::borrow::Borrow::borrow(&right)))
            }
        }

        impl Mul<$right> for NormalForm {
            type Output = Self;

            #[inline]
            #[track_caller]
            fn mul(self, right: $right) -> Self {
                &self * right
            }
        }

        /// By one letter, it works in place.
        impl MulAssign<$right> for NormalForm {
            #[inline]
            #[track_caller]
            fn mul_assign(&mut self, right: $right) {
                if !fast::product_in_place(best_level(), &mut self.0, &right.0) {
                    *self = &*self * right;
                }
            }
        }
    )*};
}
operators!(NormalForm, &NormalForm);

/// [`try_product`](NormalForm::try_product), which panics as `*` does.
impl Product for NormalForm {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        or_panic(Self::try_product(factors))
    }
}

impl<'a> Product<&'a Self> for NormalForm {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        or_panic(Self::try_product(factors))
    }
}
