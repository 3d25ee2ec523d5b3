//! Rules that replace one binary address by another.

use super::lists::{self, Gap, Item};
use super::scanner::{Fault, Scanned, Scanner, plain, scan};
use crate::shapes::Effort;
use crate::{LabelledPair, ShapeError, TooLarge, Tree, TreePair};
use std::str::FromStr;
use thompson_word::lexer::EQUALS;

const AN_ADDRESS: &str = "an address such as 10, RL or x a2 a1";

/// One side of a rule, with its suffix.
type Side<'a> = Item<'a, (Address, &'a str)>;

/// A vertex of the binary tree, as a text gave it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Address {
    /// The turns from the root, with `true` for right.
    pub turns: Vec<bool>,
    /// Where it starts in the text, in characters from 1, as for [`ShapeError::Syntax`].
    pub place: usize,
}

/// Rules that send each address of a domain to one of a range, as they were written. Reading them
/// checks only their spelling, so they may be those of an element of F, T or V, or of none.
///
/// | spelling | x0 |
/// |---|---|
/// | rules, with any arrow and any suffix | `0->00, 10->01, 11->1`, `0α \to 00α` and so on |
/// | two lists of leaves | `0,10,11 -> 00,01,1`, `['0', '10', '11'], ['00', '01', '1']` |
/// | a Python dict, or list of pairs | `{'0': '00', …}`, `[('0', '00'), ('10', '01'), ('11', '1')]` |
/// | thompsons_v, printed or as an `.aut` file | `x a1 -> x a1 a1` and so on, a rule a line |
///
/// ```
/// use thompson_geom::{Rules, ShapeError};
///
/// let rules: Rules = "0->11, 10->0, 11->10".parse()?;
/// let (domain, range) = &rules.as_slice()[1];
/// assert_eq!((&domain.turns[..], domain.place, range.place), (&[true, false][..], 8, 12));
/// assert_eq!(rules.to_labelled()?.images(), [2, 0, 1]);
/// assert_eq!(rules.to_pair(), Err(ShapeError::InT));
/// # Ok::<(), ShapeError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rules {
    rules: Vec<(Address, Address)>,
    /// The place after the text.
    end: usize,
}

impl Rules {
    /// Each rule's address in the domain and in the range, in the order of the text.
    #[must_use]
    pub fn as_slice(&self) -> &[(Address, Address)] {
        &self.rules
    }

    /// The two trees, and where each leaf goes. Nothing is reduced. O(n log n) comparisons.
    ///
    /// # Errors
    /// If the addresses of either side overlap or leave a gap.
    pub fn to_labelled(&self) -> Result<LabelledPair, ShapeError> {
        let mut rules = Vec::from_iter(&self.rules);
        rules.sort_unstable();
        let mut sources: Vec<usize> = (0..rules.len()).collect();
        sources.sort_unstable_by_key(|&rule| &rules[rule].1);
        let domain = self.tree(rules.iter().map(|rule| &rule.0))?;
        let range = self.tree(sources.iter().map(|&rule| &rules[rule].1))?;
        let mut images = vec![0; rules.len()];
        (0..).zip(sources).for_each(|(image, source)| images[source] = image);
        LabelledPair::new(domain, range, images)
    }

    /// The element of F.
    ///
    /// # Errors
    /// As for [`to_labelled`](Self::to_labelled), or if the leaves are rotated or permuted.
    pub fn to_pair(&self) -> Result<TreePair, ShapeError> {
        self.to_labelled()?.to_pair()
    }

    /// The tree whose leaves have these addresses, which ascend.
    fn tree<'a>(
        &self,
        leaves: impl Iterator<Item = &'a Address> + Clone,
    ) -> Result<Tree, ShapeError> {
        let expected = |place, expected| ShapeError::Syntax { place, expected };
        let mut neighbours = leaves.clone().zip(leaves.clone().skip(1));
        if let Some((_, inner)) =
            neighbours.find(|(outer, inner)| inner.turns.starts_with(&outer.turns))
        {
            return Err(expected(inner.place, "an address that no other rule covers"));
        }
        // Addresses that do not overlap fill the interval exactly when their depths are a tree's.
        let depths = leaves.map(|leaf| leaf.turns.len().try_into().unwrap_or(u32::MAX));
        Tree::from_depths(depths).map_err(|error| match error {
            ShapeError::Depths(_) => expected(self.end, "more rules: these leave a gap, and what stays in place needs a rule too, such as 1->1"),
            other => other,
        })
    }
}

impl FromStr for Rules {
    type Err = ShapeError;

    fn from_str(text: &str) -> Result<Self, ShapeError> {
        let text = &plain(text);
        let rules = scan(text, body(text)?, Effort::Full, |scanner| rules(text, scanner))?;
        Ok(Self { rules, end: text.chars().count() + 1 })
    }
}

/// An `.aut` file has the number of rules, the two signatures, the rules, and then free text.
fn body(text: &str) -> Result<&str, ShapeError> {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty()).peekable();
    let count = lines.next_if(|line| line.bytes().all(|byte| byte.is_ascii_digit()));
    let signatures = lines.next_if(|line| count.is_some() || line.contains("specified by"));
    let Some(signatures) = signatures else { return Ok(text) };
    if !is_binary(signatures) {
        return Err(ShapeError::syntax(
            text,
            signatures,
            "(2, 1) -> (2, 1): F, T and V have one binary tree",
        ));
    }
    // What thompsons_v prints has the number in its heading.
    let count =
        count.or_else(|| signatures.split_once("specified by")?.1.split_whitespace().next());
    let end_of = |line: &str| line.as_ptr() as usize - text.as_ptr() as usize + line.len();
    let Some(count) = count else { return Ok(&text[end_of(signatures)..]) };
    let last = count.parse::<usize>().ok().and_then(|count| lines.nth(count.checked_sub(1)?));
    let last = last.ok_or_else(|| {
        ShapeError::syntax(text, &text[text.len()..], "as many rules as line 1 says")
    })?;
    Ok(&text[end_of(signatures)..end_of(last)])
}

