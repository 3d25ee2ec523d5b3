//! The Rust side of the Python benchmark. It prints the short forms, an empty line, and then for each
//! line of input the mean seconds of multiplying each form by the next.

use std::hint::black_box;
use std::time::Instant;
use thompson_benches::inputs;

fn main() {
    let forms: Vec<_> = (0..10_000).map(|seed| inputs::element(seed, 32, 2)).collect();
    forms.iter().for_each(|form| println!("{form}"));
    println!();
    for _ in std::io::stdin().lines() {
        let start = Instant::now();
        forms.windows(2).for_each(|pair| drop(black_box(&pair[0] * &pair[1])));
        println!("{}", start.elapsed().as_secs_f64() / (forms.len() - 1) as f64);
    }
}
