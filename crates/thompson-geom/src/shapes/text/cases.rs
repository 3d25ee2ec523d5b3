//! A map given piece by piece.
//!
//! The pieces have to cover [0, 1] once and to meet, so a misprint does not give another element.

use super::clauses::{self, Clause, Condition, Formula};
use super::conditions::Range;
use super::linear::Linear;
use super::scanner::{Fault, Scanned, Scanner, scan};
use crate::{Dyadic, Map, ShapeError};

/// The ends of a piece, their images, and where its formula stands.
struct Piece<'a> {
    ends: [Dyadic; 2],
    images: [Dyadic; 2],
    place: &'a str,
}

impl Map {
    /// Reads a map that is given piece by piece, in LaTeX or plain text. Each formula is linear in one
    /// letter, and its condition stands before or after it.
    ///
    /// ```
    /// use thompson_geom::Map;
    ///
    /// let map = Map::from_cases("t/2 if 0 ≤ t ≤ 1/2; t - 1/4 on [1/2, 3/4]; 2t - 1 otherwise")?;
    /// assert_eq!(map.to_element()?.to_string(), "x0");
    /// # Ok::<(), thompson_geom::ShapeError>(())
    /// ```
    ///
    /// # Errors
    /// If the text is malformed, the pieces overlap, leave a gap or do not meet, or the map is not in F.
    pub fn from_cases(text: &str) -> Result<Self, ShapeError> {
        scan(text, text, |scanner| {
            let clauses = clauses::read(scanner)?;
            joined(&pieces(clauses, scanner)?)
        })
    }
}

/// Pairs the clauses up. A condition with one end applies to what the cases before it leave.
fn pieces<'a>(
    clauses: Vec<(&'a str, Clause<'a>)>,
    scanner: &mut Scanner<'a>,
) -> Scanned<'a, Vec<Piece<'a>>> {
    let (mut pieces, mut otherwise, mut clauses) = (Vec::new(), None, clauses.into_iter());
    let mut left = [0, 1].map(Dyadic::whole);
    while let Some(first) = clauses.next() {
        let (place, formula, at, condition) = match (first, clauses.next()) {
            ((place, Clause::Formula(formula)), Some((at, Clause::Condition(condition))))
            | ((at, Clause::Condition(condition)), Some((place, Clause::Formula(formula)))) => {
                (place, formula, at, condition)
            }
            ((_, first), second) => {
                let missing = match first {
                    Clause::Formula(_) => "a condition such as 0 <= t <= 1/2",
                    Clause::Condition(_) => "a formula for the condition before",
                };
                return Err(Fault::Expected(second.map_or(scanner.rest, |(at, _)| at), missing));
            }
        };
        match (formula, condition) {
            (Formula::Binary(images, suffix), Condition::Binary(ends, other))
                if suffix == other =>
            {
                pieces.push(Piece { ends, images, place });
            }
            (Formula::Linear(formula), Condition::Ranges(ranges)) => {
                for Range { start, end } in ranges {
                    let or_left = |end: Option<Dyadic>, side: usize| {
                        end.unwrap_or_else(|| left[side].clone())
                    };
                    let ends = [or_left(start, 0), or_left(end, 1)];
                    if ends[0] >= ends[1] {
                        return Err(Fault::Expected(
                            at,
                            "an interval that holds more than a point",
                        ));
                    } else if ends[0] == left[0] {
                        left[0] = ends[1].clone();
                    } else if ends[1] == left[1] {
                        left[1] = ends[0].clone();
                    }
                    pieces.push(Piece::new(&formula, ends, place, scanner)?);
                }
            }
            (Formula::Linear(formula), Condition::Otherwise) if otherwise.is_none() => {
                otherwise = Some((formula, place));
            }
            (Formula::Linear(_), Condition::Otherwise) => {
                return Err(Fault::Expected(at, "only one case for all the rest"));
            }
            _ => {
                return Err(Fault::Expected(
                    place,
                    "a case such as .10α if t = .01α, with one suffix",
                ));
            }
        }
    }
    pieces.sort_by(|one, other| one.ends.cmp(&other.ends));
    let ends = pieces.iter().flat_map(|piece| piece.ends.clone());
    let ends = Vec::from_iter([Dyadic::whole(0)].into_iter().chain(ends).chain([Dyadic::whole(1)]));
    for [start, end] in ends.as_chunks().0.iter().filter(|[start, end]| start != end).cloned() {
        match &otherwise {
            _ if start > end => return Err(ShapeError::Overlap(end.to_rational().into()).into()),
            Some((formula, place)) => {
                pieces.push(Piece::new(formula, [start, end], place, scanner)?);
            }
            None if pieces.is_empty() => {
                return Err(scanner.expected("a case such as t/2 if t <= 1/2"));
            }
            None => {
                let [start, end] = [start, end].map(|at| at.to_rational().into());
                return Err(ShapeError::Gap(start, end).into());
            }
        }
    }
    pieces.sort_by(|one, other| one.ends.cmp(&other.ends));
    Ok(pieces)
}

impl<'a> Piece<'a> {
    fn new(
        formula: &Linear,
        ends: [Dyadic; 2],
        place: &'a str,
        scanner: &mut Scanner<'a>,
    ) -> Scanned<'a, Self> {
        let [start, end] = ends.each_ref().map(|end| {
            scanner.pay(formula.bits() + end.exponent())?;
            formula.at(end).to_dyadic(place).map_err(|fault| match fault {
                Fault::Expected(..) => Fault::Expected(
                    place,
                    "a formula that sends the ends of its interval to dyadic numbers from 0 to 1",
                ),
                limit => limit,
            })
        });
        Ok(Self { images: [start?, end?], ends, place })
    }
}

/// The map of pieces that cover [0, 1] from left to right.
fn joined<'a>(pieces: &[Piece<'a>]) -> Scanned<'a, Map> {
    if let Some(pair) = pieces.windows(2).find(|pair| pair[0].images[1] != pair[1].images[0]) {
        return Err(ShapeError::Jump(pair[1].ends[0].to_rational().into()).into());
    }
    let point =
        |piece: &Piece<'_>, side: usize| (piece.ends[side].clone(), piece.images[side].clone());
    let points = pieces.iter().take(1).map(|first| point(first, 0));
    Map::from_breakpoints(points.chain(pieces.iter().map(|piece| point(piece, 1)))).map_err(
        |error| match error {
            ShapeError::Order(number) | ShapeError::Slope(number) => {
                Fault::Expected(pieces[number - 2].place, "a formula whose slope is a power of 2")
            }
            other => other.into(),
        },
    )
}
