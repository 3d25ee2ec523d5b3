//! Awkward elements and tuples, which random words seldom give.

use crate::common::{element, random};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use thompson_geom::{NormalForm, TreePair};

/// Fixes 1/3 and 2/3, and no dyadic point inside.
pub(crate) const THIRDS: &str = "x0 x1^2 x4^-1 x3^-1 x0^-2";

/// The copy of `g` on the standard interval with this address, made from its trees as text.
pub(crate) fn on(address: &str, g: &NormalForm) -> NormalForm {
    let pair = TreePair::from_element(g).unwrap();
    let [domain, range] = [pair.domain(), pair.range()].map(|tree| {
        address.chars().rev().fold(tree.to_string(), |tree, digit| match digit {
            '0' => format!("({tree}.)"),
            _ => format!("(.{tree})"),
        })
    });
    format!("{domain} -> {range}").parse::<TreePair>().unwrap().to_element()
}

pub(crate) struct Planter {
    rng: ChaCha8Rng,
}

impl Planter {
    pub(crate) fn new(seed: u64) -> Self {
        Self { rng: ChaCha8Rng::seed_from_u64(seed) }
    }

    pub(crate) fn below(&mut self, bound: u32) -> u32 {
        self.rng.next_u32() % bound
    }

    pub(crate) fn word(&mut self, longest: u32) -> NormalForm {
        let generators = 2 + self.below(4);
        random(self.rng.next_u64(), longest, generators).next().unwrap()
    }

    fn exponent(&mut self) -> i64 {
        i64::from(self.below(9)) - 4
    }

    fn address(&mut self) -> String {
        (0..self.below(4)).map(|_| if self.below(2) == 0 { '0' } else { '1' }).collect()
    }

    /// An element that fixes 1/3, where it may have any slope.
    fn fixing_a_third(&mut self) -> NormalForm {
        (0..=self.below(3))
            .map(|_| {
                let around = "01".repeat(self.below(3) as usize);
                match self.below(4) {
                    0 => on(&format!("{around}00"), &self.word(5)),
                    1 => on(&format!("{around}1"), &self.word(5)),
                    2 => on(&format!("{around}0"), &element(THIRDS)).pow(self.exponent()),
                    _ => on(&around, &element(THIRDS)).pow(self.exponent()),
                }
            })
            .product()
    }

    /// `size` elements of one awkward kind, or of two side by side.
    pub(crate) fn tuple(&mut self, size: usize) -> Vec<NormalForm> {
        let (root, other, x0) = (self.word(8), self.word(8), element("x0"));
        let kind = self.below(12);
        if kind == 0 {
            let (left, right) = (self.tuple(size), self.tuple(size));
            let [first, second] = [["0", "1"], ["00", "11"], ["01", "10"]][self.below(3) as usize];
            return left.iter().zip(&right).map(|(g, h)| on(first, g) * on(second, h)).collect();
        }
        let member = |place: usize| match kind {
            // Powers of one root, and of two on disjoint supports.
            1 => root.pow(self.exponent()),
            2 => on("0", &root).pow(self.exponent()) * on("11", &other).pow(self.exponent()),
            // Supports that are nested, disjoint or equal, at random.
            3 => on(&self.address(), &self.word(6)),
            4 => on(&"01".repeat(place), &self.word(6)).pow(self.exponent()),
            5 => self.fixing_a_third(),
            6 => element(THIRDS).pow(self.exponent()).conjugate(&self.fixing_a_third()),
            // One bump each, with the same ends and the same germs there.
            7 => x0.pow(3) * on(["01", "10"][place % 2], &self.word(4)),
            8 => root.pow(self.exponent()).conjugate(&self.word(3)),
            // Chains of bumps, each overlapping the next.
            9 => (0..=self.below(3))
                .map(|_| {
                    let link = element("x1 x3^-1").pow(self.exponent());
                    link.conjugate(&x0.pow(2 * self.exponent() + place as i64))
                })
                .product(),
            10 => self.word(4).commutator(&self.word(4)),
            _ => self.word(5),
        };
        let mut tuple: Vec<_> = (0..size).map(member).collect();
        if self.below(8) == 0 {
            tuple[self.below(size as u32) as usize] = NormalForm::identity();
        }
        tuple
    }

    /// A conjugator for `tuple`. It may hold high powers of members, which its fellows must undo.
    pub(crate) fn conjugator(&mut self, tuple: &[NormalForm]) -> NormalForm {
        let member = &tuple[self.below(tuple.len() as u32) as usize];
        match self.below(4) {
            0 => member.pow(5 * self.exponent()),
            1 => member.pow(self.exponent()) * self.word(10),
            2 => on(&self.address(), &self.word(10)),
            _ => self.word(30),
        }
    }
}
