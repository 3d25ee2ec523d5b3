//! All that conjugacy in T or in V depends on: the rings of a reduced diagram, with their codes, in an
//! order that conjugation does not change.

use super::cycles::Cycles;
use super::diagram::Diagram;
use super::listing::{Listing, push_big, push_weight};
use super::parts::Ring;
use super::starts::components;
use super::torus::{Faces, Windings};
use crate::TooLarge;
use crate::error::PERIODS;
use crate::pair::Pair;
use num_bigint::BigInt;
use std::ops::Range;
use thompson_geom::Group;
use thompson_geom::algebra::strands::{Cancellation, least_rotation};
use thompson_nf::{Halt, Watch};

/// A reduced diagram, as one of the two groups sees it.
struct Reduced {
    diagram: Diagram,
    reduction: Vec<Cancellation>,
    cycles: Cycles,
    /// In T, the numerator and the denominator of the rotation number.
    rotation: Option<(BigInt, BigInt)>,
    /// Only in T.
    faces: Option<Faces>,
}

/// A reduced diagram with its code.
pub(crate) struct Spelled {
    pub(super) diagram: Diagram,
    pub(super) reduction: Vec<Cancellation>,
    pub(super) cycles: Cycles,
    pub(super) listing: Listing,
    /// In V, ascending by their codes. In T, in their order round the torus, from the place that makes
    /// the least list.
    pub(super) rings: Vec<SpelledRing>,
    /// The codes of all the rings, in no order.
    codes: Vec<u32>,
}

pub(super) struct SpelledRing {
    pub(super) ring: Ring,
    /// Its vertices, in the order of the listing.
    pub(super) places: Range<usize>,
    code: Range<usize>,
}

impl Reduced {
    fn of(pair: &Pair, group: Group, watch: &mut Watch<'_>) -> Result<Self, Halt<TooLarge>> {
        let mut diagram = Diagram::unreduced(pair);
        let mut torus = None;
        if group == Group::T {
            torus = Some((Windings::new(pair, &diagram), Faces::new(&diagram)));
        }
        let mut reduction = Vec::new();
        diagram.reduce(watch, |cancellation| {
            reduction.push(*cancellation);
            if let Some((windings, faces)) = &mut torus {
                windings.follow(cancellation);
                faces.follow(cancellation);
            }
        })?;
        let cycles = diagram.cycles(watch)?;
        let (windings, faces) = torus.unzip();
        let rotation = windings.map(|each| each.rotation_number(&diagram, &cycles).into_raw());
        Ok(Self { diagram, reduction, cycles, rotation, faces })
    }

    /// What can be told without the rings.
    fn may_equal(&self, other: &Self) -> bool {
        self.diagram.vertices_left == other.diagram.vertices_left
            && self.cycles.len() == other.cycles.len()
            && self.rotation == other.rotation
    }

    fn spelled(self, watch: &mut Watch<'_>) -> Result<Spelled, Halt<TooLarge>> {
        let Self { diagram, reduction, cycles, faces, .. } = self;
        // There may be a long time at every vertex.
        PERIODS.check(diagram.vertices_left as u64 * diagram.weights.most_heap_digits())?;
        let (components, names) = components(&diagram, &cycles, watch)?;
        let is_on_torus = faces.is_some();
        let unspelled = match faces {
            Some(faces) => faces.rings_in_order(&diagram, &cycles, &components, &names),
            None => loops_by_weight(&diagram)
                .chain(components.into_iter().map(Ring::Component))
                .collect(),
        };

        let mut listing = Listing::new(&diagram);
        let mut codes = Vec::with_capacity(3 * diagram.vertices_left + 2 * unspelled.len());
        let mut rings = Vec::with_capacity(unspelled.len());
        for ring in unspelled {
            let start = codes.len();
            let mut places = 0..0;
            match ring {
                Ring::Loops(ref edges) => {
                    codes.push(0);
                    push_weight(&mut codes, &diagram.weights.of(edges[0]));
                }
                Ring::Component(component) => {
                    codes.push(component.size);
                    places = listing.add(&diagram, component, watch)?;
                    listing.write(&diagram, places.clone(), &mut codes, watch)?;
                }
            }
            rings.push(SpelledRing { ring, places, code: start..codes.len() });
        }

        let code_of = |ring: &SpelledRing| &codes[ring.code.clone()];
        if is_on_torus {
            let first = least_rotation(&Vec::from_iter(rings.iter().map(code_of)), watch)?;
            rings.rotate_left(first);
        } else {
            rings.sort_by_key(code_of);
        }
        Ok(Spelled { diagram, reduction, cycles, listing, rings, codes })
    }
}

/// In V, all free loops of one weight are one ring.
fn loops_by_weight(diagram: &Diagram) -> impl Iterator<Item = Ring> {
    let weights = &diagram.weights;
    let mut loops = diagram.free_loops.clone();
    loops.sort_by_key(|&edge| weights.of(edge));
    let runs = loops.chunk_by(|&one, &other| weights.of(one) == weights.of(other));
    Vec::from_iter(runs.map(|run| Ring::Loops(run.to_vec()))).into_iter()
}

impl Spelled {
    fn ring_codes(&self) -> impl Iterator<Item = &[u32]> {
        self.rings.iter().map(|ring| &self.codes[ring.code.clone()])
    }
}

/// The diagrams of two pairs, if they are conjugate in `group`.
pub(crate) fn equal_diagrams(
    pairs: [&Pair; 2],
    group: Group,
    watch: &mut Watch<'_>,
) -> Result<Option<[Spelled; 2]>, Halt<TooLarge>> {
    let first = Reduced::of(pairs[0], group, watch)?;
    let second = Reduced::of(pairs[1], group, watch)?;
    if !first.may_equal(&second) {
        return Ok(None);
    }
    let mut both = [first.spelled(watch)?, second.spelled(watch)?];
    if !both[0].ring_codes().eq(both[1].ring_codes()) {
        return Ok(None);
    }
    // They are as large as the rest, and building a conjugator does not need them.
    both.iter_mut().for_each(|spelled| spelled.codes = Vec::new());
    Ok(Some(both))
}

/// Numbers that are equal for two pairs exactly when they are conjugate in `group`: in T the rotation
/// number, and then each ring as its count of vertices and its weight or its edges.
pub(crate) fn canonical_code(
    pair: &Pair,
    group: Group,
    watch: &mut Watch<'_>,
) -> Result<Box<[u32]>, Halt<TooLarge>> {
    let reduced = Reduced::of(pair, group, watch)?;
    let mut code = Vec::new();
    if let Some((rounds, period)) = &reduced.rotation {
        push_big(&mut code, rounds);
        push_big(&mut code, period);
    }
    let spelled = reduced.spelled(watch)?;
    code.reserve_exact(spelled.codes.len());
    spelled.ring_codes().for_each(|ring| code.extend_from_slice(ring));
    Ok(code.into())
}
