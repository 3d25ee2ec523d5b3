//! What a cryptanalyst's runs cost: true secrets, searches at large M, commutator trials, and the harness
//! around an exchange.

use crate::table::{Table, Target, time, timed};
use anyhow::{Result, ensure};
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use thompson_attack::distance_to;
use thompson_benches::inputs::{InTurn, in_turn};
use thompson_experiment::{Plan, Preset, Record, Watch};
use thompson_kex::{Subgroup, Subgroups};
use thompson_protocols::{
    Attack, Budget, Choice, Equation, Exchange, Instance, NormalForm, Party, Protocol,
    SearchOptions,
};

pub(crate) fn rows(table: &Table) -> Result<()> {
    secrets(table)?;
    large_searches(table)?;
    commutator_trials(table)?;
    harness(table)
}

fn trial(protocol: Protocol, m: u32, number: u64) -> Exchange {
    Exchange::trial(1, protocol, &Choice::S(3), m, number).expect("the sizes are valid")
}

fn secrets(table: &Table) -> Result<()> {
    let instances =
        |m| in_turn(4, |number| trial(Protocol::default(), m, number).instance().clone());
    let recover = |times, instances: &mut InTurn<Instance>| {
        time(times, || {
            Attack::secrets().run(instances.take()).result.expect("the attack never misses")
        })
    };
    for power in [4, 5, 6] {
        let name = format!("protocols: `attack --secrets` at (3, 10^{power})");
        table.row([&name, &format!("at (3, 10^{})", power - 1)], Target::AtMost(15.0), || {
            let mut long = instances(10_u32.pow(power));
            let mut short = instances(10_u32.pow(power - 1));
            // Both sides run equally long, so that other work on the machine interrupts them alike.
            table.ratio(|| Ok((recover(4, &mut long), recover(40, &mut short))))
        })?;
    }
    Ok(())
}

/// Times a step of a search on four exchanges, with its share of what it takes to start. `search` gives the
/// steps that it took.
fn step_timer(m: u32, search: impl Fn(&Instance) -> u64) -> impl FnMut() -> f64 {
    let played = [0, 1, 2, 3].map(|number| trial(Protocol::default(), m, number));
    move || {
        let (steps, seconds) =
            timed(|| played.iter().map(|one| search(one.instance())).sum::<u64>());
        seconds / steps as f64
    }
}

/// `distance` on one equation for each subgroup. As a caller's score, the distance is given whole normal
/// forms, and the search takes the same steps as the last release does and in the same way.
fn distance(instance: &Instance, on_normal_forms: bool) -> u64 {
    let subgroups = Subgroups::new(3).expect("s is valid");
    let mut steps = 0;
    for (equation, target) in [(Equation::U, Subgroup::B), (Equation::UInverse, Subgroup::A)] {
        let mut options = SearchOptions::default();
        options.equations = Some(equation.into());
        let budget = Budget::default().with_max_steps(500);
        let attack = Attack::new(Preset::Distance).with_options(options).with_budget(budget);
        let outcome = if on_normal_forms {
            let score = |h: &NormalForm| distance_to(h, subgroups, target) as f64;
            attack.run_scored(instance, score, |_| ControlFlow::Continue(()))
        } else {
            attack.run(instance)
        };
        steps += outcome.progress.steps;
    }
    steps
}

fn large_searches(table: &Table) -> Result<()> {
    let name = "attack: a step of `beam` at (3, 16384), in runs of 40,000";
    table.row([name, "one at (3, 256)"], Target::AtMost(3.0), || {
        let attack =
            Attack::new(Preset::Beam).with_budget(Budget::default().with_max_steps(40_000));
        let beam = |instance: &Instance| attack.run(instance).progress.steps;
        let mut long = step_timer(16_384, beam);
        let mut short = step_timer(256, beam);
        table.ratio(|| Ok((long(), short())))
    })?;
    let name = "attack: a step of `distance` at (3, 16384), in runs of 500";
    table.row([name, "the same on whole normal forms"], Target::AtMost(0.25), || {
        let mut ours = step_timer(16_384, |instance| distance(instance, false));
        let mut whole = step_timer(16_384, |instance| distance(instance, true));
        table.ratio(|| Ok((ours(), whole())))
    })
}

fn commutator_trials(table: &Table) -> Result<()> {
    let name = "protocols: playing a trial of commutator at (3, 10^5)";
    table.row([name, "at (3, 10^4)"], Target::AtMost(15.0), || {
        let play = |times, m| {
            time(times, || [0, 1, 2, 3].map(|number| trial(Protocol::Commutator, m, number)))
        };
        table.ratio(|| Ok((play(1, 100_000), play(10, 10_000))))
    })
}

/// A user's exchange that only calls the built-in one.
fn built_in(s: u32, m: u32, seed: u64) -> (Instance, NormalForm) {
    let played = Exchange::new(seed, Protocol::default(), &Choice::S(s), Some(m));
    let played = played.expect("the sizes are valid");
    (played.instance().clone(), played.side(Party::Alice).shared.element().clone())
}

fn harness(table: &Table) -> Result<()> {
    const TRIALS: u32 = 256;
    let name = "experiment: `structural` on a user's exchange at (3, 256)";
    table.row([name, "the same in a plain loop"], Target::AtMost(1.1), || {
        let plan = Plan::new(1, &[Preset::Structural], &[3], &[256], TRIALS)?;
        let plan = plan.with_exchange("mine", built_in)?;
        let seeds: Vec<u64> = plan.tasks().map(|task| task.exchange_seed(1)).collect();
        let is_broken = |&&seed: &&u64| {
            let (instance, shared) = built_in(3, 256, seed);
            let found = Attack::new(Preset::Structural).run(&instance).result;
            found.is_ok_and(|found| {
                found.shared_secret().is_some_and(|own| *own.element() == shared)
            })
        };
        table.ratio(|| {
            let mut solved = 0;
            let mut keep = |record: &Record| {
                solved += u32::from(record.solved);
                Ok(())
            };
            let one_thread = NonZeroUsize::new(1);
            let ours = time(1, || plan.run_watched(one_thread, &mut keep, &mut Watch::default()));
            ensure!(solved == TRIALS, "the attack never misses");
            Ok((ours, time(1, || seeds.iter().filter(is_broken).count())))
        })
    })
}
