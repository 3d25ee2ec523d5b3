//! The rows on counting, listing and sampling.

use crate::table::{Table, Target, time};
use anyhow::Result;
use thompson_geom::growth;

pub(crate) fn rows(table: &Table) -> Result<()> {
    table.row(["geom: growth to 100", "to 50"], Target::None, || {
        table.ratio(|| Ok((time(1, || growth(100)), time(1, || growth(50)))))
    })
}
