//! Algorithm 1, the generic searches and their budgets.

use std::collections::{BTreeSet, HashMap};
use std::ops::ControlFlow;
use std::time::Duration;
use thompson_attack::{
    Attack, Base, Budget, Equation, Instance, Method, NormalForm, Party, Score, Search, Stop,
    Subgroup, Trial, distance_to,
};

const SEARCHES: [Method; 3] =
    [Method::Paper, Method::Search(Search::distance()), Method::Search(Search::beam())];

fn within(steps: u64, method: Method) -> Attack {
    Attack::new(method).with_budget(Budget::unlimited().with_max_steps(steps))
}

/// Counts the trials that are broken, and checks each key against the parties'.
fn broken(attack: Attack, s: u32, m: u32, trials: u64) -> usize {
    let is_broken = |trial: &Trial| match attack.run(trial.instance()).result {
        Ok(solution) => {
            assert_eq!(solution.shared_secret().unwrap().key(), trial.key());
            true
        }
        Err(stop) => {
            assert!(matches!(stop, Stop::Steps | Stop::Exhausted), "{stop}");
            false
        }
    };
    (0..trials).map(|number| Trial::new(5, s, m, number).unwrap()).filter(is_broken).count()
}

#[test]
fn algorithm_1_recovers_short_keys_only() {
    assert!(broken(within(10_000, Method::Paper), 3, 16, 40) >= 28);
    assert_eq!(broken(within(10_000, Method::Paper), 3, 256, 5), 0);
}

#[test]
fn algorithm_1_gives_words_in_the_generators_for_either_party() {
    for (number, party) in (0..20).zip([Party::Alice, Party::Bob].into_iter().cycle()) {
        let trial = Trial::new(6, 3, 6, number).unwrap();
        let (base, message) = (trial.instance().base(), trial.instance().message(party).unwrap());
        let solution = within(100_000, Method::Paper)
            .run(&Instance::new(base.clone(), party, message.clone()))
            .result
            .unwrap();
        let [a, b] = [(Subgroup::A, 2), (Subgroup::B, 1)].map(|(subgroup, letters)| {
            let generators = base.subgroups().generators(subgroup);
            let steps = solution.path(subgroup).unwrap().letters().chunks(letters);
            let steps = steps.map(|step| NormalForm::from_word(step).unwrap());
            steps
                .inspect(|g| assert!(generators.contains(g) || generators.contains(&g.inverse())))
                .product::<NormalForm>()
        });
        assert_eq!(
            &if party == Party::Alice { a * base.w() * b } else { b * base.w() * a },
            message
        );
    }
}

/// Algorithm 1 on whole normal forms. Returns the steps until the graphs meet, and their vertices.
fn literal_algorithm_1(instance: &Instance, most_steps: u64) -> (u64, u64) {
    let with_inverses = |subgroup| {
        instance.base().subgroups().generators(subgroup).into_iter().flat_map(|g| [g.inverse(), g])
    };
    let (mut sides, mut elements) = (HashMap::new(), Vec::new());
    let mut unmarked = [BTreeSet::new(), BTreeSet::new()];
    let mut found = vec![
        (instance.base().w().clone(), 0),
        (instance.message(Party::Alice).unwrap().clone(), 1),
    ];
    for steps in 0..=most_steps {
        for (element, side) in found {
            match sides.insert(element.clone(), side) {
                Some(other) if other != side => return (steps, elements.len() as u64),
                Some(_) => continue,
                None => unmarked[side].insert((element.len(), elements.len())),
            };
            elements.push(element);
        }
        let side = steps as usize % 2;
        let u: &NormalForm = &elements[unmarked[side].pop_first().unwrap().1];
        let neighbours = with_inverses(Subgroup::A)
            .map(|a| a * u)
            .chain(with_inverses(Subgroup::B).map(|b| u * b));
        found = neighbours.map(|element| (element, side)).collect();
    }
    (most_steps, elements.len() as u64)
}

