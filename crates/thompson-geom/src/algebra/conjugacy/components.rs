//! Whether two reduced diagrams are the same, in linear time.
//!
//! A diagram is a row of concentric components and free loops. A component may be turned, and trying
//! every turn would be quadratic. So its vertices are shared out among those of its innermost cycle, by
//! a rule that no turn changes, and it becomes a cyclic string that Knuth-Morris-Pratt matches.

use super::diagram::{Diagram, EdgeId, Kind, STEM, VertexId};

/// How to bring the cuts of two equal diagrams to the same place.
pub(super) struct Matching {
    /// For each diagram, how often its cut moves over each vertex.
    pub(super) moves: [Vec<u64>; 2],
    /// For each diagram, its runs of neighbouring free loops.
    pub(super) free_loops: [Vec<Vec<EdgeId>>; 2],
    /// All the moves, with those of the two reductions.
    pub(super) letters: u64,
}

pub(super) fn matching(diagrams: &[Diagram; 2]) -> Option<Matching> {
    let [first, second] = diagrams.each_ref().map(rings);
    if first.len() != second.len() {
        return None;
    }
    let mut matching = Matching {
        moves: diagrams.each_ref().map(|diagram| vec![0; diagram.vertices.len()]),
        free_loops: Default::default(),
        letters: diagrams[0].moves.saturating_add(diagrams[1].moves),
    };
    let mut heights = vec![None; diagrams[0].vertices.len()];
    for rings in first.into_iter().zip(second) {
        match rings {
            (Ring::FreeLoops(own), Ring::FreeLoops(other)) => {
                matching.free_loops[0].push(own);
                matching.free_loops[1].push(other);
            }
            (Ring::Component(own, own_code), Ring::Component(other, other_code)) => {
                let turn = find_turn(&own_code, &other_code)?;
                matching.align(diagrams, [own[0], other[turn]], &mut heights);
            }
            _ => return None,
        }
    }
    Some(matching)
}

impl Matching {
    /// Finds how far one cut is ahead of the other at each vertex of a component. Adding a constant
    /// changes the conjugator by a power of the component; the median keeps it short.
    fn align(
        &mut self,
        diagrams: &[Diagram; 2],
        start: [VertexId; 2],
        heights: &mut [Option<i64>],
    ) {
        let mut reached = vec![(0, start)];
        heights[start[0] as usize] = Some(0);
        let mut done = 0;
        while let Some(&(height, vertices)) = reached.get(done) {
            for port in 0..3 {
                let [own, other] =
                    [0, 1].map(|side| diagrams[side].edge_at((vertices[side], port)));
                let lead = other.crossings as i64 - own.crossings as i64;
                let height =
                    if own.source == (vertices[0], port) { height + lead } else { height - lead };
                let next = [0, 1].map(|side| diagrams[side].across((vertices[side], port)).0);
                if heights[next[0] as usize].replace(height).is_none() {
                    reached.push((height, next));
                }
            }
            done += 1;
        }
        let median = reached.select_nth_unstable(done / 2).1.0;
        for (height, vertices) in reached {
            let side = usize::from(height < median);
            self.moves[side][vertices[side] as usize] = height.abs_diff(median);
            self.letters = self.letters.saturating_add(height.abs_diff(median));
        }
    }
}

enum Ring {
    FreeLoops(Vec<EdgeId>),
    /// Its vertices, and the symbol of each.
    Component(Vec<VertexId>, Vec<Symbol>),
}

/// A vertex, told without reference to where the cycle starts.
#[derive(PartialEq, Eq)]
struct Symbol {
    kind: Kind,
    on_cycle: bool,
    /// For each edge out: how many sectors further it ends, at which place there, and at which port.
    targets: [(u32, u32, u8); 2],
}

enum Cycle {
    Free(EdgeId),
    Vertices(Vec<VertexId>),
}

