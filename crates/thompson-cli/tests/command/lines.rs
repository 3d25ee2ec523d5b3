//! Many lines on several threads.

use crate::{Desk, Ran};
use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

/// x_n x0 = x0 x_{n+1}, for n from 1.
fn lines(count: usize, spell: impl Fn(usize) -> String) -> (String, String) {
    (1..=count).map(|n| (spell(n) + "\n", format!("x0 x{}\n", n + 1))).unzip()
}

fn plain(n: usize) -> String {
    format!("x{n} x0")
}

/// Runs on one thread and on several, from a file and from a pipe. All must say the same.
fn run(arguments: &str, input: &[u8]) -> Ran {
    let desk = Desk::new();
    desk.write("input", input);
    let [one, file] = [1, 4].map(|jobs| {
        let input = std::fs::File::open(desk.0.path().join("input")).unwrap();
        Ran::of(desk.command(&format!("{arguments} --jobs {jobs}")).stdin(input))
    });
    let (from, mut to) = std::io::pipe().unwrap();
    let pipe = std::thread::scope(|scope| {
        // After a bad line nobody reads on.
        scope.spawn(move || to.write_all(input).ok());
        Ran::of(desk.command(&format!("{arguments} --jobs 3")).stdin(from))
    });
    for other in [file, pipe] {
        assert_eq!((other.status, &other.err), (one.status, &one.err), "{arguments}");
        assert!(other.out == one.out, "{arguments}");
    }
    one
}

#[test]
fn answers_keep_their_order() {
    let spell = |n: usize| match n % 7 {
        _ if n.is_multiple_of(5000) => format!("x{n} x0 x1^200000 x1^-200000"),
        _ if n == 777 => format!("x{n}{} x0", " ".repeat(1 << 21)),
        0 => format!("\n# a comment\nx{n} x0"),
        1 => format!("x{n}*\nx0"),
        // Only the lines before show that the middle one is inside an entry.
        2 => format!("(\nx{n}\nx0\n)"),
        _ => plain(n),
    };
    for spell in [&plain as &dyn Fn(usize) -> String, &spell] {
        let (input, expected) = lines(12_000, spell);
        let ran = run("nf", input.as_bytes());
        assert!(ran.status == 0 && ran.out == expected, "{}", ran.err);
    }
}

#[test]
fn every_command_and_note_is_the_same() {
    let input = lines(300, |n| format!("[x{n}, x0]")).0;
    for (arguments, count) in
        [("length", 300), ("info --json", 300), ("info", 9 * 300 - 1), ("nf --from list", 600)]
    {
        let ran = run(arguments, input.as_bytes());
        assert_eq!((ran.status, ran.out.lines().count()), (0, count), "{arguments}");
        assert_eq!(ran.err.lines().count(), usize::from(!arguments.contains("list")));
    }
    // More than a thread holds, and a long list that reads alone though it ends in a comma.
    let ran = run("nf --to flat", "x0^100000\n".repeat(120).as_bytes());
    assert!(ran.out == ("x0".repeat(100_000) + "\n").repeat(120));
    let ran = run("length --from list", "x1\nx0^200000,\nx2\n".repeat(30).as_bytes());
    assert_eq!(ran.out, "1\n200000\n3\n".repeat(30));
}

#[test]
fn the_first_bad_line_is_the_one_named() {
    let (input, expected) = lines(9000, plain);
    for (arguments, bad) in [
        ("nf", &b"x1 y"[..]),
        ("nf", b"x1 \xff"),
        ("nf", b"(x1"),
        ("length --geodesic", b"x999999999"),
    ] {
        let good =
            &input[..if arguments == "nf" { input.len() } else { input.find("x301").unwrap() }];
        let ran = run(arguments, &[good.as_bytes(), bad, b"\n", input.as_bytes(), b"z\n"].concat());
        assert_eq!((ran.status, ran.out.lines().count()), (2, good.lines().count()));
        assert!(arguments != "nf" || ran.out == expected);
        let number = if bad == b"(x1" { 18_002 } else { good.lines().count() + 1 };
        assert!(ran.err.contains(&format!("line {number}")), "{}", ran.err);
    }
}

#[test]
fn a_burst_of_lines_is_answered_before_more_arrive() {
    let desk = Desk::new();
    let mut command = desk.command("nf --jobs 3");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut to = child.stdin.take().unwrap();
    let mut from = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let (input, expected) = lines(300, plain);
    // Half an entry and half a line hold back nothing before them.
    to.write_all(format!("{input}x1*\nx").as_bytes()).unwrap();
    assert!(from.by_ref().take(300).eq(expected.lines()));
    to.write_all(b"0\n").unwrap();
    assert_eq!(from.next().unwrap(), "x0 x2");
    drop(to);
    assert!(child.wait().unwrap().success());
}
