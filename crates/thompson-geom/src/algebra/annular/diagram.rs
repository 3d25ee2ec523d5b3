//! The reduced diagram of an element of F.
//!
//! The *fixed top* of a pair is the carets, from the root down, whose middles the element fixes. They
//! would be the first to cancel, so they never become vertices, and the diagram of x_i stays small. What
//! hangs from them are *blocks*: subtrees that the element maps onto themselves.

use crate::TreePair;
use crate::algebra::carets::{CaretPair, Subtree};
use crate::algebra::strands::{Cancellation, Cut, Edge, Port, STEM, Vertex, Wiring};
use thompson_nf::{Interrupted, Watch};

/// What an edge carries.
#[derive(Clone, Copy)]
pub(super) struct Strand {
    /// How often it crosses the cut. That is the length of a stretch of an orbit, which stays at most n
    /// steps near each of two fixed points and meets every other leaf once, so it is at most 3n.
    pub(super) crossings: u32,
    /// A leaf of the tree pair that it runs through, or [`NO_LEAF`]. A cycle runs through just one, so
    /// these order the cycles from left to right.
    pub(super) leaf: u32,
}

const NO_LEAF: u32 = u32::MAX;

/// In [`Diagram::top`], a caret.
const CARET: Edge = Edge::MAX;

pub(super) struct Diagram {
    pub(super) wiring: Wiring,
    /// For each edge. After those of the wiring comes one for each run of blocks that are single leaves.
    pub(super) strands: Vec<Strand>,
    pub(super) free_loops: Vec<Edge>,
    /// How many times the cut has moved over a vertex.
    pub(super) moves: u64,
    /// The fixed top in preorder: [`CARET`], or the edge on which a block crosses the cut.
    top: Vec<Edge>,
    reduction: Vec<Cancellation>,
}

enum Part {
    Caret,
    Block(Subtree),
}

/// The fixed top and its blocks, in preorder.
fn fixed_top(pair: &CaretPair) -> impl Iterator<Item = Part> {
    let mut waiting = vec![pair.domain.root()];
    std::iter::from_fn(move || {
        let tree = waiting.pop()?;
        Some(match (pair.domain.halves(tree), pair.range.halves(tree)) {
            (Some([left, right]), Some([other, _])) if left.end == other.end => {
                waiting.extend([right, left]);
                Part::Caret
            }
            _ => Part::Block(tree),
        })
    })
}

impl Diagram {
    /// Linear in the leaves.
    pub(super) fn reduced(trees: &TreePair, watch: &mut Watch<'_>) -> Result<Self, Interrupted> {
        let pair = CaretPair::of_trees(trees, watch)?;
        let top_carets = fixed_top(&pair).filter(|part| matches!(part, Part::Caret)).count();
        let carets = pair.leaves() as usize - 1 - top_carets;
        let wiring = Wiring::new(carets);
        let mut diagram = Self {
            strands: vec![Strand { crossings: 0, leaf: NO_LEAF }; wiring.edge_count()],
            wiring,
            free_loops: Vec::new(),
            moves: top_carets as u64,
            top: Vec::with_capacity(2 * top_carets + 1),
            reduction: Vec::with_capacity(carets),
        };

        let mut next_split = 0;
        let mut open_loop = None;
        for part in fixed_top(&pair) {
            watch.work(1)?;
            let entry = match part {
                Part::Caret => CARET,
                Part::Block(block) if block.leaves() == 1 => {
                    *open_loop.get_or_insert_with(|| diagram.add_loop(block.first_leaf))
                }
                Part::Block(block) => {
                    open_loop = None;
                    watch.work(block.leaves() as usize)?;
                    let closing = diagram.add_block(trees, block, next_split);
                    next_split += block.leaves() - 1;
                    diagram.reduce_from(closing, watch)?;
                    closing
                }
            };
            diagram.top.push(entry);
        }
        Ok(diagram)
    }

    fn add_loop(&mut self, leaf: u32) -> Edge {
        let edge = self.strands.len() as Edge;
        self.strands.push(Strand { crossings: 1, leaf });
        self.free_loops.push(edge);
        edge
    }

    /// Adds both trees of a block, and returns the edge that joins their roots.
    fn add_block(&mut self, trees: &TreePair, block: Subtree, split: Vertex) -> Edge {
        let merge = self.wiring.splits() + split;
        let leaves = block.first_leaf as usize..block.end as usize;
        let sources = self.wiring.add_tree(split, &trees.domain().openings()[leaves.clone()]);
        let targets = self.wiring.add_tree(merge, &trees.range().openings()[leaves]);
        for ((source, target), leaf) in sources.into_iter().zip(targets).zip(block.first_leaf..) {
            self.wiring.join(source, target);
            self.strands[self.wiring.edge_from(source) as usize].leaf = leaf;
        }
        self.wiring.join(Port::new(merge, STEM), Port::new(split, STEM));
        let closing = self.wiring.edge_at(merge, STEM);
        self.strands[closing as usize].crossings = 1;
        closing
    }

    /// Only the source of an edge that has changed can newly cancel.
    fn reduce_from(&mut self, closing: Edge, watch: &mut Watch<'_>) -> Result<(), Interrupted> {
        let mut suspects = vec![self.wiring.source(closing)];
        while let Some(vertex) = suspects.pop() {
            if !self.wiring.is_undone_by_next(vertex) {
                continue;
            }
            watch.work(1)?;
            let cancellation = self.wiring.cancel(vertex);
            let between = self.strands[cancellation.between()[0] as usize];
            self.moves += u64::from(between.crossings);
            for splice in cancellation.splices() {
                self.lengthen(splice.before, between);
                if splice.closes_a_loop() {
                    self.free_loops.push(splice.before);
                } else {
                    self.lengthen(splice.before, self.strands[splice.after as usize]);
                    suspects.push(self.wiring.source(splice.before));
                }
            }
            self.reduction.push(cancellation);
        }
        Ok(())
    }

    fn lengthen(&mut self, edge: Edge, more: Strand) {
        let strand = &mut self.strands[edge as usize];
        strand.crossings += more.crossings;
        strand.leaf = strand.leaf.min(more.leaf);
    }

    pub(super) fn strand_at(&self, vertex: Vertex, side: u8) -> Strand {
        self.strands[self.wiring.edge_at(vertex, side) as usize]
    }

    /// The cut as the reduction left it. Linear in the [`moves`](Self::moves).
    pub(super) fn cut(&self, watch: &mut Watch<'_>) -> Result<Cut, Interrupted> {
        let mut cut = Cut::new(self.strands.len());
        let mut waiting = vec![Cut::WHOLE];
        for &entry in &self.top {
            watch.work(1)?;
            let piece = waiting.pop().expect("the top is a tree");
            if entry == CARET {
                let [left, right] = cut.halves(piece);
                waiting.extend([right, left]);
            } else {
                cut.put(entry, piece);
            }
        }
        cut.follow(&self.reduction, watch)?;
        Ok(cut)
    }
}
