//! What a strand diagram is made of.

pub(super) type VertexId = u32;
pub(super) type EdgeId = u32;

/// The side of a vertex that is not its left (1) or its right (2) branch.
pub(super) const STEM: u8 = 0;

/// A place on a vertex where an edge is attached. A split's stem comes in and its branches go out;
/// for a merge it is the other way round.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Port(u32);

impl Port {
    pub(super) fn new(vertex: VertexId, side: u8) -> Self {
        Self(vertex << 2 | u32::from(side))
    }

    pub(super) fn number(self) -> u32 {
        self.0
    }

    pub(super) fn vertex(self) -> VertexId {
        self.0 >> 2
    }

    pub(super) fn side(self) -> u8 {
        self.0 as u8 & 3
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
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

    pub(super) fn incoming(&self) -> &[EdgeId] {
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
