//! What stands around words and tables in papers and at prompts, and texts that ask for too much.

use thompson_geom::read::{Form, Note, ReadErrorKind, Reader};
use thompson_geom::{Limit, ShapeError};

fn read(form: Form, text: &str) -> Result<String, String> {
    let reading = Reader::new().with_form(form).read(text).map_err(|error| error.to_string())?;
    Ok(Vec::from_iter(reading.words.iter().map(ToString::to_string)).join(", "))
}

#[test]
fn a_word_in_its_frame() {
    for text in [
        "x1 x0.",
        "$x_1 x_0$.",
        r"\[ g_{1}' = x_1 x_0, \]",
        r"\alpha = $x_1~x_0$",
        "\\begin{equation*}\\label{eq:w}\n  w = x_1 x_0.\n\\end{equation*}",
        r"\begin{align} w &= x_1 x_0 \nonumber \end{align}",
        "sage: w = x1*x0",
        "```\n>>> w = x1*x0 % the base\n```",
    ] {
        assert_eq!(read(Form::Text, text).as_deref(), Ok("x1 x0"), "{text}");
        assert_eq!(Reader::new().read(text).unwrap().notes, [], "{text}");
    }
    assert_eq!(read(Form::Ints, "gap> w := [ 2, 1 ];;").as_deref(), Ok("x1 x0"));
    // An equation has two sides, and the name of an inverse is another element's.
    for text in [
        "x2 = x1^x0",
        "x1 x0 = x0 x2",
        "w^{-1} = x0",
        "w⁻¹ = x0",
        "w = x0 = x1",
        "w == x0",
        "x0. x1",
        "x0..",
        "$x_0,$ $x_1$",
    ] {
        assert!(read(Form::Text, text).is_err(), "{text}");
    }
}

#[test]
fn a_list_in_its_frame() {
    for text in [
        "H = ⟨x0 x1, x2⟩.",
        r"\[ H = \langle x_0x_1,~x_2 \rangle \]",
        "gap> H := Group([ x0*x1,\n  x2 ]);;",
        "Group(x0*x1, x2)",
        "gap> H := <x0 x1,\n x2>",
    ] {
        assert_eq!(read(Form::List, text).as_deref(), Ok("x0 x1, x2"), "{text}");
        assert_eq!(Reader::new().taking_sets().read(text).unwrap().words.len(), 2, "{text}");
    }
}

#[test]
fn a_bar_on_a_generator_is_noted() {
    let notes = |reader: &Reader, text| reader.read(text).unwrap().notes;
    for text in [r"\bar{x}_1", r"x_0 \bar x_1", r"\overline{x_1}", "x\u{304}1"] {
        assert_eq!(notes(&Reader::new(), text), [Note::Bar], "{text}");
    }
    assert_eq!(notes(&Reader::new(), r"\overline{x_0 x_1}"), []);
    assert_eq!(notes(&Reader::new().taking_sets(), r"\{x_1, \bar{x}_1\}"), [Note::Bar]);
    let named = Reader::new().with_generators(r"a=x_1,b=\bar{x}_1".parse().unwrap());
    assert_eq!([notes(&named, "a"), notes(&named, "aB")], [vec![], vec![Note::Bar]]);
}

#[test]
fn a_table_under_a_title_or_with_row_numbers() {
    let rows = "0,0\n0.5,0.25\n0.75,0.5\n1,1\n";
    for text in [
        &format!("Table 1: the map x_0, rotated by nobody\n{rows}"),
        &format!("**Breakpoints**\n\n```csv\nt,f(t)\n{rows}```\n"),
        &format!("~~~text\n{rows}~~~\n"),
        "The map A\nt 0 1/2 3/4 1\nf(t) 0 1/4 1/2 1",
        ",t,f(t)\n0,0.0,0.0\n1,0.5,0.25\n2,0.75,0.5\n3,1.0,1.0\n",
        "      0     1\n0  0.00  0.00\n1  0.50  0.25\n2  0.75  0.50\n3  1.00  1.00",
        "\"\",\"t\",\"f\"\n\"1\",0,0\n\"2\",0.5,0.25\n\"3\",0.75,0.5\n\"4\",1,1",
        "A\n|   | t | f |\n|--:|--:|--:|\n| 0 | 0 | 0 |\n| 1 | .5 | .25 |\n| 2 | .75 | .5 |\n| 3 | 1 | 1 |",
    ] {
        assert_eq!(read(Form::Breakpoints, text).as_deref(), Ok("x0"), "{text}");
    }
    // No heading may pass for a title, or these would be read as the inverse.
    for headings in ["y,x\n", "y x\n\n", "f(t)\nt\n", "The map A\nf(t) t\n", "n,y,x\n"] {
        assert!(read(Form::Breakpoints, &format!("{headings}{rows}")).is_err(), "{headings}");
    }
}

#[test]
fn one_limit_on_nesting_holds_for_every_form_but_trees() {
    let nested =
        |depth: usize, inside: &str| format!("{}{inside}{}", "(".repeat(depth), ")".repeat(depth));
    for (form, inside) in [(Form::Cases, "t on [0, 1]"), (Form::Breakpoints, "0, 0, 1, 1")] {
        let reader = Reader::new().with_form(form);
        assert!(reader.element(&nested(200, inside)).unwrap().is_identity());
        let error = reader.element(&nested(200_000, inside)).unwrap_err();
        let ReadErrorKind::Shape(ShapeError::TooLarge(limit)) = error.kind() else {
            panic!("{error}")
        };
        assert_eq!((limit.limit(), limit.most()), (Limit::Nesting, 256));
    }
    assert_eq!(read(Form::Cases, &format!("{} on [0, 1]", nested(256, "t"))).as_deref(), Ok("1"));
    assert_eq!(Reader::new().read(&nested(200_000, "t on [0, 1]")).unwrap_err().hints(), []);
}

#[test]
fn a_hint_is_not_worth_heavy_arithmetic() {
    let costly = "(0, 0) (2^-100000 * 2^99999, 1/4) (3/4, 1/2) (1, 1)";
    assert_eq!(read(Form::Breakpoints, costly).as_deref(), Ok("x0"));
    assert_eq!(Reader::new().read(costly).unwrap_err().hints(), []);
}
