//! The second half of a step: the products in one shard meet their duplicates, and the old layers.

use super::code::{DIGIT, DIGIT_MASK, as_number};
use super::layer::{Layer, MORE, first_record, hash, records, room_for, shard_of, split};
use super::scatter::{Fault, Pass, Run};
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use num_bigint::BigUint;
use std::ops::AddAssign;
use thompson_nf::{GroupElement, Packer, Unpacker};

/// Sums over the elements of a new layer, the inverses that it does not hold among them.
#[derive(Default)]
pub(super) struct Totals {
    /// Of a sphere's elements.
    pub(super) elements: u64,
    /// Of each count times that in the old layer, and times itself.
    pub(super) products: [BigUint; 2],
}

impl AddAssign for Totals {
    fn add_assign(&mut self, more: Self) {
        self.elements += more.elements;
        self.products.iter_mut().zip(more.products).for_each(|(sum, more)| *sum += more);
    }
}

/// The records of one shard of the new layer, and their totals. A sphere leaves out what `old` has.
pub(super) fn gather<G: GroupElement>(
    runs: &[Run],
    pass: &Pass,
    number: usize,
    old: &[Layer],
) -> Result<(Vec<u64>, Totals), Fault<G::Error>> {
    let pieces = Vec::from_iter(runs.iter().map(|run| run.shard(number - pass.shards.start)));
    let shard = Shard::of(&pieces, pass.widths[1])?;
    let mut totals = Totals::default();
    let mut packer = Packer::empty();
    let mut sums = [Sum::default(), Sum::default()];
    let mut gone = Vec::new();
    for layer in old {
        for record in layer.around(number, pass.all_shards) {
            let (code, old_count) = split(record, layer.width);
            let hash = hash(code);
            if shard_of(hash, pass.all_shards) == number
                && let Some(start) = shard.find(hash, code)
            {
                match shard.width {
                    0 => gone.push(start),
                    width => {
                        let count = &shard.words[start + code.len()..][..width];
                        sums[0].add(count, old_count, pair_size::<G>(code, &mut packer));
                    }
                }
            }
        }
    }
    let words = copy_without_records(shard.words, gone)?;
    for record in records(&words) {
        let (code, count) = split(record, shard.width);
        let elements = pair_size::<G>(code, &mut packer);
        totals.elements += u64::from(elements);
        sums[1].add(count, count, elements);
    }
    totals.products = sums.map(|sum| sum.large + sum.small);
    Ok((words, totals))
}

/// Records of different elements, in the order in which they were first seen.
struct Shard {
    words: Vec<u64>,
    starts: HashTable<u32>,
    width: usize,
}

impl Shard {
    /// Adds up the counts of equal elements.
    fn of<E>(pieces: &[&[u64]], width: usize) -> Result<Self, Fault<E>> {
        let len = pieces.iter().map(|piece| piece.len()).sum();
        u32::try_from(len).map_err(|_| Fault::Memory)?;
        // The pieces lie far apart, and a plain copy waits for several of them at once.
        let mut words = room_for(len)?;
        pieces.iter().for_each(|piece| words.extend_from_slice(piece));

        let mut starts = HashTable::new();
        let no_growth = |_: &u32| unreachable!("the table has room for every record");
        let most = words.iter().filter(|&word| word & MORE == 0).count();
        starts.try_reserve(most + most / 2 + 1, no_growth).map_err(|_| Fault::Memory)?;
        let mut read = 0;
        let mut kept = 0;
        while read < len {
            let record = first_record(&words[read..]);
            let (code, _) = split(record, width);
            let next = read + record.len();
            let is_same = |&start: &u32| has_code(&words, start, code, width);
            match starts.entry(hash(code), is_same, no_growth) {
                Entry::Occupied(known) => {
                    let at = *known.get() as usize + code.len();
                    let (before, rest) = words.split_at_mut(next - width);
                    add(&mut before[at..at + width], &rest[..width]);
                }
                Entry::Vacant(new) => {
                    new.insert(kept as u32);
                    for place in read..next {
                        words[kept] = words[place];
                        kept += 1;
                    }
                }
            }
            read = next;
        }
        words.truncate(kept);
        Ok(Self { words, starts, width })
    }

    #[inline]
    fn find(&self, hash: u64, code: &[u64]) -> Option<usize> {
        let start = self.starts.find(hash, |&start| has_code(&self.words, start, code, self.width));
        start.map(|&start| start as usize)
    }
}

/// Whether the record at `start` has this code.
#[inline(always)]
fn has_code(words: &[u64], start: u32, code: &[u64], width: usize) -> bool {
    let record = first_record(&words[start as usize..]);
    record.len() == code.len() + width && record.iter().zip(code).all(|(a, b)| a == b)
}

/// Adds a count to one that is wide enough for the sum.
#[inline(always)]
fn add(sum: &mut [u64], more: &[u64]) {
    let mut carry = 0;
    for (sum, more) in sum.iter_mut().zip(more) {
        let digit = (*sum & DIGIT_MASK) + (more & DIGIT_MASK) + carry;
        *sum = (*sum & MORE) | (digit & DIGIT_MASK);
        carry = digit >> DIGIT;
    }
}

/// A copy with no spare room, less the records that start at these places.
fn copy_without_records<E>(words: Vec<u64>, mut gone: Vec<usize>) -> Result<Vec<u64>, Fault<E>> {
    gone.sort_unstable();
    let len = |&start: &usize| first_record(&words[start..]).len();
    let mut kept = room_for(words.len() - gone.iter().map(len).sum::<usize>())?;
    let mut from = 0;
    for start in &gone {
        kept.extend_from_slice(&words[from..*start]);
        from = start + len(start);
    }
    kept.extend_from_slice(&words[from..]);
    Ok(kept)
}

/// How many elements a record stands for: 1 if its own is its inverse, and otherwise 2.
#[inline]
pub(super) fn pair_size<G: GroupElement>(code: &[u64], packer: &mut Packer) -> u8 {
    let is_own_inverse = as_number(code).and_then(|g| Some(G::packed_inverse(g)? == g));
    let is_own_inverse = is_own_inverse.unwrap_or_else(|| {
        let inverse = packer.code(|to| G::unpack(&mut Unpacker::new(code)).inverse().pack(to));
        code.iter().map(|digit| digit & DIGIT_MASK).eq(inverse.iter().copied())
    });
    if is_own_inverse { 1 } else { 2 }
}

/// A sum of products of counts. Where a digit holds the number of all words, two hold this.
#[derive(Default)]
struct Sum {
    small: u128,
    large: BigUint,
}

impl Sum {
    #[inline]
    fn add(&mut self, a: &[u64], b: &[u64], times: u8) {
        let number = |count: &[u64]| {
            count.iter().rfold(BigUint::ZERO, |high, digit| (high << DIGIT) + (digit & DIGIT_MASK))
        };
        match (a, b) {
            ([], _) => {}
            (&[a], &[b]) => self.small += u128::from(a) * u128::from(b) * u128::from(times),
            _ => self.large += number(a) * number(b) * times,
        }
    }
}
