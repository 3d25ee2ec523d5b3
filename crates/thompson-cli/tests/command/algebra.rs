use crate::Desk;
use serde_json::json;

#[test]
fn a_conjugator_conjugates() {
    let desk = Desk::new();
    desk.ok(&format!("eq '(x1 x2)^({})' 'x3 x4'", desk.ok("conjugate 'x1 x2' 'x3 x4'")));
}

#[test]
fn one_conjugator_for_several_pairs() {
    let desk = Desk::new();
    assert_eq!(desk.ok("conjugate x0 'x0^(x1 x3)' x1 'x1^(x1 x3)' 1 1"), "x1 x3\n");
    assert_eq!(desk.ok("conjugate x0 x0 x1 x3 --to gap"), "x0^2\n");
    let ran = desk.run("conjugate x1 x1 x1 x2");
    assert_eq!((ran.status, ran.out.as_str()), (1, ""));
    desk.refuses("conjugate x0 x0 x1", "G2 has no H2");
    desk.refuses("conjugate x0 y", "H:");
    desk.refuses("conjugate x0 x0 x1 x1 y x2", "G3:");
    desk.refuses("conjugate x0 x0 x1 x999999999", "too large");
}

#[test]
fn lists_and_the_right_action() {
    let desk = Desk::new();
    desk.refuses("conjugate --from list '[x0, x0]' '[x1, x3]'", "give one list");
    assert_eq!(desk.ok("conjugate --from list '[x0, x0, x1, x3]'"), "x0^2\n");
    desk.refuses("conjugate --from list '[x0, x1, x2]'", "do not make pairs");
    desk.refuses("conjugate --from text x0", "G has no H");
    desk.refuses("conjugate x0", "required");
    assert_eq!(desk.json("subgroup --from list '[x0, x1]' --json")["is_whole_group"], true);
    assert_eq!(desk.json("centraliser --from list '[x0, x1]' --json")["z_factors"], 0);
    assert_eq!(desk.ok("root --action right --from trees '10100 -> 11000' --degree 1"), "x0^-1\n");
    assert_eq!(desk.ok("centraliser x1 --action right"), desk.ok("centraliser x1"));
}

#[test]
fn angles_and_braces_need_no_option() {
    let desk = Desk::new();
    for command in ["subgroup", "centraliser"] {
        let separate = desk.ok(&format!("{command} x0 x1"));
        for list in ["'<x0, x1>'", "⟨x₀,x₁⟩", r"'\{x_0, x_1\}'", "{x0,x1}", "'<x0>' x1"] {
            assert_eq!(desk.ok(&format!("{command} {list}")), separate, "{list}");
        }
        assert_eq!(
            desk.run(&format!("{command} [x0,x1]")).out,
            desk.ok(&format!("{command} x1/x3"))
        );
    }
    desk.refuses("conjugate '<x0, x1>' '<x0, x3>'", "G:");
    desk.refuses("subgroup x0 --contains '<x0, x1>'", "one word");
}

#[test]
fn a_file_has_a_word_a_line() {
    let desk = Desk::new();
    desk.write("words", "# G\nx0\nx0\n\nx1\nx1^(x0*\n x0)\n");
    assert_eq!(desk.ok("conjugate --file words"), "x0^2\n");
    assert_eq!(desk.ok("subgroup --file words"), desk.ok("subgroup x0 x1"));
    assert_eq!(
        desk.piped("centraliser x2 --file -", "⟨x3,\n x4\n⟩").out,
        desk.ok("centraliser x2 x3 x4")
    );
    desk.refuses("conjugate x0 --file words", "cannot be used with");
    for (command, lines, cause) in [
        ("conjugate", "x0\nx0\nx1", "do not make pairs"),
        ("conjugate --from list", "[x0, x1]\n[x0, x3]", "two lists"),
        ("subgroup", "x0\nx1 y", "bad: line 2, column 4"),
    ] {
        desk.write("bad", lines);
        desk.refuses(&format!("{command} --file bad"), cause);
    }
}

