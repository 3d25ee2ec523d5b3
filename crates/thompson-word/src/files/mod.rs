//! Text files as people save them, and files that appear whole or not at all. Needs `std`.

mod lines;
mod new_file;

pub use lines::{Line, Lines};
pub use new_file::{Access, Existing, NewFile, sync_folder_of};
