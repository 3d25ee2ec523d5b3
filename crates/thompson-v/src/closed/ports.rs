//! What a diagram is made of: vertices, edges, and the ports at which they meet.

use std::ops::Deref;

/// The carets of the domain in preorder, and then those of the range.
pub(crate) type Vertex = u32;
/// Numbered by the port that it leaves.
pub(super) type Edge = u32;

/// A split's stem comes in and its branches go out; for a merge it is the other way round.
pub(super) const STEM: u8 = 0;
pub(super) const LEFT: u8 = 1;
pub(super) const RIGHT: u8 = 2;

/// A side of a vertex.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Port(u32);

impl Port {
    pub(super) const GONE: Self = Self(u32::MAX);

    pub(super) fn new(vertex: Vertex, side: u8) -> Self {
        Self(vertex << 2 | u32::from(side))
    }

    pub(super) fn vertex(self) -> Vertex {
        self.0 >> 2
    }

    pub(super) fn side(self) -> u8 {
        self.0 as u8 & 3
    }
}

/// The edges on one side of a vertex: its stem, or its left and right branches.
pub(super) struct Edges {
    edges: [Edge; 2],
    count: usize,
}

impl Edges {
    pub(super) fn stem(edge: Edge) -> Self {
        Self { edges: [edge; 2], count: 1 }
    }

    pub(super) fn branches(edges: [Edge; 2]) -> Self {
        Self { edges, count: 2 }
    }
}

impl Deref for Edges {
    type Target = [Edge];

    fn deref(&self) -> &[Edge] {
        &self.edges[..self.count]
    }
}
