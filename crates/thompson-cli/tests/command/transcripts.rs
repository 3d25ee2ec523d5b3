use crate::{Desk, as_saved};

/// The first of the known exchanges.
const LINES: &str = "s = 2\nw = x2^-1x0^-1\nu = x0x6x7x3^-1x1^-1x0^-1\nv = x3x3x2^-1x1^-1\n";
const SHARED: &str = "x0 x4^2 x6 x7 x3^-1 x1^-2\n";
const ATTACK: &str = "attack --transcript out.txt --element";

#[test]
fn transcripts_as_challenges_print_them() {
    let desk = Desk::new();
    let others = [
        "Welcome: good luck\n[+] S: 2\n[+] W: 'x2^-1 x0^-1'\nPublic_B:\n  x3^2 x2^-1 x1^-1\n\
         Here is the other one\nALICE := x0*x6*x7*x3^-\\\n1*x1^-1*\n x0^-1;\nflag = 00ff\nw = x2^-1 x0^-1",
        r#"{"S": "2", "w": "x2^-1 x0^-1", "iv": [1], "public_A": "x0 x6 x7/x3/x1/x0", "v": "x3^2/x2/x1"}"#,
    ];
    for saved in as_saved(LINES).into_iter().chain(others.map(Into::into)) {
        desk.write("out.txt", saved);
        assert_eq!(desk.ok(ATTACK), SHARED);
    }
    desk.write("out.txt", r#"{"w": [-3, -1], "u": [1, 7, 8, -4, -2, -1], "v": [4, 4, -3, -2]}"#);
    desk.refuses(ATTACK, "does not give s");
    assert_eq!(desk.ok(&format!("{ATTACK} --s 2 --from ints")), SHARED);

    desk.write("out.txt", desk.ok("demo --seed 5 --json"));
    assert_eq!(desk.ok(ATTACK).trim(), desk.json("demo --seed 5 --json")["shared_element"]);
}

#[test]
fn a_doubtful_transcript_is_refused() {
    let desk = Desk::new();
    for (text, cause) in [
        (LINES.replace("x7x3", "x7\nx3"), "line 4 may be the rest of alice"),
        (format!("{LINES}alice = x0"), "twice"),
        (r#"{"s": 2, "s": 3}"#.into(), "twice"),
        (LINES.replace("v =", "other ="), "both messages"),
        (LINES.replace("x2^-1x0^-1", "@alice.secret"), "the value of w"),
        (LINES.replace("s = 2", "s = two"), "whole number"),
        ("{\"s\": 2".into(), "JSON"),
    ] {
        desk.write("out.txt", text);
        desk.refuses(ATTACK, cause);
    }
    desk.write("out.txt", LINES.replace("x3x3x2^-1x1^-1", "x0^5"));
    let ran = desk.run(ATTACK);
    assert!(ran.status == 1 && ran.out.is_empty() && ran.err.contains("not solved"), "{ran:?}");
}

#[test]
fn a_name_must_match_whole() {
    let desk = Desk::new();
    for name in ["w'", "w′", "w’", "w*", "* w*", "w̄", "~w", "|w|", "\"w'\"", "[+] w''", "w^"]
    {
        desk.write("out.txt", LINES.replace("w =", &format!("{name} =")));
        desk.refuses(ATTACK, &format!("does not give w: `{name}` is another name"));
        desk.write("out.txt", format!("{name} = x5\n{LINES}u' = x0\n|v| = 4"));
        assert_eq!(desk.ok(ATTACK), SHARED, "{name}");
    }
    desk.write("out.txt", r#"{"s": 2, "w'": "x0", "u": "x0", "v": "x0"}"#);
    desk.refuses(ATTACK, "`w'` is another name");
    for name in ["'w'", "**w**", "- `w`", "$w$", "[w]", "[*]w", ">>> W", "( w )"] {
        desk.write("out.txt", LINES.replace("w =", &format!("{name} =")));
        assert_eq!(desk.ok(ATTACK), SHARED, "{name}");
    }
}

#[test]
fn objects_as_programs_print_them() {
    let desk = Desk::new();
    let dict =
        "{'s': 2, 'w': 'x2^-1x0^-1', 'alice': 'x0x6x7x3^-1x1^-1x0^-1', 'bob': 'x3x3x2^-1x1^-1'}";
    let json = dict.replace('\'', "\"");
    for text in [
        dict.to_owned(),
        json.replace("2,", "2.0,").replace('}', ",}"),
        format!("// from the server\n{json}\n"),
        format!("```json\n{json}\n```\n"),
        format!("# it's here\ndata = {dict};  # {{}}"),
        format!("/* a */ const data = {}", dict.replace("'s'", "s").replace("'w'", "w")),
        dict.replace('}', r#", 'iv': b'\x00\'"', 'n': None, 'ok': True, 1: (0x1f,), 'k': 9e9999}"#),
        dict.replace("x3x3", r"x_3 \cdot x_3 ").replace(", ", ",  # isn't it\n"),
        format!(
            "Here you are\n```\n{}\n```",
            dict.replace(", ", ",  // a remark\n").replace('{', "{\n").replace('}', "\n}")
        ),
        format!("limits = {{'s': 5}}\n{LINES}"),
    ] {
        desk.write("out.txt", &text);
        assert_eq!(desk.ok(ATTACK), SHARED, "{text}");
    }
    for (text, cause) in [
        (dict.replace("2,", "2.5,"), "whole number"),
        (format!("{dict}\n{dict}"), "trailing characters at line 2"),
        (format!("# a\n{}", dict.replace("x0^-1',", "x0^-1' 'x1',")), "line 2"),
        (dict.replace("'}", ""), "JSON"),
    ] {
        desk.write("out.txt", text);
        desk.refuses(ATTACK, cause);
    }
}

/// Cuts every line after so many characters, as a terminal does.
fn folded(text: &str, width: usize) -> String {
    let pieces = text.lines().flat_map(|line| line.as_bytes().chunks(width));
    pieces.map(|piece| format!("{}\n", str::from_utf8(piece).unwrap())).collect()
}

#[test]
fn transcripts_as_a_terminal_shows_them() {
    let desk = Desk::new();
    let json =
        r#"{"s": 2, "w": "x2^-1x0^-1", "u": "x0x6x7x3^-1x1^-1x0^-1", "v": "x3x3x2^-1x1^-1"}"#;
    let pastes = [
        format!("== it's {{the}} oracle ==\n# {{\"w\": \"x5\"}}\n> {json} [ok]\nYour guess: "),
        format!("s = 2\n{}", json.replace("\"s\": 2, ", "")),
        format!("\x1b[1;32m[+]\x1b[0m {json}\x1b[K"),
        LINES.replace(" = ", "\x1b(B\x1b[m = \x1b[33m").replace('\n', "\x1b[0m\r\n"),
        LINES.replace('\n', "\r\r\n"),
        LINES.replace('\n', ", "),
        LINES.replace('\n', "; ").replace(" = ", ": "),
        LINES.replace('\n', " M=4 ").replace(" = ", "="),
        LINES.replace("u =", "Alice: public_A =").replace("v =", "Bob:\n\n  public_B ="),
        format!("Hint: s = 3 or less\n{LINES}\n00ff\n"),
        "s = 2\nw = x2^-1 x0^-1\nu = x0 x6 x7 x3^-1\nx1^-1 x0^-1\nv = x3 x3 x2^-1\nx1^-1\n".into(),
    ];
    let wrapped = (12..40).flat_map(|width| {
        [folded(json, width), folded(&format!("{LINES}flag = {}", "0f".repeat(50)), width)]
    });
    for text in pastes.into_iter().chain(wrapped) {
        desk.write("out.txt", &text);
        assert_eq!(desk.ok(ATTACK), SHARED, "{text}");
    }
}

#[test]
fn the_rest_of_a_message_is_never_dropped() {
    let desk = Desk::new();
    let gaps = [
        "\n\n",
        "\r\r\n",
        "\n# a remark\n",
        "\n% a remark\n",
        "\n// a remark\n",
        " # a: b\n",
        "\n```\n",
        "\u{2028}",
    ];
    for gap in gaps {
        for rest in ["x1^-1", "x1^-1 # note: end", r"x_1^{-1}\:", "x1^-1, flag = 00ff"] {
            desk.write("out.txt", LINES.replace("x2^-1x1^-1", &format!("x2^-1{gap}{rest}")));
            desk.refuses(ATTACK, "may be the rest of bob");
        }
    }
    desk.write("out.txt", LINES.replace("w = x2^-1x0^-1", "w = x2^-1 x0^-1 = x2^-1 x0^-1"));
    desk.refuses(ATTACK, "the value of w");
    desk.write("out.txt", "s = 2\nw = abcd\n\ndcba\nu = a\nv = b");
    desk.refuses(&format!("{ATTACK} --generators a,b,c,d"), "line 4 may be the rest of w");
}

#[test]
fn an_error_has_its_place_in_the_paste() {
    let desk = Desk::new();
    for (text, place) in [
        (LINES.replace("x7", "?7"), "line 3, column 9"),
        (LINES.replace("x7x3", "x7*\n\n  ?3"), "line 5, column 3"),
        ("M = 4, s = 2,  w = 'x0 ?'\nu = 1".into(), "line 1, column 24"),
        ("Hello\n{'s': 2, 'u': 'x0',\n 'w': 'x0 ?'}".into(), "line 3, column 11"),
        (
            "{'w': 'x0', 'u': 'x0', 'b_generators': ['x3'],\n'a_generators': ['x0', 'x0 ?']}"
                .into(),
            "line 2, column 28",
        ),
    ] {
        desk.write("out.txt", text);
        desk.refuses(ATTACK, place);
    }
}

#[test]
fn skipped_letters_are_never_dropped_in_silence() {
    let desk = Desk::new();
    let start = "s = 2\nw = x2^-1 x0^-1\nu = x0 x6 x7 x3^-1 x1^-1 x0^-1\n";
    let attack =
        |rest: &str| desk.piped("attack --transcript - --element", &format!("{start}{rest}"));
    for rest in [
        "--More--\nx1^-1",
        "x1^-1 Connection closed",
        "x1^-1Enter your guess: ",
        "[12:00:01] x1^-1",
        "ct = 00ff\nx1^-1",
        "Press enter:\nx1^-1",
    ] {
        let ran = attack(&format!("v = x3^2 x2^-1\n{rest}\n"));
        assert!(ran.err.contains("the rest of"), "{rest}: {ran:?}");
    }
    let ran = desk.piped("attack --transcript -", &format!("{start}pub_B = x3^2 x2^-1 x1^-1"));
    assert!(ran.err.contains("line 4 has an unknown name"), "{ran:?}");
    let ran = attack("[12:00:01] v = x3^2 x2^-1 x1^-1\nct = 0x1f\nSee box1 at 0x20\n");
    assert_eq!((ran.out.trim(), ran.err.as_str()), ("x0 x4^2 x6 x7 x3^-1 x1^-2", ""));
}
