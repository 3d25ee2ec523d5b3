//! Reading a conjugator from two diagrams with the same code.
//!
//! Their listings say which vertices correspond, and the times in them how to bring the cuts to the same
//! place, as `twins.rs` in `thompson-geom` explains. In V that is all. In T the conjugator must also keep
//! the cyclic order, which ties the rings to each other.

use super::diagram::Diagram;
use super::parts::Ring;
use super::reduced::Spelled;
use super::torus::border;
use crate::TooLarge;
use crate::error::MOVES;
use crate::pair::{self, Pair};
use std::ops::Range;
use thompson_geom::Group;
use thompson_geom::algebra::strands::{
    Cut, Edge, LEFT, Moves, Piece, Pieces, STEM, Twins, Vertex, lead_of_rank, pair_between,
};
use thompson_nf::{Halt, Interrupted, Watch};

/// The free loops of one ring, each as its pieces in the order in which the element visits them.
type Loops = Vec<Vec<Piece>>;

/// What corresponds in two diagrams.
struct Matching<'a> {
    both: &'a [Spelled; 2],
    /// One component after another.
    twins: Vec<Twins>,
    /// Places in `twins`.
    components: Vec<Range<usize>>,
    loops: Vec<[&'a [Edge]; 2]>,
    moves: Moves<'a>,
}

/// For the diagrams of g and of h, which have the same code: a c in `group` with g c = c h.
pub(crate) fn conjugator(
    both: [Spelled; 2],
    group: Group,
    watch: &mut Watch<'_>,
) -> Result<Pair, Halt<TooLarge>> {
    let mut matching = Matching::of(&both, watch)?;
    MOVES.check(matching.moves.total())?;
    let mut cuts = [cut_of(&both[0], watch)?, cut_of(&both[1], watch)?];
    matching.moves.make(&mut cuts, watch)?;

    let mut loops = Vec::new();
    for [own, other] in &matching.loops {
        loops.push([pieces_on(own, &cuts[0]), pieces_on(other, &cuts[1])]);
    }
    if group == Group::T {
        matching.keep_cyclic_order(&cuts, &mut loops);
        MOVES.check(matching.moves.total())?;
        matching.moves.make(&mut cuts, watch)?;
    }

    let mut pieces = Vec::new();
    matching.moves.pair_pieces(&matching.twins, &cuts, &mut pieces, watch)?;
    drop(matching.twins);
    drop(both);
    let mut sides = cuts.map(Cut::into_pieces);
    for [own, other] in loops {
        let own = join_loops(&own, &mut sides[0]);
        let other = join_loops(&other, &mut sides[1]);
        pieces.extend(own.into_iter().zip(other).map(<[Piece; 2]>::from));
    }
    Ok(pair::reduced(pair_between(sides, pieces, watch)?))
}

impl<'a> Matching<'a> {
    fn of(both: &'a [Spelled; 2], watch: &mut Watch<'_>) -> Result<Self, Interrupted> {
        let [first, second] = both;
        let earlier = first.diagram.moves.saturating_add(second.diagram.moves);
        let mut matching = Self {
            both,
            twins: Vec::with_capacity(first.diagram.vertices_left),
            components: Vec::new(),
            loops: Vec::new(),
            moves: Moves::new([&first.diagram.wiring, &second.diagram.wiring], earlier),
        };
        for (own, other) in first.rings.iter().zip(&second.rings) {
            watch.work(1 + own.places.len())?;
            if let (Ring::Loops(own), Ring::Loops(other)) = (&own.ring, &other.ring) {
                matching.loops.push([own, other]);
            } else {
                let own = &first.listing.order[own.places.clone()];
                matching.add_component(own, &second.listing.order[other.places.clone()]);
            }
        }
        Ok(matching)
    }

    fn add_component(&mut self, own: &[Vertex], other: &[Vertex]) {
        let [own_times, other_times] = self.both.each_ref().map(|spelled| &spelled.listing.times);
        let start = self.twins.len();
        self.twins.extend(own.iter().zip(other).map(|(&own, &other)| {
            // The starts have the lead 0, so one that does not fit takes too many moves in any case.
            let lead = (&*other_times.of(other) - &own_times.of(own)).clamped();
            Twins { vertices: [own, other], lead }
        }));
        let twins = &self.twins[start..];
        self.moves.level(twins, lead_of_rank(twins, (twins.len() - 1) / 2));
        self.components.push(start..self.twins.len());
    }

