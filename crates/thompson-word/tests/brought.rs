//! Words in the habits of GAP, Sage, Magma, Python and LaTeX.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use thompson_word::{Continuation, Generators, Limits, ParseErrorKind, Parser, Word};

fn named(names: &str) -> Parser {
    Parser::new().with_generators(names.parse().unwrap())
}

#[track_caller]
fn assert_read(parser: &Parser, cases: &[(&str, &str)]) {
    for (written, letters) in cases {
        let word = parser.word(written).unwrap_or_else(|error| panic!("{written:?}: {error}")).word;
        assert_eq!(word.to_string(), *letters, "{written}");
    }
}

#[track_caller]
fn assert_ambiguous(texts: &[&str]) {
    for text in texts {
        let kind = text.parse::<Word>().expect_err(text).kind();
        assert!(matches!(kind, ParseErrorKind::Ambiguous(_)), "{text}: {kind}");
    }
}

#[test]
fn a_tilde_is_an_inverse_a_space_or_refused() {
    assert_read(
        &Parser::new(),
        &[
            ("~x0", "x0^-1"),
            ("~~x0", "x0"),
            ("x1*~x0", "x1 x0^-1"),
            ("x1 * ~(x0*x2)**2", "x1 x2^-1 x0^-1 x2^-1 x0^-1"),
            ("(~x_0)^2 # a~b $", "x0^-2"),
            ("x1^~x0", "x0 x1 x0^-1"),
            ("x1**(~x0)", "x0 x1 x0^-1"),
            ("x1/~x0", "x1 x0"),
            ("[~x0, ~x1]", "x0 x1 x0^-1 x1^-1"),
            ("x0*\\\n~x1", "x0 x1^-1"),
            ("x_1~x_0", "x1 x0"),
            ("[x_{0},~x_{1}]", "x0^-1 x1^-1 x0 x1"),
            ("x_1 ~ x_0~ x_2~~x_3~", "x1 x0 x2 x3"),
            (r"x_1~\cdot~x_0 \cdot ~ x_2^{~2}", "x1 x0 x2^2"),
            ("$~x_1 ~x_0 [x_2,~x_3]$", "x1 x0 x2^-1 x3^-1 x2 x3"),
        ],
    );
    assert_ambiguous(&[
        "x1 ~x0",
        "x1\n~x0",
        "[x0,~x1]",
        "(~x_0~)",
        "x1~*~x0",
        r"\left(~x_0\right)",
        r"x_1 \cdot ~x_0",
        "x1·~x0",
        "~x_{0}",
        "x0**~1",
        "x0^(~1)",
    ]);
    for list in ["[~1]", "[1,~2]", "1 ~2"] {
        assert!(Parser::new().ints(list).is_err(), "{list}");
    }
}

#[test]
fn quotients_bars_and_statements() {
    let long = format!("x5/x1*{}x0", "x0*".repeat(99));
    assert_read(
        &Parser::new(),
        &[
            ("x0/x1/x2^2*x3;", "x0 x1^-1 x2^-2 x3"),
            ("1/(x0 x1) ;; # done", "x1^-1 x0^-1"),
            (&long, "x5 x1^-1 x0^100"),
            ("(x0, x1)^-1", "x1^-1 x0^-1 x1 x0"),
            ("x2^(x0, x1)", "x1^-1 x0^-1 x1 x0 x2 x0^-1 x1^-1 x0 x1"),
            ("Id(F) * One(G) * IdWord * Id($) * <identi\\\nty ...>", "1"),
            (r"\bar{x}_0^2 \circ \bar x_1 ∘ \bar{x_2}", "x0^-2 x1^-1 x2^-1"),
            (r"\overline{x_0 \bar{x}_{1}}^2 \overline{x}^3_4", "x1 x0^-1 x1 x0^-1 x4^-3"),
            ("x\u{304}₀ x\u{305}1", "x0^-1 x1^-1"),
        ],
    );
    assert_ambiguous(&[
        "x0/x1 x2",
        "x0/x1x2",
        "(x0, x1, x2)",
        "((x1, 1), (x0, 1))",
        "[[x1, 1], [x0, 1]]",
        "x1\u{200b}1",
        "x1\u{2028}1",
    ]);
    for text in ["x0; x1", "x0 // x1", "x0 /* x1 */", "x0^1/2", "x0 % x1", r"\bar", "(x0;)", ";"] {
        assert!(text.parse::<Word>().is_err(), "{text}");
    }
}

