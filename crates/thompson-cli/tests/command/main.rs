//! The command, run as users run it.

mod algebra;
mod attack;
mod blanks;
mod brought;
mod counting;
mod exchange;
mod experiment;
mod family;
mod general;
mod geometry;
mod groups;
#[cfg(target_os = "linux")]
mod heavy;
mod hints;
mod lines;
mod mishaps;
mod search;
mod shells;
#[cfg(unix)]
mod signals;
mod transcripts;
mod words;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

/// A folder to run in, which starts with the frozen files of format version 1.
struct Desk(tempfile::TempDir);

#[derive(Debug)]
struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for entry in
            fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/v1")).unwrap()
        {
            let entry = entry.unwrap();
            desk.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
        }
        desk
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn has(&self, name: &str) -> bool {
        self.0.path().join(name).exists()
    }

    /// Arguments are split as a shell would.
    fn command(&self, arguments: &str) -> Command {
        self.under("", arguments)
    }

    /// The command as an argument of another.
    fn under(&self, runner: &str, arguments: &str) -> Command {
        let [runner, arguments] = [runner, arguments].map(|line| shlex::split(line).unwrap());
        let words = [runner, vec![env!("CARGO_BIN_EXE_thompson").into()], arguments].concat();
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    fn run(&self, arguments: &str) -> Ran {
        Ran::of(&mut self.command(arguments))
    }

    fn piped(&self, arguments: &str, input: &str) -> Ran {
        self.write("standard input", input);
        let input = fs::File::open(self.0.path().join("standard input")).unwrap();
        Ran::of(self.command(arguments).stdin(input))
    }

    #[track_caller]
    fn ok(&self, arguments: &str) -> String {
        let ran = self.run(arguments);
        assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{arguments}");
        ran.out
    }

    #[track_caller]
    fn json(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_str(&self.run(arguments).out).unwrap()
    }

    #[track_caller]
    fn refuses(&self, arguments: &str, cause: &str) {
        let ran = self.run(arguments);
        assert!(ran.status == 2 && ran.err.contains(cause), "{arguments}: {ran:?}");
    }
}

impl Ran {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code().unwrap(), out, err }
    }
}

/// A text as editors and shells save it.
fn as_saved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    vec![
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        marked.into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        text.replace(' ', "\u{a0}").into(),
        format!("# é\n\n{}  # end", text.replace('\n', " \n\n")).into(),
    ]
}
