//! Writing words.

use crate::{Family, Letter, VLetter};
use alloc::string::{String, ToString};
use core::fmt;

/// A way to write words. Every one reads back with [`Word::parse_with`](crate::Word::parse_with).
///
/// ```
/// use thompson_word::{Notation, Word};
///
/// let word: Word = "x0^2 x3^-1".parse()?;
/// assert_eq!(word.display(Notation::Latex).to_string(), "x_{0}^{2} x_{3}^{-1}");
/// assert_eq!(word.display(Notation::Ints).to_string(), "[1, 1, -4]");
/// # Ok::<(), thompson_word::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `x0^2 x3^-1`, and `1` for the empty word.
    #[default]
    Text,
    /// `x0x0x3^-1`, the string that CTF scripts hash.
    Flat,
    /// `x_{0}^{2} x_{3}^{-1}`
    Latex,
    /// `x0^2*x3^-1`, and `x0^0` for the empty word: GAP, Sage and Magma.
    Gap,
    /// `[1, 1, -4]`, where ±(i + 1) stands for x_i^±1: CRAG, GAP's letters, Sage's Tietze lists.
    Ints,
}

struct Printed<I> {
    letters: I,
    notation: Notation,
}

/// A letter of either kind.
pub(crate) trait Printable: Copy + PartialEq {
    /// Its family, and an x with its index and sign.
    fn split(self) -> (Family, Letter);
}

impl Printable for Letter {
    #[inline(always)]
    fn split(self) -> (Family, Letter) {
        (Family::X, self)
    }
}

impl Printable for VLetter {
    fn split(self) -> (Family, Letter) {
        (self.family(), Letter::pack(self.index(), self.is_negative()))
    }
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Self] = &[Self::Text, Self::Flat, Self::Latex, Self::Gap, Self::Ints];

    /// `text`, `flat`, `latex`, `gap` or `ints`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Flat => "flat",
            Self::Latex => "latex",
            Self::Gap => "gap",
            Self::Ints => "ints",
        }
    }

    /// The notation with this [`name`](Self::name).
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|notation| notation.name() == name)
    }

    /// Prints any sequence of letters in this notation, in O(n) time and constant memory.
    pub fn display<I>(self, letters: I) -> impl fmt::Display + use<I>
    where
        I: IntoIterator<Item = Letter, IntoIter: Clone>,
    {
        self.printed(letters)
    }

    pub(crate) fn printed<I>(self, letters: I) -> impl fmt::Display + use<I>
    where
        I: IntoIterator<Item: Printable, IntoIter: Clone>,
    {
        Printed { letters: letters.into_iter(), notation: self }
    }
}

impl<I: Iterator<Item: Printable> + Clone> fmt::Display for Printed<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() && f.precision().is_none() {
            return self.write(f);
        }
        let mut whole = String::new();
        self.write(&mut whole)?;
        f.pad(&whole)
    }
}

impl<I: Iterator<Item: Printable> + Clone> Printed<I> {
    fn write(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        let (open, separator, close, empty) = match self.notation {
            Notation::Text | Notation::Latex => ("", " ", "", "1"),
            Notation::Flat => ("", "", "", "1"),
            Notation::Gap => ("", "*", "", "x0^0"),
            Notation::Ints => ("[", ", ", "]", "[]"),
        };
        let has_powers = !matches!(self.notation, Notation::Flat | Notation::Ints);
        let mut letters = self.letters.clone();
        let Some(mut letter) = letters.next() else {
            return out.write_str(empty);
        };
        let mut buffer = Buffer { bytes: [0; Buffer::SIZE], len: 0 };
        buffer.text(open);
        let mut count = 1;
        for next in letters {
            if has_powers && next == letter {
                count += 1;
                continue;
            }
            buffer.power(letter, count, self.notation);
            buffer.text(separator);
            if buffer.len > Buffer::SIZE - Buffer::LONGEST_POWER {
                buffer.flush(out)?;
            }
            letter = next;
            count = 1;
        }
        buffer.power(letter, count, self.notation);
        buffer.text(close);
        buffer.flush(out)
    }
}

/// Gathers ASCII, because a call through the formatter costs more than printing a letter.
struct Buffer {
    bytes: [u8; Self::SIZE],
    len: usize,
}

impl Buffer {
    const SIZE: usize = 256;
    const LONGEST_POWER: usize = 56;

    #[inline(always)]
    fn power(&mut self, letter: impl Printable, count: u64, notation: Notation) {
        let (family, letter) = letter.split();
        let index = u64::from(letter.index());
        let negative = letter.is_negative();
        let (before, raise, after) = match notation {
            Notation::Ints => {
                self.signed(negative, index + 1);
                return;
            }
            Notation::Latex => (["x_{", "c_{", r"\pi_{"][family as usize], "^{", "}"),
            _ if family == Family::X && index < 10 && count < 10 => {
                return self.small_power(index as u8, negative, count as u8);
            }
            _ => (["x", "c", "pi"][family as usize], "^", ""),
        };
        self.text(before);
        self.signed(false, index);
        self.text(after);
        if negative || count > 1 {
            self.text(raise);
            self.signed(negative, count);
            self.text(after);
        }
    }

    /// Without branches, as signs and counts vary at random.
    #[inline(always)]
    fn small_power(&mut self, index: u8, negative: bool, count: u8) {
        let bytes = &mut self.bytes[self.len..][..5];
        bytes[..4].copy_from_slice(&[b'x', b'0' + index, b'^', b'-']);
        bytes[3 + usize::from(negative)] = b'0' + count;
        self.len += 2 + 2 * usize::from(negative | (count > 1)) + usize::from(negative);
    }

    #[inline(always)]
    fn signed(&mut self, negative: bool, size: u64) {
        self.bytes[self.len] = b'-';
        self.len += usize::from(negative);
        if size >= 100_000_000 {
            return self.long(size);
        }
        // Eight digits at once, in halves, quarters and eighths, with the first in the lowest byte.
        let fours = (size / 10_000) | (size % 10_000) << 32;
        let high = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
        let twos = high | (fours - 100 * high) << 16;
        let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
        let digits = high | (twos - 10 * high) << 8;
        let zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
        let ascii = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros);
        self.bytes[self.len..][..8].copy_from_slice(&ascii.to_le_bytes());
        self.len += 8 - zeros;
    }

    #[cold]
    fn long(&mut self, size: u64) {
        self.text(&size.to_string());
    }

    #[inline]
    fn text(&mut self, text: &str) {
        text.bytes().for_each(|byte| self.byte(byte));
    }

    #[inline]
    fn byte(&mut self, byte: u8) {
        self.bytes[self.len] = byte;
        self.len += 1;
    }

    fn flush(&mut self, out: &mut dyn fmt::Write) -> fmt::Result {
        let len = core::mem::take(&mut self.len);
        out.write_str(str::from_utf8(&self.bytes[..len]).map_err(|_| fmt::Error)?)
    }
}
