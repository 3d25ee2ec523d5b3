//! Laying a reduced diagram on an equal one, which gives a conjugator, or on itself, which gives a root.

use super::diagram::Diagram;
use super::rings::{Annulus, Ring};
use crate::algebra::strands::{
    Cut, Edge, LEFT, Moves, Piece, Pieces, RIGHT, STEM, Twins, Vertex, lead_of_rank, pair_between,
};
use crate::shapes::element_of;
use crate::{TooLarge, Tree};
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

impl Annulus {
    /// For the diagrams of g and of h, which have the same code: a c with g c = c h. `limit` bounds the
    /// moves of the cuts.
    pub(crate) fn conjugator(
        &self,
        other: &Self,
        limit: TooLarge,
        watch: &mut Watch<'_>,
    ) -> Result<NormalForm, Halt<TooLarge>> {
        let mut matching = Matching::new([&self.diagram, &other.diagram]);
        for rings in self.rings.iter().zip(&other.rings) {
            match rings {
                (Ring::FreeLoops(own), Ring::FreeLoops(other)) => matching.loops.push([own, other]),
                (Ring::Component(own), Ring::Component(theirs)) => {
                    let twin = own.twin_in(theirs, &other.diagram.wiring);
                    let first = matching.add_component([own.border, twin], watch)?;
                    let twins = &matching.twins[first..];
                    matching.moves.level(twins, lead_of_rank(twins, twins.len() / 2));
                }
                _ => unreachable!("the codes are the same"),
            }
        }
        matching.into_element(limit, watch)
    }

    /// The root of a degree that divides the [`symmetries`](Self::symmetries).
    pub(crate) fn root(
        &self,
        degree: u32,
        limit: TooLarge,
        watch: &mut Watch<'_>,
    ) -> Result<NormalForm, Halt<TooLarge>> {
        let wiring = &self.diagram.wiring;
        let mut matching = Matching::new([&self.diagram; 2]);
        let mut is_on_border = vec![false; wiring.vertex_count()];
        for ring in &self.rings {
            match ring {
                Ring::FreeLoops(run) => matching.loops.push([run, run]),
                Ring::Component(component) => {
                    let border = wiring.cycle_from(component.border);
                    border.iter().for_each(|port| is_on_border[port.vertex() as usize] = true);
                    let share = border.len() / degree as usize;
                    let turned = border[share % border.len()].vertex();
                    let first = matching.add_component([component.border, turned], watch)?;

                    // A whole turn moves the cut once over each vertex of a cycle. The root is the
                    // conjugator that makes its share of those moves.
                    let twins = &matching.twins[first..];
                    let on_border =
                        twins.iter().filter(|each| is_on_border[each.vertices[0] as usize]);
                    let sum: i64 = on_border.map(|each| each.lead).sum();
                    matching.moves.level(twins, (sum - share as i64) / border.len() as i64);
                }
            }
        }
        matching.into_element(limit, watch)
    }
}

/// What corresponds in two diagrams, as far as it has been found.
struct Matching<'a> {
    diagrams: [&'a Diagram; 2],
    /// One component after another.
    twins: Vec<Twins>,
    /// For each vertex of the first diagram.
    has_twin: Vec<bool>,
    /// Runs of neighbouring free loops.
    loops: Vec<[&'a [Edge]; 2]>,
    moves: Moves<'a>,
}

impl<'a> Matching<'a> {
    fn new(diagrams: [&'a Diagram; 2]) -> Self {
        let [first, second] = diagrams;
        Self {
            diagrams,
            twins: Vec::new(),
            has_twin: vec![false; first.wiring.vertex_count()],
            loops: Vec::new(),
            moves: Moves::new([&first.wiring, &second.wiring], first.moves + second.moves),
        }
    }

    /// Walks both diagrams from these vertices, and returns where their twins start. It goes depth first,
    /// since that stays near in memory.
    fn add_component(
        &mut self,
        starts: [Vertex; 2],
        watch: &mut Watch<'_>,
    ) -> Result<usize, Interrupted> {
        let [first, second] = self.diagrams;
        let earlier = self.twins.len();
        let mut waiting = vec![Twins { vertices: starts, lead: 0 }];
        self.has_twin[starts[0] as usize] = true;
        while let Some(twins) = waiting.pop() {
            watch.work(1)?;
            self.twins.push(twins);
            let [own, other] = twins.vertices;
            for side in [STEM, RIGHT, LEFT] {
                let next = first.wiring.across(own, side).vertex();
                if self.has_twin[next as usize] {
                    continue;
                }
                self.has_twin[next as usize] = true;
                let gain = i64::from(second.strand_at(other, side).crossings)
                    - i64::from(first.strand_at(own, side).crossings);
                let is_forwards = first.wiring.is_outgoing(own, side);
                waiting.push(Twins {
                    vertices: [next, second.wiring.across(other, side).vertex()],
                    lead: if is_forwards { twins.lead + gain } else { twins.lead - gain },
                });
            }
        }
        Ok(earlier)
    }

    fn into_element(
        mut self,
        limit: TooLarge,
        watch: &mut Watch<'_>,
    ) -> Result<NormalForm, Halt<TooLarge>> {
        limit.check(self.moves.total())?;
        let mut cuts = [self.diagrams[0].cut(watch)?, self.diagrams[1].cut(watch)?];
        self.moves.make(&mut cuts, watch)?;
        let mut pieces = Vec::new();
        self.moves.pair_pieces(&self.twins, &cuts, &mut pieces, watch)?;
        drop(self.twins);
        let mut runs = Vec::new();
        for [own, other] in self.loops {
            runs.push([pieces_on(own, &cuts[0]), pieces_on(other, &cuts[1])]);
        }
        let mut both = cuts.map(Cut::into_pieces);
        for [own, other] in runs {
            pieces.push([joined(own, &mut both[0]), joined(other, &mut both[1])]);
        }
        // Nothing crosses in an annulus, so the leaves keep their order.
        let [domain, range, _] = pair_between(both, pieces, watch)?;
        watch.work(domain.len())?;
        Ok(element_of(&Tree::from_openings(domain), &Tree::from_openings(range)))
    }
}

fn pieces_on(loops: &[Edge], cut: &Cut) -> Vec<Piece> {
    loops.iter().flat_map(|&edge| cut.pieces(edge)).collect()
}

/// Makes one piece of all those on a run of neighbouring free loops.
fn joined(run: Vec<Piece>, pieces: &mut Pieces) -> Piece {
    let whole = run.into_iter().reduce(|left, right| pieces.join([left, right]));
    whole.expect("a loop crosses the cut")
}
