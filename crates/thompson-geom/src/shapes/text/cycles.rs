//! Cycles of addresses, as Bleak and Quick write the elements of V.
//!
//! `(0 10 110)` sends every address that starts with 0 to the one that starts with 10 instead, 10 to 110,
//! and 110 to 0. It fixes all others. No address of a cycle may lie under another.

use crate::{LabelledPair, ShapeError, Tree};
use thompson_word::lexer::{self, Blank};

const NO_COMMAS: &str =
    "a cycle without commas, as in (10 11); with them it may be a list of integers";
const DISJOINT: &str = "an address that lies under no other of the cycle";

fn split_address(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(|byte| b"01".contains(byte)).count())
}

/// Whether a text starts with a bracket and two addresses. `(1 1)` is a product of identities.
pub(crate) fn starts(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('(') else { return false };
    let (first, mut rest) = split_address(lexer::skip(inside));
    rest = lexer::skip(rest);
    while let Some(later) = rest.strip_prefix([',', '~']) {
        rest = lexer::skip(later);
    }
    let (second, rest) = split_address(rest);
    let are_binary = !rest.starts_with(|c: char| c.is_ascii_digit());
    !first.is_empty() && !second.is_empty() && are_binary && [first, second] != ["1", "1"]
}

/// The addresses of a cycle whose blanks are all plain spaces.
fn addresses(text: &str) -> Result<Vec<&str>, ShapeError> {
    let mut rest = text.strip_prefix('(').unwrap_or(text).trim_start();
    let mut addresses = Vec::new();
    while !rest.starts_with(')') {
        let (address, after) = split_address(rest);
        if address.is_empty() {
            let expected =
                if rest.starts_with(',') { NO_COMMAS } else { "an address such as 10, or `)`" };
            return Err(ShapeError::syntax(text, rest, expected));
        }
        addresses.push(address);
        rest = after.trim_start();
    }
    Ok(addresses)
}

/// The pair of a cycle. Both its trees are the smallest that has the addresses as leaves.
pub(crate) fn read(text: &str) -> Result<LabelledPair, ShapeError> {
    let text = &lexer::with_spaces(text, Blank::Line);
    let addresses = addresses(text)?;
    let mut ascending = Vec::from_iter(0..addresses.len());
    ascending.sort_by_key(|&place| addresses[place]);
    let sorted = Vec::from_iter(ascending.iter().map(|&place| addresses[place]));
    if let Some([_, inner]) = sorted.array_windows().find(|[outer, inner]| inner.starts_with(outer))
    {
        return Err(ShapeError::syntax(text, inner, DISJOINT));
    }

    // On the way to an address, each right turn passes a leaf on its left, and each left turn one on its
    // right. Turns that it shares with its neighbour on that side, and the one at which they part, do not.
    let mut depths = Vec::new();
    let mut leaves = vec![0; addresses.len()];
    for (rank, address) in sorted.iter().enumerate() {
        let own_turns = |neighbour: Option<&&str>, turn: u8| {
            let shared = |other: &&str| {
                address.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count()
            };
            let first = neighbour.map_or(0, |other| shared(other) + 1);
            let turns = (first..address.len()).filter(move |&at| address.as_bytes()[at] == turn);
            turns.map(|at| at as u32 + 1)
        };
        depths.extend(own_turns(sorted[..rank].last(), b'1'));
        leaves[ascending[rank]] = depths.len();
        depths.push(address.len() as u32);
        depths.extend(own_turns(sorted.get(rank + 1), b'0').rev());
    }

    let mut images = Vec::from_iter(0..depths.len() as u32);
    for (&leaf, &next) in leaves.iter().zip(leaves.iter().cycle().skip(1)) {
        images[leaf] = next as u32;
    }
    let tree = Tree::from_depths(depths)?;
    LabelledPair::new(tree.clone(), tree, images)
}

/// Whether two of these cycles move a common point, so that their order in a product may matter.
pub(crate) fn overlap<'a>(cycles: impl Iterator<Item = &'a str>) -> bool {
    let cycles = Vec::from_iter(cycles.map(|cycle| lexer::with_spaces(cycle, Blank::Line)));
    let mut all = Vec::from_iter(cycles.iter().flat_map(|cycle| addresses(cycle)).flatten());
    all.sort_unstable();
    all.array_windows().any(|[outer, inner]| inner.starts_with(outer))
}
