//! Every way to a normal form agrees with the paper's Algorithms 4 and 5, and those with the rules R.
#![no_main]

use thompson_nf::{Letter, NormalForm, RunningProduct, SeminormalForm, Word};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some(word) = word_of(data) else { return };
    let expected = by_the_paper(&word);
    assert_eq!(NormalForm::from_word(&word).unwrap(), expected);
    assert_eq!(NormalForm::from_word_portable(word.letters()).unwrap(), expected);
    assert!(NormalForm::from_slices(expected.positive(), expected.negative()).is_ok());
    check_products(&word, &expected);
    check_products_with_a_letter(&word, &expected);
});

/// Stretching the indices and repeating the letters reach the kernels for wide, sparse and long words.
fn word_of(data: &[u8]) -> Option<Word> {
    let [generators, stretch, repeats, letters @ ..] = data else { return None };
    let stretch = [0, 0, 3, 40, 7_000_000][usize::from(stretch % 5)];
    let stretched = |x: Letter| x.shifted(i64::from(x.index() / 8) * stretch).unwrap();
    let once = thompson_fuzz::word(letters, u32::from(generators % 128) + 1);
    let once: Vec<Letter> = once.into_iter().map(stretched).collect();
    Some(once.repeat(1 + usize::from(repeats % 8)).into())
}

fn by_the_paper(word: &Word) -> NormalForm {
    let seminormal = SeminormalForm::from_word(word).unwrap();
    if word.len() < 200 {
        let mut rewritten = word.clone();
        rewritten.rewrite().unwrap();
        assert_eq!(seminormal.to_word(), rewritten);
    }
    // The parts are accepted as a normal form exactly when there is nothing to erase.
    let checked =
        NormalForm::from_parts(seminormal.positive().into(), seminormal.negative().into());
    let letters = seminormal.len();
    let normal = seminormal.erase_bad_pairs();
    assert_eq!(checked.is_ok(), normal.len() == letters);
    normal
}

fn check_products(word: &Word, expected: &NormalForm) {
    let (left, right) = word.letters().split_at(word.len() / 3);
    let [g, h] = [left, right].map(|part| NormalForm::from_word(part).unwrap());
    assert_eq!(&g * &h, *expected);
    assert_eq!(g.inverse() * expected, h);

    let mut running = RunningProduct::new();
    running.push_word(left).unwrap();
    assert_eq!(running.len(), g.len());
    running.push_word(right).unwrap();
    assert_eq!(running.to_normal_form().unwrap(), *expected);

    // High indices take the product letter by letter, and the others subtree by subtree.
    if let [Ok(g), Ok(h), Ok(expected)] = [&g, &h, expected].map(|form| form.shifted(1 << 29)) {
        assert_eq!(g * h, expected);
    }
}

/// Those have a kernel of their own, on either side.
fn check_products_with_a_letter(word: &Word, expected: &NormalForm) {
    if let [first, rest @ ..] = word.letters() {
        assert_eq!(NormalForm::from(*first) * NormalForm::from_word(rest).unwrap(), *expected);
    }
    if let [rest @ .., last] = word.letters() {
        assert_eq!(NormalForm::from_word(rest).unwrap() * NormalForm::from(*last), *expected);
    }
}
