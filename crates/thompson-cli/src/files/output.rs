//! Writing to files, which appear whole and replace nothing unless asked to, and to streams.

use super::{Access, is_dash};
use crate::{Out, OutError, terminal};
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use thompson_word::files::{Existing, NewFile, is_special};

#[derive(clap::Args, Clone, Copy)]
pub(crate) struct Overwrite {
    /// Replace files that exist
    #[arg(long)]
    force: bool,
}

/// Refuses to write `output` if it is also one of `others`.
pub(crate) fn ensure_distinct<'a>(
    output: &Path,
    others: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<()> {
    // On Windows and macOS, names that differ in case are as a rule one file.
    let place = |path: &Path| match NewFile::resolve(path).ok()? {
        path if cfg!(any(windows, target_os = "macos")) => {
            Some(path.to_string_lossy().to_lowercase().into())
        }
        path => Some(path),
    };
    let own = place(output);
    let clash = own.is_some() && others.into_iter().any(|other| place(other) == own);
    ensure!(!clash, "{} is given for two different files", output.display());
    Ok(())
}

/// Whether a name is a pipe or a device, which is written to and never replaced.
pub(crate) fn is_stream(path: &Path) -> bool {
    // These stand for an open stream, even when that leads to a file.
    let names = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
    is_dash(path) || names.iter().any(|stream| path.starts_with(stream)) || is_special(path)
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

fn send(path: &Path, text: &str, out: &mut Out) -> Result<()> {
    if is_dash(path) {
        return Ok(out.write_all(text.as_bytes()).and_then(|()| out.flush())?);
    }
    let stream = File::options().append(true).open(path);
    let sent = stream.and_then(|mut stream| stream.write_all(text.as_bytes()));
    if path == Path::new("/dev/stdout") {
        Ok(sent.map_err(OutError::wrap)?)
    } else {
        sent.with_context(|| cannot_write(path))
    }
}

impl Overwrite {
    pub(crate) fn write(self, path: &Path, text: &str, out: &mut Out) -> Result<()> {
        self.write_all(&[(path, text, Access::Usual)], out)
    }

    /// Writes texts that belong together. No file takes its name until all are on the disk and every
    /// stream has taken its text; then they do so in order.
    pub(crate) fn write_all(self, outputs: &[(&Path, &str, Access)], out: &mut Out) -> Result<()> {
        let (streams, files): (Vec<_>, Vec<_>) =
            outputs.iter().partition(|(path, ..)| is_stream(path));
        let mut staged = Vec::new();
        for &(path, text, access) in files {
            staged
                .push((path, self.stage(path, text, access).with_context(|| cannot_write(path))?));
        }
        for &(path, text, _) in streams {
            match send(path, text, out) {
                // Put in other words, so that a closed pipe does not pass for the end of the work.
                Err(error) if outputs.len() > 1 => bail!("{error:#}; no file was written"),
                sent => sent?,
            }
        }
        staged
            .into_iter()
            .try_for_each(|(path, file)| file.commit().with_context(|| cannot_write(path)))
    }

    fn stage(self, path: &Path, text: &str, access: Access) -> Result<NewFile> {
        let existing = if self.force { Existing::Replace } else { Existing::Refuse };
        let mut file =
            NewFile::create(path, access, existing).map_err(|error| match error.kind() {
                ErrorKind::AlreadyExists => anyhow!("it exists; --force replaces it"),
                _ => error.into(),
            })?;
        if access == Access::Owner && file.is_readable_by_others()? {
            terminal::warn(format_args!(
                "{}: this file system ignores mode 0600, so others can read the secret",
                path.display()
            ));
        }
        file.write_all(text.as_bytes())?;
        file.sync()?;
        Ok(file)
    }
}
