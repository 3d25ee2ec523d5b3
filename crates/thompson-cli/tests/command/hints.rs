//! Every hint is followed, and has to lead to the answer that the user meant.

use crate::Desk;

/// The options after each `use` in a refusal.
fn hints(desk: &Desk, arguments: &str) -> Vec<String> {
    let ran = desk.run(arguments);
    assert_eq!(ran.status, 2, "{arguments}");
    let hints = ran.err.lines().filter_map(|line| line.strip_prefix("If ")?.split_once(", use "));
    hints.map(|(_, options)| options.to_owned()).collect()
}

#[test]
fn options_that_are_suggested_give_the_meant_element() {
    let desk = Desk::new();
    for (arguments, meant) in [
        ("'[[1,1],[2,-1]]'", &["x1 x2^-1"][..]),
        ("'((x1, 1), (x0, 1))'", &["x0 x2"]),
        ("'((b, 2), (a, 1))'", &["x0 x2^2"]),
        ("'[1, 1, -4]'", &["x0^2 x3^-1"]),
        ("'[x0, x1, x2]'", &["x0\nx1\nx2"]),
        ("'x0, x1'", &["x0\nx1"]),
        ("'[ a, b ]'", &["x1 x3^-1", "x0\nx1"]),
        ("'A^-1 B A'", &["x2"]),
        ("B", &["x1"]),
        ("aBAb", &["x0 x3 x1^-1 x0^-1"]),
        ("'x*y^2'", &["x0 x1^2"]),
        ("'f2*f3'", &["x1 x2", "x2 x3"]),
        ("'F.2*F.1'", &["x0 x2", "x1 x3"]),
        ("'$.2 * $.1'", &["x0 x2", "x1 x3"]),
        ("True", &[]),
        ("'X_2 X_0'", &["x0 x3"]),
        ("'(o(oo)) / ((oo)o)'", &["x0"]),
        ("'{10100,11000,1 2 3}'", &["x0"]),
        ("'0->00, 10->01, 11->1'", &["x0"]),
        ("'(0, 0) (1/2, 1/4) (3/4, 1/2) (1, 1)'", &["x0"]),
        ("'x0 -> x1'", &[]),
        ("'[0, 1/3]'", &[]),
        ("'x0 X1'", &[]),
    ] {
        let follow =
            |hint: &String| desk.run(&format!("nf {hint} {arguments}")).out.trim_end().to_owned();
        let answers: Vec<String> =
            hints(&desk, &format!("nf {arguments}")).iter().map(follow).collect();
        assert_eq!(answers, meant, "{arguments}");
    }
}

#[test]
fn a_hint_fits_the_rest_of_the_command() {
    let desk = Desk::new();
    assert!(hints(&desk, "draw '[x0, x1, x2]' --out -").is_empty());
    assert_eq!(hints(&desk, "eq '[1, 2]' '[2]'"), ["--from ints"]);
    assert!(hints(&desk, "eq '[1, 2]' x0")[0].starts_with("--from ints with `thompson nf`"));
    desk.write("mixed", "x0\n[1, 2]\n");
    assert!(hints(&desk, "nf --file mixed").is_empty());
}

#[test]
fn hints_about_files() {
    let desk = Desk::new();
    desk.write(
        "x0.aut",
        "3\n(2,1) -> (2,1)\nx a1 -> x a1 a1\nx a2 a1 -> x a1 a2\nx a2 a2 -> x a2\n",
    );
    for arguments in ["nf --from trees --file x0.aut", "nf --file x0.aut"] {
        assert_eq!(desk.ok(&format!("nf {}", hints(&desk, arguments)[0])), "x0\n");
    }
    assert_eq!(desk.ok(&format!("nf @x0.aut {}", hints(&desk, "nf @x0.aut")[0])), "x0\n");

    desk.write("words", "x1\nx0\n");
    desk.refuses("nf words", "--file PATH");
    assert_eq!(desk.ok("nf --file words"), "x1\nx0\n");
    desk.refuses("attack --s 3 --w x0 --alice @alice.public", "after --public, with --params");
    desk.ok("attack --params params.toml --public alice.public");
}
