use crate::Desk;
use serde_json::Value;

/// What a refusal has to say for each `cause` of the known answers.
const CAUSES: [(&str, &str); 10] = [
    ("rest of bob", "line 6 may be the rest of bob"),
    ("lies under 0", "column 4: expected an address that lies under no other"),
    ("breakpoints, or pairs", "--from pairs\nIf these are the points (t, f(t)) of a map"),
    ("LaTeX space", "inverse or a LaTeX space"),
    ("--generators A,B", "--generators A,B"),
    ("--from pairs", "--from pairs"),
    ("in T", "in T, not in F"),
    ("in V", "in V, not in F"),
    ("every name", "a is x0, b is x1, c is x2 and d is x3, use --generators a,b,c,d"),
    ("do not meet", "the pieces do not meet at 1/2"),
];

#[test]
fn known_inputs_from_other_tools() {
    let desk = Desk::new();
    let files = [include_str!("../data/brought.jsonl"), include_str!("../data/pasted.jsonl")];
    for line in files.into_iter().flat_map(str::lines) {
        let row: Value = serde_json::from_str(line).unwrap();
        let arguments = row["args"].as_array().unwrap().iter().map(|arg| arg.as_str().unwrap());
        let ran =
            desk.piped(&shlex::try_join(arguments).unwrap(), row["stdin"].as_str().unwrap_or(""));
        assert_eq!(row["status"], ran.status, "{line}: {ran:?}");
        if row["note"].is_string() {
            assert!(ran.err.starts_with("note: a bar on a generator"), "{line}: {ran:?}");
        }
        match row["cause"].as_str() {
            None => assert_eq!(row["stdout"], ran.out.trim_end(), "{line}"),
            Some(cause) => {
                let (_, said) = CAUSES.iter().find(|(known, _)| cause.contains(known)).unwrap();
                assert!(ran.err.contains(said), "{line}: {ran:?}");
            }
        }
    }
}

#[test]
fn wrapped_lines_are_joined_and_others_are_not() {
    let desk = Desk::new();
    desk.write("gap", "x0*x1\\\r\n2^\\\r\n-1\r\nx3 *\r\n   x4\r\n");
    assert_eq!(desk.ok("nf --file gap"), "x0 x12^-1\nx3 x4\n");
    assert_eq!(desk.ok("nf --from list @gap"), "x0 x12^-1\nx3 x4\n");
    let whole = desk.run("nf @gap");
    assert!(whole.status == 0 && whole.err.contains("2 lines are multiplied"), "{whole:?}");
    desk.write("list", "[ x0*x1\\\n2, \n  x1 \n ]\n[ x2 ];\n");
    assert_eq!(desk.ok("nf --from list --file list"), "x0 x12\nx1\nx2\n");
    assert_eq!(desk.piped("nf --from ints", "[ 1, 1\\\n2,\n  -2 ]\n[3]").out, "x0 x11 x1^-1\nx2\n");
    assert_eq!(desk.piped("nf", "x0\n(x1\nx2").status, 2);
}

#[test]
fn a_lone_pair_is_noted_once() {
    let desk = Desk::new();
    let ran = desk.piped("nf '[x0, x1]' '(x0, x1)' --file -", "[ x0, x1 ]");
    assert_eq!(ran.out, "x1 x3^-1\n".repeat(3));
    assert!(ran.err.lines().count() == 1 && ran.err.contains("--from list"), "{ran:?}");
    assert_eq!(desk.ok("nf 'Comm(x0, x1)' '[x0, x1] x3'"), "x1 x3^-1\nx1\n");
}

#[test]
fn the_reading_options_work_on_every_command() {
    let desk = Desk::new();
    assert_eq!(desk.ok("eq --from list --generators a,b '[Aba, x2]'"), "equal\n");
    desk.refuses("eq x0", "two words");
    desk.refuses("draw --from list '[x0, x1]' --out -", "one word");
    assert_eq!(desk.piped("eq @- x2", "x1^x0\n").out, "equal\n");
    desk.refuses("eq @- @-", "standard input");
    let lines = desk.piped("info --json --file -", "x0\nx1\n").out;
    assert_eq!(lines, desk.ok("info --json x0") + &desk.ok("info --json x1"));

    let right = desk.json("info --json --action right 'x0 x2' --at 1/3");
    let mut inverse = desk.json("info --json '(x0 x2)^-1' --at 1/3");
    inverse["normal_form"] = "x0 x2".into();
    assert_eq!(right, inverse);
    assert_eq!(desk.ok("draw --action right x1 --out -"), desk.ok("draw x1^-1 --out -"));
}
