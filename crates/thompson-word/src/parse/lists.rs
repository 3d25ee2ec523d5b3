//! Lists of words.

use super::brackets;
use super::cursor::{Cursor, Parsed};
use super::dialect::Dialect;
use super::expansion::Expansion;
use super::grammar::{Grammar, Item};
use alloc::vec::Vec;

/// Reads words with commas between them, in brackets or not, each in quotes or not.
pub(super) fn read(
    start: Cursor<'_>,
    dialect: Dialect<'_>,
    out: &mut Expansion,
) -> Parsed<Vec<Item>> {
    // A map brings its own brackets or quotes.
    let is_at_map = |cursor: Cursor<'_>| dialect.shape_at(cursor.rest()).is_some();
    let mut grammar = Grammar::new(start, dialect, out);
    let closing = if is_at_map(start) { None } else { brackets::open(&mut grammar.cursor) };
    let is_at_end = |cursor: Cursor<'_>| match closing {
        Some(closing) => cursor.at(closing.bracket),
        None => cursor.is_at_end(),
    };
    let mut items = Vec::new();
    grammar.cursor.skip_blanks();
    while !is_at_end(grammar.cursor) {
        let quote = if is_at_map(grammar.cursor) { None } else { grammar.cursor.open_quote() };
        items.push(grammar.item()?);
        let cursor = &mut grammar.cursor;
        cursor.close_quote(quote)?;
        cursor.skip_blanks();
        if !cursor.eat(",") && !is_at_end(*cursor) {
            return Err(cursor.expected("a comma, or the end of the list"));
        }
        cursor.skip_blanks();
    }
    let mut cursor = grammar.cursor;
    if let Some(closing) = closing {
        cursor.eat(closing.bracket);
        cursor.skip_blanks();
        if closing.is_in_call && !cursor.eat(")") {
            return Err(cursor.expected("`)`"));
        }
    }
    cursor.end("nothing after the list")?;
    Ok(items)
}
