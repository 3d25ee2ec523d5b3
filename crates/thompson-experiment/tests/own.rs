//! Other protocols, other lists, and attacks that are not ours.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;
use thompson_experiment::attack::{NormalForm, Party};
use thompson_experiment::{
    Budget, Error, Halt, Instance, Journal, Lists, Name, NameError, Plan, Preset, Protocol, Record,
    Records, Shard, Summary, Watch,
};

const FROZEN: &str = include_str!("data/results-v2.jsonl");

/// Right for about half of the decomposition exchanges.
fn two_products(instance: &Instance) -> Option<NormalForm> {
    let [u, v] = [Party::Alice, Party::Bob].map(|party| instance.element(party));
    Some(u? * instance.setup().w().inverse() * v?)
}

fn lists(b: &str) -> Option<Lists> {
    Lists::new(vec!["x0 x1^-1".parse().unwrap()], vec![b.parse().unwrap()]).ok()
}

fn plan(protocols: &[Protocol], lists: Option<Lists>) -> Plan {
    let plan = Plan::new(1, &[Preset::Algebraic], &[3], &[16], 4).unwrap();
    plan.with_protocols(protocols, lists)
        .unwrap()
        .with_attack("two products", two_products)
        .unwrap()
}

fn run(plan: &Plan) -> Vec<Record> {
    let mut records = Vec::new();
    let keep = |record: &Record| {
        records.push(record.clone());
        Ok(())
    };
    plan.run_watched(NonZeroUsize::new(1), keep, &mut Watch::default()).unwrap();
    records.iter_mut().for_each(|record| record.seconds = 0.0);
    records
}

fn summary(records: &[Record]) -> Summary {
    let mut summary = Summary::new();
    records.iter().for_each(|record| summary.add(record));
    summary
}

#[test]
fn version_2_reads_prints_back_and_is_made_again() {
    let made = [
        run(&plan(&[Protocol::Decomposition], None)),
        run(&plan(&[Protocol::Stickel], lists("x1"))),
    ];
    let stored: Vec<Record> = FROZEN.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(stored, made.concat());
    assert!(stored.iter().map(Record::to_string).eq(FROZEN.lines()));
}

#[test]
fn an_own_attack_is_judged_by_the_shared_element() {
    let plan = Plan::new(5, &[], &[3], &[16], 40).unwrap();
    let plan = plan.with_protocols(&[Protocol::Decomposition], None).unwrap();
    let other_order = |instance: &Instance| {
        let [u, v] = [Party::Alice, Party::Bob].map(|party| instance.element(party));
        Some(v? * instance.setup().w().inverse() * u?)
    };
    let plan = plan.with_attack("a", two_products).unwrap().with_attack("b", other_order).unwrap();
    let records = run(&plan.with_attack("c", |_: &Instance| None).unwrap());
    // One of the two orders is always right.
    assert!(records.chunks(3).all(|trial| trial[0].solved || trial[1].solved));
    assert!(records.iter().any(|record| record.stopped.as_deref() == Some("wrong_key")));
    assert!(records.chunks(3).all(|trial| trial[2].stopped.as_deref() == Some("gave_up")));
}

#[test]
fn a_late_answer_counts_as_none() {
    let slow = |instance: &Instance| {
        std::thread::sleep(Duration::from_millis(2));
        two_products(instance)
    };
    let plan = Plan::new(1, &[], &[3], &[8], 3).unwrap().with_attack("slow", slow).unwrap();
    let records = run(&plan.with_budget(Budget::default().with_max_time(Duration::from_millis(1))));
    assert_eq!(
        records.iter().filter(|record| record.stopped.as_deref() == Some("time")).count(),
        3
    );
}

#[test]
fn a_panic_stops_the_run_and_loses_no_finished_trial() {
    for threads in [1, 3].map(NonZeroUsize::new) {
        let (folder, calls) = (tempfile::tempdir().unwrap(), Arc::new(AtomicUsize::new(0)));
        let (path, counted) = (folder.path().join("results"), Arc::clone(&calls));
        let fragile = move |_: &Instance| {
            assert_ne!(counted.fetch_add(1, Ordering::SeqCst), 7, "the eighth call");
            None
        };
        let plan =
            Plan::new(1, &[], &[3], &[8], 200).unwrap().with_attack("fragile", fragile).unwrap();
        let resume = || {
            let journal = Journal::open_watched(&path, &plan, &mut Watch::default()).unwrap();
            let ran = journal.run_watched(threads, &mut Watch::default());
            (ran, Records::new(&*std::fs::read(&path).unwrap()).unwrap().count())
        };
        let (Err(Halt::Failed(error @ Error::OwnAttack(..))), kept) = resume() else { panic!() };
        assert!(error.to_string().contains("the eighth call"));
        assert_eq!(kept, calls.load(Ordering::SeqCst) - 1);
        assert!(matches!(resume(), (Ok(()), 200)));
    }
}

