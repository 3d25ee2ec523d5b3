//! Telling where a map stands within a word or a list: `(0->1, 1->0)^2 x0`.
//!
//! Each test looks only at the first few signs, which no word in letters has after a bracket.

use super::cycles;
use super::rules::address;
use super::scanner::Scanner;
use crate::shapes::Effort;
use thompson_word::lexer::{self, ARROWS};

const QUOTES: [char; 2] = ['\'', '"'];

/// What follows one of `signs` and the blanks after it.
fn after<'a>(text: &'a str, signs: &[char]) -> Option<&'a str> {
    text.strip_prefix(signs).map(lexer::skip)
}

/// What follows an address and the blanks after it. The root's is left out, as it looks like a name.
fn after_address(text: &str) -> Option<&str> {
    let mut scanner = Scanner::new(text, Effort::Full);
    let (turns, _) = address(&mut scanner).ok()?;
    (!turns.is_empty()).then(|| lexer::skip(scanner.rest))
}

fn after_quoted_address(text: &str) -> Option<&str> {
    after(after_address(after(text, &QUOTES)?)?, &QUOTES)
}

/// `(0->1`, `{'0': '1'` or `"0->1`.
fn starts_rules(text: &str) -> bool {
    let Some(inside) = after(text, &['(', '[', '{', '\'', '"']) else { return false };
    let is_arrow = |rest: &str| rest.starts_with(':') || lexer::sign(rest, ARROWS).is_some();
    after_address(inside).or_else(|| after_quoted_address(inside)).is_some_and(is_arrow)
}

/// `[('0', '1'`
fn starts_listed_pairs(text: &str) -> bool {
    let second = || {
        let first = after(after(text, &['(', '['])?, &['(', '['])?;
        after_quoted_address(after(after_quoted_address(first)?, &[','])?)
    };
    second().is_some()
}

/// nvTrees' `{10100,` or thompyson's `TreePair`.
fn starts_trees(text: &str) -> bool {
    let Some(inside) = after(text, &['{']) else { return text.starts_with("TreePair") };
    let rest = inside.trim_start_matches(['0', '1']);
    inside[..inside.len() - rest.len()].ends_with('0') && lexer::skip(rest).starts_with(',')
}

/// Whether a text starts with a pair of trees, or with rules in brackets.
pub(super) fn starts_pair(text: &str) -> bool {
    starts_trees(text) || starts_listed_pairs(text) || starts_rules(text)
}

/// Whether a text starts with any map that may be a factor.
pub(crate) fn starts(text: &str) -> bool {
    text.starts_with(['(', '[', '{', '\'', '"', 'T']) && (starts_pair(text) || cycles::starts(text))
}

/// The factor that a text [`starts`] with, or `None` if its bracket or quote is never closed.
pub(crate) fn first(text: &str) -> Option<&str> {
    if let Some(inside) = text.strip_prefix(QUOTES) {
        return Some(&text[..inside.find(&text[..1])? + 2]);
    }
    let mut rest = text.strip_prefix("TreePair").unwrap_or(text);
    let mut depth = 0;
    loop {
        rest = lexer::skip(rest);
        let sign = rest.chars().next()?;
        rest = &rest[sign.len_utf8()..];
        depth += lexer::bracket_step(sign);
        if depth <= 0 {
            return Some(&text[..text.len() - rest.len()]);
        }
    }
}

/// Whether a text has such a factor and something else, so that it is a word or a list and not one pair.
pub(crate) fn has_more_than_a_factor(text: &str) -> bool {
    if starts(text) {
        return first(text).is_some_and(|factor| !lexer::skip(&text[factor.len()..]).is_empty());
    }
    // LaTeX's `\{` opens a set of rules, and no factor.
    let openers = text.match_indices(['(', '[', '{', '\'', '"', 'T']).map(|(offset, _)| offset);
    openers.filter(|&offset| !text[..offset].ends_with('\\')).any(|offset| starts(&text[offset..]))
}
