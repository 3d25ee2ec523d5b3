//! All that stands between the parts of a text and means nothing itself.

use super::lines::{first_line, is_at_comment, is_fence, line_break, lines};
use alloc::string::String;
use core::iter::repeat_n;

/// How far a blank parts its neighbours. A word may have any between two letters; a table tells them
/// apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Blank {
    /// A space, an invisible character, a comment, or LaTeX that sets a thin space or a size.
    Space,
    /// LaTeX's wide space, which may part two cells.
    Wide,
    /// The end of a row in LaTeX.
    Row,
    /// A line break.
    Line,
}

/// These come along from web pages and editors, where a line may break at them.
const INVISIBLE_BREAKS: [char; 3] = ['\u{200b}', '\u{2060}', '\u{feff}'];
/// MathML's signs for applying a function and for a product.
const INVISIBLE_SIGNS: [char; 2] = ['\u{2061}', '\u{2062}'];

/// The blank that a LaTeX command of this name is.
fn command(name: &str) -> Option<Blank> {
    let size = name.strip_suffix(['l', 'r']).unwrap_or(name);
    match name {
        _ if matches!(size, "big" | "Big" | "bigg" | "Bigg") => Some(Blank::Space),
        "left" | "right" | "displaystyle" | "textstyle" => Some(Blank::Space),
        "allowbreak" | "nonumber" | "notag" => Some(Blank::Space),
        "quad" | "qquad" | "hfill" => Some(Blank::Wide),
        "cr" => Some(Blank::Row),
        _ => None,
    }
}

/// The blank that follows a backslash, and its length without that.
fn latex(text: &str) -> Option<(Blank, usize)> {
    const LONGEST_ARGUMENT: usize = 200;
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (name, after) = text.split_at(letters);
    match name {
        "" if text.starts_with([',', ';', ':', '!', ' ']) => Some((Blank::Space, 1)),
        "" if text.starts_with('\\') => Some((Blank::Row, 1)),
        "" => None,
        "left" | "right" if after.starts_with('.') => Some((Blank::Space, letters + 1)),
        "label" | "tag" | "hspace" if after.starts_with('{') => {
            let close = after.bytes().take(LONGEST_ARGUMENT).position(|byte| byte == b'}')?;
            Some((Blank::Wide, letters + close + 1))
        }
        // A text that has lost its spaces has a generator's letter after the name, as in `\quadx_0`.
        _ => [letters, letters - 1].into_iter().find_map(|end| Some((command(&name[..end])?, end))),
    }
}

/// Whether a character is white space or invisible.
#[inline]
#[must_use]
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || INVISIBLE_BREAKS.contains(&c) || INVISIBLE_SIGNS.contains(&c)
}

/// The blank that a text starts with, and its length. A comment does not include its line break.
#[inline]
#[must_use]
pub fn blank(text: &str) -> Option<(Blank, usize)> {
    match *text.as_bytes().first()? {
        b' ' => Some((Blank::Space, 1)),
        byte if byte.is_ascii_alphanumeric() => None,
        _ => rare_blank(text),
    }
}

fn rare_blank(text: &str) -> Option<(Blank, usize)> {
    let first = text.chars().next()?;
    if is_blank(first) {
        let as_break = line_break(text).map(|length| (Blank::Line, length));
        return as_break.or(Some((Blank::Space, first.len_utf8())));
    }
    if let Some(name) = text.strip_prefix('\\') {
        return latex(name).map(|(kind, length)| (kind, 1 + length));
    }
    if is_at_comment(text) || (first == '`' && starts_with_fence(text)) {
        return Some((Blank::Space, first_line(text).len()));
    }
    None
}

/// Looks only at the start of a long line, which is no fence.
fn starts_with_fence(text: &str) -> bool {
    const LONGEST: usize = 40;
    let line = first_line(&text[..text.floor_char_boundary(LONGEST + 4)]);
    line.len() < LONGEST && is_fence(line)
}

/// What follows the blanks that a text starts with.
#[inline]
#[must_use]
pub fn skip(mut text: &str) -> &str {
    while let Some((_, length)) = blank(text) {
        text = &text[length..];
    }
    text
}

/// A line's [code](super::code) without the blanks at its end.
#[must_use]
pub fn trim_end(mut code: &str) -> &str {
    const LONGEST_COMMAND: usize = 16;
    loop {
        let trimmed = code.trim_end_matches(is_blank);
        let tail = trimmed.floor_char_boundary(trimmed.len().saturating_sub(LONGEST_COMMAND));
        let Some(last) = trimmed[tail..].rfind('\\') else { return trimmed };
        // In `\\,` the comma is a real one, so the whole run of backslashes is read.
        let before = trimmed[..tail + last].trim_end_matches('\\');
        if !skip(&code[before.len()..]).is_empty() {
            return trimmed;
        }
        code = before;
    }
}

/// Whether these blanks may be where a program or a page broke a line, perhaps inside a number.
#[must_use]
pub fn may_hide_a_break(blanks: &str) -> bool {
    let has_break = lines(blanks).next().is_some_and(|line| line.text.len() < line.end);
    has_break || (!blanks.is_empty() && blanks.chars().all(|c| INVISIBLE_BREAKS.contains(&c)))
}

/// The text with plain spaces for each blank up to `widest`, and for LaTeX's `~`. A line break that stays
/// becomes `\n`. Every other character keeps its place, counted in characters.
#[must_use]
pub fn with_spaces(mut text: &str, widest: Blank) -> String {
    let mut plain = String::with_capacity(text.len());
    while let Some(first) = text.chars().next() {
        let Some((kind, length)) = blank(text) else {
            plain.push(if first == '~' { ' ' } else { first });
            text = &text[first.len_utf8()..];
            continue;
        };
        let (own, rest) = text.split_at(length);
        if kind <= widest {
            plain.extend(repeat_n(' ', own.chars().count()));
        } else if kind == Blank::Line {
            plain.push_str(if own == "\r\n" { " \n" } else { "\n" });
        } else {
            plain.push_str(own);
        }
        text = rest;
    }
    plain
}
