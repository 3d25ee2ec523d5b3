//! Whether a vector of Z² is an integer combination of some others.

/// A subgroup of Z², by the basis (a, b) and (0, d). Either may be 0, and a is 0 only with b.
#[derive(Default)]
struct Lattice {
    first: [i128; 2],
    d: i128,
}

/// `None` if the numbers on the way do not fit 128 bits.
pub(super) fn spans(
    generators: impl IntoIterator<Item = [i128; 2]>,
    vector: [i128; 2],
) -> Option<bool> {
    let mut lattice = Lattice::default();
    for generator in generators {
        lattice.add(generator)?;
    }
    let rest = match lattice.first[0] {
        0 => vector,
        _ => reduced(vector, lattice.first)?,
    };
    Some(rest[0] == 0 && remainder(rest[1], lattice.d) == 0)
}

impl Lattice {
    /// Euclid's algorithm on the first coordinates leaves a vector (0, y), which joins d.
    fn add(&mut self, mut vector: [i128; 2]) -> Option<()> {
        while vector[0] != 0 {
            let rest = reduced(self.first, vector)?;
            self.first = vector;
            vector = rest;
        }
        let mut y = vector[1];
        while y != 0 {
            (self.d, y) = (y, self.d.checked_rem(y)?);
        }
        self.first[1] = remainder(self.first[1], self.d);
        Some(())
    }
}

/// `vector` less the multiple of `by` that leaves the remainder in the first coordinate.
fn reduced(vector: [i128; 2], by: [i128; 2]) -> Option<[i128; 2]> {
    let times = vector[0] / by[0];
    Some([vector[0] % by[0], vector[1].checked_sub(times.checked_mul(by[1])?)?])
}

fn remainder(number: i128, modulus: i128) -> i128 {
    if modulus == 0 { number } else { number.wrapping_rem(modulus) }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    /// The steps of a sum can be ordered so that it never strays far from its way.
    fn reached(generators: [[i128; 2]; 3]) -> HashSet<[i128; 2]> {
        let mut seen = HashSet::from([[0, 0]]);
        let mut waiting = vec![[0, 0]];
        while let Some([x, y]) = waiting.pop() {
            for [dx, dy] in generators {
                for next in [[x + dx, y + dy], [x - dx, y - dy]] {
                    if next.iter().all(|c| c.abs() <= 12) && seen.insert(next) {
                        waiting.push(next);
                    }
                }
            }
        }
        seen
    }

    #[test]
    fn agrees_with_walking_the_lattice() {
        let vectors: Vec<[i128; 2]> = (0..25).map(|n| [n / 5 - 2, n % 5 - 2]).collect();
        for (g, h) in vectors.iter().flat_map(|&g| vectors.iter().map(move |&h| (g, h))) {
            for k in [[0, 0], [3, -1], [0, 4]] {
                let all = reached([g, h, k]);
                for &vector in &vectors {
                    assert_eq!(super::spans([g, h, k], vector), Some(all.contains(&vector)));
                }
            }
        }
    }
}
