//! Guessing what a text calls the generators.

use crate::shapes::text::pairs::unnamed;
use std::collections::BTreeSet;
use thompson_word::lexer;

/// Names that may fit a text, and what each would stand for.
pub(super) struct Naming {
    pub(super) names: String,
    pub(super) meanings: Vec<String>,
}

pub(super) fn namings(text: &str, is_in_f: bool) -> Vec<Naming> {
    const MOST_NAMES: usize = 12;
    // The `w` of `w = ab` is no generator.
    let (indexed, bare) = names_in(unnamed(text));
    let listed = |names: Vec<String>| {
        let meanings = names.iter().zip(0..).map(|(name, index)| format!("{name} is x{index}"));
        let naming = Naming { names: names.join(","), meanings: meanings.collect() };
        (2..=MOST_NAMES).contains(&names.len()).then_some(naming)
    };
    let mut namings = Vec::new();
    if let (Some(&(family, _)), Some(&(last, highest))) = (indexed.first(), indexed.last())
        && family == last
        && family != "x"
    {
        let from_one =
            (1..=highest.clamp(2, MOST_NAMES + 1)).map(|index| format!("{family}{index}"));
        namings.extend(listed(from_one.collect()));
        let family = family.trim_end_matches('_');
        let meanings = vec![format!("{family}0 is x0"), format!("{family}1 is x1"), "so on".into()];
        namings.push(Naming { names: family.to_owned(), meanings });
    }
    let mut letters: BTreeSet<char> =
        bare.iter().filter(|name| !name.starts_with('\\')).flat_map(|name| name.chars()).collect();
    let has_small = letters.iter().any(char::is_ascii_lowercase);
    let has_capitals = has_small && letters.iter().any(char::is_ascii_uppercase);
    if has_small {
        letters = letters.iter().map(char::to_ascii_lowercase).collect();
    }
    // A word in `b` and `c` alone is still in an alphabet that starts with `a`.
    if let Some(&last) = letters.last()
        && let Some(first) =
            [('a', 'b'..='d'), ('A', 'B'..='D')].into_iter().find_map(|(first, near)| {
                (last == first || near.contains(&last)).then_some((first, *near.start()))
            })
    {
        letters.extend(first.0..=last.max(first.1));
    }
    // More letters than this are more likely an English word.
    if letters.len() <= 3 || letters.iter().all(|letter| "abcdABCD".contains(*letter)) {
        let mut guesses = Vec::from_iter(listed(letters.iter().map(char::to_string).collect()));
        // Programs that need a symmetric set of generators spell it so.
        if letters.iter().copied().eq('a'..='d') && !has_capitals {
            let meanings = ["a is x0", "b is x1", "c is a^-1", "d is b^-1"].map(String::from);
            guesses.push(Naming { names: "a,b,c=a^-1,d=b^-1".into(), meanings: meanings.into() });
        }
        if let [a @ ('a' | 'A'), b, c @ ('c' | 'C')] = Vec::from_iter(letters)[..]
            && !is_in_f
        {
            let meanings = vec![format!("{a} is x0"), format!("{b} is x1"), format!("{c} is c1")];
            guesses.insert(0, Naming { names: format!("{a},{b},{c}=c1"), meanings });
        }
        for mut naming in guesses {
            naming.meanings.extend(has_capitals.then(|| "a capital is the inverse".into()));
            namings.push(naming);
        }
    }
    namings
}

/// The names that carry an index, with it, and those that do not.
fn names_in(text: &str) -> (BTreeSet<(&str, usize)>, BTreeSet<&str>) {
    const KEYWORDS: [&str; 6] = ["Comm", "Group", "Id", "IdWord", "One", "identity"];
    let (mut indexed, mut bare) = (BTreeSet::new(), BTreeSet::new());
    // Magma calls the generators of a group without a name $.1, $.2, ….
    let starts = ['\\', if text.contains("$.") { '$' } else { '\\' }];
    for mut rest in lexer::lines(text).map(|line| lexer::code(line.text)) {
        while let Some(start) = rest.find(|c: char| c.is_alphabetic() || starts.contains(&c)) {
            rest = &rest[start..];
            let first = rest.chars().next().map_or(0, char::len_utf8);
            let after = rest[first..].trim_start_matches(char::is_alphabetic);
            let digits = after.trim_start_matches(['.', '_', '{']);
            let later = digits.trim_start_matches(|c: char| c.is_ascii_digit());
            let name = &rest[..rest.len() - after.len()];
            match digits[..digits.len() - later.len()].parse() {
                Ok(index) => {
                    indexed
                        .insert((rest[..rest.len() - digits.len()].trim_end_matches('{'), index));
                }
                Err(_) if KEYWORDS.contains(&name) => {}
                Err(_) => _ = bare.insert(name),
            }
            rest = after;
        }
    }
    (indexed, bare)
}