#[test]
fn algorithm_1_visits_what_the_literal_version_does() {
    for (s, m) in [(2, 8), (3, 16), (3, 256), (8, 20)] {
        for trial in (0..5).map(|number| Trial::new(7, s, m, number).unwrap()) {
            let progress = within(800, Method::Paper).run(trial.instance()).progress;
            assert_eq!(
                (progress.steps, progress.vertices),
                literal_algorithm_1(trial.instance(), 800)
            );
        }
    }
}

#[test]
fn the_beam_breaks_the_papers_parameters() {
    assert!(broken(within(40_000, Method::Search(Search::beam())), 3, 256, 10) >= 8);
}

#[test]
fn every_setting_breaks_short_keys() {
    for score in [Score::Length, Score::Distance, Score::Quotient] {
        for (width, lookahead, restarts) in [(1, 0, false), (5, 0, true), (1, 1, true)] {
            let search = Search::beam().with_score(score).with_width(width.try_into().unwrap());
            let search = search.with_lookahead(lookahead).with_restarts(restarts);
            assert!(broken(within(3000, Method::Search(search)), 3, 12, 20) >= 10, "{search:?}");
        }
    }
}

#[test]
fn a_message_equal_to_w_needs_no_step() {
    let instance = Instance::new(
        Base::new(2, NormalForm::identity()).unwrap(),
        Party::Bob,
        NormalForm::identity(),
    );
    for method in SEARCHES {
        assert!(within(0, method).run(&instance).result.unwrap().a().is_identity());
    }
}

fn impossible(w: &str) -> Instance {
    Instance::new(
        Base::new(3, w.parse().unwrap()).unwrap(),
        Party::Alice,
        "x0^99 x1^9".parse().unwrap(),
    )
}

