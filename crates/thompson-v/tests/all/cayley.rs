use crate::model::Model;
use std::collections::BTreeMap;
use thompson_v::geom::Cayley;
use thompson_v::{Element, T, TOrV, V};

/// Walks every word of up to four letters in the model.
fn agrees_with_the_model<G: TOrV>(names: &[&str]) {
    let generators = Vec::from_iter(names.iter().map(|name| name.parse::<Element<G>>().unwrap()));
    assert_eq!(generators, Element::generators());
    let letters = generators.iter().map(Model::of).flat_map(|g| [g.inverse(), g]);
    let (letters, one) = (Vec::from_iter(letters), Model::read("1").0);
    let (mut ends, mut distances) = (BTreeMap::from([(one.clone(), 1_u64)]), BTreeMap::new());
    let mut returns = Vec::new();
    for length in 0..=4 {
        // The words of twice this length that equal 1 meet in the middle.
        returns.push(Ok(ends.values().map(|count| count * count).sum::<u64>().into()));
        for (end, count) in std::mem::take(&mut ends) {
            distances.entry(end.clone()).or_insert(length);
            for letter in letters.iter().filter(|_| length < 4) {
                *ends.entry(Model(end.clone()).times(letter).0).or_default() += count;
            }
        }
    }
    let graph = Cayley::new(generators);
    let ball = graph.ball(4).map(Result::unwrap).map(|(g, far)| (Model::of(&g).0, far));
    assert_eq!(BTreeMap::from_iter(ball), distances);
    assert_eq!(graph.sphere_sizes(4).map(Result::unwrap).sum::<u64>(), distances.len() as u64);
    assert_eq!(Vec::from_iter(graph.returns(8).step_by(2)), returns);
    // c1^3 and its inverse.
    assert_eq!(graph.returns(3).last(), Some(Ok(2_u8.into())));
}

#[test]
fn balls_and_returns() {
    agrees_with_the_model::<T>(&["x0", "x1", "c1"]);
    agrees_with_the_model::<V>(&["x0", "x1", "c1", "pi0"]);
}
