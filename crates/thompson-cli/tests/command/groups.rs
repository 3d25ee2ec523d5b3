//! `--group`, and links.

use crate::Desk;
use serde_json::{Value, json};

const C1: &str = "0->11, 10->0, 11->10";

#[test]
fn elements_print_as_rules_and_read_back() {
    let desk = Desk::new();
    assert_eq!(desk.ok("nf --group T c1 c1^3"), format!("{C1}\n1\n"));
    assert_eq!(desk.ok("nf --group v --to trees pi0"), "{10100,10100,2 1 3}\n");
    assert_eq!(desk.ok(&format!("nf --group T --to latex '{C1}'")), "c_{1}\n");
    let drawn = desk.ok("random --group V --carets 9 --count 20 --seed 1");
    assert!(drawn.lines().all(|line| line.matches("->").count() == 10));
    for to in ["rules", "trees", "text", "flat", "latex", "gap"] {
        for action in ["left", "right"] {
            let written = desk.piped(&format!("nf --group V --action {action} --to {to}"), &drawn);
            assert_eq!(
                desk.piped(&format!("nf --group V --action {action}"), &written.out).out,
                drawn
            );
        }
    }
    assert_eq!(desk.ok("eq --group T --generators A,B,C=c1 'A^-1 C B' c2"), "equal\n");
    assert_eq!(desk.run("eq --group V pi0 pi1").status, 1);
}

#[test]
fn the_known_answers() {
    let desk = Desk::new();
    for line in include_str!("../data/t-and-v.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let [g, h] = ["g", "h"].map(|name| row[name].as_str().unwrap());
        let info = desk.json(&format!("info --group V --json '{g}'"));
        let order = json!(row["order"].as_u64().map(|order| order.to_string()));
        assert_eq!([&info["order"], &info["rotation_number"]], [&order, &row["rotation_number"]]);
        for (group, field) in [("V", "conjugate_in_v"), ("T", "conjugate_in_t")] {
            let Some(expected) = row[field].as_bool() else { continue };
            let ran = desk.run(&format!("conjugate --group {group} --to text '{g}' '{h}'"));
            assert_eq!(ran.status, i32::from(!expected), "{line}");
            if expected {
                let (word, c) = (info["word"].as_str().unwrap(), ran.out.trim());
                desk.ok(&format!("eq --group {group} '({word})^({c})' '{h}'"));
            }
        }
    }
}

#[test]
fn info_has_the_orbits_and_follows_the_action() {
    let desk = Desk::new();
    let x0 = desk.json("info --group T --json x0 --at 1/2");
    let orbit = |address, point, slope| json!([{"address": address, "point": point, "period": "1", "slope_log2": slope}]);
    assert_eq!(
        [&x0["attractors"], &x0["repellers"]],
        [&orbit("(0)", "0", -1), &orbit("(1)", "1", 1)]
    );
    assert_eq!([&x0["values"], &x0["rotation_number"]], [&json!([["1/2", "1/4"]]), &json!("0")]);
    assert_eq!(desk.json("info --group V --json pi0")["periods"], json!(["1", "2"]));
    assert_eq!(desk.json("info --group T --json --action right c1")["rotation_number"], "1/3");
}

#[test]
fn refusals_name_the_group() {
    let desk = Desk::new();
    desk.write(
        "c.aut",
        "3\n(2,1) -> (2,1)\nx a1 -> x a2 a2\nx a2 a1 -> x a1\nx a2 a2 -> x a2 a1\n",
    );
    for arguments in [
        "nf c1",
        "length 'x0 c_2'",
        "nf --from trees @c.aut",
        "nf @c.aut",
        "nf --from trees '{10100,10100,3 1 2}'",
    ] {
        desk.refuses(arguments, "--group T");
    }
    for arguments in ["length --group T c1", "centraliser --group=T c1"] {
        desk.refuses(arguments, "'--group' is an option of: nf, eq, info, conjugate, ");
        desk.refuses(arguments, "works only in F");
    }
    desk.refuses("nf --file c.aut", "--group T @c.aut");
    desk.refuses("nf --group V --file c.aut", "@c.aut");
    assert_eq!(desk.ok("nf --group T @c.aut").trim(), C1);
    desk.refuses("eq 'c1 pi0' 1", "--group V");
    desk.refuses("nf --group T pi0", "in V, not in T; use --group V");
    desk.refuses("nf --group V '0->1, 1-0'", "column 8: expected an address");
    desk.refuses("nf --group T c0", "disagree");
    desk.refuses("nf --group T --steps c1", "only in F");
    desk.refuses("nf --group T --to ints c1", "only words of F");
    desk.refuses("nf --to rules x0", "--group");
    desk.refuses("nf --group V c999999999", "limit");
    desk.refuses("conjugate --group T c1 c1 x0 x0", "one pair");
    desk.refuses("random --group T --length 3", "--carets");
    desk.refuses("draw --group T c1 --as link --out c.svg", "only in F");
    assert!(!desk.has("c.svg"));
}