#[test]
fn an_empty_file_gets_a_note() {
    let desk = Desk::new();
    desk.write("empty", "\n# nothing\n");
    for command in ["subgroup", "centraliser", "conjugate", "nf"] {
        for source in ["--file empty", "--from list @empty", "--from list --file empty"] {
            let ran = desk.run(&format!("{command} {source}"));
            assert_eq!(ran.err, "note: empty: there are no words, so the list is empty\n");
        }
    }
    assert_eq!(desk.ok("centraliser '<>'"), desk.ok("centraliser 1"));
}

#[test]
fn roots_of_a_given_and_of_the_highest_degree() {
    let desk = Desk::new();
    assert_eq!(desk.ok("root '(x0 x2^-1)^6' --degree 6 --to gap"), "x0*x2^-1\n");
    let ran = desk.run("root '(x0 x2^-1)^6'");
    assert_eq!((ran.status, ran.out.as_str()), (0, "x0 x2^-1\n"));
    assert!(ran.err.contains("degree 6"));
    let ran = desk.run("root x0^3 --degree 2");
    assert_eq!((ran.status, ran.out.as_str()), (1, ""));

    assert_eq!(desk.json("root x1^-4 --json"), json!({"root": "x1^-1", "degree": 4}));
    assert_eq!(desk.json("root x1^3 --degree 2 --json"), json!({"root": null, "degree": 2}));
    assert_eq!(desk.run("root x1^3 --degree 2 --json").status, 1);
    assert_eq!(desk.json("root 1 --json"), json!({"root": "1", "degree": null}));
    desk.refuses("root x0 --degree 0", "a degree is a whole number from 1");
    desk.refuses("root x0^2 --degree -2", "a degree is a whole number from 1");
    desk.refuses("root x999999999^2", "too large");
}

#[test]
fn centralisers_in_both_spellings() {
    let desk = Desk::new();
    let found = desk.json("centraliser x1^2 x1^-4 --json");
    assert!(found["f_factors"] == 1 && found["z_factors"] == 1 && found["generators"][2] == "x1");
    assert_eq!(found["pieces"][1], json!({"interval": ["1/2", "1"], "factor": "Z"}));
    for generator in found["generators"].as_array().unwrap() {
        desk.ok(&format!("eq 'x1^({})' x1", generator.as_str().unwrap()));
    }
    assert_eq!(desk.ok("centralizer x0 x1"), "1\n1 on [0, 1]\n");
    assert_eq!(desk.ok("centraliser 1 --to latex"), "F\nF on [0, 1]\n  x_{0}\n  x_{1}\n");
    desk.refuses("centraliser", "required");
    desk.refuses("centraliser x0 x999999999", "too large");
}

#[test]
fn subgroups_and_their_closures() {
    let desk = Desk::new();
    assert_eq!(
        desk.json("subgroup 'x0 x1' 'x1 x2' 'x2 x3' --contains x0 --json"),
        json!({
            "is_whole_group": false, "obstructions": ["end_slopes", "closure"], "core_states": 8,
            "abelian_index": 2, "closure_contains": false, "index": null, "contains": false,
            "word": null, "is_abelian": false,
        })
    );
    let cyclic = desk.json("subgroup x0 --json");
    assert!(cyclic["abelian_index"].is_null() && cyclic["closure_contains"].is_null());
    assert!(desk.ok("subgroup x0 --contains x0^2").contains("does not show that it is in"));
    desk.refuses("subgroup x0 --contains y", "--contains");
    desk.refuses("subgroup x999999999", "too large");
}

#[test]
fn a_core_is_written_for_graphviz() {
    let desk = Desk::new();
    assert!(desk.ok("subgroup x0 x1 --dot core.dot").starts_with("all of F        yes\n"));
    assert_eq!(desk.read("core.dot").matches("->").count(), 8);
    assert_eq!(desk.ok("subgroup x0 x1 --dot -"), desk.read("core.dot"));
    desk.refuses("subgroup x0 --dot - --json", "only the core");
    desk.refuses("subgroup x0 --dot core.dot", "--force");
    desk.refuses("subgroup x1 --contains x999999999 --dot other.dot", "too large");
    assert!(!desk.has("other.dot"));
}

