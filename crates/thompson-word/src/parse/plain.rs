//! A shortcut for the bulk of long words: `x12`, `x12^-1` or another small power, then the next `x`.
//!
//! It finds every `x` of a block first, so that no letter waits for the one before, and reads each
//! without branches, as signs and numbers of digits vary at random.
//!
//! A *block* is 64 bytes of the text. A *spelling* is the bytes from one `x` up to the next, such as
//! `x1^-2 `, packed into a `u64`. A small hash table remembers what each spelling means, and on a miss
//! [`power`] works that out. It uses arithmetic on booleans and bytes, because a branch on a random sign is
//! mispredicted half the time. Another [`Alphabet`] puts the first letters of its names in the place of `x`.

use super::expansion::Expansion;
use super::limits::Limits;
use crate::Letter;
use alloc::vec::Vec;

pub(super) const BLOCK: usize = 64;
const KNOWN: usize = 256;
pub(super) const LARGEST_POWER: usize = 4;
const LARGEST_IN_A_LINE: usize = 8;
/// The letters of [`COMMON`] have lower indices than this.
const COMMON_INDICES: u8 = 4;
/// A block, and room to read eight bytes from any place in it.
pub(super) type Block = [u8; BLOCK + 16];

/// A letter, and how many times it stands there.
pub(super) type Power = (Letter, u32);

/// How a block falls into spellings, and what each means.
pub(super) trait Alphabet {
    /// A bit for each place where a spelling starts. It is 0 if none starts the block.
    fn starts(&self, block: &Block) -> u64;

    /// What `block[start..end]` spells, if that is a letter to a power of at most [`LARGEST_POWER`].
    fn meaning(&self, block: &Block, start: usize, end: usize) -> Option<Power>;
}

/// `x0`, `x1`, ….
pub(super) struct Standard;

impl Alphabet for Standard {
    #[inline(always)]
    fn starts(&self, block: &Block) -> u64 {
        if matches!(block, [b'x', b'0'..=b'9', ..]) { places_of_x(block) } else { 0 }
    }

    #[inline(always)]
    fn meaning(&self, block: &Block, start: usize, end: usize) -> Option<Power> {
        power::<LARGEST_POWER>(block, start, end)
    }
}

/// Remembers short spellings, since a word on few generators repeats a few dozen of them.
#[derive(Default)]
pub(super) struct Shortcut {
    known: Vec<(u64, Power)>,
}

impl Shortcut {
    /// Reads as much of `text` as it can, and returns how much. It stops where a spelling starts, and leaves a
    /// letter that is past a limit for the grammar to report. The alphabet must be the same in every call.
    pub(super) fn read(
        &mut self,
        text: &[u8],
        alphabet: &impl Alphabet,
        max_index: u32,
        out: &mut Expansion,
    ) -> usize {
        let mut done = 0;
        let nothing = Letter::pack(0, false);
        while let Some(block) = text[done..].first_chunk() {
            let mut starts = alphabet.starts(block) & !1;
            if starts == 0 {
                break;
            }
            self.known.resize(KNOWN, (0, (nothing, 0)));
            let known = &mut self.known[..KNOWN];
            // The most letters come from `a^4`, of three bytes, and the last write may pass them.
            let mut letters = [nothing; BLOCK / 2 * LARGEST_POWER];
            let mut start = 0;
            let mut count = 0;
            while starts != 0 {
                let end = starts.trailing_zeros() as usize;
                let spelling = spelling(block, start, end);
                let slot = &mut known[slot_of(spelling)];
                if slot.0 != spelling || end - start > 8 {
                    match alphabet.meaning(block, start, end) {
                        Some(found) if found.0.index() <= max_index => {
                            *slot = (if end - start > 8 { 0 } else { spelling }, found);
                        }
                        _ => break,
                    }
                }
                let (letter, times) = slot.1;
                letters[count..count + LARGEST_POWER].fill(letter);
                starts &= starts - 1;
                start = end;
                count += times as usize;
            }
            if start == 0 || out.extend(&letters[..count]).is_err() {
                break;
            }
            done += start;
        }
        done
    }
}

/// A line is too short to learn from, so it starts with the spellings `x0 ` to `x3^-4 `.
static COMMON: [(u64, Power); KNOWN] = {
    let mut known = [(0, (Letter::pack(0, false), 0)); KNOWN];
    // The commonest come last, and win a slot that two want.
    let mut rank = COMMON_INDICES * 2 * LARGEST_POWER as u8;
    while rank > 0 {
        rank -= 1;
        let index = rank % COMMON_INDICES;
        let exponent = rank / COMMON_INDICES;
        let negative = exponent % 2 == 1;
        let times = exponent / 2 + 1;
        let digit = b'0' + index;
        let size = b'0' + times;
        let spelling = u64::from_le_bytes(match (negative, times) {
            (false, 1) => [0, 0, 0, 0, 0, b'x', digit, b' '],
            (false, _) => [0, 0, 0, b'x', digit, b'^', size, b' '],
            (true, _) => [0, 0, b'x', digit, b'^', b'-', size, b' '],
        });
        known[slot_of(spelling)] = (spelling, (Letter::pack(index as u32, negative), times as u32));
    }
    known
};

