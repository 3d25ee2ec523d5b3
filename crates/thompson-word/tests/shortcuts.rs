//! The shortcut for names and LaTeX against the grammar alone.
//!
//! The shortcut takes no tab as a separator, and the grammar takes one as it does a space.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use thompson_word::{Letter, Limits, ParseErrorKind, Parser, VWord};

type Outcome = Result<(VWord, bool), (ParseErrorKind, usize)>;

fn read(parser: &Parser, text: &str) -> Outcome {
    match parser.word_as::<VWord>(text) {
        Ok(written) => Ok((written.word.clone(), written.has_barred_generator())),
        Err(error) => Err((error.kind(), error.column())),
    }
}

/// Names, and the spellings of some generators under them.
const ALPHABETS: [(&str, &[&str]); 7] = [
    ("x", &["x_{0}", "x_{12}", "x_3", "x1", "x_{1000000001}", "x_{51}", "x_{1"]),
    ("X", &["X_{0}", "X_2", "X7", "x0"]),
    ("a,b", &["a", "b", "A", "B", "x2", "e"]),
    ("f1,f2,f12", &["f1", "f2", "f12", "f11"]),
    ("A,B,C=c1", &["A", "B", "C", "Comm(A,B)"]),
    (r"a=x0^-1 x1,b=\bar{x}_1,c=1,σ=x51", &["a", "b", "c", "σ"]),
    ("I,d,O,n", &["I", "d", "O", "n", "Id(F)", "One(F)"]),
];
const POWERS: [&str; 12] =
    ["", "", "", "^-1", "^-1", "^{-1}", "^{2}", "**-3", "^0", "^12", "^{10}", "^(-1)"];
const SEPARATORS: [&str; 8] = [" ", " ", " ", " ", " * ", r" \cdot ", r"\, ", " / "];

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn it_reads_and_refuses_as_the_grammar_does(
        alphabet in 0..ALPHABETS.len(),
        kinds in 2..8_usize,
        factors in prop::collection::vec((0..64_usize, 0..POWERS.len(), 0..64_usize), 1..250),
        most_letters in 1..3000_usize,
    ) {
        let (names, spellings) = ALPHABETS[alphabet];
        let limits = Limits::new().with_max_letters(most_letters).with_max_index(50);
        let parser = Parser::new().with_generators(names.parse().unwrap()).with_limits(limits);
        let mut text = String::new();
        for (generator, power, separator) in factors {
            text += spellings[generator % kinds.min(spellings.len())];
            text += POWERS[power];
            text += SEPARATORS[separator % (kinds + 1)];
        }
        text += spellings[0];
        prop_assert_eq!(read(&parser, &text), read(&parser, &text.replace(' ', "\t")));
    }

    #[test]
    fn names_side_by_side_are_read_one_by_one(text in "[abAB]{1,1000}") {
        let parser = Parser::new().with_generators("a,b".parse().unwrap());
        let number = |name| match name { 'a' => 1, 'A' => -1, 'b' => 2, _ => -2 };
        let letters = Vec::from_iter(text.chars().filter_map(|name| Letter::from_int(number(name))));
        prop_assert_eq!(parser.word(&text).unwrap().word, letters.into());
    }
}

#[test]
fn a_keyword_goes_before_the_names_that_spell_it() {
    let parser = Parser::new().with_generators("C,o,m".parse().unwrap());
    for count in [1, 100] {
        let word = parser.word(&"CoComm(C,o)m".repeat(count)).unwrap().word;
        assert_eq!(word, "x0 x1 x0^-1 x1^-1 x0 x1 x2 ".repeat(count).parse().unwrap());
    }
}

#[test]
fn numbers_count_letters_from_one() {
    assert_eq!(Letter::from_int(1), Letter::positive(0).ok());
    assert_eq!(Letter::from_int(-(1 << 31)), Letter::negative(Letter::MAX_INDEX).ok());
    assert_eq!([0, (1 << 31) + 1, i64::MIN].map(Letter::from_int), [None; 3]);
    assert_eq!(Letter::negative(3).unwrap().to_int(), -4);
}
