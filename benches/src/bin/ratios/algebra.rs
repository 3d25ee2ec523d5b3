//! The rows on conjugacy, roots, centralisers and subgroups.

use crate::table::{Table, Target, time};
use anyhow::Result;
use thompson_benches::inputs::{self, in_turn};
use thompson_nf::NormalForm;

pub(crate) fn rows(table: &Table) -> Result<()> {
    for power in [5, 6] {
        table.row(
            [
                &format!("geom: conjugator, 10^{power} letters"),
                &format!("10^{} letters", power - 1),
            ],
            Target::None,
            || {
                let [mut long, mut short] = [power, power - 1]
                    .map(|power| in_turn(8, |seed| inputs::conjugates(seed, 10_usize.pow(power))));
                let solve = |(g, h): &(NormalForm, NormalForm)| {
                    thompson_geom::conjugator(g, h).expect("within the limits")
                };
                table
                    .ratio(|| Ok((time(1, || solve(long.take())), time(8, || solve(short.take())))))
            },
        )?;
    }
    Ok(())
}
