//! Looks through the process's own memory for what each protocol leaves behind.
#![cfg(target_os = "linux")]

use std::os::unix::fs::FileExt;
use thompson_protocols::kex::zeroize::Zeroizing;
use thompson_protocols::kex::{Alice, Bob, Role, SeededRng};
use thompson_protocols::{Choice, NormalForm, Parameters, Protocol, Secret};

type Trace = [u8; 128];

/// 32 indices from the middle of a part, inverted so that the search does not find its own copy.
fn trace(part: &[u32]) -> Trace {
    std::array::from_fn(|k| !part[part.len() / 2 + k / 4].to_ne_bytes()[k % 4])
}

/// Those of both parts. A run of one index says nothing about a secret, and may lie anywhere.
fn traces(element: &NormalForm) -> Vec<Trace> {
    let parts = [element.positive(), element.negative()].into_iter();
    let traces = parts.filter(|part| part.len() >= 64).map(trace);
    traces.filter(|trace| trace[..4] != trace[124..]).collect()
}

/// How many of the traces lie in memory.
fn found(traces: &[Trace], buffer: &mut [u8]) -> usize {
    let memory = std::fs::File::open("/proc/self/mem").unwrap();
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    let mut is_found = vec![false; traces.len()];
    for line in maps.lines().filter(|line| line.contains(" rw-p ")) {
        let (start, end) = line.split_once(' ').unwrap().0.split_once('-').unwrap();
        let [start, end] = [start, end].map(|hex| u64::from_str_radix(hex, 16).unwrap());
        for at in (start..end).step_by(buffer.len() / 2) {
            let len = buffer.len().min((end - at) as usize);
            if memory.read_exact_at(&mut buffer[..len], at).is_ok() {
                for (trace, is_found) in traces.iter().zip(&mut is_found) {
                    let matches = |window: &[u8]| window.iter().zip(trace).all(|(a, b)| *a == !b);
                    *is_found |= buffer[..len].windows(trace.len()).step_by(4).any(matches);
                }
            }
            buffer.fill(0);
        }
    }
    is_found.into_iter().filter(|&is_found| is_found).count()
}

fn traces_of<R: Role>(secret: &Secret<R>) -> Vec<Trace> {
    secret.elements().chain(secret.message().elements()).flat_map(traces).collect()
}

/// Those of the powers that repeated squaring passes on its way to `power`.
fn traces_on_the_way(base: &NormalForm, power: &NormalForm) -> Vec<Trace> {
    for base in [base.clone(), base.inverse()] {
        let mut all = vec![Vec::new()];
        let mut next = Zeroizing::new(NormalForm::identity());
        while next.len() <= 2 * power.len() + 64 {
            next = Zeroizing::new(&*next * &base);
            all.push(traces(&next));
            if *next == *power {
                let exponent = all.len() - 1;
                return (1..4).flat_map(|halvings| all[exponent >> halvings].clone()).collect();
            }
        }
    }
    panic!("the secret is a power");
}

/// All in one test, as another would copy these secrets into its buffer.
#[test]
fn no_protocol_leaves_a_secret_behind() {
    let buffer = &mut vec![0; 1 << 16];
    for (&protocol, seed) in Protocol::ALL.iter().flat_map(|p| (0..3).map(move |seed| (p, seed))) {
        let rng = &mut SeededRng::new([seed; 4]);
        let parameters = Parameters::random(protocol, &Choice::S(3), Some(1000), rng).unwrap();
        let alice = Secret::<Alice>::random(&parameters, rng).unwrap();
        let bob = Secret::<Bob>::random(&parameters, rng).unwrap();
        let mut all = [traces_of(&alice), traces_of(&bob)].concat();
        assert!(!all.is_empty() && found(&all, buffer) == all.len(), "the search works");
        if protocol == Protocol::Stickel {
            let lists = parameters.setup().lists();
            for (list, power) in [lists.a(), lists.b()].into_iter().zip(alice.elements()) {
                all.extend(traces_on_the_way(&list[0], power));
            }
        }

        let shared = match seed {
            0 => alice.agree(bob.message()).inspect(|_| drop(bob)),
            _ => bob.agree(alice.message()).inspect(|_| drop(alice)),
        };
        all.extend(traces(shared.unwrap().element()));
        // A message may share a stretch with w, which is public.
        let w = parameters.setup().w();
        let is_in_w = |trace: &Trace| {
            let index =
                |k: usize| u32::from_ne_bytes([0, 1, 2, 3].map(|byte| !trace[4 * k + byte]));
            let mut windows = w.positive().windows(32).chain(w.negative().windows(32));
            windows.any(|window| window.iter().enumerate().all(|(k, &own)| own == index(k)))
        };
        all.retain(|trace| !is_in_w(trace));
        assert_eq!(found(&all, buffer), 0, "{protocol} at seed {seed}");
    }
}
