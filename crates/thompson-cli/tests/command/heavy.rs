//! Input that takes much time or memory.

use crate::{Desk, Ran};
use std::io::{BufRead, BufReader};
use std::process::Stdio;

#[test]
fn a_finished_answer_comes_before_the_slow_ones() {
    let desk = Desk::new();
    // So few answers fill no buffer, and so many lines outlast any patience.
    desk.write("words", format!("x1\n{}", "x0^30000000\n".repeat(5000)));
    for jobs in [1, 2] {
        let mut command = desk.command(&format!("length --file words --jobs {jobs}"));
        let mut run = command.stdout(Stdio::piped()).spawn().unwrap();
        let lines = BufReader::new(run.stdout.take().unwrap()).lines();
        let first = Vec::from_iter(lines.take(2).map(Result::unwrap));
        let is_running = run.try_wait().unwrap().is_none();
        run.kill().unwrap();
        run.wait().unwrap();
        assert_eq!(first, ["1", "30000000"]);
        assert!(is_running);
    }
}

#[test]
fn what_fits_one_thread_fits_many() {
    let desk = Desk::new();
    desk.write("words", "x0^30000000\n".repeat(2));
    for jobs in [1, 8] {
        let limited = r#"sh -c 'ulimit -v 700000 && exec "$0" "$@"'"#;
        let ran = Ran::of(&mut desk.under(limited, &format!("length --file words --jobs {jobs}")));
        assert_eq!(ran.out, "30000000\n30000000\n", "{ran:?}");
    }
}
