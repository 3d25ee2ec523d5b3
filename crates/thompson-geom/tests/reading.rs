//! Reading elements in every form.

use thompson_geom::{Action, Form, Map, NormalForm, Note, Reader, ShapeError, TreePair};

fn trees(text: &str) -> Result<String, ShapeError> {
    text.parse::<TreePair>().map(|pair| pair.to_element().to_string())
}

#[test]
fn other_programs_spell_x0() {
    for text in [
        "(o(oo)) / ((oo)o)",
        "[(*(**))|((**)*)]",
        "([•[••]], [[••]•])",
        "(.,(.,.)) => ((.,.),.)",
        "{10100,11000,1 2 3}",
        r#"TreePair("10100", "11000", 1)"#,
        "11->1, 0->00; 10->01",
        "L -> LL\nRL -> LR\nRRL -> RL\nRRR -> RR",
        "{'0': '00', '10': '01', '11': '1'}",
        "3\n(2, 1)\t-> (2, 1)\nx a1 -> x a1 a1\nx a2 a1 -> x a1 a2\nx a2 a2 -> x a2\nA note: 0 -> 1",
        "InfiniteAut: V(2, 1) -> V(2, 1) specified by 3 generators.\n\
         x1 a1    -> x1 a1 a1\nx1 a2 a1 -> x1 a1 a2\nx1 a2 a2 -> x1 a2   \n\nA note.",
    ] {
        assert_eq!(trees(text).as_deref(), Ok("x0"), "{text}");
    }
}

#[test]
fn what_is_not_in_f_is_refused_as_such() {
    for text in ["{10100,10100,3 1 2}", "TreePair('100', '100', 2)", "0->1, 1->0"] {
        assert_eq!(trees(text), Err(ShapeError::InT), "{text}");
    }
    for text in ["{10100,10100,1 3 2}", "0->10, 10->0, 11->11"] {
        assert_eq!(trees(text), Err(ShapeError::InV), "{text}");
    }
    for text in [
        "{10100,11000,1 2}",
        "{10100,11000,1 2 2}",
        "{10100,11000,0 1 2}",
        "0->0, 10->10",
        "0->0, 00->10, 11->11",
        "0->0, 0->1",
        "1->0, 2->1",
        "3\n(2,1) -> (2,1)\nx a1 -> x a1\nx a2 -> x a2",
        "2\n(2,2) -> (2,2)\nx1 -> x1\nx2 -> x2",
        "0\n(2,1) -> (2,1)\n1 -> 1",
    ] {
        assert!(matches!(trees(text), Err(ShapeError::Syntax { .. })), "{text}");
    }
}

/// What defines a right action: the map of gh is that of g, and then that of h.
#[test]
fn the_right_action_composes_from_left_to_right() {
    let [g, h] = ["x0 x2^-1", "x1^2"].map(|text| text.parse::<NormalForm>().unwrap());
    let map = |g: &NormalForm| Map::from_element(&Action::Right.as_left(g)).unwrap();
    let t = "13/16".parse().unwrap();
    assert_eq!(map(&(&g * &h)).at(&t), map(&h).at(&map(&g).at(&t)));
    let reader = Reader::new().with_form(Form::Breakpoints).with_action(Action::Right);
    assert_eq!(reader.element(&map(&g).to_string()), Ok(g));
}

#[test]
fn notes_say_what_another_tool_would_read_otherwise() {
    let notes = |text| Reader::new().read(text).unwrap().notes;
    assert_eq!(notes("[ x0*x1, x1^2 ]"), [Note::Commutator]);
    assert_eq!(notes("x0*x1\\\n2\nx3\n\nx4"), [Note::Lines(3)]);
    assert_eq!(notes("x0*x1\\\n2*\nx3\n"), []);
    let list = Reader::new().with_form(Form::List);
    assert_eq!(list.read("[ x0,\n x1 ]\nx2\nx3").unwrap().words.len(), 4);
    assert_eq!(list.read("[x0]\n\n[y]").unwrap_err().place(), Some((3, 2)));
}

#[test]
fn an_argument_that_is_always_a_list() {
    let reader = Reader::new().with_form(Form::Ints);
    assert_eq!(reader.read_list("[x0, x1]\nx2").unwrap().words.len(), 3);
    assert_eq!(reader.read_list(" # none").unwrap().notes, [Note::Empty]);
    assert_eq!(reader.read_list("[]").unwrap().notes, []);
    assert_eq!(reader.read_list("[1, 2]").unwrap_err().hints(), []);
    let error = reader.read_list("<a, b>").unwrap_err();
    assert_eq!(error.hints()[0].to_string(), "If a is x0 and b is x1, use --generators a,b");
}

#[test]
fn an_error_in_a_tree_has_its_line() {
    let error = Reader::new().with_form(Form::Trees).element("# x0\n0->00\n1x->01").unwrap_err();
    assert_eq!(error.starting_at_line(11).place(), Some((13, 2)));
    let wrapped = Reader::new().with_form(Form::Trees).element("101\\\n00 -> 11?00").unwrap_err();
    assert_eq!(wrapped.place(), Some((2, 9)));
}
