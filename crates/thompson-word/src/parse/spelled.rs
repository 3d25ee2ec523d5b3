//! A shortcut for long words in named generators, such as `a*b^-1`, and in LaTeX, such as `x_{1}^{-2}`.
//!
//! It reads one simple factor after another: a generator, perhaps a small power, and a usual separator.
//! A factor is kept only once the name of another generator is seen to follow it. Nothing can then
//! change its meaning, so the grammar would have read the same. All else is left to the grammar.
//!
//! Where single bytes show at which places the names start, [`Initials`] lets the faster shortcut for plain
//! letters do the work, and this file only says what each new spelling means.

use super::cursor::Integer;
use super::expansion::Expansion;
use super::generators::{Generators, Meaning};
use super::plain::{self, Alphabet, Block, LARGEST_POWER, Power};
use crate::Letter;
use alloc::vec::Vec;

/// A generator at the start of a text.
#[derive(Clone, Copy)]
enum Generator<'a> {
    Indexed(u32),
    Named(&'a Meaning),
}

/// Reads up to `most` factors of `text`, and returns how many bytes that was. It stops at a generator.
pub(super) fn read(
    text: &[u8],
    generators: &Generators,
    most: usize,
    out: &mut Expansion,
) -> usize {
    match generators.family() {
        Some(family) => factors(text, most, out, |text| indexed(text, family.as_bytes())),
        None => factors(text, most, out, |text| named(text, generators)),
    }
}

#[inline(always)]
fn factors<'a>(
    text: &'a [u8],
    most: usize,
    out: &mut Expansion,
    generator_at: impl Fn(&'a [u8]) -> Option<(Generator<'a>, &'a [u8])>,
) -> usize {
    let Some((mut generator, mut after_generator)) = generator_at(text) else { return 0 };
    let mut unread = text;
    for _ in 0..most {
        let Some((exponent, after_power)) = exponent(after_generator) else { break };
        let next_factor = skip_separator(after_power);
        let Some(next) = generator_at(next_factor) else { break };
        let is_pushed = match generator {
            Generator::Indexed(index) => out.push_power(Letter::pack(index, false), exponent),
            Generator::Named(meaning) => out.push_power_of_name(meaning, exponent),
        };
        if !is_pushed {
            break;
        }
        unread = next_factor;
        (generator, after_generator) = next;
    }
    text.len() - unread.len()
}

/// `Comm(`, `Id(`, `One(` and `TreePair(` go before names that happen to spell them.
const KEYWORD_STARTS: [[u8; 2]; 4] = [*b"Co", *b"Id", *b"On", *b"Tr"];

#[inline(always)]
fn may_start_keyword(text: &[u8]) -> bool {
    text.first_chunk().is_some_and(|start| KEYWORD_STARTS.contains(start))
}

/// Names whose first bytes are letters that stand nowhere else in a name, as with `a,b` or `f1,f2`.
pub(super) struct Initials<'a> {
    generators: &'a Generators,
    is_initial: [bool; 256],
}

impl<'a> Initials<'a> {
    pub(super) fn of(generators: &'a Generators) -> Option<Self> {
        let own_names = generators.spellings.iter().map(|(name, _)| name.as_str());
        let names = Vec::from_iter(own_names.chain(generators.family()).map(str::as_bytes));
        let mut is_initial = [false; 256];
        for name in &names {
            is_initial[usize::from(name[0])] = name[0].is_ascii_alphabetic();
        }
        let is_an_initial = |byte: &u8| is_initial[usize::from(*byte)];
        let is_inside_a_name = names.iter().any(|name| name[1..].iter().any(is_an_initial));
        let splits_a_keyword = KEYWORD_STARTS.iter().any(|start| start.iter().all(is_an_initial));
        if is_inside_a_name || splits_a_keyword {
            return None;
        }
        Some(Self { generators, is_initial })
    }
}

