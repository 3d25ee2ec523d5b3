//! Watched products, of elements that this crate's limits keep far from an overflow.

use crate::{Limit, TooLarge};
use thompson_nf::{Halt, Interrupted, Limits, NormalForm, Watch};

pub(super) const POWER: TooLarge =
    TooLarge::new(Limit::Power, 100_000_000, "letters in a power on the way to the result");

pub(super) fn times(
    left: &NormalForm,
    right: &NormalForm,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    watch.work(left.len() + right.len())?;
    left.try_mul_watched(right, watch).map_err(|halt| match halt {
        Halt::Interrupted => Interrupted,
        Halt::Failed(overflow) => panic!("a limit was not checked: {overflow}"),
    })
}

/// In a balanced order.
pub(super) fn product(
    factors: &[&NormalForm],
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Interrupted> {
    match factors {
        [] => Ok(NormalForm::identity()),
        [only] => Ok((*only).clone()),
        _ => {
            let (left, right) = factors.split_at(factors.len() / 2);
            times(&product(left, watch)?, &product(right, watch)?, watch)
        }
    }
}

pub(super) fn power(
    base: &NormalForm,
    exponent: i64,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Halt<TooLarge>> {
    let limits = Limits::new().with_max_letters(POWER.most() as usize);
    base.try_pow_within_watched(exponent, limits, watch).map_err(|halt| match halt {
        Halt::Interrupted => Halt::Interrupted,
        Halt::Failed(_) => POWER.into(),
    })
}
