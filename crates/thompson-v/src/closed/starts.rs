//! The components of a reduced diagram, each with a start that depends only on its shape.
//!
//! The start is a vertex of a repelling cycle: the one from which a [`Walk`] sees the least. Comparing all
//! those walks in full would take quadratic time, so the field is narrowed first, by a glance from each
//! vertex and then by `refine.rs`. Isomorphic components get corresponding starts, since no step depends on
//! how the vertices are numbered, except between starts that a symmetry exchanges.

use super::cycles::{Cycles, NOWHERE};
use super::diagram::Diagram;
use super::parts::Component;
use super::refine::alike;
use super::sets::Sets;
use super::walk::{Walk, compare};
use std::cmp::Ordering;
use thompson_geom::algebra::strands::{BATCH, LEFT, RIGHT, Vertex};
use thompson_nf::{Interrupted, Watch};

/// The vertices that a glance compares.
const GLANCE: usize = 48;
/// So many starts are compared in full without more ado.
const FEW: usize = 4;

/// The components, and for each cycle the name of its own.
pub(super) fn components(
    diagram: &Diagram,
    cycles: &Cycles,
    watch: &mut Watch<'_>,
) -> Result<(Vec<Component>, Vec<u32>), Interrupted> {
    let wiring = &diagram.wiring;
    let mut connected = Sets::singletons(cycles.len());
    let mut splits_at_home = vec![0; cycles.len()];
    let mut neighbours = Vec::with_capacity(BATCH);
    let mut splits = (0..wiring.splits()).zip(&cycles.homes).filter(|(_, home)| **home != NOWHERE);
    loop {
        // Reading comes apart from uniting, so that the misses of the cache overlap.
        neighbours.extend(splits.by_ref().take(BATCH).map(|(split, &home)| {
            let home_across = |side| cycles.homes[wiring.across(split, side).vertex() as usize];
            [home, home_across(LEFT), home_across(RIGHT)]
        }));
        if neighbours.is_empty() {
            break;
        }
        watch.work(neighbours.len())?;
        for [home, left, right] in neighbours.drain(..) {
            splits_at_home[home as usize] += 1;
            connected.unite(home, left);
            connected.unite(home, right);
        }
    }
    let all = 0..cycles.len() as u32;
    let names = Vec::from_iter(all.clone().map(|cycle| connected.least(cycle)));
    let mut repellers = Vec::from_iter(all.filter(|&cycle| splits_at_home[cycle as usize] > 0));
    repellers.sort_by_key(|&cycle| names[cycle as usize]);

    let mut search = Search { walks: [Walk::new(diagram), Walk::new(diagram)], symmetric: None };
    let mut components = Vec::new();
    for own in repellers.chunk_by(|&one, &other| names[one as usize] == names[other as usize]) {
        let starts = own.iter().flat_map(|&cycle| cycles.get(cycle)).copied().collect();
        let splits: u32 = own.iter().map(|&cycle| splits_at_home[cycle as usize]).sum();
        // A component has as many merges as splits.
        let size = 2 * splits;
        components.push(Component { size, start: search.least(starts, watch)?, name: own[0] });
    }
    Ok((components, names))
}

struct Search<'a> {
    walks: [Walk<'a>; 2],
    /// Vertices that the symmetries found so far exchange. Most diagrams never need it.
    symmetric: Option<Sets>,
}

impl Search<'_> {
    fn least(
        &mut self,
        mut starts: Vec<Vertex>,
        watch: &mut Watch<'_>,
    ) -> Result<Vertex, Interrupted> {
        if starts.len() > FEW {
            starts = self.least_at_a_glance(&starts, watch)?;
        }
        let mut symmetric = None;
        if starts.len() > FEW {
            self.walks[0].cover(starts[0], watch)?;
            starts = alike(&self.walks[0], watch)?;
            let count = self.walks[0].diagram.wiring.vertex_count();
            symmetric = Some(self.symmetric.get_or_insert_with(|| Sets::singletons(count)));
        }

        // A tie is a symmetry, and each new one at least doubles the starts that need no trial.
        let mut best = starts[0];
        for &start in &starts[1..] {
            if symmetric.as_mut().is_some_and(|sets| sets.least(start) != start) {
                continue;
            }
            let ordering = compare(&mut self.walks, [start, best], usize::MAX, watch)?;
            if ordering == Ordering::Less {
                best = start;
            } else if ordering == Ordering::Equal
                && let Some(sets) = &mut symmetric
            {
                for (&one, &other) in self.walks[0].order.iter().zip(&self.walks[1].order) {
                    sets.unite(one, other);
                }
            }
        }
        Ok(best)
    }

    fn least_at_a_glance(
        &mut self,
        starts: &[Vertex],
        watch: &mut Watch<'_>,
    ) -> Result<Vec<Vertex>, Interrupted> {
        let mut least = vec![starts[0]];
        for &start in &starts[1..] {
            match compare(&mut self.walks, [start, least[0]], GLANCE, watch)? {
                Ordering::Greater => {}
                Ordering::Equal => least.push(start),
                Ordering::Less => least = vec![start],
            }
        }
        Ok(least)
    }
}