#[test]
fn links_and_pictures() {
    let desk = Desk::new();
    assert_eq!(desk.ok("link 1"), "[[1, 2, 2, 1]]\n");
    let hopf = "'x0 x1 x2^-1 x1^-2 x0^-1'";
    let report = desk.json(&format!("link --json {hopf}"));
    assert_eq!(
        report,
        json!({"pd": desk.json(&format!("link {hopf}")), "components": 2, "oriented": true})
    );
    assert_eq!(desk.ok("link --action right 'x0 x2'"), desk.ok("link 'x2^-1 x0^-1'"));
    assert_eq!(
        desk.ok("draw --group V --as link x1 --out -"),
        desk.ok("draw --as link x1 --out -")
    );
    for kind in ["trees", "graph"] {
        let [right, inverse] = ["--action right c2", "c2^-1"]
            .map(|word| desk.ok(&format!("draw --group T --as {kind} {word} --out -")));
        assert!(right == inverse && right.starts_with("<svg"));
    }
}

#[test]
fn walks_take_the_group() {
    let desk = Desk::new();
    assert_eq!(desk.ok("growth --group T --radius 3 --by c3"), "0 1\n1 2\n2 2\n3 0\n");
    // The symmetric group on three letters.
    assert_eq!(desk.ok("growth --group V --radius 4 --by 'pi0, pi1'"), "0 1\n1 2\n2 2\n3 1\n4 0\n");
    assert_eq!(
        desk.ok(&format!("returns --group T --steps 3 --by '{C1}'")),
        "0 1\n1 0\n2 2\n3 2\n"
    );
    assert_eq!(desk.ok("growth --group V --radius 1 --max-memory 1MB"), "0 1\n1 7\n");
    assert_eq!(desk.ok("returns --group T --steps 3"), "0 1\n1 0\n2 6\n3 2\n");
    desk.refuses("growth --group T --radius 2 --by pi0", "--group V");
    desk.refuses("returns --steps 2 --by 'x0, c1'", "--group T");
}

#[test]
fn what_works_in_f_alone_says_so() {
    let desk = Desk::new();
    for arguments in [
        "conjugate --group V c1 c1 x0 x0",
        "root --group T c1",
        "subgroup --group V c1 --contains c1",
        "subgroup --group T c1 --dot core.dot",
    ] {
        desk.refuses(arguments, "works only in F");
    }
}

#[test]
fn info_says_where_an_element_does_what() {
    let desk = Desk::new();
    let info = |element: &str| desk.json(&format!("info --group V --json '{element}'"));
    let cone = |address, period| json!({"address": address, "period": period});
    let [left, right] = ["00->01, 01->00, 1->1", "0->0, 10->11, 11->10"].map(info);
    assert_eq!(left["periodic"], json!([cone("0", "2"), cone("1", "1")]));
    assert_eq!(right["periodic"], json!([cone("0", "1"), cone("1", "2")]));
    assert_eq!([&left["support"], &right["support"]], [&json!(["0"]), &json!(["1"])]);
    assert_eq!(info("x1")["fixed_set"], json!({"cones": ["0"], "points": ["1(0)", "(1)"]}));

    // It swaps two halves, and only then does it show that one of them has two parts.
    let hidden = info("00->11, 01->10, 1->0");
    assert_eq!(hidden["revealing_pair"], "00->11, 01->10, 10->00, 11->01");
    let x0 = info("x0");
    assert_eq!(
        [&x0["attracting_leaves"], &x0["repelling_leaves"]],
        [&json!(["00"]), &json!(["11"])]
    );

    let long = info(&counter(40));
    assert_eq!(long["periodic"], json!([cone("", "1099511627776")]));
    assert!(long["revealing_pair"].is_null());
}

/// It has the order 2^bits.
fn counter(bits: usize) -> String {
    let rules = (0..bits).map(|ones| format!("{}0->{}1, ", "1".repeat(ones), "0".repeat(ones)));
    format!("{}{}->{}", String::from_iter(rules), "1".repeat(bits), "0".repeat(bits))
}

#[test]
fn finite_subgroups_are_given_as_permutations() {
    let desk = Desk::new();
    assert_eq!(
        desk.json("subgroup --group V c1 pi0 --json"),
        json!({
            "finite": true, "is_abelian": false, "leaves": ["0", "10", "11"],
            "permutations": [[3, 1, 2], [2, 1, 3]],
        })
    );
    let rules = desk.json(&format!("subgroup --group T --action right '{C1}' --json"));
    assert_eq!(rules["permutations"], json!([[3, 1, 2]]));
    assert_eq!(
        desk.json("subgroup --group T '<c1, c2>' --json"),
        json!({"finite": false, "is_abelian": false, "leaves": null, "permutations": null})
    );
    let ran = desk.run(&format!("subgroup --group V '{}' --json", counter(40)));
    assert!(
        ran.status == 0 && ran.out.contains(r#""finite":true"#) && ran.err.contains("too large"),
        "{ran:?}"
    );
}

#[test]
fn an_answer_that_could_mislead_has_a_note() {
    let desk = Desk::new();
    assert!(desk.run("conjugate --powers --group T c2 c4").err.contains("are the identity"));
    let ran = desk.run("nf --group T --from ints --generators A,B,C=c1 [3]");
    assert!(ran.err.contains("the integers stand for x0"), "{ran:?}");
    desk.refuses("nf x2=x1^x0", "two sides");
    desk.refuses("nf x0-1", "x0^-1");
}
