//! Folding the trees of the generators into the core.
//!
//! All roots are made one vertex, and each leaf one with its image. Then two carets with the same top get
//! the same children, and two with the same children the same top, until neither rule applies. The classes
//! of vertices that are left are the states, in whichever order the rules were used.
//!
//! This is congruence closure. Vertices are merged by union-find, and a table finds a caret by its
//! children. A merge enters again only the carets above the smaller class, so each moves O(log n)
//! times.

use super::automaton::{Core, NONE, ROOT, State, leaf_states};
use crate::{Limit, TooLarge, Tree};
use hashbrown::hash_table::{Entry, HashTable};
use thompson_nf::{Interrupted, Watch};

pub(super) const CARETS: TooLarge =
    TooLarge::new(Limit::Core, 30_000_000, "carets in the trees of all the generators");

/// The two vertices under caret c are 2c + 1 and 2c + 2.
type Caret = u32;

fn under(caret: Caret) -> [State; 2] {
    [2 * caret + 1, 2 * caret + 2]
}

fn above(vertex: State) -> Caret {
    (vertex - 1) / 2
}

/// All but `parent` and `next` describe a class, and hold only for the vertex that stands for it.
#[derive(Clone, Copy)]
struct Vertex {
    parent: State,
    size: u32,
    /// A caret of which it is the top.
    caret: Caret,
    /// The start of a list of members, whose carets are all those with a child in this class, up to
    /// carets with the same children.
    first: State,
    next: State,
}

pub(super) struct Folder {
    vertices: Vec<Vertex>,
    tops: Vec<State>,
    /// The [`key`](Self::key) of a caret, and its top.
    by_children: HashTable<([State; 2], State)>,
    to_merge: Vec<[State; 2]>,
}

fn hash([left, right]: [State; 2]) -> u64 {
    let mixed = (u64::from(left) << 32 | u64::from(right)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
}

impl Folder {
    /// The root alone, with room for this many carets.
    pub(super) fn new(carets: usize) -> Self {
        let mut vertices = Vec::with_capacity(2 * carets + 1);
        vertices.push(Vertex { parent: ROOT, size: 1, caret: NONE, first: NONE, next: NONE });
        Self {
            vertices,
            tops: Vec::with_capacity(carets),
            by_children: HashTable::new(),
            to_merge: Vec::new(),
        }
    }

    /// Glues on both trees of a generator, joins each leaf of the domain to its image, and folds.
    pub(super) fn add(
        &mut self,
        domain: &Tree,
        range: &Tree,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        let domain = leaf_states(domain, |top| self.children(top), watch)?;
        let range = leaf_states(range, |top| self.children(top), watch)?;
        for (leaf, image) in domain.into_iter().zip(range) {
            self.to_merge.push([leaf, image]);
            while let Some(vertices) = self.to_merge.pop() {
                self.merge(vertices, watch)?;
            }
        }
        Ok(())
    }

    /// Makes a caret if the class has none.
    fn children(&mut self, top: State) -> [State; 2] {
        let top = self.class(top);
        if self.vertices[top as usize].caret == NONE {
            let caret = self.tops.len() as Caret;
            self.vertices[top as usize].caret = caret;
            self.tops.push(top);
            let alone = |id| Vertex { parent: id, size: 1, caret: NONE, first: id, next: NONE };
            self.vertices.extend(under(caret).map(alone));
        }
        under(self.vertices[top as usize].caret)
    }

    fn class(&mut self, mut vertex: State) -> State {
        loop {
            let parent = self.vertices[vertex as usize].parent;
            if parent == vertex {
                return vertex;
            }
            let grandparent = self.vertices[parent as usize].parent;
            self.vertices[vertex as usize].parent = grandparent;
            vertex = grandparent;
        }
    }

    /// The classes of a caret's children. While one of them is a lone vertex, no other caret can have
    /// the same; this is then `None`, which keeps most carets out of the table.
    fn key(&mut self, caret: Caret) -> Option<[State; 2]> {
        let classes = under(caret).map(|child| self.class(child));
        classes.iter().all(|&class| self.vertices[class as usize].size > 1).then_some(classes)
    }

    /// Enters a caret in the table. If one with the same children is there, their tops must merge
    /// instead, and this is false.
    fn enter(&mut self, caret: Caret) -> bool {
        let Some(key) = self.key(caret) else { return true };
        let top = self.tops[caret as usize];
        match self.by_children.entry(hash(key), |entry| entry.0 == key, |entry| hash(entry.0)) {
            Entry::Occupied(entry) => {
                self.to_merge.push([top, entry.get().1]);
                false
            }
            Entry::Vacant(entry) => {
                entry.insert((key, top));
                true
            }
        }
    }

    fn merge(&mut self, vertices: [State; 2], watch: &mut Watch<'_>) -> Result<(), Interrupted> {
        watch.work(1)?;
        let [mut small, mut large] = vertices.map(|vertex| self.class(vertex));
        if small == large {
            return Ok(());
        }
        if self.vertices[small as usize].size > self.vertices[large as usize].size {
            std::mem::swap(&mut small, &mut large);
        }
        let gone = self.vertices[small as usize];

        let mut member = gone.first;
        while member != NONE {
            watch.work(1)?;
            if let Some(key) = self.key(above(member))
                && let Ok(entry) = self.by_children.find_entry(hash(key), |entry| entry.0 == key)
            {
                entry.remove();
            }
            member = self.vertices[member as usize].next;
        }

        self.vertices[small as usize].parent = large;
        let kept = &mut self.vertices[large as usize];
        let was_alone = kept.size == 1 && large != ROOT;
        kept.size += gone.size;
        if kept.caret == NONE {
            kept.caret = gone.caret;
        } else if gone.caret != NONE {
            let [own, other] = [kept.caret, gone.caret].map(under);
            self.to_merge.extend([[own[0], other[0]], [own[1], other[1]]]);
        }

        if was_alone {
            self.enter(above(large));
        }
        member = gone.first;
        while member != NONE {
            watch.work(1)?;
            let next = self.vertices[member as usize].next;
            if self.enter(above(member)) {
                self.vertices[member as usize].next = self.vertices[large as usize].first;
                self.vertices[large as usize].first = member;
            }
            member = next;
        }
        Ok(())
    }

    /// Numbers the classes breadth first.
    pub(super) fn into_core(mut self, watch: &mut Watch<'_>) -> Result<Core, Interrupted> {
        let mut states = vec![NONE; self.vertices.len()];
        let mut classes = vec![self.class(ROOT)];
        states[classes[0] as usize] = ROOT;
        let mut children = Vec::new();
        while let Some(&class) = classes.get(children.len()) {
            watch.work(1)?;
            children.push(match self.vertices[class as usize].caret {
                NONE => [NONE; 2],
                caret => under(caret).map(|child| {
                    let class = self.class(child);
                    if states[class as usize] == NONE {
                        states[class as usize] = classes.len() as State;
                        classes.push(class);
                    }
                    states[class as usize]
                }),
            });
        }
        Ok(Core { children })
    }
}
