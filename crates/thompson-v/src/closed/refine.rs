//! Telling apart the vertices of a component that looks the same nearly everywhere, as that of
//! x0^1000 x1 does. This is Hopcroft's refinement of partitions, in O(n log n).
//!
//! No choice here depends on how vertices are numbered, so isomorphic components give the same class.

use super::walk::Walk;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;
use thompson_geom::algebra::strands::{LEFT, RIGHT, STEM, Vertex};
use thompson_nf::{Interrupted, Watch};

const SIDES: [u8; 3] = [STEM, LEFT, RIGHT];

/// Ascending, one class of the vertices that no path from them tells apart. `walk` has covered the
/// component, and its numbers stand for the vertices.
pub(super) fn alike(walk: &Walk<'_>, watch: &mut Watch<'_>) -> Result<Vec<Vertex>, Interrupted> {
    let diagram = walk.diagram;
    let faces = faces(walk, watch)?;
    let colours = walk.order.iter().zip(faces).map(|(&vertex, faces)| {
        let far_sides = SIDES.map(|side| diagram.wiring.across(vertex, side).side());
        let faces = BuildHasherDefault::<DefaultHasher>::new().hash_one(faces);
        (diagram.wiring.is_split(vertex), far_sides, faces)
    });
    let mut partition = Partition::by_colour(&Vec::from_iter(colours));

    // A class that splits keeps its larger half, and the smaller one comes up later.
    let (mut done, mut splitter) = (0, Vec::new());
    while done < partition.classes.len() {
        splitter.clear();
        splitter.extend(partition.members(done).iter().map(|&member| walk.order[member as usize]));
        watch.work(3 * splitter.len())?;
        for side in SIDES {
            let across =
                splitter.iter().map(|&vertex| diagram.wiring.across(vertex, side).vertex());
            partition.split_off(across.map(|vertex| walk.place(vertex)));
        }
        done += 1;
    }
    let mut class =
        Vec::from_iter(partition.members(0).iter().map(|&one| walk.order[one as usize]));
    class.sort_unstable();
    Ok(class)
}

/// For each side of each vertex, the length and the weight of the closed way that starts there and
/// always turns left. Moving the cut changes neither, so this shows weights that break a symmetry.
fn faces(walk: &Walk<'_>, watch: &mut Watch<'_>) -> Result<Vec<[(u32, u64); 3]>, Interrupted> {
    let diagram = walk.diagram;
    let (mut faces, mut way) = (vec![[(0, 0); 3]; walk.order.len()], Vec::new());
    for start in walk.order.iter().flat_map(|&vertex| SIDES.map(|side| (vertex, side))) {
        let place = |vertex: Vertex| walk.place(vertex) as usize;
        let ((mut vertex, mut side), mut sum) = (start, 0_u64);
        while faces[place(vertex)][usize::from(side)].0 == 0 {
            watch.work(1)?;
            faces[place(vertex)][usize::from(side)].0 = 1;
            way.push((place(vertex), usize::from(side)));
            let weight = diagram.weight_at(vertex, side).wrapped();
            let is_outgoing = diagram.wiring.is_outgoing(vertex, side);
            sum = sum.wrapping_add(if is_outgoing { weight } else { weight.wrapping_neg() });
            let port = diagram.wiring.across(vertex, side);
            vertex = port.vertex();
            side = (port.side() + if diagram.wiring.is_split(vertex) { 2 } else { 1 }) % 3;
        }
        let length = way.len() as u32;
        way.drain(..).for_each(|(place, side)| faces[place][side] = (length, sum));
    }
    Ok(faces)
}

/// Classes of the numbers from 0, each a run of `listed`.
struct Partition {
    listed: Vec<u32>,
    /// For each number, its place in `listed` and its class.
    found: Vec<(u32, u32)>,
    /// Each run, and how many at its start are marked.
    classes: Vec<(Range<u32>, u32)>,
    touched: Vec<u32>,
}

impl Partition {
    fn by_colour(colours: &[impl Ord]) -> Self {
        let mut listed = Vec::from_iter(0..colours.len() as u32);
        listed.sort_unstable_by_key(|&number| &colours[number as usize]);
        let (mut found, mut classes, mut place) = (vec![(0, 0); listed.len()], Vec::new(), 0);
        for run in listed.chunk_by(|&one, &other| colours[one as usize] == colours[other as usize])
        {
            let start = place;
            for &number in run {
                found[number as usize] = (place, classes.len() as u32);
                place += 1;
            }
            classes.push((start..place, 0));
        }
        Self { listed, found, classes, touched: Vec::new() }
    }

    fn members(&self, class: usize) -> &[u32] {
        let run = &self.classes[class].0;
        &self.listed[run.start as usize..run.end as usize]
    }

    /// Splits each class into those among `numbers`, which are distinct, and the rest.
    fn split_off(&mut self, numbers: impl Iterator<Item = u32>) {
        for number in numbers {
            let (place, class) = self.found[number as usize];
            let (run, marked) = &mut self.classes[class as usize];
            if *marked == 0 {
                self.touched.push(class);
            }
            let front = run.start + *marked;
            *marked += 1;
            self.found[self.listed[front as usize] as usize].0 = place;
            self.found[number as usize].0 = front;
            self.listed.swap(front as usize, place as usize);
        }
        self.touched.sort_unstable();
        for class in self.touched.drain(..) {
            let new = self.classes.len() as u32;
            let (run, marked) = &mut self.classes[class as usize];
            let middle = run.start + std::mem::take(marked);
            let mut halves = [run.start..middle, middle..run.end];
            halves.sort_by_key(ExactSizeIterator::len);
            let [smaller, larger] = halves;
            *run = larger;
            if !smaller.is_empty() {
                let moved = smaller.clone().map(|place| self.listed[place as usize]);
                moved.for_each(|number| self.found[number as usize].1 = new);
                self.classes.push((smaller, 0));
            }
        }
    }
}
