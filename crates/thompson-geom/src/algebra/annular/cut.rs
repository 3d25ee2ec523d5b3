//! The conjugator that the moves of a cut build up.
//!
//! It is a pair of forests with one range tree, and one domain tree for each crossing of the cut. A
//! move splits or joins those trees where they lie on their edges, so it never needs their order.

use super::vertex::{EdgeId, Kind, Vertex};
use thompson_nf::{Interrupted, NormalForm, SeminormalForm, Watch};

pub(super) type NodeId = u32;

/// The root of the range tree.
pub(super) const ROOT: NodeId = 0;
const NONE: NodeId = NodeId::MAX;

#[derive(Clone, Copy)]
struct Node {
    /// Later nodes for a caret of the range, earlier ones for a caret of the domain, and for a leaf
    /// the node itself.
    halves: [NodeId; 2],
    /// The next tree on the same edge. After the last comes the first.
    next: NodeId,
}

pub(super) struct Cut {
    nodes: Vec<Node>,
    /// The last of the domain trees on each edge, in its direction. Rings join in constant time.
    last: Vec<NodeId>,
}

impl Cut {
    /// Only the root, on none of the edges yet. There is room for `nodes`.
    pub(super) fn new(edges: usize, nodes: usize) -> Self {
        let mut cut = Self { nodes: Vec::with_capacity(nodes), last: vec![NONE; edges] };
        cut.add(None);
        cut
    }

    pub(super) fn splice(&mut self, before: EdgeId, after: EdgeId) {
        let rest = std::mem::replace(&mut self.last[after as usize], NONE);
        if rest != NONE {
            self.append(before, rest);
        }
    }

    pub(super) fn move_over(&mut self, vertex: &Vertex) {
        let [stem, left, right] = vertex.edges;
        let mut take =
            |edge| self.take(edge).expect("its count says that the edge crosses the cut");
        if vertex.kind == Kind::Split {
            let halves = [take(left), take(right)];
            let tree = self.add(Some(halves));
            self.put(stem, tree);
        } else {
            let tree = take(stem);
            let halves = self.split(tree);
            self.put(left, halves[0]);
            self.put(right, halves[1]);
        }
    }

    /// Takes the top caret off a domain tree, or puts one under a leaf of the range.
    pub(super) fn split(&mut self, tree: NodeId) -> [NodeId; 2] {
        if self.nodes[tree as usize].halves[0] == tree {
            self.nodes[tree as usize].halves = [self.add(None), self.add(None)];
        }
        self.nodes[tree as usize].halves
    }

    /// Makes one tree of all those on a run of neighbouring free loops.
    pub(super) fn join_loops(
        &mut self,
        run: &[EdgeId],
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let mut joined = self.take(run[0]).expect("a loop crosses the cut");
        for &edge in run {
            while let Some(next) = self.take(edge) {
                watch.work(1)?;
                joined = self.add(Some([joined, next]));
            }
        }
        self.put(run[0], joined);
        Ok(())
    }

    pub(super) fn put(&mut self, edge: EdgeId, tree: NodeId) {
        self.nodes[tree as usize].next = tree;
        self.append(edge, tree);
    }

    /// Adds the ring of trees that ends in `last`.
    fn append(&mut self, edge: EdgeId, last: NodeId) {
        let before = std::mem::replace(&mut self.last[edge as usize], last);
        if before != NONE {
            let first = self.nodes[before as usize].next;
            self.nodes[before as usize].next =
                std::mem::replace(&mut self.nodes[last as usize].next, first);
        }
    }

    fn take(&mut self, edge: EdgeId) -> Option<NodeId> {
        let last = self.last[edge as usize];
        let first = self.nodes.get(last as usize)?.next;
        if first == last {
            self.last[edge as usize] = NONE;
        } else {
            self.nodes[last as usize].next = self.nodes[first as usize].next;
        }
        Some(first)
    }

    fn add(&mut self, halves: Option<[NodeId; 2]>) -> NodeId {
        let id = self.nodes.len() as NodeId;
        self.nodes.push(Node { halves: halves.unwrap_or([id; 2]), next: NONE });
        id
    }

    pub(super) fn into_element(mut self, watch: &mut Watch<'_>) -> Result<NormalForm, Interrupted> {
        let mut domain = Vec::new();
        for edge in 0..self.last.len() as EdgeId {
            domain.extend(std::iter::from_fn(|| self.take(edge)));
        }
        // The rings are empty, so `next` is free to hold each node's first leaf.
        let mut nodes = self.nodes;
        let (mut positive, mut range, mut leaves) = (Vec::new(), vec![ROOT], 0);
        while let Some(id) = range.pop() {
            watch.work(1)?;
            let Node { halves: [left, right], next: first_leaf } = &mut nodes[id as usize];
            *first_leaf = leaves;
            if *left > id {
                positive.push(leaves);
                range.extend([*right, *left]);
            } else {
                leaves += 1;
            }
        }
        for id in 0..nodes.len() {
            watch.work(1)?;
            let left = nodes[id].halves[0] as usize;
            if left < id {
                nodes[id].next = nodes[left].next;
            }
        }
        let mut openings = vec![0_u32; leaves as usize];
        while let Some(id) = domain.pop() {
            watch.work(1)?;
            let Node { halves, next: first_leaf } = nodes[id as usize];
            if halves[0] < id {
                openings[first_leaf as usize] += 1;
                domain.extend(halves);
            }
        }
        drop(nodes);
        let mut negative = Vec::new();
        for (leaf, carets) in (0..).zip(openings) {
            watch.work(1)?;
            negative.extend(std::iter::repeat_n(leaf, carets as usize));
        }
        let form = SeminormalForm::from_parts(positive, negative);
        Ok(form.expect("both parts ascend, within the limit").into())
    }
}
