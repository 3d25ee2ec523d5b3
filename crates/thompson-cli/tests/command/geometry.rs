use crate::Desk;
use serde_json::json;

#[test]
fn info_reads_words_trees_and_breakpoints() {
    let desk = Desk::new();
    let info = desk.json("info x0 --json --at 1/3 --at 0.7");
    assert_eq!(
        info["breakpoints"],
        json!([["0", "0"], ["1/2", "1/4"], ["3/4", "1/2"], ["1", "1"]])
    );
    assert_eq!(info["values"], json!([["1/3", "1/6"], ["7/10", "9/20"]]));
    assert!(info["normal_form"] == "x0" && info["word_length"] == 1);
    assert_eq!(desk.ok(&format!("nf --from breakpoints '{}'", info["breakpoints"])), "x0\n");
    assert_eq!(desk.ok(&format!("nf --from trees {}", info["trees"])), "x0\n");
    desk.refuses("info x0 --at 3/2", "from 0 to 1");
    desk.refuses("info x0 --at 1/0", "invalid value");
    desk.refuses("info --from breakpoints '(0,0) (1/2,1/4) (1,1)'", "breakpoint 3");
}

#[test]
fn length_growth_and_conjugacy() {
    let desk = Desk::new();
    assert_eq!(desk.ok("length x999999999"), "1999999997\n");
    assert_eq!(desk.ok("length x2 --geodesic"), "x0^-1 x1 x0\n");
    assert_eq!(desk.ok("growth --radius 3"), "0 1\n1 4\n2 12\n3 36\n");
    desk.write("c", desk.ok("conjugate 'x0 x3' 'x3 x0'"));
    desk.ok(&format!("eq '(x0 x3)^({})' 'x3 x0'", desk.read("c")));
    let ran = desk.run("conjugate x0 x1");
    assert_eq!((ran.status, ran.out.as_str()), (1, ""));
}

#[test]
fn the_ending_of_a_picture_chooses_its_format() {
    let desk = Desk::new();
    desk.ok("draw x1 --as forest --out a.SVG");
    desk.ok("draw x1 --as graph --out a.tex");
    assert!(
        desk.read("a.SVG").starts_with("<svg")
            && desk.read("a.tex").contains(r"\begin{tikzpicture}")
    );
    desk.refuses("draw x1 --as trees --out a.png", "must end in");
    desk.refuses("draw x1 --as trees --out a.tex", "--force");
    desk.refuses("draw x999999999 --as trees --out b.svg", "too large");
    assert!(!desk.has("b.svg"));
}

#[test]
fn a_typed_pair_is_never_reduced_in_silence() {
    let desk = Desk::new();
    let pair = "00->000, 01->001, 10->01, 11->1";
    desk.write("pair", pair);
    for options in ["--from trees", "--group T", "--group V --action right"] {
        let reduced = desk.run(&format!("draw {options} '{pair}' --out -"));
        assert!(reduced.err.contains("--unreduced"), "{reduced:?}");
        let plain = desk.run(&format!("draw {options} '0->00, 10->01, 11->1' --out -"));
        assert_eq!((plain.out, plain.err), (reduced.out, String::new()));

        let typed = desk.run(&format!("draw {options} '{pair}' --unreduced --out -"));
        assert!(typed.err.is_empty() && typed.out.contains("thick carets cancel"), "{typed:?}");
        assert_eq!(desk.ok(&format!("draw {options} @pair --unreduced --out -")), typed.out);
        assert_eq!(
            desk.piped(&format!("draw {options} @- --unreduced --out -"), pair).out,
            typed.out
        );
    }
    assert!(desk.run("draw x0 --unreduced --out -").err.contains("not typed as a pair"));
    desk.refuses("draw x0 --unreduced --as graph --out -", "trees or strands");
}

#[test]
fn products_and_strands_are_drawn_in_every_group() {
    let desk = Desk::new();
    for (group, g) in [("F", "x1"), ("T", "c2"), ("V", "pi1")] {
        let draw = |options: &str| desk.ok(&format!("draw --group {group} {g} {options} --out -"));
        assert!(draw("--times x0^-2").contains("h acts first"));
        assert!(draw("--times x0^-2 --action right --format tikz").contains("g acts first"));
        assert!(draw("--as strands").contains("merges"));
        assert!(draw("--as revealing").starts_with("<svg"));
    }
    desk.refuses("draw x0 --times x1 --as graph --out -", "--times draws trees");
    desk.refuses("draw x0 --times c1 --out -", "--group T");
    desk.refuses("draw x0^1500 --times x0^1500 --out -", "too large");
}
