//! Counts diagrams backwards, modulo one number.
//!
//! After a leaf, a and b right children wait in the two forests. Let E(a, b) be the series, in z for
//! a unit of length, of the ways to finish the diagram. The carets at a leaf are summed by
//!
//! ```text
//! U(a, b) = E(a, b) + z U(a + 1, b)        V(a, b) = U(a, b) + z V(a, b + 1)
//! ```
//!
//! A caret that both forests share costs z² and changes nothing else, so G = (1 - z²) V counts only
//! reduced diagrams. Inside trees a space weighs 2 before a caret and otherwise 0, which gives
//!
//! ```text
//! E(a + 1, b + 1) = H(a, b)        H = E + z² (G - E) = (1 - z²) W        W = E + z² V
//! ```
//!
//! The pointers matter only on the axes, where a tree starts. So there is a plane of states for each
//! number of pointers passed, and two of the three are symmetric. A *row* is the states with one
//! n = a + b, listed by b, at one power r of z. The carets that wait have been paid for, so n + r is
//! at most the whole length.

use super::row::{Kernel, LANES, Modulus, Row};
use super::triangle::Triangle;
use std::ops::Range;

/// Powers of z that are swept together, so that their rows meet in the cache.
const BLOCK: usize = 16;

/// G is kept for a block and the two powers before it.
const RING: usize = BLOCK + 2;

/// The formula has no space before the first leaf, but the recurrence gives it one of this weight.
const FIRST_SPACE: usize = 2;

/// The pointers that lie behind. With `One`, it is that of the forest which a belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Passed {
    Both,
    One,
    Neither,
}

/// Each plane needs those before it.
const PLANES: [Passed; 3] = [Passed::Both, Passed::One, Passed::Neither];

impl Passed {
    /// The states kept of row n: in a symmetric plane, those with a ≥ b.
    fn width(self, n: usize) -> usize {
        if self == Self::One { n + 1 } else { n / 2 + 1 }
    }
}

/// One block of one plane.
pub(super) struct Step {
    passed: Passed,
    powers: Range<usize>,
    /// About the number of states.
    pub(super) work: u64,
}

pub(super) struct Census {
    planes: [Plane; 3],
    /// E(0, 0) before both pointers, by power.
    whole: Vec<u32>,
    modulus: Modulus,
    kernel: Kernel,
}

impl Census {
    pub(super) fn new(radius: usize, modulus: Modulus, kernel: Kernel) -> Self {
        let length = radius + FIRST_SPACE;
        let planes = PLANES.map(|passed| Plane::new(passed, length));
        Self { planes, whole: vec![0; length + 1], modulus, kernel }
    }

    /// An upper bound on the memory of one census.
    pub(super) fn bytes(radius: usize) -> usize {
        20 * (radius + 100).pow(2)
    }

    /// What to [`advance`](Self::advance) by, in order.
    pub(super) fn steps(radius: usize) -> impl Iterator<Item = Step> {
        let end = radius + FIRST_SPACE + 1;
        (0..end).step_by(BLOCK).flat_map(move |start| {
            PLANES.map(|passed| {
                let powers = start..end.min(start + BLOCK);
                let work = powers.clone().map(|r| ((end - r) * passed.width(end - r)) as u64).sum();
                Step { passed, powers, work }
            })
        })
    }

    pub(super) fn advance(&mut self, step: &Step) {
        let Step { passed, ref powers, .. } = *step;
        for committed in powers.start..self.whole.len() {
            for r in powers.start..powers.end.min(committed + 1) {
                let n = committed - r;
                let on_axis = self.on_axis(passed, n, r);
                if (passed, n) == (Passed::Neither, 0) {
                    self.whole[r] = on_axis;
                }
                self.planes[passed as usize].update(n, r, on_axis, self.modulus, self.kernel);
            }
        }
    }

