//! Jones's links, judged by the Jones polynomials of their PD codes.

use rand_chacha::ChaCha20Rng;
use std::collections::{BTreeMap, HashMap};
use thompson_geom::rand_core::SeedableRng;
use thompson_geom::{Limit, Link, NormalForm, Picture, Sampler, TreePair};

/// Coefficients by the powers of Kauffman's A.
type Polynomial = BTreeMap<i32, i64>;

fn link(word: &str) -> Link {
    Link::from_element(&word.parse().unwrap()).unwrap()
}

/// Each component as a range of edges, if they are numbered along it.
fn components(code: &[[u32; 4]]) -> Vec<(u32, u32)> {
    let mut strands = Vec::from_iter(code.iter().flat_map(|&[a, b, c, d]| [[a, c], [b, d]]));
    strands.iter_mut().for_each(|strand| strand.sort_unstable());
    strands.sort_unstable();
    let (mut ranges, mut rest) = (Vec::new(), &strands[..]);
    while let [_, [first, last], ..] = *rest {
        let mut expected = Vec::from_iter((first..last).map(|edge| [edge, edge + 1]));
        expected.insert(1, [first, last]);
        assert_eq!(rest.split_off(..expected.len()), Some(&expected[..]));
        assert_eq!(first, ranges.last().map_or(1, |&(_, before)| before + 1));
        ranges.push((first, last));
    }
    assert!(rest.is_empty());
    ranges
}

/// The sign of each crossing, and whether two components meet there.
fn signs(code: &[[u32; 4]]) -> Vec<(i32, bool)> {
    let ranges = components(code);
    let range = |edge| *ranges.iter().find(|(_, last)| edge <= *last).unwrap();
    let next = |edge| if edge == range(edge).1 { range(edge).0 } else { edge + 1 };
    let sign = |&[a, b, c, d]: &[u32; 4]| {
        assert_eq!(next(a), c, "the first edge comes in");
        // Two edges follow each other both ways, but one that ends below cannot end here too.
        let ends_below = |edge| code.iter().any(|crossing| crossing[0] == edge);
        (if next(d) == b && !ends_below(d) { 1 } else { -1 }, range(a) != range(b))
    };
    code.iter().map(sign).collect()
}

/// Kauffman's bracket, a crossing at a time. A state matches the loose ends of what is smoothed so far.
fn bracket(code: &[[u32; 4]]) -> Polynomial {
    let half = code.len().div_ceil(2);
    let by_gaps = (0..half).flat_map(|gap| [code.get(gap), code.get(half + gap)]).flatten();
    let mut states = HashMap::from([(BTreeMap::new(), Polynomial::from([(0, 1)]))]);
    for (done, &[a, b, c, d]) in (1..).zip(by_gaps) {
        for (ends, sum) in std::mem::take(&mut states) {
            for (power, arcs) in [(1, [[a, b], [c, d]]), (-1, [[a, d], [b, c]])] {
                let (mut ends, mut loops): (BTreeMap<u32, u32>, _) = (ends.clone(), 0);
                for [one, other] in arcs {
                    let [far, other_far] = [one, other].map(|e| ends.remove(&e).unwrap_or(e));
                    match far == other {
                        true => loops += 1,
                        false => ends.extend([(far, other_far), (other_far, far)]),
                    }
                }
                let mut terms = Vec::from_iter(sum.iter().map(|(at, &times)| (at + power, times)));
                // The last loop counts 1.
                for _ in usize::from(done == code.len())..loops {
                    terms =
                        terms.iter().flat_map(|&(at, k)| [(at + 2, -k), (at - 2, -k)]).collect();
                }
                let total: &mut Polynomial = states.entry(ends).or_default();
                terms.into_iter().for_each(|(at, times)| *total.entry(at).or_default() += times);
            }
        }
    }
    states.remove(&BTreeMap::new()).unwrap()
}

/// That of a knot, as the vectors write it.
fn jones(code: &[[u32; 4]]) -> String {
    let writhe: i32 = signs(code).iter().map(|(sign, _)| sign).sum();
    let sign = if writhe % 2 == 0 { 1 } else { -1 };
    let terms = bracket(code).into_iter().rev().filter(|&(_, times)| times != 0);
    let terms = terms.map(|(at, times)| format!("{:+}*t^{}", sign * times, (3 * writhe - at) / 4));
    Vec::from_iter(terms).join(" ")
}

