//! How elements are held: as records, end to end, in shards that their hashes choose.
//!
//! A record is the digits of an element's code, and then those of its count, lowest first. All counts
//! of a layer are equally wide, and a sphere has none. Each word but a record's last has [`MORE`] set.

use super::code::{DIGIT, DIGIT_MASK};
use std::collections::TryReserveError;

pub(super) const MORE: u64 = 1 << DIGIT;

/// Of g and its inverse, a layer holds the one with the lower code.
#[derive(Clone, Debug)]
pub(super) struct Layer {
    /// A power of two of them.
    pub(super) shards: Vec<Vec<u64>>,
    /// The digits of a count.
    pub(super) width: usize,
}

impl Layer {
    pub(super) fn of_one(code: &[u64], count: &[u64]) -> Self {
        let mut record = Vec::new();
        push_record(&mut record, code, count, count.len());
        Self { shards: vec![record], width: count.len() }
    }

    pub(super) fn words(&self) -> u64 {
        self.shards.iter().map(|shard| shard.len() as u64).sum()
    }

    /// The records that would be in shard `number` of `count`, among others if `count` is more than
    /// this layer has.
    pub(super) fn around(&self, number: usize, count: usize) -> impl Iterator<Item = &[u64]> {
        let own = self.shards.len();
        let shards = &self.shards[number * own / count..((number + 1) * own).div_ceil(count)];
        shards.iter().flat_map(|shard| records(shard))
    }

    /// All records, in pieces of about `words` words.
    pub(super) fn pieces(&self, words: usize) -> impl Iterator<Item = &[u64]> {
        self.shards.iter().flat_map(move |shard| {
            let count = shard.len().div_ceil(words).max(1);
            let words = shard.len() / count;
            let mut rest = &shard[..];
            std::iter::from_fn(move || {
                let least = words.min(rest.len().checked_sub(1)?);
                rest.split_off(..least + first_record(&rest[least..]).len())
            })
        })
    }
}

#[inline]
pub(super) fn records(words: &[u64]) -> impl Iterator<Item = &[u64]> {
    words.split_inclusive(|word| word & MORE == 0)
}

#[inline]
pub(super) fn first_record(words: &[u64]) -> &[u64] {
    records(words).next().unwrap_or_default()
}

/// A record's code and its count.
#[inline]
pub(super) fn split(record: &[u64], width: usize) -> (&[u64], &[u64]) {
    record.split_at(record.len() - width)
}

/// Appends a record, with its count widened to `width`.
#[inline(always)]
pub(super) fn push_record(words: &mut Vec<u64>, code: &[u64], count: &[u64], width: usize) {
    code.iter().for_each(|digit| words.push(digit | MORE));
    (0..width).for_each(|place| words.push(count.get(place).unwrap_or(&0) | MORE));
    if let Some(last) = words.last_mut() {
        *last &= !MORE;
    }
}

/// The same on every platform, as the order of a sphere follows from it.
#[inline(always)]
pub(super) fn hash(code: &[u64]) -> u64 {
    let fold = |a: u64, b: u64| {
        let product = u128::from(a) * u128::from(b);
        product as u64 ^ (product >> 64) as u64
    };
    // The fractions of π, of the golden ratio and of √3.
    let mixed = code.iter().fold(0x243f_6a88_85a3_08d3, |hash, digit| {
        fold(hash ^ digit & DIGIT_MASK, 0x9e37_79b9_7f4a_7c15)
    });
    fold(mixed, 0xbb67_ae85_84ca_a73b)
}

/// Which of `count` shards has this hash. A hash table uses its highest bits and its lowest.
#[inline(always)]
pub(super) fn shard_of(hash: u64, count: usize) -> usize {
    ((u64::from((hash >> 24) as u32) * count as u64) >> 32) as usize
}

/// An empty vector with exactly this room, unless the system refuses it.
pub(super) fn room_for<T>(len: usize) -> Result<Vec<T>, TryReserveError> {
    let mut items = Vec::new();
    items.try_reserve_exact(len).map(|()| items)
}
