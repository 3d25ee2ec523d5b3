//! Comparing components of diagrams.
//!
//! A breadth-first walk from one vertex numbers a component, and gives each vertex the time at which it
//! is reached. What the walk sees in those terms is its *code*, which does not depend on where the cut
//! lies. Two codes are equal exactly when an isomorphism takes one start to the other.

use super::diagram::{BATCH, Diagram};
use super::ports::{LEFT, RIGHT, STEM, Vertex};
use super::weight::Weight;
use std::cmp::Ordering;
use thompson_nf::{Interrupted, Watch};

const UNSEEN: u32 = u32::MAX;

pub(super) struct Walk<'a> {
    pub(super) diagram: &'a Diagram,
    /// For each vertex, its place in `order`.
    pub(super) numbers: Vec<u32>,
    pub(super) order: Vec<Vertex>,
    /// For each place, the weight of the way there.
    pub(super) times: Vec<Weight>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(diagram: &'a Diagram) -> Self {
        let numbers = vec![UNSEEN; diagram.vertex_count()];
        Self { diagram, numbers, order: Vec::new(), times: Vec::new() }
    }

    fn start(&mut self, vertex: Vertex) {
        self.order.drain(..).for_each(|seen| self.numbers[seen as usize] = UNSEEN);
        self.times.clear();
        self.reach(vertex, Weight::ZERO);
    }

    #[inline]
    fn reach(&mut self, vertex: Vertex, time: Weight) {
        self.numbers[vertex as usize] = self.order.len() as u32;
        self.order.push(vertex);
        self.times.push(time);
    }

    /// The port across from one side of the vertex at `place`, and how late an outgoing edge gets there.
    #[inline]
    fn look(&mut self, place: usize, side: u8) -> (u32, Weight) {
        let (diagram, vertex) = (self.diagram, self.order[place]);
        let (port, mut delay) = (diagram.across(vertex, side), Weight::ZERO);
        let (next, is_outgoing) = (port.vertex(), diagram.is_outgoing(vertex, side));
        let mut number = self.numbers[next as usize];
        if number == UNSEEN {
            number = self.order.len() as u32;
            let (now, weight) = (&self.times[place], diagram.weight_at(vertex, side));
            self.reach(next, if is_outgoing { now + &weight } else { now - &weight });
        } else if is_outgoing {
            let arrival = &self.times[place] + &diagram.weight_at(vertex, side);
            delay = &arrival - &self.times[number as usize];
        }
        (number << 3 | u32::from(port.side()) << 1 | u32::from(diagram.is_split(next)), delay)
    }

    /// Now and then, fetches what the places from this one on will look at.
    #[inline]
    fn fetch_from(&self, place: usize) {
        if place % BATCH == BATCH - 1 {
            let next = self.order[place..].iter().take(BATCH).copied();
            self.diagram.fetch_around(next, |vertex| self.numbers[vertex as usize]);
        }
    }

    /// Walks the whole component, and gives `see` each [`look`](Self::look), which together are its code.
    pub(super) fn cover(
        &mut self,
        start: Vertex,
        watch: &mut Watch<'_>,
        mut see: impl FnMut(u32, Weight),
    ) -> Result<(), Interrupted> {
        self.start(start);
        let mut place = 0;
        while place < self.order.len() {
            watch.work(1)?;
            self.fetch_from(place);
            for side in [STEM, LEFT, RIGHT] {
                let (port, delay) = self.look(place, side);
                see(port, delay);
            }
            place += 1;
        }
        Ok(())
    }
}

/// Compares two codes as far as their first `most` vertices, and stops at the first difference. If
/// whole codes are equal, the walks' orders are left holding the isomorphism.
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
        one.fetch_from(place);
        other.fetch_from(place);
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
