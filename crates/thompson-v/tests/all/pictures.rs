//! Expanded pairs against the model, and what the pictures of them hold.

use crate::build::{Dice, of_f};
use crate::model::Model;
use std::collections::BTreeSet;
use thompson_v::{Action, Drawing, Element, LabelledPair, Member, Picture, T, V};

/// The addresses of the carets above these leaves.
fn carets<'a>(leaves: impl Iterator<Item = &'a String>) -> BTreeSet<&'a str> {
    leaves.flat_map(|leaf| (0..leaf.len()).map(|length| &leaf[..length])).collect()
}

fn marked(picture: &Picture) -> usize {
    picture.to_tikz().matches(r"\draw[accent, line width").count()
}

#[test]
fn a_product_marks_the_new_carets_and_those_that_cancel() {
    let mut dice = Dice::new(41);
    for _ in 0..300 {
        let [g, h] = [(); 2].map(|()| dice.element::<V>(7));
        let [of_g, of_h] = [&g, &h].map(Model::of);
        let common = carets(of_g.0.keys().chain(of_h.0.values())).len() + 1;

        let expanded = g.pair().expanded(h.pair().range()).unwrap();
        assert_eq!((expanded.images().len(), &expanded.reduced()), (common, g.pair()));
        assert_eq!(
            h.pair().expanded_in_range(g.pair().domain()).unwrap().range(),
            expanded.domain()
        );
        let new = common - of_g.0.len();
        assert_eq!(marked(&Picture::unreduced(&expanded).unwrap()), 2 * new);

        let [for_h, cancelled] = [&of_h, &of_g.times(&of_h)].map(|pair| common - pair.0.len());
        let picture = Picture::product(g.pair(), h.pair(), Action::Left).unwrap();
        assert_eq!(marked(&picture), 2 * (new + for_h + cancelled), "{g} and {h}");
    }
}

#[test]
fn under_the_right_action_the_first_factor_acts_first() {
    let [g, h] = ["c2 x0", "x1^-1 c1"].map(|word| word.parse::<Element<T>>().unwrap());
    let right = Picture::product(g.pair(), h.pair(), Action::Right).unwrap().to_svg();
    let left =
        Picture::product(h.inverse().pair(), g.inverse().pair(), Action::Left).unwrap().to_svg();
    assert_eq!(right, left.replace("h acts first", "g acts first").replace("then g", "then h"));
}

#[test]
fn a_leaf_keeps_its_number_through_both_factors() {
    let [g, h] = ["pi0", "c1"].map(|word| word.parse::<Element<V>>().unwrap());
    let tikz = Picture::product(g.pair(), h.pair(), Action::Left).unwrap().to_tikz();
    let numbers = tikz.lines().filter(|line| line.contains("node[scale"));
    // Panel by panel: a leaf of the domain, and then the one below it.
    let numbers = String::from_iter(numbers.filter_map(|line| line.chars().nth_back(2)));
    assert_eq!(numbers, ["122331", "233211", "132231", "132231"].concat());
}

#[test]
fn strands_have_a_vertex_for_each_caret_and_wrap_on_the_cylinder() {
    let tikz =
        |word: &str| word.parse::<Element<V>>().unwrap().draw(Drawing::Strands).unwrap().to_tikz();
    // Four carets, two stems and three strands, of which one leaves by a side.
    for (word, lines, sides) in [("x0", 9, 0), ("c1", 10, 2), ("pi0", 9, 0)] {
        let count = |part: &str| tikz(word).matches(part).count();
        assert_eq!(
            [count("circle"), count(r"\draw[plain]"), count(r"\draw[guide]")],
            [4, lines, sides]
        );
    }
}

#[test]
fn the_widest_pictures_fit_a_page_and_larger_ones_are_refused() {
    let [wide, other] = ["x1997", "x0"].map(of_f::<V>);
    let product = Picture::product(other.pair(), wide.pair(), Action::Left).unwrap();
    for picture in
        [product, wide.draw(Drawing::Strands).unwrap(), wide.draw(Drawing::Revealing).unwrap()]
    {
        let tikz = picture.to_tikz();
        let across = tikz.split('(').filter_map(|rest| rest.split_once(',')?.0.parse::<f64>().ok());
        assert!((11.0..=12.0).contains(&across.fold(0.0, f64::max)));
    }
    let large: LabelledPair = of_f::<V>("x1998").to_labelled_pair().unwrap();
    assert!(Picture::strands(&large).is_err() && Picture::unreduced(&large).is_err());
    assert!(Picture::product(&large, &large, Action::Left).is_err());
}
