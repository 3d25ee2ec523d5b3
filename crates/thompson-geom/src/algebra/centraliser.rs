//! Centralisers, after Guba and Sapir, and Kassabov and Matucci.
//!
//! The centraliser of any elements is a direct product with one factor F, Z or 1 on each *piece* of [0, 1].
//! A piece is a largest union of overlapping [bumps](super::bumps), or a gap between two such.
//!
//! Whatever commutes with an element fixes the ends of its bumps, and is on each bump a power of the
//! smallest root there. So in a gap it may be anything, which gives F. Where all the bumps of a piece are the
//! same interval and commute, they are powers of one root, which gives Z. Elsewhere only the identity is left.

use super::bumps::{Bump, Bumps};
use super::conjugacy::conjugates;
use super::copy::place;
use super::products::product;
use super::roots::smallest_root;
use crate::{Dyadic, Limit, TooLarge};
use num_bigint::BigUint;
use std::fmt;
use std::ops::{Range, RangeInclusive};
use thompson_nf::{Halt, NormalForm, Watch};

const ELEMENTS: TooLarge = TooLarge::new(
    Limit::Centraliser,
    50_000_000,
    "leaves in all the elements, cut at each other's fixed points",
);
const GENERATORS: TooLarge =
    TooLarge::new(Limit::Centraliser, 100_000_000, "leaves in the generators of a centraliser");

/// All that commutes with some elements: a direct product F^m × Z^n, with one [`Factor`] on each
/// [`Piece`] of [0, 1]. It prints as its shape, such as `F × Z^2`, or `1` if it is trivial.
///
/// ```
/// use thompson_geom::algebra::centraliser;
///
/// let x1 = "x1".parse()?;
/// let found = centraliser(std::slice::from_ref(&x1))?;
/// assert_eq!((found.f_factors(), found.z_factors()), (1, 1));
/// assert!(found.generators().all(|g| g.commutator(&x1).is_identity()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Centraliser {
    pieces: Vec<Piece>,
}

/// An interval between two dyadic boundary points of the set that all the elements fix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// Its ends.
    pub interval: RangeInclusive<Dyadic>,
    /// What commutes with the elements, and moves only points of this piece.
    pub factor: Factor,
}

/// A direct factor of a [`Centraliser`], with its generators. It prints as `F`, `Z` or `1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Factor {
    /// Every element fixes the piece pointwise. These are copies of x0 and x1 on it.
    F([NormalForm; 2]),
    /// On this piece every element is a power of this one, which is no proper power itself.
    Z(NormalForm),
    /// The elements do not commute on this piece.
    Trivial,
}

impl Factor {
    /// Two for F, one for Z, and none for the trivial group.
    #[must_use]
    pub fn generators(&self) -> &[NormalForm] {
        match self {
            Self::F(generators) => generators,
            Self::Z(generator) => std::slice::from_ref(generator),
            Self::Trivial => &[],
        }
    }
}

impl Centraliser {
    /// The pieces, which cover [0, 1] from left to right.
    #[must_use]
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// The m of F^m × Z^n.
    #[must_use]
    pub fn f_factors(&self) -> usize {
        self.pieces.iter().filter(|piece| matches!(piece.factor, Factor::F(_))).count()
    }

    /// The n of F^m × Z^n.
    #[must_use]
    pub fn z_factors(&self) -> usize {
        self.pieces.iter().filter(|piece| matches!(piece.factor, Factor::Z(_))).count()
    }

    /// The 2m + n generators, piece by piece.
    pub fn generators(&self) -> impl Iterator<Item = &NormalForm> + Clone {
        self.pieces.iter().flat_map(|piece| piece.factor.generators())
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::F(_) => "F",
            Self::Z(_) => "Z",
            Self::Trivial => "1",
        })
    }
}

impl fmt::Display for Centraliser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = |(group, count): (&str, usize)| match count {
            0 => None,
            1 => Some(group.to_owned()),
            _ => Some(format!("{group}^{count}")),
        };
        let counts = [("F", self.f_factors()), ("Z", self.z_factors())];
        let shape = counts.into_iter().filter_map(power).collect::<Vec<_>>().join(" × ");
        f.pad(if shape.is_empty() { "1" } else { &shape })
    }
}

