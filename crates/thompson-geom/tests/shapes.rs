//! Tree pairs, maps and pictures.

mod common;

use common::{element, random, spheres};
use std::collections::HashSet;
use thompson_geom::{
    BigRational, Dyadic, Map, Picture, ShapeError, Tree, TreePair, end_slopes_log2,
};

fn map(text: &str) -> Map {
    Map::from_element(&element(text)).unwrap()
}

#[test]
fn the_conventions() {
    assert_eq!(map("x0").to_string(), "(0, 0) (1/2, 1/4) (3/4, 1/2) (1, 1)");
    assert_eq!(map("x1").to_string(), "(0, 0) (1/2, 1/2) (3/4, 5/8) (7/8, 3/4) (1, 1)");
    assert_eq!(map("1").to_string(), "(0, 0) (1, 1)");
    assert_eq!(
        (end_slopes_log2(&element("x0")), end_slopes_log2(&element("x1"))),
        ((-1, 1), (0, 1))
    );
    assert_eq!(
        TreePair::from_element(&element("x1")).unwrap().to_string(),
        "(.(.(..))) -> (.((..).))"
    );
    assert_eq!(TreePair::from_element(&element("1")).unwrap().to_string(), ". -> .");
}

#[test]
fn every_form_converts_back() {
    for g in spheres(5).into_iter().flatten().chain(random(1, 200, 12).take(300)) {
        let (pair, map) = (TreePair::from_element(&g).unwrap(), Map::from_element(&g).unwrap());
        assert_eq!((&pair.to_element(), &map.to_element().unwrap()), (&g, &g));
        assert_eq!(pair.to_string().parse(), Ok(pair.clone()));
        assert_eq!(map.to_string().parse(), Ok(map.clone()));
        assert_eq!(Tree::from_depths(pair.range().depths()).as_ref(), Ok(pair.range()));
        assert_eq!(end_slopes_log2(&g), (map.slopes_log2()[0], *map.slopes_log2().last().unwrap()));
    }
}

#[test]
fn a_product_is_a_composition() {
    for (f, g) in random(2, 40, 6).zip(random(3, 40, 6)).take(100) {
        let [product, f, g] = [&f * &g, f, g].map(|element| Map::from_element(&element).unwrap());
        for (t, _) in product.breakpoints().iter().chain(g.breakpoints()) {
            assert_eq!(product.at(t), f.at(&g.at(t)));
        }
        let t = BigRational::new(5.into(), 7.into());
        assert_eq!(product.at_rational(&t), f.at_rational(&g.at_rational(&t).unwrap()));
    }
    assert_eq!(map("x0").at_rational(&BigRational::new(8.into(), 7.into())), None);
}

#[test]
fn rational_images_are_exact_and_in_lowest_terms() {
    let fraction = |above: i32, below: i32| BigRational::new(above.into(), below.into());
    for g in random(5, 12, 3).take(20) {
        let map = Map::from_element(&g).unwrap();
        for t in (0..=120).map(|above| fraction(above, 120)) {
            let mut pieces = map.breakpoints().windows(2);
            let piece = pieces.find(|piece| t <= piece[1].0.to_rational()).unwrap();
            let [(a, b), (c, d)] =
                [0, 1].map(|end| (piece[end].0.to_rational(), piece[end].1.to_rational()));
            let image = &b + (&t - &a) * (d - &b) / (c - &a);
            assert_eq!(map.at_rational(&t).unwrap().into_raw(), image.into_raw());
        }
    }
    let raw = |above: i32, below: i32| {
        map("x0").at_rational(&BigRational::new_raw(above.into(), below.into()))
    };
    assert_eq!([raw(-1, -3), raw(1, -3), raw(-1, 3)], [Some(fraction(1, 6)), None, None]);

    let below = thompson_geom::BigInt::from(3).pow(400_000);
    for (above, image) in
        [(1.into(), (1.into(), &below * 2)), (&below - 1, (&below - 2, below.clone()))]
    {
        let t = BigRational::new_raw(above, below.clone());
        assert!(map("x0").at_rational(&t).unwrap().into_raw() == image);
    }
}

fn all_trees(carets: usize) -> Vec<String> {
    let joined = |left: usize| {
        let rights = all_trees(carets - 1 - left);
        all_trees(left)
            .into_iter()
            .flat_map(move |l| rights.clone().into_iter().map(move |r| format!("({l}{r})")))
    };
    if carets == 0 { vec![".".into()] } else { (0..carets).flat_map(joined).collect() }
}

/// OEIS A111713.
#[test]
fn published_counts_of_reduced_pairs() {
    for (carets, published) in (2..).zip([2, 14, 108, 930, 8700, 86598]) {
        let trees: Vec<Tree> = all_trees(carets).iter().map(|text| text.parse().unwrap()).collect();
        let pairs = trees.iter().flat_map(|domain| {
            trees.iter().map(move |range| TreePair::new(domain, range).unwrap())
        });
        let reduced: HashSet<_> =
            pairs.filter(|pair| pair.domain().leaf_count() == carets + 1).collect();
        assert_eq!(reduced.len(), published);
    }
}

fn fixed(text: &str) -> Vec<String> {
    map(text).fixed_set().iter().map(|part| format!("{}..{}", part.start(), part.end())).collect()
}

