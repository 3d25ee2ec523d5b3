//! Counts the elements of A_s whose normal form has M letters, beside the paper's bound of √2^M.
//!
//! `cargo run --release -p thompson-protocols --example key_space`

use thompson_geom::BigUint;

/// By the number of positive letters so far, and then of negative ones.
type Table = Vec<Vec<BigUint>>;

/// The ways to add one or more positive letters of this index, or with `transposed` negative ones. In
/// A_s, a part that has k letters takes no index above s + k.
fn extended(table: &Table, index: usize, s: usize, transposed: bool) -> Table {
    let mut sums = vec![vec![BigUint::ZERO; table.len()]; table.len()];
    for other in 0..table.len() {
        let mut sum = BigUint::ZERO;
        for own in index.saturating_sub(s)..table.len() {
            let (p, n) = if transposed { (other, own) } else { (own, other) };
            sums[p][n] = sum.clone();
            sum += &table[p][n];
        }
    }
    sums
}

fn sum(first: Table, second: &Table) -> Table {
    let row =
        |(own, other): (Vec<BigUint>, _)| own.into_iter().zip(other).map(|(a, b)| a + b).collect();
    first.into_iter().zip(second).map(row).collect()
}

/// |A_s(M)| for M = 0, 2, …, `most`, going through the indices in order.
fn counts(s: usize, most: usize) -> Vec<BigUint> {
    let mut normal = vec![vec![BigUint::ZERO; most / 2 + 1]; most / 2 + 1];
    // These have both signs at the last index, so they need a letter at the next.
    let mut owing = normal.clone();
    normal[0][0] = BigUint::from(1_u8);
    for index in 0..s + most / 2 {
        let all = sum(owing, &normal);
        let positive = extended(&all, index, s, false);
        owing = extended(&positive, index, s, true);
        normal = sum(sum(positive, &normal), &extended(&all, index, s, true));
    }
    (0..=most / 2).map(|half| normal[half][half].clone()).collect()
}

fn main() {
    println!("| s | M | log2 of the count | the paper's bound | the bound fails for M = |");
    println!("|--:|--:|--:|--:|---|");
    for (s, m) in [(2, 256), (3, 256), (3, 320), (8, 256), (8, 320)] {
        let counts = counts(s, m);
        let is_below = |half: &usize| counts[*half] < BigUint::from(1_u8) << *half;
        let failures: Vec<_> = (0..counts.len()).filter(is_below).map(|half| 2 * half).collect();
        let bits = counts[m / 2].to_string().parse().map_or(f64::NAN, f64::log2);
        println!("| {s} | {m} | {bits:.1} | {} | {failures:?} |", m / 2);
    }
}

#[test]
fn the_counts_are_those_of_a_listing() {
    use thompson_protocols::NormalForm;
    use thompson_protocols::kex::{Subgroup, Subgroups};

    for (s, half) in [2, 3].into_iter().flat_map(|s| (0..=4).map(move |half| (s, half))) {
        let mut parts = vec![Vec::<u32>::new()];
        for _ in 0..half {
            let longer = |part: &Vec<u32>| {
                (*part.last().unwrap_or(&0)..9)
                    .map(|index| [&part[..], &[index]].concat())
                    .collect::<Vec<_>>()
            };
            parts = parts.iter().flat_map(longer).collect();
        }
        let pairs = parts.iter().flat_map(|p| parts.iter().map(move |n| (p.clone(), n.clone())));
        let forms = pairs.filter_map(|(p, n)| NormalForm::from_parts(p, n).ok());
        let listed = forms.filter(|g| Subgroups::new(s).unwrap().contains(Subgroup::A, g)).count();
        assert_eq!(counts(s as usize, 2 * half)[half], listed.into());
    }
}
