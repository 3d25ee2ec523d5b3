//! The way from a word to its normal form, one rule or erasure at a time.

use crate::Problem;
use serde::Serialize;
use std::ops::Range;
use thompson_geom::Word;
use thompson_geom::nf::{Letter, Notation, SeminormalForm};

/// A word of n letters takes about n²/4 steps, and each request replays them all.
const MOST_LETTERS: usize = 200;

#[derive(Serialize)]
pub(crate) struct Steps {
    count: usize,
    /// The step asked for, or the last. Step 0 is the word as written.
    number: usize,
    change: Change,
    before: Option<Marked>,
    after: Marked,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Change {
    Start,
    Rule { rule: String },
    Erasure { index: u32 },
}

#[derive(Serialize)]
struct Marked {
    letters: Vec<String>,
    /// The letters that the step changes.
    changed: Range<usize>,
}

impl Marked {
    fn new(word: &Word, changed: Range<usize>) -> Self {
        let written = |&letter: &Letter| Notation::Text.display([letter]).to_string();
        Self { letters: word.letters().iter().map(written).collect(), changed }
    }
}

impl Steps {
    pub(crate) fn new(word: &Word, wanted: usize) -> Result<Self, Problem> {
        if word.len() > MOST_LETTERS {
            return Err(Problem::new(format!(
                "steps are shown for words of up to {MOST_LETTERS} letters"
            )));
        }
        let start = word;
        let mut word = start.clone();
        let mut count = 0;
        // The change, the words on either side of it, and the places that it touches in the first.
        let mut shown = None;
        loop {
            let before = word.clone();
            let Some((change, touched)) = advance(&mut word)? else { break };
            count += 1;
            if count <= wanted {
                shown = Some((change, before, word.clone(), touched));
            }
        }
        let (change, before, after) = match shown {
            None => (Change::Start, None, Marked::new(start, 0..0)),
            Some((change, before, after, touched)) => {
                let left = touched.start..touched.end - (before.len() - after.len());
                (change, Some(Marked::new(&before, touched)), Marked::new(&after, left))
            }
        };
        Ok(Self { count, number: wanted.min(count), change, before, after })
    }
}

/// Takes one step, unless the word is a normal form.
fn advance(word: &mut Word) -> Result<Option<(Change, Range<usize>)>, Problem> {
    if let Some(step) = word.rewrite_step()? {
        let rule = step.rule.to_string();
        return Ok(Some((Change::Rule { rule }, step.position..step.position + 2)));
    }
    let mut form = SeminormalForm::from_word(&*word)?;
    let up_to = |part: &[u32], index: u32| part.partition_point(|&other| other <= index);
    let before = form.clone();
    let Some(index) = form.erase_step() else { return Ok(None) };
    *word = form.to_word();
    // The pair is the innermost two letters with its index.
    let first = up_to(before.positive(), index) - 1;
    let last = before.len() - up_to(before.negative(), index);
    Ok(Some((Change::Erasure { index }, first..last + 1)))
}
