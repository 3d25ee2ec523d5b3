//! Conjugate powers of two elements.
//!
//! Two elements of finite order have the identity as a common power, and one alone has no conjugate powers with
//! the other. So let both have infinite order.
//!
//! The *pull* of an element is the sum, over its attracting orbits, of |log₂| of the slope round the
//! orbit. Conjugation keeps it, and a positive power multiplies it. So it forces the ratio r : s, in lowest
//! terms, in which g^(rt) can be conjugate to h^(st), and another ratio for h⁻¹.
//!
//! Take the least t for which both those powers fix all their periodic points. Such an element is
//! determined by any of its powers: near each attractor it is linear, and elsewhere it commutes with that
//! power. So if any t serves, this one does, and one test of conjugacy for each sign decides. It can be
//! huge, and so t = 1 is tried first.

use crate::closed::{Diagram, common_multiple};
use crate::{Element, TOrV, TooLarge};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use thompson_geom::algebra::ConjugatePowers;
use thompson_nf::{Halt, Interrupted, Watch};

/// The attracting orbits of an element, or its repelling ones.
#[derive(Default)]
struct Orbits {
    /// The same for every positive power.
    points: BigUint,
    pull: u64,
}

struct Outline {
    attractors: Orbits,
    repellers: Orbits,
    has_periodic_cones: bool,
    /// The least power that fixes every periodic point.
    period: BigUint,
}

impl Outline {
    fn of<G: TOrV>(g: &Element<G>, watch: &mut Watch<'_>) -> Result<Self, Halt<TooLarge>> {
        let diagram = Diagram::reduced(g.pair(), watch)?;
        let mut periods = diagram.loop_periods();
        let has_periodic_cones = !periods.is_empty();
        let mut attractors = Orbits::default();
        let mut repellers = Orbits::default();
        for cycle in diagram.cycles(watch)?.iter() {
            let orbits =
                if diagram.wiring.is_split(cycle[0]) { &mut repellers } else { &mut attractors };
            let period = diagram.period(cycle).to_big().into_parts().1;
            orbits.points += &period;
            orbits.pull += cycle.len() as u64;
            periods.push(period);
        }
        let period = common_multiple(periods, watch)?;
        Ok(Self { attractors, repellers, has_periodic_cones, period })
    }

    fn has_finite_order(&self) -> bool {
        self.attractors.pull == 0
    }
}

/// r and s, for an element whose attractors and repellers are to match these. Both orders are infinite.
fn forced_ratio(g: &Outline, attractors: &Orbits, repellers: &Orbits) -> Option<[u64; 2]> {
    let common = g.attractors.pull.gcd(&attractors.pull);
    let [r, s] = [attractors.pull / common, g.attractors.pull / common];
    let fits = g.attractors.points == attractors.points
        && g.repellers.points == repellers.points
        && g.repellers.pull * r == repellers.pull * s;
    fits.then_some([r, s])
}

/// The exponents that are worth a test of conjugacy.
struct Candidate {
    exponents: [BigInt; 2],
    /// Whether these serve if any of their sign do.
    is_decisive: bool,
}

/// The cheap ones come first. Both orders are infinite.
fn candidates(
    g: &Outline,
    h: &Outline,
    watch: &mut Watch<'_>,
) -> Result<Vec<Candidate>, Interrupted> {
    let mut all = Vec::new();
    let ratios = [
        (1, forced_ratio(g, &h.attractors, &h.repellers)),
        (-1, forced_ratio(g, &h.repellers, &h.attractors)),
    ];
    for (sign, ratio) in ratios {
        let Some([r, s]) = ratio else { continue };
        let still_needed =
            |period: &BigUint, exponent: u64| period / (period % exponent).gcd(&exponent.into());
        let t = common_multiple([still_needed(&g.period, r), still_needed(&h.period, s)], watch)?;
        let t = BigInt::from(t);
        if t > BigInt::from(1) {
            all.push(Candidate {
                exponents: [r.into(), BigInt::from(s) * sign],
                is_decisive: false,
            });
        }
        all.push(Candidate { exponents: [&t * r, t * s * sign], is_decisive: true });
    }
    all.sort_by(|one, other| one.exponents[0].cmp(&other.exponents[0]));
    Ok(all)
}

impl<G: TOrV> Element<G> {
    /// Exponents a and b, neither of them 0, and a verified c of this group with c⁻¹ `self`^a c =
    /// `other`^b; or `None` if there are none. They need not be the least. Two elements of finite order
    /// always have some: if nothing smaller is seen, their orders.
    ///
    /// It takes up to four tests of conjugacy, on powers whose exponents can be as large as the least
    /// common multiple of all the periods. That can be exponential in the leaves.
    ///
    /// ```
    /// use thompson_v::{Element, V};
    ///
    /// let [g, h]: [Element<V>; 2] = ["(x0 pi0)^2".parse()?, "(pi0 x0)^3".parse()?];
    /// let found = g.conjugate_powers(&h)?.ok_or("none")?;
    /// let [a, b] = found.exponents.map(i64::try_from);
    /// assert_eq!(g.pow(a?).conjugate(&found.conjugator), h.pow(b?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If a power that has to be tested has over 10^7 leaves, or as for [`conjugator`](Self::conjugator).
    pub fn conjugate_powers(
        &self,
        other: &Self,
    ) -> Result<Option<ConjugatePowers<Self>>, TooLarge> {
        Watch::without(|watch| self.conjugate_powers_watched(other, watch))
    }

    /// [`conjugate_powers`](Self::conjugate_powers) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`conjugate_powers`](Self::conjugate_powers), or if the watch stops it.
    pub fn conjugate_powers_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<ConjugatePowers<Self>>, Halt<TooLarge>> {
        let g = Outline::of(self, watch)?;
        let h = Outline::of(other, watch)?;
        if g.has_finite_order() != h.has_finite_order()
            || g.has_periodic_cones != h.has_periodic_cones
        {
            return Ok(None);
        }
        if g.has_finite_order() {
            let as_they_are =
                [1, -1].map(|b| Candidate { exponents: [1.into(), b.into()], is_decisive: false });
            let found = self.first_conjugate(other, as_they_are.into(), watch)?;
            let orders = [g.period.into(), h.period.into()];
            return Ok(found.or(Some(ConjugatePowers::new(orders, Self::identity()))));
        }
        self.first_conjugate(other, candidates(&g, &h, watch)?, watch)
    }

    /// A limit is an error only if it hides the answer.
    fn first_conjugate(
        &self,
        other: &Self,
        candidates: Vec<Candidate>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<ConjugatePowers<Self>>, Halt<TooLarge>> {
        let mut otherwise = Ok(None);
        for Candidate { exponents, is_decisive } in candidates {
            match self.conjugator_of_powers(other, &exponents, watch) {
                Ok(Some(c)) => return Ok(Some(ConjugatePowers::new(exponents, c))),
                Err(Halt::Interrupted) => return Err(Halt::Interrupted),
                Err(limit) if is_decisive => otherwise = Err(limit),
                Ok(None) | Err(_) => {}
            }
        }
        otherwise
    }

    fn conjugator_of_powers(
        &self,
        other: &Self,
        [a, b]: &[BigInt; 2],
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>, Halt<TooLarge>> {
        let power = self.try_big_pow_watched(a, watch)?;
        power.conjugator_watched(&other.try_big_pow_watched(b, watch)?, watch)
    }
}
