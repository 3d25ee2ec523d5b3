//! Criterion benchmarks of the main operations. They give plain times, to compare before and after a change.

use criterion::{Criterion, SamplingMode};
use std::hint::black_box;
use std::time::Duration;
use thompson_attack::{Method, Search};
use thompson_benches::inputs::{self, AWKWARD, PAPER, in_turn};
use thompson_benches::work;
use thompson_geom::{Map, Picture, TreePair};
use thompson_kex::{Alice, Message, Secret};
use thompson_nf::{NormalForm, RunningProduct, SeminormalForm, Word};

/// Measures `work` on `count` inputs in turn. They are made only if the filter selects `name`.
fn bench<I, O>(
    c: &mut Criterion,
    name: &str,
    count: u64,
    make: impl Fn(u64) -> I,
    mut work: impl FnMut(&I) -> O,
) {
    let (layer, name) = name.split_once('/').unwrap();
    let mut inputs = None;
    c.benchmark_group(layer).sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
        let inputs = inputs.get_or_insert_with(|| in_turn(count, &make));
        bencher.iter(|| work(black_box(inputs.take())));
    });
}

fn word(c: &mut Criterion) {
    for generators in [11, 100_000] {
        let word = |seed| inputs::word(seed, 100_000, generators);
        bench(
            c,
            &format!("word/parse 10^5 on {generators}"),
            16,
            |seed| word(seed).to_string(),
            |text| text.parse::<Word>(),
        );
        bench(c, &format!("word/print 10^5 on {generators}"), 16, word, Word::to_string);
    }
    bench(
        c,
        "word/free reduction 10^5",
        16,
        |seed| inputs::word(seed, 100_000, 2),
        Word::freely_reduced,
    );
    bench(
        c,
        "word/rewrite 300",
        64,
        |seed| inputs::word(seed, 300, 11),
        |word| word.clone().rewrite(),
    );
}

fn nf(c: &mut Criterion) {
    let normal_form = |word: &Word| NormalForm::from_word(word);
    for (len, count) in [(100, 4096), (10_000, 64), (1_000_000, 8)] {
        for generators in [2, 11, 1000, 100_000, 1_000_000_000] {
            bench(
                c,
                &format!("nf/random {len} on {generators}"),
                count,
                |seed| inputs::word(seed, len, generators),
                normal_form,
            );
        }
        let pair = |seed| [2 * seed, 2 * seed + 1].map(|seed| inputs::element(seed, len, 11));
        bench(c, &format!("nf/product of words of {len}"), count, pair, |[g, h]| g * h);
    }
    for (name, shape) in AWKWARD {
        bench(c, &format!("nf/awkward {name}"), 8, |seed| shape(seed, 1_000_000), normal_form);
    }
    let word = |seed| inputs::word(seed, 100_000, 11);
    bench(c, "nf/algorithms 4 and 5 untuned 10^5", 16, word, |word| {
        SeminormalForm::from_word(word).map(NormalForm::from)
    });
    bench(c, "nf/running product by letters 10^5", 16, word, |word| {
        let mut product = RunningProduct::new();
        word.into_iter().try_for_each(|letter| product.push(letter)).map(|()| product.len())
    });
}

fn kex(c: &mut Criterion) {
    let mut rng = inputs::rng(0);
    for sizes in PAPER {
        let parameters = |seed| inputs::parameters(seed, sizes);
        let message = |seed| {
            Secret::<Alice>::random(&parameters(seed), &mut inputs::rng(!seed)).message().clone()
        };
        bench(c, &format!("kex/secret {sizes:?}"), 256, parameters, |given| {
            Secret::<Alice>::random(given, &mut rng)
        });
        bench(c, &format!("kex/exchange {sizes:?}"), 256, parameters, |given| {
            work::exchange(given, &mut rng)
        });
        bench(c, &format!("kex/encode and decode {sizes:?}"), 256, message, |sent| {
            Message::<Alice>::from_bytes(&sent.to_bytes())
        });
    }
}

fn attack(c: &mut Criterion) {
    for sizes in PAPER {
        for (name, method) in [
            ("structural", Method::Structural),
            ("paper, 200 steps", Method::Paper),
            ("distance, 200 steps", Method::Search(Search::distance())),
            ("beam, 200 steps", Method::Search(Search::beam())),
        ] {
            let trial = |seed| inputs::trial(seed, sizes);
            bench(c, &format!("attack/{name} {sizes:?}"), 256, trial, |trial| {
                work::attack(method, trial.instance(), 200)
            });
        }
    }
}

fn geom(c: &mut Criterion) {
    let element = |seed| inputs::element(seed, 100_000, 11);
    bench(c, "geom/tree pair and back 10^5", 16, element, |g| {
        TreePair::from_element(g).map(|pair| pair.to_element())
    });
    bench(c, "geom/word length 10^5", 16, element, thompson_geom::word_length);
    bench(c, "geom/geodesic 10^5", 16, element, thompson_geom::geodesic);
    let short = |seed| inputs::element(seed, 1000, 11);
    bench(c, "geom/map and back 10^3", 64, short, |g| {
        Map::from_element(g).and_then(|map| map.to_element())
    });
    bench(c, "geom/picture 10^3", 64, short, |g| Picture::trees(g).map(|picture| picture.to_svg()));
    bench(c, "geom/growth to 100", 1, |_| 100, |&radius| thompson_geom::growth(radius));
    for len in [1000, 10_000, 100_000] {
        bench(
            c,
            &format!("geom/conjugator {len}"),
            16,
            |seed| inputs::conjugates(seed, len),
            |(g, h)| thompson_geom::conjugator(g, h),
        );
    }
}

fn main() {
    let warm_up = Duration::from_millis(300);
    let measurement = Duration::from_millis(1500);
    let defaults =
        Criterion::default().sample_size(10).warm_up_time(warm_up).measurement_time(measurement);
    let mut criterion = defaults.configure_from_args();
    for layer in [word, nf, kex, attack, geom] {
        layer(&mut criterion);
    }
    criterion.final_summary();
}
