//! Every method, on every protocol, with every kind of damage: one table.

use thompson_protocols::{
    Attack, Budget, Choice, Exchange, Failure, Instance, Lists, NormalForm, Note, Party, Preset,
    Protocol, Setup, Stop,
};

/// The public data of an exchange, open to damage.
struct Seen {
    a: Vec<NormalForm>,
    b: Vec<NormalForm>,
    w: NormalForm,
    alice: Vec<NormalForm>,
    bob: Vec<NormalForm>,
}

/// What a kind of damage must lead to.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Expected {
    /// The parties' key, unless the budget runs out.
    Key,
    /// The parties' key or none: the messages are still theirs.
    KeyOrNone,
    /// No key where the protocol conjugates, and otherwise as for `SameForAll`.
    NoKeyIfConjugating,
    /// The result may be another honest exchange. All methods that give a key give the same.
    SameForAll,
}

type Damage = fn(&mut Seen);

const DAMAGE: [(&str, Damage, Expected); 9] = [
    ("none", |_| {}, Expected::Key),
    ("A lacks a generator", |seen| drop_generator(&mut seen.a, &mut seen.bob), Expected::KeyOrNone),
    (
        "B lacks a generator",
        |seen| drop_generator(&mut seen.b, &mut seen.alice),
        Expected::KeyOrNone,
    ),
    ("u is no conjugate", |seen| spoil(&mut seen.alice, &seen.a), Expected::NoKeyIfConjugating),
    ("v is no conjugate", |seen| spoil(&mut seen.bob, &seen.b), Expected::NoKeyIfConjugating),
    ("swapped", |seen| std::mem::swap(&mut seen.alice, &mut seen.bob), Expected::SameForAll),
    ("another w", |seen| seen.w *= element("x1"), Expected::SameForAll),
    ("u is cut short", |seen| cut_short(&mut seen.alice), Expected::SameForAll),
    ("v is cut short", |seen| cut_short(&mut seen.bob), Expected::SameForAll),
];

fn element(word: &str) -> NormalForm {
    word.parse().unwrap()
}

fn list(words: &str) -> Vec<NormalForm> {
    words.split(',').map(element).collect()
}

/// In the commutator protocol, its conjugate goes too.
fn drop_generator(list: &mut Vec<NormalForm>, conjugates: &mut Vec<NormalForm>) {
    if list.len() > 1 {
        list.remove(0);
    }
    if conjugates.len() > 1 {
        conjugates.remove(0);
    }
}

/// One more of the sender's generators, so that the message still fits the decomposition protocol. Every
/// first generator here has an exponent sum other than 0, which a conjugate would keep.
fn spoil(message: &mut [NormalForm], own: &[NormalForm]) {
    message[0] *= &own[0];
}

fn cut_short(message: &mut [NormalForm]) {
    let letters: Vec<_> = message[0].letters().collect();
    message[0] = NormalForm::from_word(&letters[..letters.len() * 3 / 4]).unwrap();
}

fn attacks() -> Vec<Attack> {
    let budget = Budget::unlimited().with_max_steps(150);
    let methods = Preset::EVERY.iter().map(|&method| Attack::new(method).with_budget(budget));
    methods.chain([Attack::secrets()]).collect()
}

fn damaged(exchange: &Exchange, damage: Damage) -> Instance {
    let setup = exchange.instance().setup();
    let mut seen = Seen {
        a: setup.lists().a().to_vec(),
        b: setup.lists().b().to_vec(),
        w: setup.w().clone(),
        alice: exchange.side(Party::Alice).message.clone(),
        bob: exchange.side(Party::Bob).message.clone(),
    };
    damage(&mut seen);
    let setup = Setup::new(setup.protocol(), Lists::new(seen.a, seen.b).unwrap(), seen.w).unwrap();
    Instance::new(setup, Some(seen.alice), Some(seen.bob)).unwrap()
}

fn shared_element(attack: &Attack, instance: &Instance) -> Result<NormalForm, Failure> {
    Ok(attack.run(instance).result?.shared_secret().unwrap().element().clone())
}

