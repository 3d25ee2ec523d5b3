//! `search`, with its words multiplied out by `eq`.

use crate::Desk;
use serde_json::Value;

fn product(list: &[&str], numbers: &Value) -> String {
    let factor = |number: i64| {
        format!("({})^{} ", list[number.unsigned_abs() as usize - 1], number.signum())
    };
    numbers.as_array().unwrap().iter().map(|number| factor(number.as_i64().unwrap())).collect()
}

#[test]
fn every_method_and_score_gives_true_words() {
    let (desk, left, right) = (Desk::new(), ["x0 x1", "x1 x2"], ["x3^2", "x0 x4^-1"]);
    let target = "(x1 x2)^2 (x0 x1)^-1 x5 x3^-2 x0 x4^-1";
    desk.write("right", right.join("\n"));
    for method in ["", "--method paper", "--method beam", "--width 40"] {
        for score in ["", "--score size", "--score length", "--score word-length"] {
            let lists = format!("--left '{}' --right @right", left.join(", "));
            let found =
                desk.json(&format!("search '{target}' --w x5 {lists} {method} {score} --json"));
            let [l, r] = [product(&left, &found["left"]), product(&right, &found["right"])];
            desk.ok(&format!("eq '{l} x5 {r}' '{target}'"));
        }
    }
}

#[test]
fn not_found_does_not_read_as_impossible() {
    let desk = Desk::new();
    let ran = desk.run("search 'x0 x1 x0^-1' --left 'x1, x2' --max-steps 50");
    assert!(ran.status == 1 && ran.out.contains("it may exist"));
    assert_eq!(
        desk.json("search 'x0 x1 x0^-1' --left 'x1, x2' --max-steps 50 --json")["stopped"],
        "steps"
    );
    assert_eq!(
        desk.json("search x1 --w x4 --conjugate-by 'x0 x1^-1' --json")["stopped"],
        "no_solution"
    );
    assert_eq!(desk.json("search x0 --left 'x1, x2' --json")["stopped"], "no_solution");
    desk.refuses("search x0 --left x0 --method paper --width 3", "--width needs");
    desk.refuses("search x0", "--left");
}

#[test]
fn subgroup_tells_finite_index_from_infinite() {
    let desk = Desk::new();
    let asked = |generators: &str, word: &str| {
        let report = desk.json(&format!("subgroup '<{generators}>' --contains '{word}' --json"));
        (report["index"].as_u64(), report["contains"].as_bool())
    };
    // Golan and Sapir's subgroup of index 2, and Jones's.
    assert_eq!(asked("x0 x2, x1 x2", "x0 x1^-1"), (Some(2), Some(true)));
    assert_eq!(asked("x0 x2, x1 x2", "x1"), (Some(2), Some(false)));
    assert_eq!(asked("x0 x1, x1 x2, x2 x3", "x0"), (None, Some(false)));
    assert_eq!(asked("x0 x1, x1 x2, x2 x3", "x0 x1 x2 x3"), (None, Some(true)));
    assert_eq!(asked("x1^2", "x1^-6"), (None, Some(true)));
    assert!(
        desk.ok("subgroup '<x0 x1, x1 x2, x2 x3>' --contains 'x0 x1 x2 x3' --max-steps 0")
            .contains("thompson search")
    );
}

#[test]
fn t_and_v_are_searched_too() {
    let desk = Desk::new();
    for (group, list) in [("T", ["x0", "x1", "c1"]), ("V", ["x0 pi1", "c1", "pi0 x1"])] {
        let target = format!("({})^2 c2 ({})^-1 {}", list[0], list[2], list[1]);
        for method in ["widening", "beam", "paper"] {
            let lists = format!("--left '{0}' --right '{0}'", list.join(", "));
            let options = format!("--group {group} --w c2 {lists} --method {method} --json");
            let found = desk.json(&format!("search '{target}' {options}"));
            let [l, r] = [product(&list, &found["left"]), product(&list, &found["right"])];
            desk.ok(&format!("eq --group {group} '{l} c2 {r}' '{target}'"));
            desk.ok(&format!("eq --group {group} '1 {l}' {}", found["l"]));
        }
    }
    // These two generate a group of order 6.
    let finite = desk.json("search x0 --group V --left 'c1, pi0' --json");
    assert_eq!(finite["stopped"], "no_solution");
    desk.refuses("search pi0 --group T --left x0", "not in T");
    desk.refuses("search c1 --group T --left x0 --score word-length", "in F alone");
}

#[test]
#[cfg(target_os = "linux")]
fn long_generators_are_refused_within_a_limit_on_memory() {
    let desk = Desk::new();
    let limited = |arguments| {
        let runner = r#"sh -c 'ulimit -v 2000000; exec "$0" "$@"'"#;
        crate::Ran::of(&mut desk.under(runner, arguments))
    };
    assert!(limited("search x1 --left x0^50000000").out.contains("no solution"));
    let ran = limited("search 'x1 x0 x1^-1 x0^-1' --left 'x0^50000000, x1'");
    assert!(ran.status == 1 && ran.out.contains("memory"), "{ran:?}");
    for arguments in [
        "demo --protocol stickel --m 10000000",
        "demo --protocol stickel --a-generators x0^40000000 --b-generators x1^40000000",
        "experiment --protocol stickel --method algebraic --a-generators x0^40000000 --b-generators x1^40000000 --m 8 --trials 1 --seed 1 --out -",
    ] {
        assert_eq!(limited(arguments).status, 2, "{arguments}");
    }
}
