//! The public lists A and B.

use crate::{Choice, Error, NormalForm, Protocol};
use sha2::{Digest, Sha256};
use std::fmt;
use std::sync::Arc;
use thompson_kex::{Subgroup, Subgroups};

/// Two lists of elements, neither of them empty. A clone shares them.
///
/// ```
/// use thompson_protocols::Lists;
///
/// let own = Lists::new(vec!["x0 x1^-1".parse()?], vec!["x3 x4".parse()?, "x5".parse()?])?;
/// assert_eq!((own.s(), own.b().len()), (None, 2));
/// assert_eq!(Lists::standard(2)?.b(), ["x3".parse()?, "x4".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lists {
    standard: Option<Subgroups>,
    elements: Arc<[Vec<NormalForm>; 2]>,
}

/// Tells lists apart in results. It prints as 16 hexadecimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ListsId(u64);

impl Lists {
    /// The paper's S_A and S_B, which generate A_s and B_s.
    ///
    /// # Errors
    /// If s is not valid.
    pub fn standard(s: u32) -> Result<Self, Error> {
        Ok(Subgroups::new(s)?.into())
    }

    /// Any lists. If they are S_A and S_B, in the paper's order, they are the [standard](Self::standard)
    /// ones.
    ///
    /// # Errors
    /// If one is empty.
    pub fn new(a: Vec<NormalForm>, b: Vec<NormalForm>) -> Result<Self, Error> {
        if a.is_empty() || b.is_empty() {
            return Err(Error::EmptyList(if a.is_empty() { 'A' } else { 'B' }));
        }
        let of_this_size = u32::try_from(a.len()).ok().and_then(|s| Subgroups::new(s).ok());
        let standard = of_this_size.filter(|those| {
            those.generators(Subgroup::B) == b && those.generators(Subgroup::A) == a
        });
        Ok(Self { standard, elements: Arc::new([a, b]) })
    }

    /// The lists of an exchange that has been seen. s stands for the standard ones. Beside given lists it
    /// only says how they were drawn, unless the protocol [needs them to
    /// commute](Protocol::needs_commuting_lists).
    ///
    /// # Errors
    /// If nothing is given, or as for [`Choice::from_options`].
    pub fn from_options(
        protocol: Protocol,
        s: Option<u32>,
        a: Option<Vec<NormalForm>>,
        b: Option<Vec<NormalForm>>,
    ) -> Result<Self, Error> {
        let s = s.filter(|_| a.is_none() || protocol.needs_commuting_lists());
        match Choice::from_options(s, a, b)? {
            Choice::Lists(lists) => Ok(lists),
            Choice::S(_) if protocol == Protocol::Stickel => Err(Error::NeedsLists),
            Choice::S(s) => Self::standard(s),
            Choice::Drawn => Err(Error::NoLists),
        }
    }

    /// The list A.
    #[must_use]
    pub fn a(&self) -> &[NormalForm] {
        &self.elements[0]
    }

    /// The list B.
    #[must_use]
    pub fn b(&self) -> &[NormalForm] {
        &self.elements[1]
    }

    /// s, if these are the standard lists.
    #[must_use]
    pub fn s(&self) -> Option<u32> {
        self.standard.map(Subgroups::s)
    }

    /// The start of a SHA-256 of both lists.
    #[must_use]
    pub fn id(&self) -> ListsId {
        let mut hash = Sha256::new();
        for list in self.elements.iter() {
            hash.update((list.len() as u64).to_le_bytes());
            for part in list.iter().flat_map(|g| [g.positive(), g.negative()]) {
                hash.update((part.len() as u32).to_le_bytes());
                part.iter().for_each(|index| hash.update(index.to_le_bytes()));
            }
        }
        ListsId(hash.finalize()[..8].iter().fold(0, |id, &byte| id << 8 | u64::from(byte)))
    }

    pub(crate) fn get(&self, which: Subgroup) -> &[NormalForm] {
        match which {
            Subgroup::A => self.a(),
            Subgroup::B => self.b(),
        }
    }

    pub(crate) fn subgroups(&self) -> Option<Subgroups> {
        self.standard
    }
}

impl From<Subgroups> for Lists {
    fn from(subgroups: Subgroups) -> Self {
        let elements = [Subgroup::A, Subgroup::B].map(|which| subgroups.generators(which));
        Self { standard: Some(subgroups), elements: Arc::new(elements) }
    }
}

impl ListsId {
    /// The id that prints as `text`.
    #[must_use]
    pub fn from_hex(text: &str) -> Option<Self> {
        u64::from_str_radix(text, 16).ok().map(Self).filter(|id| id.to_string() == text)
    }
}

impl fmt::Display for ListsId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}
