//! Laying one reduced diagram on another, and reading a conjugator from that.

use super::cut::{Cut, Piece, element_between};
use super::cycles::Cycles;
use super::diagram::Diagram;
use super::parts::Ring;
use super::ports::{Edge, LEFT, STEM, Vertex};
use super::reduced::Reduced;
use super::rings::compare_rings;
use super::torus::border;
use super::walk::Walk;
use super::weight::Weight;
use crate::TooLarge;
use crate::error::MOVES;
use crate::pair::Pair;
use std::ops::Range;
use thompson_geom::Group;
use thompson_nf::{Halt, Watch};

/// Two equal diagrams, and how to bring their cuts to the same place.
pub(crate) struct Matching {
    group: Group,
    diagrams: [Diagram; 2],
    /// Those of the first diagram.
    cycles: Cycles,
    /// Each vertex of the first diagram and its twin, one component after another.
    twins: Vec<[Vertex; 2]>,
    components: Vec<Range<usize>>,
    loops: Vec<[Vec<Edge>; 2]>,
    /// How often each cut is to move over each vertex.
    moves: [Vec<u32>; 2],
    /// All the moves, with those of the reductions.
    cost: u64,
}

impl Matching {
    /// `None` if the elements are not conjugate in `group`.
    pub(crate) fn between(
        pairs: [&Pair; 2],
        group: Group,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>, Halt<TooLarge>> {
        let mut first = Reduced::of(pairs[0], group, watch)?;
        let mut second = Reduced::of(pairs[1], group, watch)?;
        if !first.may_equal(&second) {
            return Ok(None);
        }
        let own = first.take_rings(watch)?;
        let other = second.take_rings(watch)?;
        let Reduced { diagram: first, cycles, .. } = first;
        let second = second.diagram;
        if own.len() != other.len() {
            return Ok(None);
        }

        let (mut twins, mut components, mut loops) = (Vec::new(), Vec::new(), Vec::new());
        let mut moves = [&first, &second].map(|diagram| vec![0; diagram.vertex_count()]);
        let mut cost = first.moves.saturating_add(second.moves);
        let mut walks = [&first, &second].map(Walk::new);
        for (own, other) in own.into_iter().zip(other) {
            if compare_rings(&mut walks, [&own, &other], watch)?.is_ne() {
                return Ok(None);
            }
            if let (Ring::Loops(own), Ring::Loops(other)) = (own, other) {
                loops.push([own, other]);
            } else {
                let start = twins.len();
                twins.extend(walks[0].order.iter().zip(&walks[1].order).map(|(&a, &b)| [a, b]));
                components.push(start..twins.len());
                cost = cost.saturating_add(level(&walks, &mut moves));
            }
        }
        let diagrams = [first, second];
        Ok(Some(Self { group, diagrams, cycles, twins, components, loops, moves, cost }))
    }

    /// The c with g c = c h that this stands for, given the pairs of g and h again.
    pub(crate) fn into_conjugator(
        mut self,
        pairs: [&Pair; 2],
        watch: &mut Watch<'_>,
    ) -> Result<Pair, Halt<TooLarge>> {
        MOVES.check(self.cost)?;
        let mut cuts = [Cut::new(), Cut::new()];
        for (pair, cut) in pairs.into_iter().zip(&mut cuts) {
            Diagram::reduced(pair, cut, watch)?;
        }
        self.move_cuts(&mut cuts, watch)?;
        let mut loops: Vec<[Vec<Vec<Piece>>; 2]> = (self.loops.iter())
            .map(|runs| {
                [0, 1].map(|which| {
                    runs[which].iter().map(|&edge| cuts[which].pieces(edge).collect()).collect()
                })
            })
            .collect();
        if self.group == Group::T {
            self.keep_cyclic_order(&cuts, &mut loops);
            MOVES.check(self.cost)?;
            self.move_cuts(&mut cuts, watch)?;
        }

        let mut pieces = Vec::new();
        for runs in loops {
            let [own, other] = [0, 1].map(|which| join_loops(&runs[which], &mut cuts[which]));
            pieces.extend(own.into_iter().zip(other).map(<[Piece; 2]>::from));
        }
        for twins in &self.twins {
            watch.work(1)?;
            for &side in self.diagrams[0].sides(twins[0])[1] {
                let [own, other] = [0, 1].map(|which| {
                    cuts[which].pieces(self.diagrams[which].edge_at(twins[which], side))
                });
                pieces.extend(own.zip(other).map(<[Piece; 2]>::from));
            }
        }
        drop(self);
        Ok(element_between(cuts, pieces, watch)?)
    }

    fn move_cuts(
        &mut self,
        cuts: &mut [Cut; 2],
        watch: &mut Watch<'_>,
    ) -> Result<(), Halt<TooLarge>> {
        for ((cut, diagram), moves) in cuts.iter_mut().zip(&self.diagrams).zip(&mut self.moves) {
            cut.move_over_all(diagram, moves, watch)?;
        }
        Ok(())
    }

    /// In V each ring may be off by its own power of the element; in T they must agree. A ring of
    /// period q crosses the cut once in each of the q arcs between the crossings of any other. So take
    /// a crossing on the left border of the largest ring as the origin, and see to it that the crossing
    /// of each ring that comes first after it is the same in both cuts.
    fn keep_cyclic_order(&mut self, cuts: &[Cut; 2], loops: &mut [[Vec<Vec<Piece>>; 2]]) {
        let mut borders = Vec::new();
        for component in &self.components {
            let is_on_border = |&&[vertex, _]: &&[Vertex; 2]| {
                let cycle = self.cycles.get(self.cycles.homes[vertex as usize]);
                cycle[0] == vertex && border(&self.diagrams[0], cycle) == Some(LEFT)
            };
            // A component without a border is alone, and fills the torus.
            let Some(twins) = self.twins[component.clone()].iter().find(is_on_border) else {
                return;
            };
            let crossings =
                [0, 1].map(|which| crossings(&self.diagrams[which], twins[which], &cuts[which]));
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
            for (run, first) in runs.iter_mut().zip(&first_after_origin) {
                for pieces in run {
                    let first = first(pieces);
                    pieces.rotate_left(first);
                }
            }
        }
        // Moving a cut once over a whole component brings each piece one crossing back.
        for (component, crossings) in borders {
            let [own, other] = [0, 1].map(|which| first_after_origin[which](&crossings[which]));
            let period = crossings[0].len();
            let ahead = (period + own - other) % period;
            let (which, times) = if 2 * ahead <= period { (0, ahead) } else { (1, period - ahead) };
            self.cost += times as u64 * component.len() as u64;
            for twins in &self.twins[component] {
                self.moves[which][twins[which] as usize] = times as u32;
            }
        }
    }
}

/// After two walks have matched a component: at each vertex, moves the cut that is reached sooner, and
/// counts the moves. Adding a constant changes the conjugator by a power of the component, and the
/// median keeps it short.
fn level(walks: &[Walk<'_>; 2], moves: &mut [Vec<u32>; 2]) -> u64 {
    let leads = || walks[0].times.iter().zip(&walks[1].times).map(|(own, other)| own - other);
    let mut sorted = Vec::from_iter(leads());
    let (_, median, _) = sorted.select_nth_unstable(walks[0].times.len() / 2);
    leads().enumerate().fold(0, |cost, (place, lead)| {
        let lead = &lead - median;
        let which = usize::from(lead > Weight::ZERO);
        // A number that does not fit is refused with the cost.
        moves[which][walks[which].order[place] as usize] = lead.size() as u32;
        lead.size().saturating_add(cost)
    })
}

/// The pieces on the cycle of `start`, in the order in which the element visits them.
fn crossings(diagram: &Diagram, start: Vertex, cut: &Cut) -> Vec<Piece> {
    let next =
        |&vertex: &Vertex| Some(diagram.across(vertex, STEM).vertex()).filter(|&v| v != start);
    let mut cycle = Vec::from_iter(std::iter::successors(Some(start), next));
    if diagram.is_split(start) {
        cycle.reverse();
    }
    cycle.into_iter().flat_map(|vertex| cut.pieces(diagram.edge_at(vertex, STEM))).collect()
}

/// Makes one loop of several, by joining their first pieces, their second ones, and so on.
fn join_loops(run: &[Vec<Piece>], cut: &mut Cut) -> Vec<Piece> {
    let (mut joined, mut layer) = (Vec::new(), Vec::new());
    for place in 0..run[0].len() {
        layer.clear();
        layer.extend(run.iter().map(|pieces| pieces[place]));
        // In pairs, so that the conjugator is shallow and its rules are short.
        while layer.len() > 1 {
            layer = (layer.chunks(2))
                .map(|two| two.try_into().map_or(two[0], |halves| cut.join(halves)))
                .collect();
        }
        joined.push(layer[0]);
    }
    joined
}
