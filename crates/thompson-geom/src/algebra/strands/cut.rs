//! What a cut stands for.
//!
//! Each place at which an edge crosses the cut is a *piece* of the Cantor set. At first there is one, the
//! whole set. When the cut moves back over a merge, the piece on its stem becomes two halves on its
//! branches. When it moves back over a split, two pieces become the halves of one. So a piece is a
//! standard interval, or a *join* of two pieces. The element sends each piece to the next on its edge.

use super::growing::{GrowingTree, Node};
use super::wiring::{BATCH, Cancellation, Edge, LEFT, RIGHT, STEM, Splice, Vertex, Wiring};
use thompson_nf::{Interrupted, Watch};

/// A place in `joins`, or with the bit `INTERVAL` a leaf of the tree.
pub type Piece = u32;
const INTERVAL: Piece = 1 << 31;

/// Pieces in order, known by the last of them. Each links to the next, and the last to the first, so
/// two rows become one in constant time.
type Row = Piece;
const EMPTY: Row = 0;

/// What the pieces are, without the edges that they lie on.
#[derive(Debug)]
pub struct Pieces {
    tree: GrowingTree,
    /// The first is not used, as its number is [`EMPTY`].
    joins: Vec<[Piece; 2]>,
}

impl Pieces {
    /// The leaf of the tree that a piece is, or `None` for a join.
    #[inline]
    pub(super) fn interval(piece: Piece) -> Option<Node> {
        piece.checked_sub(INTERVAL)
    }

    #[inline]
    pub fn join(&mut self, halves: [Piece; 2]) -> Piece {
        self.joins.push(halves);
        self.joins.len() as Piece - 1
    }

    #[inline]
    pub(super) fn halves(&mut self, piece: Piece) -> [Piece; 2] {
        let Some(leaf) = Self::interval(piece) else { return self.joins[piece as usize] };
        let [left, right] = self.tree.split(leaf);
        [INTERVAL | left, INTERVAL | right]
    }

    /// The leaves of the tree.
    pub(super) fn intervals(&self) -> usize {
        self.tree.leaves()
    }

    pub(super) fn into_tree(self) -> GrowingTree {
        self.tree
    }
}

#[derive(Debug)]
pub struct Cut {
    pieces: Pieces,
    /// The next piece in its row: for each join, and for each node of the tree.
    next: [Vec<Piece>; 2],
    /// For each edge, its pieces in its direction.
    rows: Vec<Row>,
}

impl Cut {
    /// The whole Cantor set.
    pub const WHOLE: Piece = INTERVAL | GrowingTree::ROOT;

    /// A cut that crosses none of so many edges yet.
    pub fn new(edges: usize) -> Self {
        Self {
            pieces: Pieces { tree: GrowingTree::default(), joins: vec![[EMPTY; 2]] },
            next: [vec![EMPTY], vec![EMPTY]],
            rows: vec![EMPTY; edges],
        }
    }

    #[inline]
    fn join(&mut self, halves: [Piece; 2]) -> Piece {
        self.next[0].push(EMPTY);
        self.pieces.join(halves)
    }

    #[inline]
    pub(crate) fn halves(&mut self, piece: Piece) -> [Piece; 2] {
        if Pieces::interval(piece).is_some() {
            self.next[1].extend([EMPTY; 2]);
        }
        self.pieces.halves(piece)
    }

    /// The pieces on an edge, in its direction.
    #[inline]
    pub fn pieces(&self, edge: Edge) -> impl Iterator<Item = Piece> {
        let last = self.rows[edge as usize];
        let first = (last != EMPTY).then(|| self.next(last));
        std::iter::successors(first, move |&piece| (piece != last).then(|| self.next(piece)))
    }

    /// Puts a piece at the end of an edge.
    #[inline]
    pub fn put(&mut self, edge: Edge, piece: Piece) {
        self.rows[edge as usize] = self.with_piece(self.rows[edge as usize], piece);
    }

