//! A transcript's text as its reader saw it on the screen, and places in that.

use thompson_word::lexer;

/// The text without a terminal's colours and Markdown's fences, and with `\n` for every line break. Lines
/// keep their numbers.
#[derive(Clone, Debug, Default)]
pub(super) struct Paste(String);

impl Paste {
    pub(super) fn new(text: &str) -> Self {
        let mut shown = String::with_capacity(text.len());
        for line in lexer::lines(text.trim_start_matches('\u{feff}')) {
            let mut rest = if lexer::is_fence(line.text) { "" } else { line.text };
            while let Some(escape) = rest.find('\u{1b}') {
                if let Some(length) = lexer::terminal_code(&rest[escape..]) {
                    shown.push_str(&rest[..escape]);
                    rest = &rest[escape + length..];
                } else {
                    shown.push_str(&rest[..=escape]);
                    rest = &rest[escape + 1..];
                }
            }
            shown.push_str(rest);
            shown.push('\n');
        }
        Self(shown)
    }

    pub(super) fn text(&self) -> &str {
        &self.0
    }

    /// Where a slice of the text starts.
    pub(super) fn offset_of(&self, slice: &str) -> usize {
        slice.as_ptr() as usize - self.0.as_ptr() as usize
    }

    pub(super) fn place(&self, offset: usize) -> (usize, usize) {
        lexer::place_of(&self.0, offset)
    }

    /// Where the byte `within` of a `copy` came from. The copy was made from `start` on, by dropping wraps
    /// and comments and by respelling quotes and brackets, so its other characters are here in the same
    /// order. Where an escape has hidden one, the answer is `start`.
    pub(super) fn find(&self, start: usize, copy: &str, within: usize) -> usize {
        let is_kept = |c: &char| !lexer::is_blank(*c) && !"\"'()[],\\".contains(*c);
        let mut offset = start;
        for kept in copy[..within].chars().filter(is_kept) {
            let Some(found) = self.0[offset..].find(kept) else { return start };
            offset += found + kept.len_utf8();
        }
        // The character itself comes after nothing but dropped ones.
        let own = copy[within..].chars().next();
        let mut later = self.0[offset..].char_indices();
        match later.find(|(_, c)| Some(*c) == own || is_kept(c)) {
            Some((found, c)) if Some(c) == own => offset + found,
            _ => offset,
        }
    }
}
