//! Trees and maps as papers print them.

#[expect(dead_code, reason = "no spheres are read here")]
mod common;

use common::{element, random};
use thompson_geom::{
    Action, BigRational, Dyadic, Form, Map, Reader, Rules, ShapeError, Tree, TreePair, parse_point,
};

#[track_caller]
fn assert_read(form: Form, meant: &str, texts: &[&str]) {
    for text in texts {
        let read = Reader::new().with_form(form).element(text).map_err(|error| error.to_string());
        assert_eq!(read, Ok(element(meant)), "{text}");
    }
}

#[track_caller]
fn assert_refused(form: Form, cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        let error = Reader::new().with_form(form).element(text).expect_err(text).without_hints();
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn numbers() {
    for text in [
        r"\frac38",
        r"\dfrac{3}{2^{3}}",
        r"\frac 3 {8}",
        r"{3 \over 8}",
        "⅜",
        "3⁄8",
        "3 / 2**3",
        r"3\cdot 2^{-3}",
        "3·2⁻³",
        "3.75e-01",
        "1/2 − (1/2)^3",
    ] {
        assert_eq!(text.parse().ok(), Dyadic::new(3_u8, 3), "{text}");
    }
    for text in [r"\frac123", r"0\frac12", "1 2", "0.2.5", "3^0", "2^-1^2", r"\frac10", "t", "(1"] {
        assert!(matches!(text.parse::<Dyadic>(), Err(ShapeError::Syntax { .. })), "{text}");
    }
    for text in [r"\frac13", "+2/6", "-1/-3", "1_0/30"] {
        assert_eq!(parse_point(text), Ok(BigRational::new(1.into(), 3.into())), "{text}");
    }
    assert!("(".repeat(1_000_000).parse::<Dyadic>().is_err());
    let costly = format!("2^-2000000{}", "*1".repeat(1000));
    assert!(matches!(costly.parse::<Dyadic>(), Err(ShapeError::TooLarge(_))));
}

#[test]
fn leaves_and_rules() {
    assert_read(
        Form::Trees,
        "x0",
        &[
            "0 10 11\n00 01 1",
            "[[0, 10, 11], [00, 01, 1]]",
            r"\{11, 0, 10\} \to \{1, 00, 01\}",
            r"\begin{pmatrix} 0 & 10 & 11 \\ 00 & 01 & 1 \end{pmatrix}",
            "L,RL,RR ⟶ LL,LR,R",
            r"(.(..)) \longrightarrow ((..).)",
            r"$0\alpha\mapsto 00\alpha$, $10\alpha\mapsto 01\alpha$, $11\alpha\mapsto 1\alpha$",
            ".0w |-> .00w; .10w --> .01w; .11 w => .1 w",
            "\\left\\{\\begin{array}{rcl}\n0 &\\to& 00\\\\\n10 &\\to& 01\\\\[1mm]\n11 &\\to& 1\n\\end{array}\\right.",
            "1,0,1,0,0 -> 1,1,0,0,0",
            r"\[ x_0 = \begin{cases} 0 \mapsto 00 \\ 10 \mapsto 01 \\ 11 \mapsto 1 \end{cases} \]",
            r"f := \mathtt{0} \to \mathtt{00}, \mathtt{10} \to \mathtt{01}, \mathtt{11} \to \mathtt{1}",
            "L => LL, RL => LR, RR => R",
        ],
    );
    assert_read(Form::Trees, "1", &["α -> α", "{'': ''}", "0,1 -> 0,1", "0 -> 0"]);
    assert_refused(
        Form::Trees,
        &[
            ("0,10,11 -> 00,1", "3 leaves and the range tree 2"),
            ("0,10,11 -> 11,0,10", "in T"),
            ("0,10,11 -> 10,0,11", "in V"),
            ("0,10 -> 0,10", "leave a gap"),
            ("0α -> 00β, 10α -> 01α, 11α -> 1α", "column 9: expected the same suffix"),
            ("0α -> 00, 10α -> 01, 11α -> 1", "the same suffix"),
            ("0 -> 00 -> 1, 1 -> 1", "a rule such as"),
            ("0, 10 -> 00, 01; 11 -> 1", "a rule such as"),
            (r"0 \leftarrow 00, 10 \to 01, 11 \to 1", "column 3"),
            ("0^2 -> 0, 01 -> 10, 1 -> 11", "column 2"),
            // The preorder codes of an element of F, and the addresses of an element of V.
            ("101,01,1001,11,00,1000 -> 101,01,11,00,1001,1000", "codes without commas"),
        ],
    );
}

#[test]
fn rules_keep_their_order_and_places() {
    let rules: Rules = "11α → 10α,\n0α → 11α, 10α → 0α".parse().unwrap();
    let places = rules.as_slice().iter().map(|(from, to)| (from.place, to.place));
    assert_eq!(Vec::from_iter(places), [(1, 7), (12, 17), (22, 28)]);
    let comb: Tree = "(.(..))".parse().unwrap();
    assert_eq!(
        rules.to_labelled(),
        thompson_geom::LabelledPair::new(comb.clone(), comb, vec![2, 0, 1])
    );
    let partial: Rules = "0 -> 1".parse().unwrap();
    assert!(partial.as_slice()[0].1.turns == [true] && partial.to_labelled().is_err());
}

#[test]
fn rows_tables_and_paths() {
    assert_read(
        Form::Breakpoints,
        "x0",
        &[
            "0 .5 .75 1\n0 .25 .5 1",
            "[\n [0,\n 0.5,\n 0.75,\n 1],\n [0,\n 0.25,\n 0.5,\n 1]\n]",
            "x = [0, 1/2, 3/4, 1]\ny = [0, 1/4, 1/2, 1]",
            r#"{"domain": [0, 0.5, 0.75, 1], "range": [0, 0.25, 0.5, 1]}"#,
            "t\tx_0(t)\n0\t0\n5.0e-01\t2.5e-01\n¾\t½\n1\t1",
            "| t | f(t) |\n|:--|--:|\n| 0 | 0 |\n| 1/2 | 1/4 |\n| 3/4 | 1/2 |\n| 1 | 1 |",
            "\\begin{tabular}{c|cccc}\n$t$ & 0 & $\\frac12$ & $\\frac34$ & 1 \\\\\n\\hline\n\
         $f(t)$ & 0 & $\\frac14$ & $\\frac12$ & 1 \\\\\n\\end{tabular}",
            r"\left(0,0\right),\ \left(\frac{1}{2},\frac{1}{4}\right),\ (\tfrac34,2^{-1}),\ (1,1)",
            r"\draw[thick, ->] (0,0)--(.5,.25)--({3/4},{1/2})--(1,1); % x_0",
            "\\begin{tikzpicture}[scale=4]\n\\draw plot[sharp] coordinates {(0,0) (.5,.25) (.75,.5) (1,1)};\n\\end{tikzpicture}",
            r"0 \mapsto 0, 1/2 \mapsto 1/4, 3/4 \mapsto 1/2, 1 \mapsto 1",
        ],
    );
    assert_read(Form::Breakpoints, "1", &["[0, 1], [0, 1]", "[0, 0], [1, 1]"]);
    assert_refused(
        Form::Breakpoints,
        &[
            ("y,x\n0,0\n1/4,1/2\n1/2,3/4\n1,1", "t first"),
            ("A(u): 0 1/4 1/2 1\nu: 0 1/2 3/4 1", "t first"),
            ("n,t,f\n0,0,0\n1,1,1", "column 5"),
            ("[0, 1/2, 3/4, 1], [0, 1/4, 1]", "the same length"),
            ("(0, 1/2) (3/4, 1) (0, 1/4) (1/2, 1)", "must start with (0, 0)"),
            ("(0,0) -- ++(1/2,1/4) -- ++(1/4,1/4) -- (1,1)", "column 10"),
            ("(0,0) -- (1,1) -- cycle", "column 19"),
            (
                r"\draw[x={(0,1)}, y={(1,0)}] (0,0) -- (1,1);",
                "column 7: expected a path that is not",
            ),
            (r"\begin{scope}[rotate=180] \draw (0,0) -- (1,1);", "not turned or mirrored"),
            ("(0,0) |- (1,1)", "column 8"),
            ("(0,0) -- (2,1) -- (3,2) -- (4,4)", "from 0 to 1"),
        ],
    );
}

#[test]
fn cases() {
    assert_read(
        Form::Cases,
        "x0",
        &[
            "x_0(t) = \\begin{cases}\n t/2 & \\text{if } 0 \\leq t < \\frac{1}{2}, \\\\\n\
         t - \\frac{1}{4} & \\text{if $\\frac12 \\leq t < \\frac34$}, \\\\[2pt]\n\
         2t-1 & \\text{otherwise.}\n\\end{cases}",
            r"\[ A(x)=\left\{\begin{array}{ll} \frac x2, & \mbox{for } x\in\left[0,\frac12\right]\\
          x-\frac14, & \mbox{for } x\in\left(\frac12,\frac34\right] \cr 2x-1, & \mbox{for }x\in]\frac34,1]
          \end{array}\right. \]",
            r"{\displaystyle f(x)={\begin{cases}{\frac {1}{2}}x&0\leqslant x\leqslant {\frac {1}{2}}\\x-{\frac {1}{4}}&{\frac {1}{2}}<x\leq {\frac {3}{4}}\\2\left(x-{\frac {1}{2}}\right)&1\geq x>{\frac {3}{4}}\end{cases}}}",
            "⎧ ½t  0 ≤ t ≤ ½\n⎨ t − ¼  ½ ≤ t ≤ ¾\n⎩ 2·t − 1  ¾ ≤ t ≤ 1",
            "0 <= t <= 1/2: t/2\n1/2 <= t <= 3/4: t - 1/4\n3/4 <= t <= 1: 2*t - 1",
            "[3/4, 1] -> 2t - 1, [0, 1/2] -> 0.5t, [1/2, 3/4] -> (4t - 1)/4",
            "If t < 1/2 then f(t) = t/2; elif t < 3/4 then f(t) = t - 1/4; else f(t) = 2t - 1.",
            r"t \mapsto 2^{-1}t \quad (t \le 1/2), -1 + 2t \quad (t \ge 3/4), t - 1/4 \text{ elsewhere}",
            r"(\xi)f := \xi/2 for \xi in [0, 1/2], \xi - 1/4 for \xi > 1/2 and \xi < 3/4, and 2\xi - 1 for \xi > 3/4",
            "Piecewise((t/2, t <= 1/2), (t - 1/4, t <= 3/4), (2*t - 1, True))",
            r"x_0(t)=\begin{cases} .00\alpha & \text{if } t=.0\alpha\\ .01\alpha & \text{if } t=.10\alpha\\ .1\alpha & \text{if } t=.11\alpha\end{cases}",
        ],
    );
    assert_read(
        Form::Cases,
        "x0 x1^2 x2^-1 x1^-1 x0^-1",
        &[
            r"t if t \in [0, 1/4] \cup [1/2, 1]; t/2 + 1/8 on [1/4, 3/8]; t - 1/16 on [3/8, 7/16]; 2t - 1/2 on [7/16, 1/2]",
        ],
    );
    assert_refused(
        Form::Cases,
        &[
            ("", "a case such as"),
            ("t", "a condition"),
            ("t if t < 1/2; t > 1/2", "a formula for"),
            ("t/2 if 0 <= t <= 1/2; t if 1/2 <= t <= 1", "the pieces do not meet at 1/2"),
            ("t on [0, 1/4]; t on [1/2, 1]", "from 1/4 to 1/2"),
            ("t on [0, 3/4]; t on [1/2, 1]", "overlap from 1/2"),
            ("t if t < 3/4; t if t < 1/2; t otherwise", "more than a point"),
            ("t otherwise; t otherwise", "only one case"),
            ("t if t < 1/4 and t > 3/4; t otherwise", "more than a point"),
            ("t if t in [0, 1/2] and t in [1/2, 1]", "write `or`"),
            ("t if 0 < t > 1/2", "the same way"),
            ("t/2 if t < 1/2; 3t/2 - 1/2 otherwise", "column 17: expected a formula whose slope"),
            ("2t if t < 1/3; (t + 1)/2 otherwise", "column 11: expected a dyadic"),
            ("t/2 on [0, 1]", "end with (1, 1)"),
            ("t - 1 on [0, 1]", "from 0 to 1"),
            ("t if t <= 0; t otherwise", "more than a point"),
            ("t*t on [0, 1]", "linear"),
            ("1/t on [0, 1]", "linear"),
            ("t if 0 < x < 1", "the letter of the formulas"),
            ("t if t < 1 - 2^{-n}; t otherwise", "expected"),
            ("(t on [0, 1]", "closing bracket"),
            (r"1\frac12 t on [0, 1]", "a condition"),
            (".0α if t = .0β; .1α if t = .1α", "one suffix"),
        ],
    );
}

