//! What every reader of text agrees on: lines, blanks, comments, signs and the limit on nesting.
//!
//! The grammars of words, trees, maps and transcripts stay apart, and all ask here. This module is for
//! the crates of this workspace, and may change in any release.

mod blanks;
mod lines;
mod signs;

pub use blanks::{Blank, blank, is_blank, may_hide_a_break, skip, trim_end, with_spaces};
pub use lines::{Line, code, is_fence, lines, offset_of, place_of, unwrapped, wrap};
pub use lines::{is_at_comment, script_comment, terminal_code};
pub use signs::{ARROWS, DIGITS, Digits, EQUALS, MINUS, RAISE, SUBSCRIPTS, SUPERSCRIPTS, TIMES};
pub use signs::{bracket_step, name, sign};

/// The most brackets inside each other. Only a tree, which is read without recursion, may have more.
pub const MOST_NESTED: usize = 256;
