//! Honest parties agree, and every attack finds their key.

use thompson_protocols::kex::{Alice, Bob, SeededRng};
use thompson_protocols::{
    Attack, Budget, Cause, Choice, Error, Exchange, Failure, Instance, Lists, Message, NormalForm,
    Parameters, Party, Preset, Protocol, Secret, Setup, Stop, attacks,
};

const COMMUTING: [Protocol; 3] =
    [Protocol::ShpilrainUshakov, Protocol::Decomposition, Protocol::KoLee];

fn list(words: &str) -> Vec<NormalForm> {
    words.split(',').map(|word| word.parse().unwrap()).collect()
}

fn lists(a: &str, b: &str) -> Lists {
    Lists::new(list(a), list(b)).unwrap()
}

/// Whether the attack found the key. It must not find another.
fn breaks(attack: Attack, exchange: &Exchange) -> bool {
    let [alice, bob] = [Party::Alice, Party::Bob].map(|party| &exchange.side(party).shared);
    assert_eq!((alice.element(), alice.key()), (bob.element(), bob.key()));
    match attack.run(exchange.instance()).result {
        Ok(found) => {
            let shared = found.shared_secret().unwrap();
            assert_eq!((shared.element(), shared.key()), (alice.element(), alice.key()));
            true
        }
        Err(Failure::Stopped(Stop::Steps)) => false,
        Err(failure) => panic!("{failure}: {:?}", exchange.instance()),
    }
}

/// Commuting lists of every awkward kind.
fn commuting_lists() -> Vec<Lists> {
    let by: NormalForm = "x0^2 x3 x5 x4^-1 x1^-2".parse().unwrap();
    let hidden = |list: &[NormalForm]| list.iter().map(|g| g.conjugate(&by)).collect();
    let standard = Lists::standard(3).unwrap();
    let on = |intervals: [usize; 2]| {
        let copy = |place: usize, g: NormalForm| {
            let mut elements = vec![NormalForm::identity(); place];
            elements.push(g);
            thompson_geom::side_by_side(&elements).unwrap()
        };
        intervals
            .into_iter()
            .flat_map(|place| list("x0, x1").into_iter().map(move |g| copy(place, g)))
            .collect()
    };
    vec![
        Lists::new(hidden(standard.a()), hidden(standard.b())).unwrap(),
        // Proper, cyclic, cyclic with one support, swapped, and with 1 among them.
        lists("x0 x1^-1 x0 x1^-1, x0 x2^-1 x0 x3^-1", "x4 x5, x5 x6, x6 x7"),
        lists("x0 x2^-1", "x5^2 x7^-1"),
        lists("x0^2", "x0^3"),
        lists("x4, x5", "x0 x1^-1, x0 x2^-1"),
        lists("1, x0 x1^-1", "x3, 1, x3"),
        // A lies between the two parts of B, and then they alternate.
        Lists::new(on([1, 2]), on([0, 3])).unwrap(),
        Lists::new(on([0, 2]), on([1, 3])).unwrap(),
    ]
}

#[test]
fn the_algebraic_attack_breaks_the_default_exchanges() {
    for (&protocol, seed) in Protocol::ALL.iter().flat_map(|p| (0..40).map(move |seed| (p, seed))) {
        let m = [None, Some(2), Some(8), Some(32)][seed as usize % 4];
        let exchange = Exchange::new(seed, protocol, &Choice::Drawn, m).unwrap();
        assert!(breaks(Attack::default(), &exchange));
        if m.is_none() {
            // Nothing gives an honest instance away: the key is none of the public elements.
            let shared = exchange.side(Party::Alice).shared.element();
            let public = [Party::Alice, Party::Bob].map(|party| &exchange.side(party).message);
            assert!(shared.len() > 100 && !public.iter().any(|sent| sent.contains(shared)));
        }
    }
}

#[test]
#[ignore = "takes half a minute"]
fn a_thousand_exchanges_of_each_fall() {
    for (&protocol, seed) in Protocol::ALL.iter().flat_map(|p| (0..1000).map(move |seed| (p, seed)))
    {
        assert!(breaks(
            Attack::default(),
            &Exchange::new(seed, protocol, &Choice::Drawn, None).unwrap()
        ));
    }
}

#[test]
fn the_algebraic_attack_breaks_any_subgroups() {
    for lists in commuting_lists() {
        for (&protocol, seed) in
            Protocol::ALL.iter().flat_map(|p| (0..6).map(move |seed| (p, seed)))
        {
            if protocol != Protocol::Stickel || lists.a().len() == 1 {
                let exchange =
                    Exchange::new(seed, protocol, &Choice::Lists(lists.clone()), Some(24));
                assert!(breaks(Attack::default(), &exchange.unwrap()));
            }
        }
    }
}

