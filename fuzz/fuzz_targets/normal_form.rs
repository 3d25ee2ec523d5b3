//! R, Algorithms 4 and 5 and the fast paths agree.
#![no_main]

use thompson_nf::{NormalForm, RunningProduct, SeminormalForm, Word};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [generators, stretch, repeats, letters @ ..] = data else { return };
    // Stretching and repeating reach the paths for wide, sparse and long words.
    let stretch = [0, 0, 3, 40, 7_000_000][usize::from(stretch % 5)];
    let once = thompson_fuzz::word(letters, u32::from(generators % 128) + 1);
    let stretched =
        once.into_iter().map(|x| x.shifted(i64::from(x.index() / 8) * stretch).unwrap());
    let word: Word = stretched.collect::<Vec<_>>().repeat(1 + usize::from(repeats % 8)).into();

    let seminormal = SeminormalForm::from_word(&word).unwrap();
    if word.len() < 200 {
        let mut rewritten = word.clone();
        rewritten.rewrite().unwrap();
        assert_eq!(seminormal.to_word(), rewritten);
    }
    let checked =
        NormalForm::from_parts(seminormal.positive().into(), seminormal.negative().into());
    let letters = seminormal.len();
    let expected = seminormal.erase_bad_pairs();
    assert_eq!(checked.is_ok(), expected.len() == letters);
    assert_eq!(NormalForm::from_word(&word).unwrap(), expected);
    assert!(
        NormalForm::from_parts(expected.positive().to_vec(), expected.negative().to_vec()).is_ok()
    );

    let (left, right) = word.letters().split_at(word.len() / 3);
    let [g, h] = [left, right].map(|half| NormalForm::from_word(half).unwrap());
    assert_eq!(g.inverse() * &expected, h);
    let mut running = RunningProduct::new();
    running.push_word(left).unwrap();
    assert_eq!(running.len(), g.len());
    running.push_word(right).unwrap();
    assert_eq!(running.to_normal_form().unwrap(), expected);
    assert_eq!(&g * &h, expected);

    // A product with one letter has a path of its own, on either side.
    if let ([first, rest @ ..], [most @ .., last]) = (word.letters(), word.letters()) {
        let [rest, most] = [rest, most].map(|part| NormalForm::from_word(part).unwrap());
        assert_eq!(NormalForm::from(*first) * rest, expected);
        assert_eq!(most * NormalForm::from(*last), expected);
    }
    // High indices take the product letter by letter, and the others subtree by subtree.
    if let [Ok(g), Ok(h), Ok(expected)] = [g, h, expected].map(|form| form.shifted(1 << 29)) {
        assert_eq!(g * h, expected);
    }
});
