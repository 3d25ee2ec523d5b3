//! A map as its breakpoints: pairs, two rows, a table or a TikZ path.

use super::lists;
use super::numbers::A_NUMBER;
use super::scanner::{Fault, Scanned, Scanner, plain, scan};
use super::table::{self, Cell, Content};
use crate::shapes::Effort;
use crate::{Dyadic, Map, ShapeError};
use std::str::FromStr;

/// Headings that say which coordinate they stand over.
const ARGUMENTS: &str = "t ts x xs in input from src source domain preimage old before";
const VALUES: &str = "f g y ys out output to dst target range codomain image value new after";

/// TikZ's options under which the graph may show another map than its coordinates do.
const TURNS: [&str; 6] = ["rotate", "slant", "cm=", "x={(", "x=(", "scale=-"];

/// Reads the points (t, f(t)) in order, with any brackets, commas and quotes; or a row of each t and a
/// row of each f(t). Either may have headings or a title, and the first may be a TikZ path.
impl FromStr for Map {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        read(text, Effort::Full)
    }
}

pub(crate) fn read(text: &str, effort: Effort) -> Result<Map, ShapeError> {
    let text = &plain(text);
    let map_in = |part| Map::from_breakpoints(scan(text, part, effort, points)?);
    map_in(text).or_else(|error| table::after_title(text).map_or(Err(error), map_in))
}

fn points<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Vec<(Dyadic, Dyadic)>> {
    skip_tikz(scanner)?;
    let mut cells = table::cells(scanner)?;
    table::remove_row_numbers(&mut cells);
    // Points start with 0, 0, and rows cannot, so no text is both.
    let second_row = take_headings(&mut cells)?.or_else(|| {
        cells.get(1).filter(|second| !second.is_whole(0))?;
        lists::second_row(&cells).filter(|&start| cells[start].is_whole(0))
    });
    let mut numbers = Vec::with_capacity(cells.len());
    let mut digits = 0;
    for cell in cells {
        let Content::Number(number) = cell.value else { continue };
        let number = number.to_dyadic(cell.place)?;
        digits += number.exponent();
        scanner.effort.digits().check(digits)?;
        numbers.push(number);
    }
    let count = numbers.len();
    let mut numbers = numbers.into_iter();
    match second_row {
        Some(start) if 2 * start == count => {
            Ok(Vec::from_iter(numbers.by_ref().take(start)).into_iter().zip(numbers).collect())
        }
        Some(_) => Err(scanner.expected("two rows of the same length")),
        None if count % 2 == 1 => Err(scanner.expected("a second coordinate for the last point")),
        None => Ok(std::iter::from_fn(|| numbers.next().zip(numbers.next())).collect()),
    }
}

/// Skips `\draw[thick]` or `\addplot coordinates` at the start.
fn skip_tikz<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, ()> {
    if let Some(at) = TURNS.iter().find_map(|option| scanner.rest.find(option)) {
        return Err(Fault::Expected(&scanner.rest[at..], "a path that is not turned or mirrored"));
    }
    while let Some(()) = scanner.attempt(|ahead| {
        lists::gap(ahead);
        Ok(ahead.eat_any(r"\draw \path \addplot+ \addplot plot coordinates").then_some(()))
    })? {
        scanner.blanks();
        scanner.enclosed('[', ']');
    }
    Ok(())
}

/// Removes the two headings, if there are any. If they head rows, says where the second starts.
fn take_headings<'a>(cells: &mut Vec<Cell<'a>>) -> Scanned<'a, Option<usize>> {
    let headings = cells.iter().enumerate().filter_map(|(at, cell)| match cell.value {
        Content::Heading(heading) => Some((at, heading)),
        Content::Number(_) => None,
    });
    let (first, at, second) = match Vec::from_iter(headings.take(3))[..] {
        [] => return Ok(None),
        [(0, first), (at, second)] => (first, at, second),
        [.., (at, _)] => return Err(Fault::Expected(cells[at].place, A_NUMBER)),
    };
    let is_among = |names: &str, heading: &str| {
        names.split(' ').any(|name| heading.eq_ignore_ascii_case(name))
    };
    // With f(t) first, the table may be meant as it stands or as it is headed.
    if is_among(VALUES, first) || first.ends_with(')') || is_among(ARGUMENTS, second) {
        return Err(Fault::Expected(first, "headings with t first and f(t) second"));
    }
    cells.retain(|cell| !cell.is_heading());
    Ok((at > 1).then(|| at - 1))
}
