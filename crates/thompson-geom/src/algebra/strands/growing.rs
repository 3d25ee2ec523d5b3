//! A tree that grows by splitting its leaves in any order.

/// A caret or a leaf of a [`GrowingTree`]. A leaf keeps its number when it is split.
pub type Node = u32;

/// The root is nobody's child, so its number can stand for none.
const NO_CHILD: Node = GrowingTree::ROOT;

#[derive(Debug)]
pub struct GrowingTree {
    /// For each node its left child, which the right one follows.
    children: Vec<Node>,
}

/// A single leaf.
impl Default for GrowingTree {
    fn default() -> Self {
        Self { children: vec![NO_CHILD] }
    }
}

impl GrowingTree {
    pub const ROOT: Node = 0;

    #[inline]
    pub fn leaves(&self) -> usize {
        self.children.len().div_ceil(2)
    }

    #[inline]
    pub fn split(&mut self, leaf: Node) -> [Node; 2] {
        let left = self.children.len() as Node;
        self.children[leaf as usize] = left;
        self.children.extend([NO_CHILD; 2]);
        [left, left + 1]
    }

    /// The openings, and for each node that is a leaf its place from the left.
    pub fn read_out(&self) -> (Vec<u32>, Vec<u32>) {
        let mut openings = Vec::with_capacity(self.leaves());
        let mut places = vec![0; self.children.len()];
        let mut waiting = vec![Self::ROOT];
        while let Some(mut node) = waiting.pop() {
            let mut carets = 0;
            while self.children[node as usize] != NO_CHILD {
                node = self.children[node as usize];
                waiting.push(node + 1);
                carets += 1;
            }
            places[node as usize] = openings.len() as u32;
            openings.push(carets);
        }
        (openings, places)
    }
}
