//! Options whose values a library names.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// A parser for the values in `all`, each as `describe` shows it.
pub(crate) fn of<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    describe: fn(T) -> PossibleValue,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(all.iter().copied().map(describe)).try_map(move |name| {
        all.iter()
            .copied()
            .find(|&value| describe(value).matches(&name, true))
            .ok_or("unknown name")
    })
}