/// Each leaf's address, found from the depths alone.
fn leaves(tree: &Tree) -> Vec<String> {
    let mut path = String::new();
    let next = |depth| {
        let leaf = format!("{path:0<0$}", depth as usize);
        path = leaf
            .trim_end_matches('1')
            .strip_suffix('0')
            .map_or(String::new(), |up| format!("{up}1"));
        leaf
    };
    tree.depths().map(next).collect()
}

#[test]
fn random_elements_read_back_from_every_spelling() {
    for g in random(7, 30, 5).take(200).filter(|g| !g.is_identity()) {
        let (pair, map) = (TreePair::from_element(&g).unwrap(), Map::from_element(&g).unwrap());
        let (meant, points) = (g.to_string(), map.breakpoints());
        let lists = format!("{:?}, {:?}", leaves(pair.domain()), leaves(pair.range()));
        assert_read(Form::Trees, &meant, &[&lists]);
        let (xs, ys): (Vec<_>, Vec<_>) =
            points.iter().map(|(x, y)| (x.to_string(), y.to_string())).unzip();
        assert_read(Form::Breakpoints, &meant, &[&format!("{xs:?}\n{ys:?}")]);
        let cases = map.slopes_log2().iter().enumerate().rev().map(|(piece, slope)| {
            let (x, y, end) = (&xs[piece], &ys[piece], &xs[piece + 1]);
            format!("2^{{{slope}}}(t - {x}) + {y} & {x} \\le t \\le {end} \\\\\n")
        });
        let cases = String::from_iter(cases);
        assert_read(Form::Cases, &meant, &[&cases]);
        let right = Reader::new().with_form(Form::Cases).with_action(Action::Right);
        assert_eq!(right.element(&cases), Ok(g.inverse()));
    }
}
