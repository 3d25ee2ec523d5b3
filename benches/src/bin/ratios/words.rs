//! The rows on the normal forms of long words.

use crate::MILLION;
use crate::programs::peak_heap;
use crate::table::{Table, Target, time};
use anyhow::Result;
use thompson_benches::inputs::{self, AWKWARD, InTurn, in_turn};
use thompson_nf::{NormalForm, Word};

pub(crate) fn rows(table: &Table) -> Result<()> {
    against_sorting(table)?;
    with_128_bits(table)?;
    ten_times_longer(table)?;
    memory(table)?;
    awkward_words(table)
}

/// So many random words.
pub(crate) fn words(count: u64, len: usize, generators: u32) -> InTurn<Word> {
    in_turn(count, |seed| inputs::word(seed, len, generators))
}

/// The seconds that the next word takes.
pub(crate) fn normalise(words: &mut InTurn<Word>) -> f64 {
    time(1, || NormalForm::from_word(words.take()))
}

fn against_sorting(table: &Table) -> Result<()> {
    let mut seed = 0;
    let targets = [
        (2, Target::AtMost(0.6)),
        (11, Target::AtMost(0.5)),
        (1000, Target::AtMost(4.0)),
        (100_000, Target::AtMost(2.5)),
        (1_000_000_000, Target::None),
    ];
    for (generators, target) in targets {
        let name = format!("nf: 10^6 letters on {generators} generators");
        table.row([&name, "`sort_unstable`"], target, || {
            let mut words = words(16, MILLION, generators);
            table.ratio(|| {
                let mut numbers = inputs::numbers(seed, MILLION);
                seed += 1;
                Ok((normalise(&mut words), time(1, || numbers.sort_unstable())))
            })
        })?;
    }
    Ok(())
}

/// Forces the width of vectors that Arm processors have.
fn with_128_bits(table: &Table) -> Result<()> {
    for generators in [11, 100_000] {
        let name = format!("nf: the 128-bit path, 10^6 letters on {generators}");
        table.row([&name, "the path of this processor"], Target::AtMost(1.15), || {
            let mut words = words(16, MILLION, generators);
            table.ratio(|| {
                let narrow = time(1, || NormalForm::from_word_portable(words.take().letters()));
                Ok((narrow, normalise(&mut words)))
            })
        })?;
    }
    Ok(())
}

fn ten_times_longer(table: &Table) -> Result<()> {
    for generators in [11, 100_000] {
        let name = format!("nf: 10^7 letters on {generators}");
        table.row([&name, "10^6 letters"], Target::AtMost(13.0), || {
            let mut long = words(4, 10 * MILLION, generators);
            let mut short = words(10, MILLION, generators);
            table.ratio(|| {
                Ok((normalise(&mut long), time(10, || NormalForm::from_word(short.take()))))
            })
        })?;
    }
    Ok(())
}

fn memory(table: &Table) -> Result<()> {
    for (name, len) in [("10^6", MILLION), ("10^7", 10 * MILLION)] {
        table.row(
            [&format!("nf: bytes a letter at {name}, worst of 2 to 10^9 generators"), ""],
            Target::AtMost(24.0),
            || {
                peak_heap(
                    &[2, 11, 1000, len / 16, len / 10, len / 9, len / 8, len, 1_000_000_000]
                        .map(|generators| format!("nf {len} {generators}")),
                )
            },
        )?;
    }
    Ok(())
}

fn awkward_words(table: &Table) -> Result<()> {
    for (name, shape) in AWKWARD {
        table.row(
            [&format!("nf: awkward, {name}"), "random on 100000"],
            Target::AtMost(2.0),
            || {
                let mut awkward = in_turn(8, |seed| shape(seed, MILLION));
                let mut random = words(8, MILLION, 100_000);
                table.ratio(|| Ok((normalise(&mut awkward), normalise(&mut random))))
            },
        )?;
    }
    Ok(())
}
