//! Where a case holds: `0 ≤ t ≤ 1/2`, `t > 3/4`, `t ∈ [0, 1/2)` or `t = .01α`.

use super::rules::address;
use super::scanner::{Fault, Scanned, Scanner};
use crate::{Dyadic, TooLarge};
use num_bigint::BigUint;

const BELOW: &str = r"<= < ≤ ⩽ ≦ \le \leq \leqq \leqslant \lt";
const ABOVE: &str = r">= > ≥ ⩾ ≧ \ge \geq \geqq \geqslant \gt";

/// An interval, of which a condition may give one end only. As a map in F is continuous, it makes no
/// difference whether the ends belong to it.
#[derive(Default)]
pub(super) struct Range {
    pub(super) start: Option<Dyadic>,
    pub(super) end: Option<Dyadic>,
}

impl Range {
    /// What lies in both, or `None` if both give the same end.
    pub(super) fn narrowed(self, other: Self) -> Option<Self> {
        let has_two_starts = self.start.is_some() && other.start.is_some();
        let has_two_ends = self.end.is_some() && other.end.is_some();
        if has_two_starts || has_two_ends {
            return None;
        }
        Some(Self { start: self.start.or(other.start), end: self.end.or(other.end) })
    }
}

/// What a sign of order says of its first side.
enum Relation {
    Below,
    Above,
}

fn relation(scanner: &mut Scanner<'_>) -> Option<Relation> {
    scanner.blanks();
    let relation = if scanner.eat_any(BELOW) {
        Relation::Below
    } else if scanner.eat_any(ABOVE) {
        Relation::Above
    } else {
        return None;
    };
    scanner.blanks();
    Some(relation)
}

fn bound<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Dyadic> {
    let place = scanner.rest;
    scanner.constant()?.to_dyadic(place)
}

/// Reads a condition. Moves only if one starts here.
pub(super) fn range<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Option<Range>> {
    let is_member = scanner.attempt(|ahead| {
        let has_variable = ahead.variable();
        ahead.blanks();
        Ok((has_variable && ahead.eat_any(r"∈ \in in")).then(|| ahead.blanks()))
    })?;
    match (interval(scanner)?, is_member) {
        (None, Some(())) => Err(scanner.expected("an interval such as [0, 1/2]")),
        (None, None) => inequality(scanner),
        (found, _) => Ok(found),
    }
}

fn interval<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Option<Range>> {
    let ends = scanner.attempt(|ahead| {
        let mut end_after = |signs| {
            if !ahead.eat_char(signs) {
                return Ok(None);
            }
            ahead.blanks();
            let end = (ahead.rest, ahead.constant()?);
            ahead.blanks();
            Ok::<_, Fault<'a>>(Some(end))
        };
        let Some(start) = end_after("[(]")? else { return Ok(None) };
        Ok(end_after(",;")?.filter(|_| ahead.eat_char("])[")).map(|end| [start, end]))
    })?;
    let Some(ends) = ends else { return Ok(None) };
    let [start, end] = ends.map(|(place, end)| end.to_dyadic(place));
    Ok(Some(Range { start: Some(start?), end: Some(end?) }))
}

fn inequality<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Option<Range>> {
    let place = scanner.rest;
    let first = scanner.attempt(|ahead| Ok(Some(ahead.constant()?).zip(relation(ahead))))?;
    let mut range = Range::default();
    if let Some((number, first_relation)) = first {
        let number = Some(number.to_dyadic(place)?);
        match first_relation {
            Relation::Below => range.start = number,
            Relation::Above => range.end = number,
        }
        if !scanner.variable() {
            return Err(scanner.expected("the letter of the formulas, as in 0 <= t <= 1/2"));
        }
    }
    let has_first_bound = range.start.is_some() || range.end.is_some();
    let second = scanner.attempt(|ahead| {
        Ok(if has_first_bound || ahead.variable() { relation(ahead) } else { None })
    })?;
    let rest = match second {
        Some(Relation::Below) => Range { start: None, end: Some(bound(scanner)?) },
        Some(Relation::Above) => Range { start: Some(bound(scanner)?), end: None },
        None => return Ok(has_first_bound.then_some(range)),
    };
    let both = range.narrowed(rest);
    both.map(Some).ok_or(Fault::Expected(place, "two signs that point the same way"))
}

/// Reads `.01α`: the ends of the interval of the numbers that start so in binary, and the suffix.
pub(super) fn binary<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Option<([Dyadic; 2], &'a str)>> {
    let place = scanner.rest;
    let (turns, suffix) = address(scanner)?;
    // After decimal digits, a Latin letter is the variable.
    if turns.is_empty() || !suffix.starts_with(|c: char| c == '\\' || ('α'..='ω').contains(&c)) {
        return Ok(None);
    }
    let depth = turns.len() as u64;
    let digits = Vec::from_iter(turns.into_iter().map(u8::from));
    TooLarge::DEPTH.check(depth)?;
    let start =
        BigUint::from_radix_be(&digits, 2).ok_or(Fault::Expected(place, "binary digits"))?;
    Ok(Some((
        [Dyadic::reduced(start.clone(), depth), Dyadic::reduced(start + 1_u8, depth)],
        suffix,
    )))
}
