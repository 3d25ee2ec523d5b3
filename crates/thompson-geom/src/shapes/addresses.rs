//! Tree pairs as rules that replace one binary address by another.

use super::spellings::ARROWS;
use crate::{ShapeError, TooLarge, Tree, TreePair};

/// The turns from the root, with `true` for right, and the text that gave them.
type Address<'a> = (Vec<bool>, &'a str);

/// Reads `0->00, 10->01, 11->1`, a dictionary of the same, or the rules of thompsons_v.
pub(super) fn read(text: &str) -> Result<TreePair, ShapeError> {
    let mut rules = Vec::new();
    for rule in rule_texts(text)? {
        let halves = ARROWS.iter().chain(&[":"]).find_map(|arrow| rule.split_once(arrow));
        let (from, to) =
            halves.ok_or_else(|| ShapeError::syntax(text, rule, "a rule such as 10 -> 01"))?;
        rules.push([address(text, from)?, address(text, to)?]);
        TooLarge::LEAVES.check(rules.len() as u64)?;
    }
    rules.sort_unstable();
    let mut sources: Vec<usize> = (0..rules.len()).collect();
    sources.sort_unstable_by_key(|&rule| &rules[rule][1]);
    let domain = tree(text, rules.iter().map(|rule| &rule[0]))?;
    let range = tree(text, sources.iter().map(|&rule| &rules[rule][1]))?;
    check_in_order(&sources)?;
    TreePair::new(&domain, &range)
}

/// Refuses a permutation of the leaves other than the identity.
pub(super) fn check_in_order(images: &[usize]) -> Result<(), ShapeError> {
    match images.windows(2).all(|pair| pair[1] == (pair[0] + 1) % images.len()) {
        true if images.first() == Some(&0) => Ok(()),
        true => Err(ShapeError::InT),
        false => Err(ShapeError::InV),
    }
}

/// An `.aut` file has the number of rules, the two signatures, the rules, and then free text.
fn rule_texts(text: &str) -> Result<Vec<&str>, ShapeError> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
    let count = lines.next_if(|line| line.bytes().all(|byte| byte.is_ascii_digit()));
    let signatures = lines.next_if(|line| count.is_some() || line.contains("specified by"));
    if let Some(line) = signatures
        && !line.replace([' ', '\t', 'V'], "").contains("(2,1)->(2,1)")
    {
        return Err(ShapeError::syntax(text, line, "(2, 1) -> (2, 1): F has one binary tree"));
    }
    // What thompsons_v prints has the number in its heading.
    let in_heading = || signatures?.split_once("specified by")?.1.split_whitespace().next();
    let Some(count) = count.or_else(in_heading) else {
        let rules = lines.flat_map(|line| line.split([',', ';']));
        let trimmed = rules.map(|rule| rule.trim_matches(['{', '}', '[', ']', ' ', '\t']));
        return Ok(trimmed.filter(|rule| !rule.is_empty()).collect());
    };
    let count = count.parse().unwrap_or(usize::MAX);
    let rules: Vec<&str> = lines.take(count).collect();
    if rules.len() < count {
        return Err(ShapeError::syntax(text, &text[text.len()..], "as many rules as line 1 says"));
    }
    Ok(rules)
}

fn address<'a>(text: &str, written: &'a str) -> Result<Address<'a>, ShapeError> {
    let written = written.trim().trim_matches(['"', '\'']);
    let malformed = |place| ShapeError::syntax(text, place, "an address such as 10, RL or x a2 a1");
    let turns: Result<_, _> = if let Some(rest) = written.strip_prefix('x') {
        let tokens = rest.strip_prefix('1').unwrap_or(rest).split_whitespace();
        tokens
            .map(|token| match token {
                "a1" | "a2" => Ok(token == "a2"),
                _ => Err(malformed(token)),
            })
            .collect()
    } else {
        written
            .char_indices()
            .map(|(offset, c)| match c {
                '0' | 'L' | '1' | 'R' => Ok(matches!(c, '1' | 'R')),
                _ => Err(malformed(&written[offset..])),
            })
            .collect()
    };
    Ok((turns?, written))
}

/// The tree whose leaves have these addresses, which ascend.
fn tree<'a>(
    text: &str,
    leaves: impl Iterator<Item = &'a Address<'a>> + Clone,
) -> Result<Tree, ShapeError> {
    let mut neighbours = leaves.clone().zip(leaves.clone().skip(1));
    if let Some((_, inner)) = neighbours.find(|(outer, inner)| inner.0.starts_with(&outer.0)) {
        return Err(ShapeError::syntax(text, inner.1, "an address that no other rule covers"));
    }
    // Addresses that do not overlap fill the interval exactly when their depths are a tree's.
    let depths = leaves.map(|(turns, _)| turns.len().try_into().unwrap_or(u32::MAX));
    Tree::from_depths(depths).map_err(|error| match error {
        ShapeError::Depths(_) => {
            ShapeError::syntax(text, &text[text.len()..], "more rules: these leave a gap")
        }
        other => other,
    })
}
