//! The parties agree, and the attacks find their key, for drawn secrets and for any others.
#![no_main]

mod family;

use thompson_attack::{Attack, Budget, Instance, Method, Party, Score, Search, Stop, seeded_rng};
use thompson_fuzz::word;
use thompson_kex::rand_core::Rng;
use thompson_kex::{Alice, Bob, NormalForm, Parameters, Secret, SharedSecret, Subgroup};

/// §3 read literally, with the draws that docs/formats.md specifies.
fn literal_walk(generators: &[NormalForm], m: u32, rng: &mut impl Rng) -> NormalForm {
    let bound = 2 * generators.len() as u128;
    let digits = (1_u128 << 56).ilog(bound);
    let range = bound.pow(digits);
    let numbers = std::iter::repeat_with(|| u128::from(rng.next_u64()) * range)
        .filter(|scaled| scaled % (1 << 64) >= (1 << 64) % range);
    let choices = numbers.flat_map(|scaled| {
        (0..digits).rev().map(move |place| ((scaled >> 64) / bound.pow(place) % bound) as usize)
    });
    let mut walk = choices.scan(NormalForm::identity(), |product, choice| {
        *product *= generators[choice / 2].pow([1, -1][choice % 2]);
        Some(product.clone())
    });
    walk.find(|product| product.len() == m as usize).unwrap()
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    family::check(data);
    check_the_papers_protocol(data);
});

/// Alice's secret comes from the input, and Bob's is drawn.
fn check_the_papers_protocol(data: &[u8]) {
    let [s, m, seed, rest @ ..] = data else { return };
    let s = 2 + u32::from(s % 20);
    let m = 2 + 2 * u32::from(m % 64);
    let mut pieces = rest.split(|&byte| byte == 255);
    let mut piece = |generators| word(pieces.next().unwrap_or_default(), generators);

    let parameters = Parameters::new(s, m, NormalForm::from_word(piece(s + 9)).unwrap()).unwrap();
    let base = parameters.base();
    let [a, b] = [Subgroup::A, Subgroup::B].map(|subgroup| {
        let generators = base.subgroups().generators(subgroup);
        let steps = piece(s).into_iter();
        steps
            .map(|x| generators[x.index() as usize].pow(if x.is_negative() { -1 } else { 1 }))
            .product()
    });
    let alice = Secret::<Alice>::new(&parameters, a, b).unwrap();
    let bob = Secret::<Bob>::random(&parameters, &mut seeded_rng([u64::from(*seed); 4]));
    let mut rng = seeded_rng([u64::from(*seed); 4]);
    for (subgroup, drawn) in [(Subgroup::A, bob.a()), (Subgroup::B, bob.b())] {
        assert_eq!(&literal_walk(&base.subgroups().generators(subgroup), m, &mut rng), drawn);
    }
    let u = alice.message().clone();
    let v = bob.message().clone();
    let shared = alice.agree(&v).unwrap();
    assert_eq!(shared.key(), bob.agree(&u).unwrap().key());

    let from_bob = Instance::new(base.clone(), Party::Bob, v.element().clone());
    assert!(Attack::default().run(&from_bob).result.is_ok());
    check_attacks(&from_bob.with_message(Party::Alice, u.element().clone()), &shared, *seed);

    let junk =
        Instance::new(base.clone(), Party::Alice, NormalForm::from_word(piece(s + 9)).unwrap());
    assert!(matches!(Attack::default().run(&junk).result, Ok(_) | Err(Stop::NoSolution { .. })));
}

/// An attack finds the key or runs out of steps, and the structural one always finds it.
fn check_attacks(instance: &Instance, shared: &SharedSecret, seed: u8) {
    // The first two scores hold their points as bits, and the last as normal forms.
    let score = [Score::Length, Score::Quotient, Score::Distance][usize::from(seed % 3)];
    let search = Method::Search(Search::beam().with_score(score));
    for (method, steps) in [(Method::Structural, 4), (Method::Paper, 4), (search, 40)] {
        let attack = Attack::new(method).with_budget(Budget::unlimited().with_max_steps(steps));
        match attack.run(instance).result {
            Ok(solution) => assert_eq!(solution.shared_secret().unwrap().key(), shared.key()),
            Err(stop) => assert!(method != Method::Structural && stop == Stop::Steps),
        }
    }
}
