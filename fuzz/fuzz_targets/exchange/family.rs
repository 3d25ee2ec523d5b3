//! Every protocol, over lists that the input chooses.

use thompson_fuzz::word;
use thompson_protocols::{
    Attack, Budget, Choice, Error, Exchange, Failure, Instance, Lists, NormalForm, Party, Preset,
    Protocol, Stop,
};

pub(crate) fn check(data: &[u8]) {
    let [protocol, shape, seed, rest @ ..] = data else { return };
    let protocol = Protocol::ALL[usize::from(*protocol) % Protocol::ALL.len()];
    let mut pieces = rest.split(|&byte| byte == 255).map(|piece| &piece[..piece.len().min(12)]);
    let mut element = || NormalForm::from_word(word(pieces.next().unwrap_or_default(), 5)).unwrap();
    let by = element();
    let junk = element();
    let count = 1 + usize::from(shape % 3);
    let must_commute = shape & 4 == 0;
    // Elements on disjoint intervals commute, and a conjugation hides that.
    let mut list = |places: [usize; 2]| -> Vec<_> {
        let mut placed = || {
            let mut parts = vec![NormalForm::identity(); 4];
            places.iter().for_each(|&place| parts[place] = element());
            if must_commute {
                thompson_geom::side_by_side(&parts).unwrap().conjugate(&by)
            } else {
                parts.swap_remove(places[0])
            }
        };
        (0..count).map(|_| placed()).collect()
    };
    let choice = match shape & 24 {
        0 => Choice::S(2 + u32::from(shape % 3)),
        _ => Choice::Lists(Lists::new(list([0, 2]), list([1, 3])).unwrap()),
    };
    let m = 2 + 6 * u32::from(shape >> 5);
    let exchange = match Exchange::new(u64::from(*seed), protocol, &choice, Some(m)) {
        Err(Error::NotCommuting(..)) => {
            assert!(!must_commute);
            return;
        }
        Err(Error::NotSingle(..) | Error::TrivialCentraliser(_)) => return,
        exchange => exchange.unwrap(),
    };
    check_attacks(&exchange);
    check_spoiled_message(&exchange, &junk, seed % 2 == 0);
    check_secrets(&exchange);
}

/// The parties agree, and every method finds their key or says why it stops.
fn check_attacks(exchange: &Exchange) {
    let key = exchange.side(Party::Alice).shared.key();
    assert_eq!(key, exchange.side(Party::Bob).shared.key());
    for &method in Preset::EVERY {
        let attack = Attack::new(method).with_budget(Budget::unlimited().with_max_steps(8));
        match attack.run(exchange.instance()).result {
            Ok(found) => assert_eq!(found.shared_secret().unwrap().key(), key),
            Err(Failure::Stopped(Stop::Steps) | Failure::Unsuited(_))
                if method != Preset::Algebraic => {}
            Err(failure) => panic!("{method}: {failure}"),
        }
    }
}

/// With Bob's message times `junk`, no method may give a key other than that of the algebraic one.
fn check_spoiled_message(exchange: &Exchange, junk: &NormalForm, has_alices_message: bool) {
    let spoiled = exchange.side(Party::Bob).message.iter().map(|sent| sent * junk).collect();
    let honest = has_alices_message.then(|| exchange.side(Party::Alice).message.clone());
    let damaged =
        Instance::new(exchange.instance().setup().clone(), honest, Some(spoiled)).unwrap();
    let key_by = |attack: Attack| {
        let found =
            attack.with_budget(Budget::unlimited().with_max_steps(8)).run(&damaged).result?;
        Ok(found.shared_secret().map(|shared| shared.key().clone()))
    };
    let by_algebra = key_by(Attack::default());
    assert!(matches!(by_algebra, Ok(_) | Err(Failure::Impossible { .. } | Failure::TwoKeys)));
    for attack in Preset::EVERY.iter().copied().map(Attack::new).chain([Attack::secrets()]) {
        let found = key_by(attack);
        assert!(found.is_err() || found == by_algebra, "{attack:?}");
    }
}

/// A secret that is found is the party's own, and its paths spell it.
fn check_secrets(exchange: &Exchange) {
    if let Ok(found) = Attack::secrets().run(exchange.instance()).result {
        assert!(exchange.is_own_secret(&found));
        let spelled =
            found.paths().unwrap().each_ref().map(|path| NormalForm::from_word(path).unwrap());
        assert_eq!(Some(spelled.each_ref()), found.a_and_b());
    }
}
