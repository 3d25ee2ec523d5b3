//! Ctrl-C and SIGTERM.

use crate::Desk;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;

const ENDLESS: &str = "--method structural,paper --s 3 --m 256 --seed 1 --trials 9 --timeout 1h";

fn send(signal: i32, process: u32) {
    Command::new("sh").args(["-c", &format!("kill -{signal} {process}")]).status().unwrap();
}

#[test]
fn a_signal_ends_an_experiment_with_whole_results() {
    for (signal, jobs) in [(15, 1), (15, 2), (2, 2)] {
        let desk = Desk::new();
        let mut run = desk
            .command(&format!("experiment {ENDLESS} --jobs {jobs} --out runs"))
            .spawn()
            .unwrap();
        while !desk.has("runs") || desk.read("runs").is_empty() {
            assert!(run.try_wait().unwrap().is_none());
            std::thread::yield_now();
        }
        // Tests that run as a background job pass its deafness to Ctrl-C on.
        let signal = if signal == 2 && ignores_sigint() { 15 } else { signal };
        send(signal, run.id());
        assert_eq!(run.wait().unwrap().signal(), Some(signal));
        assert!(desk.read("runs").lines().all(|line| line.contains("structural")));
        desk.ok("report runs");
    }
}

fn ignores_sigint() -> bool {
    Command::new("sh").args(["-c", "kill -2 $$"]).status().unwrap().success()
}

#[cfg(target_os = "linux")]
mod linux {
    use super::{Desk, ENDLESS, ExitStatusExt, ignores_sigint, send};
    use std::fs;
    use std::process::Stdio;

    const SEARCH: &str = "attack --s 3 --w x0^-1 --alice 'x0^99 x1^9' --method beam --timeout 1h";

    fn catches(signal: i32, process: u32) -> bool {
        let status = fs::read_to_string(format!("/proc/{process}/status")).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() >> (signal - 1) & 1 == 1
    }

    fn wait_until(mut holds: impl FnMut() -> bool) {
        while !holds() {
            std::thread::yield_now();
        }
    }

    #[test]
    fn a_signal_ends_a_search_after_its_report() {
        for signal in [15, 2].into_iter().filter(|&signal| signal != 2 || !ignores_sigint()) {
            let desk = Desk::new();
            let run = desk.command(SEARCH).stdout(Stdio::piped()).spawn().unwrap();
            wait_until(|| catches(15, run.id()));
            send(signal, run.id());
            let ran = run.wait_with_output().unwrap();
            assert!(String::from_utf8_lossy(&ran.stdout).contains("interrupted"));
            assert_eq!(ran.status.signal(), Some(signal));
        }
    }

    #[test]
    fn an_ignored_sigint_stays_ignored() {
        for arguments in [SEARCH, &format!("experiment {ENDLESS} --out runs")] {
            let desk = Desk::new();
            let mut background = desk.under(r#"sh -c 'trap "" INT; exec "$0" "$@"'"#, arguments);
            let mut run = background.stdout(Stdio::null()).spawn().unwrap();
            wait_until(|| catches(15, run.id()));
            assert!(!catches(2, run.id()));
            send(15, run.id());
            assert_eq!(run.wait().unwrap().signal(), Some(15));
        }
    }

    #[test]
    #[ignore = "needs the right to make namespaces"]
    fn sigterm_ends_process_1_with_a_shells_status() {
        let experiment = format!("experiment {ENDLESS} --out runs");
        for arguments in [SEARCH, &experiment, "growth --radius 2000"] {
            let desk = Desk::new();
            let mut container = desk.under("unshare --map-root-user --pid --fork", arguments);
            let mut run = container.stdout(Stdio::null()).spawn().unwrap();
            let children = format!("/proc/{0}/task/{0}/children", run.id());
            let child = || fs::read_to_string(&children).unwrap().trim().parse().ok();
            wait_until(|| {
                assert!(run.try_wait().unwrap().is_none());
                child().is_some_and(|child| catches(15, child))
            });
            send(15, child().unwrap());
            assert_eq!(run.wait().unwrap().code(), Some(143), "{arguments}");
        }
    }
}
