//! Every kind of blank, in every form that the command reads.

use crate::Desk;

/// These may stand wherever a space may.
const NARROW: [&str; 16] = [
    " ",
    "\t",
    "\u{a0}",
    "\u{2009}",
    "\u{3000}",
    "\u{200b}",
    "\u{2060}",
    "\u{2061}",
    "\u{2062}",
    "\u{feff}",
    r"\,",
    r"\;",
    r"\!",
    r"\ ",
    r"\Bigg ",
    r"\displaystyle ",
];
/// These may stand where a line may break.
const WIDE: [&str; 12] = [
    "\n",
    "\r\n",
    "\r",
    "\r\r\n",
    "\n\n",
    "\u{c}",
    "\u{85}",
    "\u{2028}",
    " # a: b -> c, (\n",
    " % a: b -> c, (\n",
    "\n```text\n",
    r"\quad ",
];

/// Each is x0. `_` is a place for a narrow blank, and `|` for any.
const FORMS: [(&str, &str); 15] = [
    ("nf", "|w_=|x0_*|x1^_2_(|x1|)^{_-2_}_;|"),
    ("nf --generators a,b", "|a_*|b_B|"),
    ("nf --from ints", "|[|1_,|2,|-2|]|"),
    ("nf --from pairs", "|[|(_0_,|1_)_,|(1,_0)|]|"),
    ("nf --from list", "|⟨|x0_*|1|⟩|"),
    ("nf --from trees", "|(_.|(._.)_)|->|(_(..)|.)|"),
    ("nf --from trees", "|{|10100_,|11000_,|1_,2|3|}|"),
    ("nf --from trees", "|0_↦|00_,|10_->|01|11_=>_1|"),
    ("nf --from breakpoints", "|(_0_,|0)|(1_/_2,_1/4)|(3/4,_2^_-1)|(1,_1)|"),
    ("nf --from cases", "|t_/_2 if|t_<=|1/2_;|t_-|1/4 if t_<_3/4;|2_t_-_1 otherwise|"),
    ("nf --group V --to text", "|0_↦|00_,|10_->|01,|11_->_1|"),
    ("nf --group V --to text", "|(|0_->|00,|10_->_01,|11->1|)_*|(|00|01|)^2|"),
    ("nf --group V --to text", "|A_=|{|10100_,|11000_,|id|}|"),
    (ATTACK, "s_=_2_\n|w_=|x0_*|1_\nalice_:_x0\nbob = x0|"),
    (ATTACK, "|{|'s'_:|2_,|'w':|'x0_'|,|'alice': x0,|'bob': 'x0'|}|"),
];
/// With both secrets 1, the shared element is w.
const ATTACK: &str = "attack --element --transcript";

#[test]
fn every_blank_in_every_form() {
    let desk = Desk::new();
    let narrow = NARROW.map(|blank| [blank, blank]);
    let wide = WIDE.map(|blank| [" ", blank]);
    for [narrow, any] in narrow.into_iter().chain(wide) {
        for (command, form) in FORMS {
            let text = form.replace('_', narrow).replace('|', any);
            desk.write("input", &text);
            let file = if command == ATTACK { "input" } else { "@input" };
            let ran = desk.run(&format!("{command} {file}"));
            assert_eq!((ran.out.as_str(), ran.err.as_str()), ("x0\n", ""), "{command} on {text:?}");
        }
    }
}

#[test]
fn a_line_may_end_in_any_arrow_or_sign() {
    let desk = Desk::new();
    for arrow in ["->", "=>", "→", "↦", "⟼", r"\mapsto", r"\to\,", "↦ % to"] {
        let ran = desk.piped("nf --group T", &format!("0 {arrow}\n1, 1 {arrow}\n0\nc1^3"));
        assert_eq!(ran.out, "0->1, 1->0\n1\n", "{arrow}: {ran:?}");
    }
    for sign in ["*", "∗", "·", r"\cdot", "^−", "^–"] {
        let ran = desk.piped("nf", &format!("x0 {sign}\n1\nx1"));
        assert_eq!(ran.out.lines().nth(1), Some("x1"), "{sign}: {ran:?}");
    }
}
