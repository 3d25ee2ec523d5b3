//! Lists of words, and the brackets around them.

use super::atoms::{IDENTITIES, MATH_MODES};
use super::cursor::Cursor;
use super::grammar::{Grammar, Parsed};
use super::{Expansion, Parser};
use alloc::vec::Vec;

/// Where a word of a list ends among the letters, and whether it is one pair in brackets.
pub(super) type Item = (usize, bool);

/// The brackets of a subgroup's generators. Unicode has the angles three times.
pub(super) const ANGLES: [(&str, &str); 5] = [
    ("<", ">"),
    ("⟨", "⟩"),
    ("\u{2329}", "\u{232a}"),
    ("\u{3008}", "\u{3009}"),
    (r"\langle", r"\rangle"),
];
const BRACES: [(&str, &str); 2] = [(r"\{", r"\}"), (r"\lbrace", r"\rbrace")];

/// Whether a bracket that only a list has closes here.
pub(super) fn is_at_close(cursor: Cursor<'_>) -> bool {
    ANGLES.iter().chain(&BRACES).any(|(_, close)| cursor.at(close))
}

/// What has to close a list.
#[derive(Clone, Copy)]
struct Closing {
    bracket: &'static str,
    math: Option<&'static str>,
}

/// Reads the bracket that holds all of a list, with any dollar before it. Moves only if there is one.
fn open(cursor: &mut Cursor<'_>) -> Option<Closing> {
    let mut inside = *cursor;
    let math = MATH_MODES.iter().find(|(open, ..)| inside.eat(open)).map(|(_, close, _)| *close);
    inside.in_math = math.is_some();
    inside.skip_blanks();
    if IDENTITIES.iter().any(|name| inside.clone().eat_wrapped(name)) {
        return None;
    }
    let bracket = match ANGLES.iter().chain(&BRACES).find(|(open, _)| inside.eat(open)) {
        Some((_, close)) => close,
        // Between dollars, `[g, h]` is a commutator.
        None => inside.open_list().filter(|_| math.is_none() && inside.closes_at_end())?,
    };
    *cursor = inside;
    Some(Closing { bracket, math })
}

/// Whether angles or braces hold all of the text.
pub(super) fn is_set(text: &str) -> bool {
    let mut cursor = Cursor::new(text);
    cursor.skip_blanks();
    open(&mut cursor).is_some_and(|closing| !["]", ")"].contains(&closing.bracket))
}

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
