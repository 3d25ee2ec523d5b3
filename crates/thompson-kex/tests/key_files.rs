//! Key files, and roles that are known only at run time.
#![cfg(feature = "key-files")]

use thompson_kex::{AgreeError, AnyMessage, AnySecret, KeyFileError, Parameters, Party};

fn parameters() -> Parameters {
    Parameters::new(2, 2, "x2^-1 x0^-1".parse().unwrap()).unwrap()
}

fn secret(party: Party, b: &str) -> AnySecret {
    AnySecret::new(party, &parameters(), "x0 x1^-1".parse().unwrap(), b.parse().unwrap()).unwrap()
}

/// The first exchange of `data/exchanges.jsonl`.
#[test]
fn an_exchange_through_files_and_bytes() {
    let (alice, bob) = (secret(Party::Alice, "x3 x4"), secret(Party::Bob, "x3^2"));
    assert_eq!(Parameters::from_key_file(&parameters().to_key_file()), Ok(parameters()));
    let u = AnyMessage::from_key_file(&alice.message().to_key_file(), &parameters()).unwrap();
    let v = AnyMessage::from_bytes(&bob.message().to_bytes()).unwrap();
    assert_eq!(alice.check(&u), Err(AgreeError::SameParty(Party::Alice)));
    let shared = AnySecret::from_key_file(&alice.to_key_file()).unwrap().agree(&v).unwrap();
    assert_eq!(shared.element().to_string(), "x0 x4^2 x6 x7 x3^-1 x1^-2");
    assert_eq!(shared.key().as_ref(), bob.agree(&u).unwrap().key().as_bytes());
}

#[test]
fn errors_have_types() {
    let good = parameters().to_key_file();
    let read =
        |from: &str, to: &str| Parameters::from_key_file(&good.replace(from, to)).unwrap_err();
    assert_eq!(read("version = 1", "version = 7"), KeyFileError::Version(7));
    assert_eq!(read("m = 2", ""), KeyFileError::Missing("m"));
    assert!(matches!(read("s = 2", "s = -2"), KeyFileError::Value { field: "s", .. }));
    assert!(matches!(read("-parameters", "-secret"), KeyFileError::Kind { .. }));
    // Only the reader of words can refuse this one, as its normal form is short.
    assert!(matches!(read("x2^-1", "(x0 x0^-1)^5000001"), KeyFileError::Word { field: "w", .. }));
}

#[cfg(feature = "serde")]
#[test]
fn serde_checks_limits_before_it_expands() {
    let json = r#"{"version": 1, "w": "(x0 x0^-1)^5000001", "s": 2, "m": 2}"#;
    let error = |json: &str| serde_json::from_str::<Parameters>(json).unwrap_err().to_string();
    assert!(error(json).contains("limit of 10000000"));
    assert!(error(&json.replace(r#""m": 2"#, r#""m": 3"#)).contains("must be even"));
}
