//! What people paste around a word or a list: a prompt, the marks of a formula, and a name.
//!
//! ```text
//! gap> w := x1*x0;;
//! \[ w = x_1 x_0. \]
//! ```

use super::cursor::Cursor;
use crate::lexer;

/// What opens, what closes, and how an error asks for the latter.
pub(super) type Brackets = (&'static str, &'static str, &'static str);
pub(super) const MATH_MODES: [Brackets; 4] =
    [("$$", "$$", "`$$`"), ("$", "$", "`$`"), (r"\(", r"\)", r"`\)`"), (r"\[", r"\]", r"`\]`")];

const ENVIRONMENTS: [&str; 6] = ["equation", "displaymath", "align", "gather", "multline", "math"];
const PROMPTS: [&str; 3] = ["gap>", "sage:", ">>>"];

/// A cursor on what the frame holds. A name that `is_word` stays, since `x0 = x1` is an equation and
/// gives neither side.
pub(super) fn inside<'a>(text: &'a str, is_word: impl Fn(&str) -> bool) -> Cursor<'a> {
    let mut cursor = Cursor::new(text);
    cursor.skip_blanks();
    cursor.eat_any(&PROMPTS);
    cursor.skip_blanks();
    cursor = formula(cursor).unwrap_or(cursor);
    if let Some((name, value)) = lexer::name(cursor.rest())
        && !is_word(name)
    {
        cursor.advance(cursor.rest().len() - value.len());
        cursor.skip_blanks();
        cursor = formula(cursor).unwrap_or(cursor);
    }
    cursor
}

/// The inside of a formula that is all the rest of the text, unlike those of `$x_0$ $x_1$`.
fn formula(mut cursor: Cursor<'_>) -> Option<Cursor<'_>> {
    if cursor.in_math {
        return None;
    }
    let (length, closing) = if cursor.eat(r"\begin{") {
        let start = cursor.rest();
        ENVIRONMENTS.iter().find(|name| cursor.eat(name))?;
        cursor.eat("*");
        if !cursor.eat("}") {
            return None;
        }
        let closing = [r"\end{", &start[..start.len() - cursor.rest().len()]].concat();
        (cursor.rest().find(&closing)?, closing.len())
    } else {
        let (_, closing, _) = MATH_MODES.iter().find(|(open, ..)| cursor.eat(open))?;
        (cursor.rest().find(closing)?, closing.len())
    };
    let mut after = cursor;
    after.advance(length + closing);
    let mut inside = cursor.ending_after(length);
    inside.in_math = true;
    inside.skip_blanks();
    after.is_at_end().then_some(inside)
}
