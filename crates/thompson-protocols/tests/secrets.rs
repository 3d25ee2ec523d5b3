//! The parties' own secrets, their spellings, and the equations one by one.

use std::ops::ControlFlow;
use thompson_protocols::attacks::is_determined;
use thompson_protocols::kex::{Subgroup, Subgroups};
use thompson_protocols::{
    Attack, Budget, Choice, Equation, Error, Exchange, Failure, Halt, Instance, NormalForm, Note,
    Party, Preset, Protocol, SearchOptions, Watch, spell,
};

const PARTIES: [Party; 2] = [Party::Alice, Party::Bob];

fn papers(seed: u64, s: u32, m: u32) -> Exchange {
    Exchange::new(seed, Protocol::default(), &Choice::S(s), Some(m)).unwrap()
}

fn product(subgroups: Subgroups, subgroup: Subgroup, word: &[i32]) -> NormalForm {
    let generators = subgroups.generators(subgroup);
    word.iter().map(|&n| generators[n.unsigned_abs() as usize - 1].pow(n.signum().into())).product()
}

fn alone(exchange: &Exchange, party: Party) -> Instance {
    let sent = |by| (by == party).then(|| exchange.side(party).message.clone());
    Instance::new(exchange.instance().setup().clone(), sent(Party::Alice), sent(Party::Bob))
        .unwrap()
}

#[test]
fn one_partys_own_secret_is_always_found_and_spelled() {
    let mut parties = Vec::new();
    for (s, m) in [(2, 2), (2, 8), (3, 16), (3, 256), (8, 320), (40, 64)] {
        let subgroups = Subgroups::new(s).unwrap();
        for exchange in (0..30).map(|seed| papers(seed, s, m)) {
            let found = Attack::secrets().run(exchange.instance()).result.unwrap();
            let side = exchange.side(found.party());
            assert_eq!([found.l(), found.r()], [&side.secrets[0], &side.secrets[1]]);
            assert_eq!((found.is_exact(), found.notes()), (Some(true), &[][..]));
            assert_eq!(found.shared_secret().unwrap().key(), side.shared.key());
            for (place, subgroup) in [Subgroup::A, Subgroup::B].into_iter().enumerate() {
                let element = found.a_and_b().unwrap()[place];
                assert_eq!(
                    &product(subgroups, subgroup, &found.spellings().unwrap()[place]),
                    element
                );
                assert_eq!(
                    &NormalForm::from_word(&found.paths().unwrap()[place]).unwrap(),
                    element
                );
            }
            parties.push(found.party());
        }
    }
    assert!(PARTIES.iter().all(|party| parties.contains(party)));
}

#[test]
fn a_secret_is_determined_by_where_w_takes_the_point_between_the_subgroups() {
    let phi = thompson_geom::parse_point("7/8").unwrap();
    for exchange in (0..100).map(|seed| papers(seed, 2, 6)) {
        let w = exchange.instance().setup().w();
        let image = thompson_geom::Map::from_element(w).unwrap().at_rational(&phi).unwrap();
        let determined = PARTIES.map(|party| is_determined(Subgroups::new(2).unwrap(), w, party));
        assert_eq!(determined, [image >= phi, image <= phi]);
        for (party, is_determined) in PARTIES.into_iter().zip(determined) {
            let found = Attack::secrets().run(&alone(&exchange, party)).result.unwrap();
            assert_eq!(found.is_exact(), Some(is_determined));
            match is_determined {
                true => assert!(exchange.is_own_secret(&found)),
                false => assert_eq!(found.notes(), [Note::DeterminedIsUnseen(party.peer())]),
            }
        }
    }
}

#[test]
fn a_secret_of_other_lengths_than_w_gets_a_note() {
    let exchange = papers(1, 3, 16);
    let setup = exchange.instance().setup();
    let sent = || Some(vec![setup.w().clone()]);
    let found =
        Attack::secrets().run(&Instance::new(setup.clone(), sent(), sent()).unwrap()).result;
    assert!(matches!(found.unwrap().notes(), [Note::OtherLengths { a: 0, b: 0, w: 16, .. }]));

    let other = Exchange::new(1, Protocol::KoLee, &Choice::S(3), Some(16)).unwrap();
    assert!(Attack::secrets().check(other.instance().setup()).is_err());
}

