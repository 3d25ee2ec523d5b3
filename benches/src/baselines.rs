//! What the library is measured against.

use crate::inputs::rng;
use crypto_bigint::modular::{FixedMontyForm, FixedMontyParams};
use crypto_bigint::{Odd, U2048};
use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::collections::{BinaryHeap, HashMap, HashSet};
use std::hash::Hash;
use std::rc::Rc;
use thompson_attack::{Instance, NormalForm, Party, Subgroup};
use thompson_kex::rand_core::{CryptoRng, Rng};
use x25519_dalek::{EphemeralSecret, PublicKey, SharedSecret};

/// Both sides of X25519: two secrets, two messages and both keys.
pub fn x25519(rng: &mut impl CryptoRng) -> [SharedSecret; 2] {
    let [alice, bob] = [(); 2].map(|()| EphemeralSecret::random_from_rng(rng));
    let (from_alice, from_bob) = (PublicKey::from(&alice), PublicKey::from(&bob));
    [alice.diffie_hellman(&from_bob), bob.diffie_hellman(&from_alice)]
}

/// A residue in Montgomery form.
pub type Residue = FixedMontyForm<{ U2048::LIMBS }>;

/// Two residues for an odd 2048-bit modulus. A product costs the same whether or not that is prime.
#[must_use]
pub fn residues(seed: u64) -> [Residue; 2] {
    let mut rng = rng(seed);
    let mut bytes = [0; 256];
    let [modulus, a, b] = [(); 3].map(|()| {
        rng.fill_bytes(&mut bytes);
        // The number has its full size, and is odd.
        bytes[0] |= 0x80;
        bytes[255] |= 1;
        U2048::from_be_slice(&bytes)
    });
    let modulus = FixedMontyParams::new_vartime(Odd::new(modulus).unwrap());
    [a, b].map(|number| Residue::new(&number, &modulus))
}

/// Algorithm 1 with general products and whole normal forms in a hash map. Returns its vertices.
#[must_use]
pub fn plain_algorithm_1(instance: &Instance, steps: u64) -> u64 {
    let [left, right] = [Subgroup::A, Subgroup::B].map(|subgroup| {
        let generators = instance.base().subgroups().generators(subgroup).into_iter();
        generators.flat_map(|g| [g.inverse(), g]).collect::<Vec<_>>()
    });
    let mut edges: HashMap<Rc<NormalForm>, Edge> = HashMap::new();
    let mut vertices = Vec::new();
    // For each side, the vertices that are still to expand, the shortest first.
    let mut unmarked = [BinaryHeap::new(), BinaryHeap::new()];
    let start = |side, element: &NormalForm| (element.clone(), Edge { side, parent: 0, by: 0 });
    let mut found =
        vec![start(0, instance.base().w()), start(1, instance.message(Party::Alice).unwrap())];
    for step in 0..=steps {
        for (element, edge) in found.drain(..) {
            match edges.entry(Rc::new(element)) {
                Entry::Occupied(known) if known.get().side != edge.side => {
                    return vertices.len() as u64;
                }
                Entry::Occupied(_) => {}
                Entry::Vacant(new) => {
                    unmarked[edge.side].push(Reverse((new.key().len(), vertices.len())));
                    vertices.push(Rc::clone(new.key()));
                    new.insert(edge);
                }
            }
        }
        let side = step as usize % 2;
        let Reverse((_, parent)) = unmarked[side].pop().unwrap();
        let u = &*vertices[parent];
        let neighbours = left.iter().map(|a| a * u).chain(right.iter().map(|b| u * b));
        found.extend(
            neighbours.enumerate().map(|(by, element)| (element, Edge { side, parent, by })),
        );
    }
    vertices.len() as u64
}

/// How a vertex of Algorithm 1 was reached.
#[expect(
    dead_code,
    reason = "a search has to store its paths, though the benchmark reads none back"
)]
struct Edge {
    /// 0 if it was reached from w, and 1 if from the message.
    side: usize,
    parent: usize,
    /// The number of the move.
    by: usize,
}

/// The loop that users write, over four neighbours. Returns the edges that it followed, and the
/// elements that it found.
fn search<T: Clone + Eq + Hash>(
    start: T,
    radius: u32,
    times: impl Fn(&T, u64) -> T,
) -> (u64, usize) {
    let mut seen = HashSet::from([start.clone()]);
    let mut sphere = vec![start];
    let mut edges = 0;
    for _ in 0..radius {
        edges += 4 * sphere.len() as u64;
        let neighbours = sphere.iter().flat_map(|g| (0..4).map(|letter| times(g, letter)));
        sphere = neighbours.filter(|g| seen.insert(g.clone())).collect();
    }
    (edges, seen.len())
}

/// Breadth-first search in the free group of rank 2, with a reduced word as two bits a letter after a
/// leading one. Returns the edges that it followed.
#[must_use]
pub fn free_group_search(radius: u32) -> u64 {
    let (edges, found) = search(1_u64, radius, |&word, letter| {
        if word > 1 && word & 3 == letter ^ 1 { word >> 2 } else { word << 2 | letter }
    });
    assert_eq!(found, 2 * 3_usize.pow(radius) - 1);
    edges
}

/// The same search in F, with normal forms.
#[must_use]
pub fn search_in_f(radius: u32) -> u64 {
    let letters = ["x0", "x0^-1", "x1", "x1^-1"].map(|text| text.parse::<NormalForm>().unwrap());
    let (edges, _) =
        search(NormalForm::identity(), radius, |g, letter| g * &letters[letter as usize]);
    edges
}
