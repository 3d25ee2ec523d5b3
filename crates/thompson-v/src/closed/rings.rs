//! The parts of a reduced diagram, in an order that conjugation does not change.

use super::cycles::{Cycles, NOWHERE};
use super::diagram::Diagram;
use super::parts::{Component, Ring};
use super::ports::{LEFT, RIGHT, Vertex};
use super::refine::alike;
use super::sets::Sets;
use super::torus::Faces;
use super::walk::{Walk, compare};
use std::cmp::Ordering;
use thompson_geom::algebra::least_rotation;
use thompson_nf::{Interrupted, Watch};

/// The vertices of a code that a first look compares.
const GLANCE: usize = 48;
/// So many starts are compared in full without more ado.
const FEW: usize = 4;

/// The components, and for each cycle the name of its own.
fn components(
    cycles: &Cycles,
    walks: &mut [Walk<'_>; 2],
    watch: &mut Watch<'_>,
) -> Result<(Vec<Component>, Vec<u32>), Interrupted> {
    let diagram = walks[0].diagram;
    let (mut sets, mut sizes) = (Sets::singletons(cycles.len()), vec![0; cycles.len()]);
    for (split, &home) in (0..diagram.splits()).zip(&cycles.homes) {
        watch.work(1)?;
        if home != NOWHERE {
            // A component has as many merges as splits.
            sizes[home as usize] += 2;
            for side in [LEFT, RIGHT] {
                sets.unite(home, cycles.homes[diagram.across(split, side).vertex() as usize]);
            }
        }
    }
    let names = Vec::from_iter((0..cycles.len() as u32).map(|cycle| sets.least(cycle)));
    let mut repellers = Vec::from_iter((0..cycles.len() as u32).filter(|&c| sizes[c as usize] > 0));
    repellers.sort_by_key(|&cycle| names[cycle as usize]);

    let (mut components, mut starts, mut orbits) = (Vec::new(), Vec::new(), None);
    for own in repellers.chunk_by(|&one, &other| names[one as usize] == names[other as usize]) {
        starts.clear();
        starts.extend(own.iter().flat_map(|&cycle| cycles.get(cycle)));
        let start = canonical_start(&mut starts, walks, &mut orbits, watch)?;
        let size = own.iter().map(|&cycle| sizes[cycle as usize]).sum();
        components.push(Component { size, start, name: own[0] });
    }
    Ok((components, names))
}

/// Narrows `starts`, only by what an isomorphism keeps, and takes the one with the least code.
fn canonical_start(
    starts: &mut Vec<Vertex>,
    walks: &mut [Walk<'_>; 2],
    orbits: &mut Option<Sets>,
    watch: &mut Watch<'_>,
) -> Result<Vertex, Interrupted> {
    if starts.len() > FEW {
        let mut kept = 1;
        for place in 1..starts.len() {
            match compare(walks, [starts[place], starts[0]], GLANCE, watch)? {
                Ordering::Greater => continue,
                Ordering::Less => kept = 0,
                Ordering::Equal => {}
            }
            starts[kept] = starts[place];
            kept += 1;
        }
        starts.truncate(kept);
    }
    let mut orbits = if starts.len() > FEW {
        walks[0].cover(starts[0], watch, |_, _| {})?;
        *starts = alike(&walks[0], watch)?;
        Some(orbits.get_or_insert_with(|| Sets::singletons(walks[0].numbers.len())))
    } else {
        None
    };

    // A tie is a symmetry, and each new one at least doubles the starts that need no trial.
    let mut best = starts[0];
    for &start in &starts[1..] {
        if orbits.as_mut().is_some_and(|orbits| orbits.least(start) != start) {
            continue;
        }
        match (compare(walks, [start, best], usize::MAX, watch)?, &mut orbits) {
            (Ordering::Less, _) => best = start,
            (Ordering::Equal, Some(orbits)) => {
                walks[0].order.iter().zip(&walks[1].order).for_each(|(&a, &b)| orbits.unite(a, b));
            }
            _ => {}
        }
    }
    Ok(best)
}

/// Orders rings of the two walks' diagrams. They are equal exactly when they are isomorphic.
pub(super) fn compare_rings(
    walks: &mut [Walk<'_>; 2],
    rings: [&Ring; 2],
    watch: &mut Watch<'_>,
) -> Result<Ordering, Interrupted> {
    Ok(match rings {
        [Ring::Loops(own), Ring::Loops(other)] => {
            walks[0].diagram.weights.of(own[0]).cmp(&walks[1].diagram.weights.of(other[0]))
        }
        [Ring::Loops(_), _] => Ordering::Less,
        [_, Ring::Loops(_)] => Ordering::Greater,
        [Ring::Component(own), Ring::Component(other)] => match own.size.cmp(&other.size) {
            Ordering::Equal => compare(walks, [own.start, other.start], usize::MAX, watch)?,
            differs => differs,
        },
    })
}

/// For V, the rings in ascending order. For T, whose `faces` are given, in their order round the
/// torus, from the place that makes the least list.
pub(super) fn rings(
    diagram: &Diagram,
    cycles: &Cycles,
    faces: Option<Faces>,
    watch: &mut Watch<'_>,
) -> Result<Vec<Ring>, Interrupted> {
    let walks = &mut [Walk::new(diagram), Walk::new(diagram)];
    let (components, names) = components(cycles, walks, watch)?;
    if let Some(faces) = faces {
        let mut rings = faces.rings_in_order(diagram, cycles, &components, &names);
        let first = least_rotation(&rings, |pair| compare_rings(walks, pair, watch))?;
        rings.rotate_left(first);
        return Ok(rings);
    }
    let mut loops = diagram.free_loops.clone();
    loops.sort_by_key(|&edge| diagram.weights.of(edge));
    let runs = loops.chunk_by(|&one, &other| diagram.weights.of(one) == diagram.weights.of(other));
    let runs = runs.map(|run| Ring::Loops(run.to_vec()));
    sorted(runs.chain(components.into_iter().map(Ring::Component)), |pair| {
        compare_rings(walks, pair, watch)
    })
}

/// A merge sort of groups of equal rings, so k rings of d kinds take O(k log d) comparisons. Unlike
/// the standard sort, it can be interrupted.
fn sorted(
    rings: impl Iterator<Item = Ring>,
    mut compare: impl FnMut([&Ring; 2]) -> Result<Ordering, Interrupted>,
) -> Result<Vec<Ring>, Interrupted> {
    let rings = Vec::from_iter(rings);
    // Each ring's lesser twin, and the first ring of each kind, in ascending runs.
    let mut kinds = Sets::singletons(rings.len());
    let (mut firsts, mut merged) = (Vec::from_iter(0..rings.len() as u32), Vec::new());
    let mut ends = Vec::from_iter(1..=rings.len());
    while ends.len() > 1 {
        let mut start = 0;
        for run in 0..ends.len().div_ceil(2) {
            let (middle, end) = (ends[2 * run], ends[(2 * run + 1).min(ends.len() - 1)]);
            let (mut left, mut right) = (&firsts[start..middle], &firsts[middle..end]);
            while let ([one, after_one @ ..], [other, after_other @ ..]) = (left, right) {
                match compare([&rings[*one as usize], &rings[*other as usize]])? {
                    Ordering::Less => {
                        merged.push(*one);
                        left = after_one;
                    }
                    Ordering::Greater => {
                        merged.push(*other);
                        right = after_other;
                    }
                    Ordering::Equal => {
                        kinds.unite(*one, *other);
                        right = after_other;
                    }
                }
            }
            merged.extend(left.iter().chain(right));
            (start, ends[run]) = (end, merged.len());
        }
        ends.truncate(ends.len().div_ceil(2));
        firsts = std::mem::take(&mut merged);
    }
    let mut ranks = vec![0; rings.len()];
    (0_u32..).zip(firsts).for_each(|(rank, first)| ranks[first as usize] = rank);
    let ranked = (0..).zip(rings).map(|(ring, each)| (ranks[kinds.least(ring) as usize], each));
    let mut ranked = Vec::from_iter(ranked);
    ranked.sort_by_key(|(rank, _)| *rank);
    Ok(ranked.into_iter().map(|(_, ring)| ring).collect())
}
