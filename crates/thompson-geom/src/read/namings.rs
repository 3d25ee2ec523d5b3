//! Guessing what a text calls the generators.

use crate::shapes::text::pairs::unnamed;
use std::collections::BTreeSet;
use thompson_word::lexer;

/// Names that may fit a text, and what each would stand for.
pub(super) struct Naming {
    pub(super) names: String,
    pub(super) meanings: Vec<String>,
}

const MOST_NAMES: usize = 12;

impl Naming {
    /// The first name is x0, the second x1, and so on.
    fn in_order(names: Vec<String>) -> Option<Self> {
        if !(2..=MOST_NAMES).contains(&names.len()) {
            return None;
        }
        let meanings = names.iter().zip(0..).map(|(name, index)| format!("{name} is x{index}"));
        Some(Self { names: names.join(","), meanings: meanings.collect() })
    }
}

pub(super) fn namings(text: &str, is_in_f: bool) -> Vec<Naming> {
    // The `w` of `w = ab` is no generator.
    let (indexed, bare) = names_in(unnamed(text));
    let mut namings = of_one_family(&indexed);
    namings.extend(of_single_letters(&bare, is_in_f));
    namings
}

/// Names such as `f1` and `f2` may count from 1 or from 0.
fn of_one_family(indexed: &BTreeSet<(&str, usize)>) -> Vec<Naming> {
    let Some(&(family, highest)) = indexed.last() else { return Vec::new() };
    if family == "x" || indexed.iter().any(|&(other, _)| other != family) {
        return Vec::new();
    }
    let from_one = (1..=highest.clamp(2, MOST_NAMES + 1)).map(|index| format!("{family}{index}"));
    let mut namings = Vec::from_iter(Naming::in_order(from_one.collect()));
    let family = family.trim_end_matches('_');
    let meanings = vec![format!("{family}0 is x0"), format!("{family}1 is x1"), "so on".into()];
    namings.push(Naming { names: family.to_owned(), meanings });
    namings
}

fn of_single_letters(bare: &BTreeSet<&str>, is_in_f: bool) -> Vec<Naming> {
    let names = bare.iter().filter(|name| !name.starts_with('\\'));
    let mut letters: BTreeSet<char> = names.flat_map(|name| name.chars()).collect();
    let has_small = letters.iter().any(char::is_ascii_lowercase);
    let has_capitals = has_small && letters.iter().any(char::is_ascii_uppercase);
    if has_small {
        letters = letters.iter().map(char::to_ascii_lowercase).collect();
    }
    // A word in `b` and `c` alone is still in an alphabet that starts with `a`.
    match letters.last() {
        Some(&last @ 'a'..='d') => letters.extend('a'..=last.max('b')),
        Some(&last @ 'A'..='D') => letters.extend('A'..=last.max('B')),
        _ => {}
    }
    // More letters than this are more likely an English word.
    if letters.len() > 3 && !letters.iter().all(|letter| "abcdABCD".contains(*letter)) {
        return Vec::new();
    }

    let letters = Vec::from_iter(letters);
    let mut namings = Vec::new();
    if !is_in_f && let [a @ ('a' | 'A'), b, c @ ('c' | 'C')] = letters[..] {
        let meanings = vec![format!("{a} is x0"), format!("{b} is x1"), format!("{c} is c1")];
        namings.push(Naming { names: format!("{a},{b},{c}=c1"), meanings });
    }
    namings.extend(Naming::in_order(letters.iter().map(char::to_string).collect()));
    // Programs that need a symmetric set of generators spell it so.
    if letters == ['a', 'b', 'c', 'd'] && !has_capitals {
        let meanings = ["a is x0", "b is x1", "c is a^-1", "d is b^-1"].map(String::from);
        namings.push(Naming { names: "a,b,c=a^-1,d=b^-1".into(), meanings: meanings.into() });
    }
    if has_capitals {
        for naming in &mut namings {
            naming.meanings.push("a capital is the inverse".into());
        }
    }
    namings
}

/// The names that carry an index, with it, and those that do not.
fn names_in(text: &str) -> (BTreeSet<(&str, usize)>, BTreeSet<&str>) {
    const KEYWORDS: [&str; 6] = ["Comm", "Group", "Id", "IdWord", "One", "identity"];
    let mut indexed = BTreeSet::new();
    let mut bare = BTreeSet::new();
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
                Err(_) => {
                    bare.insert(name);
                }
            }
            rest = after;
        }
    }
    (indexed, bare)
}
