//! Which vertex of a diagram is joined to which.
//!
//! A vertex is twelve bytes, and an edge has no record at all. Vertices are numbered as their carets
//! are in preorder, so whatever follows a tree reads memory in order.

/// The splits come first, and then as many merges.
pub type Vertex = u32;
/// Numbered by the port that it leaves: the two branches of each split, and then the stem of each merge.
pub type Edge = u32;

/// The sides of a vertex. A split's stem comes in and its branches go out; for a merge it is the other
/// way round.
pub const STEM: u8 = 0;
pub const LEFT: u8 = 1;
pub const RIGHT: u8 = 2;

/// The leaves of V are joined in any order, so a large diagram misses the cache at every leaf. In a loop
/// that only reads, many such misses wait at once. So work is done in batches of this size, and each is
/// read through first.
pub const BATCH: usize = 64;

/// One side of one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Port(u32);

impl Port {
    /// Across from the stem of a vertex that has cancelled.
    const GONE: Self = Self(u32::MAX);

    #[inline]
    pub fn new(vertex: Vertex, side: u8) -> Self {
        Self(vertex << 2 | u32::from(side))
    }

    #[inline]
    pub fn vertex(self) -> Vertex {
        self.0 >> 2
    }

    #[inline]
    pub fn side(self) -> u8 {
        self.0 as u8 & 3
    }
}

/// The edge `before` now runs on through the place of two cancelled vertices, and then through `after`.
#[derive(Clone, Copy, Debug)]
pub struct Splice {
    pub before: Edge,
    pub after: Edge,
}

impl Splice {
    /// Whether the edge has closed up into a *free loop*, which has no vertex.
    #[inline]
    pub fn closes_a_loop(self) -> bool {
        self.before == self.after
    }
}

/// What became of the edges when two vertices cancelled. Pairs are the left one and the right one.
#[derive(Clone, Copy, Debug)]
pub enum Cancellation {
    MergeThenSplit { between: Edge, splices: [Splice; 2] },
    SplitThenMerge { between: [Edge; 2], splice: Splice },
}

impl Cancellation {
    /// The edges from the first vertex to the second.
    #[inline]
    pub fn between(&self) -> &[Edge] {
        match self {
            Self::MergeThenSplit { between, .. } => std::slice::from_ref(between),
            Self::SplitThenMerge { between, .. } => between,
        }
    }

    /// In the order in which they were made.
    #[inline]
    pub fn splices(&self) -> &[Splice] {
        match self {
            Self::MergeThenSplit { splices, .. } => splices,
            Self::SplitThenMerge { splice, .. } => std::slice::from_ref(splice),
        }
    }
}

#[derive(Debug)]
pub struct Wiring {
    /// For each side of each vertex, the port at the other end of its edge.
    links: Vec<[Port; 3]>,
}

impl Wiring {
    /// So many splits and merges, none of them joined yet.
    pub fn new(carets: usize) -> Self {
        Self { links: vec![[Port::GONE; 3]; 2 * carets] }
    }

    /// Joins the vertices from `root` on into a tree, and returns the ports of its leaves. The tree may
    /// be part of a larger one: openings of the first leaf that lie above it are ignored.
    pub fn add_tree(&mut self, root: Vertex, openings: &[u32]) -> Vec<Port> {
        let later = &openings[1..];
        let first = later.len() as u32 - later.iter().sum::<u32>();
        let mut leaves = Vec::with_capacity(openings.len());
        let mut right_branches = Vec::new();
        let mut vertex = root;
        for &carets in [first].iter().chain(later) {
            let mut above = right_branches.pop().unwrap_or(Port::new(root, STEM));
            for _ in 0..carets {
                self.join(above, Port::new(vertex, STEM));
                right_branches.push(Port::new(vertex, RIGHT));
                above = Port::new(vertex, LEFT);
                vertex += 1;
            }
            leaves.push(above);
        }
        leaves
    }

    #[inline]
    pub fn join(&mut self, one: Port, other: Port) {
        self.links[one.vertex() as usize][usize::from(one.side())] = other;
        self.links[other.vertex() as usize][usize::from(other.side())] = one;
    }

    /// The number of splits before any has cancelled, which is the first merge.
    #[inline]
    pub fn splits(&self) -> Vertex {
        (self.links.len() / 2) as Vertex
    }

