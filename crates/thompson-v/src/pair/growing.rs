//! A tree that grows by splitting its leaves in any order.

/// A caret or a leaf of a [`GrowingTree`]. A leaf keeps its number when it is split.
pub(crate) type Node = u32;

pub(crate) struct GrowingTree {
    /// For each node its left child, which the right one follows; or the root for a leaf.
    children: Vec<Node>,
}

impl GrowingTree {
    pub(crate) const ROOT: Node = 0;

    pub(crate) fn new() -> Self {
        Self { children: vec![Self::ROOT] }
    }

    pub(crate) fn leaves(&self) -> usize {
        self.children.len().div_ceil(2)
    }

    pub(crate) fn split(&mut self, leaf: Node) -> [Node; 2] {
        let left = self.children.len() as Node;
        self.children[leaf as usize] = left;
        self.children.extend([Self::ROOT; 2]);
        [left, left + 1]
    }

    /// The openings, and for each node that is a leaf its place from the left.
    pub(crate) fn read_out(&self) -> (Vec<u32>, Vec<u32>) {
        let mut openings = Vec::with_capacity(self.leaves());
        let (mut places, mut waiting) = (vec![0; self.children.len()], vec![Self::ROOT]);
        while let Some(mut node) = waiting.pop() {
            let mut carets = 0;
            while let left @ 1.. = self.children[node as usize] {
                waiting.push(left + 1);
                (node, carets) = (left, carets + 1);
            }
            places[node as usize] = openings.len() as u32;
            openings.push(carets);
        }
        (openings, places)
    }
}
