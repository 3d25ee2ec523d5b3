//! Invariants and overflow.

use thompson_nf::{
    FormError, Letter, Limits, NormalForm, Overflow, PowerError, RunningProduct, SeminormalForm,
};

const TOP: u32 = Letter::MAX_INDEX;

fn x(index: u32) -> Letter {
    Letter::positive(index).unwrap()
}

#[test]
fn forms_cannot_hold_anything_else() {
    assert_eq!(SeminormalForm::from_parts(vec![2, 1], vec![]), Err(FormError::Unsorted));
    assert_eq!(NormalForm::from_parts(vec![], vec![2, 1]), Err(FormError::Unsorted));
    assert_eq!(NormalForm::from_parts(vec![0, 3], vec![0, 5]), Err(FormError::BadPair(0)));
    assert_eq!(NormalForm::from_parts(vec![TOP + 1], vec![]), Err(Overflow::Index.into()));
    let form = NormalForm::from_parts(vec![0, 3], vec![0, 1]).unwrap();
    assert_eq!(form.to_string(), "x0 x3 x1^-1 x0^-1");
    assert_eq!(form.shifted(2).unwrap().to_string(), "x2 x5 x3^-1 x2^-1");
    assert!(form.shifted(-1).is_err());
}

#[test]
fn huge_indices_are_exact() {
    assert_eq!("x1000001 x0".parse::<NormalForm>().unwrap().to_string(), "x0 x1000002");
    assert_eq!(NormalForm::from_word([x(TOP - 1), x(0)]).unwrap().positive(), [0, TOP]);
    let there_and_back = [x(TOP), x(0), x(0).inverse()];
    assert_eq!(NormalForm::from_word(there_and_back).unwrap(), x(TOP).into());
}

#[test]
fn an_index_never_wraps() {
    for word in
        [vec![x(TOP), x(0)], [x(TOP), x(TOP - 1)].repeat(500), [x(TOP), x(TOP - 50)].repeat(500)]
    {
        assert_eq!(NormalForm::from_word(&word), Err(Overflow::Index));
        assert_eq!(SeminormalForm::from_word(&word), Err(Overflow::Index));
        let mut running = RunningProduct::new();
        running.push_word(&word).unwrap();
        assert_eq!(running.to_normal_form(), Err(Overflow::Index));
    }
    let top = NormalForm::from(x(TOP));
    let x0 = NormalForm::from(x(0));
    assert_eq!(top.try_mul(&x0), Err(Overflow::Index));
    assert_eq!(top.try_conjugate(&x0), Err(Overflow::Index));
    assert_eq!(top.try_commutator(&x0), Err(Overflow::Index));
}

#[test]
#[should_panic(expected = "an index would pass")]
fn the_operator_panics_on_overflow() {
    let _ = NormalForm::from(x(TOP)) * NormalForm::from(x(0));
}

#[test]
fn an_impossible_power_is_refused() {
    assert_eq!(NormalForm::from(x(0)).try_pow(i64::MIN), Err(Overflow::Length));
    assert_eq!(NormalForm::identity().try_pow(i64::MIN), Ok(NormalForm::identity()));
}

#[test]
fn long_words_do_not_recurse_deeply() {
    let word = "x0^-500000 x1 x0^500000";
    assert_eq!(word.parse::<NormalForm>().unwrap().to_string(), "x500001");
    assert_eq!(word.parse::<SeminormalForm>().unwrap().to_string(), "x500001");
}

#[cfg(feature = "serde")]
#[test]
fn serde_reads_only_valid_forms() {
    let form: NormalForm = serde_json::from_str(r#""x1 x0 x2^-1""#).unwrap();
    assert_eq!(serde_json::to_string(&form).unwrap(), r#""x0""#);
    assert!(serde_json::to_string(&NormalForm::from(x(TOP))).is_err());
    assert!(serde_json::from_str::<SeminormalForm>(r#""x0^100000001""#).is_err());
}

#[test]
fn a_power_within_limits_is_refused_exactly_when_it_passes_one() {
    let limits = Limits::new().with_max_letters(60).with_max_index(50);
    for text in ["1", "x0", "x1 x0^-1", "x0^9 x1 x0^-9", "x0^20 x1^-3 x0^-19", "x45 x46", "x2^61"] {
        for exponent in -70..70 {
            let power: NormalForm = format!("({text})^{exponent}").parse().unwrap();
            let expected = match (power.len(), power.max_index()) {
                (61.., _) => Err(PowerError::Letters(60)),
                (_, Some(51..)) => Err(PowerError::Index(50)),
                _ => Ok(power),
            };
            let g: NormalForm = text.parse().unwrap();
            assert_eq!(g.try_pow_within(exponent, limits), expected, "({text})^{exponent}");
        }
    }
    let refused = NormalForm::from(x(0)).try_pow_within(1_000_000_000, Limits::new());
    assert_eq!(refused, Err(PowerError::Letters(100_000_000)));
}
