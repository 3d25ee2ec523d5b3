//! Elements with known properties.

use crate::model::Model;
use rand_chacha::ChaCha20Rng;
use thompson_v::rand_core::{Rng, SeedableRng};
use thompson_v::{Element, Family, LabelledPair, NormalForm, TOrV, Tree, VLetter};

pub(crate) struct Dice(pub(crate) ChaCha20Rng);

impl Dice {
    pub(crate) fn new(seed: u64) -> Self {
        Self(ChaCha20Rng::seed_from_u64(seed))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|place| items.swap(place, self.below(place + 1)));
    }

    /// With fewer than this many carets.
    pub(crate) fn element<G: TOrV>(&mut self, carets: usize) -> Element<G> {
        Element::random(self.below(carets) as u32, &mut self.0).unwrap()
    }

    /// The addresses of a tree's leaves, from left to right.
    pub(crate) fn leaves(&mut self, count: usize) -> Vec<String> {
        let mut leaves = vec![String::new()];
        while leaves.len() < count {
            let place = self.below(leaves.len());
            let halves = [0, 1].map(|digit| format!("{}{digit}", leaves[place]));
            leaves.splice(place..=place, halves);
        }
        leaves
    }

    /// The parts side by side, on the leaves of a random tree.
    pub(crate) fn side_by_side(&mut self, parts: &[Model]) -> Model {
        let places = self.leaves(parts.len());
        Model::reduced(places.iter().zip(parts).flat_map(|(place, part)| {
            part.0.iter().map(move |(from, to)| (format!("{place}{from}"), format!("{place}{to}")))
        }))
    }

    /// Moves `arcs` intervals `step` places on, and acts as `first_return` on its way from the first.
    pub(crate) fn rotating(&mut self, step: usize, arcs: usize, first_return: &Model) -> Model {
        let places = self.leaves(arcs);
        let next = |arc: usize| &places[(arc + step) % arcs];
        let first = first_return.0.iter();
        let first =
            first.map(|(from, to)| (format!("{}{from}", places[0]), format!("{}{to}", next(0))));
        Model::reduced(first.chain((1..arcs).map(|arc| (places[arc].clone(), next(arc).clone()))))
    }
}

pub(crate) fn of_f<G: TOrV>(word: &str) -> Element<G> {
    Element::from_f(&word.parse::<NormalForm>().unwrap()).unwrap()
}

pub(crate) fn letter(family: Family, index: u32) -> VLetter {
    VLetter::new(family, index).unwrap()
}

pub(crate) fn generator<G: TOrV>(family: Family, index: u32) -> Element<G> {
    Element::from_word([letter(family, index)]).unwrap()
}

/// Adds 1 to the first `bits` digits, read with the lowest first, so its order is 2^bits.
pub(crate) fn counter<G: TOrV>(bits: u32) -> Element<G> {
    let domain = Tree::from_depths((1..=bits).chain([bits])).unwrap();
    let range = Tree::from_depths([bits].into_iter().chain((1..=bits).rev())).unwrap();
    let pair = LabelledPair::new(domain, range, (0..=bits).rev().collect()).unwrap();
    Element::from_pair(&pair).unwrap()
}

/// Every element with at most this many leaves, in ascending order.
pub(crate) fn all_up_to<G: TOrV>(leaves: usize) -> Vec<Element<G>> {
    let mut trees = vec![Vec::new(), vec![String::from(".")]];
    let (mut orders, mut all) = (vec![Vec::<u32>::new()], Vec::new());
    for count in 1..=leaves {
        if count > 1 {
            let pairs = (1..count).flat_map(|left| {
                let rights = &trees[count - left];
                trees[left]
                    .iter()
                    .flat_map(move |a| rights.iter().map(move |b| format!("({a}{b})")))
            });
            trees.push(pairs.collect());
        }
        let longer = orders.iter().flat_map(|order| {
            (0..count).map(move |at| [&order[..at], &[count as u32 - 1], &order[at..]].concat())
        });
        orders = longer.collect();
        let vine: Tree = trees[count][0].parse().unwrap();
        let pair = |domain: &Tree, range: &Tree, order: &Vec<u32>| {
            LabelledPair::new(domain.clone(), range.clone(), order.clone()).unwrap()
        };
        orders.retain(|order| pair(&vine, &vine, order).group() <= G::GROUP);
        let trees = Vec::from_iter(trees[count].iter().map(|tree| tree.parse::<Tree>().unwrap()));
        for (domain, range) in trees.iter().flat_map(|a| trees.iter().map(move |b| (a, b))) {
            all.extend(
                orders.iter().map(|order| Element::from_pair(&pair(domain, range, order)).unwrap()),
            );
        }
    }
    all.sort();
    all.dedup();
    all
}

/// Whether the two are conjugate. Both questions and the classes must agree, and the model checks any conjugator.
#[track_caller]
pub(crate) fn conjugate<G: TOrV>(g: &Element<G>, h: &Element<G>) -> bool {
    let found = g.conjugator(h).unwrap();
    assert_eq!(g.is_conjugate_to(h), Ok(found.is_some()), "{g} and {h}");
    let [own, other] = [g, h].map(|each| each.conjugacy_class().unwrap());
    assert_eq!(own == other, found.is_some(), "{g} and {h}");
    if let Some(c) = &found {
        let [g, h, c] = [g, h, c].map(Model::of);
        assert_eq!(g.times(&c), c.times(&h));
        assert_eq!(Some(c.element::<G>()), found);
    }
    found.is_some()
}

/// The lines of `t-and-v.jsonl`, each with its g and h.
pub(crate) fn vectors<G: TOrV>() -> Vec<(serde_json::Value, [Option<Element<G>>; 2])> {
    let line = |line| {
        let vector: serde_json::Value = serde_json::from_str(line).unwrap();
        let elements = ["g", "h"].map(|name| {
            Model::read(vector[name].as_str().unwrap()).element::<thompson_v::V>().to_group().ok()
        });
        (vector, elements)
    };
    include_str!("../data/t-and-v.jsonl").lines().map(line).collect()
}
