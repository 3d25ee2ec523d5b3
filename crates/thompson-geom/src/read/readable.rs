//! What a text is read into: a word of F, or what gives an element of T or V.

use crate::{Group, LabelledPair, ShapeError};
use thompson_nf::Word;
use thompson_word::{AnyWord, Family, VWord};

/// An element of T or V as a text gave it. The crate `thompson-v` works it out.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum VSource {
    /// A word in x_i, c_i and π_i.
    Word(VWord),
    /// A pair of trees, already under the left action.
    Pair(LabelledPair),
}

impl VSource {
    /// The smallest group that has all the letters of a word, or that holds a pair. O(n).
    #[must_use]
    pub fn group(&self) -> Group {
        match self {
            Self::Pair(pair) => pair.group(),
            Self::Word(word) => match word.letters().iter().map(|letter| letter.family()).max() {
                None | Some(Family::X) => Group::F,
                Some(Family::C) => Group::T,
                Some(_) => Group::V,
            },
        }
    }

    /// A bound on the leaves that working it out can add, for callers that treat brief work apart. O(n).
    #[must_use]
    pub fn work(&self) -> usize {
        match self {
            Self::Pair(pair) => pair.images().len(),
            Self::Word(word) => {
                let leaves = word.letters().iter().map(|letter| letter.index() as usize + 2);
                leaves.fold(1, usize::saturating_add)
            }
        }
    }
}

/// A [`Word`] or a [`VSource`]: what the methods of a [`Reader`](super::Reader) that end in `_as` give.
pub trait Readable: sealed::Sealed + Send + Sync + 'static {
    /// A bound on the letters or leaves that working it out takes, for callers that treat brief work
    /// apart. O(n).
    fn work(&self) -> usize;
}

impl Readable for Word {
    fn work(&self) -> usize {
        self.len()
    }
}

impl Readable for VSource {
    fn work(&self) -> usize {
        self.work()
    }
}

mod sealed {
    use super::{AnyWord, LabelledPair, ShapeError, VSource, VWord, Word};

    pub trait Sealed: Sized + PartialEq {
        type Word: AnyWord;
        const IS_IN_F: bool;

        fn of_word(word: Self::Word) -> Self;
        fn of_pair(pair: LabelledPair) -> Result<Self, ShapeError>;
        fn of_element(element: &crate::NormalForm) -> Result<Self, ShapeError>;
        /// The letters that it takes from the limit of a list.
        fn letter_count(&self) -> usize;
    }

    impl Sealed for Word {
        type Word = Self;
        const IS_IN_F: bool = true;

        fn of_word(word: Self) -> Self {
            word
        }

        fn of_pair(pair: LabelledPair) -> Result<Self, ShapeError> {
            Self::of_element(&pair.to_pair()?.to_element())
        }

        fn of_element(element: &crate::NormalForm) -> Result<Self, ShapeError> {
            Ok(element.to_word())
        }

        fn letter_count(&self) -> usize {
            self.len()
        }
    }

    impl Sealed for VSource {
        type Word = VWord;
        const IS_IN_F: bool = false;

        fn of_word(word: VWord) -> Self {
            Self::Word(word)
        }

        fn of_pair(pair: LabelledPair) -> Result<Self, ShapeError> {
            Ok(Self::Pair(pair))
        }

        fn of_element(element: &crate::NormalForm) -> Result<Self, ShapeError> {
            Ok(Self::Pair((&crate::TreePair::from_element(element)?).into()))
        }

        fn letter_count(&self) -> usize {
            if let Self::Word(word) = self { word.letters().len() } else { 0 }
        }
    }
}