#[test]
fn named_generators() {
    assert_read(&named("A,B"), &[(r"A^{-1}B\bar{A} x2 B^A", "x0^-1 x1 x0^-1 x2 x0^-1 x1 x0")]);
    assert_read(&named("a,b,e"), &[("aBe^2E", "x0 x1^-1 x2^2 x2^-1")]);
    assert_read(&named("C,I"), &[("Comm(C, I) Id(F) I", "x0^-1 x1^-1 x0 x1^2")]);
    assert_read(&named("x1,x2,x12"), &[("x2*x1\\\n2*x1", "x1 x2 x0")]);
    assert_read(&named(r"\alpha,\beta"), &[(r"\beta\alpha^2", "x1 x0^2")]);
    assert_read(&named("$.1,$.2"), &[("$.2 * $.1", "x1 x0")]);
    assert_read(&named("X"), &[("X_2 X0^-1 X_{10}", "x2 x0^-1 x10")]);
    for (names, text) in [
        ("x1,x2", "x0"),
        ("x1,x2", "x3"),
        ("f1,f2", "f11"),
        ("A,B", "a"),
        ("A,B", "A^BA"),
        ("a,b", "abe"),
        ("X", "X0 x0"),
    ] {
        assert!(named(names).word(text).is_err(), "{names}: {text}");
    }
    for names in ["", "a,a", "a,b,ab", "a,,b", "1,2", "a b", "a^2,b", "f1"] {
        assert!(names.parse::<Generators>().is_err(), "{names}");
    }
}

#[test]
fn names_stand_for_words() {
    assert_read(&named("a=x0^-1,b=x1"), &[(r"abA \bar{a}^2 x2", "x0^-1 x1 x0^3 x2")]);
    assert_read(&named("a, b, c = a^-1, d = B"), &[("a*d*c*b", "x0 x1^-1 x0^-1 x1")]);
    assert_read(&named("k=[x0, x1],z=1"), &[("Kz", "x1^-1 x0^-1 x1 x0")]);
    assert_read(&named("g=x0 x1"), &[("g^2 x2^g", "x0 x1 x0 x1 x1^-1 x0^-1 x2 x0 x1")]);
    assert_read(&named("x0=x1,x1=x0"), &[("x0 x1^2", "x1 x0^2")]);
    assert_read(&named("x=x0,y=x1,z=x*y"), &[("zX", "x0 x1 x0^-1")]);
    assert_read(&named("e=x0,f=e^2"), &[("f", "x0^2")]);
    let words = named("a=x0 x1,b=x7");
    assert_eq!(words.pairs("[(a, -1), (x2, 1)]").unwrap().to_string(), "x1^-1 x0^-1 x2");
    assert!(words.pairs("[(0, 1)]").is_err());
    let small = words.with_limits(Limits::new().with_max_index(6).with_max_letters(3));
    assert_eq!(small.word("b").unwrap_err().kind(), ParseErrorKind::IndexLimit(6));
    assert_eq!(small.word("aa").unwrap_err().kind(), ParseErrorKind::LetterLimit(3));

    let names: Generators = "a, b, c=(a, b)".parse().unwrap();
    assert_eq!(names.to_string().parse(), Ok(names));
    for names in
        ["a=", "=x0", "a=x0,b", "a=b,b=x0", "a=a", "a=x0,a=x1", "a=x0=x1", "a=x0^1024,b=a^1024"]
    {
        assert!(names.parse::<Generators>().is_err(), "{names}");
    }
}

