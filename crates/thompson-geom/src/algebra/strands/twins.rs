//! Bringing the cuts of two equal diagrams to the same place.
//!
//! Follow the same path through both diagrams, from a pair of vertices that correspond, and count the
//! crossings of the cut on the way. The difference of the counts at a vertex is its *lead*, which does
//! not depend on the path. Moving one cut back over a vertex changes that lead by 1 and no other, and the
//! cuts lie alike once all the leads of a component are equal. Any common value will do, since a change of
//! it multiplies the conjugator by a power of that component. The median takes the fewest moves.
//!
//! Sending each piece of one cut to the same piece of the other is then a conjugator.

use super::cut::{Cut, Piece, Pieces};
use super::wiring::{Vertex, Wiring};
use thompson_nf::{Interrupted, Watch};

/// A vertex of the first diagram, and the one of the second that corresponds to it.
#[derive(Clone, Copy, Debug)]
pub struct Twins {
    pub vertices: [Vertex; 2],
    /// The crossings on the way there in the second diagram, less those in the first.
    pub lead: i64,
}

/// The lead at this place in their ascending order.
pub fn lead_of_rank(twins: &[Twins], rank: usize) -> i64 {
    let mut leads = Vec::from_iter(twins.iter().map(|twins| twins.lead));
    *leads.select_nth_unstable(rank).1
}

/// The moves that two cuts have still to make.
#[derive(Debug)]
pub struct Moves<'a> {
    wirings: [&'a Wiring; 2],
    /// For each cut, how often it is to move over each vertex.
    counts: [Vec<u32>; 2],
    total: u64,
}

impl<'a> Moves<'a> {
    /// None yet. `earlier` is the number that the reductions took.
    pub fn new(wirings: [&'a Wiring; 2], earlier: u64) -> Self {
        let counts = wirings.map(|wiring| vec![0; wiring.vertex_count()]);
        Self { wirings, counts, total: earlier }
    }

    /// Of all moves so far. The caller checks it against a limit before they are made.
    pub fn total(&self) -> u64 {
        self.total
    }

    /// Plans moves of the first cut (0) or the second (1) over a vertex that has none planned.
    #[inline]
    pub fn plan(&mut self, which: usize, twins: &Twins, times: u64) {
        // A number that does not fit is refused with the total.
        self.counts[which][twins.vertices[which] as usize] = times as u32;
        self.total = self.total.saturating_add(times);
    }

    /// Plans the moves that give every vertex of a component this lead.
    pub fn level(&mut self, component: &[Twins], common: i64) {
        for twins in component.iter().filter(|twins| twins.lead != common) {
            let which = if twins.lead > common { 0 } else { 1 };
            self.plan(which, twins, twins.lead.abs_diff(common));
        }
    }

    /// Makes all the planned moves.
    pub fn make(&mut self, cuts: &mut [Cut; 2], watch: &mut Watch<'_>) -> Result<(), Interrupted> {
        for ((cut, wiring), counts) in cuts.iter_mut().zip(self.wirings).zip(&mut self.counts) {
            cut.move_over_all(wiring, counts, watch)?;
        }
        Ok(())
    }

    /// Once the cuts lie alike, lists the pieces that correspond on the edges out of these vertices.
    pub fn pair_pieces(
        self,
        twins: &[Twins],
        cuts: &[Cut; 2],
        pieces: &mut Vec<[Piece; 2]>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let [first, second] = self.wirings;
        for &Twins { vertices: [own, other], .. } in twins {
            watch.work(1)?;
            for &side in first.outgoing_sides(own) {
                let own = cuts[0].pieces(first.edge_at(own, side));
                let other = cuts[1].pieces(second.edge_at(other, side));
                own.zip(other).for_each(|(own, other)| pieces.push([own, other]));
            }
        }
        Ok(())
    }
}

/// The parts of an unreduced pair that sends the second piece of each pair to the first: the openings of
/// the domain and of the range, and the images. The pieces of each cut must all be there.
pub fn pair_between(
    [mut to, mut from]: [Pieces; 2],
    mut pieces: Vec<[Piece; 2]>,
    watch: &mut Watch<'_>,
) -> Result<[Vec<u32>; 3], Interrupted> {
    let mut rules = Vec::with_capacity(to.intervals().max(from.intervals()));
    // Two intervals make a rule. It says whether these did.
    let mut add_as_rule = |[image, source]: [Piece; 2]| {
        let (Some(image), Some(source)) = (Pieces::interval(image), Pieces::interval(source))
        else {
            return false;
        };
        rules.push([image, source]);
        true
    };
    // Any other two pieces are cut in half.
    pieces.retain(|&pair| !add_as_rule(pair));
    while let Some([image, source]) = pieces.pop() {
        watch.work(1)?;
        let images = to.halves(image);
        let sources = from.halves(source);
        for halves in [[images[1], sources[1]], [images[0], sources[0]]] {
            if !add_as_rule(halves) {
                pieces.push(halves);
            }
        }
    }
    drop(pieces);
    let trees = [to, from].map(Pieces::into_tree);
    let [(range, range_places), (domain, domain_places)] = trees.map(|tree| tree.read_out());
    let mut images = vec![0; rules.len()];
    for [image, source] in rules {
        images[domain_places[source as usize] as usize] = range_places[image as usize];
    }
    Ok([domain, range, images])
}
