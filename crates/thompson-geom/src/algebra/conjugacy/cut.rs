//! The conjugator that the moves of a cut build up.
//!
//! It is a pair of forests with one range tree, and one domain tree for each crossing of the cut. A
//! move splits or joins those trees where they lie on their edges, so it never needs their order.

use super::diagram::{EdgeId, Kind, Vertex};
use std::collections::LinkedList;
use thompson_nf::{NormalForm, SeminormalForm};

type NodeId = u32;

#[derive(Clone, Copy)]
enum Node {
    Leaf,
    RangeCaret([NodeId; 2]),
    DomainCaret([NodeId; 2]),
}

pub(super) struct Cut {
    /// Node 0 is the root of the range tree.
    nodes: Vec<Node>,
    /// The domain trees on each edge, in its direction. Lists join in constant time.
    crossings: Vec<LinkedList<NodeId>>,
}

impl Cut {
    pub(super) fn new(edges: usize, crossed: EdgeId) -> Self {
        let mut crossings = vec![LinkedList::new(); edges];
        crossings[crossed as usize].push_back(0);
        Self { nodes: vec![Node::Leaf], crossings }
    }

    pub(super) fn splice(&mut self, before: EdgeId, after: EdgeId) {
        let mut rest = std::mem::take(&mut self.crossings[after as usize]);
        self.crossings[before as usize].append(&mut rest);
    }

    pub(super) fn move_over(&mut self, vertex: &Vertex) {
        let [stem, left, right] = vertex.edges;
        if vertex.kind == Kind::Split {
            return self.join(left, right, stem);
        }
        let tree = self.take(stem);
        let halves = match self.nodes[tree as usize] {
            Node::DomainCaret(halves) => halves,
            _ => {
                let halves = [self.add(Node::Leaf), self.add(Node::Leaf)];
                self.nodes[tree as usize] = Node::RangeCaret(halves);
                halves
            }
        };
        self.crossings[left as usize].push_back(halves[0]);
        self.crossings[right as usize].push_back(halves[1]);
    }

    pub(super) fn join_loops(&mut self, run: &[EdgeId]) {
        run[1..].iter().for_each(|&next| self.join(run[0], next, run[0]));
    }

    fn join(&mut self, left: EdgeId, right: EdgeId, onto: EdgeId) {
        let caret = Node::DomainCaret([self.take(left), self.take(right)]);
        let tree = self.add(caret);
        self.crossings[onto as usize].push_back(tree);
    }

    fn take(&mut self, edge: EdgeId) -> NodeId {
        self.crossings[edge as usize]
            .pop_front()
            .expect("the edge's count says that it crosses the cut")
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    pub(super) fn into_element(self) -> NormalForm {
        let (mut first_leaf, mut leaves) = (vec![0; self.nodes.len()], 0);
        let (mut positive, mut negative, mut stack) = (Vec::new(), Vec::new(), vec![0]);
        while let Some(node) = stack.pop() {
            first_leaf[node as usize] = leaves;
            match self.nodes[node as usize] {
                Node::RangeCaret([left, right]) => {
                    positive.push(leaves);
                    stack.extend([right, left]);
                }
                _ => leaves += 1,
            }
        }
        for (id, node) in self.nodes.iter().enumerate() {
            if let Node::DomainCaret([left, _]) = node {
                first_leaf[id] = first_leaf[*left as usize];
            }
        }
        stack.extend(self.crossings.into_iter().flatten());
        while let Some(node) = stack.pop() {
            if let Node::DomainCaret(halves) = self.nodes[node as usize] {
                negative.push(first_leaf[node as usize]);
                stack.extend(halves);
            }
        }
        negative.sort_unstable();
        SeminormalForm::from_parts(positive, negative)
            .expect("both parts ascend, within the limit")
            .into()
    }
}
