//! The share of random pairs of one word length that generate all of F.

use thompson_experiment::attack::kex::SeededRng;
use thompson_experiment::wilson_interval;
use thompson_geom::{Sampler, Subgroup};

const PAIRS: u64 = 20_000;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut rng = SeededRng::for_samples(1);
    println!("length  generate F  95% interval  span Z^2");
    for length in [1, 2, 3, 5, 9, 15, 25, 49] {
        let sampler = Sampler::by_length(length)?;
        let mut generate = 0;
        let mut span = 0;
        for _ in 0..PAIRS {
            let pair = Subgroup::new(&[sampler.sample(&mut rng), sampler.sample(&mut rng)])?;
            generate += u64::from(pair.is_whole_group());
            span += u64::from(pair.abelian_index() == Some(1));
        }
        let percent = |count: u64| 100.0 * count as f64 / PAIRS as f64;
        let (low, high) = wilson_interval(generate, PAIRS);
        let interval = format!("{:.2}-{:.2}%", 100.0 * low, 100.0 * high);
        println!("{length:6}  {:9.2}%  {interval:>12}  {:7.2}%", percent(generate), percent(span));
    }
    Ok(())
}
