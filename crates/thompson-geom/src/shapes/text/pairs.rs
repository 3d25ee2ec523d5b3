//! A tree pair as two trees, or as rules.

use super::lists;
use super::rules::{Rules, check_in_order};
use super::scanner::{ARROWS, Fault, scan};
use crate::{ShapeError, Tree, TreePair};
use std::str::FromStr;

impl FromStr for TreePair {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let arrows: usize = ARROWS.iter().map(|arrow| text.matches(arrow).count()).sum();
        if arrows > 1 || text.contains(':') {
            return text.parse::<Rules>()?.to_pair();
        }
        let trees = two_trees(text, arrows == 1);
        if trees.is_ok() && !text.contains(',') {
            return trees;
        }
        match (trees, text.parse::<Rules>()) {
            // A preorder code may have commas anywhere.
            (Ok(pair), Ok(rules))
                if rules.to_trees().is_ok() && rules.to_pair().as_ref() != Ok(&pair) =>
            {
                Err(ShapeError::syntax(
                    text,
                    text,
                    "preorder codes without commas, or addresses in order",
                ))
            }
            (Err(error), Ok(rules)) if rules.as_slice().len() == 1 => {
                rules.to_pair().or(Err(error))
            }
            (Err(ShapeError::Syntax { .. }), Ok(rules)) => rules.to_pair(),
            (Err(ShapeError::Syntax { .. }), Err(error @ ShapeError::LeafCounts(..))) => Err(error),
            (trees, _) => trees,
        }
    }
}

fn two_trees(text: &str, has_arrow: bool) -> Result<TreePair, ShapeError> {
    let whole = unwrapped(text.trim().trim_end_matches(';'));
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
    let (domain, range) = (tree(domain)?, tree(range)?);
    let pair = TreePair::new(&domain, &range)?;
    order.map_or(Ok(()), |order| check_order(text, order, domain.leaf_count()))?;
    Ok(pair)
}

/// Each character, with the depth of brackets after it.
fn depths(text: &str) -> impl Iterator<Item = (usize, char, i64)> {
    text.char_indices().scan(0, |depth, (offset, c)| {
        *depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        Some((offset, c, *depth))
    })
}

/// Without the brackets that hold all of it, if there are any.
fn unwrapped(text: &str) -> &str {
    let text = text.strip_prefix("TreePair").unwrap_or(text);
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

/// `order` numbers the leaves from 1, or gives only the image of the first.
fn check_order(text: &str, order: &str, leaves: usize) -> Result<(), ShapeError> {
    const ONCE: &str = "each leaf's number from 1, once";
    let mut seen = vec![false; leaves];
    let images = scan(text, order, |scanner| {
        lists::read(scanner, ONCE, |scanner| {
            let digits = scanner.eat_while(|c| c.is_ascii_digit());
            let image = digits.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
            let is_new =
                |&image: &usize| image < leaves && !std::mem::replace(&mut seen[image], true);
            image.filter(is_new).ok_or(Fault::Expected(digits, ONCE))
        })
    })?;
    let images = Vec::from_iter(images.into_iter().map(|image| image.value));
    match images[..] {
        [0] => Ok(()),
        [_] => Err(ShapeError::InT),
        _ if images.len() == leaves => check_in_order(&images),
        _ => Err(ShapeError::syntax(text, &order[order.len()..], ONCE)),
    }
}
