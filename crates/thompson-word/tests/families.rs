//! Words in the generators of T and V.

use thompson_word::{Family, Limits, Notation, ParseErrorKind, Parser, VLetter, VWord, Word};

fn read(text: &str) -> Result<String, ParseErrorKind> {
    text.parse::<VWord>().map(|word| word.to_string()).map_err(|error| error.kind())
}

#[test]
fn every_notation_has_them() {
    for text in [
        "x0 c1^-2 pi10",
        "x0c1^-1c1^-1pi10",
        "x0*c1**-2*pi10;",
        "x0/c1^2*p\\\ni1\\\n0",
        r"$x_0 \cdot c^{-2}_1 \circ \pi_{10}$",
        r"x_0 \bar{c}_1 \overline{c_1} \pi_10",
        "x₀c₁⁻²π₁₀",
        "x0 * ~(c_1^2) * pi_10",
    ] {
        assert_eq!(read(text).as_deref(), Ok("x0 c1^-2 pi10"), "{text}");
    }
    assert_eq!(read("[c2, x0^pi1]").unwrap(), "c2^-1 pi1^-1 x0^-1 pi1 c2 pi1^-1 x0 pi1");
    let pairs = Parser::new().pairs_as::<VWord>("((c1, 2), (pi0, 1), (3, -1))");
    assert_eq!(pairs.unwrap().to_string(), "c1^2 pi0 x3^-1");
}

#[test]
fn what_is_written_reads_back() {
    let families = [Family::X, Family::X, Family::C, Family::X, Family::Pi];
    let letter = |step: u32| {
        let letter = VLetter::new(families[step as usize / 2 % 5], 1 + step / 2 * 7 % 13).unwrap();
        if step % 7 < 3 { letter.inverse() } else { letter }
    };
    for length in [0, 1, 9, 3000] {
        let word = VWord::from(Vec::from_iter((0..length).map(letter)));
        for shown in Notation::ALL.iter().filter_map(|&notation| word.display(notation)) {
            assert_eq!(shown.to_string().parse().as_ref(), Ok(&word));
        }
    }
    let word: VWord = "c12^2 pi0^-1".parse().unwrap();
    assert_eq!(word.display(Notation::Latex).unwrap().to_string(), r"c_{12}^{2} \pi_{0}^{-1}");
}

#[test]
fn what_authors_disagree_on_is_refused() {
    for text in ["c0", r"\bar{\pi}_0", r"\bar\pi_0", r"\overline{\pi_1}", "π\u{304}0"] {
        assert!(matches!(read(text), Err(ParseErrorKind::Ambiguous(_))), "{text}");
    }
    for text in ["c", "pi", "C1", "c^2"] {
        assert!(matches!(read(text), Err(ParseErrorKind::Expected(_))), "{text}");
    }
}

#[test]
fn no_index_passes_into_another_family() {
    for text in ["x1000000000", "c536870911", "pi536870911"] {
        assert_eq!(read(text).as_deref(), Ok(text));
    }
    for text in ["x1073741825", "c536870912", "pi536870912"] {
        assert!(matches!(read(text), Err(ParseErrorKind::IndexLimit(_))), "{text}");
    }
    let low = Parser::new().with_limits(Limits::new().with_max_index(5));
    assert!(low.word_as::<VWord>("c5").is_ok() && low.word_as::<VWord>("c6").is_err());
}

#[test]
fn a_word_of_f_has_none_of_them() {
    let kind = |text: &str| text.parse::<Word>().unwrap_err().kind();
    assert_eq!([kind("x0 c1"), kind("pi0^0")], [ParseErrorKind::InT, ParseErrorKind::InV]);
    let named = Parser::new().with_generators("a,b,c=c1,d=pi0^c".parse().unwrap());
    assert_eq!(named.word_as::<VWord>("aCd c2").unwrap().word.to_string(), "x0 c1^-2 pi0 c1 c2");
    assert_eq!(named.word("ab").unwrap().word.to_string(), "x0 x1");
    assert_eq!(named.word("abc").unwrap_err().kind(), ParseErrorKind::InT);
    assert_eq!(named.pairs("(d, 1)").unwrap_err().kind(), ParseErrorKind::InV);
    let own = Parser::new().with_generators("c".parse().unwrap());
    assert_eq!(own.word_as::<VWord>("c0 c1").unwrap().word.to_string(), "x0 x1");
}
