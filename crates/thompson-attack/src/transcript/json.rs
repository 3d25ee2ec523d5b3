//! From what Python and JavaScript print and accept, to JSON.

use serde_json::Value;
use thompson_word::lexer;

/// One value, rewritten. JSON keeps its meaning and its lines, and what is malformed stays so.
pub(super) struct Rewritten {
    pub(super) json: String,
    /// The bytes of the text that it took: up to the bracket that closes its first, or all.
    pub(super) length: usize,
    /// Where the value of each member of the outermost object starts in the text.
    pub(super) starts: Vec<usize>,
}

/// The members of an array of quoted strings or of arrays.
pub(super) fn items(text: &str) -> Option<Vec<String>> {
    let array = rewrite(text);
    let after = after_comments(&text[array.length..]);
    if !after_comments(after.trim_start_matches(';')).is_empty() {
        return None;
    }
    let members: Vec<Value> = serde_json::from_str(&array.json).ok()?;
    let is_quoted = text.contains(['"', '\'']);
    let item = |member| match member {
        Value::String(word) if is_quoted => Some(word),
        Value::Array(_) if is_quoted || !text.contains(char::is_alphabetic) => {
            Some(member.to_string())
        }
        _ => None,
    };
    members.into_iter().map(item).collect()
}

/// What follows the blanks and comments at the start of a text.
pub(super) fn after_comments(mut text: &str) -> &str {
    loop {
        text = lexer::skip(text);
        let Some(length) = lexer::script_comment(text) else { return text };
        text = &text[length..];
    }
}

/// Rewrites quotes, tuples, bare names and words, and Python's constants, and drops comments and last commas.
pub(super) fn rewrite(whole: &str) -> Rewritten {
    let mut text = whole;
    let mut json = String::new();
    let mut starts = Vec::new();
    let mut depth = 0;
    loop {
        let rest = after_comments(text);
        json.extend(text[..text.len() - rest.len()].matches('\n').chain([" "]));
        let Some(first) = rest.chars().next() else {
            return Rewritten { json, length: whole.len(), starts };
        };
        let is_bare = |c: char| c.is_alphanumeric() || "_+-.*^".contains(c);
        let (bare, after) = rest.split_at(rest.find(|c| !is_bare(c)).unwrap_or(rest.len()));
        if matches!(bare, "" | "b" | "u" | "r") && after.starts_with(['"', '\'']) {
            text = string(after, bare == "r", &mut json);
            continue;
        }
        if !bare.is_empty() {
            let is_key = after_comments(after).starts_with(':');
            match bare {
                "None" | "null" => json.push_str("null"),
                _ if !is_key && bare.parse::<Value>().is_ok() => json.push_str(bare),
                _ => json.extend(["\"", bare, "\""]),
            }
            text = after;
            continue;
        }
        text = &rest[first.len_utf8()..];
        match first {
            '(' => json.push('['),
            ')' => json.push(']'),
            ',' if after_comments(text).starts_with(['}', ']', ')']) => {}
            _ => json.push(first),
        }
        let read = whole.len() - text.len();
        if first == ':' && depth == 1 {
            starts.push(read);
        }
        depth += lexer::bracket_step(first);
        if depth <= 0 {
            return Rewritten { json, length: read, starts };
        }
    }
}

/// Copies the string that `text` starts with, and returns what follows it.
fn string<'a>(text: &'a str, is_raw: bool, json: &mut String) -> &'a str {
    let mut chars = text.chars();
    let quote = chars.next();
    json.push('"');
    while let Some(c) = chars.next() {
        match c {
            _ if Some(c) == quote => {
                json.push('"');
                break;
            }
            '"' => json.push_str("\\\""),
            '\t' => json.push_str(r"\t"),
            '\\' => match chars.next() {
                Some('\'') => json.push('\''),
                Some('\\') if is_raw => json.push_str(r"\\\\"),
                Some('"') => json.push_str("\\\""),
                Some('x') if !is_raw => json.push_str(r"\u00"),
                Some(next) if !is_raw && r"\/bfnrtu".contains(next) => json.extend([c, next]),
                // Python keeps the backslash of an escape that it does not know, as in `\cdot`.
                next => json.extend([c, c].into_iter().chain(next)),
            },
            _ => json.push(c),
        }
    }
    chars.as_str()
}
