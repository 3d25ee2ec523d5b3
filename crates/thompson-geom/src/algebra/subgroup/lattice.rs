//! Subgroups of Z², in machine integers: every gap between two leaves may add a vector.

use num_integer::Integer;

/// The span of (a, b) and (0, d).
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lattice {
    a: i128,
    b: i128,
    d: i128,
}

impl Lattice {
    /// Euclid's algorithm on the first coordinates leaves one vector that starts with 0.
    pub(super) fn add(&mut self, (x, y): (i64, i64)) {
        let mut kept = [self.a, self.b];
        let mut other = [i128::from(x), i128::from(y)];
        while other[0] != 0 {
            let times = kept[0] / other[0];
            let remainder = [kept[0] - times * other[0], kept[1] - times * other[1]];
            kept = other;
            other = remainder;
        }
        self.d = self.d.gcd(&other[1]);
        self.a = kept[0];
        self.b = if self.d == 0 { kept[1] } else { kept[1] % self.d };
    }

    /// `None` if it is infinite.
    pub(super) fn index(self) -> Option<u128> {
        Some((self.a * self.d).unsigned_abs()).filter(|&index| index != 0)
    }

    /// Whether some member starts with x, and some member ends in y.
    pub(super) fn has_each_of(self, (x, y): (i64, i64)) -> bool {
        Integer::is_multiple_of(&i128::from(x), &self.a)
            && Integer::is_multiple_of(&i128::from(y), &self.b.gcd(&self.d))
    }

    pub(super) fn contains(self, (x, y): (i64, i64)) -> bool {
        let (x, y) = (i128::from(x), i128::from(y));
        let times = x.checked_div(self.a).unwrap_or(0);
        times * self.a == x && Integer::is_multiple_of(&(y - times * self.b), &self.d)
    }
}
