//! The rows on counting, listing and sampling.

use crate::programs::peak_heap;
use crate::table::{Figure, Table, Target, time, timed};
use anyhow::{Result, ensure};
use std::collections::HashSet;
use std::hint::black_box;
use thompson_benches::{baselines, inputs, work};
use thompson_geom::metric::RandomWalk;
use thompson_geom::{BigUint, Cayley, Sampler, Sphere, VSource, growth, plain_growth};
use thompson_kex::SeededRng;
use thompson_nf::NormalForm;
use thompson_v::{Element, Member, V};

pub(crate) fn rows(table: &Table) -> Result<()> {
    growth_rows(table)?;
    sample_rows(table)?;
    random_walk_row::<NormalForm>(table, |seed| Ok(inputs::word(seed, STEPS, 2)))?;
    random_walk_row::<Element<V>>(table, word_in_v)?;
    walk_rows(table)?;
    sphere_rows(table)
}

fn growth_rows(table: &Table) -> Result<()> {
    table.row(["geom: growth to 100", "its plain twin"], Target::None, || {
        table.ratio(|| Ok((time(1, || growth(100)), time(1, || plain_growth(100)))))
    })?;
    if !table.is_quick {
        let names = ["geom: growth to 1,500, all cores", "its plain twin to 300"];
        table.row(names, Target::AtMost(10.0), || {
            Ok(Figure::of_times(time(1, || growth(1500)), time(1, || plain_growth(300)))
                .taken_once())
        })?;
    }
    table.row(["geom: tables of growth to 1,500", "1 MB"], Target::AtMost(4000.0), || {
        megabytes("growth", 1500)
    })
}

/// The breadth-first walk through the Cayley graph.
fn walk_rows(table: &Table) -> Result<()> {
    let radius = if table.is_quick { 12 } else { 15 };
    let one = work::pool(1);
    let sizes = growth(radius)?;
    let ball = u64::try_from(sizes.iter().sum::<BigUint>())?;
    let edges = 4 * (ball - u64::try_from(&sizes[radius as usize])?);
    // That ball has fewer elements than ours, and the next has twice as many.
    let against = format!("of a free group's to {}, as `u64` in a `HashSet`", radius - 1);
    let count = || Cayley::default().sphere_sizes(radius).sum();
    let list = || Cayley::default().ball(radius).map(|found| black_box(found).map(|_| 1)).sum();
    let walks: [(_, &(dyn Fn() -> Result<u64, _> + Sync)); 2] =
        [("counting", &count), ("listing", &list)];
    for (kind, walk) in walks {
        let name = format!("geom: an edge of the walk to radius {radius}, {kind}, one thread");
        table.row([&name, &against], Target::AtMost(1.5), || {
            table.ratio(|| {
                let (found, ours) = one.install(|| timed(walk));
                ensure!(found? == ball, "the balls differ");
                let (free_edges, free) = timed(|| baselines::free_group_search(radius - 1));
                Ok((ours / edges as f64, free / free_edges as f64))
            })
        })?;
    }
    let name =
        format!("nf: an edge of a search with `HashSet<NormalForm>` to radius {}", radius - 2);
    let against = format!("of a free group's to {}, as `u64`", radius - 3);
    table.row([&name, &against], Target::AtMost(4.5), || {
        table.ratio(|| {
            let (own_edges, ours) = timed(|| baselines::search_in_f(radius - 2));
            let (free_edges, free) = timed(|| baselines::free_group_search(radius - 3));
            Ok((ours / own_edges as f64, free / free_edges as f64))
        })
    })?;
    let name = format!("geom: bytes an element of the walk to radius {radius}");
    table.row([&name, ""], Target::AtMost(40.0), || peak_heap(&[format!("ball {radius}")]))
}

/// The steps of a random walk.
const STEPS: usize = 10_000;

/// Uniform letters on x0, x1, c1 and π0.
fn word_in_v(seed: u64) -> Result<VSource> {
    let spelled = inputs::word(seed, STEPS, 4).to_string().replace("x2", "c1").replace("x3", "pi0");
    Ok(VSource::Word(spelled.parse()?))
}

