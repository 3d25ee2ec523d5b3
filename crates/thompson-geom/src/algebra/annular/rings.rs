//! A reduced diagram spelled out, so that it can be compared in linear time.
//!
//! A diagram is a row of concentric components and free loops. A component may be turned, and trying
//! every turn would be quadratic. So its vertices are shared out among those of its innermost cycle, by
//! a rule that no turn changes, and it becomes a cyclic string that Knuth-Morris-Pratt matches.

use super::diagram::Diagram;
use super::vertex::{EdgeId, Kind, Port, STEM, Vertex, VertexId};
use crate::algebra::carets::CaretPair;
use crate::algebra::rotation::least_rotation;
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
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Symbol {
    kind: Kind,
    on_cycle: bool,
    /// For each edge out: how many sectors further it ends, and where, with vertices numbered within
    /// that sector.
    targets: [(u32, Port); 2],
}

impl Symbol {
    fn numbers(&self) -> [u32; 4] {
        let [(first_further, first), (second_further, second)] = self.targets;
        let flags = u32::from(self.kind == Kind::Split) << 1 | u32::from(self.on_cycle);
        [first_further << 2 | flags, first.number(), second_further, second.number()]
    }
}

/// Numbers that are equal for two elements exactly when their reduced diagrams are. Each ring gives
/// its count of vertices, and then its string from the start that makes it least.
pub(crate) fn canonical_code(
    pair: &CaretPair,
    watch: &mut Watch<'_>,
) -> Result<Box<[u32]>, Interrupted> {
    let rings = rings(&Diagram::reduced(pair, None, watch)?, watch)?;
    let strings = rings.iter().map(|ring| match ring {
        Ring::FreeLoops(_) => &[][..],
        Ring::Component(component) => &component.code,
    });
    let mut code = Vec::with_capacity(strings.clone().map(|string| 1 + 4 * string.len()).sum());
    for string in strings {
        let start = least_rotation(string, |[one, other]| watch.work(1).map(|()| one.cmp(other)))?;
        code.push(string.len() as u32);
        for symbol in string[start..].iter().chain(&string[..start]) {
            code.extend(symbol.numbers());
        }
    }
    Ok(code.into())
}

enum Cycle {
    Free(EdgeId),
    Through(VertexId),
}

/// From the inside out.
pub(super) fn rings(diagram: &Diagram, watch: &mut Watch<'_>) -> Result<Vec<Ring>, Interrupted> {
    let (mut rings, mut places) = (Vec::new(), places(diagram, watch)?);
    for (_, cycle) in cycles(diagram, &places, watch)? {
        match (cycle, rings.last_mut()) {
            (Cycle::Free(edge), Some(Ring::FreeLoops(run))) => run.push(edge),
            (Cycle::Free(edge), _) => rings.push(Ring::FreeLoops(vec![edge])),
            (Cycle::Through(start), _) if places[start as usize].distance == UNREACHED => {
                rings.push(Ring::Component(Component::new(start, &mut places, watch)?));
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
    places: &[Place],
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
            id = along_stem(places, id);
        }
        if let Some(start) = path.iter().position(|&earlier| earlier == id) {
            let leaf = path[start..].iter().find_map(|&id| diagram.edge_at(id, STEM).leaf);
            cycles.push((leaf, Cycle::Through(id)));
        }
    }
    cycles.sort_unstable_by_key(|(leaf, _)| *leaf);
    Ok(cycles)
}

/// All that spelling needs of a vertex, in one record, since it visits them in no order of memory.
#[derive(Clone, Copy)]
struct Place {
    kind: Kind,
    across: [Port; 3],
    /// From the innermost cycle, ignoring directions.
    distance: u32,
    /// The place on that cycle of the vertex that this one belongs to.
    sector: u32,
    within_sector: u32,
}

const UNREACHED: u32 = u32::MAX;

fn places(diagram: &Diagram, watch: &mut Watch<'_>) -> Result<Vec<Place>, Interrupted> {
    let mut places = Vec::with_capacity(diagram.vertices.len());
    for (id, &Vertex { kind, .. }) in (0..).zip(&diagram.vertices) {
        watch.work(1)?;
        let across = match kind {
            Kind::Removed => Default::default(),
            _ => [0, 1, 2].map(|side| diagram.across(id, side)),
        };
        places.push(Place { kind, across, distance: UNREACHED, sector: 0, within_sector: 0 });
    }
    Ok(places)
}

fn along_stem(places: &[Place], id: VertexId) -> VertexId {
    places[id as usize].across[usize::from(STEM)].vertex()
}

impl Component {
    /// The component whose innermost cycle runs through `start`.
    fn new(
        start: VertexId,
        places: &mut [Place],
        watch: &mut Watch<'_>,
    ) -> Result<Self, Interrupted> {
        let onward = |&id: &VertexId| Some(along_stem(places, id)).filter(|&next| next != start);
        let mut queue: Vec<VertexId> = std::iter::successors(Some(start), onward).collect();
        let sectors = queue.len() as u32;
        queue.iter().for_each(|&id| places[id as usize].distance = 0);
        let mut done = 0;
        while let Some(&id) = queue.get(done) {
            watch.work(1)?;
            let Place { across, distance, .. } = places[id as usize];
            for next in across.map(Port::vertex) {
                if places[next as usize].distance == UNREACHED {
                    places[next as usize].distance = distance + 1;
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
                let (own, at) =
                    (places[id as usize], |port: &Port| &places[port.vertex() as usize]);
                let is_child = |port: &&Port| {
                    let earlier = &at(port).across[..usize::from(port.side())];
                    at(port).distance > own.distance
                        && earlier.iter().all(|other| at(other).distance > own.distance)
                };
                vertices.extend(own.across.iter().filter(is_child).map(|port| port.vertex()));
                done += 1;
            }
        }

        let mut code = Vec::with_capacity(vertices.len());
        for &id in &vertices {
            watch.work(1)?;
            let Place { kind, across: [stem, left, right], sector, within_sector, .. } =
                places[id as usize];
            let targets = if kind == Kind::Split { [left, right] } else { [stem; 2] }.map(|port| {
                let next = &places[port.vertex() as usize];
                let further = (next.sector + sectors - sector) % sectors;
                (further, Port::new(next.within_sector, port.side()))
            });
            code.push(Symbol { kind, on_cycle: within_sector == 0, targets });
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
