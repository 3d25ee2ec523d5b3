//! The rows on short words, where fixed costs rule.

use crate::table::{Table, Target, time};
use anyhow::Result;
use std::hint::black_box;
use thompson_benches::inputs::{self, in_turn};
use thompson_nf::NormalForm;

/// Different inputs in a round.
const COUNT: u32 = 10_000;

/// The normal form of a random word of 32 letters in x0 and x1.
fn short_form(seed: u64) -> NormalForm {
    inputs::element(seed, 32, 2)
}

pub(crate) fn rows(table: &Table) -> Result<()> {
    let with_letter = |seed| (short_form(seed), inputs::element(!seed, 1, 2));
    let name = "nf: short, normal form of 32 letters";
    against_sorting::<32, _, _>(
        table,
        name,
        2.5,
        |seed| inputs::word(seed, 32, 2),
        |word| NormalForm::from_word(word),
    )?;
    let name = "nf: short, product of two forms";
    against_sorting::<32, _, _>(
        table,
        name,
        1.0,
        |seed| [short_form(seed), short_form(!seed)],
        |[g, h]| g * h,
    )?;
    against_sorting::<32, _, _>(
        table,
        "nf: short, a form times a letter",
        0.5,
        with_letter,
        |(g, x)| g * x,
    )?;
    against_sorting::<32, _, _>(
        table,
        "nf: short, a letter times a form",
        0.5,
        with_letter,
        |(g, x)| x * g,
    )?;
    against_sorting::<32, _, _>(
        table,
        "geom: short, word length",
        0.6,
        short_form,
        thompson_geom::word_length,
    )?;
    let name = "nf: short, 256 letters on 11 generators";
    against_sorting::<256, _, _>(
        table,
        name,
        1.0,
        |seed| inputs::word(seed, 256, 11),
        |word| NormalForm::from_word(word),
    )
}

/// Measures `work` against copying `SORTED` numbers to the stack and sorting them.
fn against_sorting<const SORTED: usize, I, O>(
    table: &Table,
    name: &str,
    most: f64,
    make: impl Fn(u64) -> I,
    work: impl Fn(&I) -> O,
) -> Result<()> {
    table.row([name, &format!("sorting {SORTED}")], Target::AtMost(most), || {
        let mut inputs = in_turn(COUNT.into(), make);
        let mut numbers = in_turn(COUNT.into(), |seed| {
            <[u32; SORTED]>::try_from(inputs::numbers(seed, SORTED)).expect("that many numbers")
        });
        let mut sort = || {
            let mut copy = *numbers.take();
            black_box(&mut copy[..]).sort_unstable();
            black_box(&copy);
        };
        table.ratio(|| Ok((time(COUNT, || work(inputs.take())), time(COUNT, &mut sort))))
    })
}
