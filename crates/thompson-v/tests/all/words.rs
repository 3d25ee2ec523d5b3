use crate::build::{Dice, all_up_to, generator, letter};
use crate::model::Model;
use thompson_v::Family::{C, Pi, X};
use thompson_v::geom::Sampler;
use thompson_v::{Element, Family, T, TOrV, V, VLetter};

/// From the definitions of Cannon, Floyd and Parry.
fn defined(family: Family, index: u32) -> Model {
    let x0 = Model::read("0->00, 10->01, 11->1");
    match (family, index) {
        (X, 0) => x0,
        (X, 1) => Model::read("0->0, 10->100, 110->101, 111->11"),
        (C, 1) => Model::read("0->11, 10->0, 11->10"),
        (C, _) => x0.inverse().times(&defined(C, index - 1)).times(&defined(X, 1)),
        (Pi, 0) => Model::read("0->10, 10->0, 11->11"),
        (Pi, 1) => defined(C, 2).inverse().times(&defined(Pi, 0)).times(&defined(C, 2)),
        _ => x0.inverse().times(&defined(family, index - 1)).times(&x0),
    }
}

fn random_word(dice: &mut Dice, length: usize, indices: usize) -> Vec<VLetter> {
    let each = |_| {
        let family = [X, C, Pi][dice.below(3)];
        let letter = letter(family, dice.below(indices) as u32 + u32::from(family == C));
        if dice.below(2) == 0 { letter } else { letter.inverse() }
    };
    (0..length).map(each).collect()
}

#[test]
fn words_agree_with_the_definitions() {
    let mut dice = Dice::new(1);
    for round in 0..400 {
        let word = random_word(&mut dice, round % 25, 1 + round % 9);
        let expected = word.iter().fold(Model::read("1"), |product, letter| {
            let generator = defined(letter.family(), letter.index());
            product.times(&if letter.is_negative() { generator.inverse() } else { generator })
        });
        assert_eq!(Model::of(&Element::<V>::from_word(&word).unwrap()), expected, "{word:?}");
    }
}

#[test]
fn long_words_agree_with_products() {
    let mut dice = Dice::new(2);
    for (length, indices) in [(200_000, 3), (1000, 500)] {
        let word = random_word(&mut dice, length, indices);
        let factors = word.chunks(20).map(|chunk| Element::from_word(chunk).unwrap());
        assert_eq!(Element::<V>::from_word(&word), Ok(factors.product()));
    }
}

/// Their presentations of T, the first six, and of V; and then the rules for c_n.
#[test]
fn the_relations_of_cannon_floyd_and_parry() {
    let [x, c, pi] = [X, C, Pi].map(|family| move |index| generator::<V>(family, index));
    let (a, b, one) = (x(0), x(1), Element::identity());
    let relations = [
        ((&a * b.inverse()).commutator(&x(2)), one.clone()),
        ((&a * b.inverse()).commutator(&x(3)), one.clone()),
        (c(1), &b * c(2)),
        (c(2) * x(2), &b * c(3)),
        (c(1) * &a, c(2).pow(2)),
        (c(1).pow(3), one.clone()),
        (pi(1).pow(2), one.clone()),
        (pi(1) * pi(3), pi(3) * pi(1)),
        ((pi(2) * pi(1)).pow(3), one.clone()),
        (x(3) * pi(1), pi(1) * x(3)),
        (pi(1) * x(2), &b * pi(2) * pi(1)),
        (pi(2) * &b, &b * pi(3)),
        (pi(1) * c(3), c(3) * pi(2)),
        ((pi(1) * c(2)).pow(3), one),
    ];
    for (number, (left, right)) in (1..).zip(relations) {
        assert_eq!(left, right, "relation {number}");
    }
    for n in 1..12 {
        assert_eq!(c(n), x(n) * c(n + 1));
        assert_eq!(c(n) * &a, c(n + 1).pow(2));
        assert_eq!(c(n).order(), Ok(Some((n + 2).into())));
        (1..=n).for_each(|k| assert_eq!(c(n) * x(k), x(k - 1) * c(n + 1)));
    }
}

fn spelt<G: TOrV>(g: &Element<G>) -> Vec<VLetter> {
    let word = g.to_word().as_ref().to_vec();
    assert_eq!(Element::from_word(&word).as_ref(), Ok(g));
    assert!(word.len() < 7 * g.leaf_count());
    word
}

#[test]
fn elements_are_spelt_in_linear_length() {
    let mut dice = Dice::new(3);
    all_up_to::<V>(4).iter().for_each(|g| drop(spelt(g)));
    for carets in (0..200).chain([50_000]) {
        spelt(&Element::<V>::random(carets, &mut dice.0).unwrap());
        let word = spelt(&dice.element::<T>(40));
        assert!(word.iter().all(|letter| letter.family() != Pi));
    }
    for letter in [letter(X, 7), letter(C, 7), letter(C, 7).inverse(), letter(Pi, 7)] {
        assert_eq!(spelt(&Element::<V>::from_word([letter]).unwrap()), [letter]);
    }
    let f = Sampler::by_carets(30).unwrap().sample(&mut dice.0);
    let word = spelt(&Element::<V>::from_f(&f).unwrap());
    let ours = word.iter().map(|letter| (letter.family(), letter.index(), letter.is_negative()));
    assert!(ours.eq(f.letters().map(|letter| (X, letter.index(), letter.is_negative()))));
}
