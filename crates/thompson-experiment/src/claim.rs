//! Keeping other runs out of a file of results.

use crate::Error;
use std::fs::{File, TryLockError};
use std::io;
use std::path::Path;
use thompson_word::files::{NewFile, is_special};

/// An open file that is ours to write.
#[derive(Debug)]
pub(crate) struct Claim {
    /// Not opened to append: Windows cannot shorten a file through such a handle.
    pub(crate) file: File,
    /// Whether other writers are kept out.
    pub(crate) is_locked: bool,
}

impl Claim {
    pub(crate) fn of(path: &Path) -> Result<Self, Error> {
        const SHARING_VIOLATION: i32 = 32;
        if path.is_dir() || is_special(path) {
            return Err(io::Error::other("results need a regular file").into());
        }
        // Windows would make a file of `results/.`.
        NewFile::resolve(path)?;
        let mut options = File::options();
        options.read(true).write(true).create(true).truncate(false);
        // A lock on Windows would keep readers out too. Sharing the file for reading alone does not.
        #[cfg(windows)]
        std::os::windows::fs::OpenOptionsExt::share_mode(&mut options, 1);
        let file = match options.open(path) {
            Err(error) if cfg!(windows) && error.raw_os_error() == Some(SHARING_VIOLATION) => {
                return Err(Error::Busy);
            }
            opened => opened?,
        };
        match if cfg!(windows) { Ok(()) } else { file.try_lock() } {
            Err(TryLockError::WouldBlock) => Err(Error::Busy),
            locked => Ok(Self { file, is_locked: locked.is_ok() }),
        }
    }

    /// Closing is not enough: a process that was forked meanwhile shares the lock, and would keep it.
    pub(crate) fn unlock(&self) {
        // This fails only where there is no lock.
        let _ = self.file.unlock();
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.unlock();
    }
}
