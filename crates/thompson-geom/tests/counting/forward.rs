//! The recurrence of the plain twin, modulo a prime, as an oracle for large radii.
//!
//! It shares nothing with `growth`: it runs forwards, only adds, and uses no symmetry. A state has
//! a and b waiting children, and its *level* is its length less a + b, which carets do not change.

/// Not one of the moduli of `growth`, which lie just below 2^31.
pub(crate) const PRIME: u32 = 1_000_000_007;

/// The weights of a space, for the labels left, necessary, right and interior.
const WEIGHTS: [[usize; 4]; 4] = [[2, 1, 1, 1], [1, 2, 2, 2], [1, 2, 2, 0], [1, 2, 0, 0]];

/// The leaves that bring diagrams to a state, before their carets are added.
#[derive(Clone, Copy, Default)]
struct Arrivals {
    idle: u32,
    bare: u32,
    with_carets: u32,
}

/// Those that come from a state where a tree starts: by level modulo 5, pointers passed and a + b,
/// at a = 0 and then at b = 0.
struct Axes(Vec<[Vec<[Arrivals; 2]>; 4]>);

#[inline]
fn add(a: u32, b: u32) -> u32 {
    let less = a.wrapping_add(b).wrapping_sub(PRIME);
    less.wrapping_add((less.cast_signed() >> 31).cast_unsigned() & PRIME)
}

impl Axes {
    /// Adds a leaf in every way. `level` is `None` for the first, which has no space before it.
    fn add_leaf(&mut self, level: Option<usize>, passed: usize, waiting: [usize; 2], done: Done) {
        let starts = usize::from(waiting[0] == 0) + 2 * usize::from(waiting[1] == 0);
        let [a, b] = waiting.map(|waiting| waiting.saturating_sub(1));
        for points in (0..4).filter(|points| points & !(starts & !passed) == 0) {
            for carets in [false, true] {
                let [domain, range] = [1, 2].map(|k| match (starts & k > 0, passed & k > 0) {
                    (true, false) => 0,
                    _ if carets => 1,
                    (true, _) => 2,
                    (false, _) => 3,
                });
                let rise = WEIGHTS[domain][range] + waiting[0] + waiting[1] - a - b;
                let rows = &mut self.0[level.map_or(0, |level| level + rise) % 5][passed | points];
                let to = &mut rows[a + b][usize::from(a > 0)];
                match (carets, starts == 3 && points == 0) {
                    (true, _) => to.with_carets = add(to.with_carets, done.all),
                    (false, false) => to.bare = add(to.bare, done.open),
                    (false, true) if level.is_some() => to.idle = add(to.idle, done.open),
                    (false, true) => {}
                }
            }
        }
    }
}

/// Diagrams whose last leaf is finished: all, and those where it does not have carets in both forests.
#[derive(Clone, Copy)]
struct Done {
    all: u32,
    open: u32,
}

/// The size of each sphere modulo [`PRIME`].
pub(crate) fn residues(radius: usize) -> Vec<u32> {
    let plane: Vec<Vec<u32>> = (0..radius + 3).map(|sum| vec![0; sum + 1]).collect();
    // Inside trees, a bare leaf raises the level by 2, and one with carets by 4.
    let [mut open, mut all] = [2, 4].map(|rise| vec![vec![plane.clone(); 4]; rise]);
    let mut axes = Axes(vec![[0; 4].map(|_| vec![Default::default(); radius + 1]); 5]);
    let mut spheres = vec![0; radius + 1];
    axes.add_leaf(None, 0, [0, 0], Done { all: 1, open: 1 });
    for (level, passed) in (0..=radius).flat_map(|level| (0..4).map(move |passed| (level, passed)))
    {
        let [mut domain, mut range, mut both] = [0; 3].map(|_| vec![0; radius + 1]);
        for sum in 0..=radius - level {
            let rows = [&mut open[level % 2][passed], &mut all[level % 4][passed]];
            let [[open, bare], [all, with_carets]] =
                rows.map(|rows| rows.get_disjoint_mut([sum, sum + 2]).unwrap());
            let arrivals = std::mem::take(&mut axes.0[level % 5][passed][sum]);
            if (passed, sum) == (3, 0) {
                spheres[level] = add(bare[1], arrivals[0].bare);
            }
            for (a, arrived) in [0, sum].into_iter().zip(arrivals) {
                bare[a + 1] = add(bare[a + 1], add(arrived.bare, arrived.idle));
                with_carets[a + 1] = add(with_carets[a + 1], arrived.with_carets);
            }
            let domain = &mut domain[radius - sum..];
            add_carets(&bare[1..], &with_carets[1..], domain, &mut range, &mut both, open, all);
            for a in [0, sum].into_iter().take(sum + 1) {
                axes.add_leaf(
                    Some(level),
                    passed,
                    [a, sum - a],
                    Done { all: all[a], open: open[a] },
                );
            }
        }
    }
    spheres
}

/// One row, by a. `domain`, `range` and `both` count the leaves that have carets there so far, the
/// domain's being added first; they are left as the next row needs them, one caret higher.
fn add_carets(
    bare: &[u32],
    with_carets: &[u32],
    domain: &mut [u32],
    range: &mut [u32],
    both: &mut [u32],
    open: &mut [u32],
    all: &mut [u32],
) {
    let width = open.len();
    let [bare, with_carets] = [bare, with_carets].map(|row| &row[..width]);
    let (domain, range) = (&mut domain[..width], &mut range[..width]);
    let (both, all) = (&mut both[..width], &mut all[..width]);
    for a in 0..width {
        open[a] = add(bare[a], add(domain[a], range[a]));
        all[a] = add(open[a], both[a]);
        both[a] = add(both[a], domain[a]);
        domain[a] = add(domain[a], with_carets[a]);
        range[a] = add(range[a], with_carets[a]);
    }
}
