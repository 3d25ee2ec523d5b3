//! Random products of any generators. What a stream gives is a format: see `docs/formats.md`.

use crate::error::{failed, widened};
use crate::room::ensure_room;
use crate::source::Source;
use crate::{Error, Halt, Lists, NormalForm, Watch};
use thompson_kex::nf::{Letter, RunningProduct};
use thompson_kex::rand_core::CryptoRng;
use thompson_kex::zeroize::Zeroizing;
use thompson_kex::{Subgroup, Subgroups};

pub(crate) type Rng<'a> = dyn CryptoRng + 'a;

pub(crate) struct Product {
    pub(crate) element: Zeroizing<NormalForm>,
    /// Its factors as signed numbers.
    pub(crate) word: Zeroizing<Vec<i32>>,
}

/// A walk may grow slowly or not at all, so it also ends after this many factors for each of M letters,
const FACTORS_PER_LETTER: usize = 64;
/// or once its factors have this many letters in all.
const MOST_LETTERS: usize = 1 << 26;

/// All that a party draws from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stock {
    pub(crate) m: u32,
    pub(crate) lists: Lists,
    /// The paper's sampler, where it applies.
    pub(crate) papers: Option<thompson_kex::Parameters>,
    /// The generators of the centraliser of A, if a party draws from that.
    pub(crate) centraliser_of_a: Vec<NormalForm>,
    pub(crate) centraliser_of_b: Vec<NormalForm>,
}

pub(crate) struct Sampler<'a, 'w> {
    pub(crate) stock: &'a Stock,
    pub(crate) rng: &'a mut Rng<'a>,
    pub(crate) watch: &'a mut Watch<'w>,
}

impl Sampler<'_, '_> {
    /// By the paper's walk for A_s and B_s, and otherwise as a [`product`](Self::product).
    pub(crate) fn element(&mut self, source: Source) -> Result<Zeroizing<NormalForm>, Halt<Error>> {
        match (&self.stock.papers, source) {
            (Some(papers), Source::Listed(which)) => {
                Ok(papers.draw_watched(which, self.rng, self.watch)?)
            }
            _ => Ok(self.product(source)?.element),
        }
    }

    pub(crate) fn product(&mut self, source: Source) -> Result<Product, Halt<Error>> {
        let generators = match source {
            Source::Listed(which) => self.stock.lists.get(which),
            Source::CentraliserOf(Subgroup::A) => &self.stock.centraliser_of_a,
            Source::CentraliserOf(Subgroup::B) => &self.stock.centraliser_of_b,
        };
        let m = self.stock.m as usize;
        match generators {
            [single] => power(single, m, self.rng, self.watch),
            several => walk(several, m, self.rng, self.watch),
        }
    }
}

/// A uniform number below `bound`: the remainder of the first word below the largest multiple of it.
fn below(bound: usize, rng: &mut Rng<'_>) -> usize {
    let bound = bound as u64;
    loop {
        let word = rng.next_u64();
        if word < u64::MAX - u64::MAX % bound {
            return (word % bound) as usize;
        }
    }
}

/// The choices 0, 1, 2, 3, … stand for 1, -1, 2, -2, ….
fn signed_number(choice: usize) -> i32 {
    let number = (choice / 2 + 1) as i32;
    if choice.is_multiple_of(2) { number } else { -number }
}

/// A walk that never turns back would give one of only two powers.
fn power(
    generator: &NormalForm,
    m: usize,
    rng: &mut Rng<'_>,
    watch: &mut Watch<'_>,
) -> Result<Product, Halt<Error>> {
    let largest_exponent = (2 * m).div_ceil(generator.len().max(1)).max(2);
    let exponent = signed_number(below(2 * largest_exponent, rng));
    let count = exponent.unsigned_abs() as usize;
    let sign = exponent.signum();
    let word = Zeroizing::new(vec![sign; count]);
    ensure_room(count * generator.len())?;
    let base = Zeroizing::new(if sign < 0 { generator.inverse() } else { generator.clone() });
    // `NormalForm::pow` would free the powers on the way unwiped.
    let mut element = base.clone();
    for bit in (0..count.ilog2()).rev() {
        element = element.try_mul_watched(&element, watch).map_err(widened)?.into();
        if count >> bit & 1 == 1 {
            element = element.try_mul_watched(&base, watch).map_err(widened)?.into();
        }
    }
    Ok(Product { element, word })
}

/// Multiplies by uniform generators and inverses, never undoing the last, until there are M letters.
fn walk(
    generators: &[NormalForm],
    m: usize,
    rng: &mut Rng<'_>,
    watch: &mut Watch<'_>,
) -> Result<Product, Halt<Error>> {
    // The factors are held both ways, and the walk takes a cell for each letter of the last one.
    ensure_room(generators.iter().map(|g| 2 * g.len()).sum())?;
    let both_ways = generators.iter().flat_map(|g| [g.to_word(), g.to_word().inverse()]);
    let factors: Vec<_> = both_ways.collect();
    let mut product = RunningProduct::new();
    let mut word = Zeroizing::new(Vec::new());
    let mut last = None;
    let mut letters = 0;
    while product.len() < m && word.len() < FACTORS_PER_LETTER * m && letters < MOST_LETTERS {
        let choice = below(factors.len(), rng);
        if last == Some(choice ^ 1) {
            continue;
        }
        for piece in factors[choice].as_ref().chunks(1 << 10) {
            product.push_word(piece).map_err(failed)?;
            // A letter with a large index costs that much.
            watch.work(piece.iter().map(|letter| 1 + letter.index() as usize / 16).sum())?;
        }
        push_wiping(&mut word, signed_number(choice));
        last = Some(choice);
        letters += factors[choice].len().max(1);
    }
    Ok(Product { element: product.to_normal_form_watched(watch).map_err(widened)?.into(), word })
}

/// A vector that grows by itself leaves its old contents behind.
fn push_wiping(word: &mut Zeroizing<Vec<i32>>, number: i32) {
    if word.len() == word.capacity() {
        let mut larger = Vec::with_capacity(2 * word.len() + 64);
        larger.extend_from_slice(word);
        *word = Zeroizing::new(larger);
    }
    word.push(number);
}

/// An element of so many letters for a public list: a walk on x_0 to x_{s+2}, which w is made of too.
pub(crate) fn public_element(
    subgroups: Subgroups,
    letters: usize,
    rng: &mut Rng<'_>,
) -> Result<NormalForm, Error> {
    let x = (0..subgroups.s() + 3).filter_map(|index| Letter::positive(index).ok());
    let x: Vec<NormalForm> = x.map(NormalForm::from).collect();
    Ok((*Watch::without(|watch| walk(&x, letters, rng, watch))?.element).clone())
}
