//! Lists of settings, the user's exchanges and scores, and reports that say why trials stopped.

use std::collections::HashSet;
use std::num::{NonZeroU32, NonZeroUsize};
use std::sync::atomic::{AtomicUsize, Ordering};
use thompson_experiment::attack::{Equation, NormalForm, Party, Score, is_determined, kex};
use thompson_experiment::protocols::{Choice, Exchange};
use thompson_experiment::{
    Error, Halt, Instance, Journal, NameError, Plan, Preset, Protocol, Record, Records, Searches,
    Shard, Summary, Watch, attack_on,
};

const FROZEN: &str = include_str!("data/results-v3.jsonl");

fn plan(methods: &[Preset], trials: u32) -> Plan {
    let plan = Plan::new(1, methods, &[3], &[16], trials).unwrap();
    plan.clone().with_budget(plan.budget().with_max_steps(300))
}

fn papers(s: u32, m: u32, seed: u64) -> (Instance, NormalForm) {
    let played = Exchange::new(seed, Protocol::default(), &Choice::S(s), Some(m)).unwrap();
    (played.instance().clone(), played.side(Party::Alice).shared.element().clone())
}

fn each_equation() -> Searches {
    let mut searches = Searches::default();
    searches.equations = Equation::ALL.iter().map(|&equation| equation.into()).collect();
    searches
}

fn try_run(plan: &Plan) -> Result<Vec<Record>, Halt<Error>> {
    let mut records = Vec::new();
    let keep = |record: &Record| {
        records.push(record.clone());
        Ok(())
    };
    plan.run_watched(NonZeroUsize::new(1), keep, &mut Watch::default())?;
    records.iter_mut().for_each(|record| record.seconds = 0.0);
    Ok(records)
}

fn run(plan: &Plan) -> Vec<Record> {
    try_run(plan).unwrap()
}

fn summary(records: &[Record]) -> Summary {
    let mut summary = Summary::new();
    records.iter().for_each(|record| summary.add(record));
    summary
}

fn labels(records: &[Record]) -> Vec<String> {
    summary(records).rows().into_iter().map(|row| row.label).collect()
}

