//! Lists of disjoint cones.

use crate::error::ADDRESSES;
use crate::{TooLarge, Tree};
use std::fmt;

/// Disjoint cones, from left to right. A cone is all points whose binary digits start with its address,
/// so the empty address is the whole Cantor set.
///
/// They are held as leaves of a tree, and so take far less room than their addresses, which have at most
/// 2^27 digits in all.
///
/// ```
/// use thompson_v::{Element, V};
///
/// let support = "pi0".parse::<Element<V>>()?.support()?;
/// assert!(support.addresses().eq(["0", "10"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Cones {
    tree: Tree,
    /// Ascending.
    leaves: Vec<u32>,
}

impl Cones {
    /// These ascending leaves of the tree.
    pub(crate) fn new(tree: Tree, leaves: Vec<u32>) -> Result<Self, TooLarge> {
        let cones = Self { tree, leaves };
        ADDRESSES.check(cones.digits())?;
        Ok(cones)
    }

    pub(super) fn digits(&self) -> u64 {
        let mut wanted = self.leaves.iter().peekable();
        let depths = (0..).zip(self.tree.depths());
        depths
            .filter(|(leaf, _)| wanted.next_if_eq(&leaf).is_some())
            .map(|(_, depth)| u64::from(depth))
            .sum()
    }

    pub(super) fn leaves(&self) -> &[u32] {
        &self.leaves
    }

    /// The number of cones.
    #[must_use]
    pub fn len(&self) -> usize {
        self.leaves.len()
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.leaves.is_empty()
    }

    /// The addresses, in the digits 0 and 1.
    pub fn addresses(&self) -> impl Iterator<Item = String> {
        let mut wanted = self.leaves.iter().peekable();
        let mut path = String::new();
        (0..).zip(self.tree.depths()).filter_map(move |(leaf, depth)| {
            // The next leaf turns right where the last one last turned left.
            if let Some(turn) = path.rfind('0') {
                path.truncate(turn);
                path.push('1');
            }
            path.extend(std::iter::repeat_n('0', depth as usize - path.len()));
            wanted.next_if_eq(&&leaf).map(|_| path.clone())
        })
    }
}

impl PartialEq for Cones {
    fn eq(&self, other: &Self) -> bool {
        self.addresses().eq(other.addresses())
    }
}

impl Eq for Cones {}

impl fmt::Debug for Cones {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.addresses()).finish()
    }
}
