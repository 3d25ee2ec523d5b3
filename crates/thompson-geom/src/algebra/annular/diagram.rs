//! Annular strand diagrams and their reduction.

use super::cut::{Cut, ROOT};
use super::vertex::{Edge, EdgeId, Kind, Port, STEM, Vertex, VertexId};
use crate::algebra::carets::{CaretPair, Carets, Subtree};
use thompson_nf::{Interrupted, NormalForm, Watch};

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

/// Halves [0, 1] for as long as the middles are fixed. In preorder, this gives `None` for each such
/// caret, and the blocks that are left, which are subtrees of both trees.
fn fixed_top(pair: &CaretPair) -> impl Iterator<Item = Option<Subtree>> {
    let mut waiting = vec![pair.domain.root()];
    std::iter::from_fn(move || {
        let tree = waiting.pop()?;
        Some(match (pair.domain.halves(tree), pair.range.halves(tree)) {
            (Some([left, right]), Some([other, _])) if left.end == other.end => {
                waiting.extend([right, left]);
                None
            }
            _ => Some(tree),
        })
    })
}

impl Diagram {
    /// The reduced diagram of an element. If it is `tracked`, the conjugator is built too, with room
    /// for that many moves. Vertices and edges get the same numbers either way.
    ///
    /// The carets of the fixed top would cancel first, so they never become vertices. That keeps the
    /// diagram of x_i small.
    pub(super) fn reduced(
        pair: &CaretPair,
        tracked: Option<u64>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Interrupted> {
        let (mut carets, mut blocks) = (0, 0);
        for block in fixed_top(pair).flatten().filter(|block| block.leaves() > 1) {
            (carets, blocks) = (carets + block.leaves() as usize - 1, blocks + 1);
        }
        let edges = 3 * carets + blocks + 1;
        let mut diagram = Self {
            vertices: Vec::with_capacity(2 * carets),
            edges: Vec::with_capacity(edges),
            free_loops: Vec::new(),
            moves: 0,
            // A move makes at most two nodes, and joining a free loop one.
            cut: tracked.map(|moves| Cut::new(edges, 2 * moves as usize + pair.leaves() as usize)),
        };

        let (mut trees, mut fixed_run) = (vec![ROOT], None);
        for block in fixed_top(pair) {
            watch.work(1)?;
            let Some(block) = block else {
                diagram.moves += 1;
                if let (Some(cut), Some(tree)) = (&mut diagram.cut, trees.pop()) {
                    trees.extend(cut.split(tree).into_iter().rev());
                }
                continue;
            };
            let edge = match fixed_run.filter(|_| block.leaves() == 1) {
                Some(edge) => edge,
                None => diagram.add_block(pair, block, watch)?,
            };
            if let (Some(cut), Some(tree)) = (&mut diagram.cut, trees.pop()) {
                cut.put(edge, tree);
            }
            fixed_run = (block.leaves() == 1).then_some(edge);
            if fixed_run.is_none() {
                diagram.reduce_from(edge, watch)?;
            }
        }
        Ok(diagram)
    }

    /// Adds both trees of a block, and returns the edge that joins their roots.
    fn add_block(
        &mut self,
        pair: &CaretPair,
        block: Subtree,
        watch: &mut Watch<'_>,
    ) -> Result<EdgeId, Interrupted> {
        let first = self.edges.len() as EdgeId;
        let leaves = block.first_leaf..block.end;
        self.edges.extend(leaves.map(|leaf| Edge { leaf: Some(leaf), ..Edge::default() }));
        if block.leaves() == 1 {
            self.free_loops.push(first);
            return Ok(first);
        }
        let root = self.edges.len() as EdgeId;
        self.edges.push(Edge { crossings: 1, ..Edge::default() });
        self.add_tree(&pair.domain, block, Kind::Split, root, watch)?;
        self.add_tree(&pair.range, block, Kind::Merge, root, watch)?;
        Ok(root)
    }

    /// The edges of the leaves are those just before `root`.
    fn add_tree(
        &mut self,
        carets: &Carets,
        block: Subtree,
        kind: Kind,
        root: EdgeId,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let mut waiting = vec![(block, root)];
        while let Some((tree, stem)) = waiting.pop() {
            watch.work(1)?;
            let vertex = self.vertices.len() as VertexId;
            self.vertices.push(Vertex { kind, edges: [0; 3] });
            self.attach(stem, Port::new(vertex, STEM));
            let [left, right] = carets.halves(tree).expect("leaves do not wait");
            for (half, side) in [(right, 2), (left, 1)] {
                let mut edge = root - (block.end - half.first_leaf);
                if half.leaves() > 1 {
                    edge = self.edges.len() as EdgeId;
                    self.edges.push(Edge::default());
                    waiting.push((half, edge));
                }
                self.attach(edge, Port::new(vertex, side));
            }
        }
        Ok(())
    }

    fn attach(&mut self, edge: EdgeId, port: Port) {
        let vertex = &mut self.vertices[port.vertex() as usize];
        vertex.edges[usize::from(port.side())] = edge;
        let ends = &mut self.edges[edge as usize];
        if (vertex.kind == Kind::Split) == (port.side() == STEM) {
            ends.target = port;
        } else {
            ends.source = port;
        }
    }

    pub(super) fn vertex(&self, id: VertexId) -> &Vertex {
        &self.vertices[id as usize]
    }

    pub(super) fn edge_at(&self, vertex: VertexId, side: u8) -> &Edge {
        &self.edges[self.vertex(vertex).edges[usize::from(side)] as usize]
    }

    /// The port at the other end of the edge on this side.
    pub(super) fn across(&self, vertex: VertexId, side: u8) -> Port {
        let edge = self.edge_at(vertex, side);
        if edge.source == Port::new(vertex, side) { edge.target } else { edge.source }
    }

    fn reduce_from(&mut self, root: EdgeId, watch: &mut Watch<'_>) -> Result<(), Interrupted> {
        let mut suspects = vec![self.edges[root as usize].source.vertex()];
        while let Some(vertex) = suspects.pop() {
            self.reduce_at(vertex, &mut suspects, watch)?;
        }
        Ok(())
    }

    /// Cancels `first` with the vertex after it: a merge with the split that undoes it, or a split
    /// with the merge that undoes it.
    fn reduce_at(
        &mut self,
        first: VertexId,
        suspects: &mut Vec<VertexId>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let (inner, outer, undone_by): (&[u8], &[u8], _) = match self.vertex(first).kind {
            Kind::Merge => (&[STEM], &[1, 2], Kind::Split),
            Kind::Split => (&[1, 2], &[STEM], Kind::Merge),
            Kind::Removed => return Ok(()),
        };
        let between = *self.edge_at(first, inner[0]);
        let second = between.target.vertex();
        if self.vertex(second).kind != undone_by
            || inner.iter().any(|&side| self.across(first, side) != Port::new(second, side))
        {
            return Ok(());
        }
        self.move_over(first, between.crossings, watch)?;
        for &side in outer {
            let [before, after] =
                [first, second].map(|vertex| self.vertex(vertex).edges[usize::from(side)]);
            self.splice(before, between.leaf, after);
            suspects.push(self.edges[before as usize].source.vertex());
        }
        for vertex in [first, second] {
            self.vertices[vertex as usize].kind = Kind::Removed;
        }
        Ok(())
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
    fn move_over(
        &mut self,
        vertex: VertexId,
        times: u64,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let vertex = *self.vertex(vertex);
        vertex.outgoing().iter().for_each(|&edge| self.edges[edge as usize].crossings -= times);
        vertex.incoming().iter().for_each(|&edge| self.edges[edge as usize].crossings += times);
        self.moves = self.moves.saturating_add(times);
        if let Some(cut) = &mut self.cut {
            (0..times).for_each(|_| cut.move_over(&vertex));
            watch.work(times as usize)?;
        }
        watch.work(1)
    }

    /// Moves the cut over each vertex as often as `moves` says, in an order in which that is possible.
    pub(super) fn move_cut(
        &mut self,
        mut moves: Vec<u64>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let mut ready: Vec<VertexId> =
            (0..).zip(&moves).filter(|(_, moves)| **moves > 0).map(|(id, _)| id).collect();
        while let Some(id) = ready.pop() {
            let vertex = *self.vertex(id);
            let at_hand = vertex.outgoing().iter().map(|&edge| self.edges[edge as usize].crossings);
            let times = at_hand.fold(moves[id as usize], u64::min);
            if times > 0 {
                self.move_over(id, times, watch)?;
                moves[id as usize] -= times;
                let incoming = vertex.incoming().iter();
                ready.extend(incoming.map(|&edge| self.edges[edge as usize].source.vertex()));
            }
        }
        Ok(())
    }

    /// The element that takes the cut as it now lies to the first one, after each run of
    /// neighbouring free loops has been made one.
    pub(super) fn into_conjugator(
        self,
        free_loops: &[Vec<EdgeId>],
        watch: &mut Watch<'_>,
    ) -> Result<NormalForm, Interrupted> {
        drop((self.vertices, self.edges));
        let mut cut = self.cut.expect("the diagram is tracked");
        free_loops.iter().try_for_each(|run| cut.join_loops(run, watch))?;
        cut.into_element(watch)
    }
}
