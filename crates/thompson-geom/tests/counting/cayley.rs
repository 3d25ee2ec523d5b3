//! The walk of the Cayley graph, against plain searches and published counts.

use crate::common::{element, random};
use std::collections::{HashMap, HashSet};
use std::convert::Infallible;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::ControlFlow;
use thompson_geom::nf::Overflow;
use thompson_geom::{BigUint, Cayley, GroupElement, Halt, NormalForm, WalkError, Watch};
use thompson_geom::{Packer, Unpacker, growth, word_length};

/// The words of length 0, 2, 4, … in x0 and x1 that equal 1: Elvey Price and Guttmann, arXiv 1706.07571.
const RETURNS: [u64; 13] = [
    1,
    4,
    28,
    232,
    2092,
    19884,
    196096,
    1988452,
    20612364,
    217561120,
    2331456068,
    25311956784,
    277937245744,
];

fn all<T, E: Debug>(terms: impl Iterator<Item = Result<T, E>>) -> Vec<T> {
    terms.map(Result::unwrap).collect()
}

fn elements(list: &str) -> Vec<NormalForm> {
    list.split_terminator(',').map(element).collect()
}

fn published(steps: usize) -> Vec<BigUint> {
    RETURNS.iter().flat_map(|&even| [even.into(), BigUint::ZERO]).take(steps + 1).collect()
}

/// Follows every word up to `radius` with a plain map, which uses no symmetry and no packing.
fn agrees_with_a_plain_search<G>(generators: &[G], radius: u32)
where
    G: GroupElement<Error: Debug> + Eq + Hash + Debug,
{
    let letters = Vec::from_iter(generators.iter().flat_map(|g| [g.clone(), g.inverse()]));
    let mut ends = HashMap::from([(G::identity(), BigUint::from(1_u8))]);
    let (mut distances, mut returns) = (HashMap::new(), Vec::new());
    for length in 0..=radius {
        if length > 0 {
            for (g, count) in std::mem::take(&mut ends) {
                letters
                    .iter()
                    .for_each(|x| *ends.entry(g.try_mul(x).unwrap()).or_default() += &count);
            }
        }
        ends.keys().for_each(|g| _ = distances.entry(g.clone()).or_insert(length));
        returns.push(ends.get(&G::identity()).cloned().unwrap_or_default());
    }

    let graph = Cayley::new(generators.iter().cloned());
    let ball = all(graph.ball(radius));
    assert!(ball.is_sorted_by_key(|(_, distance)| distance));
    assert_eq!(ball.len(), distances.len(), "{generators:?}");
    assert!(HashMap::from_iter(ball) == distances, "{generators:?}");
    let size = |radius| distances.values().filter(|&&distance| distance == radius).count() as u64;
    assert_eq!(all(graph.sphere_sizes(radius)), Vec::from_iter((0..=radius).map(size)));
    assert_eq!(all(graph.returns(radius)), returns, "{generators:?}");
    let there_and_back = ends.iter().map(|(g, count)| count * &ends[&g.inverse()]).sum();
    assert_eq!(all(graph.returns(2 * radius)).pop(), Some(there_and_back), "{generators:?}");
}

#[test]
fn x0_and_x1_give_the_published_counts() {
    let graph = Cayley::default();
    let sizes = all(graph.sphere_sizes(13)).into_iter().map(BigUint::from);
    assert_eq!(Vec::from_iter(sizes), growth(13).unwrap());
    assert!(all(graph.ball(10)).iter().all(|(g, distance)| word_length(g) == u64::from(*distance)));
    for steps in [0, 1, 2, 3, 24] {
        assert_eq!(all(graph.returns(steps as u32)), published(steps));
    }
}

#[test]
fn a_ball_knows_what_is_left_of_its_sphere() {
    let mut ball = Cayley::default().ball(2);
    let left = std::iter::from_fn(|| ball.next().map(|_| ball.left_in_sphere()));
    assert!(left.eq([1, 4, 12].into_iter().flat_map(|size| (0..size).rev())));
}

#[test]
fn any_generators_agree_with_a_plain_search() {
    for (list, radius) in [
        ("", 3),
        ("1", 70),
        ("x0,x1", 8),
        ("x0,x1,x2", 5),
        ("x0,x1,x0 x1", 5),
        ("x0,x0,x0^-1,1,x1", 5),
        // Elements that grow past one word and past two, and counts that do.
        ("x0", 150),
        ("x0 x1^-1,x2", 40),
        ("x0^9,x1^8", 7),
        ("x25,x27 x0", 7),
        ("x57,x59,x61,x0", 4),
        ("x0,x1000000000,x3^200", 4),
    ] {
        agrees_with_a_plain_search(&elements(list), radius);
    }
    for (seed, (longest, indices)) in
        (0..24).zip([(4, 3), (12, 8), (30, 2), (3, 60)].iter().cycle())
    {
        agrees_with_a_plain_search(&Vec::from_iter(random(seed, *longest, *indices).take(3)), 4);
    }
    agrees_with_a_plain_search(&Vec::from_iter(random(1, 4, 30).take(120)), 2);
}

/// A permutation of seven points: a group with involutions, odd relators and an end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Permutation([u8; 7]);

impl GroupElement for Permutation {
    type Error = Infallible;

    fn identity() -> Self {
        Self([0, 1, 2, 3, 4, 5, 6])
    }

    fn inverse(&self) -> Self {
        Self(Self::identity().0.map(|to| self.0.iter().position(|&k| k == to).unwrap() as u8))
    }

    fn try_mul(&self, right: &Self) -> Result<Self, Infallible> {
        Ok(Self(right.0.map(|k| self.0[usize::from(k)])))
    }

