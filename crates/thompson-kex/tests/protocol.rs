//! Known exchanges, the paper's propositions, and the samplers against §3 read literally.

use rand_chacha::ChaCha20Rng;
use rand_core::{Rng, SeedableRng};
use std::collections::HashSet;
use std::ops::ControlFlow;
use thompson_kex::{
    Alice, Bob, ExchangeError, Message, NormalForm, ParameterError, Parameters, Secret, Subgroup,
    Subgroups,
};
use thompson_nf::{Halt, Interrupted, SeminormalForm, Watch};

fn element(text: &str) -> NormalForm {
    text.parse().unwrap()
}

#[test]
fn known_exchanges() {
    for line in include_str!("data/exchanges.jsonl").lines() {
        let known: serde_json::Value = serde_json::from_str(line).unwrap();
        let word = |name: &str| element(known[name].as_str().unwrap());
        let [s, m] = ["s", "m"].map(|name| known[name].as_u64().unwrap() as u32);
        let parameters = Parameters::new(s, m, word("w")).unwrap();
        let alice = Secret::<Alice>::new(&parameters, word("a1"), word("b1")).unwrap();
        let bob = Secret::<Bob>::new(&parameters, word("a2"), word("b2")).unwrap();
        let (u, v) = (alice.message().clone(), bob.message().clone());
        assert_eq!(u.element().to_string(), known["alice"]);
        assert_eq!(v.element().to_string(), known["bob"]);
        let (alices, bobs) = (alice.agree(&v).unwrap(), bob.agree(&u).unwrap());
        assert_eq!(alices.element().to_string(), known["shared_element"]);
        assert_eq!((alices.element(), alices.key()), (bobs.element(), bobs.key()));
    }
}

/// The draws that docs/formats.md specifies. `digits` holds those not used yet, next one last.
fn draw(bound: usize, digits: &mut Vec<usize>, rng: &mut ChaCha20Rng) -> usize {
    let powers = std::iter::successors(Some(1), |power| Some(power * bound as u128));
    let powers: Vec<u128> = powers.take_while(|&power| power <= 1 << 56).collect();
    let (range, places) = powers.split_last().unwrap();
    while digits.is_empty() {
        let scaled = u128::from(rng.next_u64()) * range;
        if scaled % (1 << 64) >= (1 << 64) % range {
            digits.extend(
                places.iter().map(|place| ((scaled >> 64) / place % bound as u128) as usize),
            );
        }
    }
    digits.pop().unwrap()
}

/// Multiplies by one generator at a time, with Algorithms 3 and 5, until the length is `m`.
fn literal_walk(generators: &[String], m: usize, rng: &mut ChaCha20Rng) -> NormalForm {
    let (mut current, mut digits) = (NormalForm::identity(), Vec::new());
    while current.len() != m {
        let choice = draw(2 * generators.len(), &mut digits, rng);
        let step = format!("({})^{}", generators[choice / 2], ["1", "-1"][choice % 2]);
        current = SeminormalForm::from(current).merge(&step.parse().unwrap()).unwrap().into();
    }
    current
}

#[test]
fn samplers_follow_section_3_on_the_same_stream() {
    let given = [(2, 2), (2, 40), (3, 700), (12, 64), (15, 64), (40, 300), (1024, 30)].map(Some);
    for (seed, given) in (0..).zip([None; 12].into_iter().chain(given)) {
        let (mut rng, mut twin) =
            (ChaCha20Rng::seed_from_u64(seed), ChaCha20Rng::seed_from_u64(seed));
        let (s, m) = given.unwrap_or_else(|| {
            (
                3 + draw(6, &mut Vec::new(), &mut twin),
                256 + 2 * draw(33, &mut Vec::new(), &mut twin),
            )
        });
        let parameters = match given {
            Some(_) => Parameters::random_with(Some(s as u32), Some(m as u32), &mut rng).unwrap(),
            None => Parameters::random(&mut rng),
        };
        let secret = Secret::<Bob>::random(&parameters, &mut rng);

        let s_w: Vec<String> = (0..=s + 2).map(|i| format!("x{i}")).collect();
        let s_a: Vec<String> = (1..=s).map(|i| format!("x0 x{i}^-1")).collect();
        let s_b: Vec<String> = (s + 1..=2 * s).map(|i| format!("x{i}")).collect();
        assert_eq!((parameters.s() as usize, parameters.m() as usize), (s, m));
        assert_eq!(parameters.w(), &literal_walk(&s_w, m, &mut twin));
        assert_eq!(secret.a(), &literal_walk(&s_a, m, &mut twin));
        assert_eq!(secret.b(), &literal_walk(&s_b, m, &mut twin));
        assert_eq!(rng.next_u64(), twin.next_u64());
    }
}

#[test]
fn proposition_1_the_subgroups_commute() {
    let mut rng = ChaCha20Rng::seed_from_u64(1);
    for _ in 0..200 {
        let parameters = Parameters::random(&mut rng);
        let secret = Secret::<Alice>::random(&parameters, &mut rng);
        assert_eq!(secret.a() * secret.b(), secret.b() * secret.a());
        assert!(Secret::<Alice>::new(&parameters, secret.a().clone(), secret.b().clone()).is_ok());
    }
}

