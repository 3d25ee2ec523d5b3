//! Membership in an abelian subgroup.
//!
//! Where elements commute, any two of their bumps are the same interval or do not meet, and on each
//! interval all of them are powers of one root. The slope at its start tells which power. So these slopes
//! embed the group that the elements generate in Zⁿ, and membership becomes integer linear algebra.
//!
//! Each generator gives a row: its slopes, and then a 1 in a column of its own. Every integer combination
//! of rows therefore records, in those last columns, how it was made.

use crate::TooLarge;
use crate::algebra::bumps::{Start, starts};
use num_bigint::BigInt;
use num_integer::Integer;
use std::collections::BTreeMap;
use std::ops::Bound;
use thompson_nf::{Halt, Interrupted, NormalForm, Watch};

/// All points come before all generators.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Column {
    Point(u32),
    Generator(usize),
}

/// The entries that are not 0.
type Row = BTreeMap<Column, BigInt>;

/// A generator's place in the list, from 0, and its exponent.
pub(super) type Power = (usize, BigInt);

/// Powers of the generators whose product is `element`, if there are any. The generators must commute
/// with each other and with it.
pub(super) fn powers_that_give(
    element: &NormalForm,
    generators: &[NormalForm],
    watch: &mut Watch<'_>,
) -> Result<Option<Vec<Power>>, Halt<TooLarge>> {
    let row_of = |starts: &[Start]| {
        Row::from_iter(starts.iter().map(|start| (Column::Point(start.point), start.slope.into())))
    };
    let starts = starts([element].into_iter().chain(generators), watch)?;
    let mut echelon = Echelon::default();
    for (place, starts) in starts[1..].iter().enumerate() {
        let mut row = row_of(starts);
        row.insert(Column::Generator(place), 1.into());
        echelon.insert(row, watch)?;
    }

    let mut rest = row_of(&starts[0]);
    echelon.reduce(&mut rest, Bound::Unbounded, watch)?;
    let powers = rest.into_iter().map(|(column, entry)| match column {
        Column::Point(_) => None,
        Column::Generator(place) => Some((place, -entry)),
    });
    Ok(powers.collect())
}

/// Rows that span a lattice, each under its first column.
#[derive(Default)]
struct Echelon {
    rows: BTreeMap<Column, Row>,
}

impl Echelon {
    fn insert(&mut self, mut row: Row, watch: &mut Watch<'_>) -> Result<(), Interrupted> {
        while let Some(&column) = row.keys().next() {
            // Euclid's algorithm leaves the common divisor in `kept`, and 0 in `row`.
            let mut kept = self.rows.remove(&column).unwrap_or_default();
            while let Some(entry) = row.get(&column) {
                if let Some(larger) = kept.get(&column) {
                    let times = larger / entry;
                    subtract(&mut kept, &times, &row, watch)?;
                }
                std::mem::swap(&mut kept, &mut row);
            }
            // Without this, the digits could double with every row.
            self.reduce(&mut kept, Bound::Excluded(column), watch)?;
            self.rows.insert(column, kept);
        }
        Ok(())
    }

    /// From a column on, brings each entry as near to 0 as the rows allow.
    fn reduce(
        &self,
        row: &mut Row,
        mut from: Bound<Column>,
        watch: &mut Watch<'_>,
    ) -> Result<(), Interrupted> {
        while let Some((&column, entry)) = row.range((from, Bound::Unbounded)).next() {
            if let Some(other) = self.rows.get(&column) {
                let step = &other[&column];
                let nearest = (entry * 2_u8 + step).div_floor(&(step * 2_u8));
                subtract(row, &nearest, other, watch)?;
            }
            from = Bound::Excluded(column);
        }
        Ok(())
    }
}

fn subtract(
    row: &mut Row,
    times: &BigInt,
    other: &Row,
    watch: &mut Watch<'_>,
) -> Result<(), Interrupted> {
    if *times == BigInt::ZERO {
        return Ok(());
    }
    for (&column, entry) in other {
        let own = row.entry(column).or_default();
        *own -= times * entry;
        watch.work(4 + own.bits() as usize / 64)?;
        if *own == BigInt::ZERO {
            row.remove(&column);
        }
    }
    Ok(())
}
