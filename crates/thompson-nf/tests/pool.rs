//! Alone in its process, so that nothing else can have started rayon's global pool.
#![cfg(feature = "rayon")]

use thompson_nf::{Letter, NormalForm};

#[test]
fn a_word_that_is_not_split_starts_no_threads() {
    let word = vec![Letter::positive(1).unwrap(); 1 << 17];
    assert_eq!(NormalForm::par_from_word(&word).unwrap().len(), word.len());
    assert!(rayon::ThreadPoolBuilder::new().build_global().is_ok());
}
