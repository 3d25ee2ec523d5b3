//! One trial: an exchange is played, a method attacks it, and its answer is judged.

use crate::error::of_protocol;
use crate::own::{Answer, guarded};
use crate::record::WRONG_KEY;
use crate::{Error, Name, OwnAttack, Plan, Played, Record, Task};
use std::any::Any;
use thompson_attack::{Halt, NormalForm, Party, Stop, Stopwatch, Watch};
use thompson_protocols::{Attack, Choice, Exchange, Failure, Instance, Outcome, Solution};

impl Plan {
    /// A trial that is interrupted has no result.
    pub(crate) fn attempt(&self, task: Task, watch: &mut Watch<'_>) -> Result<Record, Halt<Error>> {
        match task.exchange {
            None => self.on_protocol(task, watch),
            Some(name) => self.on_own_exchange(task, name, watch),
        }
    }

    fn on_protocol(&self, task: Task, watch: &mut Watch<'_>) -> Result<Record, Halt<Error>> {
        let drawn = Choice::S(task.s);
        let choice = self.lists.as_ref().map_or(&drawn, |(choice, _)| choice);
        let number = task.trial.into();
        let exchange =
            Exchange::trial_watched(self.seed, task.protocol, choice, task.m, number, watch);
        let exchange = exchange.map_err(of_protocol)?;
        let shared = &exchange.side(Party::Alice).shared;
        if let Some(name) = task.name {
            let played = Played::new(exchange.instance().clone(), shared.element().clone());
            // The secrets go before a user's code runs.
            drop(exchange);
            return Ok(self.own_attack(task, &*self.attacks[&name], &played)?);
        }

        let outcome = self.built_in(task, exchange.instance(), watch)?;
        let mut record = self.record_of(task, &outcome);
        if let Ok(found) = &outcome.result {
            if found.shared_secret().is_none_or(|found| found.key() != shared.key()) {
                return Err(Error::WrongKey(task).into());
            }
            record.own_factors = record.equation.map(|_| exchange.is_own_secret(found));
        }
        Ok(record)
    }

    fn on_own_exchange(
        &self,
        task: Task,
        name: Name,
        watch: &mut Watch<'_>,
    ) -> Result<Record, Halt<Error>> {
        let seed = task.exchange_seed(self.seed);
        let failed = |cause| Error::OwnExchange(task, seed, cause);
        let played =
            guarded(|| self.exchanges[&name].play(task.s, task.m, seed)).map_err(failed)?;
        if played.instance().is_some_and(lacks_a_message) {
            return Err(failed("the exchange's Instance needs both messages".into()).into());
        }
        if let Some(name) = task.name {
            return Ok(self.own_attack(task, &*self.attacks[&name], &played)?);
        }

        let only_own = "the exchange's public data are no Instance, so only your own attacks apply";
        let instance = played.instance().ok_or_else(|| failed(only_own.into()))?;
        let outcome = self.built_in(task, instance, watch)?;
        let record = self.record_of(task, &outcome);
        match outcome.result.as_ref().map(Solution::shared_secret) {
            Err(&Failure::Unsuited(unsuited)) => Err(failed(unsuited.into()).into()),
            // The exchange need not keep to its protocol, so another key is no bug of ours.
            Ok(Some(found))
                if !guarded(|| played.is_shared(found.element())).map_err(failed)? =>
            {
                Ok(record.stopped_by(WRONG_KEY))
            }
            _ => Ok(record),
        }
    }

    fn built_in(
        &self,
        task: Task,
        instance: &Instance,
        watch: &mut Watch<'_>,
    ) -> Result<Outcome, Halt<Error>> {
        let attack = Attack::new(task.method).with_options(task.search);
        let attack = attack.with_budget(self.budget());
        let mut raised = None;
        let outcome = match task.own_score {
            None => attack.run_watched(instance, watch),
            Some(name) => {
                let own = &self.searches.own_scores[&name];
                // NaN ends the search at once.
                let score = |element: &NormalForm| {
                    guarded(|| own.score(element)).unwrap_or_else(|error| {
                        raised = Some(error);
                        f64::NAN
                    })
                };
                attack.run_scored(instance, score, self.budget().observer(watch))
            }
        };
        match outcome.result {
            Err(Failure::Stopped(Stop::Interrupted)) => Err(Halt::Interrupted),
            Err(Failure::Stopped(stop @ Stop::NotANumber)) => {
                Err(Error::OwnAttack(task, raised.unwrap_or_else(|| stop.into())).into())
            }
            _ => Ok(outcome),
        }
    }

    /// The record of a built-in method, before its key is judged.
    fn record_of(&self, task: Task, outcome: &Outcome) -> Record {
        let mut record = Record::new(task, self.seed, self.budget());
        record.steps = outcome.progress.steps;
        record.seconds = outcome.progress.elapsed.as_secs_f64();
        match &outcome.result {
            Err(failure) => record.stopped_by(failure.name()),
            // Without equations in the settings, a line stays as it has always been.
            Ok(found) => Record { equation: task.search.equations.and(found.equation()), ..record },
        }
    }

    fn own_attack(
        &self,
        task: Task,
        attack: &dyn OwnAttack,
        played: &Played,
    ) -> Result<Record, Error> {
        let failed = |cause| Error::OwnAttack(task, cause);
        let stopwatch = Stopwatch::start();
        let answer = guarded(|| answer_of(attack, played)).map_err(failed)?;
        let time = stopwatch.elapsed();

        let record =
            Record { seconds: time.as_secs_f64(), ..Record::new(task, self.seed, self.budget()) };
        if self.budget().max_time().is_some_and(|most| time > most) {
            return Ok(record.stopped_by(Stop::Time.name()));
        }
        let Some(answer) = answer else { return Ok(record.stopped_by(Stop::GaveUp.name())) };
        let is_shared = guarded(|| played.is_shared(&*answer)).map_err(failed)?;
        Ok(if is_shared { record } else { record.stopped_by(WRONG_KEY) })
    }
}

fn lacks_a_message(instance: &Instance) -> bool {
    instance.message(Party::Alice).is_none() || instance.message(Party::Bob).is_none()
}

fn answer_of(attack: &dyn OwnAttack, played: &Played) -> Answer<Option<Box<dyn Any>>> {
    match played.instance() {
        Some(instance) => Ok(attack.attack(instance)?.map(|element| Box::new(element) as _)),
        None => attack.attack_other(played.public()),
    }
}
