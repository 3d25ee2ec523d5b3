//! The search over any generators, checked by multiplying its words out.

use std::num::NonZeroU32;
use std::ops::ControlFlow;
use std::time::Duration;
use thompson_attack::rand_core::Rng;
use thompson_attack::{
    Attack, Budget, Finder, Method, NormalForm, Party, Problem, Stop, Strategy, Subgroup, Trial,
    Watch, seeded_rng, size,
};

const STRATEGIES: [Strategy; 3] =
    [Strategy::Widening, Strategy::Beam(NonZeroU32::new(64).unwrap()), Strategy::Paper];

fn list(words: &str) -> Vec<NormalForm> {
    words.split(',').map(|word| word.parse().unwrap()).collect()
}

fn element(word: &str) -> NormalForm {
    word.parse().unwrap()
}

fn product(list: &[NormalForm], word: &[i32]) -> NormalForm {
    word.iter().map(|&n| list[n.unsigned_abs() as usize - 1].pow(n.signum().into())).product()
}

fn planted(list: &[NormalForm], factors: usize, rng: &mut impl Rng) -> NormalForm {
    let mut number =
        || (1 + rng.next_u32() % list.len() as u32) as i32 * [1, -1][rng.next_u32() as usize % 2];
    product(list, &(0..factors).map(|_| number()).collect::<Vec<_>>())
}

#[test]
fn every_strategy_solves_every_shape_of_problem() {
    let (jones, other) = (list("x0 x1, x1 x2, x2 x3"), list("x0^2 x3^-1, x4 x1^-1"));
    let (w, mut rng) = (element("x0 x2^2 x5 x3^-1"), seeded_rng([7; 4]));
    for strategy in STRATEGIES.into_iter().cycle().take(15) {
        let (l, r) = (planted(&jones, 4, &mut rng), planted(&other, 3, &mut rng));
        for (left, right, target) in
            [(&jones[..], &other[..], &l * &w * &r), (&jones, &[], &l * &w), (&[], &other, &w * &r)]
        {
            for own in [false, true] {
                let mut finder = Finder::new(strategy);
                if own {
                    finder = finder.with_score(|g| g.len() as f64 - 1000.5);
                }
                let problem = Problem::new(left, w.clone(), right, target.clone());
                let found = finder.run(&problem).result.unwrap();
                let [l, r] = [product(left, found.left()), product(right, found.right())];
                assert_eq!((&l, &r), (found.l(), found.r()));
                assert_eq!(l * &w * r, target);
            }
        }
        let problem = Problem::conjugacy(&jones, w.clone(), w.conjugate(&l));
        let found = Finder::new(strategy).run(&problem).result.unwrap();
        assert_eq!(w.conjugate(&product(&jones, found.right())), w.conjugate(&l));
        assert_eq!(product(&jones, found.left()), found.r().inverse());
    }
}

#[test]
fn the_general_path_takes_the_steps_of_algorithm_1() {
    let budget = Budget::default().with_max_steps(1500);
    for number in 0..20 {
        let trial = Trial::new(5, 3, 12, number).unwrap();
        let (instance, base) = (trial.instance(), trial.instance().base());
        let [a, b] = [Subgroup::A, Subgroup::B].map(|of| base.subgroups().generators(of));
        let u = instance.message(Party::Alice).unwrap();
        let problem = Problem::new(&a, base.w().clone(), &b, u.clone());
        let released = Attack::new(Method::Paper).with_budget(budget).run(instance);
        let plain = || Finder::new(Strategy::Paper).with_budget(budget);
        for mut finder in [plain(), plain().with_score(|g| g.len() as f64)] {
            let general = finder.run(&problem);
            assert_eq!(general.progress.steps, released.progress.steps);
            assert_eq!(
                general.result.as_ref().map(|found| found.l()),
                released.result.as_ref().map(|found| found.a())
            );
        }
    }
}

#[test]
fn only_a_space_that_runs_out_means_no_solution() {
    let budget = Budget::default().with_max_steps(300);
    let stop = |strategy, problem: &Problem| {
        Finder::new(strategy).with_budget(budget).run(problem).result.unwrap_err()
    };
    let outside = Problem::membership(&list("x1, x2"), element("x0 x1 x0^-1"));
    for strategy in STRATEGIES {
        assert_eq!(stop(strategy, &outside), Stop::Steps);
        for fixed in [
            Problem::membership(&[], element("x0")),
            Problem::membership(&list("1"), element("x0")),
            Problem::conjugacy(&list("x0 x1^-1"), element("x4"), element("x1")),
            Problem::conjugacy(&list("x0 x1^-1"), element("x1"), element("x4")),
        ] {
            assert_eq!(stop(strategy, &fixed), Stop::Impossible);
        }
        let found = Finder::new(strategy).run(&Problem::membership(&[], element("1")));
        assert!(found.result.unwrap().left().is_empty());
    }
    assert_eq!(stop(Strategy::Beam(NonZeroU32::MIN), &outside), Stop::GaveUp);
}