    /// Wastefully, to reach the ends of what a packer takes.
    fn pack(&self, packer: &mut Packer) {
        packer.bits(u64::MAX - u64::from(self.0[0]), 64);
        packer.bits(0, 0);
        packer.number(u32::MAX - u32::from(self.0[1]));
        self.0[2..].iter().for_each(|&k| packer.bits(k.into(), 64));
    }

    fn unpack(unpacker: &mut Unpacker<'_>) -> Self {
        Self(std::array::from_fn(|place| match place {
            0 => !unpacker.bits(64) as u8,
            1 => !unpacker.number() as u8,
            _ => unpacker.bits(64) as u8,
        }))
    }
}

#[test]
fn another_group_goes_through_the_same_walk() {
    let [swap, cycle] = [[1, 0, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6, 0]].map(Permutation);
    agrees_with_a_plain_search(&[swap.clone(), cycle.clone()], 35);
    agrees_with_a_plain_search(std::slice::from_ref(&swap), 5);
    assert_eq!(Cayley::new([swap, cycle]).ball(u32::MAX).count(), 5040);
}

/// F without its shortcuts.
#[derive(Clone)]
struct Plain(NormalForm);

impl GroupElement for Plain {
    type Error = Overflow;

    fn identity() -> Self {
        Self(NormalForm::identity())
    }

    fn inverse(&self) -> Self {
        Self(self.0.inverse())
    }

    fn try_mul(&self, right: &Self) -> Result<Self, Overflow> {
        self.0.try_mul(&right.0).map(Self)
    }

    fn pack(&self, packer: &mut Packer) {
        self.0.pack(packer);
    }

    fn unpack(unpacker: &mut Unpacker<'_>) -> Self {
        Self(NormalForm::unpack(unpacker))
    }
}

#[test]
fn the_order_depends_on_no_shortcut_budget_or_thread() {
    for (list, radius, tight) in [("x0,x1", 11, 2_500_000), ("x0^7,x1^6 x20", 9, 1_200_000)] {
        let graph = Cayley::new(elements(list));
        let ball = all(graph.ball(radius));
        assert_eq!(ball.iter().collect::<HashSet<_>>().len(), ball.len());
        let plain = all(Cayley::new(elements(list).into_iter().map(Plain)).ball(radius));
        assert!(plain.into_iter().map(|(g, distance)| (g.0, distance)).eq(ball.iter().cloned()));
        assert!(all(graph.clone().with_memory(tight).ball(radius)) == ball);
        #[cfg(feature = "rayon")]
        for threads in [1, 5] {
            assert!(crate::pool(threads).install(|| all(graph.ball(radius))) == ball);
        }
    }
}

#[test]
fn a_refusal_keeps_the_terms_before_it() {
    let (sizes, mut reached) = (growth(20).unwrap(), Vec::new());
    for budget in [0, 100, 10_000, 300_000, 1_500_000] {
        let graph = Cayley::default().with_memory(budget);
        let refused = |error: WalkError<Overflow>| match error {
            WalkError::Budget { length, budget: named, .. } if named == budget => length as usize,
            _ => panic!("{error}"),
        };
        let mut terms = Vec::from_iter(graph.sphere_sizes(u32::MAX));
        let radius = refused(terms.pop().unwrap().unwrap_err());
        assert!(all(terms.into_iter()).into_iter().map(BigUint::from).eq(sizes[..radius].to_vec()));
        assert!(graph.sphere_sizes(radius as u32).last().unwrap().is_err());

        let mut terms = Vec::from_iter(graph.returns(u32::MAX));
        let steps = refused(terms.pop().unwrap().unwrap_err());
        assert_eq!(all(terms.into_iter()), published(steps - 1));
        #[cfg(feature = "rayon")]
        assert_eq!(crate::pool(3).install(|| graph.returns(u32::MAX).count()), steps + 1);

        let mut terms = Vec::from_iter(graph.ball(u32::MAX));
        let listed = refused(terms.pop().unwrap().unwrap_err());
        assert_eq!(BigUint::from(terms.len()), sizes[..listed].iter().sum());
        reached.push([radius, steps, listed]);
    }
    assert!(reached.is_sorted() && reached[4] >= [13, 23, 11], "{reached:?}");
    let refusal = Cayley::default().with_memory(0).returns(1).last().unwrap().unwrap_err();
    assert_eq!(refusal.to_string(), "length 1 needs more memory than the budget of 0 bytes");
}

#[test]
fn a_product_that_overflows_ends_the_walk() {
    let terms =
        Vec::from_iter(Cayley::new(elements("x0,x1").into_iter().map(highest)).sphere_sizes(9));
    assert_eq!(terms, [Ok(1), Ok(4), Err(WalkError::Product(Overflow::Index))]);
}

fn highest(g: NormalForm) -> NormalForm {
    g.shifted((1 << 31) - 2).unwrap()
}

#[test]
fn an_interrupted_walk_goes_on() {
    let (mut walk, mut terms, mut stops) = (Cayley::default().returns(22), Vec::new(), 0);
    loop {
        let (mut calls, mut last) = (0, 0);
        let mut watch = Watch::new(|status| {
            assert!(last <= status.done && Some(status.done) <= status.total);
            (calls, last) = (calls + 1, status.done);
            if calls > 3 * stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        let term = walk.next_watched(&mut watch);
        drop(watch);
        match term {
            Some(Err(Halt::Interrupted)) => stops += 1,
            Some(term) => terms.push(term.unwrap()),
            None => break,
        }
    }
    assert!(stops > 5);
    assert_eq!(terms, published(22));
}
