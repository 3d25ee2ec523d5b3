//! Expands powers, conjugates and commutators within a limit.

use super::cursor::Integer;
use super::error::ParseErrorKind;
use super::generators::{Habits, Meaning};
use super::limits::Limits;
use crate::{Family, Letter, VLetter, VWord};
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

/// The letters read so far. Past `room` letters it only counts, so that the whole text is checked
/// against the limit before anything large is allocated.
pub(super) struct Expansion {
    letters: Vec<Letter>,
    len: usize,
    /// `len`, and the letters dropped by a power 0, which cost time as well.
    spent: usize,
    room: usize,
    limit: usize,
    max_index: u32,
    /// Whether the letters are the codes of `VLetter`s.
    takes_families: bool,
    /// Those of the word that is being read.
    pub(super) habits: Habits,
}

pub(super) enum Finished {
    Written(Vec<Letter>),
    /// The letters did not fit, and a second reading has to write them.
    OnlyCounted {
        room_needed: usize,
    },
}

const NO_C0: &str = "authors disagree on c0; here c1 is 0->11, 10->0, 11->10";

type Expanded = Result<(), ParseErrorKind>;

impl Expansion {
    pub(super) fn new(room: usize, limits: Limits, takes_families: bool) -> Self {
        Self {
            letters: Vec::new(),
            len: 0,
            spent: 0,
            room,
            limit: limits.max_letters(),
            max_index: limits.max_index(),
            takes_families,
            habits: Habits::default(),
        }
    }

    /// For a reading that only finds out whether a text reads.
    pub(super) fn counting(limits: Limits) -> Self {
        Self::new(0, limits, true)
    }

    pub(super) fn finish(mut self) -> Finished {
        if !self.is_writing() {
            return Finished::OnlyCounted { room_needed: self.spent };
        }
        self.letters.shrink_to_fit();
        Finished::Written(self.letters)
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    fn is_writing(&self) -> bool {
        self.spent <= self.room
    }

    /// Counts `more` letters, and says whether to write them.
    #[inline]
    fn grow(&mut self, more: u64) -> Result<bool, ParseErrorKind> {
        if more > (self.limit - self.spent) as u64 {
            return Err(ParseErrorKind::LetterLimit(self.limit));
        }
        self.spent += more as usize;
        self.len += more as usize;
        if self.is_writing() && self.len > self.letters.capacity() {
            let capacity = (2 * self.letters.capacity()).max(self.len).max(16).min(self.room);
            self.letters.reserve_exact(capacity - self.letters.len());
        }
        Ok(self.is_writing())
    }

    #[inline]
    pub(super) fn push(&mut self, letter: Letter) -> Expanded {
        if self.grow(1)? {
            self.letters.push(letter);
        }
        Ok(())
    }

    fn allowed_index(&self, family: Family, index: u64) -> Result<u32, ParseErrorKind> {
        let most = match family {
            Family::X => self.max_index,
            Family::C if !self.takes_families => return Err(ParseErrorKind::InT),
            Family::Pi if !self.takes_families => return Err(ParseErrorKind::InV),
            _ => self.max_index.min(family.max_index()),
        };
        let index = u32::try_from(index).ok().filter(|&index| index <= most);
        index.ok_or(ParseErrorKind::IndexLimit(most))
    }

    #[inline]
    pub(super) fn push_generator(&mut self, family: Family, index: u64) -> Expanded {
        let letter = VLetter::new(family, self.allowed_index(family, index)?);
        self.push(letter.ok_or(ParseErrorKind::Ambiguous(NO_C0))?.0)
    }

    pub(super) fn push_name(&mut self, meaning: &Meaning) -> Expanded {
        self.allowed_index(meaning.last_family, 0)?;
        self.allowed_index(Family::X, meaning.max_index.into())?;
        self.habits.include(&meaning.habits);
        self.extend(meaning.codes.letters())
    }

    /// Appends a power of x_i, and says whether it did. It declines whatever would be an error.
    #[inline(always)]
    pub(super) fn push_power(&mut self, letter: Letter, exponent: Integer) -> bool {
        if letter.index() > self.max_index || exponent.size == 0 {
            return false;
        }
        let letter = select_unpredictable(exponent.negative, letter.inverse(), letter);
        match self.grow(exponent.size) {
            Ok(true) if exponent.size == 1 => self.letters.push(letter),
            Ok(true) => self.letters.resize(self.len, letter),
            Ok(false) => {}
            Err(_) => return false,
        }
        true
    }

    /// The same for the word that a name stands for.
    #[inline(always)]
    pub(super) fn push_power_of_name(&mut self, meaning: &Meaning, exponent: Integer) -> bool {
        if let Some(letter) = meaning.plain_letter {
            return self.push_power(letter, exponent);
        }
        let letters = exponent.size.max(1).saturating_mul(meaning.codes.len() as u64);
        let start = self.len;
        letters <= (self.limit - self.spent) as u64
            && self.push_name(meaning).is_ok()
            && self.power(start, exponent).is_ok()
    }

    pub(super) fn push_word(&mut self, word: &VWord) -> Expanded {
        for letter in word.letters() {
            self.allowed_index(letter.family(), letter.index().into())?;
            self.push(letter.0)?;
        }
        Ok(())
    }

    pub(super) fn extend(&mut self, letters: &[Letter]) -> Expanded {
        if self.grow(letters.len() as u64)? {
            self.letters.extend_from_slice(letters);
        }
        Ok(())
    }

    /// Raises the letters from `start` on to a power.
    pub(super) fn power(&mut self, start: usize, exponent: Integer) -> Expanded {
        let Some(copies) = exponent.size.checked_sub(1) else {
            self.len = start;
            self.letters.truncate(start);
            return Ok(());
        };
        let base = start..self.len;
        if self.grow(copies.saturating_mul(base.len() as u64))? {
            if exponent.negative {
                self.invert(base);
            }
            while self.letters.len() < self.len {
                let written = self.letters.len();
                let more = (written - start).min(self.len - written);
                self.letters.extend_from_within(start..start + more);
            }
        }
        Ok(())
    }

    /// Turns `g h`, which start at `g` and `h`, into h⁻¹gh.
    pub(super) fn conjugate(&mut self, g: usize, h: usize) -> Expanded {
        let end = self.len;
        if self.grow((end - h) as u64)? {
            self.letters.extend_from_within(h..end);
            self.invert(h..end);
            self.letters[g..end].rotate_right(end - h);
        }
        Ok(())
    }

    /// Turns `g h`, which start at `g` and `h`, into g⁻¹h⁻¹gh.
    pub(super) fn commutator(&mut self, g: usize, h: usize) -> Expanded {
        let end = self.len;
        if self.grow((end - g) as u64)? {
            self.letters.extend_from_within(g..end);
            self.invert(g..h);
            self.invert(h..end);
        }
        Ok(())
    }

    /// Inverts the letters from `start` on.
    pub(super) fn invert_from(&mut self, start: usize) {
        if self.is_writing() {
            self.invert(start..self.len);
        }
    }

    fn invert(&mut self, range: Range<usize>) {
        let letters = &mut self.letters[range];
        letters.reverse();
        letters.iter_mut().for_each(|letter| *letter = letter.inverse());
    }
}
