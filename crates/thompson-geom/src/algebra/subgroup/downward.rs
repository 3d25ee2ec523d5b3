//! Folding trees downwards only: vertices that are one have children that are one.
//!
//! Without the rule that also goes upwards, two addresses end in the same state exactly when a product of the
//! pairs and their inverses takes one to the other, linearly at every step. This fold is plain union-find, in
//! four bytes for each vertex. Vertices keep the order in which the trees list them, and so do the states, so
//! whatever follows a tree through the result reads memory nearly in order.

use super::automaton::{Core, NONE, ROOT, State, leaf_states};
use super::fold::CARETS;
use crate::algebra::strands::BATCH;
use crate::{LabelledPair, TooLarge, Tree};
use thompson_nf::{Halt, Interrupted, Watch};

/// For `thompson-v`: the trees of these pairs, with each leaf joined to its image, folded downwards. Unlike
/// in other cores, the states after the root are in no canonical order.
#[doc(hidden)]
pub fn fold_cones(pairs: &[&LabelledPair], watch: &mut Watch<'_>) -> Result<Core, Halt<TooLarge>> {
    CARETS.check(pairs.iter().map(|pair| 2 * (pair.images().len() as u64 - 1)).sum())?;
    let mut fold = DownwardFold::new();
    for pair in pairs {
        fold.add(pair.domain(), pair.range(), pair.images().iter().copied(), watch)?;
    }
    Ok(fold.into_core(watch)?)
}

/// In a link, marks the number of an earlier vertex of the same class.
const MERGED: u32 = 1 << 31;
/// The root is nobody's child, so its number can stand for none.
const NO_CHILDREN: u32 = ROOT;

pub(super) struct DownwardFold {
    /// For the first vertex of each class its left child, which the right one follows. For any other, an
    /// earlier one with [`MERGED`].
    links: Vec<u32>,
    /// Leaves and their images. Nothing merges until all the trees are there.
    leaves: Vec<[State; 2]>,
}

impl DownwardFold {
    pub(super) fn new() -> Self {
        Self { links: vec![NO_CHILDREN], leaves: Vec::new() }
    }

    /// Lays both trees of a generator over the earlier ones.
    pub(super) fn add(
        &mut self,
        domain: &Tree,
        range: &Tree,
        images: impl Iterator<Item = u32>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let domain = leaf_states(domain, |top| self.children(top), watch)?;
        let range = leaf_states(range, |top| self.children(top), watch)?;
        let joined = domain.into_iter().zip(images);
        self.leaves.extend(joined.map(|(leaf, image)| [leaf, range[image as usize]]));
        Ok(())
    }

    /// Makes a caret if the vertex has none.
    fn children(&mut self, top: State) -> [State; 2] {
        if self.links[top as usize] == NO_CHILDREN {
            self.links[top as usize] = self.links.len() as State;
            self.links.extend([NO_CHILDREN; 2]);
        }
        let left = self.links[top as usize];
        [left, left + 1]
    }

    /// The first vertex of a class. It halves the path as it goes.
    fn first_of_class(&mut self, mut vertex: State) -> State {
        while let Some(parent) = self.links[vertex as usize].checked_sub(MERGED) {
            let Some(grandparent) = self.links[parent as usize].checked_sub(MERGED) else {
                return parent;
            };
            self.links[vertex as usize] = MERGED | grandparent;
            vertex = grandparent;
        }
        vertex
    }

    fn merge_all(&mut self, watch: &mut Watch<'_>) -> Result<(), Interrupted> {
        let mut to_merge = Vec::new();
        for batch in std::mem::take(&mut self.leaves).chunks(BATCH) {
            // The images lie anywhere, so they are brought into the cache together.
            let links = batch.iter().map(|&[_, image]| self.links[image as usize]);
            std::hint::black_box(links.fold(0, u32::max));
            to_merge.extend_from_slice(batch);
            while let Some([one, other]) = to_merge.pop() {
                watch.work(1)?;
                let one = self.first_of_class(one);
                let other = self.first_of_class(other);
                if one == other {
                    continue;
                }
                let kept = one.min(other) as usize;
                let gone = one.max(other) as usize;
                match (self.links[kept], self.links[gone]) {
                    (_, NO_CHILDREN) => {}
                    (NO_CHILDREN, left) => self.links[kept] = left,
                    (own, left) => to_merge.extend([[own + 1, left + 1], [own, left]]),
                }
                self.links[gone] = MERGED | kept as State;
            }
        }
        Ok(())
    }

    pub(super) fn into_core(mut self, watch: &mut Watch<'_>) -> Result<Core, Interrupted> {
        self.merge_all(watch)?;
        // Each link gives way to the number of its state, and each state first holds its children's vertices.
        let mut states = self.links;
        let mut children = Vec::with_capacity(states.len());
        for vertex in 0..states.len() {
            watch.work(1)?;
            let link = states[vertex];
            if let Some(earlier) = link.checked_sub(MERGED) {
                states[vertex] = states[earlier as usize];
            } else {
                states[vertex] = children.len() as State;
                children.push(if link == NO_CHILDREN { [NONE; 2] } else { [link, link + 1] });
            }
        }
        for child in children.as_flattened_mut().iter_mut().filter(|child| **child != NONE) {
            *child = states[*child as usize];
        }
        Ok(Core { children })
    }
}