    /// The size of each sphere, after the last step. The factor 1 - z² forbids an idle first leaf.
    pub(super) fn spheres(&self) -> impl Iterator<Item = u32> {
        self.whole.windows(3).map(|terms| self.modulus.sub(terms[2], terms[0]))
    }

    /// E(n, 0). A tree that starts before its forest's pointer may take the pointer.
    fn on_axis(&self, passed: Passed, n: usize, r: usize) -> u32 {
        let [both, one, neither] = &self.planes;
        let sum = |terms: &[u32]| terms.iter().fold(0, |sum, &term| self.modulus.add(sum, term));
        let g = |plane: &Plane, weight: usize| {
            r.checked_sub(weight).map_or([0; 2], |r| plane.g[n.saturating_sub(1)][r % RING])
        };
        match (passed, n) {
            // The diagram may end here, but not after an idle leaf: 1 - z².
            (Passed::Both, 0) => match r {
                0 => 1,
                2 => self.modulus.sub(g(both, 2)[0], 1),
                _ => g(both, 2)[0],
            },
            (Passed::Both, _) => both.h(n - 1, r)[0],
            (Passed::One, _) => sum(&[g(one, 1)[0], g(both, 1)[0]]),
            (Passed::Neither, 0) => {
                sum(&[g(neither, 2)[0], g(one, 2)[0], g(one, 2)[1], g(both, 2)[0]])
            }
            (Passed::Neither, _) => sum(&[g(neither, 1)[0], g(one, 1)[1]]),
        }
    }
}

struct Plane {
    passed: Passed,
    /// By n + r.
    u: Triangle,
    /// By the parity of r, then by n.
    v: [Triangle; 2],
    w: [Triangle; 2],
    /// By r in its block, then by the parity of n. Row n + 2 starts one place before row n, so the H
    /// of one is in place as the E of the other.
    h: Vec<[Vec<u32>; 2]>,
    /// Where row 0 starts in `h`.
    middle: usize,
    /// G at both ends of a row, by n and then by r.
    g: Vec<[[u32; 2]; RING]>,
}

impl Plane {
    fn new(passed: Passed, length: usize) -> Self {
        let rows = || Triangle::new((0..length + 2).map(|n| passed.width(n) + 1));
        Self {
            passed,
            u: rows(),
            v: [rows(), rows()],
            w: [rows(), rows()],
            h: vec![[0, 1].map(|_| vec![0; length + 2 + LANES]); BLOCK],
            middle: length / 2,
            g: vec![[[0; 2]; RING]; length + 1],
        }
    }

    fn h(&self, n: usize, r: usize) -> &[u32] {
        &self.h[r % BLOCK][n % 2][self.middle - n / 2..]
    }

    /// Works out row n at power r, from E(n, 0).
    fn update(&mut self, n: usize, r: usize, on_axis: u32, modulus: Modulus, kernel: Kernel) {
        let width = self.passed.width(n);
        let on_far_axis = (self.passed == Passed::One && n > 0).then(|| self.h(n - 1, r)[n - 1]);
        let e = &mut self.h[r % BLOCK][n % 2][self.middle - n / 2..];
        e[0] = on_axis;
        if let Some(count) = on_far_axis {
            e[n] = count;
        }

        let [even, odd] = &mut self.v;
        let (v, v_before) = if r.is_multiple_of(2) { (even, odd) } else { (odd, even) };
        let v = v.row(n);
        let old_ends = [v[0], v[width - 1]];
        let row = Row {
            e: &mut e[..width.next_multiple_of(LANES)],
            u: self.u.row(n + r),
            v_beside: &v_before.row(n + 1)[1..],
            v,
            w: self.w[r % 2].row(n),
        };
        kernel.update(row, modulus);
        self.g[n][r % RING] =
            [modulus.sub(v[0], old_ends[0]), modulus.sub(v[width - 1], old_ends[1])];
        // In a symmetric plane, V(a, a + 1) is V(a + 1, a). No other state reads this place.
        v[width] = v[width - 1];
    }
}