#[test]
fn the_commutator_key_is_found_where_centralisers_do_not_commute() {
    // Both lists fix an interval and have overlapping supports, so that conjugators are far from unique.
    for lists in [lists("x2, x3", "x3 x5^-1, x4"), lists("x1 x2^-1, x1^2", "x2^2, x0 x1^-1")] {
        for seed in 0..50 {
            let exchange =
                Exchange::new(seed, Protocol::Commutator, &Choice::Lists(lists.clone()), Some(16));
            assert!(breaks(Attack::default(), &exchange.unwrap()));
        }
    }
}

#[test]
fn one_message_gives_stand_ins_and_no_key() {
    for &protocol in Protocol::ALL {
        let exchange = Exchange::new(3, protocol, &Choice::S(3), Some(32)).unwrap();
        let (setup, sent) = (exchange.parameters().setup(), &exchange.side(Party::Bob).message);
        let alone = Instance::new(setup.clone(), None, Some(sent.clone())).unwrap();
        let found = Attack::default().run(&alone).result.unwrap();
        let middle = if protocol.has_w() { setup.w() } else { &setup.lists().a()[0] };
        assert_eq!(found.l() * middle * found.r(), sent[0]);
        assert!(found.party() == Party::Bob && found.shared_secret().is_none());
    }
}

#[test]
fn two_products_break_the_plain_protocols() {
    for (protocol, seed) in COMMUTING.into_iter().flat_map(|p| (0..60).map(move |seed| (p, seed))) {
        let exchange = Exchange::new(seed, protocol, &Choice::Drawn, Some(16)).unwrap();
        assert!(breaks(Attack::new(Preset::Structural), &exchange));
    }
}

#[test]
fn every_search_runs_on_every_protocol() {
    let budget = Budget::unlimited().with_max_steps(2000);
    for &protocol in Protocol::ALL {
        for method in [Preset::Paper, Preset::Widening, Preset::Beam, Preset::Distance] {
            let attack = Attack::new(method).with_budget(budget);
            let exchanges =
                (0..8).map(|seed| Exchange::new(seed, protocol, &Choice::S(2), Some(6)).unwrap());
            let exchanges: Vec<_> = exchanges.collect();
            if attack.check(exchanges[0].instance().setup()).is_err() {
                assert!(protocol == Protocol::Commutator && method != Preset::Paper);
                continue;
            }
            let broken = exchanges.iter().filter(|exchange| breaks(attack, exchange)).count();
            assert!(broken >= 3, "{method} broke {broken} of {protocol}");
        }
    }
}

#[test]
fn the_papers_protocol_keeps_its_seeds_and_keys() {
    let protocol = Protocol::default();
    for choice in [Choice::S(4), Choice::Lists(Lists::standard(4).unwrap())] {
        let ours = Exchange::new(9, protocol, &choice, None).unwrap();
        let released = attacks::Exchange::new(9, Some(4), None).unwrap();
        assert_eq!(ours.instance().standard().as_ref(), Some(released.instance()));
        assert_eq!(ours.side(Party::Bob).shared.key(), released.side(Party::Bob).shared.key());
        let trial = Exchange::trial(9, protocol, &choice, 16, 5).unwrap();
        assert_eq!(
            trial.side(Party::Alice).shared.key(),
            attacks::Trial::new(9, 4, 16, 5).unwrap().key()
        );
    }
}

fn cause(exchange: &Exchange, protocol: Protocol, s: u32, swapped: bool) -> Option<Cause> {
    let w = exchange.instance().setup().w().clone();
    let setup = Setup::new(protocol, Lists::standard(s).unwrap(), w).unwrap();
    let mut sent =
        [Party::Alice, Party::Bob].map(|party| Some(exchange.side(party).message.clone()));
    sent.rotate_left(usize::from(swapped));
    let [alice, bob] = sent;
    let instance = Instance::new(setup, alice, bob).unwrap();
    let causes = [Preset::Structural, Preset::Algebraic].map(|method| {
        match Attack::new(method).run(&instance).result {
            Err(Failure::Impossible { cause, .. }) => Some(cause),
            other => other.map(|_| None).unwrap(),
        }
    });
    assert_eq!(causes[0], causes[1]);
    causes[0]
}

