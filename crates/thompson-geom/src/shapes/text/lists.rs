//! The one scanner for lists: items, and how far apart they stand.
//!
//! Brackets only separate, so one reading serves JSON, Python, LaTeX, CSV and plain columns.

use super::scanner::{Scanned, Scanner};
use crate::TooLarge;
use thompson_word::lexer;

/// The widest separator between two items.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Cell,
    Line,
    Row,
    Bracket,
    Arrow,
}

pub(super) struct Item<'a, T> {
    /// Before the item. That of the first means nothing.
    pub(super) gap: Gap,
    /// The text from the item on.
    pub(super) place: &'a str,
    pub(super) value: T,
}

fn separator(scanner: &mut Scanner<'_>) -> Option<Gap> {
    if scanner.rest.starts_with(|c: char| c.is_alphanumeric()) {
        return None;
    }
    Some(if scanner.spaces() || scanner.eat_char(",|\"'") {
        Gap::Cell
    } else if scanner.eat_char("()[]{}") || scanner.eat(r"\{") || scanner.eat(r"\}") {
        Gap::Bracket
    } else if scanner.eat("\n") {
        Gap::Line
    } else if scanner.rest.starts_with(":-") && !scanner.rest.starts_with(":->")
        || scanner.rest.starts_with("--")
    {
        // A line of TikZ, or the rule under a Markdown heading.
        scanner.eat(":");
        scanner.eat_while(|c| c == '-');
        if scanner.eat(">") {
            return Some(Gap::Arrow);
        }
        scanner.eat(":");
        Gap::Cell
    } else if scanner.arrow() || scanner.eat(":") {
        Gap::Arrow
    } else if scanner.row_end() {
        Gap::Row
    } else {
        return scanner.layout().then_some(Gap::Cell);
    })
}

/// Reads all that separates, if anything does.
pub(super) fn gap(scanner: &mut Scanner<'_>) -> Option<Gap> {
    std::iter::from_fn(|| separator(scanner)).max()
}

/// Reads to the end of the text. `what` describes an item.
pub(super) fn read<'a, T>(
    scanner: &mut Scanner<'a>,
    what: &'static str,
    mut item: impl FnMut(&mut Scanner<'a>) -> Scanned<'a, T>,
) -> Scanned<'a, Vec<Item<'a, T>>> {
    let mut items = Vec::new();
    loop {
        let before = scanner.rest;
        let gap = gap(scanner);
        let opened: isize = scanner.since(before).chars().map(lexer::bracket_step).sum();
        TooLarge::NESTING.check(opened.max(0) as u64)?;
        let place = scanner.rest;
        let is_between_items = !items.is_empty() && !place.is_empty();
        let is_stray = if is_between_items { gap.is_none() } else { gap == Some(Gap::Arrow) };
        if is_stray {
            return Err(scanner.expected(what));
        } else if place.is_empty() {
            return Ok(items);
        }
        items.push(Item { gap: gap.unwrap_or(Gap::Cell), place, value: item(scanner)? });
    }
}

/// Where the second of two rows starts: after the one gap that is wider than all others.
pub(super) fn second_row<T>(items: &[Item<'_, T>]) -> Option<usize> {
    let widest = items.iter().skip(1).map(|item| item.gap).max()?;
    let mut starts = (1..items.len()).filter(|&start| items[start].gap == widest);
    match (starts.next(), starts.next()) {
        (Some(only), None) => Some(only),
        _ => None,
    }
}
