//! One conjugator for several pairs.
//!
//! If g c = c h, then c takes the [bumps](super::bumps) of h to those of g in order. So c is known at the ends of
//! all the bumps, the *marks*. On one bump the conjugators are c₀ r^k, where c₀ is any one and r is
//! the smallest root of h there. As r moves every dyadic point inside, one such point and its image
//! leave at most one k. Each stretch between two marks is of one of four kinds:
//!
//! - It lies in a bump with a mark inside. That mark decides c on the whole bump.
//! - Every bump on it is just this stretch, and two do not commute. Their commutator is trivial near
//!   both ends, and c takes its first moved point to that of the other side's. That decides c.
//! - Those bumps commute. They are then powers of r, and every k is as good as any other.
//! - No element moves it, and any map serves.
//!
//! Every choice is forced or makes no difference. So if the c built in this way fails, all do.

use super::bumps::{Bump, Bumps};
use super::carets::CaretPair;
use super::conjugacy::{LETTERS, conjugates, conjugator_watched, may_be_conjugate};
use super::orbit::{Point, steps_between};
use super::products::{power, product, times};
use super::roots::smallest_root;
use super::strip::{Cutter, Joiner, Top, hang, unhang};
use crate::{Limit, TooLarge};
use thompson_nf::{Halt, NormalForm, Watch};

const LEAVES: TooLarge = TooLarge::new(
    Limit::Conjugator,
    50_000_000,
    "leaves in all the elements of one side, cut at each other's fixed points",
);

type Found = Result<Option<NormalForm>, Halt<TooLarge>>;

/// One element c with c⁻¹ g c = h for every pair (g, h), verified, or `None` if there is none.
///
/// The others are z c, for z in the [`centraliser`](crate::centraliser) of all the g. For one pair
/// this is [`conjugator`](crate::conjugator), and for none the identity.
///
/// For k pairs with n leaves in all, the time is usually O(k n). It is quadratic where a single
/// conjugator's is, or where an orbit runs through many deep leaves.
///
/// ```
/// use thompson_geom::{NormalForm, simultaneous_conjugator};
///
/// let [x0, x1, x2]: [NormalForm; 3] = ["x0".parse()?, "x1".parse()?, "x2".parse()?];
/// let pairs = [(x0.clone(), x0.clone()), (x1.clone(), x2.clone())];
/// assert_eq!(simultaneous_conjugator(&pairs)?, Some(x0));
/// // x1 is conjugate to both, but not at once.
/// assert_eq!(simultaneous_conjugator(&[(x1.clone(), x1.clone()), (x1, x2)])?, None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a tree has over 10^7 leaves, those of one side over 5·10^7 once they are cut at each other's
/// fixed points, or c takes over 3·10^7 letters to build.
pub fn simultaneous_conjugator(
    pairs: &[(NormalForm, NormalForm)],
) -> Result<Option<NormalForm>, TooLarge> {
    Watch::without(|watch| simultaneous_conjugator_watched(pairs, watch))
}

/// [`simultaneous_conjugator`] under a [`Watch`].
///
/// # Errors
/// As for [`simultaneous_conjugator`], or if the watch stops it.
pub fn simultaneous_conjugator_watched(
    pairs: &[(NormalForm, NormalForm)],
    watch: &mut Watch<'_>,
) -> Result<Option<NormalForm>, Halt<TooLarge>> {
    if !pairs.iter().all(|(g, h)| may_be_conjugate(g, h)) {
        return Ok(None);
    }
    if pairs.iter().all(|(g, h)| g == h) {
        return Ok(Some(NormalForm::identity()));
    }
    let (gs, hs): (Vec<_>, Vec<_>) =
        pairs.iter().filter(|(g, _)| !g.is_identity()).map(|(g, h)| (g, h)).unzip();
    if let ([g], [h]) = (&gs[..], &hs[..]) {
        return conjugator_watched(g, h, watch);
    }
    let range = Bumps::of(&gs, LEAVES, watch)?;
    let domain = Bumps::of(&hs, LEAVES, watch)?;
    let Some(c) = candidate(&domain, &range, watch)? else { return Ok(None) };
    for (g, h) in pairs {
        if !conjugates(&c, g, h, watch)? {
            return Ok(None);
        }
    }
    Ok(Some(c))
}

/// A leaf of the domain's frame, and the leaf of the range's at whose start c must put its start.
type Mark = [u32; 2];

/// A bump of some h, and the bump of its g that c takes it to.
struct Twins<'a> {
    start: Mark,
    end: Mark,
    h: &'a NormalForm,
    g: &'a NormalForm,
}

/// The leaves from one mark to another, in the domain and in the range.
fn between(start: Mark, end: Mark) -> [usize; 2] {
    [0, 1].map(|side| (end[side] - start[side]) as usize)
}

