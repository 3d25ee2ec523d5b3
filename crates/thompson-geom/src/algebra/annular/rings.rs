//! The rings of a reduced diagram, from left to right, and its code.

use super::diagram::Diagram;
use super::spelling::{Component, FREE_LOOPS, Speller};
use crate::algebra::strands::{Edge, LEFT, STEM, Vertex, Wiring};
use crate::{TooLarge, TreePair};
use num_integer::Integer;
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

pub(super) enum Ring {
    FreeLoops(Vec<Edge>),
    Component(Component),
}

/// An element's reduced diagram, spelled out.
pub(crate) struct Annulus {
    pub(super) diagram: Diagram,
    pub(super) rings: Vec<Ring>,
    code: Vec<u8>,
}

/// The leftmost cycle of a ring, or any free loop.
enum Border {
    FreeLoop(Edge),
    Through(Vertex),
}

impl Annulus {
    /// O(n log n) for n leaves.
    pub(crate) fn of(element: &NormalForm, watch: &mut Watch<'_>) -> Result<Self, Halt<TooLarge>> {
        let diagram = Diagram::reduced(&TreePair::from_element(element)?, watch)?;
        let wiring = &diagram.wiring;
        let mut is_on_cycle = vec![false; wiring.vertex_count()];
        let mut borders = Vec::new();
        for &edge in &diagram.free_loops {
            borders.push((diagram.strands[edge as usize].leaf, Border::FreeLoop(edge)));
        }
        for_each_cycle(wiring, watch, |cycle| {
            cycle.iter().for_each(|&vertex| is_on_cycle[vertex as usize] = true);
            // Nothing hangs to the left of a cycle that takes every left branch itself.
            if cycle.iter().all(|&vertex| wiring.across(vertex, STEM).side() == LEFT) {
                let leaves = cycle.iter().map(|&vertex| diagram.strand_at(vertex, STEM).leaf);
                borders.push((leaves.fold(u32::MAX, u32::min), Border::Through(cycle[0])));
            }
        })?;
        borders.sort_unstable_by_key(|(leaf, _)| *leaf);

        let mut speller = Speller::new(wiring, &is_on_cycle);
        let mut rings = Vec::new();
        let mut code = Vec::new();
        for (_, border) in borders {
            match (border, rings.last_mut()) {
                (Border::FreeLoop(edge), Some(Ring::FreeLoops(run))) => run.push(edge),
                (Border::FreeLoop(edge), _) => {
                    code.push(FREE_LOOPS);
                    rings.push(Ring::FreeLoops(vec![edge]));
                }
                (Border::Through(vertex), _) => {
                    rings.push(Ring::Component(speller.spell(vertex, &mut code, watch)?));
                }
            }
        }
        Ok(Self { diagram, rings, code })
    }

    /// Whether the two elements are conjugate.
    pub(crate) fn has_the_code_of(&self, other: &Self) -> bool {
        self.code == other.code
    }

    pub(crate) fn into_code(self) -> Vec<u8> {
        self.code
    }

    /// The highest degree of a root, or 0 for the identity.
    pub(crate) fn symmetries(&self) -> u32 {
        self.rings.iter().fold(0, |common, ring| match ring {
            Ring::FreeLoops(_) => common,
            Ring::Component(component) => component.symmetries.gcd(&common),
        })
    }
}

/// Following stems from any vertex leads to a cycle. Within a tree they lead to lower numbers, so every
/// cycle has a vertex at which they do not, and it is enough to start from those.
fn for_each_cycle(
    wiring: &Wiring,
    watch: &mut Watch<'_>,
    mut visit: impl FnMut(&[Vertex]),
) -> Result<(), Interrupted> {
    let mut is_seen = vec![false; wiring.vertex_count()];
    let mut path = Vec::new();
    for first in 0..wiring.vertex_count() as Vertex {
        if wiring.has_cancelled(first) || wiring.across(first, STEM).vertex() < first {
            continue;
        }
        path.clear();
        let mut vertex = first;
        while !is_seen[vertex as usize] {
            watch.work(1)?;
            is_seen[vertex as usize] = true;
            path.push(vertex);
            vertex = wiring.across(vertex, STEM).vertex();
        }
        if let Some(entered) = path.iter().position(|&earlier| earlier == vertex) {
            visit(&path[entered..]);
        }
    }
    Ok(())
}
