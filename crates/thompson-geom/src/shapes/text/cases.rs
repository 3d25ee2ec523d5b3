//! A map given piece by piece.
//!
//! The pieces have to cover [0, 1] once, and so do their images; in F they also have to meet. So a
//! misprint does not give another element.

use super::clauses::{self, Clause, Clauses, Condition, Formula};
use super::conditions::Range;
use super::linear::Linear;
use super::scanner::{Fault, Scanned, Scanner, plain, scan};
use crate::shapes::Effort;
use crate::shapes::map::{Segment, pair_of, slope_log2};
use crate::{Dyadic, LabelledPair, Map, ShapeError};
use std::cmp::Ordering;

const A_POWER_OF_2: &str = "a formula whose slope is a power of 2";
const WITHIN_THE_INTERVAL: &str =
    "a formula that sends the ends of its interval to dyadic numbers from 0 to 1";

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
        map(text, Effort::Full)
    }
}

impl LabelledPair {
    /// Reads an element of F, T or V that is given piece by piece, as for [`Map::from_cases`]. Here the
    /// pieces need not meet, and after `mod 1` a value may lie outside [0, 1].
    ///
    /// ```
    /// use thompson_geom::shapes::LabelledPair;
    ///
    /// assert_eq!(LabelledPair::from_cases("t + 1/2 (mod 1)")?, "0->1, 1->0".parse()?);
    /// # Ok::<(), thompson_geom::ShapeError>(())
    /// ```
    ///
    /// # Errors
    /// If the text is malformed, or the pieces or their images overlap or leave a gap.
    pub fn from_cases(text: &str) -> Result<Self, ShapeError> {
        pair(text, Effort::Full)
    }
}

pub(crate) fn map(text: &str, effort: Effort) -> Result<Map, ShapeError> {
    let text = &plain(text);
    scan(text, text, effort, |scanner| joined(&pieces(scanner)?))
}

pub(crate) fn pair(text: &str, effort: Effort) -> Result<LabelledPair, ShapeError> {
    let text = &plain(text);
    scan(text, text, effort, |scanner| rearranged(&pieces(scanner)?, effort))
}

/// Pairs the clauses up. A condition with one end applies to what the cases before it leave.
fn pieces<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Vec<Piece<'a>>> {
    let Clauses { placed: mut clauses, are_modulo_one } = clauses::read(scanner)?;
    // On the circle, one formula may hold everywhere.
    if are_modulo_one && let [(place, Clause::Formula(_))] = clauses[..] {
        clauses.push((place, Clause::Condition(Condition::Otherwise)));
    }
    let pieces_of = |formula: &Linear, ends, place, scanner: &mut Scanner<'a>| {
        if are_modulo_one {
            Piece::on_the_circle(formula, ends, place, scanner)
        } else {
            Ok(vec![Piece::new(formula, ends, place, scanner)?])
        }
    };
    let mut clauses = clauses.into_iter();
    let mut pieces = Vec::new();
    let mut otherwise = None;
    // The ends of what the cases so far leave, as long as they come in from the sides.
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
                    pieces.extend(pieces_of(&formula, ends, place, scanner)?);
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
                pieces.extend(pieces_of(formula, [start, end], place, scanner)?);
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
                Fault::Expected(..) => Fault::Expected(place, WITHIN_THE_INTERVAL),
                limit => limit,
            })
        });
        Ok(Self { images: [start?, end?], ends, place })
    }

    /// The piece modulo 1. It is cut in two where its values pass a whole number.
    fn on_the_circle(
        formula: &Linear,
        [start, end]: [Dyadic; 2],
        place: &'a str,
        scanner: &mut Scanner<'a>,
    ) -> Scanned<'a, Vec<Self>> {
        scanner.pay(formula.bits() + start.exponent())?;
        let formula = formula.minus(&formula.at(&start).floor());
        let cut = formula.solved_for_one().and_then(|t| t.to_dyadic(place).ok());
        let Some(cut) = cut.filter(|cut| start < *cut && *cut < end) else {
            return Ok(vec![Self::new(&formula, [start, end], place, scanner)?]);
        };
        let before = Self::new(&formula, [start, cut.clone()], place, scanner)?;
        let after = Self::new(&formula.minus(&1.into()), [cut, end], place, scanner)?;
        Ok(vec![before, after])
    }
}

/// The pair of pieces that cover [0, 1] from left to right.
fn rearranged<'a>(pieces: &[Piece<'a>], effort: Effort) -> Scanned<'a, LabelledPair> {
    let mut segments = Vec::new();
    for piece in pieces {
        let ends = piece.ends.each_ref();
        let slope = slope_log2(ends, piece.images.each_ref());
        let slope_log2 = slope.ok_or(Fault::Expected(piece.place, A_POWER_OF_2))?;
        segments.push(Segment { ends, image: &piece.images[0], slope_log2 });
    }
    let mut by_image = Vec::from_iter(pieces);
    by_image.sort_by_key(|piece| &piece.images);
    let mut covered = &Dyadic::whole(0);
    for piece in &by_image {
        let expected = match piece.images[0].cmp(covered) {
            Ordering::Less => "a formula whose values no other case takes",
            Ordering::Greater => "a case for the values just below this formula's",
            Ordering::Equal => {
                covered = &piece.images[1];
                continue;
            }
        };
        return Err(Fault::Expected(piece.place, expected));
    }
    if let Some(last) = by_image.last().filter(|_| *covered != Dyadic::whole(1)) {
        return Err(Fault::Expected(last.place, "a case for the values above this formula's"));
    }
    Ok(pair_of(&segments, effort)?)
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
                Fault::Expected(pieces[number - 2].place, A_POWER_OF_2)
            }
            other => other.into(),
        },
    )
}
