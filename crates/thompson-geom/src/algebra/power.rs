//! Powers within a limit.

use crate::{Limit, TooLarge};
use thompson_nf::{Halt, NormalForm, Watch};

pub(super) const POWER: TooLarge =
    TooLarge::new(Limit::Conjugator, 100_000_000, "letters in a power on the way to the result");

/// By repeated squaring. The letters are counted at each product, since a power of a long conjugate
/// is far shorter than its factors together.
pub(super) fn power(
    base: &NormalForm,
    exponent: i64,
    watch: &mut Watch<'_>,
) -> Result<NormalForm, Halt<TooLarge>> {
    let mut times = |left: &NormalForm, right: &NormalForm| {
        POWER.check((left.len() + right.len()) as u64)?;
        watch.work(left.len() + right.len())?;
        Ok::<_, Halt<TooLarge>>(left * right)
    };
    let (base, size) = (if exponent < 0 { &base.inverse() } else { base }, exponent.unsigned_abs());
    let Some(top_bit) = size.checked_ilog2() else { return Ok(NormalForm::identity()) };
    let mut power = base.clone();
    for bit in (0..top_bit).rev() {
        power = times(&power, &power)?;
        if size >> bit & 1 == 1 {
            power = times(&power, base)?;
        }
    }
    Ok(power)
}
