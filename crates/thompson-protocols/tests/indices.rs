//! A subgroup of finite index contains [F, F]. The search confirms that by writing its elements as words.

use thompson_geom::{NormalForm, Subgroup, side_by_side};
use thompson_protocols::attacks::rand_core::Rng;
use thompson_protocols::attacks::{Finder, Problem, seeded_rng};

#[test]
fn commutators_have_words_wherever_the_index_is_finite() {
    let x: Vec<NormalForm> = ["x0", "x1", "x2"].map(|word| word.parse().unwrap()).into();
    let inside = |g: &NormalForm| side_by_side(&[NormalForm::identity(), g.clone()]).unwrap();
    // The first two generate all that lives on [1/2, 3/4].
    let targets = [inside(&x[0]), inside(&x[1]), x[0].commutator(&x[1])];
    let mut rng = seeded_rng([22; 4]);
    let mut word = || {
        (0..3).map(|_| rng.next_u32() as usize % 6).map(|c| x[c / 2].pow([1, -1][c % 2])).product()
    };
    let pairs = std::iter::repeat_with(|| [word(), word()]);
    let proper = pairs.filter(|pair| Subgroup::new(pair).unwrap().index() > Some(1));
    for pair in proper.take(20) {
        for target in &targets {
            let found =
                Finder::default().run(&Problem::membership(&pair, target.clone())).result.unwrap();
            let factor = |&n: &i32| pair[n.unsigned_abs() as usize - 1].pow(n.signum().into());
            assert_eq!(&found.left().iter().map(factor).product::<NormalForm>(), target);
        }
    }
}
