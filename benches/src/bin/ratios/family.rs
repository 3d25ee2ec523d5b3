//! The algebraic attack on every protocol, and a search with the caller's score.

use crate::table::{Table, Target, time};
use anyhow::{Result, ensure};
use thompson_attack::{Budget, Finder, NormalForm, Party, Problem, Strategy, Subgroup, size};
use thompson_benches::inputs::{self, InTurn, PAPER, in_turn};
use thompson_benches::work;
use thompson_protocols::{Attack, Choice, Exchange, Instance, Protocol};

pub(crate) fn rows(table: &Table) -> Result<()> {
    Protocol::ALL.iter().try_for_each(|&protocol| algebraic(table, protocol))?;
    own_scores(table)
}

fn instances(protocol: Protocol, (s, m): (u32, u32)) -> InTurn<Instance> {
    in_turn(64, |number| {
        let exchange = Exchange::trial(1, protocol, &Choice::S(s), m, number);
        exchange.expect("the sizes are valid").instance().clone()
    })
}

fn time_attack(instances: &mut InTurn<Instance>) -> f64 {
    time(16, || Attack::default().run(instances.take()).result.expect("the attack never misses"))
}

fn algebraic(table: &Table, protocol: Protocol) -> Result<()> {
    let mut rng = inputs::rng(0);
    for sizes in PAPER {
        let name = format!("protocols: algebraic on {protocol} at {sizes:?}");
        table.row([&name, "the paper's exchange there"], Target::AtMost(30.0), || {
            let mut parameters = in_turn(256, |seed| inputs::parameters(seed, sizes));
            let mut instances = instances(protocol, sizes);
            let mut exchange = || time(256, || work::exchange(parameters.take(), &mut rng));
            table.ratio(|| Ok((time_attack(&mut instances), exchange())))
        })?;
    }
    let name = format!("protocols: algebraic on {protocol} at (8, 3200)");
    table.row([&name, "at (8, 320)"], Target::AtMost(15.0), || {
        let [mut long, mut short] = [3200, 320].map(|m| instances(protocol, (8, m)));
        table.ratio(|| Ok((time_attack(&mut long), time_attack(&mut short))))
    })
}

fn own_scores(table: &Table) -> Result<()> {
    type Score = fn(&NormalForm) -> f64;
    let scores: [(Strategy, Score); 2] =
        [(Strategy::Widening, |g| size(g) as f64), (Strategy::Paper, |g| g.len() as f64)];
    for (strategy, score) in scores {
        let name =
            format!("attack: a step of `search --method {}` with a closure", strategy.name());
        table.row([&name, "with the same score built in"], Target::AtMost(1.5), || {
            let mut problems = in_turn(16, |seed| {
                let trial = inputs::trial(seed, PAPER[0]);
                let base = trial.instance().base();
                let u = trial.instance().message(Party::Alice);
                let [a, b] = [Subgroup::A, Subgroup::B].map(|of| base.subgroups().generators(of));
                Problem::new(&a, base.w().clone(), &b, u.cloned().unwrap_or_default())
            });
            table.ratio(|| {
                let finder =
                    || Finder::new(strategy).with_budget(Budget::default().with_max_steps(2000));
                let problem = problems.take();
                let [own, built_in] = [finder().with_score(score), finder()]
                    .map(|mut finder| finder.run(problem).progress);
                ensure!(own.vertices == built_in.vertices, "the two searches differ");
                Ok((
                    own.elapsed.as_secs_f64() / own.steps as f64,
                    built_in.elapsed.as_secs_f64() / own.steps as f64,
                ))
            })
        })?;
    }
    Ok(())
}
