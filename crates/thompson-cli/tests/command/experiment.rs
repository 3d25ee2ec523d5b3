use crate::{Desk, as_saved};

/// The command that made the frozen results.
const FROZEN: &str = "experiment --method structural,paper,distance,beam --s 3 --m 16,64 --trials 2 --max-steps 500 --seed 1";

/// The lines without their times, in order.
fn results(text: &str) -> Vec<String> {
    let timeless = |line: &str| {
        let mut record: serde_json::Value = serde_json::from_str(line).unwrap();
        record["seconds"].take();
        record.to_string()
    };
    let mut lines: Vec<String> = text.lines().map(timeless).collect();
    lines.sort();
    lines
}

#[test]
fn threads_and_shards_do_not_change_the_results() {
    let desk = Desk::new();
    let frozen = results(&desk.read("results.jsonl"));
    desk.ok(&format!("{FROZEN} --jobs 4 --out threads"));
    assert_eq!(results(&desk.read("threads")), frozen);
    let shards = ["1", "2", "3"].map(|shard| {
        desk.ok(&format!("{FROZEN} --shard {shard}/3 --out {shard}"));
        desk.read(shard)
    });
    assert_eq!(results(&shards.concat()), frozen);
}

#[test]
fn a_run_resumes_from_any_cut() {
    let desk = Desk::new();
    let whole = desk.read("results.jsonl");
    let line_end = whole.find('\n').unwrap();
    for len in [
        0,
        1,
        5,
        40,
        line_end - 1,
        line_end,
        line_end + 1,
        line_end + 3,
        whole.len() - 9,
        whole.len(),
    ] {
        desk.write("cut", &whole[..len]);
        desk.ok(&format!("{FROZEN} --out cut"));
        assert_eq!(results(&desk.read("cut")), results(&whole), "{len}");
    }
}

#[test]
fn results_read_and_resume_however_they_are_saved() {
    let desk = Desk::new();
    let (table, whole) = (desk.ok("report results.jsonl"), desk.read("results.jsonl"));
    for saved in as_saved(&whole) {
        desk.write("saved", saved);
        assert_eq!(desk.ok("report saved"), table);
        desk.ok(&format!("{} --out saved", FROZEN.replace("trials 2", "trials 3")));
        assert_eq!(desk.ok("report saved").matches("/3 ").count(), 8);
    }
}

#[test]
fn another_commands_file_is_refused_and_left_alone() {
    let desk = Desk::new();
    let before = desk.read("results.jsonl");
    for (from, to) in [
        ("seed 1", "seed 2"),
        ("500", "501"),
        ("16,64", "16"),
        ("trials 2", "trials 1"),
        ("--s 3", "--s 3 --width 5"),
        ("--s 3", "--s 3 --shard 1/2"),
    ] {
        desk.refuses(
            &format!("{} --out results.jsonl", FROZEN.replace(from, to)),
            "other settings",
        );
    }
    assert_eq!(desk.read("results.jsonl"), before);
    desk.write("notes", "my notes");
    desk.refuses(&format!("{FROZEN} --out notes"), "line 1: not a result");
    assert_eq!(desk.read("notes"), "my notes");
    desk.refuses(&format!("{FROZEN} --shard 0/2 --out new"), "I from 1 to N");
    desk.refuses(&format!("{} --out new", FROZEN.replace("64", "63")), "must be even");
    assert!(!desk.has("new"));
}

#[test]
fn two_runs_cannot_share_a_file() {
    let desk = Desk::new();
    // On Windows it is a handle for writing that keeps others out.
    let held = std::fs::File::options().write(true).open(desk.0.path().join("results.jsonl"));
    let held = held.unwrap();
    held.lock().unwrap();
    desk.refuses(&format!("{FROZEN} --out results.jsonl"), "another experiment");
}

#[test]
fn a_running_experiment_lets_readers_in_and_writers_once_killed() {
    let desk = Desk::new();
    let endless = "experiment --method structural,paper --s 3 --m 256 --seed 1 --trials 9 --timeout 1h --out runs";
    let mut run = desk.command(endless).spawn().unwrap();
    while !desk.has("runs") || !desk.read("runs").contains('\n') {
        assert!(run.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    let (report, second) = (desk.run("report runs"), desk.run(&format!("{FROZEN} --out runs")));
    run.kill().and_then(|()| run.wait()).unwrap();
    assert!(report.status == 0 && report.out.contains("structural"), "{report:?}");
    assert!(second.status == 2 && second.err.contains("another experiment"), "{second:?}");
    desk.refuses(&format!("{FROZEN} --out runs"), "other settings");
}

#[test]
fn a_report_counts_each_trial_once_and_keeps_settings_apart() {
    let desk = Desk::new();
    let csv = desk.ok("report results.jsonl results.jsonl --csv --svg plot.svg");
    assert_eq!(csv.lines().count(), 9);
    assert!(csv.lines().nth(1).unwrap().starts_with("structural,3,16,2,2,1.0,0.3423"));
    assert!(desk.read("plot.svg").contains("Wilson"));
    desk.refuses("report results.jsonl --svg plot.svg", "--force");

    desk.ok("experiment --method distance --no-restarts --s 3 --m 16 --trials 2 --max-steps 500 --seed 1 --out plain");
    assert!(desk.ok("report results.jsonl plain").contains("distance --no-restarts  3  16"));

    let whole = desk.read("results.jsonl");
    desk.write("cut", &whole[..whole.len() - 9]);
    let ran = desk.run("report cut");
    assert!(ran.status == 0 && ran.err.contains("cut short"));
    desk.write("noted", format!("// a note\n{whole}"));
    assert_eq!(desk.ok("report noted"), desk.ok("report results.jsonl"));
    desk.write("escape", whole.replace("paper", r"\u001b[2J"));
    desk.refuses("report escape", "`\u{fffd}[2J`");
    desk.write("newer", whole.replace("\"version\":1", "\"version\":2"));
    desk.refuses("report newer", "version 2");
}

#[test]
fn one_command_makes_a_whole_table() {
    let desk = Desk::new();
    let run = "experiment --method structural,beam --width 1,4 --equation u,v-inverse --s 3 --m 64 --trials 5 --max-steps 20 --seed 1 --out table";
    desk.ok(run);
    let table = desk.ok("report table");
    assert_eq!(table.matches("\nbeam --width").count(), 4, "{table}");
    assert!(
        table.contains("beam --width 4 --equation v-inverse") && table.contains("out of steps")
    );

    let results = desk.read("table");
    let csv = desk.ok("report table --csv --outcomes");
    let column = csv.lines().next().unwrap().split(',').position(|name| name == "out_of_steps");
    let count =
        |line: &str| line.split(',').nth(column.unwrap()).unwrap().parse::<usize>().unwrap();
    let stopped = results.matches(r#""stopped":"steps""#).count();
    assert!(stopped > 0 && csv.lines().skip(1).map(count).sum::<usize>() == stopped);
    assert!(!desk.ok("report table --csv").contains("out_of_steps"));
    desk.refuses(&run.replace("1,4", "4"), "--width 1");
}
