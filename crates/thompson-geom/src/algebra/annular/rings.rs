//! A reduced diagram spelled out, so that it can be compared in linear time.
//!
//! A diagram is a row of concentric components and free loops. A component may be turned, and trying
//! every turn would be quadratic. So its vertices are shared out among those of its innermost cycle, by
//! a rule that no turn changes, and it becomes a cyclic string that Knuth-Morris-Pratt matches.

use super::diagram::Diagram;
use super::vertex::{EdgeId, Kind, STEM, VertexId};
use thompson_nf::{Interrupted, Watch};

pub(super) enum Ring {
    FreeLoops(Vec<EdgeId>),
    Component(Component),
}

pub(super) struct Component {
    /// Each vertex of the innermost cycle, and then those that belong to it. The cycle is in the
    /// order of its stems: with the strands for merges, and against them for splits.
    pub(super) vertices: Vec<VertexId>,
    code: Vec<Symbol>,
}

/// A vertex, told without reference to where the cycle starts.
#[derive(PartialEq, Eq)]
struct Symbol {
    kind: Kind,
    on_cycle: bool,
    /// For each edge out: how many sectors further it ends, at which place there, and on which side.
    targets: [(u32, u32, u8); 2],
}

enum Cycle {
    Free(EdgeId),
    Through(VertexId),
}

/// From the inside out.
pub(super) fn rings(diagram: &Diagram, watch: &mut Watch<'_>) -> Result<Vec<Ring>, Interrupted> {
    let (mut rings, mut places) = (Vec::new(), vec![Place::default(); diagram.vertices.len()]);
    for (_, cycle) in cycles(diagram, watch)? {
        match (cycle, rings.last_mut()) {
            (Cycle::Free(edge), Some(Ring::FreeLoops(run))) => run.push(edge),
            (Cycle::Free(edge), _) => rings.push(Ring::FreeLoops(vec![edge])),
            (Cycle::Through(start), _) if places[start as usize].distance.is_none() => {
                rings.push(Ring::Component(Component::new(diagram, start, &mut places, watch)?));
            }
            (Cycle::Through(_), _) => {}
        }
    }
    Ok(rings)
}

/// The directed cycles from the inside out. Once reduced, no split follows a merge, so a cycle is all
/// splits or all merges, and following stems finds it.
fn cycles(
    diagram: &Diagram,
    watch: &mut Watch<'_>,
) -> Result<Vec<(Option<u32>, Cycle)>, Interrupted> {
    let free = diagram
        .free_loops
        .iter()
        .map(|&edge| (diagram.edges[edge as usize].leaf, Cycle::Free(edge)));
    let mut cycles: Vec<_> = free.collect();
    let (mut seen, mut path) = (vec![false; diagram.vertices.len()], Vec::new());
    for (mut id, _) in
        (0..).zip(&diagram.vertices).filter(|(_, vertex)| vertex.kind != Kind::Removed)
    {
        path.clear();
        while !std::mem::replace(&mut seen[id as usize], true) {
            watch.work(1)?;
            path.push(id);
            id = diagram.across(id, STEM).vertex();
        }
        if let Some(start) = path.iter().position(|&earlier| earlier == id) {
            let leaf = path[start..].iter().find_map(|&id| diagram.edge_at(id, STEM).leaf);
            cycles.push((leaf, Cycle::Through(id)));
        }
    }
    cycles.sort_unstable_by_key(|(leaf, _)| *leaf);
    Ok(cycles)
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// From the innermost cycle, ignoring directions.
    distance: Option<u32>,
    /// The place on that cycle of the vertex that this one belongs to.
    sector: u32,
    within_sector: u32,
}

