//! Runs the commands that the README and the manual show.
//!
//! In a `console` block, a line that starts with `$ ` is run and must print the lines after it, where
//! a line of `...` stands for any lines. Variables last to the end of a page. The `thompson` commands of an `sh` block take minutes, so they
//! run with their trials cut down, and only have to succeed.
#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const FROM_SOURCE: &str = "cargo run --release -p thompson-cli --";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let readmes = ["README.md", "crates/thompson-cli/README.md"].map(|name| root().join(name));
    docs.filter(|path| path.extension() == Some("md".as_ref())).chain(readmes).collect()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// Whether the script succeeded, and all that it printed.
fn shell(script: &str, folder: &Path) -> (bool, String) {
    let script = format!(
        "exec 2>&1; thompson() {{ \"$0\" \"$@\"; }}; {}",
        script.replace(FROM_SOURCE, "thompson")
    );
    let ran = Command::new("sh")
        .args(["-c", &script, env!("CARGO_BIN_EXE_thompson")])
        .current_dir(folder)
        .output()
        .unwrap();
    (ran.status.success(), String::from_utf8(ran.stdout).unwrap())
}

fn is_assignment(line: &str) -> bool {
    line.split_once('=').is_some_and(|(name, _)| name.chars().all(char::is_alphanumeric))
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match shown {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skipped| matches(rest, &printed[skipped..])),
        [line, rest @ ..] => printed.first() == Some(line) && matches(rest, &printed[1..]),
    }
}

#[test]
fn shown_output_and_pictures_are_real() {
    let (mut commands, mut pictures) = (0, 0);
    for path in pages() {
        let (page, folder) = (fs::read_to_string(&path).unwrap(), tempfile::tempdir().unwrap());
        let mut assignments = String::new();
        for session in blocks(&page, "console")
            .flat_map(|block| block.strip_prefix("$ ").unwrap().split("\n$ "))
        {
            let lines: Vec<&str> = session.lines().collect();
            let script = format!("{{ :{assignments}\n}} >/dev/null; {}", lines[0]);
            let (_, printed) = shell(&script, folder.path());
            if is_assignment(lines[0]) {
                assignments += &format!("\n{}", lines[0]);
            }
            assert!(
                matches(&lines[1..], &Vec::from_iter(printed.lines())),
                "{}: {} printed\n{printed}",
                path.display(),
                lines[0]
            );
            commands += 1;
        }
        for drawn in fs::read_dir(folder.path()).unwrap().map(Result::unwrap) {
            if let Ok(shown) = fs::read(root().join("docs/images").join(drawn.file_name())) {
                assert!(
                    shown == fs::read(drawn.path()).unwrap(),
                    "{:?} is stale",
                    drawn.file_name()
                );
                pictures += 1;
            }
        }
    }
    assert!(commands >= 25 && pictures >= 3, "{commands} commands, {pictures} pictures");
}

#[test]
fn long_recipes_run_when_cut_down() {
    let mut recipes = 0;
    for path in pages() {
        let (page, folder) = (fs::read_to_string(&path).unwrap(), tempfile::tempdir().unwrap());
        for block in blocks(&page, "sh").filter(|block| block.contains("thompson ")) {
            let short = block
                .replace("--trials 200", "--trials 8")
                .replace("--max-steps 40000", "--max-steps 9")
                .replace("--timeout 2", "--timeout 0.01");
            // Stands in for both schedulers, with the first shard.
            let short = short
                .replace("parallel ", "")
                .replace(" ::: $(seq 8)", "")
                .replace("{}/8", "1/1")
                .replace("{}", "1");
            let script = format!("set -e; SLURM_ARRAY_TASK_ID=1; SLURM_CPUS_PER_TASK=1\n{short}");
            let (succeeded, printed) = shell(&script, folder.path());
            assert!(succeeded, "{}: {block}{printed}", path.display());
            for name in ["s3.jsonl", "shard-1.jsonl", "array-1.jsonl"] {
                if let Ok(results) = fs::read_to_string(folder.path().join(name)) {
                    assert!(results.contains("\"solved\":true"), "{name} has no trial");
                }
            }
            recipes += 1;
        }
    }
    assert!(recipes >= 3);
}

#[test]
fn the_readmes_code_is_a_doctest() {
    let [readme, doctested] = ["README.md", "crates/thompson-nf/README.md"]
        .map(|name| fs::read_to_string(root().join(name)).unwrap());
    assert!(doctested.contains(blocks(&readme, "rust").next().unwrap()));
}

/// thompson-nf's own tests draw that file from its kernels.
#[test]
fn the_figure_of_the_forests_is_real() {
    let [page, figure] = ["docs/kernels.md", "crates/thompson-nf/tests/data/figure.txt"]
        .map(|name| fs::read_to_string(root().join(name)).unwrap());
    assert!(blocks(&page, "text").any(|block| block == figure), "it should be\n{figure}");
}

/// As GitHub names the anchor of a heading.
fn anchor(heading: &str) -> String {
    let kept = heading.trim().chars().filter(|c| c.is_alphanumeric() || " -_".contains(*c));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

#[test]
fn every_link_leads_somewhere() {
    let mut broken = Vec::new();
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let prose = String::from_iter(page.split('`').step_by(2));
        let links = prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_section = |text: String| {
                let headings = text.lines().filter(|line| line.starts_with('#'));
                headings.map(|line| anchor(line.trim_start_matches('#'))).any(|own| own == section)
            };
            if !target.exists()
                || !(section.is_empty() || fs::read_to_string(&target).is_ok_and(has_section))
            {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}