#[test]
fn another_protocol_is_named_before_s_is_blamed() {
    let paper = Protocol::ShpilrainUshakov;
    for seed in 0..100 {
        let of = |protocol| Exchange::new(seed, protocol, &Choice::S(4), None).unwrap();
        for other in [Protocol::KoLee, Protocol::Decomposition] {
            assert_eq!(cause(&of(other), paper, 4, false), Some(Cause::OtherProtocol(other)));
        }
        assert_eq!(
            cause(&of(paper), Protocol::Decomposition, 4, false),
            Some(Cause::OtherProtocol(paper))
        );
        assert_eq!(
            cause(&of(Protocol::KoLee), Protocol::KoLee, 4, true),
            Some(Cause::SwappedParties)
        );
    }
    let exchange = Exchange::new(1, Protocol::Decomposition, &Choice::S(4), None).unwrap();
    assert_eq!(cause(&exchange, Protocol::Decomposition, 6, false), Some(Cause::OtherS(4)));
}

#[test]
fn no_key_is_given_for_an_impossible_second_message() {
    for &protocol in Protocol::ALL {
        let exchange = Exchange::new(2, protocol, &Choice::S(3), Some(32)).unwrap();
        let is_refused = |exponent| {
            let mut sent =
                [Party::Alice, Party::Bob].map(|party| exchange.side(party).message.clone());
            // One of these moves every point of (0, 1) the other way than w does.
            sent[1][0] = list("x0")[0].pow(exponent);
            let [alice, bob] = sent.map(Some);
            let instance = Instance::new(exchange.instance().setup().clone(), alice, bob).unwrap();
            let result = Attack::default().run(&instance).result;
            matches!(result, Err(Failure::Impossible { party: Party::Bob, .. }))
        };
        assert!(is_refused(500) || is_refused(-500), "{protocol}");
    }
}

#[test]
fn a_list_that_lacks_a_generator_gives_the_key_or_none() {
    let (a, mut conflicts) = ("x0 x1^-1, x0 x2^-1", 0);
    let whole = Choice::Lists(lists(a, "x3 x4, x4 x5"));
    for (protocol, seed) in COMMUTING.into_iter().flat_map(|p| (0..30).map(move |seed| (p, seed))) {
        let exchange = Exchange::new(seed, protocol, &whole, Some(16)).unwrap();
        let w = exchange.instance().setup().w().clone();
        let setup = Setup::new(protocol, lists(a, "x4 x5"), w).unwrap();
        let [alice, bob] =
            [Party::Alice, Party::Bob].map(|party| Some(exchange.side(party).message.clone()));
        let shared = exchange.side(Party::Alice).shared.element();
        match Attack::default().run(&Instance::new(setup, alice, bob).unwrap()).result {
            Ok(found) => assert_eq!(found.shared_secret().unwrap().element(), shared),
            Err(failure) => conflicts += u32::from(failure == Failure::TwoKeys),
        }
    }
    assert!(conflicts > 0);
}

#[test]
fn lists_that_do_not_suit_are_refused() {
    let drawn =
        |protocol, lists| Exchange::new(1, protocol, &Choice::Lists(lists), Some(8)).unwrap_err();
    for protocol in COMMUTING {
        let refusal = drawn(protocol, lists("x0 x1^-1, x0 x3^-1", "x5, x6, x2"));
        assert_eq!(refusal, Error::NotCommuting(protocol, 2, 3));
    }
    assert_eq!(drawn(Protocol::Stickel, lists("x0, x1", "x2")), Error::NotSingle(2, 1));
    assert_eq!(drawn(Protocol::Twisted, lists("x1", "x0, x1")), Error::TrivialCentraliser('B'));
    assert_eq!(Lists::new(list("x0"), Vec::new()), Err(Error::EmptyList('B')));
    assert_eq!(Choice::from_options(None, None, Some(list("x0"))), Err(Error::OneList('B')));
    let both = Choice::from_options(Some(3), Some(list("x0")), Some(list("x0")));
    assert_eq!(both, Err(Error::OtherLists(3)));
}

#[test]
fn the_sampler_ends_where_nothing_grows() {
    let choice = Choice::Lists(lists("1, 1", "1"));
    let exchange = Exchange::new(1, Protocol::Decomposition, &choice, Some(100)).unwrap();
    assert_eq!(exchange.side(Party::Alice).shared.element(), exchange.instance().setup().w());
}

#[test]
fn a_message_of_another_setup_is_refused() {
    let rng = &mut SeededRng::new([1; 4]);
    let mut drawn = || Parameters::random(Protocol::KoLee, &Choice::S(2), Some(8), rng).unwrap();
    let (ours, theirs) = (drawn(), drawn());
    let alice = Secret::<Alice>::random(&ours, rng).unwrap();
    let bob = Secret::<Bob>::random(&theirs, rng).unwrap();
    assert_eq!(alice.agree(bob.message()).unwrap_err(), Error::OtherSetup);
    assert!(matches!(
        Message::<Bob>::new(ours.setup(), list("x0, x1")),
        Err(Error::MessageLength { .. })
    ));
}
