//! Getting data onto a disk, as far as its file system has a way to.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::Path;

/// Whether the file system lacks an operation, as against failing at it.
fn is_unsupported(error: &io::Error) -> bool {
    #[cfg(unix)]
    let codes = {
        use rustix::io::Errno;
        [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY].map(Errno::raw_os_error)
    };
    // Windows's "invalid function" and "not supported".
    #[cfg(not(unix))]
    let codes = [1, 50];
    matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
        || error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

/// Whether the file system lacks modes or hard links. Some say so by denying permission.
pub(super) fn is_refused(error: &io::Error) -> bool {
    is_unsupported(error) || error.kind() == ErrorKind::PermissionDenied
}

/// Puts a file's data on the disk. Where the file system cannot sync, that is no error.
///
/// # Errors
/// If the disk does not take the data.
pub fn sync_file(file: &File) -> io::Result<()> {
    let synced = file.sync_all();
    // That asks for more than `fsync` there, which network shares often have all the same.
    #[cfg(target_vendor = "apple")]
    let synced = match synced {
        Err(error) if is_unsupported(&error) => rustix::fs::fsync(file).map_err(io::Error::from),
        synced => synced,
    };
    synced.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Makes the name of a file last through a crash, where the system has a way to.
pub fn sync_folder_of(path: &Path) {
    // Windows and some network file systems cannot sync a folder, and the file is whole either way.
    let _ = File::open(Path::new(".").join(path).with_file_name(""))
        .and_then(|folder| folder.sync_all());
}
