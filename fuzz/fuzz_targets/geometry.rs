//! Conversions lead back, shortest words spell the element, and what is planted is found: conjugators,
//! classes, conjugate powers, roots, commuting elements and members of subgroups.
#![no_main]

use thompson_geom::algebra::{conjugacy_class, conjugate_powers, copy_on_interval};
use thompson_geom::shapes::{Action, Dyadic, LabelledPair};
use thompson_geom::{
    Map, NormalForm, Picture, Subgroup, TreePair, are_conjugate, centraliser, conjugator, geodesic,
    highest_root, root, simultaneous_conjugator, word_length,
};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // Powers of 2 are written in few characters and are slow to compute with.
    if let Some(text) = str::from_utf8(data).ok().filter(|text| !text.contains('^')) {
        check_text(text);
    }

    let [shape, rest @ ..] = &data[..data.len().min(200)] else { return };
    let mut pieces = rest.split(|&byte| byte == 255);
    let [g, c, other] = [(); 3].map(|()| {
        NormalForm::from_word(thompson_fuzz::word(
            pieces.next().unwrap_or_default(),
            2 + u32::from(shape % 8),
        ))
        .unwrap()
    });

    check_conversions(&g);
    let degree = 1 + i64::from(shape / 8 % 4);
    let power = g.pow(degree);
    // Multiplying by a commutator keeps the end slopes.
    let near = &power * c.commutator(&other);
    check_conjugacy(&g, &power, &c, &near);
    check_copies(*shape, &g, &c);
    check_roots(&g.conjugate(&c), degree, &near);
    // Tuples that commute, that share fixed points, or whose supports are nested.
    let second = match shape / 32 {
        0 => g.pow(-2),
        1 => g.commutator(&other),
        2 => other.shifted(2).unwrap(),
        3 => g.conjugate(&other),
        _ => other.clone(),
    };
    let tuple = [power, second];
    check_simultaneous_conjugacy(&tuple, &c, &other);
    check_centralisers(&tuple, &c, &g);
    check_subgroups(&tuple, &c);
});

/// A tree pair or a map that can be read at all reads back.
fn check_text(text: &str) {
    if let Ok(pair) = text.parse::<TreePair>() {
        assert_eq!(TreePair::from_element(&pair.to_element()), Ok(pair));
    }
    if let Ok(map) = text.parse::<Map>() {
        assert_eq!(map.to_string().parse(), Ok(map));
    }
}

fn check_conversions(g: &NormalForm) {
    let pair = TreePair::from_element(g).unwrap();
    let map = Map::from_element(g).unwrap();
    assert_eq!((&pair.to_element(), &map.to_element().unwrap()), (g, g));
    assert_eq!(pair.to_string().parse(), Ok(pair));
    let shortest = geodesic(g).unwrap();
    assert_eq!(shortest.len() as u64, word_length(g));
    assert_eq!(NormalForm::from_word(shortest).unwrap(), *g);
    assert!(Picture::trees(g).is_ok() && Picture::forest(g).is_ok());
}

/// `power` is a power of `g`. `near` has the same end slopes, and may or may not be conjugate to it.
fn check_conjugacy(g: &NormalForm, power: &NormalForm, c: &NormalForm, near: &NormalForm) {
    let h = power.conjugate(c);
    assert_eq!(power.conjugate(&conjugator(power, &h).unwrap().unwrap()), h);
    // A conjugator is verified inside.
    let found = conjugator(power, near).unwrap().is_some();
    assert_eq!(are_conjugate(near, &h), Ok(found));
    let fixed_pieces = |g| Map::from_element(g).unwrap().fixed_set().len();
    assert!(!found || fixed_pieces(near) == fixed_pieces(g));

    assert_eq!(conjugacy_class(power), conjugacy_class(&h));
    assert_eq!(conjugacy_class(power) == conjugacy_class(near), found);
    let powers = conjugate_powers(&g.pow(-2), &h).unwrap().unwrap();
    let [a, b] = powers.exponents.map(|exponent| i64::try_from(exponent).unwrap());
    assert_eq!(g.pow(-2 * a).conjugate(&powers.conjugator), h.pow(b));
    // Roots are unique, and equal end slopes force equal exponents unless those slopes are 1.
    let has_powers = conjugate_powers(power, near).unwrap().is_some();
    assert!(has_powers == found || has_powers && thompson_geom::end_slopes_log2(g) == (0, 0));
}

