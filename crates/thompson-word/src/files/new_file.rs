//! Files that appear whole or not at all.

use super::disk::{is_refused, sync_file, sync_folder_of};
use std::fs;
use std::io::{self, ErrorKind, Write};
#[cfg(unix)]
use std::os::unix::fs::PermissionsExt;
use std::path::{self, Component, Path, PathBuf, Prefix};
use tempfile::NamedTempFile;

/// Who may read a new file. Only Unix tells the two apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Mode 0600, where the file system [keeps modes](NewFile::is_readable_by_others).
    Owner,
    /// The mode of the file that is replaced, or else the user's default.
    Usual,
}

/// What becomes of a file that has the name already.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Existing {
    /// It stays, and the error is [`ErrorKind::AlreadyExists`].
    Refuse,
    /// It is replaced in one step.
    Replace,
}

/// Whether a name is that of a pipe or a device, such as `/dev/null`, or `NUL` on Windows.
#[must_use]
pub fn is_special(path: &Path) -> bool {
    // Windows has no metadata for these. It puts them under `\\.\`, where only drives hold files.
    let is_device = |path: PathBuf| match path.components().next() {
        Some(Component::Prefix(prefix)) => {
            matches!(prefix.kind(), Prefix::DeviceNS(name) if !name.as_encoded_bytes().ends_with(b":"))
        }
        _ => false,
    };
    (cfg!(windows) && path::absolute(path).is_ok_and(is_device))
        || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// A file that takes its name only at [`commit`](Self::commit). Dropped before, it leaves nothing.
///
/// ```
/// use std::io::Write;
/// use thompson_word::files::{Access, Existing, NewFile};
///
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("word.txt");
/// let mut file = NewFile::create(&path, Access::Usual, Existing::Refuse)?;
/// writeln!(file, "x0 x1")?;
/// assert!(!path.exists());
/// file.commit()?;
/// assert!(path.exists());
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct NewFile {
    file: NamedTempFile,
    target: PathBuf,
    existing: Existing,
}

impl NewFile {
    /// Where a file of this name lies, without links, whether or not it exists.
    ///
    /// # Errors
    /// If its folder does not exist, or the name is a folder's, as `results/` is.
    pub fn resolve(path: &Path) -> io::Result<PathBuf> {
        path.canonicalize().or_else(|_| {
            // `file_name` overlooks a last `/` or `/.`.
            let whole = path.as_os_str().as_encoded_bytes();
            let name = path.file_name().filter(|name| whole.ends_with(name.as_encoded_bytes()));
            let name = name.ok_or_else(|| io::Error::other("it names a folder, not a file"))?;
            // Windows drops a name's last dots and spaces, but not once its folder is canonical.
            let whole =
                if cfg!(windows) { path::absolute(path)? } else { Path::new(".").join(path) };
            let name = whole.file_name().unwrap_or(name);
            Ok(whole.with_file_name("").canonicalize()?.join(name))
        })
    }

    /// Starts a file beside `path`.
    ///
    /// # Errors
    /// If `path` is taken, is no regular file, or lies where nothing can be written.
    pub fn create(path: &Path, access: Access, existing: Existing) -> io::Result<Self> {
        let old = fs::metadata(path).ok();
        match &old {
            Some(old) if old.is_dir() => return Err(io::Error::other("it is a directory")),
            _ if is_special(path) => return Err(io::Error::other("it is no regular file")),
            _ if existing == Existing::Refuse && fs::symlink_metadata(path).is_ok() => {
                return Err(io::Error::new(ErrorKind::AlreadyExists, "it exists"));
            }
            _ => {}
        }
        let target = Self::resolve(path)?;
        let mut builder = tempfile::Builder::new();
        let kept = match access {
            Access::Usual => old.map(|old| old.permissions()),
            Access::Owner => None,
        };
        #[cfg(unix)]
        if access == Access::Usual {
            builder.permissions(kept.clone().unwrap_or(PermissionsExt::from_mode(0o666)));
        }
        let file = builder.prefix(".thompson").tempfile_in(target.with_file_name(""))?;
        // This only gives back what the umask took, so a file system may refuse it.
        match kept.map(|permissions| file.as_file().set_permissions(permissions)) {
            Some(Err(error)) if !is_refused(&error) => Err(error),
            _ => Ok(Self { file, target, existing }),
        }
    }

    /// Whether the mode lets other users read the file. With [`Access::Owner`] that happens where the
    /// file system ignores modes, as FAT and many network shares do, and the user should be told.
    /// Outside Unix it is false.
    ///
    /// # Errors
    /// If the mode cannot be read.
    pub fn is_readable_by_others(&self) -> io::Result<bool> {
        #[cfg(unix)]
        return Ok(self.file.as_file().metadata()?.permissions().mode() & 0o044 != 0);
        #[cfg(not(unix))]
        Ok(false)
    }

    /// Puts all that was written on the disk, so that little is left to fail.
    ///
    /// # Errors
    /// If the disk does not take it.
    pub fn sync(&self) -> io::Result<()> {
        sync_file(self.file.as_file())
    }

    /// Gives the file its name.
    ///
    /// # Errors
    /// If the disk does not take it, or the name has been taken meanwhile.
    pub fn commit(self) -> io::Result<()> {
        self.sync()?;
        match self.existing {
            Existing::Replace => self.file.persist(&self.target)?,
            Existing::Refuse => match self.file.persist_noclobber(&self.target) {
                // Without hard links, looking and renaming are two steps.
                Err(failed) if is_refused(&failed.error) => match self.target.symlink_metadata() {
                    Ok(_) => return Err(io::Error::new(ErrorKind::AlreadyExists, "it exists")),
                    Err(_) => failed.file.persist(&self.target)?,
                },
                persisted => persisted?,
            },
        };
        sync_folder_of(&self.target);
        Ok(())
    }
}

impl Write for NewFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.as_file_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.as_file_mut().flush()
    }
}
