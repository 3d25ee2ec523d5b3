//! What the cut stands for.
//!
//! Each crossing is a *piece* of the Cantor set: a standard interval, or two pieces side by side, as the
//! halves of one. The element sends a piece to the next on its edge. At first there is one piece, the
//! whole set. When two equal diagrams have their cuts at the same place, sending each piece of one to
//! the same piece of the other is a conjugator.

use super::diagram::{Diagram, Follower};
use super::ports::{Edge, Vertex};
use crate::pair::{self, GrowingTree, Node, Pair};
use thompson_nf::{Interrupted, Watch};

/// A leaf of the tree, or with [`JOINED`] a place in `joins`.
pub(super) type Piece = u32;
const JOINED: Piece = 1 << 31;

/// The cell after the last, and before any that is used.
const END: u32 = 0;

pub(super) struct Cut {
    tree: GrowingTree,
    joins: Vec<[Piece; 2]>,
    /// Linked lists: a piece, and the next cell.
    cells: Vec<(Piece, u32)>,
    /// The first and last cell of each edge's list.
    lists: Vec<[u32; 2]>,
    /// A list of cells to use again.
    spare: u32,
}

impl Cut {
    pub(super) fn new() -> Self {
        let (tree, cells) = (GrowingTree::new(), vec![(0, END)]);
        Self { tree, joins: Vec::new(), cells, lists: Vec::new(), spare: END }
    }

    /// In the direction of the edge.
    pub(super) fn pieces(&self, edge: Edge) -> impl Iterator<Item = Piece> {
        let mut cell = self.lists[edge as usize][0];
        std::iter::from_fn(move || {
            let piece;
            (piece, cell) = *self.cells.get(cell as usize).filter(|_| cell != END)?;
            Some(piece)
        })
    }

    fn pop(&mut self, edge: Edge) -> Piece {
        let cell = self.lists[edge as usize][0];
        let (piece, next) = self.cells[cell as usize];
        self.lists[edge as usize][0] = next;
        self.cells[cell as usize].1 = std::mem::replace(&mut self.spare, cell);
        piece
    }

    fn push(&mut self, edge: Edge, piece: Piece) {
        if self.spare == END {
            self.spare = self.cells.len() as u32;
            self.cells.push((0, END));
        }
        let cell = self.spare;
        self.spare = std::mem::replace(&mut self.cells[cell as usize], (piece, END)).1;
        self.append(edge, [cell, cell]);
    }

    fn append(&mut self, edge: Edge, [first, last]: [u32; 2]) {
        match &mut self.lists[edge as usize] {
            _ if first == END => {}
            list @ [END, _] => *list = [first, last],
            [_, end] => self.cells[std::mem::replace(end, last) as usize].1 = first,
        }
    }

    pub(super) fn join(&mut self, halves: [Piece; 2]) -> Piece {
        self.joins.push(halves);
        JOINED | (self.joins.len() as u32 - 1)
    }

    fn halves(&mut self, piece: Piece) -> [Piece; 2] {
        match piece.checked_sub(JOINED) {
            Some(join) => self.joins[join as usize],
            None => self.tree.split(piece),
        }
    }

    /// For a piece of the circle, the place of its left end among those of all the pieces.
    pub(super) fn places(&self) -> impl Fn(Piece) -> u32 + use<'_> {
        let (_, places) = self.tree.read_out();
        move |mut piece| {
            while let Some(join) = piece.checked_sub(JOINED) {
                piece = self.joins[join as usize][0];
            }
            places[piece as usize]
        }
    }

    /// Moves back over each vertex as often as `moves` says, in an order in which that is possible.
    pub(super) fn move_over_all(
        &mut self,
        diagram: &Diagram,
        moves: &mut [u32],
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let mut ready = Vec::new();
        for first in 0..moves.len() as Vertex {
            ready.extend((moves[first as usize] > 0).then_some(first));
            while let Some(vertex) = ready.pop() {
                let ([incoming, outgoing], wanted) =
                    (diagram.edges_at(vertex), moves[vertex as usize]);
                while moves[vertex as usize] > 0
                    && outgoing.iter().all(|&edge| self.lists[edge as usize][0] != END)
                {
                    watch.work(1)?;
                    self.move_back(&incoming, &outgoing, 1);
                    moves[vertex as usize] -= 1;
                }
                if moves[vertex as usize] < wanted {
                    let [sides, _] = diagram.sides(vertex);
                    let before = sides.iter().map(|&side| diagram.across(vertex, side).vertex());
                    ready.extend(before.filter(|&before| moves[before as usize] > 0));
                }
            }
        }
        Ok(())
    }
}

impl Follower for Cut {
    fn start(&mut self, diagram: &Diagram, _leaves: &[Edge]) {
        self.lists = vec![[END; 2]; diagram.edge_count()];
        self.push(diagram.root_edge(), GrowingTree::ROOT);
    }

    fn move_back(&mut self, incoming: &[Edge], outgoing: &[Edge], times: u64) {
        for _ in 0..times {
            let piece = self.pop(outgoing[0]);
            if let [_, right] = *outgoing {
                let halves = [piece, self.pop(right)];
                let whole = self.join(halves);
                self.push(incoming[0], whole);
            } else {
                let halves = self.halves(piece);
                incoming.iter().zip(halves).for_each(|(&edge, half)| self.push(edge, half));
            }
        }
    }

    fn splice(&mut self, before: Edge, after: Edge) {
        let rest = std::mem::take(&mut self.lists[after as usize]);
        self.append(before, rest);
    }
}

/// The element that sends the second piece of each pair to the first. Each cut's pieces are all there.
pub(super) fn element_between(
    [mut to, mut from]: [Cut; 2],
    mut pieces: Vec<[Piece; 2]>,
    watch: &mut Watch<'_>,
) -> Result<Pair, Interrupted> {
    let mut rules: Vec<[Node; 2]> = Vec::with_capacity(pieces.len());
    while let Some([image, source]) = pieces.pop() {
        watch.work(1)?;
        if (image | source) & JOINED == 0 {
            rules.push([image, source]);
        } else {
            let (images, sources) = (to.halves(image), from.halves(source));
            pieces.extend([[images[1], sources[1]], [images[0], sources[0]]]);
        }
    }
    let [(range, images_at), (domain, sources_at)] = [to, from].map(|cut| cut.tree.read_out());
    let mut images = vec![0; rules.len()];
    for [image, source] in rules {
        images[sources_at[source as usize] as usize] = images_at[image as usize];
    }
    Ok(pair::reduced([domain, range, images]))
}
