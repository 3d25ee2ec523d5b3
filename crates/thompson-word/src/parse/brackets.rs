//! The brackets around a list.

use super::cursor::Cursor;
use super::frame;

/// Some of these look like a list.
pub(super) const IDENTITIES: [&str; 5] =
    ["<identity ...>", "<identity> of ...", "<identity>", "<id>", "IdWord"];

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
pub(super) struct Closing {
    pub(super) bracket: &'static str,
    /// Whether a `)` follows, as in GAP's `Group([g, h])`.
    pub(super) is_in_call: bool,
    /// Whether only a list has these brackets. A commutator has `[g, h]` and `(g, h)` too.
    is_set: bool,
}

/// Reads the bracket that holds all of a list. Moves only if there is one.
pub(super) fn open(cursor: &mut Cursor<'_>) -> Option<Closing> {
    let mut inside = *cursor;
    if IDENTITIES.iter().any(|name| inside.clone().eat_wrapped(name)) {
        return None;
    }
    let closing = if inside.eat("Group") {
        inside.skip_blanks();
        if !inside.eat("(") {
            return None;
        }
        inside.skip_blanks();
        let is_in_call = inside.eat("[");
        Closing { bracket: if is_in_call { "]" } else { ")" }, is_in_call, is_set: true }
    } else if let Some((_, bracket)) =
        ANGLES.iter().chain(&BRACES).find(|(open, _)| inside.eat(open))
    {
        // Only a formula has these commands, so a `~` between them is a space.
        inside.in_math |= bracket.starts_with('\\');
        Closing { bracket, is_in_call: false, is_set: true }
    } else {
        // In a formula, `[g, h]` is a commutator.
        let bracket = inside.open_list().filter(|_| !cursor.in_math && inside.closes_at_end())?;
        Closing { bracket, is_in_call: false, is_set: bracket == "}" }
    };
    *cursor = inside;
    Some(closing)
}

/// Whether angles, braces or `Group(…)` hold all of the text.
pub(super) fn is_set(text: &str) -> bool {
    open(&mut frame::inside(text, |_| false)).is_some_and(|closing| closing.is_set)
}