#[test]
fn each_budget_stops_each_search() {
    let (instance, unlimited) = (impossible("x0^-1"), Budget::unlimited());
    for method in SEARCHES {
        let run = |budget| Attack::new(method).with_budget(budget).run(&instance);
        let by_steps = run(unlimited.with_max_steps(50));
        assert_eq!((by_steps.result.unwrap_err(), by_steps.progress.steps), (Stop::Steps, 50));
        assert_eq!(run(unlimited.with_max_time(Duration::ZERO)).result.unwrap_err(), Stop::Time);
        let by_memory = run(unlimited.with_max_memory(4000));
        assert!(by_memory.result.unwrap_err() == Stop::Memory && by_memory.progress.memory <= 4000);

        let mut reports = Vec::new();
        let stopped = Attack::new(method).with_budget(unlimited).run_with(&instance, |progress| {
            reports.push(progress.steps);
            if reports.len() < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        assert_eq!(stopped.result.unwrap_err(), Stop::Interrupted);
        assert!(reports.is_sorted() && reports[2] > 0);
    }
    let plain = Method::Search(Search::distance().with_restarts(false));
    assert_eq!(Attack::new(plain).run(&instance).result.unwrap_err(), Stop::Exhausted);
}

#[test]
fn a_huge_index_is_weighed_before_it_is_allocated() {
    let attack = Attack::new(Method::Paper).with_budget(Budget::default().with_max_memory(1 << 20));
    assert_eq!(attack.run(&impossible("x999999999")).result.unwrap_err(), Stop::Memory);
}

#[test]
fn a_run_repeats_exactly() {
    let trial = Trial::new(8, 3, 64, 0).unwrap();
    for method in SEARCHES {
        let [first, second] = [(); 2].map(|()| within(2000, method).run(trial.instance()));
        assert_eq!(
            (first.progress.steps, first.progress.vertices),
            (second.progress.steps, second.progress.vertices)
        );
        assert_eq!(
            first.result.map(|found| found.a().clone()),
            second.result.map(|found| found.a().clone())
        );
    }
}

#[test]
fn no_method_gives_a_key_for_an_impossible_second_message() {
    let [w, alice, bob] =
        ["x2^-1 x0^-1", "x0 x6 x7 x3^-1 x1^-1 x0^-1", "x0^5"].map(|text| text.parse().unwrap());
    let instance =
        Instance::new(Base::new(2, w).unwrap(), Party::Alice, alice).with_message(Party::Bob, bob);
    for method in SEARCHES.into_iter().chain([Method::Structural]) {
        let result = within(10_000, method).run(&instance).result;
        assert!(matches!(result, Err(Stop::NoSolution { party: Party::Bob, .. })), "{method:?}");
    }
}

/// The file was made by version 0.1.0, which held every point as a normal form.
#[test]
fn searches_keep_their_steps_results_and_memory() {
    for line in include_str!("data/searches.tsv").lines().skip(1) {
        let fields: Vec<&str> = line.split('\t').collect();
        let number = |place: usize| fields[place].parse::<u32>().unwrap();
        let trial = Trial::new(number(0).into(), number(1), number(2), 0).unwrap();
        let scores = [Score::Length, Score::Distance, Score::Quotient];
        let search = Search::beam()
            .with_score(scores.into_iter().find(|score| format!("{score:?}") == fields[3]).unwrap())
            .with_width(fields[4].parse().unwrap())
            .with_lookahead(fields[5].parse().unwrap())
            .with_restarts(fields[6].parse().unwrap());
        let budget =
            Budget::unlimited().with_max_steps(1000).with_max_memory(fields[7].parse::<u64>().ok());
        let outcome = Attack::new(Method::Search(search)).with_budget(budget).run(trial.instance());
        let result = match outcome.result {
            Ok(found) => format!("{} {} {}", found.party(), found.a().len(), found.b().len()),
            Err(stop) => format!("{stop:?}"),
        };
        let done = outcome.progress;
        let got = format!("{}\t{}\t{}\t{result}", done.steps, done.vertices, done.memory);
        assert_eq!(got, fields[8..].join("\t"), "{line}");
    }
}

#[test]
fn a_search_by_length_takes_huge_indices_in_little_memory() {
    let base = Base::new(3, "x900000000 x0^-1".parse().unwrap()).unwrap();
    let [a, b]: [NormalForm; 2] = ["x0 x2^-1", "x5 x4"].map(|text| text.parse().unwrap());
    let instance = Instance::new(base.clone(), Party::Alice, a * base.w() * b);
    let outcome = within(1000, Method::Search(Search::beam())).run(&instance);
    assert!(outcome.result.is_ok() && outcome.progress.memory < 1 << 16);
}

#[test]
fn the_built_in_scores_as_closures_take_the_same_steps() {
    let go_on = |_: &_| ControlFlow::Continue(());
    for (number, &equation) in (0..12).zip(Equation::ALL.iter().cycle()) {
        let trial = Trial::new(9, 3, 32, number).unwrap();
        let subgroups = trial.instance().base().subgroups();
        let target = match equation {
            Equation::U | Equation::VInverse => Subgroup::B,
            Equation::V | Equation::UInverse => Subgroup::A,
        };
        let length = |g: &NormalForm| g.len() as f64;
        let distance = |g: &NormalForm| distance_to(g, subgroups, target) as f64;
        let scores: [&dyn Fn(&NormalForm) -> f64; 2] = [&length, &distance];
        for (search, score) in [Search::beam(), Search::distance()].into_iter().zip(scores) {
            let attack = within(500, Method::Search(search.with_equations(equation.into())));
            let built_in = attack.run(trial.instance());
            let own = attack.run_scored(trial.instance(), score, go_on);
            assert_eq!(own.progress.vertices, built_in.progress.vertices);
            assert_eq!(own.result.is_ok(), built_in.result.is_ok());
            if let Ok(found) = own.result {
                assert_eq!((found.equation(), found.party()), (Some(equation), equation.party()));
                assert_eq!(found.shared_secret().unwrap().key(), trial.key());
            }
        }
    }
}
