//! Laying a reduced diagram on an equal one, or on itself.

use super::diagram::Diagram;
use super::rings::{Ring, rings};
use super::vertex::{EdgeId, Kind, Port, VertexId};
use crate::TooLarge;
use crate::algebra::carets::CaretPair;
use crate::algebra::products::times;
use crate::algebra::strip::element_in_first_tree;
use num_integer::Integer;
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

/// How to bring the cuts of two equal diagrams to the same place.
pub(crate) struct Matching([Side; 2]);

struct Side {
    /// How often the cut moves over each vertex.
    moves: Vec<u64>,
    /// The runs of neighbouring free loops.
    free_loops: Vec<Vec<EdgeId>>,
    /// All the moves, with those of the reduction.
    letters: u64,
}

/// For each vertex of a component: how far the first cut is ahead of the second, up to a constant,
/// and the vertex in both diagrams. The constant changes the conjugator by a power of the component.
type Leads = Vec<(i64, [VertexId; 2])>;

impl Matching {
    /// `None` if the elements are not conjugate.
    pub(crate) fn between(
        pairs: [&CaretPair; 2],
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>, Interrupted> {
        let diagrams =
            [&Diagram::reduced(pairs[0], None, watch)?, &Diagram::reduced(pairs[1], None, watch)?];
        let [first, second] = [rings(diagrams[0], watch)?, rings(diagrams[1], watch)?];
        if first.len() != second.len() {
            return Ok(None);
        }
        let (mut matching, mut seen) =
            (Self::new(diagrams), vec![false; diagrams[0].vertices.len()]);
        for rings in first.into_iter().zip(second) {
            match rings {
                (Ring::FreeLoops(own), Ring::FreeLoops(other)) => matching.pair_loops([own, other]),
                (Ring::Component(own), Ring::Component(other)) => {
                    let Some(twin) = own.find_in(&other, watch)? else { return Ok(None) };
                    let mut leads = leads(diagrams, [own.vertices[0], twin], &mut seen, watch)?;
                    // The median keeps the conjugator short.
                    let middle = leads.len() / 2;
                    let median = leads.select_nth_unstable(middle).1.0;
                    matching.level(leads, median);
                }
                _ => return Ok(None),
            }
        }
        Ok(Some(matching))
    }

    fn new(diagrams: [&Diagram; 2]) -> Self {
        Self(diagrams.map(|diagram| Side {
            moves: vec![0; diagram.vertices.len()],
            free_loops: Vec::new(),
            letters: diagram.moves,
        }))
    }

    fn pair_loops(&mut self, runs: [Vec<EdgeId>; 2]) {
        self.0.iter_mut().zip(runs).for_each(|(side, run)| side.free_loops.push(run));
    }

    /// At each vertex, moves the cut that is ahead.
    fn level(&mut self, leads: Leads, constant: i64) {
        for (lead, vertices) in leads {
            let ahead = usize::from(lead < constant);
            let (side, moves) = (&mut self.0[ahead], lead.abs_diff(constant));
            side.moves[vertices[ahead] as usize] = moves;
            side.letters = side.letters.saturating_add(moves);
        }
    }

    /// The c with g c = c h that this stands for, given the trees of g and h again.
    pub(crate) fn into_element(
        self,
        pairs: [&CaretPair; 2],
        limit: TooLarge,
        watch: &mut Watch<'_>,
    ) -> Result<NormalForm, Halt<TooLarge>> {
        let [first, second] = self.0;
        limit.check(first.letters.saturating_add(second.letters))?;
        let mut follow = |pair, side: Side| {
            let mut diagram = Diagram::reduced(pair, Some(side.letters), watch)?;
            diagram.move_cut(side.moves, watch)?;
            let conjugator = diagram.into_conjugator(&side.free_loops, watch)?;
            watch.work(conjugator.len()).map(|()| conjugator)
        };
        // Each takes the common cut into the first tree of a forest, which stands for all of [0, 1].
        let (to_g, from_h) = (follow(pairs[0], first)?, follow(pairs[1], second)?.inverse());
        Ok(element_in_first_tree(&times(&to_g, &from_h, watch)?, watch)?)
    }
}

fn leads(
    diagrams: [&Diagram; 2],
    start: [VertexId; 2],
    seen: &mut [bool],
    watch: &mut Watch<'_>,
) -> Result<Leads, Interrupted> {
    let mut reached = vec![(0, start)];
    seen[start[0] as usize] = true;
    let mut done = 0;
    while let Some(&(lead, vertices)) = reached.get(done) {
        watch.work(1)?;
        for side in 0..3 {
            let [own, other] = [0, 1].map(|which| diagrams[which].edge_at(vertices[which], side));
            let gain = other.crossings as i64 - own.crossings as i64;
            let (lead, next) = if own.source == Port::new(vertices[0], side) {
                (lead + gain, [own.target, other.target].map(Port::vertex))
            } else {
                (lead - gain, [own.source, other.source].map(Port::vertex))
            };
            if !std::mem::replace(&mut seen[next[0] as usize], true) {
                reached.push((lead, next));
            }
        }
        done += 1;
    }
    Ok(reached)
}

/// The turns that leave every component of an element's diagram the same.
pub(crate) struct Symmetry {
    diagram: Diagram,
    rings: Vec<Ring>,
    order: u32,
}

impl Symmetry {
    pub(crate) fn of(pair: &CaretPair, watch: &mut Watch<'_>) -> Result<Self, Interrupted> {
        let diagram = Diagram::reduced(pair, None, watch)?;
        let (rings, mut order) = (rings(&diagram, watch)?, 0);
        for ring in &rings {
            if let Ring::Component(component) = ring {
                order = component.symmetries(watch)?.gcd(&order);
            }
        }
        Ok(Self { diagram, rings, order })
    }

    /// The highest degree of a root, or 0 for the identity.
    pub(crate) fn order(&self) -> u32 {
        self.order
    }

    /// Turns every component forward by one `degree`-th. The degree divides the order.
    pub(crate) fn turn(self, degree: u32, watch: &mut Watch<'_>) -> Result<Matching, Interrupted> {
        let diagrams = [&self.diagram; 2];
        let (mut matching, mut seen) =
            (Matching::new(diagrams), vec![false; diagrams[0].vertices.len()]);
        let mut is_on_cycle = seen.clone();
        for ring in self.rings {
            let component = match ring {
                Ring::FreeLoops(run) => {
                    matching.pair_loops([run.clone(), run]);
                    continue;
                }
                Ring::Component(component) => component,
            };
            let (first, length) = (component.vertices[0], component.vertices.len());
            let forward = match self.diagram.vertex(first).kind {
                Kind::Merge => length / degree as usize,
                _ => length - length / degree as usize,
            };
            let start = [first, component.vertices[forward % length]];
            let leads = leads(diagrams, start, &mut seen, watch)?;
            // A whole turn moves the cut once over each vertex of a cycle, and this is its share.
            component.innermost_cycle().for_each(|id| is_on_cycle[id as usize] = true);
            let on_cycle = leads.iter().filter(|(_, [id, _])| is_on_cycle[*id as usize]);
            let (count, sum) =
                on_cycle.fold((0, 0), |(count, sum), (lead, _)| (count + 1, sum + lead));
            matching.level(leads, (sum - count / i64::from(degree)) / count);
        }
        Ok(matching)
    }
}