/// Copying onto an interval keeps products, and a product can be drawn.
fn check_copies(start: u8, g: &NormalForm, c: &NormalForm) {
    let interval = Dyadic::new(start, 8).unwrap()..=Dyadic::new(511_u32, 9).unwrap();
    let copy = |g: &NormalForm| copy_on_interval(g, &interval).unwrap();
    assert_eq!(copy(&(g * c)), copy(g) * copy(c));
    let [of_g, of_c] = [g, c].map(|g| LabelledPair::from(&TreePair::from_element(g).unwrap()));
    assert!(Picture::product(&of_g, &of_c, Action::Left).is_ok());
}

/// `r` is the root of its own power, and `any` has just the roots that divide its highest.
fn check_roots(r: &NormalForm, degree: i64, any: &NormalForm) {
    let g = r.pow(degree);
    assert_eq!(root(&g, degree).unwrap().as_ref(), Some(r));
    let higher = highest_root(r).unwrap().map(|(least, own)| (least, own * degree as u32));
    assert_eq!(highest_root(&g), Ok(higher));
    let highest = highest_root(any).unwrap().map_or(0, |(_, highest)| i64::from(highest));
    assert_eq!(root(any, degree).unwrap().is_some(), highest % degree == 0);
}

fn check_simultaneous_conjugacy([g, h]: &[NormalForm; 2], c: &NormalForm, other: &NormalForm) {
    let solve = |pairs: [(&NormalForm, &NormalForm); 2]| {
        let found = simultaneous_conjugator(&pairs.map(|(g, h)| (g.clone(), h.clone()))).unwrap();
        found.inspect(|c| assert!(pairs.iter().all(|(g, h)| g.conjugate(c) == **h))).is_some()
    };
    let g_c = g.conjugate(c);
    let h_c = h.conjugate(c);
    let h_other = h.conjugate(other);
    assert!(solve([(g, &g_c), (h, &h_c)]));
    // The answer keeps when the sides are swapped, and a member is replaced by the product.
    let found = solve([(g, &g_c), (h, &h_other)]);
    assert_eq!(solve([(&(&g_c * &h_other), &(g * h)), (&g_c, g)]), found);
}

fn check_centralisers(tuple: &[NormalForm; 2], c: &NormalForm, any: &NormalForm) {
    let commutes = |z: &NormalForm| tuple.iter().all(|g| g * z == z * g);
    let found = centraliser(tuple).unwrap();
    assert!(found.generators().all(commutes));
    assert!(any.is_identity() || !commutes(any) || found.generators().next().is_some());
    let moved = centraliser(&tuple.each_ref().map(|g| g.conjugate(c))).unwrap();
    assert_eq!(moved.to_string(), found.to_string());
}

fn check_subgroups([g, h]: &[NormalForm; 2], c: &NormalForm) {
    let subgroup = |generators: [NormalForm; 2]| Subgroup::new(&generators).unwrap();
    let found = subgroup([g.clone(), h.clone()]);
    let mixed = subgroup([h.inverse(), g * h]);
    assert_eq!((found.core(), found.abelian_index()), (mixed.core(), mixed.abelian_index()));
    assert_eq!(found.closure_contains(&g.commutator(h)), Ok(true));
    assert_eq!(found.is_abelian(), g * h == h * g);
    // A word is verified inside.
    let member = g.pow(2) * h.inverse();
    let answer = found.membership(&member, 200).unwrap();
    assert!(answer.is_member() != Some(false) && (answer.word().is_some() || !found.is_abelian()));
    let [own, other] = [&found, &mixed].map(|each| each.membership(c, 200).unwrap().is_member());
    // Within its budget, one search may find a word where the other stays undecided.
    assert!(own == other || matches!((own, other), (Some(true), None) | (None, Some(true))));
    let moved = subgroup([g.conjugate(c), h.conjugate(c)]);
    assert_eq!(moved.obstructions(), found.obstructions());
    assert_eq!(moved.closure_contains(c), found.closure_contains(c));
}
