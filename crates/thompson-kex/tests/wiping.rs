//! Looks through the process's own memory for what an exchange leaves behind.
#![cfg(target_os = "linux")]

use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
use std::ops::ControlFlow;
use std::os::unix::fs::FileExt;
use thompson_kex::{Alice, Bob, NormalForm, Parameters, Secret, Watch};

/// Sixteen indices from the middle of a part, inverted so that the search does not find its own copy.
fn trace(element: &NormalForm) -> [u8; 64] {
    let part = element.positive();
    std::array::from_fn(|k| !part[part.len() / 2 + k / 4].to_ne_bytes()[k % 4])
}

fn in_memory(trace: &[u8; 64], buffer: &mut [u8]) -> bool {
    let memory = std::fs::File::open("/proc/self/mem").unwrap();
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    maps.lines().filter(|line| line.contains(" rw-p ")).any(|line| {
        let (start, end) = line.split_once(' ').unwrap().0.split_once('-').unwrap();
        let [start, end] = [start, end].map(|hex| u64::from_str_radix(hex, 16).unwrap());
        (start..end).step_by(buffer.len() / 2).any(|at| {
            let len = buffer.len().min((end - at) as usize);
            let matches =
                |window: &[u8]| window.iter().zip(trace).all(|(byte, inverted)| *byte == !inverted);
            let found = memory.read_exact_at(&mut buffer[..len], at).is_ok()
                && buffer[..len].windows(64).any(matches);
            buffer.fill(0);
            found
        })
    })
}

#[test]
fn secrets_do_not_outlive_the_exchange() {
    let mut buffer = vec![0; 1 << 16];
    // All in one test, as another would copy these secrets into its buffer.
    a_used_secret_is_wiped(320, &mut buffer);
    a_used_secret_is_wiped(2000, &mut buffer);
    an_interrupted_secret_is_wiped(&mut buffer);
}

fn a_used_secret_is_wiped(m: u32, buffer: &mut [u8]) {
    let mut rng = ChaCha20Rng::seed_from_u64(4);
    let parameters = Parameters::random_with(Some(3), Some(m), &mut rng).unwrap();
    let alice = Secret::<Alice>::random(&parameters, &mut rng);
    let bob = Secret::<Bob>::random(&parameters, &mut rng);
    let [a, b] = [trace(alice.a()), trace(alice.b())];
    assert!(in_memory(&a, buffer) && in_memory(&b, buffer), "the search works");

    let shared = alice.agree(bob.message()).unwrap();
    let element = trace(shared.element());
    drop(shared);
    assert_eq!([a, b, element].map(|trace| in_memory(&trace, buffer)), [false; 3]);
}

fn an_interrupted_secret_is_wiped(buffer: &mut [u8]) {
    let rng = || ChaCha20Rng::seed_from_u64(5);
    let parameters = Parameters::new(3, 40_000, NormalForm::identity()).unwrap();
    let draw = |last_call: u32, calls: &mut u32| {
        let mut watch = Watch::new(|_| {
            *calls += 1;
            if *calls < last_call { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        Secret::<Alice>::random_watched(&parameters, &mut rng(), &mut watch)
    };
    let mut calls = 0;
    let traces = draw(u32::MAX, &mut calls).map(|whole| [trace(whole.a()), trace(whole.b())]);
    for last_call in [calls - 1, calls] {
        assert!(draw(last_call, &mut 0).is_err());
        assert_eq!(traces.unwrap().map(|trace| in_memory(&trace, buffer)), [false; 2]);
    }
}
