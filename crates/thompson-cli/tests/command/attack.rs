use crate::Desk;
use crate::exchange::KEY;

const FILES: &str = "attack --params params.toml --public alice.public bob.public";

#[test]
fn every_method_finds_the_parties_key() {
    let desk = Desk::new();
    for method in
        ["structural", "paper", "distance", "beam", "beam --score length --width 3 --lookahead 1"]
    {
        let found = desk.json(&format!("{FILES} --json --method {method}"));
        assert!(found["solved"] == true && found["key"] == KEY, "{method}: {found}");
    }
    assert!(desk.ok(FILES).ends_with(&format!("key = {KEY}\n")));
}

#[test]
fn one_message_gives_a_secret_and_no_key() {
    let desk = Desk::new();
    let demo = desk.json("demo --seed 3 --json");
    let found = desk
        .json(&format!("attack --s {} --w {} --bob {} --json", demo["s"], demo["w"], demo["bob"]));
    assert!(found["party"] == "bob" && found.get("key").is_none());
    let [b, w, a] = [&found["b"], &demo["w"], &found["a"]].map(|word| word.as_str().unwrap());
    desk.ok(&format!("eq '{b} {w} {a}' {}", demo["bob"]));
}

#[test]
fn an_unsolved_attack_exits_1_and_says_why() {
    let desk = Desk::new();
    let demo = desk.json("demo --s 4 --seed 3 --json");
    let attack = |s: u32, alice: &str, bob: &str, more: &str| {
        format!(
            "attack --s {s} --w {} --alice {} --bob {} {more}",
            demo["w"], demo[alice], demo[bob]
        )
    };
    for (budget, stopped) in
        [("--max-steps 5", "steps"), ("--timeout 0", "time"), ("--max-memory 20kB", "memory")]
    {
        let arguments = attack(4, "alice", "bob", &format!("--method paper --json {budget}"));
        assert_eq!(
            (desk.run(&arguments).status, &desk.json(&arguments)["stopped"]),
            (1, &stopped.into())
        );
    }
    for (arguments, hint) in
        [(attack(4, "bob", "alice", ""), "swapped"), (attack(5, "alice", "bob", ""), "fits s = 4")]
    {
        let ran = desk.run(&arguments);
        assert!(ran.status == 1 && ran.out.contains(hint), "{ran:?}");
    }
}

#[test]
fn bad_requests_are_refused() {
    let desk = Desk::new();
    desk.refuses("attack --s 3 --w x0", "--alice");
    desk.refuses("attack --s 1 --w x0 --alice x0", "from 2 to 1024");
    desk.refuses("attack --s 3 --w x0 --alice y", "--alice: line 1");
    desk.refuses(
        "attack --params params.toml --public bob.public bob.public",
        "second message from Bob",
    );
    desk.refuses(&format!("{FILES} --width 4"), "need --method distance or beam");
    for budget in ["--timeout=-1", "--timeout nan", "--max-memory lots"] {
        desk.refuses(&format!("{FILES} {budget}"), "invalid value");
    }
}

#[test]
fn secrets_gives_a_partys_own_and_spells_it() {
    let desk = Desk::new();
    for seed in 0..6 {
        let printed = desk.ok(&format!("demo --s 8 --m 320 --seed {seed} --json"));
        let demo: serde_json::Value = printed.parse().unwrap();
        desk.write("seen", printed);
        let found = desk.json("attack --transcript seen --secrets --json");
        assert!(found["exact"] == true && found["key"] == demo["key"]);
        let number = if found["party"] == "alice" { 1 } else { 2 };
        for name in ["a", "b"] {
            assert_eq!(found[name], demo[format!("{name}{number}")]);
            desk.ok(&format!("eq {} {}", found[format!("{name}_path")], found[name]));
        }
    }
    let ran = desk.run("attack --s 2 --w x5 --alice 'x0 x1^-1 x5' --secrets");
    assert!(ran.out.contains("Alice's own") && ran.err.contains("may be damaged"), "{ran:?}");
    desk.refuses("attack --transcript seen --secrets --method beam", "leave out --method");
    desk.refuses("attack --transcript seen --secrets --protocol ko-lee", "only in shpilrain");
}

#[test]
fn a_search_keeps_to_its_equations() {
    let desk = Desk::new();
    for equation in ["u", "v", "u-inverse", "v-inverse"] {
        let found = desk.json(&format!("{FILES} --method beam --equation {equation} --json"));
        assert!(found["equation"] == equation && found["key"] == KEY, "{found}");
    }
    assert!(desk.ok(&format!("{FILES} --method beam --equation v,v-inverse")).contains("Bob's"));
    desk.refuses(&format!("{FILES} --equation u"), "need --method distance or beam");
    desk.refuses(&format!("{FILES} --method beam --equation w"), "expected u, v,");
    desk.refuses("attack --s 3 --w x0 --alice x0 --method beam --equation v", "need Bob's message");
}

/// Bob's message fits the decomposition protocol, whose formula would give some key.
#[test]
fn no_method_takes_a_ko_lee_message_that_is_no_conjugate() {
    let desk = Desk::new();
    let transcript = "protocol = ko-lee\ns = 2\nw = x1 x3 x6^-1 x5^-1\n\
        alice = x2^2 x3 x5 x8^-1 x7^-1 x2^-2\nbob = x1 x3^2 x4 x6^2 x12^-3 x10^-1\n";
    for method in ["algebraic", "structural", "beam", "distance", "paper", "widening"] {
        let arguments = format!("attack --transcript - --element --method {method}");
        let ran = desk.piped(&arguments, transcript);
        assert!(ran.status == 1 && ran.out.is_empty(), "{ran:?}");
        assert!(ran.err.contains("Bob's message is not in the conjugates of w"), "{ran:?}");
    }
}
