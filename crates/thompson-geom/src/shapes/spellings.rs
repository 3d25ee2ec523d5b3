//! Tree pairs as programs spell them.

use super::addresses;
use crate::{ShapeError, Tree, TreePair};
use std::str::FromStr;

pub(super) const ARROWS: [&str; 4] = ["->", "→", "↦", "=>"];

impl FromStr for TreePair {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let whole = text.trim().trim_end_matches(';');
        let arrows: usize = ARROWS.iter().map(|arrow| whole.matches(arrow).count()).sum();
        if arrows > 1 || whole.contains(':') {
            return addresses::read(text);
        }
        let (domain, rest) = ARROWS
            .iter()
            .chain(&["/", "|"])
            .find_map(|between| unwrapped(whole).split_once(between))
            .or_else(|| split_at_comma(unwrapped(whole)))
            .ok_or_else(|| {
                ShapeError::syntax(text, &text[text.len()..], "two trees, as in (.(..)) -> ((..).)")
            })?;
        let with_order = split_at_comma(rest).filter(|_| arrows == 0);
        let (range, order) = with_order.map_or((rest, None), |(range, order)| (range, Some(order)));
        let tree = |piece: &str| Tree::read(text, piece.trim().trim_matches(['"', '\'']));
        let (domain, range) = (tree(domain)?, tree(range)?);
        let pair = Self::new(&domain, &range)?;
        order.map_or(Ok(()), |order| check_order(text, order, domain.leaf_count()))?;
        Ok(pair)
    }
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
    let malformed = |place| ShapeError::syntax(text, place, "each leaf's number from 1, once");
    let (mut images, mut seen) = (Vec::new(), vec![false; leaves]);
    let tokens = order.split(|c: char| c.is_whitespace() || ",[]()".contains(c));
    for token in tokens.filter(|token| !token.is_empty()) {
        let image = token.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let is_new = |&image: &usize| image < leaves && !std::mem::replace(&mut seen[image], true);
        images.push(image.filter(is_new).ok_or_else(|| malformed(token))?);
    }
    match images[..] {
        [0] => Ok(()),
        [_] => Err(ShapeError::InT),
        _ if images.len() == leaves => addresses::check_in_order(&images),
        _ => Err(malformed(&order[order.len()..])),
    }
}
