//! The first half of a step: the products of some records, sorted by shard.

use super::code::{DIGIT, DIGIT_MASK, as_number};
use super::layer::{hash, push_record, records, room_for, shard_of, split};
use std::collections::TryReserveError;
use std::ops::Range;
use thompson_nf::{GroupElement, Packer, Unpacker};

/// Why a job has no result.
pub(super) enum Fault<E> {
    Memory,
    Product(E),
}

impl<E> From<TryReserveError> for Fault<E> {
    fn from(_: TryReserveError) -> Self {
        Self::Memory
    }
}

/// The shards of the new layer that one pass over the old one makes.
#[derive(Clone)]
pub(super) struct Pass {
    pub(super) shards: Range<usize>,
    pub(super) all_shards: usize,
    /// The digits of a count in the old layer, and in the new.
    pub(super) widths: [usize; 2],
}

/// Records in the order of their shards.
pub(super) struct Run {
    words: Vec<u64>,
    /// Where each shard of the pass starts, and the last one ends.
    starts: Vec<u32>,
}

impl Run {
    pub(super) fn shard(&self, place_in_pass: usize) -> &[u64] {
        &self.words[self.starts[place_in_pass] as usize..self.starts[place_in_pass + 1] as usize]
    }

    pub(super) fn bytes(&self) -> u64 {
        (size_of::<Self>() + size_of_val(&self.words[..]) + size_of_val(&self.starts[..])) as u64
    }
}

/// Multiplies the elements of `piece`, and their inverses, by `letters`. Keeps the products that the
/// new layer holds in place of their inverses, and that belong to this pass.
pub(super) fn scatter<G: GroupElement>(
    piece: &[u64],
    letters: &[G],
    pass: &Pass,
) -> Result<Run, Fault<G::Error>> {
    let likely = piece.len() * letters.len() / pass.all_shards * pass.shards.len();
    let mut found = Found { pass, words: room_for(likely + likely / 4)?, ends: room_for(likely)? };
    let mut packers = [Packer::empty(), Packer::empty()];
    for record in records(piece) {
        let (code, count) = split(record, pass.widths[0]);
        let words_before = found.words.len();
        let records_before = found.ends.len();
        if found.by_shortcut(code, count, letters).is_none() {
            found.words.truncate(words_before);
            found.ends.truncate(records_before);
            found.by_elements(code, count, letters, &mut packers).map_err(Fault::Product)?;
        }
    }
    found.sorted()
}

struct Found<'a> {
    pass: &'a Pass,
    words: Vec<u64>,
    /// For each record, its shard's place in the pass, and where it ends.
    ends: Vec<(u32, u32)>,
}

impl Found<'_> {
    /// Multiplies without unpacking. It gives up, perhaps halfway, at an element that is too large for that.
    #[inline(always)]
    fn by_shortcut<G: GroupElement>(
        &mut self,
        code: &[u64],
        count: &[u64],
        letters: &[G],
    ) -> Option<()> {
        let g = as_number(code)?;
        let pair = [g, G::packed_inverse(g)?];
        let distinct = if pair[0] == pair[1] { 1 } else { 2 };
        for &g in &pair[..distinct] {
            for letter in letters {
                let product = G::packed_mul(g, letter)?;
                let is_lower = product <= G::packed_inverse(product)?;
                match [product as u64 & DIGIT_MASK, (product >> DIGIT) as u64] {
                    [low, 0] => self.offer(is_lower, &[low], count),
                    both => self.offer(is_lower, &both, count),
                }
            }
        }
        Some(())
    }

    fn by_elements<G: GroupElement>(
        &mut self,
        code: &[u64],
        count: &[u64],
        letters: &[G],
        [own, other]: &mut [Packer; 2],
    ) -> Result<(), G::Error> {
        let g = G::unpack(&mut Unpacker::new(code));
        let inverse = g.inverse();
        let pair = [g, inverse];
        let is_involution = own.code(|to| pair[0].pack(to)) == other.code(|to| pair[1].pack(to));
        let distinct = if is_involution { 1 } else { 2 };
        for g in &pair[..distinct] {
            for letter in letters {
                let product = g.try_mul(letter)?;
                let code = own.code(|to| product.pack(to));
                let inverse = other.code(|to| product.inverse().pack(to));
                let order = code.len().cmp(&inverse.len());
                let order = order.then_with(|| code.iter().rev().cmp(inverse.iter().rev()));
                self.offer(order.is_le(), code, count);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn offer(&mut self, is_lower: bool, code: &[u64], count: &[u64]) {
        let Pass { shards, all_shards, widths } = self.pass;
        // A shard before this pass wraps round to a huge place, so one branch serves for all three tests.
        let place = shard_of(hash(code), *all_shards).wrapping_sub(shards.start);
        if is_lower & (place < shards.len()) {
            push_record(&mut self.words, code, count, widths[1]);
            self.ends.push((place as u32, self.words.len() as u32));
        }
    }

    /// A stable counting sort.
    fn sorted<E>(self) -> Result<Run, Fault<E>> {
        u32::try_from(self.words.len()).map_err(|_| Fault::Memory)?;
        // One place late, so that filling the shards leaves their starts.
        let mut starts = vec![0; self.pass.shards.len() + 1];
        let mut start = 0;
        for &(place, end) in &self.ends {
            starts[place as usize + 1] += end - start;
            start = end;
        }
        let mut total = 0;
        for entry in &mut starts {
            let len = *entry;
            *entry = total;
            total += len;
        }

        let mut words = room_for(self.words.len())?;
        words.resize(self.words.len(), 0);
        let mut start = 0;
        for &(place, end) in &self.ends {
            let next = &mut starts[place as usize + 1];
            for &word in &self.words[start as usize..end as usize] {
                words[*next as usize] = word;
                *next += 1;
            }
            start = end;
        }
        Ok(Run { words, starts })
    }
}
