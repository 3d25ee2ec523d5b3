//! Files that appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Who may read a new file. Only Unix tells the two apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Mode 0600.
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

/// A file that takes its name only at [`commit`](Self::commit). Dropped before, it leaves nothing.
#[derive(Debug)]
pub struct NewFile {
    file: NamedTempFile,
    target: PathBuf,
    existing: Existing,
}

/// Makes the name of a file last through a crash, where the system has a way to.
pub fn sync_folder_of(path: &Path) {
    // Windows and some network file systems cannot sync a folder, and the file is whole either way.
    let _ = File::open(Path::new(".").join(path).with_file_name(""))
        .and_then(|folder| folder.sync_all());
}

impl NewFile {
    /// Where a file of this name lies, without links, whether or not it exists.
    ///
    /// # Errors
    /// If its folder does not exist.
    pub fn resolve(path: &Path) -> io::Result<PathBuf> {
        path.canonicalize().or_else(|_| {
            let name = path.file_name().ok_or_else(|| io::Error::other("it is not a file name"))?;
            Ok(Path::new(".").join(path).with_file_name("").canonicalize()?.join(name))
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
            Some(old) if !old.is_file() => return Err(io::Error::other("it is no regular file")),
            _ if existing == Existing::Refuse && fs::symlink_metadata(path).is_ok() => {
                return Err(io::Error::new(ErrorKind::AlreadyExists, "it exists"));
            }
            _ => {}
        }
        let (target, mut builder) = (Self::resolve(path)?, tempfile::Builder::new());
        let kept = old.map(|old| old.permissions()).filter(|_| access == Access::Usual);
        #[cfg(unix)]
        if access == Access::Usual && kept.is_none() {
            builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        }
        let file = builder.prefix(".thompson").tempfile_in(target.with_file_name(""))?;
        if let Some(permissions) = kept {
            file.as_file().set_permissions(permissions)?;
        }
        Ok(Self { file, target, existing })
    }

    /// Puts all that was written on the disk, so that little is left to fail.
    ///
    /// # Errors
    /// If the disk does not take it.
    pub fn sync(&self) -> io::Result<()> {
        self.file.as_file().sync_all()
    }

    /// Gives the file its name.
    ///
    /// # Errors
    /// If the disk does not take it, or the name has been taken meanwhile.
    pub fn commit(self) -> io::Result<()> {
        self.sync()?;
        match self.existing {
            Existing::Replace => self.file.persist(&self.target)?,
            Existing::Refuse => self.file.persist_noclobber(&self.target)?,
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
