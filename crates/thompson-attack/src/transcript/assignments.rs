//! The `name = value` pairs of one line.

use super::names::Name;
use thompson_word::lexer;

pub(super) struct Assignment<'a> {
    pub(super) name: &'a str,
    /// With any quotes, and the last of a line with any comment.
    pub(super) value: &'a str,
    /// Whether its sign is a lone `:`, which a heading has too.
    pub(super) has_colon: bool,
}

/// LaTeX's `\:` is a space, and the colons of `12:00:01` belong to a time.
fn is_sign(text: &str, offset: usize) -> bool {
    let (before, rest) = text.split_at(offset);
    let is_digit = |c: char| c.is_ascii_digit();
    let is_in_time = before.ends_with(is_digit)
        && rest.strip_prefix(':').is_some_and(|after| after.starts_with(is_digit));
    rest.starts_with(['=', ':']) && !before.ends_with('\\') && !is_in_time
}

/// The assignment of the sign at `offset`, whose value is all the rest.
fn assignment<'a>(name: &'a str, text: &'a str, offset: usize) -> Assignment<'a> {
    let value = text[offset + 1..].trim_start_matches('=');
    Assignment { name, value, has_colon: &text[offset..text.len() - value.len()] == ":" }
}

/// The first of a line. Its name is all that stands before the sign.
pub(super) fn first(line: &str) -> Option<Assignment<'_>> {
    // A mark such as `[#]` may stand before the name.
    let start = line.find(char::is_alphanumeric)?;
    let code = &line[..start + lexer::code(&line[start..]).len()];
    let (offset, _) = code.char_indices().find(|&(offset, _)| is_sign(code, offset))?;
    Some(assignment(&line[..offset], line, offset))
}

/// All of a line, as in `M = 256, s = 3`.
pub(super) fn all(line: &str) -> Vec<Assignment<'_>> {
    let mut found = Vec::new();
    let Some(mut current) = first(line) else { return found };
    while let Some((value, next)) = split(current.value) {
        found.push(Assignment { value, ..current });
        current = next;
    }
    found.push(current);
    found
}

/// Cuts a value before the next assignment, if there is one outside its quotes and brackets.
fn split(text: &str) -> Option<(&str, Assignment<'_>)> {
    let start = text.trim_start();
    let unquoted = match start.chars().next()? {
        quote @ ('"' | '\'') => start[1..].split_once(quote)?.1,
        _ => start,
    };
    let skipped = text.len() - unquoted.len();
    let mut depth = 0;
    let (offset, _) = unquoted
        .char_indices()
        .take_while(|&(offset, _)| !lexer::is_at_comment(&unquoted[offset..]))
        .find(|&(offset, c)| {
            depth += lexer::bracket_step(c);
            depth <= 0 && is_sign(unquoted, offset)
        })?;
    let before = text[..skipped + offset].trim_end_matches(lexer::is_blank);
    let value = before.trim_end_matches(|c| !lexer::is_blank(c) && !",;|".contains(c));
    let name = &before[value.len()..];
    let value = value.trim_end_matches(lexer::is_blank);
    let next = assignment(name, text, skipped + offset);
    match value.strip_suffix([',', ';', '|']) {
        Some(value) => Some((value, next)),
        None => is_apart(value, name).then_some((value, next)),
    }
}

/// Whether a name cannot be the last factor of the value, as the `x1` of `w = x0 x1 = x1 x2` is.
fn is_apart(value: &str, name: &str) -> bool {
    let is_plain = name.chars().all(|c| c.is_alphabetic() || c == '_');
    let has_only_indexed_letters = value.chars().all(|c| c == 'x' || !c.is_alphabetic());
    matches!(Name::read(name), Some(Name::Of(_))) || (is_plain && has_only_indexed_letters)
}
