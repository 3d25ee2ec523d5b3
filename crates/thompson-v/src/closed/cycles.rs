//! The directed cycles of a reduced diagram.
//!
//! A split's stem comes from a split, and a merge's stem goes to a merge. So following stems from any vertex leads
//! to one cycle. That cycle, with all the vertices that lead to it, is their *home*: a circle of carets with trees
//! hanging from it. The edges between different homes are leaves, from a split to a merge.

use super::diagram::Diagram;
use super::weight::Weight;
use num_bigint::BigUint;
use num_integer::Integer;
use thompson_geom::algebra::strands::{LEFT, STEM, Vertex};
use thompson_nf::{Interrupted, Watch};

pub(super) const NOWHERE: u32 = u32::MAX;
const ON_THE_WAY: u32 = u32::MAX - 1;

pub(crate) struct Cycles {
    /// One cycle after another, each from its lowest vertex along the stems. Splits come first.
    vertices: Vec<Vertex>,
    /// Where each starts, and where the last ends.
    bounds: Vec<u32>,
    /// For each vertex, the number of its cycle, or [`NOWHERE`] if it has cancelled.
    pub(super) homes: Vec<u32>,
}

impl Cycles {
    pub(super) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(super) fn get(&self, cycle: u32) -> &[Vertex] {
        let [start, end] = [cycle, cycle + 1].map(|bound| self.bounds[bound as usize] as usize);
        &self.vertices[start..end]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[Vertex]> {
        (0..self.len() as u32).map(|cycle| self.get(cycle))
    }
}

impl Diagram {
    pub(crate) fn cycles(&self, watch: &mut Watch<'_>) -> Result<Cycles, Interrupted> {
        let mut cycles = Cycles {
            vertices: Vec::new(),
            bounds: vec![0],
            homes: vec![NOWHERE; self.wiring.vertex_count()],
        };
        let mut way = Vec::new();
        for mut vertex in (0..self.wiring.vertex_count() as Vertex)
            .filter(|&each| !self.wiring.has_cancelled(each))
        {
            watch.work(1)?;
            while cycles.homes[vertex as usize] == NOWHERE {
                cycles.homes[vertex as usize] = ON_THE_WAY;
                way.push(vertex);
                vertex = self.wiring.across(vertex, STEM).vertex();
            }
            let mut home = cycles.homes[vertex as usize];
            if home == ON_THE_WAY {
                home = cycles.len() as u32;
                let entered = way.iter().rposition(|&each| each == vertex).unwrap_or(0);
                let cycle = &mut way[entered..];
                let lowest = (0..cycle.len()).min_by_key(|&place| cycle[place]).unwrap_or(0);
                cycle.rotate_left(lowest);
                cycles.vertices.extend_from_slice(cycle);
                cycles.bounds.push(cycles.vertices.len() as u32);
            }
            way.drain(..).for_each(|each| cycles.homes[each as usize] = home);
        }
        Ok(cycles)
    }

    pub(crate) fn period(&self, cycle: &[Vertex]) -> Weight {
        cycle.iter().map(|&vertex| self.weight_at(vertex, STEM)).sum()
    }

    /// The turns, with 1 for right, that lead down from a cycle's first vertex back to it.
    pub(crate) fn turns(&self, cycle: &[Vertex]) -> impl Iterator<Item = u8> {
        cycle.iter().rev().map(|&vertex| self.wiring.across(vertex, STEM).side() - LEFT)
    }

    /// The weights of the free loops, ascending and each once.
    pub(crate) fn loop_periods(&self) -> Vec<BigUint> {
        let mut weights = Vec::from_iter(self.free_loops.iter().map(|&edge| self.weights.of(edge)));
        weights.sort_unstable();
        weights.dedup();
        weights.into_iter().map(|weight| weight.to_big().into_parts().1).collect()
    }

    /// The order is finite exactly when only free loops are left.
    pub(crate) fn order(&self, watch: &mut Watch<'_>) -> Result<Option<BigUint>, Interrupted> {
        if self.vertices_left > 0 {
            return Ok(None);
        }
        common_multiple(self.loop_periods(), watch).map(Some)
    }
}

/// The least one, of numbers that are not 0.
pub(crate) fn common_multiple(
    periods: impl IntoIterator<Item = BigUint>,
    watch: &mut Watch<'_>,
) -> Result<BigUint, Interrupted> {
    let mut multiple = BigUint::from(1_u8);
    for period in periods {
        watch.work((multiple.bits() + period.bits()) as usize)?;
        // The common divisor takes quadratic time in the longer number, so two steps of Euclid come first.
        let rest = &multiple % &period;
        if rest != BigUint::ZERO {
            multiple *= &period / rest.gcd(&(&period % &rest));
        }
    }
    Ok(multiple)
}
