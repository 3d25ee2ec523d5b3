//! Telling whether a line without a name is the rest of the word before it.
//!
//! Dropping the rest of a word gives a wrong key. So such a line is joined where the paste shows that it
//! was wrapped at one width, and refused otherwise.

use super::assignments;
use std::collections::BTreeSet;
use thompson_word::lexer;

fn width(line: &str) -> usize {
    line.chars().count()
}

fn letters(text: &str) -> BTreeSet<char> {
    text.chars().filter(|c| c.is_alphabetic()).flat_map(char::to_lowercase).collect()
}

/// Whether a word has only the generators x0, x1, …, so that its rest has no other letter either.
fn is_in_x(value: &str) -> bool {
    value.contains('x') && value.chars().all(|c| c == 'x' || !c.is_alphabetic())
}

/// Whether a line may be the rest of a value. After a gap of blank lines it takes more to think so.
pub(super) fn may_be_the_rest(line: &str, value: &str, follows_gap: bool) -> bool {
    if let Some(assignment) = assignments::first(line) {
        // The line may go on with another value, as in `x3^-1, v = x0`.
        let lead =
            assignment.name.trim_end().trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let is_apart =
            lead.ends_with([' ', ',', ';']) && lead.contains(|c: char| c.is_ascii_digit());
        return is_apart
            && (is_in_x(lead) || (lead.contains([',', ';', '^']) && letters(lead).is_empty()));
    }
    let code = lexer::code(line);
    if !code.contains(char::is_alphanumeric) {
        return false;
    }
    let before_latex = letters(code.split('\\').next().unwrap_or_default());
    // Prose and a ciphertext have many letters. LaTeX's commands have many too, but a word has digits.
    let has_few = before_latex.len() <= 2 && !(follows_gap && is_in_x(value));
    let may_be_prose = value.contains('\\') && !code.contains(char::is_numeric);
    has_few || (!may_be_prose && before_latex.is_subset(&letters(value)))
}

/// The width at which a paste may have been wrapped: that of its longest line.
#[derive(Clone, Copy)]
pub(super) struct Margin {
    width: usize,
    /// Whether several lines reach it and go on without a name, which is no accident.
    is_certain: bool,
}

impl Margin {
    pub(super) fn of(text: &str) -> Self {
        let widest = text.lines().map(width).max().unwrap_or(0);
        let is_continued = |(line, next): &(&str, &str)| {
            width(line) == widest && !next.is_empty() && assignments::first(next).is_none()
        };
        let continued = text.lines().zip(text.lines().skip(1)).filter(is_continued).count();
        Self { width: widest, is_certain: continued > 1 }
    }

    fn is_reached_by(self, line: &str) -> bool {
        width(line) == self.width
    }

    /// What stands between a line of `value` and the next, if a wrap at this margin parted them.
    pub(super) fn joint(self, line: &str, next: &str, value: &str) -> Option<&'static str> {
        if lexer::code(line) != line || lexer::unwrapped(line).is_some() {
            return None;
        }
        let is_digit = |c: char| c.is_ascii_digit();
        if !self.is_reached_by(line) {
            // A wrap at spaces leaves a line short by less than the next word.
            let next_word = next.split(' ').next().unwrap_or_default();
            let overflows = width(line) + 1 + width(next_word) > self.width;
            return (overflows && value.trim().contains(' ')).then_some("\n");
        }
        if !(line.ends_with(is_digit) && next.starts_with(is_digit)) {
            return Some("");
        }
        // Digits may also be a number of their own, or the next of a list without commas.
        let is_lone_number = next.trim_end().chars().all(is_digit);
        let has_only_numbers = !value.contains(|c: char| c.is_alphabetic() || c == ',');
        (!has_only_numbers && (self.is_certain || !is_lone_number)).then_some("")
    }

    /// A part of the paste, from `start` to `end`, without the breaks of the lines that reach the margin.
    pub(super) fn unwrapped(self, text: &str, start: usize, end: usize) -> String {
        let mut joined = String::new();
        for line in lexer::lines(&text[..end]).filter(|line| line.end > start) {
            joined.push_str(&line.text[start.saturating_sub(line.start)..]);
            if !self.is_reached_by(line.text) {
                joined.push('\n');
            }
        }
        joined
    }
}
