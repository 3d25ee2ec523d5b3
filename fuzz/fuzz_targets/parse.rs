//! No text makes the reader panic, and every word reads back from every notation. Every hint
//! leads to a reading.
#![no_main]

use thompson_geom::{Form, Reader};
use thompson_word::{Limits, Notation, Word};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let limits = Limits::new().with_max_letters(2000);
    let names = ["x", "a,b", "F.1,F.2", "X"][data.len() % 4].parse().unwrap();
    let reader = Reader::new().with_limits(limits).with_generators(names);
    // Points written as powers of 2 are slow to compute with, and the `geometry` target has them.
    if !text.contains("2^") && text.len() <= 200 {
        let reader = reader.with_form(Form::ALL[data.len() / 4 % Form::ALL.len()]);
        for hint in reader.read(&text).err().iter().flat_map(|error| error.hints()) {
            assert!(reader.clone().following(hint).read(&text).is_ok());
        }
    }
    for from in [Notation::Text, Notation::Ints] {
        match Word::parse_with(&text, from, limits) {
            Err(error) => assert_eq!(error.to_string().lines().count(), 3),
            Ok(word) => {
                for to in
                    [Notation::Text, Notation::Flat, Notation::Latex, Notation::Gap, Notation::Ints]
                {
                    assert_eq!(
                        Word::parse_with(&word.display(to).to_string(), to, limits).as_ref(),
                        Ok(&word)
                    );
                }
            }
        }
    }
});
