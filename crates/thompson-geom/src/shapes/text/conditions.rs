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
    /// Takes the end that this lacks from a range that has no other.
    pub(super) fn narrow(&mut self, other: Self) -> Option<()> {
        let mut ends = [(&mut self.start, other.start), (&mut self.end, other.end)].into_iter();
        ends.all(|(own, other)| other.is_none_or(|end| own.replace(end).is_none())).then_some(())
    }
}

/// Reads a sign of order, and says whether the smaller side is first.
fn relation(scanner: &mut Scanner<'_>) -> Option<bool> {
    scanner.blanks();
    let ascends =
        if scanner.eat_any(BELOW) { true } else { scanner.eat_any(ABOVE).then_some(false)? };
    scanner.blanks();
    Some(ascends)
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
    let second = match first {
        Some((number, ascends)) => {
            *if ascends { &mut range.start } else { &mut range.end } =
                Some(number.to_dyadic(place)?);
            if !scanner.variable() {
                return Err(scanner.expected("the letter of the formulas, as in 0 <= t <= 1/2"));
            }
            scanner.attempt(|ahead| Ok(relation(ahead)))?
        }
        None => match scanner
            .attempt(|ahead| Ok(ahead.variable().then(|| relation(ahead)).flatten()))?
        {
            None => return Ok(None),
            found => found,
        },
    };
    if let Some(ascends) = second
        && if ascends { &mut range.end } else { &mut range.start }
            .replace(bound(scanner)?)
            .is_some()
    {
        return Err(Fault::Expected(place, "two signs that point the same way"));
    }
    Ok(Some(range))
}

/// Reads `.01α`: the ends of the interval of the numbers that start so in binary, and the suffix.
pub(super) fn binary<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Option<([Dyadic; 2], &'a str)>> {
    let place = scanner.rest;
    let (turns, suffix) = address(scanner)?;
    // After decimal digits, a Latin letter is the variable.
    if turns.is_empty() || !suffix.starts_with(|c: char| c == '\\' || ('α'..='ω').contains(&c)) {
        return Ok(None);
    }
    let (depth, digits) = (turns.len() as u64, Vec::from_iter(turns.into_iter().map(u8::from)));
    TooLarge::DEPTH.check(depth)?;
    let start =
        BigUint::from_radix_be(&digits, 2).ok_or(Fault::Expected(place, "binary digits"))?;
    Ok(Some((
        [Dyadic::reduced(start.clone(), depth), Dyadic::reduced(start + 1_u8, depth)],
        suffix,
    )))
}
