//! The connected parts of a reduced diagram.

use thompson_geom::algebra::strands::{Edge, Vertex};

pub(super) enum Ring {
    /// Free loops that count as one: in V those of one weight, in T neighbours from left to right.
    Loops(Vec<Edge>),
    Component(Component),
}

#[derive(Clone, Copy)]
pub(super) struct Component {
    pub(super) size: u32,
    /// Isomorphic components have the same code from their starts.
    pub(super) start: Vertex,
    /// Its least cycle, which names it.
    pub(super) name: u32,
}