#[test]
fn budgets_watches_and_nan_end_a_search() {
    let outside = Problem::membership(&list("x1, x2"), element("x0 x1 x0^-1"));
    for strategy in [Strategy::Widening, Strategy::Paper] {
        let within = |budget| Finder::new(strategy).with_budget(budget);
        let small = within(Budget::unlimited().with_max_memory(50_000)).run(&outside);
        assert_eq!(small.result.unwrap_err(), Stop::Memory);
        assert!(small.progress.memory <= 50_000);
        let late = within(Budget::unlimited().with_max_time(Duration::ZERO)).run(&outside);
        assert_eq!(late.result.unwrap_err(), Stop::Time);
        let mut watch = Watch::new(|_| ControlFlow::Break(()));
        let stopped = within(Budget::unlimited()).run_watched(&outside, &mut watch);
        assert_eq!(stopped.result.unwrap_err(), Stop::Interrupted);
        let nan = within(Budget::unlimited()).with_score(|_| f64::NAN).run(&outside);
        assert_eq!(nan.result.unwrap_err(), Stop::NotANumber);
    }
}

#[test]
fn size_counts_letters_and_the_last_leaf_under_a_caret() {
    assert_eq!(
        list("1, x0, x3, x0^3, x0 x5^-2").iter().map(size).collect::<Vec<_>>(),
        [0, 2, 5, 6, 10]
    );
}

#[test]
fn widening_finds_the_parties_key() {
    for number in 0..10 {
        let trial = Trial::new(3, 3, 8, number).unwrap();
        let found = Attack::new(Method::Widening).run(trial.instance()).result.unwrap();
        assert_eq!(found.shared_secret().unwrap().key(), trial.key());
        assert_eq!(&NormalForm::from_word(found.path(Subgroup::B).unwrap()).unwrap(), found.b());
    }
}

#[test]
fn the_default_also_finds_a_short_target_whose_word_leads_uphill() {
    let (generators, target) = (list("x0^-4, x0^-1 x1"), element("x1^2 x2^-1 x1^-1"));
    let mut finder = Finder::default().with_budget(Budget::default().with_max_steps(5000));
    let found = finder.run(&Problem::membership(&generators, target.clone())).result.unwrap();
    assert_eq!(product(&generators, found.left()), target);
}

#[test]
fn exponent_sums_rule_a_problem_out_without_a_step() {
    for problem in [
        Problem::membership(&list("x1, x2"), element("x0")),
        Problem::membership(&list("x0 x1, x1 x2, x2 x3"), element("x0 x1 x2")),
        Problem::new(&list("x0^2"), element("x3"), &list("x1^3"), element("x0^2 x1^3")),
        Problem::conjugacy(&list("x0, x1"), element("x1"), element("x1^2")),
    ] {
        for strategy in STRATEGIES {
            let outcome = Finder::new(strategy).run(&problem);
            assert_eq!((outcome.result, outcome.progress.steps), (Err(Stop::Impossible), 0));
        }
    }
}

#[test]
fn long_generators_are_weighed_before_they_are_multiplied() {
    // Each takes 20 MB, and so does its inverse.
    let generators = list("x0^5000000, x0^5000001");
    let problem = Problem::membership(&generators, element("x0^7"));
    for strategy in STRATEGIES {
        let budget = Budget::default().with_max_memory(40 << 20);
        let outcome = Finder::new(strategy).with_budget(budget).run(&problem);
        assert_eq!((outcome.result, outcome.progress.steps), (Err(Stop::Memory), 0));
    }
}

#[test]
fn the_default_goes_on_where_no_beam_is_too_narrow() {
    let (by, w) = (list("x0"), element("x1"));
    let problem = Problem::conjugacy(&by, w.clone(), w.conjugate(&by[0].pow(40)));
    let found = Finder::default().with_score(|_| 0.0).run(&problem).result.unwrap();
    assert_eq!(found.right(), [1; 40]);
}
