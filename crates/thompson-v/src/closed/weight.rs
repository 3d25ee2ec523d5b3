//! Weights of edges. They are nearly always small, but a counter of n bits has n + 1 leaves and the
//! order 2^n.

use super::ports::Edge;
use num_bigint::{BigInt, Sign};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Sub};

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

    /// The absolute value, or the most that fits.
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
        match (self, other) {
            (Self::Small(own), Self::Small(other)) => small(*own, *other),
            _ => None,
        }
        .map_or_else(|| slowly(self, other, big), Self::Small)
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

/// In a slot of [`Weights`], marks a place among the large values.
const LARGE: u32 = 1 << 31;

/// A weight for each edge, which is not negative. Edges are met in no order, so nearly every weight
/// stands in its slot, and costs no second miss of the cache.
pub(crate) struct Weights {
    slots: Vec<u32>,
    large: Vec<Weight>,
    /// Of all the values together.
    pub(crate) heap_digits: u64,
}

impl Weights {
    pub(crate) fn zero(edges: usize) -> Self {
        Self { slots: vec![0; edges], large: Vec::new(), heap_digits: 0 }
    }

    #[inline]
    pub(super) fn of(&self, edge: Edge) -> Cow<'_, Weight> {
        match self.slots[edge as usize] {
            small @ ..LARGE => Cow::Owned(Weight::Small(small.into())),
            place => Cow::Borrowed(&self.large[(place - LARGE) as usize]),
        }
    }

    /// Something that takes a look at the edge's slot and nothing more.
    #[inline]
    pub(super) fn glimpse(&self, edge: Edge) -> u32 {
        self.slots[edge as usize]
    }

    pub(super) fn most_heap_digits(&self) -> u64 {
        self.large.iter().map(Weight::heap_digits).max().unwrap_or(0)
    }

    #[inline]
    pub(crate) fn add(&mut self, edge: Edge, more: &Weight) {
        let slot = &mut self.slots[edge as usize];
        match more.size().saturating_add((*slot).into()) {
            sum if sum < LARGE.into() => *slot = sum as u32,
            _ => self.add_large(edge, more),
        }
    }

    #[cold]
    fn add_large(&mut self, edge: Edge, more: &Weight) {
        let slot = &mut self.slots[edge as usize];
        if *slot < LARGE {
            let small = std::mem::replace(slot, LARGE + self.large.len() as u32);
            self.large.push(Weight::Small(small.into()));
        }
        let value = &mut self.large[(*slot - LARGE) as usize];
        let old = std::mem::replace(value, &*value + more);
        self.heap_digits = self.heap_digits + value.heap_digits() - old.heap_digits();
    }

    #[inline]
    pub(crate) fn take(&mut self, edge: Edge) -> Weight {
        let slot = &mut self.slots[edge as usize];
        let Some(place) = slot.checked_sub(LARGE) else {
            return Weight::Small(std::mem::take(slot).into());
        };
        let value = std::mem::replace(&mut self.large[place as usize], Weight::ZERO);
        self.heap_digits -= value.heap_digits();
        value
    }

    /// Moves the one weight of the `outgoing` edges of a vertex onto each of the `incoming` ones.
    #[inline]
    pub(super) fn move_back(&mut self, incoming: &[Edge], outgoing: &[Edge]) {
        let weight = outgoing.iter().fold(Weight::ZERO, |_, &edge| self.take(edge));
        incoming.iter().for_each(|&edge| self.add(edge, &weight));
    }

    #[inline]
    pub(super) fn splice(&mut self, before: Edge, after: Edge) {
        let weight = self.take(after);
        self.add(before, &weight);
    }
}