#[test]
fn lists_of_words() {
    let list = |text: &str| {
        let words = Parser::new().list(text).ok()?;
        Some(words.iter().map(|item| item.word.to_string()).collect::<Vec<_>>().join(" | "))
    };
    for text in ["[ x0*x1, \n x1^-1 ];", "(x0 x1,~x1,)", r#"['x0x1', "x1^-1"]"#, "x0 x1, x1^-1"] {
        assert_eq!(list(text).as_deref(), Some("x0 x1 | x1^-1"), "{text}");
    }
    assert_eq!(list("[ <identity ...>, 1, x0^500 ]").as_deref(), Some("1 | 1 | x0^500"));
    for text in [
        "<x0 x1, x1^-1>",
        "⟨x₀x₁, x₁⁻¹⟩;",
        "{x0 x1, x1^-1}",
        r"\langle x_0x_1,~x_1^{-1}\rangle",
        r"\{x_0x_1,\ x_1^{-1}\}",
        r"$\left\langle x_0x_1,~x_1^{-1} \right\rangle$",
    ] {
        assert_eq!(list(text).as_deref(), Some("x0 x1 | x1^-1"), "{text}");
        assert!(Parser::is_set(text) && text.parse::<Word>().is_err(), "{text}");
    }
    assert_eq!(list("<identity ...>, x0").as_deref(), Some("1 | x0"));
    assert_eq!(list("<<id>, x0>").as_deref(), Some("1 | x0"));
    assert_eq!(list("$[x0, x1]$").as_deref(), Some("x0^-1 x1^-1 x0 x1"));
    assert!(!["[x0, x1]", "(x0, x1)", "<id>", "{x0}^2"].into_iter().any(Parser::is_set));
    // A presentation, a normal closure and a product of subgroups are no lists.
    for text in ["<x0, x1 | x2>", "⟨⟨x0⟩⟩", "<x0><x1>", "<x0, x1", "⟨x0>", "$<x0>", "x0>"]
    {
        assert_eq!(list(text), None, "{text}");
    }
    assert_eq!(list("(x0 x1)^2").as_deref(), Some("x0 x1 x0 x1"));
    assert_eq!(Parser::new().list("[ ]"), Ok(Vec::new()));
    for text in ["[x0,,x1]", "[x0, x1", "[x0)", "['x0]", "[1, 2]"] {
        assert_eq!(list(text), None, "{text}");
    }
    let small = Parser::new().with_limits(Limits::new().with_max_letters(9));
    assert!(small.list("[x0^5, x1^5]").is_err());
}

#[test]
fn a_lone_pair_is_told_from_other_commutators() {
    let is_pair = |text| Parser::new().word(text).unwrap().is_pair;
    assert!([" [ x0*x1, x1^2 ] ;", "(x0, x1)", "[[x0, x1], x2]"].into_iter().all(is_pair));
    let others = ["Comm(x0, x1)", "[x0, x1]^2", "[x0, x1] [x1, x2]", "([x0, x1])", "$[x_0, x_1]$"];
    assert!(!others.into_iter().any(is_pair));
}

#[test]
fn pairs_of_index_and_exponent() {
    let pairs = |text: &str| Parser::new().pairs(text).ok().map(|word| word.to_string());
    for text in
        ["[[1,2],[0,-1]]", "((x1, 2), (x0, -1),)", "(1, 2) (7, 0) (0, -1);", "[('x1', 2), (0, -1)]"]
    {
        assert_eq!(pairs(text).as_deref(), Some("x1^2 x0^-1"), "{text}");
    }
    assert!(named("f1,f2").pairs("[[1, 2]]").is_err());
    assert_eq!(pairs("[]").as_deref(), Some("1"));
    for text in
        ["", "[1, 1, 2, 2]", "[[-1, 1]]", "[[1]]", "[[0, 1]", "[[0, 999999999]]", "[(0, True)]"]
    {
        assert_eq!(pairs(text), None, "{text}");
    }
}

#[test]
fn entries_run_over_wrapped_lines() {
    let text = "x0*x1\\\n2\n\n# no wrap \\\nx3 * # more\nx4\n * x5\nx6 \\\\\nx7";
    let entries: Vec<_> = Continuation::entries(text).collect();
    assert_eq!(
        entries,
        [(1, "x0*x1\\\n2\n"), (5, "x3 * # more\nx4\n * x5\n"), (8, "x6 \\\\\n"), (9, "x7")]
    );
    let angled = "<\n<id>, x0\n>\n[ <id>\n]\n0 < t\nx1";
    assert_eq!(Vec::from_iter(Continuation::entries(angled).map(|(line, _)| line)), [1, 4, 6, 7]);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    /// The shortcut for whole lines does not know `𝑥`, so this compares it with the grammar.
    #[test]
    fn plain_lines_agree_with_the_grammar(text in r"(x([0-4]|[0-9]{1,3})(\^-?[1-8])?[ *]?){1,40}[-x^* 019/]{0,2}") {
        let letters = |text: &str| text.parse::<Word>().map_err(|error| error.column());
        prop_assert_eq!(letters(&text), letters(&text.replace('x', "𝑥")));
    }
}
