//! The group operations.

use crate::closed::Diagram;
use crate::error::LEAVES;
use crate::pair::product;
use crate::{Element, TOrV, TooLarge};
use num_bigint::BigInt;
use num_integer::Integer;
use std::borrow::Borrow;
use std::iter::Product;
use std::ops::{Mul, MulAssign};
use thompson_nf::{Balanced, Halt, Watch};

/// `*`, [`pow`](Self::pow), [`conjugate`](Self::conjugate) and [`commutator`](Self::commutator) panic
/// where a result would have more than 10^7 leaves. Each has a `try_` twin that returns [`TooLarge`].
impl<G: TOrV> Element<G> {
    /// The inverse. O(n).
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self::new(self.pair().inverse())
    }

    /// The product `self * right`, in which `right` acts first. O(n).
    ///
    /// # Errors
    /// If the result is too large.
    pub fn try_mul(&self, right: &Self) -> Result<Self, TooLarge> {
        Self::within_limit(product(self.pair(), right.pair()))
    }

    /// The conjugate `by`⁻¹ `self` `by`. O(n).
    ///
    /// # Errors
    /// If the result is too large.
    pub fn try_conjugate(&self, by: &Self) -> Result<Self, TooLarge> {
        Self::within_limit(product(&by.pair().inverse(), &product(self.pair(), by.pair())))
    }

    /// The commutator `self`⁻¹ `other`⁻¹ `self` `other`. O(n).
    ///
    /// # Errors
    /// If the result is too large.
    pub fn try_commutator(&self, other: &Self) -> Result<Self, TooLarge> {
        let [own, other] = [self.pair(), other.pair()];
        Self::within_limit(product(&product(other, own).inverse(), &product(own, other)))
    }

    /// The power, by repeated squaring: linear in the powers on the way, of which there are at most
    /// 126. Where they could pass the limit, a finite order is first taken out of the exponent.
    ///
    /// # Errors
    /// If the result, or a power on the way to it, is too large. That is found at once where a slope
    /// of the result shows it.
    pub fn try_pow(&self, exponent: i64) -> Result<Self, TooLarge> {
        Watch::without(|watch| self.try_pow_watched(exponent, watch))
    }

    /// [`try_pow`](Self::try_pow) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`try_pow`](Self::try_pow), or if the watch stops it.
    pub fn try_pow_watched(
        &self,
        exponent: i64,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<TooLarge>> {
        self.try_big_pow_watched(&exponent.into(), watch)
    }

    /// [`try_pow_watched`](Self::try_pow_watched) for an exponent of any size, as an order may be.
    ///
    /// # Errors
    /// As for [`try_pow_watched`](Self::try_pow_watched).
    pub fn try_big_pow_watched(
        &self,
        exponent: &BigInt,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<TooLarge>> {
        let size = u64::try_from(exponent.magnitude()).unwrap_or(u64::MAX);
        let may_be_large =
            size > 2 && size.saturating_mul(self.leaf_count() as u64) > LEAVES.most();
        let exponent =
            if may_be_large { &self.smallest_exponent(exponent, watch)? } else { exponent };
        let Some(bits) = exponent.bits().checked_sub(1) else { return Ok(Self::identity()) };
        let base = if *exponent < BigInt::ZERO { &self.inverse() } else { self };
        let mut power = base.clone();
        for bit in (0..bits).rev() {
            watch.work(power.leaf_count())?;
            power = power.try_mul(&power)?;
            if exponent.magnitude().bit(bit) {
                power = power.try_mul(base)?;
            }
        }
        Ok(power)
    }

    /// The exponent nearest to 0 that gives the same power.
    fn smallest_exponent(
        &self,
        exponent: &BigInt,
        watch: &mut Watch<'_>,
    ) -> Result<BigInt, Halt<TooLarge>> {
        let diagram = Diagram::reduced(self.pair(), watch)?;
        if let Some(order) = diagram.order(watch)?.map(BigInt::from) {
            let half = &order / 2_u8;
            return Ok((exponent + &half).mod_floor(&order) - half);
        }
        // Round an orbit of period q and slope 2^l, the k-th power has slopes whose product is 2^kl.
        // One of them is at least 2^(kl/q), which takes as many leaves.
        for cycle in diagram.cycles(watch)?.iter() {
            let steps = BigInt::from(exponent.magnitude() * cycle.len());
            let leaves = steps / diagram.period(cycle).to_big();
            LEAVES.check(leaves.try_into().unwrap_or(u64::MAX))?;
        }
        Ok(exponent.clone())
    }

    /// The power.
    ///
    /// # Panics
    /// Where [`try_pow`](Self::try_pow) fails.
    #[must_use]
    #[track_caller]
    pub fn pow(&self, exponent: i64) -> Self {
        self.try_pow(exponent).expect("a power")
    }

    /// The conjugate `by`⁻¹ `self` `by`.
    ///
    /// # Panics
    /// Where [`try_conjugate`](Self::try_conjugate) fails.
    #[must_use]
    #[track_caller]
    pub fn conjugate(&self, by: &Self) -> Self {
        self.try_conjugate(by).expect("a conjugate")
    }

    /// The commutator `self`⁻¹ `other`⁻¹ `self` `other`.
    ///
    /// # Panics
    /// Where [`try_commutator`](Self::try_commutator) fails.
    #[must_use]
    #[track_caller]
    pub fn commutator(&self, other: &Self) -> Self {
        self.try_commutator(other).expect("a commutator")
    }

    /// The product of all `factors`, from left to right. They are multiplied in a balanced order:
    /// O(n log k) for k factors of n leaves in all.
    ///
    /// # Errors
    /// If the result, or a product on the way to it, is too large.
    pub fn try_product(factors: impl IntoIterator<Item = Self>) -> Result<Self, TooLarge> {
        Watch::without(|watch| Self::try_product_watched(factors, watch))
    }

    /// [`try_product`](Self::try_product) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`try_product`](Self::try_product), or if the watch stops it.
    pub fn try_product_watched(
        factors: impl IntoIterator<Item = Self>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<TooLarge>> {
        Balanced::product(factors, watch)
    }
}

impl<G: TOrV, R: Borrow<Element<G>>> Mul<R> for &Element<G> {
    type Output = Element<G>;

    #[track_caller]
    fn mul(self, right: R) -> Element<G> {
        self.try_mul(right.borrow()).expect("a product")
    }
}

impl<G: TOrV, R: Borrow<Self>> Mul<R> for Element<G> {
    type Output = Self;

    #[track_caller]
    fn mul(self, right: R) -> Self {
        &self * right
    }
}

impl<G: TOrV, R: Borrow<Self>> MulAssign<R> for Element<G> {
    #[track_caller]
    fn mul_assign(&mut self, right: R) {
        *self = &*self * right;
    }
}

/// [`try_product`](Element::try_product), which panics as `*` does.
impl<G: TOrV> Product for Element<G> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        Self::try_product(factors).expect("a product")
    }
}
