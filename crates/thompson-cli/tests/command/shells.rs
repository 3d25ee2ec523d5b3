//! The completions, in the real shells.

use crate::{Desk, Ran};
use std::process::Command;

/// Types a line into an interactive zsh, presses Tab, and prints the screen once it has both values.
const ZSH: &str = r#"
zmodload zsh/zpty
zpty shell zsh -f -i
zpty -w shell "fpath=($PWD \$fpath); autoload compinit; compinit -u -D; PS1=READY\$((1+1))"
zpty -r shell screen '*READY2*'
zpty -n -w shell "$1"$'\t'
zpty -r shell screen "(*$2*$3*|*$3*$2*)"
print -r -- $screen
"#;

#[test]
#[ignore = "needs bash, fish and zsh"]
fn completions_offer_the_values_of_every_option() {
    let desk = Desk::new();
    for (shell, name) in [("bash", "script.bash"), ("fish", "script.fish"), ("zsh", "_thompson")] {
        desk.write(name, desk.ok(&format!("completions {shell}")));
    }
    let bash = r#"source script.bash; COMP_WORDS=($1 ""); COMP_CWORD=3
        _thompson thompson "" "${COMP_WORDS[2]}"; echo "${COMPREPLY[@]}""#;
    let shells: [&[&str]; 3] = [
        &["bash", "-c", bash, "bash"],
        &[
            "fish",
            "--no-config",
            "-c",
            "function thompson; end; source script.fish; complete -C $argv[1]",
        ],
        &["timeout", "60", "zsh", "-f", "-c", ZSH, "zsh"],
    ];
    for (line, values) in [
        ("thompson nf --from ", ["text", "breakpoints"]),
        ("thompson nf --to ", ["latex", "ints"]),
        ("thompson attack --method ", ["structural", "beam"]),
        ("thompson attack --score ", ["length", "quotient"]),
        ("thompson draw --as ", ["trees", "graph"]),
    ] {
        for shell in shells {
            let mut command = Command::new(shell[0]);
            command
                .args(&shell[1..])
                .arg(line)
                .args(values)
                .current_dir(desk.0.path())
                .env("TERM", "dumb");
            let ran = Ran::of(&mut command);
            let offers = values.iter().all(|value| ran.out.contains(value));
            assert!(
                offers && ran.err.is_empty() && !ran.out.contains("(eval)"),
                "{}: {line}: {ran:?}",
                shell[0]
            );
        }
    }
}