#[test]
fn shards_share_out_every_task() {
    let whole = plan(Protocol::ALL, None);
    let shards = (1..=3).map(|number| whole.clone().with_shard(Shard::new(number, 3).unwrap()));
    let mut lines: Vec<_> =
        shards.flat_map(|plan| run(&plan)).map(|record| record.to_string()).collect();
    let mut expected: Vec<_> = run(&whole).iter().map(Record::to_string).collect();
    lines.sort();
    expected.sort();
    assert_eq!((lines.len() as u64, lines), (whole.task_count(), expected));
}

#[test]
fn protocols_and_lists_are_neither_pooled_nor_resumed_as_each_other() {
    let [paper, plain] = [Protocol::ShpilrainUshakov, Protocol::Decomposition];
    let plans = [
        plan(&[paper], None),
        plan(&[plain], None),
        plan(&[plain], lists("x3")),
        plan(&[plain], lists("x4")),
    ];
    let rows = summary(&plans.iter().flat_map(run).collect::<Vec<_>>()).rows();
    assert!(rows.len() == 8 && rows.iter().all(|row| row.trials == 4));
    assert_eq!(rows[3].label, "two products on decomposition");

    let folder = tempfile::tempdir().unwrap();
    for (number, plan) in plans.iter().enumerate() {
        let path = folder.path().join(number.to_string());
        std::fs::write(&path, run(plan)[0].to_string()).unwrap();
        let opens = |plan| Journal::open_watched(&path, plan, &mut Watch::default()).is_ok();
        assert!(plans.iter().enumerate().all(|(other, plan)| opens(plan) == (other == number)));
    }
}

#[test]
fn a_name_cannot_pose_as_a_built_in_one() {
    for name in [
        "beam",
        "Beam",
        "BEAM",
        "b\u{435}am",
        "beam --width 9",
        "* paper",
        "DISTANCE",
        "structural!",
    ] {
        assert!(matches!(name.parse::<Name>(), Err(NameError::BuiltIn(..))), "{name}");
    }
    for name in ["beam\u{200b}", "a\nb", " a", "a\u{202e}b", "\u{1b}[2J"] {
        assert!(matches!(name.parse::<Name>(), Err(NameError::Invisible(_))), "{name}");
    }
    for name in ["beam2", "my beam", "beam_wide", "<lambda>", "атака", "own"] {
        assert_eq!(name.parse::<Name>().unwrap().as_str(), name);
    }
    let posing = FROZEN.lines().find(|line| line.contains("two products")).unwrap();
    assert!(posing.replace("two products", "beam").parse::<Record>().is_err());
}

#[test]
#[cfg(all(feature = "csv", feature = "plot"))]
fn a_name_stays_text() {
    let plan = Plan::new(1, &[], &[3], &[8], 1).unwrap();
    let summary = summary(&run(&plan.with_attack("=A1,\"<script>&", two_products).unwrap()));
    assert!(summary.to_csv().lines().nth(1).unwrap().starts_with("\"'=A1,\"\"<script>&\",3,8,"));
    let svg = summary.to_svg().unwrap();
    assert!(svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script"));
}

#[test]
fn a_report_tells_wrong_keys_from_none() {
    let plan = Plan::new(1, &[], &[3], &[8, 16], 3).unwrap();
    let plan = plan.with_attack("wrong", |_: &Instance| "x99".parse().ok()).unwrap();
    let summary = summary(&run(&plan.with_attack("silent", |_: &Instance| None).unwrap()));
    assert_eq!(Vec::from_iter(summary.rows().iter().map(|row| row.wrong_keys)), [0, 0, 3, 3]);
    let table = summary.to_string();
    assert_eq!(Vec::from_iter(table.lines().skip(5)), ["wrong gave a wrong key in 6 of 6 trials."]);
}
