//! Text files as people save them, and files that appear whole or not at all. Needs `std`.

mod disk;
mod lines;
mod new_file;

pub use disk::{sync_file, sync_folder_of};
pub use lines::{Line, Lines};
pub use new_file::{Access, Existing, NewFile, is_special};