/// Reads a short text that has only such letters, or leaves all of it to the grammar.
pub(super) fn read_line(text: &[u8], limits: Limits) -> Option<Vec<Letter>> {
    const LONGEST: usize = 4096;
    if text.len() > LONGEST || !text.starts_with(b"x") || text.ends_with(b"*") {
        return None;
    }
    let mut letters = Vec::with_capacity(text.len() / 2);
    // The most letters come from the spelling `x0^8`, of four bytes.
    let mut found = [Letter::pack(0, false); (BLOCK / 4 + 2) * LARGEST_IN_A_LINE];
    let mut done = 0;
    let mut tail = [0; BLOCK + 16];
    while done < text.len() {
        let rest = &text[done..];
        let block = rest.first_chunk().unwrap_or_else(|| {
            // One more `x` ends the last letter.
            tail[..rest.len()].copy_from_slice(rest);
            tail[rest.len()..].fill(0);
            tail[rest.len()] = b'x';
            &tail
        });
        let mut starts = places_of_x(block) & !1;
        let mut start = 0;
        let mut count = 0;
        if starts == 0 {
            return None;
        }
        while starts != 0 {
            let end = starts.trailing_zeros() as usize;
            let spelling = spelling(block, start, end);
            let (letter, times) = match COMMON[slot_of(spelling)] {
                (known, found) if known == spelling && end - start <= 8 => found,
                _ => uncommon_power(block, start, end, limits.max_index())?,
            };
            found[count..count + LARGEST_IN_A_LINE].fill(letter);
            count += times as usize;
            starts &= starts - 1;
            start = end;
        }
        letters.extend_from_slice(&found[..count]);
        done += start;
    }
    let allows_common = limits.max_index() >= u32::from(COMMON_INDICES);
    (allows_common && letters.len() <= limits.max_letters()).then_some(letters)
}

/// Kept out of line, so that the loop over common spellings stays in registers.
#[inline(never)]
fn uncommon_power(block: &Block, start: usize, end: usize, max_index: u32) -> Option<Power> {
    power::<LARGEST_IN_A_LINE>(block, start, end).filter(|(letter, _)| letter.index() <= max_index)
}

/// The bytes of `block[start..end]`, or the first eight. A longer spelling is never known.
#[inline(always)]
fn spelling(block: &Block, start: usize, end: usize) -> u64 {
    eight(block, start) << (8 * 8_usize.saturating_sub(end - start))
}

#[inline(always)]
const fn slot_of(spelling: u64) -> usize {
    (spelling.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as usize
}

#[inline(always)]
fn eight(block: &Block, start: usize) -> u64 {
    let mut bytes = [0; 8];
    bytes.copy_from_slice(&block[start.min(BLOCK)..][..8]);
    u64::from_le_bytes(bytes)
}

fn places_of_x(block: &Block) -> u64 {
    places_where(block, |byte| byte == b'x')
}

/// A bit for each byte of a block that passes a test.
#[inline(always)]
pub(super) fn places_where(block: &Block, test: impl Fn(u8) -> bool) -> u64 {
    let flags: [u8; BLOCK] = core::array::from_fn(|place| u8::from(test(block[place])));
    let gather =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |places, eight| places << 8 | gather(eight))
}

/// What `block[start..end]` spells.
#[inline(always)]
fn power<const LARGEST: usize>(block: &Block, start: usize, end: usize) -> Option<Power> {
    const ONES: u64 = u64::MAX / 255;
    let start = start % BLOCK;
    let last = (end - 1) % BLOCK;
    let digits = eight(block, start + 1) ^ (ONES * u64::from(b'0'));
    // A carry out of a byte only spoils the bytes after the first that is not a digit.
    let others = (digits.wrapping_add(ONES * 0x76) | digits) & (ONES * 0x80);
    let count = others.trailing_zeros() as usize / 8;
    if !(1..8).contains(&count) {
        return None;
    }
    let pairs =
        ((digits << (64 - 8 * count)).wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let index = fours.wrapping_mul(10_000 << 32 | 1) >> 32;

    let last =
        last - usize::from((block[last] == b' ') | (block[last] == b'*') | (block[last] == b'\n'));
    let after = start + 1 + count;
    let size = usize::from(block[last % BLOCK].wrapping_sub(b'1'));
    let bare = last < after;
    let negative = (last == after + 2) & (block[after + 1] == b'-');
    let raised = (block[after] == b'^') & (size < LARGEST) & (negative | (last == after + 1));
    let times = 1 + (size & usize::from(bare).wrapping_sub(1));
    (bare | raised).then(|| (Letter::pack(index as u32, negative), times as u32))
}