/// The size of the bracket where A^4 is -1. Its powers differ by multiples of 4.
fn determinant(code: &[[u32; 4]]) -> i64 {
    let terms = bracket(code).into_iter();
    terms.map(|(at, times)| if at.rem_euclid(8) < 4 { times } else { -times }).sum::<i64>().abs()
}

#[test]
fn the_vectors() {
    for line in include_str!("data/links.jsonl").lines() {
        let vector: serde_json::Value = serde_json::from_str(line).unwrap();
        let link = link(vector["word"].as_str().unwrap());
        let code: Vec<[u32; 4]> = serde_json::from_str(&link.to_string()).unwrap();
        assert_eq!(code, link.pd_code());
        assert_eq!(link.components(), vector["components"], "{line}");
        assert_eq!(components(&code).len(), vector["components"], "{line}");
        assert_eq!(link.is_oriented(), vector["oriented"], "{line}");
        assert_eq!(determinant(&code), vector["determinant"], "{line}");
        if let Some(expected) = vector["jones"].as_str() {
            assert_eq!(jones(&code), expected, "{line}");
        }
    }
}

/// Golan and Sapir (arXiv 1501.00724) give the generators of Jones's subgroup. In his orientation the
/// upper crossings all have one sign, and the lower ones the other.
#[test]
fn the_code_has_jones_s_orientation() {
    let generators = ["x0 x1", "x1 x2", "x2 x3"].map(|word| word.parse::<NormalForm>().unwrap());
    let mut element = NormalForm::identity();
    for step in 0..60_usize {
        element *= generators[step * step / 3 % 3].pow(if step % 5 < 3 { 1 } else { -1 });
        let link = Link::from_element(&element).unwrap();
        assert!(link.is_oriented(), "{element}");
        let (code, signs) = (link.pd_code(), signs(link.pd_code()));
        let is_only_above = |edge| code.iter().all(|other| other[0] != edge && other[2] != edge);
        for (place, (crossing, (sign, _))) in code.iter().zip(signs).enumerate() {
            // A component of two edges that never passes below shows no direction.
            let is_hidden = is_only_above(crossing[1]) && is_only_above(crossing[3]);
            if !element.is_identity() && !is_hidden {
                assert_eq!(sign, if 2 * place < code.len() { 1 } else { -1 }, "{element}");
            }
        }
    }
    let linking = |word| {
        let between = signs(link(word).pd_code()).into_iter().filter(|(_, is_between)| *is_between);
        between.map(|(sign, _)| sign).sum::<i32>() / 2
    };
    let hopf = linking("x0 x1 x2^-1 x1^-2 x0^-1");
    assert_eq!((hopf.abs(), linking("(x0 x1 x2^-1 x1^-2 x0^-1)^-1")), (1, -hopf));
}

#[test]
fn each_caret_is_a_crossing_at_any_depth() {
    let mut rng = ChaCha20Rng::seed_from_u64(1);
    let random = (2..60).map(|carets| Sampler::by_carets(carets).unwrap().sample(&mut rng));
    for element in random.chain(["x0^200000", "x200000"].map(|word| word.parse().unwrap())) {
        let link = Link::from_element(&element).unwrap();
        let leaves = TreePair::from_element(&element).unwrap().range().leaf_count();
        assert_eq!(link.pd_code().len(), 2 * leaves - 2);
        assert_eq!(components(link.pd_code()).len(), link.components());
    }
    let too_large = Link::from_element(&"x999999999".parse().unwrap());
    assert_eq!(too_large.unwrap_err().limit(), Limit::Leaves);
}

#[test]
fn pictures_have_two_lines_a_crossing_and_arrows_only_with_an_orientation() {
    for (word, crossings, arrows) in [("x1 x2^-1 x0^-2", 8, 0), ("x0 x1", 6, 4), ("1", 0, 1)] {
        let picture = Picture::link(&word.parse().unwrap()).unwrap();
        let (svg, tikz) = (picture.to_svg(), picture.to_tikz());
        let expected = [2 * crossings + 2, arrows];
        assert_eq!(["<polyline", "<polygon"].map(|tag| svg.matches(tag).count()), expected);
        assert_eq!([r"\draw", r"\fill"].map(|name| tikz.matches(name).count()), expected);
    }
    assert!(Picture::link(&"x497".parse().unwrap()).is_ok());
    assert_eq!(Picture::link(&"x498".parse().unwrap()).unwrap_err().limit(), Limit::Picture);
}
