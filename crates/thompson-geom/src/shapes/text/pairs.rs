//! A tree pair as two trees, or as rules.

use super::rules::Rules;
use super::scanner::{Fault, plain, scan};
use super::{factors, lists};
use crate::shapes::Effort;
use crate::{LabelledPair, ShapeError, Tree, TreePair};
use std::str::FromStr;
use thompson_word::lexer::{self, ARROWS, Blank};

impl FromStr for TreePair {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        text.parse::<LabelledPair>()?.to_pair()
    }
}

impl FromStr for LabelledPair {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let text = &plain(text);
        let arrows: usize = ARROWS.iter().map(|arrow| text.matches(arrow).count()).sum();
        if arrows > 1 || unnamed(text).contains(':') {
            return text.parse::<Rules>()?.to_labelled();
        }
        let trees = two_trees(text, arrows == 1);
        if trees.is_ok() && !text.contains(',') {
            return trees;
        }
        let differ = |one: &Self, other: &Self| {
            one != other && !one.to_pair().is_ok_and(|one| Ok(one) == other.to_pair())
        };
        match (trees, text.parse::<Rules>()) {
            // A preorder code may have commas anywhere.
            (Ok(pair), Ok(rules)) if rules.to_labelled().is_ok_and(|own| differ(&own, &pair)) => {
                Err(ShapeError::syntax(
                    text,
                    text,
                    "preorder codes without commas, or addresses in order",
                ))
            }
            (Err(error), Ok(rules)) if rules.as_slice().len() == 1 => {
                rules.to_labelled().or(Err(error))
            }
            (Err(ShapeError::Syntax { .. }), Ok(rules)) => rules.to_labelled(),
            (Err(ShapeError::Syntax { .. }), Err(error @ ShapeError::LeafCounts(..))) => Err(error),
            (Err(ShapeError::Syntax { .. }), Err(error)) if has_rule_first(text) => Err(error),
            (trees, _) => trees,
        }
    }
}

/// Whether the first of several items is an arrow between digits, as where later rules are mistyped.
fn has_rule_first(text: &str) -> bool {
    let first = text.split_once(',').map_or("", |(first, _)| first.trim());
    first.starts_with(['0', '1']) && contains_arrow(first)
}

fn contains_arrow(text: &str) -> bool {
    ARROWS.iter().any(|arrow| text.contains(arrow))
}

/// What follows the `A =` that a text may start with.
pub(crate) fn unnamed(text: &str) -> &str {
    let text = lexer::skip(text);
    lexer::name(text).map_or(text, |(_, value)| lexer::skip(value))
}

/// Whether a text shows itself to be or to hold a pair, by what no word in letters has.
pub(crate) fn is_plainly_pair(text: &str) -> bool {
    let mut lines = lexer::lines(text).map(|line| lexer::code(line.text));
    factors::starts_pair(unnamed(text)) || lines.any(contains_arrow)
}

fn two_trees(text: &str, has_arrow: bool) -> Result<LabelledPair, ShapeError> {
    let text = &lexer::with_spaces(text, Blank::Line);
    let whole = unwrapped(unnamed(text).trim_end().trim_end_matches(';').trim_end());
    let (domain, rest) = ARROWS
        .iter()
        .chain(&["/", "|"])
        .find_map(|between| whole.split_once(between))
        .or_else(|| split_at_comma(whole))
        .ok_or_else(|| {
            ShapeError::syntax(text, &text[text.len()..], "two trees, as in (.(..)) -> ((..).)")
        })?;
    let with_order = split_at_comma(rest).filter(|_| !has_arrow);
    let (range, order) = with_order.map_or((rest, None), |(range, order)| (range, Some(order)));
    let tree = |piece: &str| Tree::read(text, piece.trim().trim_matches(['"', '\'']));
    let domain = tree(domain)?;
    // nvTrees has words for the same tree again, and for the leaves in their order.
    let range = if range.trim() == "same" { domain.clone() } else { tree(range)? };
    let order = order.filter(|order| order.trim() != "id");
    let leaves = domain.leaf_count();
    if leaves != range.leaf_count() {
        return Err(ShapeError::LeafCounts(leaves, range.leaf_count()));
    }
    let in_order = || Ok((0..leaves as u32).collect());
    let sources = order.map_or_else(in_order, |order| sources(text, order, leaves))?;
    Ok(LabelledPair::new(range, domain, sources)?.inverse())
}

/// Each character, with the depth of brackets after it.
fn depths(text: &str) -> impl Iterator<Item = (usize, char, isize)> {
    text.char_indices().scan(0, |depth, (offset, c)| {
        *depth += lexer::bracket_step(c);
        Some((offset, c, *depth))
    })
}

/// Without the brackets that hold all of it, if there are any.
fn unwrapped(text: &str) -> &str {
    let text = text.strip_prefix("TreePair").unwrap_or(text).trim_start();
    let inside = [('(', ')'), ('[', ']'), ('{', '}')]
        .into_iter()
        .find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    inside.filter(|inside| depths(inside).all(|(.., depth)| depth >= 0)).unwrap_or(text)
}

/// At the first comma outside all brackets.
fn split_at_comma(text: &str) -> Option<(&str, &str)> {
    let (offset, ..) = depths(text).find(|&(_, c, depth)| c == ',' && depth == 0)?;
    Some((&text[..offset], &text[offset + 1..]))
}

/// `order` gives each leaf of the range the number, from 1, of the leaf that goes there. thompyson gives
/// only the first, and the rest follow round the circle.
fn sources(text: &str, order: &str, leaves: usize) -> Result<Vec<u32>, ShapeError> {
    const ONCE: &str = "each leaf's number from 1, once";
    let mut seen = vec![false; leaves];
    let labels = scan(text, order, Effort::Full, |scanner| {
        lists::read(scanner, ONCE, |scanner| {
            let digits = scanner.eat_while(|c| c.is_ascii_digit());
            let image = digits.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            let new = image.filter(|&image| image < leaves && !seen[image]);
            let image = new.ok_or(Fault::Expected(digits, ONCE))?;
            seen[image] = true;
            Ok(image)
        })
    })?;
    let sources = Vec::from_iter(labels.into_iter().map(|label| label.value as u32));
    match sources[..] {
        [first] => Ok((first..leaves as u32).chain(0..first).collect()),
        _ if sources.len() == leaves => Ok(sources),
        _ => Err(ShapeError::syntax(text, &order[order.len()..], ONCE)),
    }
}