#[test]
fn a_member_comes_with_its_word() {
    let desk = Desk::new();
    let jones = "subgroup '<x0 x1, x1 x2, x2 x3>' --contains";
    let found = desk.json(&format!("{jones} 'x0 x1^2 x2' --json"));
    assert_eq!([&found["contains"], &found["word"]], [&json!(true), &json!([1, 2])]);
    assert!(desk.ok(&format!("{jones} '(x1 x2)^-2 x0 x1'")).ends_with("yes: g2^-2 g1\n"));
    let short = desk.ok(&format!("{jones} 'x0 x1^2 x2' --max-steps 1"));
    assert!(short.contains("undecided") && short.contains("--max-steps"), "{short}");
    desk.refuses(&format!("{jones} x0 --max-steps 10000001"), "too large");
    desk.refuses("subgroup x0 --max-steps 5", "--contains");

    let abelian = desk.json("subgroup x0/x1 x2 --contains 'x2^-2 x0/x1' --json");
    assert_eq!([&abelian["is_abelian"], &abelian["word"]], [&json!(true), &json!([1, -2, -2])]);
}

#[test]
fn slopes_decide_for_an_element_that_is_too_large_for_trees() {
    let desk = Desk::new();
    for (generators, is_member) in
        [("x0 x1", true), ("x0 x1^2 'x1 x2' x1*x0/x1", false), ("x0", false)]
    {
        let found = desk.json(&format!("subgroup {generators} --contains x999999999 --json"));
        assert_eq!(found["contains"], is_member, "{generators}");
    }
}

#[test]
fn classes_name_the_first_conjugate_input() {
    let desk = Desk::new();
    assert_eq!(desk.ok("classes x0 x1 x2 x0^x1 '<1, x1^-1>'"), "1\n2\n2\n1\n5\n6\n");
    assert_eq!(desk.ok("classes --group T c1 c1^-1 c1^x0"), "1\n2\n1\n");
    assert_eq!(desk.ok("classes --group V c1 c1^-1 c1^x0"), "1\n1\n1\n");
    desk.write("words", "x5\n# none\nx0\n");
    assert_eq!(desk.ok("classes x1 --file words"), "1\n1\n3\n");
    desk.refuses("classes x0 x999999999", "element 2");

    let ball: String =
        (0..=5).map(|radius| desk.ok(&format!("sphere --radius {radius}"))).collect();
    let numbers = desk.piped("classes", &ball).out;
    assert_eq!(std::collections::HashSet::<&str>::from_iter(numbers.lines()).len(), 103);
}

#[test]
fn conjugate_powers_and_json() {
    let desk = Desk::new();
    assert_eq!(desk.json("conjugate x1 x3 --json --to latex"), json!({"conjugator": "x0^2"}));
    assert_eq!(desk.json("conjugate x0 x0 x1 x3 --json"), json!({"conjugator": "x0^2"}));
    assert_eq!(desk.json("conjugate x0 x1 --json"), json!({"conjugator": null}));
    let none = json!({"conjugator": null, "exponents": null});
    assert_eq!(desk.json("conjugate --powers x0 x1 --json"), none);
    for arguments in ["x0 x1 --json", "--powers x0 x1 --json", "--powers --group T c1 x0"] {
        assert_eq!(desk.run(&format!("conjugate {arguments}")).status, 1);
    }
    for (group, g, h) in
        [("F", "x1^4", "x3^-6"), ("T", "(x1 c1 x1)^2", "(c1 x1^2)^3"), ("V", "pi0", "c1")]
    {
        let found = desk.json(&format!("conjugate --powers --json --group {group} '{g}' '{h}'"));
        let [a, b] = [0, 1].map(|which| found["exponents"][which].as_str().unwrap());
        let c = desk.ok(&format!("nf --group {group} --to text {}", found["conjugator"]));
        desk.ok(&format!("eq --group {group} '(({g})^{a})^({c})' '({h})^{b}'"));
    }
    desk.refuses("conjugate --powers x0 x0 x1 x1", "one pair");
}
