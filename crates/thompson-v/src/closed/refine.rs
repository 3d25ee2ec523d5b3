//! Telling apart the vertices of a component that looks the same nearly everywhere, as that of x0^1000 x1 does.
//!
//! The vertices start in classes by what is seen at each. A class is then split whenever its members' neighbours on
//! some side lie in different classes. This is Hopcroft's refinement of partitions, in O(n log n). No choice here
//! depends on how vertices are numbered, so isomorphic components give the same classes in the same order.

use super::walk::Walk;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;
use thompson_geom::algebra::strands::{LEFT, Port, RIGHT, STEM, Vertex};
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
    let mut done = 0;
    let mut splitter = Vec::new();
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

/// The closed way that starts at one side of a vertex and always turns left. Moving the cut changes neither
/// of these, so they show weights that break a symmetry.
#[derive(Clone, Copy, Default, Hash)]
struct Face {
    length: u32,
    /// Modulo 2^64, and negative against an edge.
    weight: u64,
}

/// For each side of each vertex.
fn faces(walk: &Walk<'_>, watch: &mut Watch<'_>) -> Result<Vec<[Face; 3]>, Interrupted> {
    let diagram = walk.diagram;
    let mut faces = vec![[Face::default(); 3]; walk.order.len()];
    let mut way = Vec::new();
    for start in walk.order.iter().flat_map(|&vertex| SIDES.map(|side| Port::new(vertex, side))) {
        let place = |port: Port| walk.place(port.vertex()) as usize;
        if faces[place(start)][usize::from(start.side())].length > 0 {
            continue;
        }
        let mut weight = 0_u64;
        let mut port = start;
        loop {
            watch.work(1)?;
            way.push(port);
            let more = diagram.weight_at(port.vertex(), port.side()).wrapped();
            weight = if diagram.wiring.is_outgoing(port.vertex(), port.side()) {
                weight.wrapping_add(more)
            } else {
                weight.wrapping_sub(more)
            };
            let far = diagram.wiring.across(port.vertex(), port.side());
            // The sides of a split and those of a merge go round in opposite directions.
            let turn = if diagram.wiring.is_split(far.vertex()) { 2 } else { 1 };
            port = Port::new(far.vertex(), (far.side() + turn) % 3);
            if port == start {
                break;
            }
        }
        let face = Face { length: way.len() as u32, weight };
        way.drain(..).for_each(|port| faces[place(port)][usize::from(port.side())] = face);
    }
    Ok(faces)
}

/// Classes of the numbers from 0, each a run of `listed`.
struct Partition {
    listed: Vec<u32>,
    /// For each number.
    positions: Vec<Position>,
    classes: Vec<Class>,
    /// The classes that have marked members.
    touched: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Position {
    /// In the list.
    place: u32,
    class: u32,
}

struct Class {
    run: Range<u32>,
    /// How many at the start of the run are about to be split off.
    marked: u32,
}

impl Partition {
    fn by_colour(colours: &[impl Ord]) -> Self {
        let mut listed = Vec::from_iter(0..colours.len() as u32);
        listed.sort_unstable_by_key(|&number| &colours[number as usize]);
        let mut positions = vec![Position::default(); listed.len()];
        let mut classes = Vec::new();
        let mut place = 0;
        for run in listed.chunk_by(|&one, &other| colours[one as usize] == colours[other as usize])
        {
            let start = place;
            for &number in run {
                positions[number as usize] = Position { place, class: classes.len() as u32 };
                place += 1;
            }
            classes.push(Class { run: start..place, marked: 0 });
        }
        Self { listed, positions, classes, touched: Vec::new() }
    }

    fn members(&self, class: usize) -> &[u32] {
        let run = &self.classes[class].run;
        &self.listed[run.start as usize..run.end as usize]
    }

    /// Splits each class into those among `numbers`, which are distinct, and the rest.
    fn split_off(&mut self, numbers: impl Iterator<Item = u32>) {
        for number in numbers {
            let Position { place, class } = self.positions[number as usize];
            let Class { run, marked } = &mut self.classes[class as usize];
            if *marked == 0 {
                self.touched.push(class);
            }
            let front = run.start + *marked;
            *marked += 1;
            self.positions[self.listed[front as usize] as usize].place = place;
            self.positions[number as usize].place = front;
            self.listed.swap(front as usize, place as usize);
        }
        self.touched.sort_unstable();
        for class in self.touched.drain(..) {
            let new = self.classes.len() as u32;
            let Class { run, marked } = &mut self.classes[class as usize];
            let middle = run.start + std::mem::take(marked);
            let mut halves = [run.start..middle, middle..run.end];
            halves.sort_by_key(ExactSizeIterator::len);
            let [smaller, larger] = halves;
            *run = larger;
            if !smaller.is_empty() {
                for place in smaller.clone() {
                    self.positions[self.listed[place as usize] as usize].class = new;
                }
                self.classes.push(Class { run: smaller, marked: 0 });
            }
        }
    }
}
