//! Comparing two starts in a component, with as little of it as possible.
//!
//! A breadth-first walk from one vertex numbers the others, and gives each the time at which it is
//! reached. What the walk sees in those terms does not depend on where the cut lies. Two walks see the same
//! to their ends exactly when a symmetry takes one start to the other.

use super::diagram::Diagram;
use super::weight::Weight;
use std::cmp::Ordering;
use thompson_geom::algebra::strands::{LEFT, RIGHT, STEM, Vertex};
use thompson_nf::{Interrupted, Watch};

const UNSEEN: u32 = 0;

pub(super) struct Walk<'a> {
    pub(super) diagram: &'a Diagram,
    /// For each vertex, its place in `order` from 1. Most walks are short, and leave most of it untouched.
    numbers: Vec<u32>,
    pub(super) order: Vec<Vertex>,
    /// For each place, the weight of the way there.
    times: Vec<Weight>,
}

/// What a walk sees across one side of a vertex.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Sight {
    place: u32,
    side: u8,
    is_split: bool,
    /// How much later than the walk an outgoing edge gets there.
    delay: Weight,
}

impl<'a> Walk<'a> {
    pub(super) fn new(diagram: &'a Diagram) -> Self {
        let numbers = vec![UNSEEN; diagram.wiring.vertex_count()];
        Self { diagram, numbers, order: Vec::new(), times: Vec::new() }
    }

    /// Where a vertex that has been reached stands in the order.
    pub(super) fn place(&self, vertex: Vertex) -> u32 {
        self.numbers[vertex as usize] - 1
    }

    fn start(&mut self, vertex: Vertex) {
        self.order.drain(..).for_each(|seen| self.numbers[seen as usize] = UNSEEN);
        self.times.clear();
        self.reach(vertex, Weight::ZERO);
    }

    fn reach(&mut self, vertex: Vertex, time: Weight) {
        self.order.push(vertex);
        self.times.push(time);
        self.numbers[vertex as usize] = self.order.len() as u32;
    }

    #[inline]
    fn look(&mut self, place: usize, side: u8) -> Sight {
        let wiring = &self.diagram.wiring;
        let vertex = self.order[place];
        let port = wiring.across(vertex, side);
        let next = port.vertex();
        let arrival = || self.diagram.time_across(vertex, side, &self.times[place]);
        let mut delay = Weight::ZERO;
        if self.numbers[next as usize] == UNSEEN {
            self.reach(next, arrival());
        } else if wiring.is_outgoing(vertex, side) {
            delay = &arrival() - &self.times[self.place(next) as usize];
        }
        Sight { place: self.place(next), side: port.side(), is_split: wiring.is_split(next), delay }
    }

    /// Walks the whole component.
    pub(super) fn cover(
        &mut self,
        start: Vertex,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        self.start(start);
        let mut place = 0;
        while place < self.order.len() {
            watch.work(1)?;
            for side in [STEM, LEFT, RIGHT] {
                self.look(place, side);
            }
            place += 1;
        }
        Ok(())
    }
}

/// Compares what two walks see from their first `most` vertices, and stops at the first difference. If
/// whole walks are equal, their orders are left holding the symmetry.
pub(super) fn compare(
    [one, other]: &mut [Walk<'_>; 2],
    starts: [Vertex; 2],
    most: usize,
    watch: &mut Watch<'_>,
) -> Result<Ordering, Interrupted> {
    one.start(starts[0]);
    other.start(starts[1]);
    let mut place = 0;
    while place < one.order.len().min(most) {
        watch.work(1)?;
        for side in [STEM, LEFT, RIGHT] {
            match one.look(place, side).cmp(&other.look(place, side)) {
                Ordering::Equal => {}
                differs => return Ok(differs),
            }
        }
        place += 1;
    }
    Ok(Ordering::Equal)
}