#[test]
fn every_short_product_is_spelled_and_a_long_one_in_proportion() {
    let subgroups = Subgroups::new(2).unwrap();
    for subgroup in [Subgroup::A, Subgroup::B] {
        for code in 0..4_usize.pow(6) {
            let word: Vec<i32> = (0..6).map(|k| [1, -1, 2, -2][code >> (2 * k) & 3]).collect();
            let element = product(subgroups, subgroup, &word);
            let spelled = spell(&element, subgroups, subgroup).unwrap().unwrap();
            assert_eq!(product(subgroups, subgroup, &spelled), element);
            assert!(spelled.windows(2).all(|pair| pair[0] != -pair[1]));
        }
        assert_eq!(spell(&"x2".parse().unwrap(), subgroups, subgroup), Ok(None));
    }
    let exchange = papers(1, 2, 20_000);
    let a = &exchange.side(Party::Alice).secrets[0];
    assert!(spell(a, subgroups, Subgroup::A).unwrap().unwrap().len() <= 3 * a.len());
}

#[test]
fn a_search_keeps_to_its_equation_and_takes_the_callers_score() {
    for &protocol in Protocol::ALL.iter().filter(|protocol| protocol.has_w()) {
        for &equation in Equation::ALL {
            let mut options = SearchOptions::default();
            options.equations = Some(equation.into());
            let budget = Budget::unlimited().with_max_steps(300);
            let attack = Attack::new(Preset::Beam).with_options(options).with_budget(budget);
            let mut solved = 0;
            for seed in 0..8 {
                let exchange = Exchange::new(seed, protocol, &Choice::S(2), Some(4)).unwrap();
                let built_in = attack.run(exchange.instance());
                let length = |g: &NormalForm| g.len() as f64;
                let own =
                    attack.run_scored(exchange.instance(), length, |_| ControlFlow::Continue(()));
                assert_eq!(own.progress.steps, built_in.progress.steps);
                if let Ok(found) = own.result {
                    assert_eq!(
                        (found.equation(), found.party()),
                        (Some(equation), equation.party())
                    );
                    solved += 1;
                }
                let other = attack.run(&alone(&exchange, equation.party().peer())).result;
                assert!(matches!(other, Err(Failure::Unsuited(_))));
            }
            assert!(solved > 0, "{protocol} {equation:?}");
        }
    }
}

#[test]
fn a_commutator_trial_takes_work_in_proportion_to_m_and_an_honest_party_can_be_stopped() {
    let work = |m| {
        let mut done = 0;
        let mut watch = Watch::new(|status| {
            done = status.done;
            ControlFlow::Continue(())
        });
        let trial =
            Exchange::trial_watched(1, Protocol::Commutator, &Choice::S(3), m, 0, &mut watch);
        drop(watch);
        let trial = trial.unwrap();
        let [a, b] = PARTIES.map(|party| &trial.side(party).secrets[0]);
        assert_eq!(trial.side(Party::Bob).shared.element(), &a.commutator(b));
        done
    };
    let linear = work(100_000);
    assert!(linear <= 15 * work(10_000));

    let mut watch = Watch::new(|status| match status.done > 2 * linear {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    });
    let honest =
        Exchange::new_watched(1, Protocol::Commutator, &Choice::S(3), Some(100_000), &mut watch);
    assert!(matches!(honest, Err(Halt::Interrupted)));
}

#[test]
fn an_exchange_past_the_algebra_is_refused_before_it_is_played() {
    let largest = |protocol| Attack::check_size(protocol, &Choice::Drawn, Some(10_000_000));
    assert_eq!(largest(Protocol::Stickel), Err(Error::TooLargeToAttack));
    assert_eq!(largest(Protocol::KoLee), Ok(()));
}
