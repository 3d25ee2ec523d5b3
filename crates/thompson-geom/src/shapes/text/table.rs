//! The cells of a table of numbers, without its title and its column of row numbers.

use super::linear::Linear;
use super::lists::{self, Gap, Item};
use super::numbers::{A_NUMBER, FRACTIONS};
use super::scanner::{Scanned, Scanner};
use crate::shapes::Effort;
use num_bigint::BigInt;
use thompson_word::lexer::{self, EQUALS};

pub(super) enum Content<'a> {
    Number(Linear),
    /// That of a row or a column.
    Heading(&'a str),
}

pub(super) type Cell<'a> = Item<'a, Content<'a>>;

impl Cell<'_> {
    pub(super) fn is_heading(&self) -> bool {
        matches!(self.value, Content::Heading(_))
    }

    pub(super) fn is_whole(&self, whole: usize) -> bool {
        matches!(&self.value, Content::Number(number) if number.constant == &number.below * BigInt::from(whole))
    }
}

/// Reads to the end of the text.
pub(super) fn cells<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Vec<Cell<'a>>> {
    lists::read(scanner, A_NUMBER, |scanner| match heading(scanner)? {
        Some(heading) => Ok(Content::Heading(heading)),
        None => scanner.number().map(Content::Number),
    })
}

/// Reads a heading, with any `=` after it.
fn heading<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Option<&'a str>> {
    let is_fraction = FRACTIONS.split(' ').any(|name| scanner.rest.starts_with(name));
    let label = if is_fraction { None } else { scanner.label() };
    if label.is_some() {
        scanner.attempt(|ahead| {
            ahead.spaces();
            Ok(ahead.eat_sign(EQUALS).then_some(()))
        })?;
    }
    Ok(label)
}

/// Removes the first column if it only counts the rows, as pandas and R print it: three cells in a row
/// under two headings. Columns without names have the headings 0 and 1, which go too.
pub(super) fn remove_row_numbers(cells: &mut Vec<Cell<'_>>) {
    let Some(([first, second], body)) = cells.split_first_chunk() else { return };
    let has_names = first.is_heading() && second.is_heading();
    let (rows, odd) = body.as_chunks();
    let counts_from = |start: usize| {
        rows.iter().zip(start..).all(|([number, t, value], expected)| {
            let is_one_row =
                number.gap >= Gap::Line && t.gap == Gap::Cell && value.gap == Gap::Cell;
            is_one_row && number.is_whole(expected)
        })
    };
    let is_headed = has_names || (first.is_whole(0) && second.is_whole(1));
    if is_headed && rows.len() >= 2 && odd.is_empty() && (counts_from(0) || counts_from(1)) {
        let mut places = 0..;
        cells.retain(|_| {
            places.next().is_some_and(|at| if at < 2 { has_names } else { at % 3 != 2 })
        });
    }
}

/// What a line is to a table.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Prose,
    Headings,
    Data,
}

fn role(line: &str) -> Role {
    let line = line.trim_start();
    let is_emphasised = line.starts_with(['*', '_']);
    if !is_emphasised && !line.starts_with(char::is_alphabetic) {
        return Role::Data;
    }
    let Ok(cells) = cells(&mut Scanner::new(line, Effort::Guess)) else { return Role::Prose };
    let headings = cells.iter().filter(|cell| cell.is_heading()).count();
    let numbers = cells.len() - headings;
    if headings == 1 && (numbers >= 2 || line.contains('=')) {
        Role::Data
    } else if numbers == 0 && (headings == 2 || line.contains([',', ';', '|', '&'])) {
        Role::Headings
    } else {
        Role::Prose
    }
}

/// What follows the lines of prose that a text starts with, if it has any. Headings always stay, since
/// they may say that f(t) comes first.
pub(super) fn after_title(text: &str) -> Option<&str> {
    const MOST_LINES: usize = 12;
    let mut lines = lexer::lines(text).filter(|line| !line.text.trim().is_empty()).take(MOST_LINES);
    let mut above = Vec::new();
    let first_row = loop {
        let line = lines.next()?;
        match role(line.text) {
            Role::Data => break line,
            other => above.push((line, other)),
        }
    };
    let start = match above.last()? {
        (headings, Role::Headings) => headings.start,
        // Two headings may have a line each.
        _ if role(&text[..first_row.start]) == Role::Headings => return None,
        _ => first_row.start,
    };
    Some(&text[start..]).filter(|_| start > above[0].0.start)
}
