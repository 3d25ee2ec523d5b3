//! Closed pipes, crashes and a system short of memory.

use crate::{Desk, Ran};

const EXPERIMENT: &str = "experiment --method structural --s 3 --m 8 --seed 1";

fn into_closed_pipe(desk: &Desk, arguments: &str) -> Ran {
    let (_, writer) = std::io::pipe().unwrap();
    Ran::of(desk.command(arguments).stdout(writer))
}

#[test]
fn a_closed_pipe_does_not_hide_unwritten_files() {
    let desk = Desk::new();
    let by_name = cfg!(unix).then_some("--secret new --public /dev/stdout");
    for outputs in ["--secret new --public -", "--secret - --public new"].into_iter().chain(by_name)
    {
        let ran =
            into_closed_pipe(&desk, &format!("keygen --params params.toml --role bob {outputs}"));
        assert!(
            ran.status == 2 && ran.err.contains("no file was written") && !desk.has("new"),
            "{ran:?}"
        );
    }
    for arguments in [
        "params --out -",
        "report results.jsonl --svg plot.svg",
        &format!("{EXPERIMENT} --trials 999 --out -"),
    ] {
        let ran = into_closed_pipe(&desk, arguments);
        assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{arguments}");
    }
    assert!(desk.read("plot.svg").trim_end().ends_with("</svg>"));
}

#[test]
fn a_dash_is_a_standard_stream_everywhere() {
    let desk = Desk::new();
    assert!(desk.ok("draw x0 --out -").starts_with("<svg"));
    assert!(desk.ok("draw x0 --out - --format tikz").contains("tikzpicture"));
    assert!(desk.ok("report results.jsonl --svg -").trim_end().ends_with("</svg>"));
    let results = desk.ok(&format!("{EXPERIMENT} --trials 3 --out -"));
    assert!(desk.piped("report -", &results).out.contains("3/3") && !desk.has("-"));
}

#[test]
fn zeros_after_a_crash_are_a_torn_line() {
    let desk = Desk::new();
    let whole = desk.ok(&format!("{EXPERIMENT} --trials 3 --jobs 1 --out -"));
    let line = whole.find('\n').unwrap();
    for len in [0, 1, 30, line, line + 1, line + 9, whole.len()] {
        for zeros in [1, 3, 100_000] {
            desk.write("crashed", [&whole.as_bytes()[..len], &vec![0; zeros]].concat());
            assert!(len < line || desk.run("report crashed").err.contains("cut short"));
            desk.ok(&format!("{EXPERIMENT} --trials 3 --out crashed"));
            assert!(desk.ok("report crashed").contains("3/3"), "{len}, {zeros}");
            assert!(
                desk.read("crashed").lines().count() == 3 && !desk.read("crashed").contains('\0')
            );
        }
    }
    desk.write("holed", whole.replacen('\n', "\n\0\0", 1));
    desk.refuses("report holed", "line 2");
}

