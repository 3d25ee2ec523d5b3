//! No bytes make a decoder panic, each value has one encoding, and key files read back.
#![no_main]

use thompson_attack::Transcript;
use thompson_experiment::Records;
use thompson_kex::{AnyMessage, AnySecret, Parameters};
use thompson_word::files::Lines;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    check_bytes(data);
    let Ok(text) = Lines::new(data).and_then(Lines::into_text) else { return };
    let _ = text.parse::<Transcript>();
    if !may_expand_far(&text) {
        check_key_files(&text);
    }
});

fn check_bytes(data: &[u8]) {
    if let Ok(parameters) = Parameters::from_bytes(data) {
        assert_eq!(parameters.to_bytes(), data);
        assert_eq!(Parameters::from_key_file(&parameters.to_key_file()).unwrap(), parameters);
    }
    if let Ok(message) = AnyMessage::from_bytes(data) {
        assert_eq!(message.to_bytes(), data);
    }
    for (_, record) in Records::new(data).unwrap().flatten() {
        assert_eq!(record.to_string().parse(), Ok(record));
    }
}

fn check_key_files(text: &str) {
    if let Ok(parameters) = Parameters::from_key_file(text) {
        assert_eq!(Parameters::from_bytes(&parameters.to_bytes()).unwrap(), parameters);
    }
    let known = Parameters::new(3, 8, "x0 x4^2 x6^3 x10 x3^-1".parse().unwrap()).unwrap();
    let _ = AnyMessage::from_key_file(text, &known);
    if let Ok(secret) = AnySecret::from_key_file(text) {
        let text = secret.to_key_file();
        let message = secret.message();
        assert_eq!(AnySecret::from_key_file(&text).unwrap().to_key_file(), text);
        assert_eq!(
            AnyMessage::from_key_file(&message.to_key_file(), secret.parameters()),
            Ok(message)
        );
    }
}

/// A valid word of 10^8 letters is only slow. The `parse` target covers long powers.
fn may_expand_far(text: &str) -> bool {
    let exponents = text.split(['^', '*']).skip(1).map(|rest| {
        let near = rest.chars().take_while(|&c| c != 'x' && c != '"');
        near.filter(char::is_ascii_digit).count()
    });
    exponents.max() > Some(3)
        || text.matches(['(', '[', '{', '\\']).count() > 1
        || text.chars().filter(|c| !c.is_ascii()).count() > 3
}