impl Alphabet for Initials<'_> {
    #[inline(always)]
    fn starts(&self, block: &Block) -> u64 {
        let is_initial = |byte| self.is_initial[usize::from(byte)];
        if is_initial(block[0]) { plain::places_where(block, is_initial) } else { 0 }
    }

    #[inline(never)]
    fn meaning(&self, block: &Block, start: usize, end: usize) -> Option<Power> {
        let spelling = &block[start..end];
        let (generator, rest) = match self.generators.family() {
            Some(family) => indexed(spelling, family.as_bytes())?,
            None => named(spelling, self.generators)?,
        };
        let (exponent, rest) = exponent(rest)?;
        let is_small = (1..=LARGEST_POWER as u64).contains(&exponent.size);
        if !is_small || !skip_separator(rest).is_empty() {
            return None;
        }
        let letter = match generator {
            Generator::Indexed(index) => Letter::pack(index, false),
            Generator::Named(meaning) => meaning.plain_letter?,
        };
        Some((if exponent.negative { letter.inverse() } else { letter }, exponent.size as u32))
    }
}

/// `x12`, `x_12` or `x_{12}`, for the family `x`.
#[inline(always)]
fn indexed<'a>(text: &'a [u8], family: &[u8]) -> Option<(Generator<'a>, &'a [u8])> {
    if !family[0].is_ascii_alphabetic() || may_start_keyword(text) {
        return None;
    }
    let (index, rest) = match after_name(text, family)? {
        [b'_', b'{', inside @ ..] => closed(number(inside)?, b'}')?,
        [b'_', digits @ ..] | digits => number(digits)?,
    };
    Some((Generator::Indexed(index), rest))
}

/// The longest of the names that the text starts with.
#[inline(always)]
fn named<'a>(text: &'a [u8], generators: &'a Generators) -> Option<(Generator<'a>, &'a [u8])> {
    let first = *text.first()?;
    // A backslash may start a space of LaTeX's, and a dollar a formula.
    if matches!(first, b'\\' | b'$') || may_start_keyword(text) {
        return None;
    }
    generators.spellings_from(first).iter().find_map(|(name, meaning)| {
        let rest = after_name(text, name.as_bytes())?;
        Some((Generator::Named(meaning), rest))
    })
}

/// Names are too short to repay a call of `memcmp`.
#[inline(always)]
fn after_name<'a>(text: &'a [u8], name: &[u8]) -> Option<&'a [u8]> {
    let (start, rest) = text.split_at_checked(name.len())?;
    start.iter().zip(name).all(|(one, other)| one == other).then_some(rest)
}

/// `^-2`, `**-2` or `^{-2}`, and otherwise the exponent 1.
#[inline(always)]
fn exponent(text: &[u8]) -> Option<(Integer, &[u8])> {
    match text {
        [b'^', b'{', inside @ ..] => closed(integer(inside)?, b'}'),
        [b'^', rest @ ..] | [b'*', b'*', rest @ ..] => integer(rest),
        _ => Some((Integer { negative: false, size: 1 }, text)),
    }
}

#[inline(always)]
fn skip_separator(text: &[u8]) -> &[u8] {
    match text {
        [b' ', b'*', b' ', rest @ ..] => rest,
        [b' ', b'\\', b'c', b'd', b'o', b't', b' ', rest @ ..] => rest,
        [b'\\', b',', b' ', rest @ ..] | [b'\\', b',', rest @ ..] => rest,
        [b' ' | b'*' | b'\n', rest @ ..] => rest,
        _ => text,
    }
}

#[inline(always)]
fn closed<T>((value, rest): (T, &[u8]), bracket: u8) -> Option<(T, &[u8])> {
    Some((value, rest.strip_prefix(&[bracket])?))
}

#[inline(always)]
fn integer(text: &[u8]) -> Option<(Integer, &[u8])> {
    let (negative, digits) = match text {
        [b'-', digits @ ..] => (true, digits),
        digits => (false, digits),
    };
    let (size, rest) = number(digits)?;
    Some((Integer { negative, size: size.into() }, rest))
}

/// Up to nine digits, which is always a valid index. A tenth would fail to be a separator.
#[inline(always)]
fn number(text: &[u8]) -> Option<(u32, &[u8])> {
    let mut value = 0;
    let mut length = 0;
    for digit in text.iter().take(9).take_while(|byte| byte.is_ascii_digit()) {
        value = 10 * value + u32::from(digit - b'0');
        length += 1;
    }
    (length > 0).then(|| (value, &text[length..]))
}