    /// In V each ring may be off by its own power of the element; in T they must agree. A ring of
    /// period q crosses the cut once in each of the q arcs between the crossings of any other. So take
    /// a crossing on the left border of the largest ring as the origin, and see to it that the crossing
    /// of each ring that comes first after it is the same in both cuts.
    fn keep_cyclic_order(&mut self, cuts: &[Cut; 2], loops: &mut [[Loops; 2]]) {
        let mut borders = Vec::new();
        for component in &self.components {
            // A component without a border is alone, and fills the torus.
            let Some(vertices) = self.on_left_border(component) else { return };
            let crossings = [0, 1].map(|which| {
                pieces_round(vertices[which], &self.both[which].diagram, &cuts[which])
            });
            borders.push((component.clone(), crossings));
        }
        let origins = match borders.iter().max_by_key(|(component, _)| component.len()) {
            Some((_, crossings)) => crossings.each_ref().map(|pieces| pieces[0]),
            None => loops[0].each_ref().map(|run| run[0][0]),
        };
        let first_after_origin = [0, 1].map(|which| {
            let place = cuts[which].places();
            let origin = place(origins[which]);
            move |pieces: &[Piece]| {
                let distance = |&index: &usize| place(pieces[index]).wrapping_sub(origin);
                (0..pieces.len()).min_by_key(distance).unwrap_or(0)
            }
        });

        for runs in loops {
            for (run, first_of) in runs.iter_mut().zip(&first_after_origin) {
                for pieces in run {
                    let first = first_of(pieces);
                    pieces.rotate_left(first);
                }
            }
        }
        // Moving a cut once over a whole component brings each piece one crossing back.
        for (component, crossings) in borders {
            let [own, other] = [0, 1].map(|which| first_after_origin[which](&crossings[which]));
            let period = crossings[0].len();
            let ahead = (period + own - other) % period;
            for twins in &self.twins[component] {
                if 2 * ahead <= period {
                    self.moves.plan(0, twins, ahead as u64);
                } else {
                    self.moves.plan(1, twins, (period - ahead) as u64);
                }
            }
        }
    }

    /// A vertex on the left border of a component, in both diagrams.
    fn on_left_border(&self, component: &Range<usize>) -> Option<[Vertex; 2]> {
        let Spelled { diagram, cycles, .. } = &self.both[0];
        self.twins[component.clone()].iter().map(|twins| twins.vertices).find(|&[vertex, _]| {
            let cycle = cycles.get(cycles.homes[vertex as usize]);
            cycle[0] == vertex && border(diagram, cycle) == Some(LEFT)
        })
    }
}

/// The cut as the reduction left it.
fn cut_of(spelled: &Spelled, watch: &mut Watch<'_>) -> Result<Cut, Interrupted> {
    let mut cut = Cut::new(spelled.diagram.wiring.edge_count());
    cut.put(spelled.diagram.closing_edge(), Cut::WHOLE);
    cut.follow(&spelled.reduction, watch)?;
    Ok(cut)
}

fn pieces_on(loops: &[Edge], cut: &Cut) -> Loops {
    loops.iter().map(|&edge| cut.pieces(edge).collect()).collect()
}

/// The pieces on the cycle of `start`, in the order in which the element visits them from there.
fn pieces_round(start: Vertex, diagram: &Diagram, cut: &Cut) -> Vec<Piece> {
    let wiring = &diagram.wiring;
    let edges = wiring.cycle_from(start).into_iter().map(|branch| {
        let side = if wiring.is_split(start) { branch.side() } else { STEM };
        wiring.edge_at(branch.vertex(), side)
    });
    edges.flat_map(|edge| cut.pieces(edge)).collect()
}

/// Makes one loop of several, by joining their first pieces, their second ones, and so on.
fn join_loops(loops: &Loops, side: &mut Pieces) -> Vec<Piece> {
    let mut joined = Vec::new();
    let mut row = Vec::new();
    for place in 0..loops[0].len() {
        row.clear();
        row.extend(loops.iter().map(|pieces| pieces[place]));
        // In pairs, so that the conjugator is shallow and its rules are short.
        while row.len() > 1 {
            let (pairs, odd) = row.as_chunks();
            row =
                pairs.iter().map(|&halves| side.join(halves)).chain(odd.iter().copied()).collect();
        }
        joined.push(row[0]);
    }
    joined
}
