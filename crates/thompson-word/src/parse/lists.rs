//! Lists of words.

use super::brackets::{Closing, open};
use super::cursor::Cursor;
use super::grammar::{Grammar, Parsed};
use super::{Expansion, Parser};
use alloc::vec::Vec;

/// Where a word of a list ends among the letters, and whether it is one pair in brackets.
pub(super) type Item = (usize, bool);

/// Reads words with commas between them, in brackets or not, each in quotes or not.
pub(super) fn read(text: &str, parser: &Parser, out: &mut Expansion) -> Parsed<Vec<Item>> {
    let (mut grammar, mut items) = (Grammar::new(text, parser, out), Vec::new());
    let closing = open(&mut grammar.cursor);
    let is_at_end = |cursor: Cursor<'_>| match closing {
        Some(closing) => cursor.at(closing.bracket),
        None => cursor.is_at_end(),
    };
    grammar.cursor.skip_blanks();
    while !is_at_end(grammar.cursor) {
        let quote = grammar.cursor.open_quote();
        let is_pair = grammar.item()?;
        items.push((grammar.out.len(), is_pair));
        let cursor = &mut grammar.cursor;
        cursor.close_quote(quote)?;
        cursor.skip_blanks();
        if !cursor.eat(",") && !is_at_end(*cursor) {
            return Err(cursor.expected("a comma, or the end of the list"));
        }
        cursor.skip_blanks();
    }
    let mut cursor = grammar.cursor;
    if let Some(Closing { bracket, math }) = closing {
        cursor.eat(bracket);
        cursor.skip_blanks();
        if math.is_some_and(|close| !cursor.eat(close)) {
            return Err(cursor.expected("the end of the formula"));
        }
    }
    cursor.end("nothing after the list").map(|()| items)
}
