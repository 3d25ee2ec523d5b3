//! The spellings of signs, digits and names.

use super::blanks::skip;

/// The characters for 0 to 9.
pub type Digits = [char; 10];
/// On the line.
pub const DIGITS: Digits = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'];
/// Below it.
pub const SUBSCRIPTS: Digits = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
/// Above it.
pub const SUPERSCRIPTS: Digits = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Hyphen-minus, and what typesetting and word processors turn it into.
pub const MINUS: &[&str] = &["-", "−", "–", "‐", "‑"];
/// A product.
pub const TIMES: &[&str] = &["*", "·", "⋅", "∙", "∗", "×", "∘", r"\cdot", r"\times", r"\circ"];
/// A power.
pub const RAISE: &[&str] = &["^", "**"];
/// What gives a name its value.
pub const EQUALS: &[&str] = &["=", ":=", "≔", r"\coloneqq"];
/// From an argument to its image.
pub const ARROWS: &[&str] = &[
    "->",
    "=>",
    "→",
    "↦",
    "⟶",
    "⟼",
    "⇒",
    r"\to",
    r"\mapsto",
    r"\rightarrow",
    r"\Rightarrow",
    r"\longmapsto",
    r"\longrightarrow",
];

/// The length of the first of `signs` that a text starts with. One that ends in a letter must be whole:
/// `\to` is not the start of `\toprule`.
#[inline]
#[must_use]
pub fn sign(text: &str, signs: &[&str]) -> Option<usize> {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let is_whole =
        |sign: &str, after: &str| !(sign.ends_with(is_letter) && after.starts_with(is_letter));
    let fits = |sign: &&&str| text.strip_prefix(**sign).is_some_and(|after| is_whole(sign, after));
    signs.iter().find(fits).map(|sign| sign.len())
}

/// 1 for a bracket that opens, -1 for one that closes, and 0 for any other character.
#[inline]
#[must_use]
pub fn bracket_step(c: char) -> isize {
    match c {
        '(' | '[' | '{' => 1,
        ')' | ']' | '}' => -1,
        _ => 0,
    }
}

/// If a text starts as `w =`, `g_{1} :=` or `\alpha &=` does: the name, and what follows the sign.
#[must_use]
pub fn name(text: &str) -> Option<(&str, &str)> {
    const LONGEST: usize = 64;
    let letters = text.strip_prefix('\\').unwrap_or(text);
    if !letters.starts_with(char::is_alphabetic) {
        return None;
    }
    // An exponent would make it another element than the one that is named.
    let is_in_name =
        |c: &char| (c.is_alphanumeric() && !SUPERSCRIPTS.contains(c)) || "_{}'′".contains(*c);
    let length: usize =
        letters.chars().take(LONGEST).take_while(is_in_name).map(char::len_utf8).sum();
    let (name, after) = text.split_at(text.len() - letters.len() + length);
    let mut after = skip(after);
    while let Some(rest) = after.strip_prefix(['&', '~']) {
        after = skip(rest);
    }
    let value = &after[sign(after, EQUALS)?..];
    (!value.starts_with(['=', '>'])).then_some((name, value))
}
