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
        ("'a*d*c*b'", &["x0 x1 x3 x5", "x0 x3 x1^-1 x0^-1"]),
        ("'⟨b, a⟩'", &["x1\nx0"]),
        ("'0,10,11 -> 00,01,1'", &["x0"]),
        ("'t/2 if t < 1/2; t - 1/4 if t < 3/4; 2t - 1 otherwise'", &["x0"]),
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
fn a_hint_states_all_that_it_assumes() {
    let desk = Desk::new();
    desk.write("rules", "0 -> 00\n10 -> 01\n11 -> 1\n");
    for (arguments, condition) in [
        ("'a*d*c*b'", "a is x0, b is x1, c is x2 and d is x3"),
        ("'a*d*c*b'", "a is x0, b is x1, c is a^-1 and d is b^-1"),
        ("aBAb", "a is x0, b is x1 and a capital is the inverse"),
        ("'f2*f3'", "f1 is x0, f2 is x1 and f3 is x2"),
        ("'f2*f3'", "f0 is x0, f1 is x1 and so on"),
        ("'[A, B]'", "A is x0, B is x1 and [g, h] is g^-1 h^-1 g h"),
        ("'[1, -2]'", "each number is one letter, x0 is 1 and its inverse is -1"),
        ("'10100 -> 11000'", "this is a tree pair with the domain first and fg applies g first"),
        (
            "--action right '0 0; 1 1'",
            "these are the points (t, f(t)) of a map and fg applies f first",
        ),
        (
            "--file rules",
            "the whole file is one element, this is a tree pair with the domain first and fg applies g first",
        ),
    ] {
        desk.refuses(&format!("nf {arguments}"), &format!("\nIf {condition}, use "));
    }
}

#[test]
fn advice_names_only_what_the_command_has() {
    let desk = Desk::new();
    desk.write("words", "x1\nx0\n");
    for (arguments, advice) in [
        ("subgroup @words", "; for a word a line, use --file PATH"),
        ("centraliser @words", "; for a word a line, use --file PATH"),
        ("conjugate @words 'x1 x0'", "; for a word a line, use --file PATH"),
        ("eq @words", "; for a word a line, use --from list @PATH"),
        ("root @words", ""),
        ("subgroup x0 --contains @words", ""),
    ] {
        let note = format!("note: words: 2 lines are multiplied into one word{advice}\n");
        assert!(desk.run(arguments).err.starts_with(&note), "{arguments}");
        desk.refuses(&arguments.replace('@', ""), &format!("write @PATH{advice}."));
    }
    assert!(!desk.run("root '[x0, x1]'").err.contains("--from"));
    assert_eq!(hints(&desk, "subgroup '<a, b>'"), ["--generators a,b"]);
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

#[test]
fn every_reading_that_works_is_listed() {
    let desk = Desk::new();
    assert_eq!(hints(&desk, "nf '(0, 0) (1, 1)'"), ["--from pairs", "--from breakpoints"]);
    assert_eq!(hints(&desk, "nf '[1, 2]'"), ["--from ints", "--from pairs"]);
    desk.refuses("nf '(01 10 11)'", "give --group V");
    assert_eq!(hints(&desk, "nf 'w = ab'"), ["--generators a,b"]);
}