/// An element that conjugates if any does.
fn candidate(domain: &Bumps, range: &Bumps, watch: &mut Watch<'_>) -> Found {
    let Some(bumps) = pair_up(&domain.all, &range.all) else { return Ok(None) };
    let mut marks: Vec<Mark> = bumps.iter().flat_map(|bump| [bump.start, bump.end]).collect();
    marks.extend([[0, 0], [domain.frame_leaves(), range.frame_leaves()]]);
    marks.sort_unstable();
    marks.dedup();
    if !marks.is_sorted_by(|left, right| left[0] < right[0] && left[1] < right[1]) {
        return Ok(None);
    }

    let mut c = Joiner::default();
    let mut here = [0, 0];
    let mut unstarted = &bumps[..];
    while let Some(&next) = marks.get(marks.partition_point(|&mark| mark <= here)) {
        // Of the bumps that go on from here, the first of those that reach furthest. The ones that
        // were looked at before have all ended.
        let count = unstarted.partition_point(|bump| bump.start <= here);
        let started = &unstarted[..count];
        unstarted = &unstarted[count..];
        let widest =
            started.iter().rev().filter(|bump| bump.end > here).max_by_key(|bump| bump.end);
        let found = match widest {
            None => Some(NormalForm::identity()),
            Some(bump) if bump.start < here => through_mark(bump, here, watch)?,
            Some(bump) if next < bump.end => through_mark(bump, next, watch)?,
            Some(_) => {
                on_one_span(&started[started.partition_point(|bump| bump.start < here)..], watch)?
            }
        };
        let Some(found) = found else { return Ok(None) };

        let (start, end) = widest.map_or((here, next), |bump| (bump.start, bump.end));
        let [from, to] = between(start, end).map(Top::spine);
        let strip = unhang(&found, &from, &to, watch)?;
        LETTERS.check((c.letters() + strip.len()) as u64)?;
        let mut cutter = Cutter::new(&strip);
        cutter.take(between(start, here));
        c.push(&cutter.take(between(here, end)), between(here, end)[0]);
        here = end;
    }
    Ok(Some(hang(&c.finish(), &domain.frame, &range.frame, watch)?))
}

/// As c keeps the order, the bumps of both sides start in the same order of owners.
fn pair_up<'a>(domain: &'a [Bump], range: &'a [Bump]) -> Option<Vec<Twins<'a>>> {
    let twins = |(h, g): (&'a Bump, &'a Bump)| {
        (h.owner == g.owner).then_some(Twins {
            start: [h.span.start, g.span.start],
            end: [h.span.end, g.span.end],
            h: &h.element,
            g: &g.element,
        })
    };
    if domain.len() != range.len() {
        return None;
    }
    domain.iter().zip(range).map(twins).collect()
}

fn through_mark(bump: &Twins<'_>, mark: Mark, watch: &mut Watch<'_>) -> Found {
    through_point(bump, [0, 1].map(|side| Point::on_spine(mark[side] - bump.start[side])), watch)
}

/// A candidate on bumps that all have the same ends.
fn on_one_span(bumps: &[Twins<'_>], watch: &mut Watch<'_>) -> Found {
    let first = &bumps[0];
    for other in &bumps[1..] {
        let mut first_moved = |one: &NormalForm, other: &NormalForm| {
            let commutator = product(&[&one.inverse(), &other.inverse(), one, other], watch)?;
            let commutator = CaretPair::new(&commutator, watch)?;
            let start = |&[leaf, _]: &[u32; 2]| Point::start_of(&commutator.domain, leaf);
            Ok::<_, Halt<TooLarge>>(commutator.bumps(watch)?.first().map(start))
        };
        match [first_moved(first.h, other.h)?, first_moved(first.g, other.g)?] {
            [Some(point), Some(image)] => return through_point(first, [point, image], watch),
            [None, None] => {}
            _ => return Ok(None),
        }
    }
    conjugator_watched(first.g, first.h, watch)
}

/// The one conjugator on a bump that takes a given point inside it to a given image.
fn through_point(bump: &Twins<'_>, [point, mut image]: [Point; 2], watch: &mut Watch<'_>) -> Found {
    let Some(any) = conjugator_watched(bump.g, bump.h, watch)? else { return Ok(None) };
    let trees = CaretPair::new(&any, watch)?;
    image.carry(&trees.range, &trees.domain);
    if point == image {
        return Ok(Some(any));
    }
    let (root, _) = smallest_root(bump.h, watch)?;
    let steps = steps_between(&CaretPair::new(&root, watch)?, point, &image, watch)?;
    let Some(steps) = steps else { return Ok(None) };
    Ok(Some(times(&any, &power(&root, steps, watch)?, watch)?))
}
