//! The brackets around a formula or a list.

use super::cursor::Cursor;

/// What opens, what closes, and how an error asks for the latter.
pub(super) type Brackets = (&'static str, &'static str, &'static str);
pub(super) const MATH_MODES: [Brackets; 4] =
    [("$$", "$$", "`$$`"), ("$", "$", "`$`"), (r"\(", r"\)", r"`\)`"), (r"\[", r"\]", r"`\]`")];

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
    pub(super) math: Option<&'static str>,
}

/// Reads the bracket that holds all of a list, with any dollar before it. Moves only if there is one.
pub(super) fn open(cursor: &mut Cursor<'_>) -> Option<Closing> {
    let mut inside = *cursor;
    let math = MATH_MODES.iter().find(|(open, ..)| inside.eat(open)).map(|(_, close, _)| *close);
    inside.in_math = math.is_some();
    inside.skip_blanks();
    if IDENTITIES.iter().any(|name| inside.clone().eat_wrapped(name)) {
        return None;
    }
    let bracket = match ANGLES.iter().chain(&BRACES).find(|(open, _)| inside.eat(open)) {
        Some((_, close)) => {
            // Only a formula has these commands, so a `~` between them is a space.
            inside.in_math |= close.starts_with('\\');
            close
        }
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