#[test]
fn version_3_reads_prints_back_and_is_made_again() {
    let scored = Searches::default().with_own_score("letters", |g: &NormalForm| g.len() as f64);
    let made = [
        run(&plan(&[Preset::Beam], 2).with_searches(each_equation())),
        run(&plan(&[Preset::Beam], 2).with_searches(scored.unwrap())),
        run(&plan(&[Preset::Structural], 2).with_exchange("mine", papers).unwrap()),
    ];
    let stored: Vec<Record> = FROZEN.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(stored, made.concat());
    assert!(stored.iter().map(Record::to_string).eq(FROZEN.lines()));
    assert!(FROZEN.lines().all(|line| line.starts_with(r#"{"version":3,"#)));
}

#[test]
fn a_result_tells_the_equation_and_whether_the_factors_are_the_partys_own() {
    let records = run(&plan(&[Preset::Beam], 40).with_searches(each_equation()));
    let mut kinds = HashSet::new();
    for record in records.iter().filter(|record| record.solved) {
        let equation = record.equation.unwrap();
        assert_eq!(record.settings.search().equations, Some(equation.into()));
        let played = Exchange::trial(1, record.protocol, &Choice::S(3), 16, record.trial.into());
        let w = played.unwrap().instance().setup().w().clone();
        if is_determined(kex::Subgroups::new(3).unwrap(), &w, equation.party()) {
            assert_eq!(record.own_factors, Some(true));
        }
        kinds.insert((equation, record.own_factors.unwrap()));
    }
    assert_eq!(kinds.len(), 8);
    let rows = summary(&records).rows();
    assert_eq!(rows[2].label, "beam --equation u-inverse");
    let own = records.iter().filter(|record| record.own_factors == Some(true)).count();
    assert_eq!(rows.iter().map(|row| row.own_factors.unwrap()).sum::<u64>(), own as u64);
}

#[test]
fn lists_of_settings_are_the_single_runs_together_and_extend_a_file() {
    let with = |widths: &[u32]| {
        let mut searches = Searches::default();
        searches.scores = vec![Score::Length];
        searches.widths = widths.iter().copied().filter_map(NonZeroU32::new).collect();
        plan(&[Preset::Structural, Preset::Beam], 3).with_searches(searches)
    };
    let lines =
        |records: Vec<Record>| HashSet::<String>::from_iter(records.iter().map(Record::to_string));
    assert_eq!(lines(run(&with(&[1, 4]))), lines([run(&with(&[1])), run(&with(&[4]))].concat()));
    assert_eq!(labels(&run(&with(&[4]))), ["structural", "beam --score length --width 4"]);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("results");
    let watch = &mut Watch::default();
    for plan in [with(&[1]), with(&[1, 4])] {
        Journal::open_watched(&path, &plan, watch).unwrap().run_watched(None, watch).unwrap();
    }
    assert_eq!(std::fs::read_to_string(&path).unwrap().lines().count(), 9);
    let refusal = Journal::open_watched(&path, &with(&[4]), watch).unwrap_err().to_string();
    assert!(refusal.contains("width=1") && !refusal.contains("--"), "{refusal}");
}

#[test]
fn a_report_counts_the_trials_that_each_budget_stopped() {
    let whole = Plan::new(1, &[Preset::Paper], &[3], &[256], 4).unwrap();
    let with = |budget| run(&whole.clone().with_budget(budget));
    let by_steps = with(whole.budget().with_max_steps(5));
    let table = summary(&by_steps).to_string();
    assert!(table.contains("out of steps") && table.ends_with("4\nThe budget was 5 steps.\n"));

    let both = [by_steps, with(whole.budget().with_max_memory(9999))].concat();
    let rows = summary(&both).rows();
    let counts = rows.iter().map(|row| (row.out_of_steps, row.out_of_memory, row.out_of_budget()));
    assert!(counts.eq([(4, 0, 4), (0, 4, 4)]));
    assert!(rows[0].label.contains("--max-steps 5") && rows[1].label.contains("--max-memory 9999"));
    #[cfg(all(feature = "csv", feature = "plot"))]
    {
        assert!(summary(&both).to_csv_with_outcomes().ends_with(",0,0,4,0,0,0,\n"));
        assert!(summary(&both).to_svg().unwrap().contains("4 of 4 trials ran out of memory"));
    }
}

#[test]
fn an_own_score_takes_the_place_of_the_built_in_one() {
    let mut searches = Searches::default();
    searches.scores = vec![Score::Quotient];
    let searches = searches.with_own_score("letters", |g: &NormalForm| g.len() as f64).unwrap();
    let records = run(&plan(&[Preset::Beam], 6).with_searches(searches));
    assert!(records.chunks(2).all(|trial| trial[0].steps == trial[1].steps));
    assert_eq!(labels(&records), ["beam --score quotient", "beam --score letters"]);

    let nan = Searches::default().with_own_score("nan", |_: &NormalForm| f64::NAN).unwrap();
    let failed = try_run(&plan(&[Preset::Beam], 1).with_searches(nan));
    assert!(matches!(failed, Err(Halt::Failed(Error::OwnAttack(..)))));
    let posing = Searches::default().with_own_score("Length", |_: &NormalForm| 0.0);
    assert!(matches!(posing, Err(NameError::Reserved(..))));
}

#[test]
fn own_exchanges_are_seeded_sharded_and_never_pooled() {
    let lying = |s, m, seed| (papers(s, m, seed).0, NormalForm::identity());
    let own = plan(&[Preset::Structural], 6).with_exchange("honest", papers).unwrap();
    let own = own.with_exchange("lying", lying).unwrap();
    assert_eq!(own.task_count(), 12);
    let whole = own.with_protocols(&[Protocol::default()], None).unwrap();
    let records = run(&whole);
    let rows = summary(&records).rows();
    assert!(rows.iter().map(|row| (&*row.label, row.solved, row.wrong_keys)).eq([
        ("structural on shpilrain-ushakov", 6, 0),
        ("structural on honest", 6, 0),
        ("structural on lying", 0, 6),
    ]));
    let seeds: HashSet<_> = whole.tasks().map(|task| task.exchange_seed(1)).collect();
    assert_eq!(seeds.len(), 6);

    let shards =
        (1..=4).flat_map(|number| run(&whole.clone().with_shard(Shard::new(number, 4).unwrap())));
    assert_eq!(summary(&shards.collect::<Vec<_>>()).rows(), rows);
    for name in ["Ko-Lee", "beam", "honest"] {
        assert!(whole.clone().with_exchange(name, papers).is_err(), "{name}");
    }
}

#[test]
fn other_public_data_take_only_own_attacks() {
    let in_numbers = |methods| {
        plan(methods, 5).with_exchange("sum", |_, m, seed| (seed + u64::from(m), seed)).unwrap()
    };
    let attacked =
        in_numbers(&[]).with_attack("right", attack_on(|seen: &u64| Some(seen - 16))).unwrap();
    let attacked = attacked.with_attack("wrong", attack_on(|&seen: &u64| Some(seen))).unwrap();
    let rows = summary(&run(&attacked)).rows();
    assert!(rows.iter().map(|row| (row.solved, row.wrong_keys)).eq([(5, 0), (0, 5)]));

    for (plan, cause) in [
        (in_numbers(&[Preset::Beam]), "only your own attacks"),
        (in_numbers(&[]).with_attack("a", |_: &Instance| None).unwrap(), "needs an Instance"),
        (in_numbers(&[]).with_attack("a", attack_on(|_: &u32| Some(0))).unwrap(), "no u32"),
        (in_numbers(&[]).with_attack("a", attack_on(|_: &u64| Some("0"))).unwrap(), "no u64"),
    ] {
        let error = try_run(&plan).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_panic_in_an_exchange_loses_no_finished_trial() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let fragile = |s, m, seed| {
        assert_ne!(CALLS.fetch_add(1, Ordering::SeqCst), 7, "the eighth call");
        papers(s, m, seed)
    };
    let plan = plan(&[Preset::Structural], 30).with_exchange("fragile", fragile).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("results");
    let resume = || {
        let journal = Journal::open_watched(&path, &plan, &mut Watch::default()).unwrap();
        let ran = journal.run_watched(NonZeroUsize::new(3), &mut Watch::default());
        (ran, Records::new(&*std::fs::read(&path).unwrap()).unwrap().count())
    };
    let (Err(Halt::Failed(error @ Error::OwnExchange(..))), kept) = resume() else { panic!() };
    assert!(error.to_string().contains("the eighth call"));
    assert_eq!(kept, CALLS.load(Ordering::SeqCst) - 1);
    assert!(matches!(resume(), (Ok(()), 30)));
}
