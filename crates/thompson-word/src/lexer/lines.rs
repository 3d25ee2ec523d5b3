//! Where lines end, and the comments that end with them.

/// `\r\n` comes first, so that it is one break.
const BREAKS: [&str; 8] = ["\r\n", "\n", "\r", "\u{b}", "\u{c}", "\u{85}", "\u{2028}", "\u{2029}"];

/// One line of a text.
#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    /// Its number, from 1.
    pub number: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its line break.
    pub end: usize,
    /// Its text, without the break.
    pub text: &'a str,
}

/// The length of the line break that a text starts with.
pub(super) fn line_break(text: &str) -> Option<usize> {
    BREAKS.iter().find(|sign| text.starts_with(**sign)).map(|sign| sign.len())
}

/// The first byte that fits. A word may be one line of gigabytes, so whole blocks are tested first, in a
/// loop that compiles to vector instructions.
fn find_byte(bytes: &[u8], fits: impl Fn(u8) -> bool) -> Option<usize> {
    let is_clear = |block: &&[u8; 32]| !block.iter().fold(false, |any, &byte| any | fits(byte));
    let clear = 32 * bytes.as_chunks().0.iter().take_while(is_clear).count();
    bytes[clear..].iter().position(|&byte| fits(byte)).map(|found| clear + found)
}

/// The text up to its first line break.
pub(super) fn first_line(text: &str) -> &str {
    let may_start_a_break = |byte| matches!(byte, b'\n'..=b'\r' | 0xc2 | 0xe2);
    let mut end = 0;
    while let Some(found) = find_byte(&text.as_bytes()[end..], may_start_a_break) {
        end += found;
        if line_break(&text[end..]).is_some() {
            return &text[..end];
        }
        end += 1;
    }
    text
}

/// The lines of a text. Nothing follows a last line break.
pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let mut start = 0;
    (1..).map_while(move |number| {
        if start == text.len() {
            return None;
        }
        let own = first_line(&text[start..]);
        let before_break = start + own.len();
        let end = before_break + line_break(&text[before_break..]).unwrap_or(0);
        let line = Line { number, start, end, text: own };
        start = end;
        Some(line)
    })
}

/// The line, and the column in characters, of a byte. Both count from 1.
#[must_use]
pub fn place_of(text: &str, offset: usize) -> (usize, usize) {
    match lines(&text[..offset]).last() {
        None => (1, 1),
        Some(line) if line.start + line.text.len() < offset => (line.number + 1, 1),
        Some(line) => (line.number, line.text.chars().count() + 1),
    }
}

/// The byte at a [place](place_of), or the end of the line or the text if that comes first.
#[must_use]
pub fn offset_of(text: &str, (line, column): (usize, usize)) -> usize {
    let Some(line) = lines(text).nth(line.saturating_sub(1)) else { return text.len() };
    let within = line.text.char_indices().nth(column.saturating_sub(1));
    line.start + within.map_or(line.text.len(), |(offset, _)| offset)
}

/// `#` starts a comment in GAP and Python, and `%` in LaTeX.
fn starts_comment(byte: u8) -> bool {
    matches!(byte, b'#' | b'%')
}

/// Whether a text starts with a comment.
#[inline]
#[must_use]
pub fn is_at_comment(text: &str) -> bool {
    text.bytes().next().is_some_and(starts_comment)
}

/// A line without its comment.
#[must_use]
pub fn code(line: &str) -> &str {
    &line[..find_byte(line.as_bytes(), starts_comment).unwrap_or(line.len())]
}

/// The length of the `//` or `/* */` comment that a text starts with. These are for objects in
/// JavaScript's style alone, since in a word or a formula the same signs divide and multiply.
#[must_use]
pub fn script_comment(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(first_line(text).len());
    }
    let inside = text.strip_prefix("/*")?;
    // One that is never closed takes all the rest.
    Some(inside.find("*/").map_or(text.len(), |end| end + 4))
}

/// Whether a line opens or closes a block of code in Markdown.
#[must_use]
pub fn is_fence(line: &str) -> bool {
    let line = line.trim();
    let language = line.strip_prefix("```").or(line.strip_prefix("~~~"));
    language.is_some_and(|name| name.chars().all(|c| c.is_alphanumeric() || c == '`'))
}

/// The length of the terminal's control sequence, such as a colour, that a text starts with.
#[must_use]
pub fn terminal_code(text: &str) -> Option<usize> {
    let after_start = text.strip_prefix("\u{1b}[").or(text.strip_prefix("\u{1b}("))?;
    let after_numbers = after_start.trim_start_matches(|c| ('0'..='?').contains(&c));
    let after = after_numbers.strip_prefix(|c| ('@'..='~').contains(&c))?;
    Some(text.len() - after.len())
}

/// The length of the wrap that a text starts with. GAP breaks a long line anywhere, inside a number too,
/// and marks the break with a backslash.
#[inline]
#[must_use]
pub fn wrap(text: &str) -> Option<usize> {
    line_break(text.strip_prefix('\\')?).map(|length| 1 + length)
}

/// A line without the backslash of a [`wrap`], if it has one. Two backslashes end a row in LaTeX.
#[must_use]
pub fn unwrapped(line: &str) -> Option<&str> {
    line.strip_suffix('\\').filter(|line| !line.ends_with('\\'))
}