fn random_walk_row<E: Member>(table: &Table, word: fn(u64) -> Result<E::Source>) -> Result<()> {
    let name = format!("geom: a random walk of 10^4 steps in {}, one thread", E::GROUP);
    table.row([&name, "`from_word` on as many letters"], Target::AtMost(1.5), || {
        let walk = RandomWalk::new(E::generators(), STEPS as u32)?;
        let mut rng = SeededRng::for_samples(0);
        let words = (0..64).map(word).collect::<Result<Vec<_>>>()?;
        let mut words = words.iter().cycle();
        table.ratio(|| {
            let walked = time(64, || walk.sample(&mut rng));
            Ok((walked, time(64, || words.next().map(E::from_source))))
        })
    })
}

fn sphere_rows(table: &Table) -> Result<()> {
    let (radius, carets) = if table.is_quick { (11, 7) } else { (14, 9) };
    let names = [
        format!("geom: an element of the sphere of {carets} carets"),
        format!("of radius {radius}"),
    ];
    table.row([&names[0], &names[1]], Target::None, || {
        Ok(Figure::of_times(
            time_listing(|| Ok(Sphere::of_carets(carets)?))?,
            time_listing(|| Ok(Sphere::of_radius(radius)?))?,
        )
        .taken_once())
    })?;
    let name = format!("geom: memory to list radius {radius}");
    table.row([&name, "1 MB"], Target::None, || megabytes("sphere", radius))?;
    let name = format!("geom: an element by breadth-first search to radius {radius}");
    let target = if table.is_quick { Target::None } else { Target::AtLeast(10.0) };
    table.row([&name, "by `Sphere`"], target, || {
        // The search goes last: the allocator tidies up its millions of blocks in whatever runs next.
        let listed = time_listing(|| Ok(Sphere::of_radius(radius)?))?;
        Ok(Figure::of_times(time_search(radius)?, listed).taken_once())
    })
}

fn sample_rows(table: &Table) -> Result<()> {
    let mut rng = SeededRng::for_samples(0);
    table.row(["geom: the table for length 200", "1,000 draws from it"], Target::None, || {
        let sampler = Sampler::by_length(200)?;
        let draws = 1000.0 * time(1000, || sampler.sample(&mut rng));
        Ok(Figure::of_times(time(1, || Sampler::by_length(200)), draws).taken_once())
    })?;
    table.row(["geom: memory to draw length 200", "1 MB"], Target::AtMost(1000.0), || {
        megabytes("random", 200)
    })?;
    table.row(["geom: a draw of 10^5 carets", "10^4 carets"], Target::None, || {
        // The tries of one draw are geometric, so only a mean of many says anything.
        let (large, small) = (Sampler::by_carets(100_000)?, Sampler::by_carets(10_000)?);
        Ok(Figure::of_times(
            time(30, || large.sample(&mut rng)),
            time(300, || small.sample(&mut rng)),
        )
        .taken_once())
    })
}

fn megabytes(job: &str, size: u32) -> Result<Figure> {
    peak_heap(&[format!("{job} {size}")])
}

/// The seconds for each element of a sphere, its table included.
fn time_listing(sphere: impl Fn() -> Result<Sphere>) -> Result<f64> {
    let (elements, seconds) = timed(|| sphere().map(|all| all.iter().map(black_box).count()));
    Ok(seconds / elements? as f64)
}

/// The seconds for each element that the search finds, in the whole ball. Relators have even length,
/// so it need keep only the spheres on either side of the current one.
fn time_search(radius: u32) -> Result<f64> {
    let [x0, x1]: [NormalForm; 2] = ["x0".parse()?, "x1".parse()?];
    let generators = [x0.inverse(), x1.inverse(), x0, x1];
    let mut inner = HashSet::new();
    let mut sphere = HashSet::from([NormalForm::identity()]);
    let mut found = 0;
    let seconds = time(radius, || {
        let neighbours = sphere.iter().flat_map(|g| generators.iter().map(move |x| g * x));
        let outer = neighbours.filter(|g| !inner.contains(g)).collect();
        inner = std::mem::replace(&mut sphere, outer);
        found += sphere.len();
    });
    ensure!(*Sphere::of_radius(radius)?.size() == sphere.len().into(), "the spheres differ");
    Ok(seconds * f64::from(radius) / found as f64)
}
