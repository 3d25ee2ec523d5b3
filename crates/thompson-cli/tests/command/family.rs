//! The six protocols, through `demo`, `attack`, `experiment` and `report`.

use crate::{Desk, as_saved};
use serde_json::Value;

const PROTOCOLS: [&str; 6] =
    ["shpilrain-ushakov", "decomposition", "ko-lee", "stickel", "twisted", "aag"];
const LISTS: &str = "--a-generators 'x0 x1^-1, x0 x2^-1 x0 x2^-1' --b-generators '<x3 x4, x4 x5>'";

#[test]
fn known_transcripts_give_their_shared_elements() {
    let desk = Desk::new();
    for line in include_str!("../data/protocols.jsonl").lines() {
        let known: Value = line.parse().unwrap();
        let found = desk.piped("attack --transcript - --element", line);
        assert_eq!(
            (found.out.trim(), found.err.as_str()),
            (known["shared_element"].as_str().unwrap(), "")
        );

        let option = |(name, value): (&String, &Value)| {
            let words = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            let words: Vec<_> = words.iter().filter_map(Value::as_str).collect();
            format!(" --{} '{}'", name.replace('_', "-"), words.join(", "))
        };
        let public =
            known.as_object().unwrap().iter().filter(|(name, _)| *name != "shared_element");
        assert_eq!(
            desk.ok(&format!("attack --element{}", public.map(option).collect::<String>())),
            found.out
        );
    }
}

#[test]
fn a_demo_prints_a_transcript_that_gives_its_key() {
    let desk = Desk::new();
    for protocol in PROTOCOLS {
        for lists in
            ["", LISTS].into_iter().filter(|lists| protocol != "stickel" || lists.is_empty())
        {
            let demo = format!("demo --protocol {protocol} {lists} --m 32 --seed 4");
            let printed = desk.ok(&format!("{demo} --json"));
            let key = printed.parse::<Value>().unwrap()["key"].clone();
            assert_eq!(desk.ok(&demo).matches(key.as_str().unwrap()).count(), 3);
            for saved in as_saved(&printed).into_iter().take(6) {
                desk.write("seen", saved);
                assert_eq!(desk.json("attack --transcript seen --json")["key"], key);
            }
            assert_eq!(desk.json("attack --transcript seen --method algebraic --json")["key"], key);
        }
    }
}

#[test]
fn the_protocol_that_fits_is_named() {
    let desk = Desk::new();
    desk.write("seen", desk.ok("demo --protocol ko-lee --seed 1 --json"));
    let ran = desk.run("attack --transcript seen --protocol shpilrain-ushakov");
    assert!(ran.status == 1 && ran.out.contains("it fits ko-lee"), "{ran:?}");
    desk.write("misspelt", desk.read("seen").replace("ko-lee", "ko-le"));
    assert!(desk.run("attack --transcript misspelt").err.contains("no protocol \"ko-le\""));
}

#[test]
fn what_does_not_suit_is_refused() {
    let desk = Desk::new();
    desk.refuses(
        "demo --a-generators 'x4, x0' --b-generators x0",
        "element 1 of A does not commute with element 1 of B",
    );
    desk.refuses("demo --a-generators x0", "A is given alone");
    desk.refuses(&format!("demo --s 3 {LISTS}"), "cannot be used with");
    desk.refuses(
        "demo --protocol twisted --a-generators 'x0, x1' --b-generators x1",
        "only 1 commutes",
    );
    desk.refuses(
        &format!("attack {LISTS} --w x0 --alice x0 --method structural"),
        "needs A_s and B_s",
    );
    desk.refuses("attack --protocol ko-lee --s 2 --alice x0", "needs --w");
    desk.refuses(
        "attack --protocol aag --s 2 --alice x0",
        "length 1 as a list, where commutator needs 2",
    );
    desk.refuses(
        "attack --protocol ko-lee --params params.toml --public alice.public",
        "key files are for",
    );
    desk.refuses(
        "experiment --protocol aag --method beam --s 3 --m 8 --trials 1 --seed 1 --out r",
        "does not apply",
    );
    assert!(!desk.has("r"));
}

#[test]
fn a_report_keeps_protocols_and_lists_apart() {
    let desk = Desk::new();
    let common = "--method algebraic --m 16 --trials 5 --seed 1";
    desk.ok(&format!("experiment --protocol {} --s 3 {common} --out all", PROTOCOLS.join(",")));
    desk.ok(&format!("experiment --protocol ko-lee {LISTS} {common} --out own"));
    let table = desk.ok("report all own");
    assert_eq!(
        (table.matches(" 5/5 ").count(), table.matches("algebraic on ko-lee").count()),
        (7, 2)
    );
    assert!(desk.ok("report all --csv").contains(",stickel,\n"));
    desk.refuses(
        &format!("experiment --protocol decomposition {LISTS} {common} --out own"),
        "other settings",
    );
}
