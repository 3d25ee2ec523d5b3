//! Letters of a word on lines that the transcript does not use.
//!
//! A prompt or a pager can stand between two parts of a word, and a message can have a name that we do not
//! know. Prose may name generators too, so such a line is not refused. The user is told of it instead.

use super::assignments;
use thompson_word::lexer::{self, Line};

#[derive(Clone, Debug, Default)]
pub(super) struct Strays {
    /// The first line after a word that has letters and no name.
    pub(super) unnamed: Option<usize>,
    /// The first line that gives a word to a name that we do not know.
    pub(super) misnamed: Option<usize>,
    /// Whether the last name had a word of its own, which may go on.
    is_in_other_value: bool,
}

/// Whether a text has a generator as `x1` or `x_1`, and not as in `0x1f` or `box1`.
fn has_generator(text: &str) -> bool {
    let text = lexer::code(text);
    text.match_indices('x').any(|(offset, _)| {
        let index = text[offset + 1..].trim_start_matches(['_', '{']);
        let is_inside_a_word = text[..offset].ends_with(char::is_alphanumeric);
        !is_inside_a_word && index.starts_with(|c: char| c.is_ascii_digit())
    })
}

impl Strays {
    /// Takes a line that gave no value.
    pub(super) fn skip(&mut self, line: Line<'_>, follows_a_word: bool) {
        let named = assignments::first(line.text);
        let lead = named.as_ref().map_or(line.text, |assignment| assignment.name);
        if follows_a_word && has_generator(lead) && !self.is_in_other_value {
            self.unnamed.get_or_insert(line.number);
        }
        if let Some(assignment) = named {
            let holds_a_word = has_generator(assignment.value);
            if holds_a_word {
                self.misnamed.get_or_insert(line.number);
            }
            self.is_in_other_value = holds_a_word;
        }
    }

    /// Takes a line that gave a value.
    pub(super) fn keep(&mut self) {
        self.is_in_other_value = false;
    }
}
