//! Annular strand diagrams and their reduction.

use super::cut::Cut;
use crate::{Tree, TreePair};
use thompson_nf::NormalForm;

pub(super) type VertexId = u32;
pub(super) type EdgeId = u32;

/// A place on a vertex where an edge is attached: the stem, then the left and the right branch.
/// A split's stem comes in and its branches go out; for a merge it is the other way round.
pub(super) type Port = (VertexId, u8);
pub(super) const STEM: u8 = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Split,
    Merge,
    Removed,
}

#[derive(Clone, Copy)]
pub(super) struct Vertex {
    pub(super) kind: Kind,
    pub(super) edges: [EdgeId; 3],
}

impl Vertex {
    pub(super) fn outgoing(&self) -> &[EdgeId] {
        if self.kind == Kind::Split { &self.edges[1..] } else { &self.edges[..1] }
    }

    fn incoming(&self) -> &[EdgeId] {
        if self.kind == Kind::Split { &self.edges[..1] } else { &self.edges[1..] }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Edge {
    pub(super) source: Port,
    pub(super) target: Port,
    /// How often it crosses the cut.
    pub(super) crossings: u64,
    /// A leaf of the tree pair that it runs through. A cycle runs through just one, so these order
    /// the cycles from the inside of the annulus out.
    pub(super) leaf: Option<u32>,
}

pub(super) struct Diagram {
    pub(super) vertices: Vec<Vertex>,
    pub(super) edges: Vec<Edge>,
    /// Edges that have closed up without a vertex: intervals that the element fixes.
    pub(super) free_loops: Vec<EdgeId>,
    /// How many times the cut has moved over a vertex.
    pub(super) moves: u64,
    /// The conjugator so far. Without it, many moves over one vertex cost as much as one.
    cut: Option<Cut>,
}

impl Diagram {
    /// The reduced diagram of an element other than the identity. Vertices and edges get the same
    /// numbers whether or not it is `tracked`.
    pub(super) fn reduced(pair: &TreePair, tracked: bool) -> Self {
        // Edge k is leaf k, and the next one joins the roots.
        let leaves = pair.domain().leaf_count() as u32;
        let mut edges: Vec<Edge> =
            (0..leaves).map(|leaf| Edge { leaf: Some(leaf), ..Edge::default() }).collect();
        edges.push(Edge { crossings: 1, ..Edge::default() });
        let mut diagram =
            Self { vertices: Vec::new(), edges, free_loops: Vec::new(), moves: 0, cut: None };
        diagram.add_tree(pair.domain(), Kind::Split, leaves);
        diagram.add_tree(pair.range(), Kind::Merge, leaves);
        diagram.cut = tracked.then(|| Cut::new(diagram.edges.len(), leaves));

        let mut suspects = vec![diagram.edges[leaves as usize].source.0];
        while let Some(vertex) = suspects.pop() {
            diagram.reduce_at(vertex, &mut suspects);
        }
        diagram
    }

    fn add_tree(&mut self, tree: &Tree, kind: Kind, root: EdgeId) {
        let mut waiting: Vec<Port> = Vec::new();
        for (leaf, &carets) in (0..).zip(tree.openings()) {
            let mut parent = waiting.pop();
            for _ in 0..carets {
                let vertex = self.vertices.len() as VertexId;
                self.vertices.push(Vertex { kind, edges: [0; 3] });
                let stem = parent.map_or(root, |parent| {
                    self.edges.push(Edge::default());
                    self.attach(self.edges.len() as EdgeId - 1, parent)
                });
                self.attach(stem, (vertex, STEM));
                waiting.push((vertex, 2));
                parent = Some((vertex, 1));
            }
            parent.map(|parent| self.attach(leaf, parent));
        }
    }

    fn attach(&mut self, edge: EdgeId, port: Port) -> EdgeId {
        let vertex = &mut self.vertices[port.0 as usize];
        vertex.edges[usize::from(port.1)] = edge;
        let ends = &mut self.edges[edge as usize];
        *if (vertex.kind == Kind::Split) == (port.1 == STEM) {
            &mut ends.target
        } else {
            &mut ends.source
        } = port;
        edge
    }

    pub(super) fn vertex(&self, id: VertexId) -> &Vertex {
        &self.vertices[id as usize]
    }

    pub(super) fn edge_at(&self, (vertex, port): Port) -> &Edge {
        &self.edges[self.vertex(vertex).edges[usize::from(port)] as usize]
    }

    /// The port at the other end of the edge at `port`.
    pub(super) fn across(&self, port: Port) -> Port {
        let edge = self.edge_at(port);
        if edge.source == port { edge.target } else { edge.source }
    }

    /// Cancels `first` with the vertex after it: a merge with the split that undoes it, or a split
    /// with the merge that undoes it.
    fn reduce_at(&mut self, first: VertexId, suspects: &mut Vec<VertexId>) {
        let (inner, outer, undone_by): (&[u8], &[u8], _) = match self.vertex(first).kind {
            Kind::Merge => (&[STEM], &[1, 2], Kind::Split),
            Kind::Split => (&[1, 2], &[STEM], Kind::Merge),
            Kind::Removed => return,
        };
        let between = *self.edge_at((first, inner[0]));
        let second = between.target.0;
        if self.vertex(second).kind != undone_by
            || inner.iter().any(|&port| self.across((first, port)) != (second, port))
        {
            return;
        }
        self.move_over(first, between.crossings);
        for &port in outer {
            let [before, after] =
                [first, second].map(|vertex| self.vertex(vertex).edges[usize::from(port)]);
            self.splice(before, between.leaf, after);
            suspects.push(self.edges[before as usize].source.0);
        }
        for vertex in [first, second] {
            self.vertices[vertex as usize].kind = Kind::Removed;
        }
    }

    /// Makes `before` run on through `after`.
    fn splice(&mut self, before: EdgeId, leaf_between: Option<u32>, after: EdgeId) {
        let rest = self.edges[after as usize];
        let edge = &mut self.edges[before as usize];
        edge.leaf = edge.leaf.or(leaf_between).or(rest.leaf);
        if before == after {
            return self.free_loops.push(before);
        }
        edge.crossings += rest.crossings;
        self.attach(before, rest.target);
        if let Some(cut) = &mut self.cut {
            cut.splice(before, after);
        }
    }

    /// Moves the cut back over a vertex, from the edges that leave it to those that enter.
    fn move_over(&mut self, vertex: VertexId, times: u64) {
        let vertex = *self.vertex(vertex);
        vertex.outgoing().iter().for_each(|&edge| self.edges[edge as usize].crossings -= times);
        vertex.incoming().iter().for_each(|&edge| self.edges[edge as usize].crossings += times);
        self.moves = self.moves.saturating_add(times);
        if let Some(cut) = &mut self.cut {
            (0..times).for_each(|_| cut.move_over(&vertex));
        }
    }

    /// Moves the cut over each vertex as often as `moves` says, in an order in which that is possible.
    pub(super) fn move_cut(&mut self, moves: &[u64]) {
        let mut left = moves.to_vec();
        let mut ready: Vec<VertexId> =
            (0..).zip(moves).filter(|(_, moves)| **moves > 0).map(|(id, _)| id).collect();
        while let Some(id) = ready.pop() {
            let vertex = *self.vertex(id);
            let at_hand = vertex.outgoing().iter().map(|&edge| self.edges[edge as usize].crossings);
            let times = at_hand.fold(left[id as usize], u64::min);
            if times > 0 {
                self.move_over(id, times);
                left[id as usize] -= times;
                ready.extend(
                    vertex.incoming().iter().map(|&edge| self.edges[edge as usize].source.0),
                );
            }
        }
    }

    /// The element that takes the cut as it now lies to the first one, after each run of
    /// neighbouring free loops has been made one.
    pub(super) fn into_conjugator(self, free_loops: &[Vec<EdgeId>]) -> NormalForm {
        let mut cut = self.cut.expect("the diagram is tracked");
        free_loops.iter().for_each(|run| cut.join_loops(run));
        cut.into_element()
    }
}