/// Counts the runs that the check refused.
fn refusals(exchange: &Exchange, (name, damage, expected): (&str, Damage, Expected)) -> usize {
    let instance = damaged(exchange, damage);
    let protocol = instance.setup().protocol();
    let conjugates = matches!(protocol, Protocol::KoLee | Protocol::Commutator);
    let by_algebra = shared_element(&Attack::default(), &instance);
    let mut refusals = 0;
    for attack in attacks().iter().filter(|attack| attack.check(instance.setup()).is_ok()) {
        let case = format!("{name}, {attack:?}, {instance:?}");
        match shared_element(attack, &instance) {
            Ok(found) => {
                assert_eq!(Ok(&found), by_algebra.as_ref(), "{case}");
                assert!(!(expected == Expected::NoKeyIfConjugating && conjugates), "{case}");
                if matches!(expected, Expected::Key | Expected::KeyOrNone) {
                    assert_eq!(&found, exchange.side(Party::Alice).shared.element(), "{case}");
                }
            }
            Err(Failure::Stopped(Stop::Steps | Stop::GaveUp)) => {}
            Err(Failure::Impossible { .. } | Failure::TwoKeys) => {
                assert_ne!(expected, Expected::Key, "{case}");
                refusals += 1;
            }
            Err(failure) => panic!("{failure}: {case}"),
        }
    }
    refusals
}

#[test]
fn no_method_gives_a_wrong_key() {
    let own = Lists::new(list("x0 x1^-1, x0 x2^-1"), list("x3 x4, x4 x5")).unwrap();
    let single = Lists::new(list("x0 x3"), list("x1 x2^-2")).unwrap();
    for &protocol in Protocol::ALL {
        let choices = match protocol {
            Protocol::Stickel => vec![single.clone()],
            _ => vec![Lists::standard(2).unwrap(), own.clone()],
        };
        let mut refused = 0;
        for (lists, seed) in choices.iter().flat_map(|lists| (0..8).map(move |seed| (lists, seed)))
        {
            let exchange =
                Exchange::new(seed, protocol, &Choice::Lists(lists.clone()), Some(8)).unwrap();
            refused += DAMAGE.into_iter().map(|row| refusals(&exchange, row)).sum::<usize>();
        }
        assert!(refused > 0, "{protocol}");
    }
}

#[test]
fn a_lone_ko_lee_message_must_be_a_conjugate_too() {
    let exchange = Exchange::new(1, Protocol::KoLee, &Choice::S(2), Some(8)).unwrap();
    let spoiled = damaged(&exchange, |seen| spoil(&mut seen.bob, &seen.b));
    let bob = spoiled.message(Party::Bob).map(<[_]>::to_vec);
    let alone = Instance::new(spoiled.setup().clone(), None, bob).unwrap();
    for method in [Preset::Structural, Preset::Beam, Preset::Algebraic, Preset::Widening] {
        let result = Attack::new(method).run(&alone).result;
        assert!(matches!(result, Err(Failure::Impossible { party: Party::Bob, .. })), "{method}");
    }
}

#[test]
fn ko_lees_formula_goes_on_past_the_limits_of_the_algebra_and_says_so() {
    let [a, b, w] = ["x0 x2^-1", "x3 x4", "x1 x900000000"].map(element);
    let setup = Setup::new(Protocol::KoLee, Lists::standard(2).unwrap(), w.clone()).unwrap();
    let run = |v: NormalForm| {
        let instance = Instance::new(setup.clone(), Some(vec![w.conjugate(&a)]), Some(vec![v]));
        Attack::new(Preset::Structural).run(&instance.unwrap()).result
    };
    let found = run(w.conjugate(&b)).unwrap();
    assert_eq!(found.shared_secret().unwrap().element(), &w.conjugate(&(&a * &b)));
    assert!(found.notes().contains(&Note::NotShownConjugate(Party::Alice)));
    assert!(matches!(run(w.conjugate(&b) * &b), Err(Failure::Impossible { .. })));
}