/// Whether both signatures are (2, 1). thompsons_v takes blanks for the commas, and for the arrow.
fn is_binary(signatures: &str) -> bool {
    let insides = signatures.split('(').skip(1).filter_map(|rest| rest.split_once(')'));
    let numbers = insides.take(2).flat_map(|(inside, _)| inside.split([',', ' ']));
    numbers.filter(|number| !number.is_empty()).eq(["2", "1", "2", "1"])
}

/// Whether each two addresses have brackets of their own. Two such pairs may also be two lists of two
/// leaves. If both readings are elements they are the same, and a list has no address twice.
fn are_in_pairs(items: &[Side<'_>]) -> bool {
    let gap_before = |at: usize| if at % 2 == 1 { Gap::Cell } else { Gap::Bracket };
    let fits = (1..items.len()).all(|at| items[at].gap == gap_before(at));
    match items {
        [first, second, _, _] => fits && first.value.0.turns == second.value.0.turns,
        _ => fits && items.len() > 4,
    }
}

fn rules<'a>(text: &'a str, scanner: &mut Scanner<'a>) -> Scanned<'a, Vec<(Address, Address)>> {
    // Characters are counted on from the last address, so that all of them take linear time.
    let mut counted = 0;
    let mut place = 1;
    let mut placed = |turns, start: &str| {
        let offset = start.as_ptr() as usize - text.as_ptr() as usize;
        place += text[counted..offset].chars().count();
        counted = offset;
        Address { turns, place }
    };
    // The root's address is empty, so the identity can be a lone arrow.
    let is_lone_arrow = |ahead: &mut Scanner<'a>| {
        Ok((lists::gap(ahead) == Some(Gap::Arrow) && ahead.rest.is_empty()).then_some(()))
    };
    if scanner.attempt(is_lone_arrow)?.is_some() {
        let root = placed(Vec::new(), text);
        return Ok(vec![(root.clone(), root)]);
    }
    scanner.attempt(name)?;
    let mut count = 0;
    let items = lists::read(scanner, AN_ADDRESS, |scanner| {
        count += 1;
        TooLarge::LEAVES.check(count / 2)?;
        let start = scanner.rest;
        let (turns, suffix) = address(scanner)?;
        Ok((placed(turns, start), suffix))
    })?;
    let rule = |(from, to): (Side<'a>, Side<'a>)| {
        let (from, suffix) = from.value;
        let (to, other) = to.value;
        let odd = if other.is_empty() { suffix } else { other };
        let error = Fault::Expected(odd, "the same suffix on both sides of a rule");
        if suffix == other { Ok((from, to)) } else { Err(error) }
    };
    let count = items.len();
    let second_row = lists::second_row(&items);
    let misfit = (1..count).find(|&at| (items[at].gap == Gap::Arrow) != (at % 2 == 1));
    // Without quotes, pairs are more likely the points of a map.
    let is_paired = text.contains(['\'', '"']) && are_in_pairs(&items);
    let misfit = misfit.filter(|_| !is_paired).map(|at| items[at - 1].place);
    let mut items = items.into_iter();
    match (misfit, second_row) {
        (None, _) if count > 0 && count % 2 == 0 => {
            std::iter::from_fn(|| items.next().zip(items.next())).map(rule).collect()
        }
        (Some(_), Some(start)) if start > 1 && 2 * start == count => {
            Vec::from_iter(items.by_ref().take(start)).into_iter().zip(items).map(rule).collect()
        }
        (Some(_), Some(start)) if start > 1 && count - start > 1 => {
            Err(ShapeError::LeafCounts(start, count - start).into())
        }
        _ => Err(Fault::Expected(misfit.unwrap_or(scanner.rest), "a rule such as 10 -> 01")),
    }
}

/// Reads the `f =` or `\pi_0 :=` that stands before rules.
fn name<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Option<()>> {
    let is_named = lists::gap(scanner) != Some(Gap::Arrow) && scanner.label().is_some();
    while scanner.eat("&") || scanner.spaces() {}
    Ok((is_named && !scanner.arrow() && scanner.eat_sign(EQUALS)).then_some(()))
}

/// Reads the turns of `10`, `RL`, `x a2 a1` or `.10α`, and the suffix that stands for the rest.
pub(super) fn address<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, (Vec<bool>, &'a str)> {
    let start = scanner.rest;
    let mut turns = Vec::new();
    if scanner.eat_char("x") {
        scanner.eat("1");
        while let Some(turn) = scanner.attempt(|ahead| {
            ahead.spaces();
            Ok(["a1", "a2"].iter().position(|turn| ahead.eat(turn)))
        })? {
            turns.push(turn == 1);
        }
        return Ok((turns, ""));
    }
    let has_point = scanner.eat_any("0. .");
    turns.extend(scanner.eat_while(|c| "01LR".contains(c)).chars().map(|c| "1R".contains(c)));
    let suffix = scanner.attempt(|ahead| {
        ahead.spaces();
        Ok(ahead.letter().filter(|letter| !letter.starts_with(char::is_uppercase)))
    })?;
    match suffix {
        None if has_point || turns.is_empty() => Err(Fault::Expected(start, AN_ADDRESS)),
        suffix => Ok((turns, suffix.unwrap_or_default())),
    }
}