fn rings(diagram: &Diagram) -> Vec<Ring> {
    let (mut rings, mut places) = (Vec::new(), vec![Place::default(); diagram.vertices.len()]);
    for (_, cycle) in cycles(diagram) {
        match (cycle, rings.last_mut()) {
            (Cycle::Free(edge), Some(Ring::FreeLoops(run))) => run.push(edge),
            (Cycle::Free(edge), _) => rings.push(Ring::FreeLoops(vec![edge])),
            (Cycle::Vertices(cycle), _) if places[cycle[0] as usize].distance.is_none() => {
                rings.push(component(diagram, &cycle, &mut places));
            }
            (Cycle::Vertices(_), _) => {}
        }
    }
    rings
}

/// The directed cycles from the inside out. Once reduced, no split follows a merge, so a cycle is all
/// splits or all merges, and following stems finds it.
fn cycles(diagram: &Diagram) -> Vec<(Option<u32>, Cycle)> {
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
            path.push(id);
            id = diagram.across((id, STEM)).0;
        }
        if let Some(start) = path.iter().position(|&earlier| earlier == id) {
            let leaf = path[start..].iter().find_map(|&id| diagram.edge_at((id, STEM)).leaf);
            cycles.push((leaf, Cycle::Vertices(path[start..].to_vec())));
        }
    }
    cycles.sort_unstable_by_key(|(leaf, _)| *leaf);
    cycles
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// From the innermost cycle, ignoring directions.
    distance: Option<u32>,
    /// The place on that cycle of the vertex that this one belongs to.
    sector: u32,
    within_sector: u32,
}

fn component(diagram: &Diagram, cycle: &[VertexId], places: &mut [Place]) -> Ring {
    let neighbours = |id: VertexId| (0..3).map(move |port| diagram.across((id, port)));
    let mut queue = cycle.to_vec();
    cycle.iter().for_each(|&id| places[id as usize].distance = Some(0));
    let mut done = 0;
    while let Some(&id) = queue.get(done) {
        let further = places[id as usize].distance.map(|distance| distance + 1);
        for (next, _) in neighbours(id) {
            if places[next as usize].distance.is_none() {
                places[next as usize].distance = further;
                queue.push(next);
            }
        }
        done += 1;
    }

    // A vertex belongs with the neighbour at its first port that leads nearer to the cycle.
    let mut order = Vec::with_capacity(queue.len());
    for (sector, &root) in (0..).zip(cycle) {
        let start = order.len();
        order.push(root);
        done = start;
        while let Some(&id) = order.get(done) {
            (places[id as usize].sector, places[id as usize].within_sector) =
                (sector, (done - start) as u32);
            let distance = |id: VertexId| places[id as usize].distance;
            let owner_port =
                |child| neighbours(child).position(|(next, _)| distance(next) < distance(child));
            let children =
                neighbours(id).filter(|&(child, port)| owner_port(child) == Some(port.into()));
            order.extend(children.map(|(child, _)| child));
            done += 1;
        }
    }

    let sectors = cycle.len() as u32;
    let symbol = |&id: &VertexId| {
        let (vertex, own) = (diagram.vertex(id), places[id as usize]);
        let mut targets = [(0, 0, 0); 2];
        for (target, &edge) in targets.iter_mut().zip(vertex.outgoing()) {
            let (next, port) = diagram.edges[edge as usize].target;
            let next = places[next as usize];
            *target = ((next.sector + sectors - own.sector) % sectors, next.within_sector, port);
        }
        Symbol { kind: vertex.kind, on_cycle: own.within_sector == 0, targets }
    };
    let code = order.iter().map(symbol).collect();
    Ring::Component(order, code)
}

/// The place in the cyclic string `text` at which `pattern`, of the same length, starts.
fn find_turn(pattern: &[Symbol], text: &[Symbol]) -> Option<usize> {
    if pattern.len() != text.len() {
        return None;
    }
    let extend = |borders: &[usize], mut matched: usize, symbol: &Symbol| {
        while matched > 0 && pattern[matched] != *symbol {
            matched = borders[matched - 1];
        }
        matched + usize::from(pattern[matched] == *symbol)
    };
    let mut borders = vec![0];
    for symbol in &pattern[1..] {
        borders.push(extend(&borders, borders[borders.len() - 1], symbol));
    }
    let mut matched = 0;
    let end = text.iter().chain(text).position(|symbol| {
        matched = extend(&borders, matched, symbol);
        matched == pattern.len()
    })?;
    Some(end + 1 - pattern.len())
}