fn ascending_lists(len: usize, below: u32) -> Vec<Vec<u32>> {
    (0..len).fold(vec![Vec::new()], |lists, _| {
        let longer = |list: Vec<u32>| {
            (list.last().copied().unwrap_or(0)..below).map(move |i| [&list[..], &[i]].concat())
        };
        lists.into_iter().flat_map(longer).collect()
    })
}

/// Every short element that passes the test for A_s is a product of S_A, and no product fails it.
#[test]
fn proposition_2_s_a_generates_a_s() {
    for s in [2, 3] {
        let subgroups = Subgroups::new(s).unwrap();
        let generators = subgroups.generators(Subgroup::A);
        let steps: Vec<NormalForm> =
            generators.iter().flat_map(|g| [g.clone(), g.inverse()]).collect();
        let mut reached = HashSet::from([NormalForm::identity()]);
        let mut open = vec![NormalForm::identity()];
        while let Some(g) = open.pop() {
            assert!(subgroups.contains(Subgroup::A, &g));
            open.extend(
                steps.iter().map(|x| &g * x).filter(|h| h.len() <= 10 && reached.insert(h.clone())),
            );
        }
        let lists: Vec<Vec<u32>> = (0..=3).flat_map(|len| ascending_lists(len, s + 4)).collect();
        for (positive, negative) in lists.iter().flat_map(|p| lists.iter().map(move |n| (p, n))) {
            if let Ok(g) = NormalForm::from_parts(positive.clone(), negative.clone()) {
                assert_eq!(subgroups.contains(Subgroup::A, &g), reached.contains(&g), "{g}");
            }
        }
    }
}

/// This element meets the paper's condition for k ≤ s, yet does not commute with B_s.
#[test]
fn the_condition_on_a_s_is_needed_for_every_k() {
    let (subgroups, g) = (Subgroups::new(2).unwrap(), element("x0^2 x9 x1^-3"));
    assert!(!g.commutator(&element("x3")).is_identity());
    assert!(!subgroups.contains(Subgroup::A, &g));
}

#[test]
fn b_s_starts_after_s() {
    let subgroups = Subgroups::new(2).unwrap();
    assert_eq!(subgroups.generators(Subgroup::B), ["x3", "x4"].map(element));
    assert!(subgroups.contains(Subgroup::B, &element("x3 x99^-1")));
    assert!(!subgroups.contains(Subgroup::B, &element("x3 x2^-1")));
}

#[test]
fn bad_parameters_and_secrets_are_refused() {
    let w = || element("x0");
    assert_eq!(Parameters::new(1, 4, w()), Err(ParameterError::S(1)));
    assert_eq!(Parameters::new(1025, 4, w()), Err(ParameterError::S(1025)));
    assert_eq!(Parameters::new(3, 5, w()), Err(ParameterError::OddM(5)));
    assert_eq!(Parameters::new(3, 0, w()), Err(ParameterError::M(0)));
    assert_eq!(Parameters::new(3, 10_000_002, w()), Err(ParameterError::M(10_000_002)));
    assert_eq!(Parameters::new(3, 4, element("x100000001")), Err(ParameterError::LargeW));

    let parameters = Parameters::new(3, 4, w()).unwrap();
    let refusal = |a, b| Secret::<Bob>::new(&parameters, element(a), element(b)).unwrap_err();
    assert_eq!(refusal("x0", "x4"), ExchangeError::OutsideSubgroup(Subgroup::A));
    assert_eq!(refusal("1", "x3"), ExchangeError::OutsideSubgroup(Subgroup::B));
    assert_eq!(refusal("1", "x100000001"), ExchangeError::LargeSecret);
    let large = Message::<Bob>::new(&parameters, element("x1000000000 x0"));
    assert_eq!(large, Err(ExchangeError::LargeMessage));
}

#[test]
fn a_message_for_other_parameters_is_refused() {
    let mut rng = ChaCha20Rng::seed_from_u64(2);
    let [ours, theirs] = [4, 6].map(|m| Parameters::new(3, m, element("x0")).unwrap());
    let bob = Secret::<Bob>::random(&theirs, &mut rng);
    let result = Secret::<Alice>::random(&ours, &mut rng).agree(bob.message());
    assert_eq!(result.unwrap_err(), ExchangeError::OtherParameters);
}

#[test]
fn debug_shows_no_secret() {
    let mut rng = ChaCha20Rng::seed_from_u64(3);
    let parameters = Parameters::random(&mut rng);
    let (alice, bob) = (
        Secret::<Alice>::random(&parameters, &mut rng),
        Secret::<Bob>::random(&parameters, &mut rng),
    );
    assert_eq!(format!("{alice:?}"), "Secret { party: Alice, .. }");
    let shared = alice.agree(bob.message()).unwrap();
    assert_eq!(format!("{shared:?} {:?}", shared.key()), "SharedSecret { .. } Key(..)");
}

#[test]
fn the_longest_draws_can_be_stopped() {
    let mut rng = ChaCha20Rng::seed_from_u64(1);
    let mut watch = Watch::new(|_| ControlFlow::Break(()));
    let (s, m) = (Subgroups::MAX_S, Parameters::MAX_M);
    let drawn = Parameters::random_with_watched(Some(s), Some(m), &mut rng, &mut watch);
    assert_eq!(drawn.err(), Some(Halt::Interrupted));
    let parameters = Parameters::new(s, m, NormalForm::identity()).unwrap();
    let secret = Secret::<Bob>::random_watched(&parameters, &mut rng, &mut watch);
    assert_eq!(secret.err(), Some(Interrupted));
}
