//! Measures work beside its baseline and prints a Markdown table.

use anyhow::Result;
use std::fmt;
use std::hint::black_box;
use std::time::{Duration, Instant};

/// What a row's result should be.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    AtMost(f64),
    Below(f64),
    AtLeast(f64),
    None,
}

/// A result, and the figures that it came from.
pub(crate) struct Figure {
    pub(crate) value: f64,
    pub(crate) detail: String,
}

pub(crate) struct Table {
    filter: String,
    pub(crate) is_quick: bool,
}

/// The mean seconds of `times` calls.
pub(crate) fn time<T>(times: u32, mut work: impl FnMut() -> T) -> f64 {
    let start = Instant::now();
    for _ in 0..times {
        black_box(work());
    }
    start.elapsed().as_secs_f64() / f64::from(times)
}

/// The result of one call, and its seconds.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = black_box(work());
    (result, start.elapsed().as_secs_f64())
}

impl Figure {
    /// The ratio of two times in seconds.
    pub(crate) fn of_times(above: f64, below: f64) -> Self {
        let [shown_above, shown_below] = [above, below].map(Duration::from_secs_f64);
        Self { value: above / below, detail: format!("{shown_above:.1?} / {shown_below:.1?}") }
    }

    /// Marks times that are too long to take in rounds.
    pub(crate) fn taken_once(mut self) -> Self {
        self.detail += ", once";
        self
    }
}

impl Table {
    /// Prints the head of the table. Only rows whose names contain `filter` will be measured.
    pub(crate) fn start(filter: String, is_quick: bool) -> Self {
        println!(
            "\n| work | against | measured | result | target | met |\n|---|---|---|---|---|---|"
        );
        Self { filter, is_quick }
    }

    /// Measures and prints a row, if the filter selects it.
    pub(crate) fn row(
        &self,
        [name, against]: [&str; 2],
        target: Target,
        measure: impl FnOnce() -> Result<Figure>,
    ) -> Result<()> {
        if name.contains(&self.filter) {
            let Figure { value, detail } = measure()?;
            let met = match target {
                Target::AtMost(most) if value > most => "NO",
                Target::Below(bound) if value >= bound => "NO",
                Target::AtLeast(least) if value < least => "NO",
                Target::None => "",
                _ => "yes",
            };
            println!("| {name} | {against} | {detail} | {value:.2} | {target} | {met} |");
        }
        Ok(())
    }

    /// The two figures of the round with the median ratio, after a round to warm up.
    pub(crate) fn median_round(
        &self,
        mut round: impl FnMut() -> Result<(f64, f64)>,
    ) -> Result<(f64, f64)> {
        round()?;
        let count = if self.is_quick { 3 } else { 15 };
        let mut rounds = (0..count).map(|_| round()).collect::<Result<Vec<_>>>()?;
        rounds.sort_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)));
        Ok(rounds[count / 2])
    }

    /// The median ratio of two times. They alternate, so that a change of machine load hits both.
    pub(crate) fn ratio(&self, round: impl FnMut() -> Result<(f64, f64)>) -> Result<Figure> {
        let (above, below) = self.median_round(round)?;
        Ok(Figure::of_times(above, below))
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AtMost(most) => write!(f, "≤ {most}"),
            Self::Below(bound) => write!(f, "< {bound}"),
            Self::AtLeast(least) => write!(f, "≥ {least}"),
            Self::None => Ok(()),
        }
    }
}