impl Component {
    /// The component whose innermost cycle runs through `start`.
    fn new(
        diagram: &Diagram,
        start: VertexId,
        places: &mut [Place],
        watch: &mut Watch<'_>,
    ) -> Result<Self, Interrupted> {
        let neighbours = |id: VertexId| (0..3).map(move |side| diagram.across(id, side));
        let onward = |&id: &VertexId| Some(diagram.across(id, STEM).vertex());
        let mut queue: Vec<VertexId> =
            std::iter::successors(Some(start), |id| onward(id).filter(|&next| next != start))
                .collect();
        let sectors = queue.len() as u32;
        queue.iter().for_each(|&id| places[id as usize].distance = Some(0));
        let mut done = 0;
        while let Some(&id) = queue.get(done) {
            watch.work(1)?;
            let further = places[id as usize].distance.map(|distance| distance + 1);
            for next in neighbours(id).map(|port| port.vertex()) {
                if places[next as usize].distance.is_none() {
                    places[next as usize].distance = further;
                    queue.push(next);
                }
            }
            done += 1;
        }

        // A vertex belongs with the neighbour on its first side that leads nearer to the cycle.
        let mut vertices = Vec::with_capacity(queue.len());
        for (sector, root) in (0..sectors).zip(queue) {
            let start = vertices.len();
            vertices.push(root);
            done = start;
            while let Some(&id) = vertices.get(done) {
                watch.work(1)?;
                (places[id as usize].sector, places[id as usize].within_sector) =
                    (sector, (done - start) as u32);
                let distance = |id: VertexId| places[id as usize].distance;
                let owner_side = |child| {
                    neighbours(child).position(|next| distance(next.vertex()) < distance(child))
                };
                let children = neighbours(id)
                    .filter(|port| owner_side(port.vertex()) == Some(port.side().into()));
                vertices.extend(children.map(|port| port.vertex()));
                done += 1;
            }
        }

        let mut code = Vec::with_capacity(vertices.len());
        for &id in &vertices {
            watch.work(1)?;
            let (vertex, own) = (diagram.vertex(id), places[id as usize]);
            let mut targets = [(0, 0, 0); 2];
            for (target, &edge) in targets.iter_mut().zip(vertex.outgoing()) {
                let port = diagram.edges[edge as usize].target;
                let next = places[port.vertex() as usize];
                let further = (next.sector + sectors - own.sector) % sectors;
                *target = (further, next.within_sector, port.side());
            }
            code.push(Symbol { kind: vertex.kind, on_cycle: own.within_sector == 0, targets });
        }
        Ok(Self { vertices, code })
    }

    pub(super) fn innermost_cycle(&self) -> impl Iterator<Item = VertexId> {
        let places = self.vertices.iter().zip(&self.code);
        places.filter(|(_, symbol)| symbol.on_cycle).map(|(&id, _)| id)
    }

    /// The vertex of `other` on which the first of ours lies, if some turn makes the two the same.
    pub(super) fn find_in(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<VertexId>, Interrupted> {
        let length = self.code.len();
        if length != other.code.len() {
            return Ok(None);
        }
        let (borders, mut matched) = (self.borders(watch)?, 0);
        for (read, symbol) in (1..).zip(other.code.iter().chain(&other.code)) {
            watch.work(1)?;
            matched = self.extend(&borders, matched, symbol);
            if matched == length {
                return Ok(Some(other.vertices[read - length]));
            }
        }
        Ok(None)
    }

    /// How many turns leave it the same.
    pub(super) fn symmetries(&self, watch: &mut Watch<'_>) -> Result<u32, Interrupted> {
        let length = self.code.len() as u32;
        let period = length - self.borders(watch)?[length as usize - 1];
        Ok(if length.is_multiple_of(period) { length / period } else { 1 })
    }

    /// For each start of the code, the longest shorter one that it ends with.
    fn borders(&self, watch: &mut Watch<'_>) -> Result<Vec<u32>, Interrupted> {
        let (mut borders, mut matched) = (vec![0], 0);
        for symbol in &self.code[1..] {
            watch.work(1)?;
            matched = self.extend(&borders, matched, symbol);
            borders.push(matched as u32);
        }
        Ok(borders)
    }

    fn extend(&self, borders: &[u32], mut matched: usize, symbol: &Symbol) -> usize {
        while matched > 0 && self.code[matched] != *symbol {
            matched = borders[matched - 1] as usize;
        }
        matched + usize::from(self.code[matched] == *symbol)
    }
}
