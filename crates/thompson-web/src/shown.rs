//! Words cut to a length that a page can lay out.

use serde::Serialize;
use thompson_geom::NormalForm;

/// A word of this many powers is never cut, so that a small example can be checked by hand.
const WHOLE: usize = 24;

#[derive(Serialize)]
pub(crate) struct Shown {
    /// In the text notation, with `…` for what is left out.
    text: String,
    letters: usize,
}

impl Shown {
    /// A long word keeps `side` powers at each end.
    pub(crate) fn new(element: &NormalForm, side: usize) -> Self {
        Self::cut(element.to_string(), element.len(), side)
    }

    /// The same for any text, whose parts have spaces between them.
    pub(crate) fn cut(text: String, letters: usize, side: usize) -> Self {
        let gaps = || text.match_indices(' ').map(|(place, _)| place);
        let text = match gaps().nth(side - 1).zip(gaps().nth_back(side - 1)) {
            Some((head, tail)) if head < tail && gaps().count() >= WHOLE => {
                format!("{} …{}", &text[..head], &text[tail..])
            }
            _ => text,
        };
        Self { text, letters }
    }
}
