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
//!
//! A *face* is a region between edges, and a *bank* is one side of one edge. To find the order of the rings,
//! the banks are kept in sets by their faces, through the reduction.

use super::cycles::Cycles;
use super::diagram::Diagram;
use super::parts::{Component, Ring};
use super::sets::Sets;
use super::weight::{Weight, Weights};
use crate::TooLarge;
use crate::pair::{Pair, Parents};
use num_rational::BigRational;
use std::collections::HashMap;
use thompson_geom::algebra::strands::{Cancellation, Edge, LEFT, Port, RIGHT, STEM, Vertex};
use thompson_nf::{Halt, Watch};

/// How often each edge passes the point 0 of the circle.
pub(super) struct Windings {
    weights: Weights,
}

impl Windings {
    /// For the unreduced diagram of a pair. The leaves whose images come before that of the first one
    /// have gone past 0.
    pub(super) fn new(pair: &Pair, diagram: &Diagram) -> Self {
        let [domain, _, images] = pair.parts();
        let mut weights = Weights::zero(diagram.wiring.edge_count());
        let leaves = Parents::new(domain).of_leaves;
        let wrapped = &leaves[images.len() - images[0] as usize..];
        for (split, digit) in wrapped.iter().filter_map(|branch| branch.get()) {
            weights.add(diagram.wiring.edge_from(Port::new(split, LEFT + digit)), &Weight::ONE);
        }
        Self { weights }
    }

    pub(super) fn follow(&mut self, cancellation: &Cancellation) {
        self.weights.follow(cancellation);
    }

    /// In [0, 1). A cycle does not cross itself, so the fraction is in lowest terms.
    pub(super) fn rotation_number(&self, diagram: &Diagram, cycles: &Cycles) -> BigRational {
        let edges = match cycles.iter().next() {
            Some(cycle) => {
                cycle.iter().map(|&vertex| diagram.wiring.edge_at(vertex, STEM)).collect()
            }
            None => vec![diagram.free_loops[0]],
        };
        let [rounds, period] = [&self.weights, &diagram.weights]
            .map(|weights| edges.iter().map(|&edge| weights.of(edge)).sum::<Weight>().to_big());
        BigRational::new_raw(rounds % &period, period)
    }
}

/// The rotation number of a pair of T.
pub(crate) fn rotation_number(
    pair: &Pair,
    watch: &mut Watch<'_>,
) -> Result<BigRational, Halt<TooLarge>> {
    let mut diagram = Diagram::unreduced(pair);
    let mut windings = Windings::new(pair, &diagram);
    diagram.reduce(watch, |cancellation| windings.follow(cancellation))?;
    Ok(windings.rotation_number(&diagram, &diagram.cycles(watch)?))
}

/// The left and right banks of the edges, in sets by the face that they lie on.
pub(super) struct Faces(Sets);

fn bank(edge: Edge, side: u8) -> u32 {
    2 * edge + u32::from(side - LEFT)
}

/// The side on which a cycle has no branches, if there is one. It is then a border of its component.
pub(super) fn border(diagram: &Diagram, cycle: &[Vertex]) -> Option<u8> {
    let side = diagram.wiring.across(cycle[0], STEM).side();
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
    /// For an unreduced diagram.
    pub(super) fn new(diagram: &Diagram) -> Self {
        let wiring = &diagram.wiring;
        let mut banks = Sets::singletons(2 * wiring.edge_count());
        // The root is the whole circle, whose two ends are one point.
        banks.unite(bank(diagram.closing_edge(), LEFT), bank(diagram.closing_edge(), RIGHT));
        for vertex in 0..wiring.vertex_count() as Vertex {
            let [stem, left, right] = [STEM, LEFT, RIGHT].map(|side| wiring.edge_at(vertex, side));
            banks.unite(bank(stem, LEFT), bank(left, LEFT));
            banks.unite(bank(left, RIGHT), bank(right, LEFT));
            banks.unite(bank(right, RIGHT), bank(stem, RIGHT));
        }
        Self(banks)
    }

    pub(super) fn follow(&mut self, cancellation: &Cancellation) {
        for splice in cancellation.splices() {
            for side in [LEFT, RIGHT] {
                self.0.unite(bank(splice.before, side), bank(splice.after, side));
            }
        }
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
                let edge = diagram.wiring.edge_at(cycle[0], STEM);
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