    /// With those that have cancelled.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.links.len()
    }

    /// With those that have cancelled.
    #[inline]
    pub fn edge_count(&self) -> usize {
        3 * self.splits() as usize
    }

    #[inline]
    pub fn is_split(&self, vertex: Vertex) -> bool {
        vertex < self.splits()
    }

    #[inline]
    pub fn has_cancelled(&self, vertex: Vertex) -> bool {
        self.across(vertex, STEM) == Port::GONE
    }

    #[inline]
    pub fn is_outgoing(&self, vertex: Vertex, side: u8) -> bool {
        self.is_split(vertex) != (side == STEM)
    }

    #[inline]
    pub fn incoming_sides(&self, vertex: Vertex) -> &'static [u8] {
        if self.is_split(vertex) { &[STEM] } else { &[LEFT, RIGHT] }
    }

    #[inline]
    pub fn outgoing_sides(&self, vertex: Vertex) -> &'static [u8] {
        if self.is_split(vertex) { &[LEFT, RIGHT] } else { &[STEM] }
    }

    /// The port at the other end of the edge on this side.
    #[inline]
    pub fn across(&self, vertex: Vertex, side: u8) -> Port {
        self.links[vertex as usize][usize::from(side)]
    }

    /// The edge that leaves by this port.
    #[inline]
    pub fn edge_from(&self, port: Port) -> Edge {
        match port.side() {
            STEM => self.splits() + port.vertex(),
            side => 2 * port.vertex() + u32::from(side - LEFT),
        }
    }

    /// The edge on this side, whichever way it runs.
    #[inline]
    pub fn edge_at(&self, vertex: Vertex, side: u8) -> Edge {
        if self.is_outgoing(vertex, side) {
            self.edge_from(Port::new(vertex, side))
        } else {
            self.edge_from(self.across(vertex, side))
        }
    }

    /// The vertex that an edge leaves.
    #[inline]
    pub fn source(&self, edge: Edge) -> Vertex {
        if edge < 2 * self.splits() { edge / 2 } else { edge - self.splits() }
    }

    /// For a vertex on a cycle of splits or of merges: the branches that lie on the cycle, in the
    /// direction of the edges, from the vertex's own.
    pub fn cycle_from(&self, start: Vertex) -> Vec<Port> {
        let mut port = self.across(start, STEM);
        let mut cycle = vec![port];
        while port.vertex() != start {
            port = self.across(port.vertex(), STEM);
            cycle.push(port);
        }
        if self.is_split(start) {
            cycle.reverse();
        } else {
            cycle.rotate_right(1);
        }
        cycle
    }

    /// Whether a vertex is a merge that a split follows, or a split whose branches meet again at once.
    #[inline]
    pub fn is_undone_by_next(&self, first: Vertex) -> bool {
        let [stem, left, right] = self.links[first as usize];
        if self.is_split(first) {
            right == Port::new(left.vertex(), RIGHT) && left.side() == LEFT && stem != Port::GONE
        } else {
            stem.side() == STEM
        }
    }

    /// Cancels a vertex that [is undone by the next](Self::is_undone_by_next).
    #[inline]
    pub fn cancel(&mut self, first: Vertex) -> Cancellation {
        let second;
        let cancellation;
        if self.is_split(first) {
            second = self.across(first, LEFT).vertex();
            cancellation = Cancellation::SplitThenMerge {
                between: [self.edge_at(first, LEFT), self.edge_at(first, RIGHT)],
                splice: self.bypass(first, second, STEM),
            };
        } else {
            second = self.across(first, STEM).vertex();
            cancellation = Cancellation::MergeThenSplit {
                between: self.edge_at(first, STEM),
                splices: [self.bypass(first, second, LEFT), self.bypass(first, second, RIGHT)],
            };
        }
        self.links[first as usize][usize::from(STEM)] = Port::GONE;
        self.links[second as usize][usize::from(STEM)] = Port::GONE;
        cancellation
    }

    /// Joins what comes into `first` on this side to what leaves `second` on it.
    #[inline]
    fn bypass(&mut self, first: Vertex, second: Vertex, side: u8) -> Splice {
        let source = self.across(first, side);
        self.join(source, self.across(second, side));
        Splice { before: self.edge_from(source), after: self.edge_from(Port::new(second, side)) }
    }
}