#[cfg(unix)]
#[test]
fn a_rewritten_file_keeps_its_mode() {
    use std::fs;
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::new();
    let results = desk.ok(&format!("{EXPERIMENT} --trials 1 --out -"));
    desk.write("file", results.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let path = desk.0.path().join("file");
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    for arguments in [&format!("{EXPERIMENT} --trials 2 --out file"), "params --force --out file"] {
        desk.ok(arguments);
        assert!(!desk.read("file").contains('\0'));
        assert_eq!(path.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn short_of_memory_and_threads() {
    let desk = Desk::new();
    let within = |kilobytes: u32, arguments: &str| {
        let script = format!("ulimit -v {kilobytes} && exec \"$0\" {arguments}");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_thompson")]).current_dir(desk.0.path());
        Ran::of(shell.env("RAYON_NUM_THREADS", "64"))
    };
    assert_eq!(within(200_000, "nf 'x0^-500000 x1 x0^500000'").out, "x500001\n");
    assert!(within(200_000, "growth --radius 22").out.ends_with("22 9035758992\n"));
    let ran = within(200_000, &format!("{EXPERIMENT} --trials 200 --jobs 200 --out -"));
    assert_eq!(ran.out.lines().count(), 200, "{}", ran.err);

    let huge = "\"(x0 x1^-1 x5)^33000000\"\nold = ";
    desk.write("huge.toml", desk.read("params.toml").replace("w = ", &format!("w = {huge}")));
    desk.write(
        "huge.secret",
        desk.read("alice.secret").replace("\nb = ", &format!("\nb = {huge}")),
    );
    let other = desk.read("bob.public").replace("parameters = \"5", "parameters = \"6");
    desk.write("huge.public", other.replace("message = ", &format!("message = {huge}")));
    for (arguments, cause) in [
        ("keygen --params huge.toml --role bob --secret a --public b", "limit of 10000000 letters"),
        ("derive --secret huge.secret --peer bob.public", "limit of 10000000 letters"),
        ("derive --secret alice.secret --peer huge.public", "other parameters"),
    ] {
        let ran = within(100_000, arguments);
        assert!(ran.status == 2 && ran.err.contains(cause), "{ran:?}");
    }
}

#[test]
fn a_seed_that_json_would_round_gets_a_warning() {
    let desk = Desk::new();
    assert!(desk.json("demo --json")["seed"].as_u64().unwrap() < 1 << 53);
    desk.ok("demo --seed 9007199254740991");
    let experiment =
        format!("{} --trials 1 --out runs", EXPERIMENT.replace("seed 1", "seed 9007199254740993"));
    for arguments in ["demo --seed 9007199254740993", &experiment, "report runs"] {
        let ran = desk.run(arguments);
        assert!(ran.status == 0 && ran.err.contains("2^53"), "{ran:?}");
    }
}

#[test]
fn a_device_is_written_to_and_holds_no_results() {
    let (desk, device) = (Desk::new(), if cfg!(windows) { "NUL" } else { "/dev/null" });
    assert_eq!(desk.ok(&format!("params --out {device}")), "");
    assert_eq!(desk.ok(&format!("draw x0 --out {device}")), "");
    desk.refuses(&format!("{EXPERIMENT} --trials 1 --out {device}"), "need a regular file");
}

#[test]
fn a_file_is_read_by_the_name_that_it_was_given() {
    let desk = Desk::new();
    for name in ["dot.", "space ", "é群"] {
        desk.ok(&format!("params --s 3 --m 8 --seed 1 --out '{name}'"));
        assert_eq!(desk.read(name), desk.read("params.toml"));
    }
}

#[test]
fn names_that_differ_in_case_lose_no_file() {
    let desk = Desk::new();
    let ran = desk.run("keygen --params params.toml --role bob --secret clé --public CLÉ --force");
    if ran.status == 0 {
        assert_ne!(desk.read("clé"), desk.read("CLÉ"));
    } else {
        assert!(!cfg!(target_os = "linux") && ran.err.contains("two different files"), "{ran:?}");
    }
}

#[test]
fn a_folders_name_never_becomes_a_file() {
    let desk = Desk::new();
    let before = desk.read("params.toml");
    for name in ["new/", "new/.", "params.toml/"] {
        desk.refuses(&format!("params --force --out {name}"), "names a folder");
        desk.refuses(&format!("draw x0 --format svg --force --out {name}"), "names a folder");
        desk.refuses(&format!("{EXPERIMENT} --trials 1 --out {name}"), name);
    }
    assert!(!desk.has("new") && desk.read("params.toml") == before);
}

#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs strace"]
fn a_file_system_may_lack_syncs_modes_and_links_but_not_fail() {
    let desk = Desk::new();
    let with_fault = |fault: &str, arguments: &str| {
        Ran::of(&mut desk.under(&format!("strace -f -o /dev/null -e inject={fault}"), arguments))
    };
    let expected = desk.ok("params --seed 4 --out -");
    for (number, fault) in [
        "fsync,fdatasync:error=EOPNOTSUPP",
        "fsync,fdatasync:error=EINVAL",
        "fchmod:error=EPERM",
        "fchmod:error=EOPNOTSUPP",
        "renameat2:error=EINVAL -e inject=linkat:error=EPERM",
    ]
    .iter()
    .enumerate()
    {
        for arguments in [
            format!("params --seed 4 --out {number}"),
            format!("params --seed 4 --force --out {number}"),
            format!("{EXPERIMENT} --trials 2 --out {number}.jsonl"),
        ] {
            let ran = with_fault(fault, &arguments);
            assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{fault}: {arguments}");
        }
        assert_eq!(desk.read(&number.to_string()), expected);
        assert_eq!(desk.read(&format!("{number}.jsonl")).lines().count(), 2);
    }
    for (fault, arguments) in [
        ("fsync:error=EIO", "params --force --out 0"),
        ("fchmod:error=EIO", "params --force --out 0"),
        ("fsync:error=EIO", &format!("{EXPERIMENT} --trials 2 --out runs")),
    ] {
        let ran = with_fault(fault, arguments);
        assert!(ran.status == 2 && ran.err.contains("Input/output error"), "{ran:?}");
    }
    assert_eq!(desk.read("0"), expected);

    // Every file now seems to have the mode 0777, as on FAT. The mode is at byte 28 of a `statx`.
    let open_to_all = format!("statx:poke_exit=@arg5=ff07{}ff81", "00".repeat(26));
    let keygen = "keygen --params params.toml --role bob --secret secret --public public";
    let ran = with_fault(&open_to_all, keygen);
    assert!(ran.status == 0 && ran.err.contains("secret: this file system ignores"), "{ran:?}");
}
