//! The recurrence of the plain twin, modulo a prime, as an oracle for large radii.
//!
//! It shares nothing with `growth`: it runs forwards, only adds, and uses no symmetry.

/// Not one of the moduli of `growth`, which lie just below 2^31.
pub(crate) const PRIME: u32 = 1_000_000_007;

/// The weights of a space, for the labels left, necessary, right and interior.
const WEIGHTS: [[usize; 4]; 4] = [[2, 1, 1, 1], [1, 2, 2, 2], [1, 2, 2, 0], [1, 2, 0, 0]];

// The phases. The carets at a leaf are added one by one, the domain's first.
const DOMAIN: [usize; 2] = [0, 1];
const RANGE: [usize; 2] = [2, 3];
const DONE: [usize; 2] = [4, 5];

const FLAGS: [[bool; 2]; 4] = [[false, false], [false, true], [true, false], [true, true]];

/// The counts of the states where a + b children wait, by a, for each phase.
type Row = [Vec<u32>; 6];

struct Count {
    /// By length modulo 5, pointers passed, and a + b.
    rows: Vec<[Vec<Row>; 4]>,
    spheres: Vec<u32>,
}

fn add(sums: &mut [u32], terms: &[u32]) {
    for (sum, term) in sums.iter_mut().zip(terms) {
        let whole = sum.wrapping_add(*term);
        let less = whole.wrapping_sub(PRIME);
        *sum = less.wrapping_add((less.cast_signed() >> 31).cast_unsigned() & PRIME);
    }
}

/// The size of each sphere modulo [`PRIME`].
pub(crate) fn residues(radius: usize) -> Vec<u32> {
    let plane: Vec<Row> = (0..=radius).map(|sum| [0; 6].map(|_| vec![0; sum + 1])).collect();
    let mut count =
        Count { rows: vec![[0; 4].map(|_| plane.clone()); 5], spheres: vec![0; radius + 1] };
    count.add_leaf(None, [false; 2], [0, 0], &[1], false);
    for length in 0..=radius {
        for sum in (0..=length).rev() {
            // A leaf that takes a pointer adds to the length, so any order of these will do.
            (0..4).for_each(|passed| count.advance(length, passed, sum));
        }
    }
    count.spheres
}

impl Count {
    fn add(&mut self, length: usize, passed: usize, [a, b]: [usize; 2], phase: usize, run: &[u32]) {
        if length < self.spheres.len() {
            add(&mut self.rows[length % 5][passed][a + b][phase][a..], run);
        }
    }

    fn advance(&mut self, length: usize, passed: usize, sum: usize) {
        let mut row = std::mem::take(&mut self.rows[length % 5][passed][sum]);
        for (phase, higher, next) in [
            (DOMAIN[0], [1, sum], DONE[0]),
            (DOMAIN[1], [1, sum], RANGE[1]),
            (RANGE[0], [0, sum + 1], DONE[0]),
            (RANGE[1], [0, sum + 1], DONE[1]),
        ] {
            self.add(length + 1, passed, higher, phase, &row[phase]);
            let [from, to] = row.get_disjoint_mut([phase, next]).unwrap();
            add(to, from);
        }
        // The states inside the row all move alike, and so go as one run.
        let runs = [0..1, 1..sum, sum.max(1)..sum + 1];
        for run in runs.into_iter().filter(|run| !run.is_empty()) {
            for in_both in [false, true] {
                let counts = &row[DONE[usize::from(in_both)]][run.clone()];
                let waiting = [run.start, sum - run.start];
                self.add_leaf(Some(length), FLAGS[passed], waiting, counts, in_both);
            }
        }
        row.iter_mut().for_each(|counts| counts.fill(0));
        self.rows[length % 5][passed][sum] = row;
    }

    /// `length` is `None` for the first leaf, which has no space before it.
    fn add_leaf(
        &mut self,
        length: Option<usize>,
        passed: [bool; 2],
        waiting: [usize; 2],
        run: &[u32],
        in_both: bool,
    ) {
        let starts = waiting.map(|waiting| waiting == 0);
        let allowed = |points: &[bool; 2]| (0..2).all(|k| !points[k] || (starts[k] && !passed[k]));
        for points in FLAGS.into_iter().filter(allowed) {
            for carets in FLAGS {
                let bare = carets == [false; 2];
                let idle = bare && points == [false; 2] && starts == [true; 2];
                if (bare && in_both) || (idle && length.is_none()) {
                    continue;
                }
                let [domain, range] = [0, 1].map(|k| match (starts[k], passed[k], carets[k]) {
                    (true, false, _) => 0,
                    (_, _, true) => 1,
                    (true, ..) => 2,
                    (false, ..) => 3,
                });
                let [c, d] = carets.map(usize::from);
                let length = length.map_or(0, |length| length + WEIGHTS[domain][range]) + c + d;
                let after = [waiting[0].saturating_sub(1) + c, waiting[1].saturating_sub(1) + d];
                let [p, q] = [0, 1].map(|k| usize::from(passed[k] || points[k]));
                let phase = [[DONE[0], RANGE[0]], DOMAIN][c][d];
                self.add(length, 2 * p + q, after, phase, run);
                if !idle && after == [0; 2] && p + q == 2 && length < self.spheres.len() {
                    add(&mut self.spheres[length..=length], run);
                }
            }
        }
    }
}