#[test]
fn fixed_points_need_not_be_dyadic() {
    assert_eq!(fixed("x0 x1^2 x4^-1 x3^-1 x0^-2"), ["0..0", "1/3..1/3", "2/3..2/3", "1..1"]);
    assert_eq!(fixed("x2"), ["0..3/4", "1..1"]);
    assert_eq!(fixed("1"), ["0..1"]);
    assert_eq!(format!("{}", map("x0 x1^-1").support()[0].end), "3/4");
    for g in random(4, 30, 4).take(300) {
        let map = Map::from_element(&g).unwrap();
        for point in map.fixed_set().iter().flat_map(|part| [part.start(), part.end()]) {
            assert_eq!(map.at_rational(point).unwrap().into_raw(), point.clone().into_raw());
        }
        for part in map.support() {
            let inside = |&(x, _): &&(Dyadic, Dyadic)| {
                part.start < x.to_rational() && x.to_rational() < part.end
            };
            let sides: HashSet<_> =
                map.breakpoints().iter().filter(inside).map(|(x, y)| x.cmp(y)).collect();
            assert!(sides.len() == 1 && sides.iter().all(|side| side.is_ne()));
        }
    }
}

#[test]
fn other_ways_to_write_them() {
    for text in ["10100 -> 11000", "(., (., .)) → ((., .), .)", "((..)(..)) -> (((..).).)"] {
        assert_eq!(text.parse::<TreePair>().unwrap().to_element(), element("x0"), "{text}");
    }
    for text in [
        r#"[["0","0"],["1/2","1/4"],["3/4","1/2"],["1","1"]]"#,
        "0 0; .25 1/2^3; 0.5 2/8; 9/12 0.5; 1.0 1",
    ] {
        assert_eq!(text.parse(), Ok(map("x0")), "{text}");
    }
}

#[test]
fn invalid_shapes_are_refused_with_their_place() {
    let message = |text: &str| text.parse::<TreePair>().unwrap_err().to_string();
    assert_eq!(message("(..) -> (...)"), "character 12: expected `)`: a caret has two children");
    assert_eq!(message("(..) -> ."), "the domain tree has 2 leaves and the range tree 1");
    for text in ["", "(.) -> .", ".. -> .", "110 -> 100", "(..) -> (..", "1 0 . -> 100"] {
        assert!(matches!(text.parse::<TreePair>(), Err(ShapeError::Syntax { .. })), "{text}");
    }
    assert_eq!(Tree::from_depths([2, 1, 2]), Err(ShapeError::Depths(2)));
    assert_eq!(Tree::from_depths([1]), Err(ShapeError::Depths(2)));

    assert_eq!("(0,0) (1/2,1/4) (1,1)".parse::<Map>(), Err(ShapeError::Slope(3)));
    assert_eq!("(0,0) (1/2,1/2) (1/2,1)".parse::<Map>(), Err(ShapeError::Order(3)));
    for text in ["", "(0,0) (1/2,1/2)", "(1,1)"] {
        assert_eq!(text.parse::<Map>(), Err(ShapeError::Ends));
    }
    for text in ["1/3", "3/2", "1/0", "-1", "0.1", "x", "", "1_0/16", "1/2^-1", "."] {
        assert!(matches!(text.parse::<Dyadic>(), Err(ShapeError::Syntax { .. })), "{text}");
    }
}

#[test]
fn trees_a_million_deep() {
    for g in ["x0^1000000", "x1^-1000000", "x1000000"].map(element) {
        let pair = TreePair::from_element(&g).unwrap();
        assert!(pair.to_string().parse::<TreePair>().unwrap().to_element() == g);
    }
    for g in ["x0^1000000 x1 x0^-1000000", "x1000000"].map(element) {
        let map = Map::from_element(&g).unwrap();
        assert_eq!(map.support().len(), 1);
        assert!(map.to_element().unwrap() == g);
    }
}

#[test]
fn what_is_too_large_is_refused() {
    assert!(Map::from_element(&element("x999999999")).is_err());
    assert!(Map::from_element(&element("(x0 x1^2)^100000")).is_err());
    assert!(Tree::from_depths([u32::MAX]).is_err());
    assert!(matches!("1/2^99999999999999999999".parse::<Dyadic>(), Err(ShapeError::TooLarge(_))));
    // Half of the interval shifts by 2^-60, which takes 2^59 leaves.
    let (one, half) = (1_u64 << 60, 1_u64 << 59);
    let points = [(0, 0), (1, 2), (half, half + 1), (half + 2, half + 2), (one, one)];
    let shift = Map::from_breakpoints(
        points.map(|(x, y)| (Dyadic::new(x, 60).unwrap(), Dyadic::new(y, 60).unwrap())),
    );
    assert!(shift.unwrap().to_element().is_err());
    for draw in [Picture::trees, Picture::forest, Picture::graph] {
        assert!(draw(&element("x1997")).is_ok() && draw(&element("x1998")).is_err());
    }
}

#[test]
fn a_picture_has_a_line_for_each_caret() {
    let g = element("x0 x1^2 x4^-1 x3^-1 x0^-2");
    let carets = |picture: Picture| picture.to_tikz().matches(r"\draw[plain]").count();
    assert_eq!(carets(Picture::trees(&g).unwrap()), 2 * 6);
    assert_eq!(carets(Picture::forest(&g).unwrap()), 4);
    let dots = Picture::graph(&element("x0")).unwrap().to_svg().matches("<circle").count();
    assert_eq!(dots, 4);
}
