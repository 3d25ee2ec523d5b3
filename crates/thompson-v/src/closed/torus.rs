//! What a diagram of T has beyond one of V.
//!
//! It lies on a torus: the circle, carried once round by the element. The cancellations are the same,
//! as the two edges between a split and a merge of equal weights always bound a disc. Directed cycles do
//! not meet, so all wind alike: q times across the cut and p times round the circle, for the rotation
//! number p/q.
//!
//! Either one component fills the torus, with discs for faces. Then an isomorphism is one of tori that
//! keeps the cut, and nothing more counts. Or components and free loops are parallel rings, with an
//! annular face between each two. Such a face is a dyadic periodic orbit, and cutting there leaves the
//! diagram in F of the return map. So what counts is the rotation number and the cyclic order of the
//! rings, in which only neighbouring loops are one.

use super::cycles::Cycles;
use super::diagram::{Diagram, Follower};
use super::parts::{Component, Ring};
use super::ports::{Edge, LEFT, RIGHT, STEM, Vertex};
use super::sets::Sets;
use super::weight::{Weight, Weights};
use crate::TooLarge;
use crate::pair::Pair;
use num_rational::BigRational;
use std::collections::HashMap;
use thompson_nf::{Halt, Watch};

/// How often each edge passes the point 0 of the circle.
pub(super) struct Windings {
    /// The leaves from this one on go past 0.
    first_wrapped: usize,
    weights: Weights,
}

impl Windings {
    pub(super) fn new(pair: &Pair) -> Self {
        let first_wrapped = match pair.images() {
            [0, ..] => usize::MAX,
            images => images.len() - images[0] as usize,
        };
        Self { first_wrapped, weights: Weights::zero(0) }
    }

    /// In [0, 1). A cycle does not cross itself, so the fraction is in lowest terms.
    pub(super) fn rotation_number(&self, diagram: &Diagram, cycles: &Cycles) -> BigRational {
        let edges = match cycles.iter().next() {
            Some(cycle) => cycle.iter().map(|&vertex| diagram.edge_at(vertex, STEM)).collect(),
            None => vec![diagram.free_loops[0]],
        };
        let [rounds, period] = [&self.weights, &diagram.weights]
            .map(|weights| edges.iter().map(|&edge| weights.of(edge)).sum::<Weight>().to_big());
        BigRational::new_raw(rounds % &period, period)
    }
}

impl Follower for Windings {
    fn start(&mut self, diagram: &Diagram, leaves: &[Edge]) {
        self.weights = Weights::zero(diagram.edge_count());
        let wrapped = leaves.iter().skip(self.first_wrapped);
        wrapped.for_each(|&edge| self.weights.add(edge, &Weight::ONE));
    }

    fn move_back(&mut self, incoming: &[Edge], outgoing: &[Edge], _times: u64) {
        self.weights.move_back(incoming, outgoing);
    }

    fn splice(&mut self, before: Edge, after: Edge) {
        self.weights.splice(before, after);
    }
}

/// The rotation number of a pair of T.
pub(crate) fn rotation_number(
    pair: &Pair,
    watch: &mut Watch<'_>,
) -> Result<BigRational, Halt<TooLarge>> {
    let mut windings = Windings::new(pair);
    let diagram = Diagram::reduced(pair, &mut windings, watch)?;
    Ok(windings.rotation_number(&diagram, &diagram.cycles(watch)?))
}

/// The left and right banks of the edges, in sets by the face that they lie on.
pub(super) struct Faces(Sets);

fn bank(edge: Edge, side: u8) -> u32 {
    2 * edge + u32::from(side - LEFT)
}

/// The side on which a cycle has no branches, if there is one. It is then a border of its component.
pub(super) fn border(diagram: &Diagram, cycle: &[Vertex]) -> Option<u8> {
    let side = diagram.across(cycle[0], STEM).side();
    diagram.turns(cycle).all(|turn| LEFT + turn == side).then_some(side)
}

/// What lies to the right of a face, and the face to the right of that.
struct Neighbour {
    band: Band,
    right: u32,
}

enum Band {
    FreeLoop(Edge),
    Component(Component),
}

impl Faces {
    pub(super) fn new() -> Self {
        Self(Sets::singletons(0))
    }

    /// From left to right. `names` gives the component of each cycle.
    pub(super) fn rings_in_order(
        mut self,
        diagram: &Diagram,
        cycles: &Cycles,
        components: &[Component],
        names: &[u32],
    ) -> Vec<Ring> {
        let mut borders = vec![[None; 2]; cycles.len()];
        for (cycle, &name) in cycles.iter().zip(names) {
            if let Some(side) = border(diagram, cycle) {
                let edge = diagram.edge_at(cycle[0], STEM);
                borders[name as usize][usize::from(side - LEFT)] = Some(edge);
            }
        }
        let mut by_face = HashMap::with_capacity(components.len() + diagram.free_loops.len());
        let mut face = |edge, side| self.0.least(bank(edge, side));
        for &edge in &diagram.free_loops {
            let neighbour = Neighbour { band: Band::FreeLoop(edge), right: face(edge, RIGHT) };
            by_face.insert(face(edge, LEFT), neighbour);
        }
        let mut next = diagram.free_loops.first().map_or(0, |&edge| face(edge, LEFT));
        for &component in components {
            let [Some(left), Some(right)] = borders[component.name as usize] else {
                return vec![Ring::Component(component)];
            };
            // Starting at a component cuts no run of loops in two.
            next = face(left, LEFT);
            let band = Band::Component(component);
            by_face.insert(next, Neighbour { band, right: face(right, RIGHT) });
        }
        let mut rings = Vec::new();
        while let Some(Neighbour { band, right }) = by_face.remove(&next) {
            match (band, rings.last_mut()) {
                (Band::Component(component), _) => rings.push(Ring::Component(component)),
                (Band::FreeLoop(edge), Some(Ring::Loops(run))) => run.push(edge),
                (Band::FreeLoop(edge), _) => rings.push(Ring::Loops(vec![edge])),
            }
            next = right;
        }
        assert!(by_face.is_empty(), "the rings go round the torus once");
        rings
    }
}

impl Follower for Faces {
    fn start(&mut self, diagram: &Diagram, _leaves: &[Edge]) {
        self.0 = Sets::singletons(2 * diagram.edge_count());
        // The root is the whole circle, whose two ends are one point.
        self.0.unite(bank(diagram.root_edge(), LEFT), bank(diagram.root_edge(), RIGHT));
        for vertex in 0..diagram.vertex_count() as Vertex {
            let [stem, left, right] = [STEM, LEFT, RIGHT].map(|side| diagram.edge_at(vertex, side));
            self.0.unite(bank(stem, LEFT), bank(left, LEFT));
            self.0.unite(bank(left, RIGHT), bank(right, LEFT));
            self.0.unite(bank(right, RIGHT), bank(stem, RIGHT));
        }
    }

    fn splice(&mut self, before: Edge, after: Edge) {
        for side in [LEFT, RIGHT] {
            self.0.unite(bank(before, side), bank(after, side));
        }
    }
}

impl Follower for (Windings, Faces) {
    fn start(&mut self, diagram: &Diagram, leaves: &[Edge]) {
        self.0.start(diagram, leaves);
        self.1.start(diagram, leaves);
    }

    fn move_back(&mut self, incoming: &[Edge], outgoing: &[Edge], times: u64) {
        self.0.move_back(incoming, outgoing, times);
    }

    fn splice(&mut self, before: Edge, after: Edge) {
        self.0.splice(before, after);
        self.1.splice(before, after);
    }
}
