//! From one layer to the next, within the memory budget.

use super::gather::{Totals, gather};
use super::layer::Layer;
use super::scatter::{Fault, Pass, Run, scatter};
use super::{Cayley, WalkError, WatchedTerm};
use crate::metric::threads::in_order;
use thompson_nf::{GroupElement, Halt, Packer, Watch};

const WORD: u64 = size_of::<u64>() as u64;

/// The words of products in a shard, which then stays in the cache, and in a job that makes them.
const CACHED: usize = 1 << 14;

/// Sorting into more shards than this would itself leave the cache.
const MOST_SHARDS: usize = 1 << 11;

/// A step that needs about this many passes is refused, as it would only be slow.
const MOST_PASSES: usize = 32;

/// Whether the layer that a step makes is kept, or only summed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    Always,
    /// A layer that does not fit still gives its terms, and the next step is refused.
    IfItFits,
    Never,
}

/// What a step is to make.
pub(super) struct Goal {
    /// The first term that needs it.
    pub(super) length: u32,
    /// The digits of a count.
    pub(super) width: usize,
    pub(super) keep: Keep,
}

/// Multiplies the last of the `old` layers by every letter. The watch is told the millionths of
/// the step that are done.
pub(super) fn step<G: GroupElement>(
    graph: &Cayley<G>,
    old: &[Layer],
    Goal { length, width, mut keep }: Goal,
    watch: &mut Watch<'_>,
) -> WatchedTerm<(Option<Layer>, Totals), G> {
    let refusal = || Halt::Failed(WalkError::Budget { length, budget: graph.memory });
    let source = old.last().ok_or_else(refusal)?;
    let held = WORD * old.iter().map(Layer::words).sum::<u64>();
    let room = graph.memory.checked_sub(held).ok_or_else(refusal)?;

    let mut packer = Packer::empty();
    let longest = graph.letters.iter().map(|g| packer.code(|to| g.pack(to)).len()).max();
    let mut step = Step { graph, source, length, longest: longest.unwrap_or(1), watch };
    let likely = source.words().saturating_mul((graph.letters.len() * step.longest) as u64);
    let all_shards =
        ((likely / CACHED as u64).min(MOST_SHARDS as u64) as usize).next_power_of_two();
    let fewest = all_shards.div_ceil(MOST_PASSES);
    // The bytes of products for one shard: a guess, until a pass has shown them.
    let mut shard_bytes = source.words() * graph.letters.len() as u64 * WORD / all_shards as u64;

    let mut new = Layer { shards: Vec::new(), width };
    let mut totals = Totals::default();
    let mut done = 0;
    while done < all_shards {
        // What is kept of the products is at most as large as they are.
        let kept = WORD * new.words();
        let free = (room - kept) / if keep == Keep::Never { 1 } else { 2 };
        let fitting = (free / (shard_bytes + shard_bytes / 8 + 1)).min(all_shards as u64) as usize;
        let will_not_fit = done >= 8 && kept / done as u64 * all_shards as u64 > room;
        if fitting < fewest.min(all_shards - done) || will_not_fit {
            if keep != Keep::IfItFits {
                return Err(refusal());
            }
            keep = Keep::Never;
            new.shards = Vec::new();
            continue;
        }
        let passes_left = (all_shards - done).div_ceil(fitting);
        let count = (all_shards - done).div_ceil(passes_left);
        let pass = Pass { shards: done..done + count, all_shards, widths: [source.width, width] };
        let (runs, bytes) = step.products(&pass, free)?;
        shard_bytes = bytes.div_ceil(count as u64);
        if bytes > free {
            continue;
        }
        let shard = |number| gather::<G>(&runs, &pass, number, old);
        in_order(pass.shards.clone(), shard, |gathered| {
            let (words, more) = gathered.map_err(|fault| step.failure(fault))?;
            if keep != Keep::Never {
                new.shards.push(words);
            }
            totals += more;
            done += 1;
            step.report(&pass, 1.0, (done - pass.shards.start) as f64 / count as f64)
        })?;
    }
    Ok(((keep != Keep::Never).then_some(new), totals))
}

/// Why the products of a pass were not all made.
enum Stop<E> {
    OutOfRoom,
    Halted(Halt<WalkError<E>>),
}

struct Step<'a, 'w, G> {
    graph: &'a Cayley<G>,
    source: &'a Layer,
    length: u32,
    /// The most digits that a letter has.
    longest: usize,
    watch: &'a mut Watch<'w>,
}

impl<G: GroupElement> Step<'_, '_, G> {
    /// The products for one pass, and their bytes. It gives up once those pass `free`, and then
    /// estimates them.
    fn products(&mut self, pass: &Pass, free: u64) -> WatchedTerm<(Vec<Run>, u64), G> {
        // A job gives each shard a few lines of the cache, however many letters there are.
        let job = (CACHED.max(128 * pass.all_shards) / self.longest).max(1);
        let letters = &self.graph.letters[..];
        let pieces = self.source.pieces((job / letters.len().max(1)).max(1));
        let jobs = pieces.flat_map(|piece| {
            letters.chunks((2 * job).div_ceil(piece.len())).map(move |letters| (piece, letters))
        });
        let all = self.source.words() as f64 * letters.len() as f64;
        let mut runs = Vec::new();
        let mut bytes = 0;
        let mut done = 0;
        let work = |(piece, letters): (&[u64], &[G])| {
            (scatter(piece, letters, pass), piece.len() as u64 * letters.len() as u64)
        };
        let ending = in_order(jobs, work, |(run, work)| {
            let run = run.map_err(|fault| Stop::Halted(self.failure(fault)))?;
            bytes += run.bytes();
            done += work;
            runs.push(run);
            if bytes > free {
                return Err(Stop::OutOfRoom);
            }
            self.report(pass, done as f64 / all, 0.0).map_err(Stop::Halted)
        });
        match ending {
            Ok(()) => Ok((runs, bytes)),
            Err(Stop::OutOfRoom) => {
                Ok((Vec::new(), bytes.max((bytes as f64 * all / done as f64) as u64)))
            }
            Err(Stop::Halted(halt)) => Err(halt),
        }
    }

    /// Takes how much of each half of a pass is done.
    fn report(&mut self, pass: &Pass, scattered: f64, gathered: f64) -> WatchedTerm<(), G> {
        let shards = pass.shards.start as f64
            + pass.shards.len() as f64 * (0.75 * scattered + 0.25 * gathered);
        Ok(self.watch.report((shards / pass.all_shards as f64 * 1e6) as u64, 1_000_000)?)
    }

    fn failure(&self, fault: Fault<G::Error>) -> Halt<WalkError<G::Error>> {
        Halt::Failed(match fault {
            Fault::Memory => WalkError::Memory { length: self.length },
            Fault::Product(error) => WalkError::Product(error),
        })
    }
}
