//! What a seed gives, and the key, as `docs/formats.md` specifies them.

use hkdf::Hkdf;
use sha2::{Digest, Sha256};
use thompson_protocols::kex::SeededRng;
use thompson_protocols::kex::rand_core::Rng;
use thompson_protocols::{Choice, Exchange, Lists, NormalForm, Party, Protocol};

fn own_lists() -> Lists {
    let list = |words: &str| words.split(',').map(|word| word.parse().unwrap()).collect();
    Lists::new(list("x0 x1^-1 x0 x1^-1, x0 x2^-1"), list("x3 x4, x4 x5, x400")).unwrap()
}

fn encoded(element: &NormalForm) -> Vec<u8> {
    let mut bytes = Vec::new();
    for part in [element.positive(), element.negative()] {
        bytes.extend((part.len() as u32).to_le_bytes());
        for (index, before) in part.iter().zip([0].iter().chain(part)) {
            match index - before {
                gap @ ..255 => bytes.push(gap as u8),
                gap => bytes.extend([255].into_iter().chain(gap.to_le_bytes())),
            }
        }
    }
    bytes
}

#[test]
fn the_key_is_as_specified() {
    for &protocol in Protocol::ALL {
        let choice = if protocol.needs_commuting_lists() {
            Choice::Lists(own_lists())
        } else {
            Choice::S(3)
        };
        let exchange = Exchange::new(1, protocol, &choice, Some(16)).unwrap();
        let (setup, [alice, bob]) = (
            exchange.instance().setup(),
            [Party::Alice, Party::Bob].map(|party| exchange.side(party)),
        );
        let (a, b) = (setup.lists().a(), setup.lists().b());
        let mut public = [protocol.name().as_bytes(), b"\0"].concat();
        public.extend([a.len() as u64, b.len() as u64].into_iter().flat_map(u64::to_le_bytes));
        public.extend(
            [a, b, &[setup.w().clone()], &alice.message, &bob.message]
                .concat()
                .iter()
                .flat_map(encoded),
        );
        let mut key = [0; 32];
        Hkdf::<Sha256>::new(Some(b"thompson-protocols key 1"), &encoded(alice.shared.element()))
            .expand(&Sha256::digest(public), &mut key)
            .unwrap();
        assert_eq!(alice.shared.key().as_bytes(), &key);
    }
}

#[test]
fn the_walk_is_as_specified() {
    let lists = own_lists();
    for seed in 0..20 {
        let exchange =
            Exchange::new(seed, Protocol::KoLee, &Choice::Lists(lists.clone()), Some(40));
        let mut rng = SeededRng::for_party(seed, Party::Bob);
        let (mut product, mut last) = (NormalForm::identity(), None);
        while product.len() < 40 {
            let choice = (rng.next_u64() % 6) as usize;
            if last != Some(choice ^ 1) {
                product *= lists.b()[choice / 2].pow([1, -1][choice % 2]);
                last = Some(choice);
            }
        }
        assert_eq!(exchange.unwrap().side(Party::Bob).secrets, [product]);
    }
}

#[test]
fn seeds_keep_their_keys() {
    let mut found = format!("{}\n", own_lists().id());
    for &protocol in Protocol::ALL {
        let own = (protocol != Protocol::Stickel).then(|| Choice::Lists(own_lists()));
        for choice in [Choice::Drawn, Choice::S(3)].into_iter().chain(own) {
            let demo = Exchange::new(1, protocol, &choice, None).unwrap();
            let trial = Exchange::trial(1, protocol, &choice, 16, 2).unwrap();
            let [demo, trial] =
                [demo, trial].map(|each| each.side(Party::Bob).shared.key().clone());
            found += &format!("{protocol} {demo:x} {trial:x}\n");
        }
    }
    let frozen = include_str!("data/keys-v1.txt");
    let new = Vec::from_iter(found.lines().filter(|line| !frozen.contains(line))).join("\n");
    assert_eq!(found, frozen, "these lines are not frozen:\n{new}");
}
