//! All that conjugacy in T or in V depends on.

use super::cycles::Cycles;
use super::diagram::Diagram;
use super::parts::Ring;
use super::rings::rings;
use super::torus::{Faces, Windings};
use super::walk::Walk;
use super::weight::Weight;
use crate::TooLarge;
use crate::error::PERIODS;
use crate::pair::Pair;
use num_bigint::BigInt;
use thompson_geom::Group;
use thompson_nf::{Halt, Watch};

/// A reduced diagram, as one of the two groups sees it.
pub(super) struct Reduced {
    pub(super) diagram: Diagram,
    pub(super) cycles: Cycles,
    /// In T, the numerator and the denominator of the rotation number.
    rotation: Option<(BigInt, BigInt)>,
    faces: Option<Faces>,
}

impl Reduced {
    pub(super) fn of(
        pair: &Pair,
        group: Group,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<TooLarge>> {
        let mut torus = (group == Group::T).then(|| (Windings::new(pair), Faces::new()));
        let diagram = match &mut torus {
            Some(torus) => Diagram::reduced(pair, torus, watch)?,
            None => Diagram::reduced(pair, &mut (), watch)?,
        };
        let cycles = diagram.cycles(watch)?;
        let (windings, faces) = torus.unzip();
        let rotation = windings.map(|each| each.rotation_number(&diagram, &cycles).into_raw());
        Ok(Self { diagram, cycles, rotation, faces })
    }

    /// What can be told without the rings.
    pub(super) fn may_equal(&self, other: &Self) -> bool {
        self.diagram.vertices_left == other.diagram.vertices_left
            && self.cycles.len() == other.cycles.len()
            && self.rotation == other.rotation
    }

    /// In an order that conjugation does not change. This uses up the faces, so it is called once.
    pub(super) fn take_rings(
        &mut self,
        watch: &mut Watch<'_>,
    ) -> Result<Vec<Ring>, Halt<TooLarge>> {
        let diagram = &self.diagram;
        // A walk may hold a long weight at every vertex.
        PERIODS.check(diagram.vertices_left as u64 * diagram.weights.most_heap_digits())?;
        Ok(rings(diagram, &self.cycles, self.faces.take(), watch)?)
    }
}

/// Numbers that are equal for two pairs exactly when they are conjugate in `group`: the rotation
/// number, and then each ring as its count of vertices and its weight or its code.
pub(crate) fn canonical_code(
    pair: &Pair,
    group: Group,
    watch: &mut Watch<'_>,
) -> Result<Box<[u32]>, Halt<TooLarge>> {
    let mut reduced = Reduced::of(pair, group, watch)?;
    let rings = reduced.take_rings(watch)?;
    let mut code = Vec::with_capacity(4 * reduced.diagram.vertices_left + 2 * rings.len());
    if let Some((rounds, period)) = &reduced.rotation {
        push_big(&mut code, rounds);
        push_big(&mut code, period);
    }
    let mut walk = Walk::new(&reduced.diagram);
    for ring in rings {
        match ring {
            Ring::Loops(edges) => {
                code.push(0);
                push_weight(&mut code, &reduced.diagram.weights.of(edges[0]));
            }
            Ring::Component(component) => {
                code.push(component.size);
                walk.cover(component.start, watch, |port, delay| {
                    let is_late = delay != Weight::ZERO;
                    code.push(port << 1 | u32::from(is_late));
                    if is_late {
                        push_weight(&mut code, &delay);
                    }
                })?;
            }
        }
    }
    Ok(code.into())
}

/// In a code, stands before a weight that does not fit one number.
const LONG: i32 = i32::MIN;

fn push_weight(code: &mut Vec<u32>, weight: &Weight) {
    if let Weight::Small(small) = *weight
        && let Ok(short) = i32::try_from(small)
        && short != LONG
    {
        code.push(short.cast_unsigned());
    } else {
        code.push(LONG.cast_unsigned());
        push_big(code, &weight.to_big());
    }
}

fn push_big(code: &mut Vec<u32>, number: &BigInt) {
    let digits = number.iter_u32_digits();
    code.push((digits.len() as u32) << 1 | u32::from(*number < BigInt::ZERO));
    code.extend(digits);
}
