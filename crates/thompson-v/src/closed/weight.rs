//! Weights of edges. They are nearly always small, but a counter of n bits has n + 1 leaves and the
//! order 2^n.

use num_bigint::{BigInt, Sign};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Sub};
use thompson_geom::algebra::strands::Cancellation;

/// An integer, which is `Big` only if it must be.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Weight {
    Small(i64),
    Big(Box<BigInt>),
}

impl Weight {
    pub(super) const ZERO: Self = Self::Small(0);
    pub(crate) const ONE: Self = Self::Small(1);

    pub(crate) fn to_big(&self) -> BigInt {
        match self {
            Self::Small(small) => (*small).into(),
            Self::Big(big) => (**big).clone(),
        }
    }

    /// The nearest value that fits.
    #[inline]
    pub(super) fn clamped(&self) -> i64 {
        match self {
            Self::Small(small) => *small,
            Self::Big(big) if big.sign() == Sign::Minus => i64::MIN,
            Self::Big(_) => i64::MAX,
        }
    }

    /// The absolute value, or the most that fits.
    #[inline]
    pub(super) fn size(&self) -> u64 {
        match self {
            Self::Small(small) => small.unsigned_abs(),
            Self::Big(_) => u64::MAX,
        }
    }

    /// The value modulo 2^64.
    pub(super) fn wrapped(&self) -> u64 {
        match self {
            Self::Small(small) => *small as u64,
            Self::Big(big) => {
                let low = big.iter_u64_digits().next().unwrap_or(0);
                if big.sign() == Sign::Minus { low.wrapping_neg() } else { low }
            }
        }
    }

    /// The binary digits that it holds on the heap.
    #[inline]
    pub(crate) fn heap_digits(&self) -> u64 {
        match self {
            Self::Small(_) => 0,
            Self::Big(big) => big.bits(),
        }
    }

    #[inline]
    fn combine(
        &self,
        other: &Self,
        small: impl Fn(i64, i64) -> Option<i64>,
        big: fn(BigInt, BigInt) -> BigInt,
    ) -> Self {
        #[cold]
        fn slowly(own: &Weight, other: &Weight, big: fn(BigInt, BigInt) -> BigInt) -> Weight {
            let result = big(own.to_big(), other.to_big());
            (&result).try_into().map_or_else(|_| Weight::Big(Box::new(result)), Weight::Small)
        }
        if let (Self::Small(own), Self::Small(other)) = (self, other)
            && let Some(result) = small(*own, *other)
        {
            return Self::Small(result);
        }
        slowly(self, other, big)
    }
}

impl Add for &Weight {
    type Output = Weight;

    #[inline]
    fn add(self, other: Self) -> Weight {
        self.combine(other, i64::checked_add, BigInt::add)
    }
}

impl Sub for &Weight {
    type Output = Weight;

    #[inline]
    fn sub(self, other: Self) -> Weight {
        self.combine(other, i64::checked_sub, BigInt::sub)
    }
}

impl<'a> Sum<Cow<'a, Self>> for Weight {
    fn sum<I: Iterator<Item = Cow<'a, Self>>>(weights: I) -> Self {
        weights.fold(Self::ZERO, |sum, weight| &sum + &*weight)
    }
}

impl Ord for Weight {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(own), Self::Small(other)) => own.cmp(other),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Weight {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A slot of [`Weights`] holds values from this one up. A lower number is `i32::MIN` plus a place among
/// the large values.
const LEAST_SMALL: i32 = -(1 << 30);

/// A weight for each edge, or each of any other things that are numbered. They are met in no order, so
/// nearly every weight stands in its slot of four bytes, and costs no second miss of the cache.
pub(crate) struct Weights {
    slots: Vec<i32>,
    large: Vec<Weight>,
    /// Of all the values together.
    pub(crate) heap_digits: u64,
}

#[inline]
fn place_among_large(slot: i32) -> Option<usize> {
    (slot < LEAST_SMALL).then(|| slot.abs_diff(i32::MIN) as usize)
}

impl Weights {
    pub(crate) fn zero(count: usize) -> Self {
        Self { slots: vec![0; count], large: Vec::new(), heap_digits: 0 }
    }

    #[inline]
    pub(super) fn of(&self, number: u32) -> Cow<'_, Weight> {
        let slot = self.slot(number);
        match place_among_large(slot) {
            None => Cow::Owned(Weight::Small(slot.into())),
            Some(place) => Cow::Borrowed(&self.large[place]),
        }
    }

    /// Reading this brings the weight into the cache.
    #[inline]
    pub(super) fn slot(&self, number: u32) -> i32 {
        self.slots[number as usize]
    }

    pub(super) fn most_heap_digits(&self) -> u64 {
        self.large.iter().map(Weight::heap_digits).max().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn add(&mut self, number: u32, more: &Weight) {
        let slot = &mut self.slots[number as usize];
        match i32::try_from(more.clamped().saturating_add((*slot).into())) {
            Ok(sum) if sum.min(*slot) >= LEAST_SMALL => *slot = sum,
            _ => self.add_large(number, more),
        }
    }

    #[cold]
    fn add_large(&mut self, number: u32, more: &Weight) {
        let slot = &mut self.slots[number as usize];
        let place = place_among_large(*slot).unwrap_or_else(|| {
            let place = self.large.len();
            self.large.push(Weight::Small((*slot).into()));
            *slot = i32::MIN + place as i32;
            place
        });
        let value = &mut self.large[place];
        self.heap_digits -= value.heap_digits();
        *value = &*value + more;
        self.heap_digits += value.heap_digits();
    }

    /// Leaves 0 in its place.
    #[inline]
    pub(crate) fn take(&mut self, number: u32) -> Weight {
        let slot = &mut self.slots[number as usize];
        let Some(place) = place_among_large(*slot) else {
            return Weight::Small(std::mem::take(slot).into());
        };
        let value = std::mem::replace(&mut self.large[place], Weight::ZERO);
        self.heap_digits -= value.heap_digits();
        value
    }

    /// Gives each spliced edge the weight of all that it now runs through. Returns the weight that lay
    /// between the two vertices.
    #[inline]
    pub(super) fn follow(&mut self, cancellation: &Cancellation) -> Weight {
        let between = match *cancellation {
            Cancellation::MergeThenSplit { between, .. } => self.take(between),
            Cancellation::SplitThenMerge { between: [left, right], .. } => {
                self.take(left);
                self.take(right)
            }
        };
        for splice in cancellation.splices() {
            self.add(splice.before, &between);
            if !splice.closes_a_loop() {
                let rest = self.take(splice.after);
                self.add(splice.before, &rest);
            }
        }
        between
    }
}
