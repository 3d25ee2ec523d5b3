//! Writing the code of a component.
//!
//! From its start, the vertices are numbered one [home](super::cycles) after another: first all that
//! stems connect to the start, then the home across the first leaf that leads to a new one, and so on.
//! A home is made of whole stretches of one tree, so this reads memory nearly in order.
//!
//! Each vertex also gets a *time*, the weight of the way by which it was reached. An edge's *delay* is the
//! time at its source plus its weight, less the time at its target. Moving the cut changes weights and
//! times, but no delay. The code gives, for each edge in turn, where it leads and its delay.

use super::diagram::Diagram;
use super::parts::Component;
use super::weight::{Weight, Weights};
use num_bigint::BigInt;
use std::ops::Range;
use thompson_geom::algebra::strands::{BATCH, LEFT, RIGHT, STEM, Vertex};
use thompson_nf::{Interrupted, Watch};

const UNSEEN: u32 = 0;

/// The vertices of all the components so far.
pub(super) struct Listing {
    pub(super) order: Vec<Vertex>,
    /// For each vertex.
    pub(super) times: Weights,
    /// For each vertex, its place in `order` from 1.
    numbers: Vec<u32>,
    waiting: Vec<Vertex>,
}

impl Listing {
    pub(super) fn new(diagram: &Diagram) -> Self {
        let count = diagram.wiring.vertex_count();
        Self {
            order: Vec::with_capacity(diagram.vertices_left),
            times: Weights::zero(count),
            numbers: vec![UNSEEN; count],
            waiting: Vec::new(),
        }
    }

    /// Lists a component, and returns its places in the order.
    pub(super) fn add(
        &mut self,
        diagram: &Diagram,
        component: Component,
        watch: &mut Watch<'_>,
    ) -> Result<Range<usize>, Interrupted> {
        let places = self.order.len()..self.order.len() + component.size as usize;
        self.reach(component.start, &Weight::ZERO);
        self.finish_home(diagram, watch)?;
        let mut place = places.start;
        while self.order.len() < places.end {
            watch.work(1)?;
            for side in [LEFT, RIGHT] {
                if self.reach_across(diagram, self.order[place], side) {
                    self.finish_home(diagram, watch)?;
                }
            }
            place += 1;
        }
        Ok(places)
    }

    #[inline]
    fn reach(&mut self, vertex: Vertex, time: &Weight) {
        self.order.push(vertex);
        self.numbers[vertex as usize] = self.order.len() as u32;
        self.times.add(vertex, time);
        self.waiting.push(vertex);
    }

    /// Whether the vertex there was new.
    #[inline]
    fn reach_across(&mut self, diagram: &Diagram, vertex: Vertex, side: u8) -> bool {
        let next = diagram.wiring.across(vertex, side).vertex();
        let is_new = self.numbers[next as usize] == UNSEEN;
        if is_new {
            let time = diagram.time_across(vertex, side, &self.times.of(vertex));
            self.reach(next, &time);
        }
        is_new
    }

    fn finish_home(&mut self, diagram: &Diagram, watch: &mut Watch<'_>) -> Result<(), Interrupted> {
        while let Some(vertex) = self.waiting.pop() {
            watch.work(1)?;
            self.reach_across(diagram, vertex, STEM);
            for side in [RIGHT, LEFT] {
                if diagram.wiring.across(vertex, side).side() == STEM {
                    self.reach_across(diagram, vertex, side);
                }
            }
        }
        Ok(())
    }

    /// Appends the edges of the component that has these places. Where one leads is written as 8 times
    /// the vertex, from 0, plus twice the side, plus 1 if the edge leaves a split.
    pub(super) fn write(
        &self,
        diagram: &Diagram,
        places: Range<usize>,
        code: &mut Vec<u32>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let wiring = &diagram.wiring;
        let first_number = places.start as u32 + 1;
        for batch in self.order[places].chunks(BATCH) {
            watch.work(batch.len())?;
            self.fetch(diagram, batch);
            for &vertex in batch {
                let now = self.times.of(vertex);
                for &side in wiring.outgoing_sides(vertex) {
                    let target = wiring.across(vertex, side);
                    let number = self.numbers[target.vertex() as usize] - first_number;
                    let is_split = wiring.is_split(vertex);
                    code.push(8 * number + 2 * u32::from(target.side()) + u32::from(is_split));
                    let arrival = &*now + &diagram.weight_at(vertex, side);
                    push_weight(code, &(&arrival - &self.times.of(target.vertex())));
                }
            }
        }
        Ok(())
    }

    /// Brings into the cache what lies across the leaves.
    fn fetch(&self, diagram: &Diagram, vertices: &[Vertex]) {
        let mut seen = 0;
        for &split in vertices.iter().filter(|&&vertex| diagram.wiring.is_split(vertex)) {
            for side in [LEFT, RIGHT] {
                let target = diagram.wiring.across(split, side).vertex();
                seen ^= self.numbers[target as usize] ^ self.times.slot(target).cast_unsigned();
            }
        }
        std::hint::black_box(seen);
    }
}

/// In a code, stands before a weight that does not fit one number.
const LONG: i32 = i32::MIN;

#[inline]
pub(super) fn push_weight(code: &mut Vec<u32>, weight: &Weight) {
    match i32::try_from(weight.clamped()) {
        Ok(short) if short != LONG => code.push(short.cast_unsigned()),
        _ => {
            code.push(LONG.cast_unsigned());
            push_big(code, &weight.to_big());
        }
    }
}

/// Twice the number of its digits, plus 1 if it is negative, and then the digits.
pub(super) fn push_big(code: &mut Vec<u32>, number: &BigInt) {
    let digits = number.iter_u32_digits();
    code.push(2 * digits.len() as u32 + u32::from(*number < BigInt::ZERO));
    code.extend(digits);
}