    /// For a piece of the circle, the place of its left end among those of all the pieces.
    pub fn places(&self) -> impl Fn(Piece) -> u32 + use<'_> {
        let (_, places) = self.pieces.tree.read_out();
        move |mut piece| loop {
            match Pieces::interval(piece) {
                Some(leaf) => return places[leaf as usize],
                None => piece = self.pieces.joins[piece as usize][0],
            }
        }
    }

    /// For a cut that will move no more.
    pub fn into_pieces(self) -> Pieces {
        self.pieces
    }

    /// Makes the moves that a reduction needed.
    pub fn follow(
        &mut self,
        reduction: &[Cancellation],
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        for batch in reduction.chunks(BATCH) {
            self.fetch(batch);
            for cancellation in batch {
                watch.work(1)?;
                match *cancellation {
                    Cancellation::MergeThenSplit { between, splices } => {
                        let mut wholes = self.rows[between as usize];
                        let mut lefts = EMPTY;
                        let mut rights = EMPTY;
                        while let Some(whole) = self.take_first(&mut wholes) {
                            watch.work(1)?;
                            let [left, right] = self.halves(whole);
                            lefts = self.with_piece(lefts, left);
                            rights = self.with_piece(rights, right);
                        }
                        self.splice(splices[0], lefts);
                        self.splice(splices[1], rights);
                    }
                    Cancellation::SplitThenMerge { between, splice } => {
                        let mut lefts = self.rows[between[0] as usize];
                        let mut rights = self.rows[between[1] as usize];
                        let mut wholes = EMPTY;
                        while let Some(left) = self.take_first(&mut lefts)
                            && let Some(right) = self.take_first(&mut rights)
                        {
                            watch.work(1)?;
                            let whole = self.join([left, right]);
                            wholes = self.with_piece(wholes, whole);
                        }
                        self.splice(splice, wholes);
                    }
                }
            }
        }
        Ok(())
    }

    /// Brings into the cache what these will need.
    fn fetch(&self, batch: &[Cancellation]) {
        let mut seen = 0;
        for cancellation in batch {
            let edges = match *cancellation {
                Cancellation::MergeThenSplit { splices: [left, right], .. } => {
                    [left.before, right.before]
                }
                Cancellation::SplitThenMerge { between, .. } => between,
            };
            for edge in edges {
                seen ^= self.next(self.rows[edge as usize]);
            }
        }
        std::hint::black_box(seen);
    }

    #[inline]
    fn splice(&mut self, splice: Splice, between: Row) {
        let mut row = self.concatenated(self.rows[splice.before as usize], between);
        if !splice.closes_a_loop() {
            row = self.concatenated(row, self.rows[splice.after as usize]);
        }
        self.rows[splice.before as usize] = row;
    }

    /// Moves back over each vertex as often as `moves` says, in an order in which that is possible.
    pub(super) fn move_over_all(
        &mut self,
        wiring: &Wiring,
        moves: &mut [u32],
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let mut ready = Vec::new();
        for first in 0..moves.len() {
            if moves[first] > 0 {
                ready.push(first as Vertex);
            }
            while let Some(vertex) = ready.pop() {
                let wanted = moves[vertex as usize];
                while moves[vertex as usize] > 0 && self.can_move_over(wiring, vertex) {
                    watch.work(1)?;
                    self.move_over(wiring, vertex);
                    moves[vertex as usize] -= 1;
                }
                if moves[vertex as usize] < wanted {
                    let sides = wiring.incoming_sides(vertex).iter();
                    let before = sides.map(|&side| wiring.across(vertex, side).vertex());
                    ready.extend(before.filter(|&before| moves[before as usize] > 0));
                }
            }
        }
        Ok(())
    }

    fn can_move_over(&self, wiring: &Wiring, vertex: Vertex) -> bool {
        let is_crossed = |&side: &u8| self.rows[wiring.edge_at(vertex, side) as usize] != EMPTY;
        wiring.outgoing_sides(vertex).iter().all(is_crossed)
    }

    fn move_over(&mut self, wiring: &Wiring, vertex: Vertex) {
        let stem = wiring.edge_at(vertex, STEM);
        let left = wiring.edge_at(vertex, LEFT);
        let right = wiring.edge_at(vertex, RIGHT);
        if wiring.is_split(vertex) {
            let halves = [self.take_from(left), self.take_from(right)];
            let whole = self.join(halves);
            self.put(stem, whole);
        } else {
            let whole = self.take_from(stem);
            let halves = self.halves(whole);
            self.put(left, halves[0]);
            self.put(right, halves[1]);
        }
    }

    #[inline]
    fn take_from(&mut self, edge: Edge) -> Piece {
        let mut row = self.rows[edge as usize];
        let piece = self.take_first(&mut row).expect("the edge crosses the cut");
        self.rows[edge as usize] = row;
        piece
    }

    #[inline]
    fn next(&self, piece: Piece) -> Piece {
        self.next[(piece / INTERVAL) as usize][(piece % INTERVAL) as usize]
    }

    #[inline]
    fn link(&mut self, piece: Piece, next: Piece) {
        self.next[(piece / INTERVAL) as usize][(piece % INTERVAL) as usize] = next;
    }

    #[inline]
    fn take_first(&mut self, row: &mut Row) -> Option<Piece> {
        if *row == EMPTY {
            return None;
        }
        let first = self.next(*row);
        if first == *row {
            *row = EMPTY;
        } else {
            self.link(*row, self.next(first));
        }
        Some(first)
    }

    #[inline]
    fn with_piece(&mut self, row: Row, piece: Piece) -> Row {
        self.link(piece, piece);
        self.concatenated(row, piece)
    }

    #[inline]
    fn concatenated(&mut self, front: Row, back: Row) -> Row {
        if back == EMPTY {
            return front;
        }
        if front != EMPTY {
            let first = self.next(front);
            self.link(front, self.next(back));
            self.link(back, first);
        }
        back
    }
}
