use crate::{Desk, Ran};
use std::process::Stdio;

#[test]
fn every_help_has_an_example() {
    let desk = Desk::new();
    let help = desk.ok("--help");
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names: Vec<&str> = listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert_eq!(names.len(), 25);
    desk.ok("man --out man/man1");
    for name in names {
        let help = desk.ok(&format!("{name} --help"));
        assert!(
            help.split("Example").nth(1).unwrap().contains(&format!("thompson {name} ")),
            "{name}"
        );
        let page = desk.read(&format!("man/man1/thompson-{name}.1")).replace("\\-", "-");
        assert!(
            page.contains(&format!("\n  thompson {name} ")) && page.contains("--jobs"),
            "{page}"
        );
    }
    assert_eq!(desk.ok("--version"), concat!("thompson ", env!("CARGO_PKG_VERSION"), "\n"));
    assert!(desk.ok("completions bash").contains("--max-steps"));
}

#[test]
fn manual_pages_replace_nothing_unless_asked_to() {
    let desk = Desk::new();
    desk.write("thompson-nf.1", "mine");
    desk.refuses("man --out .", "--force");
    assert!(desk.read("thompson-nf.1") == "mine" && !desk.has("thompson.1"));
    desk.ok("man --out . --force");
    assert!(desk.read("thompson-nf.1").contains(".TH thompson-nf 1"));
    desk.refuses("man --out params.toml", "cannot make the folder params.toml");
    desk.refuses("man --out -", "needs a folder");
}

#[test]
fn a_pipe_gets_no_colour() {
    let desk = Desk::new();
    assert!(!desk.ok("demo").contains('\x1b'));
    assert!(!desk.run("nf y").err.contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let desk = Desk::new();
    for (arguments, status) in [
        ("nf x0^1000000 --to flat", 0),
        ("completions zsh", 0),
        ("demo --json", 0),
        ("eq x0 x1", 1),
    ] {
        let (_, writer) = std::io::pipe().unwrap();
        let ran = Ran::of(desk.command(arguments).stdout(Stdio::from(writer)));
        assert_eq!((ran.status, ran.err.as_str()), (status, ""), "{arguments}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let desk = Desk::new();
    for arguments in ["nf x0", "nf x0^1000000 --to flat", "report results.jsonl --csv"] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let ran = Ran::of(desk.command(arguments).stdout(full));
        assert!(ran.status == 2 && ran.err.contains("cannot write to standard output"), "{ran:?}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_limit_refuses_before_it_allocates() {
    for arguments in [
        "nf '(x0^99999999 x1)^2'",
        "nf 'x0^99999999 y'",
        "demo --m 10000002",
        "info x999999999",
        "length --geodesic x999999999",
    ] {
        let script = format!("ulimit -v 100000 && exec \"$0\" {arguments}");
        let ran = Ran::of(std::process::Command::new("sh").args([
            "-c",
            &script,
            env!("CARGO_BIN_EXE_thompson"),
        ]));
        assert_eq!(ran.status, 2, "{ran:?}");
    }
}