/// The centraliser of all these elements together, with verified generators. Of none, it is F.
///
/// For k elements with n leaves in all, the time is usually O(k n), plus the leaves of the generators.
/// Those can number n² if there are many deep pieces, and a [`root`](crate::root) can be quadratic.
///
/// ```
/// use thompson_geom::centraliser;
///
/// let found = centraliser(&["x1^2".parse()?])?;
/// assert_eq!(found.to_string(), "F × Z");
/// assert_eq!(found.pieces()[1].interval, "1/2".parse()?..="1".parse()?);
/// assert_eq!(found.pieces()[1].factor.generators(), ["x1".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a tree has over 10^7 leaves, or all over 5·10^7 once they are cut at each other's fixed points;
/// if the end of a piece has over 2^21 binary digits, or the generators over 10^8 leaves; or as for
/// [`root`](crate::root).
pub fn centraliser(elements: &[NormalForm]) -> Result<Centraliser, TooLarge> {
    Watch::without(|watch| centraliser_watched(elements, watch))
}

/// [`centraliser`] under a [`Watch`].
///
/// # Errors
/// As for [`centraliser`], or if the watch stops it.
#[expect(clippy::missing_panics_doc, reason = "a failed verification is a bug, not an outcome")]
pub fn centraliser_watched(
    elements: &[NormalForm],
    watch: &mut Watch<'_>,
) -> Result<Centraliser, Halt<TooLarge>> {
    let moving: Vec<&NormalForm> = elements.iter().filter(|g| !g.is_identity()).collect();
    let bumps = Bumps::of(&moving, ELEMENTS, watch)?;
    let frame = &bumps.frame_carets;
    let spans = spans(&bumps);

    // A generator's trees reach down to both ends of its piece.
    let mut ends = vec![Dyadic::whole(0)];
    let mut leaves = 0;
    for (span, _) in &spans[1..] {
        let digits: Vec<u8> = frame.address(span.start).collect();
        leaves += 3 * digits.len() as u64;
        GENERATORS.check(leaves)?;
        watch.work(digits.len())?;
        let numerator = BigUint::from_radix_be(&digits, 2).unwrap_or_default();
        ends.push(Dyadic::reduced(numerator, digits.len() as u64));
        TooLarge::DEPTH.check(ends[ends.len() - 1].exponent())?;
    }
    ends.push(Dyadic::whole(1));

    let mut pieces = Vec::new();
    for ((span, bumps), ends) in spans.into_iter().zip(ends.windows(2)) {
        let stretched = factor_on(bumps, watch)?;
        leaves += stretched.generators().iter().map(|g| g.len() as u64).sum::<u64>();
        GENERATORS.check(leaves)?;
        let mut place = |generator| place(generator, &span, frame, watch);
        let factor = match &stretched {
            Factor::F([x0, x1]) => Factor::F([place(x0)?, place(x1)?]),
            Factor::Z(root) => Factor::Z(place(root)?),
            Factor::Trivial => Factor::Trivial,
        };
        pieces.push(Piece { interval: ends[0].clone()..=ends[1].clone(), factor });
    }

    // The pieces do not overlap, so two products check every generator.
    for which in 0..2 {
        let generators = pieces.iter().filter_map(|piece| piece.factor.generators().get(which));
        let product = product(&generators.collect::<Vec<_>>(), watch)?;
        for g in &moving {
            assert!(conjugates(&product, g, g, watch)?, "a generator failed verification");
        }
    }
    Ok(Centraliser { pieces })
}

/// The leaves of the frame in each piece, and the bumps on it.
fn spans(bumps: &Bumps) -> Vec<(Range<u32>, &[Bump])> {
    let mut spans = Vec::new();
    let mut rest = &bumps.all[..];
    let mut start = 0;
    while start < bumps.frame_leaves() {
        let mut end = rest.first().map_or(bumps.frame_leaves(), |bump| bump.span.start);
        let mut count = 0;
        // Unless a gap comes first, the piece takes in every bump that starts inside it.
        if end == start {
            end += 1;
            while let Some(bump) = rest.get(count).filter(|bump| bump.span.start < end) {
                end = end.max(bump.span.end);
                count += 1;
            }
        }
        spans.push((start..end, &rest[..count]));
        rest = &rest[count..];
        start = end;
    }
    spans
}

/// The factor on a piece that is stretched to [0, 1].
fn factor_on(bumps: &[Bump], watch: &mut Watch<'_>) -> Result<Factor, Halt<TooLarge>> {
    let Some((first, others)) = bumps.split_first() else {
        let x = |index| NormalForm::from_parts(vec![index], Vec::new()).expect("one letter");
        return Ok(Factor::F([x(0), x(1)]));
    };
    for Bump { span, element, .. } in others {
        if *span != first.span || !conjugates(&first.element, element, element, watch)? {
            return Ok(Factor::Trivial);
        }
    }
    Ok(Factor::Z(smallest_root(&first.element, watch)?.0))
}
