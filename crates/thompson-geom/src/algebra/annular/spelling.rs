//! Spelling one component, from a start that no turn of the annulus changes, in nearly linear time.
//!
//! The cycles of a component lie side by side, and repel and attract in turn. Each vertex of a cycle is
//! a *hook*, from which a tree hangs to the left or to the right. A cycle with its trees is a *layer*. The
//! leaves on the right of one layer are those on the left of the next, in the same cyclic order. So the
//! layers, and one shared leaf for each two neighbours, are all there is to know.
//!
//! A layer is a cyclic string: once round the cycle, each hook and then its tree in preorder. At first any
//! hook of the leftmost layer could be the start. Suppose that m evenly spaced starts are still tied. They
//! cut the next layer into m *sectors* with equally many leaves on their left. The least rotation of that
//! list of sectors picks among the starts, and its symmetries are the ties that remain.
//!
//! ```text
//!   x0^2:   A  >r >r       two equal sectors, so both starts stay tied
//!           R  l< l<       the same again: the element has a square root
//! ```

use crate::algebra::strands::{
    LEFT, Port, RIGHT, STEM, Vertex, Wiring, least_rotation, shortest_period,
};
use thompson_nf::{Interrupted, Watch};

/// The letters of a code.
pub(super) const FREE_LOOPS: u8 = b'o';
const ATTRACTING_LAYER: u8 = b'A';
const REPELLING_LAYER: u8 = b'R';
const LEFT_HOOK: u8 = b'<';
const RIGHT_HOOK: u8 = b'>';
const CARET: u8 = b'^';
const LEFT_LEAF: u8 = b'l';
const RIGHT_LEAF: u8 = b'r';

#[derive(Clone, Copy)]
pub(super) struct Component {
    /// A vertex of its leftmost cycle.
    pub(super) border: Vertex,
    /// How many hooks further along that cycle its code starts.
    start: usize,
    /// How many turns leave it the same.
    pub(super) symmetries: u32,
}

impl Component {
    /// For a component with the same code, and its wiring: a vertex there that corresponds to our `border`.
    /// If symmetries leave a choice, it is the first that stems lead to from its own `border`.
    pub(super) fn twin_in(&self, other: &Self, wiring: &Wiring) -> Vertex {
        let hooks = wiring.cycle_from(other.border);
        let period = hooks.len() / self.symmetries as usize;
        let ahead = (hooks.len() + other.start - self.start) % period;
        if wiring.is_split(other.border) && ahead > 0 {
            hooks[hooks.len() - period + ahead].vertex()
        } else {
            hooks[ahead].vertex()
        }
    }
}

pub(super) struct Speller<'a> {
    wiring: &'a Wiring,
    is_on_cycle: &'a [bool],
    /// The layer in hand.
    letters: Vec<u8>,
    /// For each letter, the branch that it stands for.
    ports: Vec<Port>,
}

fn other_branch(side: u8) -> u8 {
    if side == LEFT { RIGHT } else { LEFT }
}

impl<'a> Speller<'a> {
    pub(super) fn new(wiring: &'a Wiring, is_on_cycle: &'a [bool]) -> Self {
        Self { wiring, is_on_cycle, letters: Vec::new(), ports: Vec::new() }
    }

    /// Appends the code of the component whose leftmost cycle runs through `border`.
    pub(super) fn spell(
        &mut self,
        border: Vertex,
        code: &mut Vec<u8>,
        watch: &mut Watch<'_>,
    ) -> Result<Component, Interrupted> {
        self.read_layer(border, watch)?;
        let mut tied = Vec::from_iter(self.places_of(RIGHT_HOOK));
        let hooks = tied.len();
        let mut start = 0;
        loop {
            let ends = tied[1..].iter().copied().chain([self.letters.len()]);
            let sectors = tied.iter().zip(ends).map(|(&first, end)| &self.letters[first..end]);
            let sectors = Vec::from_iter(sectors);
            let least = least_rotation(&sectors, watch)?;
            let symmetries = sectors.len() / shortest_period(&sectors);
            start += least * (hooks / sectors.len());

            self.rotate_to(tied[least]);
            let repels = self.wiring.is_split(self.ports[0].vertex());
            code.push(if repels { REPELLING_LAYER } else { ATTRACTING_LAYER });
            code.extend_from_slice(&self.letters);

            let Some(exit) = self.places_of(RIGHT_LEAF).next() else {
                return Ok(Component {
                    border,
                    start: start % hooks,
                    symmetries: symmetries as u32,
                });
            };
            self.cross(self.ports[exit], watch)?;
            tied = vec![0];
            if symmetries > 1 {
                let leaves_in_a_sector = self.places_of(LEFT_LEAF).count() / symmetries;
                tied = self.places_of(LEFT_LEAF).step_by(leaves_in_a_sector).collect();
            }
        }
    }

    /// Takes up the layer at the other end of a leaf, and starts it there.
    fn cross(&mut self, leaf: Port, watch: &mut Watch<'_>) -> Result<(), Interrupted> {
        let entry = self.wiring.across(leaf.vertex(), leaf.side());
        let mut hook = entry.vertex();
        while !self.is_on_cycle[hook as usize] {
            hook = self.wiring.across(hook, STEM).vertex();
        }
        self.read_layer(hook, watch)?;
        let place = self.ports.iter().position(|&port| port == entry);
        self.rotate_to(place.expect("a leaf hangs in the layer that its stems lead to"));
        Ok(())
    }

    /// Every layer is read in the direction of its cycle, and so must its leaves be. That is from the
    /// outside in under a split, and from the inside out above a merge.
    fn read_layer(&mut self, hook: Vertex, watch: &mut Watch<'_>) -> Result<(), Interrupted> {
        self.letters.clear();
        self.ports.clear();
        let mut waiting = Vec::new();
        for on_cycle in self.wiring.cycle_from(hook) {
            let outside = other_branch(on_cycle.side());
            let first = if self.wiring.is_split(hook) { outside } else { on_cycle.side() };
            let leaf = if outside == LEFT { LEFT_LEAF } else { RIGHT_LEAF };
            self.letters.push(if outside == LEFT { LEFT_HOOK } else { RIGHT_HOOK });
            self.ports.push(on_cycle);

            waiting.push(Port::new(on_cycle.vertex(), outside));
            while let Some(branch) = waiting.pop() {
                watch.work(1)?;
                self.ports.push(branch);
                let below = self.wiring.across(branch.vertex(), branch.side());
                if below.side() == STEM {
                    self.letters.push(CARET);
                    waiting.push(Port::new(below.vertex(), other_branch(first)));
                    waiting.push(Port::new(below.vertex(), first));
                } else {
                    self.letters.push(leaf);
                }
            }
        }
        Ok(())
    }

    fn places_of(&self, letter: u8) -> impl Iterator<Item = usize> {
        (0..self.letters.len()).filter(move |&place| self.letters[place] == letter)
    }

    fn rotate_to(&mut self, place: usize) {
        self.letters.rotate_left(place);
        self.ports.rotate_left(place);
    }
}
