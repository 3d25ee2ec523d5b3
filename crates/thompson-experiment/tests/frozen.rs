//! Results of version 1 read, print back, and come out the same when they are made again.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use thompson_experiment::{Error, Halt, Journal, Plan, Preset, Record, Records, Watch};

const FROZEN: &str = include_str!("data/results-v1.jsonl");

fn plan() -> Plan {
    let plan = Plan::new(1, Preset::ALL, &[3], &[16, 64], 2).unwrap();
    plan.clone().with_budget(plan.budget().with_max_steps(500))
}

fn timeless(bytes: &[u8]) -> Vec<Record> {
    let mut records: Vec<Record> =
        Records::new(bytes).unwrap().map(|found| found.unwrap().1).collect();
    records.iter_mut().for_each(|record| record.seconds = 0.0);
    records.sort_by_key(|record| (record.method, record.m, record.trial));
    records
}

#[test]
fn each_line_prints_back() {
    for line in FROZEN.lines() {
        assert_eq!(line.parse::<Record>().unwrap().to_string(), line);
    }
}

#[test]
fn a_stopped_run_resumes_to_the_frozen_results() {
    for threads in [1, 3].map(NonZeroUsize::new) {
        let (folder, plan) = (tempfile::tempdir().unwrap(), plan());
        let path = folder.path().join("results");
        let open = || Journal::open_watched(&path, &plan, &mut Watch::default());
        let journal = open().unwrap();
        assert!(matches!(open(), Err(Halt::Failed(Error::Busy))));

        let mut watch = Watch::new(|status| match status.done {
            ..5 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        });
        assert!(matches!(journal.run_watched(threads, &mut watch), Err(Halt::Interrupted)));
        assert_eq!(timeless(&std::fs::read(&path).unwrap()).len(), 5);

        open().unwrap().run_watched(threads, &mut Watch::default()).unwrap();
        assert_eq!(timeless(&std::fs::read(&path).unwrap()), timeless(FROZEN.as_bytes()));
    }
}
