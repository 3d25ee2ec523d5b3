//! How often each strategy finds a planted product of 50 factors, within the default budget.
//!
//! `cargo run --release -p thompson-attack --example planted [INSTANCES [SEED [STRATEGY]]]`

use std::error::Error;
use thompson_attack::nf::Letter;
use thompson_attack::rand_core::Rng;
use thompson_attack::{Finder, NormalForm, Problem, Strategy, seeded_rng};

/// A name, and so many random words of so many letters in the first so many x_i.
const KINDS: [(&str, Option<[usize; 3]>); 4] = [
    ("Jones's subgroup", None),
    ("five words of 10 letters in x0 to x10", Some([5, 10, 11])),
    ("five words of 100 letters in x0 and x1", Some([5, 100, 2])),
    ("two words of 10 letters in x0 and x1", Some([2, 10, 2])),
];

/// A uniform word of this length that does not cancel freely.
fn random_product(list: &[NormalForm], factors: usize, rng: &mut impl Rng) -> NormalForm {
    let mut last = usize::MAX;
    let choices = std::iter::repeat_with(|| rng.next_u32() as usize % (2 * list.len()));
    let kept = choices.filter(|&choice| {
        let is_kept = choice ^ 1 != last;
        last = if is_kept { choice } else { last };
        is_kept
    });
    kept.take(factors).map(|choice| list[choice / 2].pow([1, -1][choice % 2])).product()
}

fn generators(
    shape: Option<[usize; 3]>,
    rng: &mut impl Rng,
) -> Result<Vec<NormalForm>, Box<dyn Error>> {
    let Some([words, letters, indices]) = shape else {
        return Ok(vec!["x0 x1".parse()?, "x1 x2".parse()?, "x2 x3".parse()?]);
    };
    let x = (0..indices as u32).map(|index| Letter::positive(index).map(NormalForm::from));
    let x = x.collect::<Result<Vec<_>, _>>()?;
    Ok((0..words).map(|_| random_product(&x, letters, rng)).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    let argument = |place: usize| std::env::args().nth(place);
    let instances: u64 = argument(1).map_or(Ok(200), |count| count.parse())?;
    let seed: u64 = argument(2).map_or(Ok(2026), |seed| seed.parse())?;
    let strategy =
        Strategy::from_options(argument(3).as_deref(), None).ok_or("no such strategy")?;
    println!("| generators | found, of {instances} | median steps |\n|---|--:|--:|");
    for (kind, (name, shape)) in (0..).zip(KINDS) {
        let mut steps = Vec::new();
        for number in 0..instances {
            let rng = &mut seeded_rng([seed, kind, number, 4]);
            let list = generators(shape, rng)?;
            let problem = Problem::membership(&list, random_product(&list, 50, rng));
            let outcome = Finder::new(strategy).run(&problem);
            steps.extend(outcome.result.is_ok().then_some(outcome.progress.steps));
        }
        steps.sort_unstable();
        println!("| {name} | {} | {} |", steps.len(), steps.get(steps.len() / 2).unwrap_or(&0));
    }
    Ok(())
}
