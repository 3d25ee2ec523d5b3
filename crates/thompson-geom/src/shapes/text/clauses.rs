//! The formulas and conditions in a text. All that papers put between them only separates.

use super::conditions::{self, Range};
use super::linear::Linear;
use super::scanner::{Fault, Scanned, Scanner};
use crate::{Dyadic, TooLarge};
use thompson_word::lexer::EQUALS;

const FILLERS: &str = r"if If for For when When whenever where on On then elif Piecewise , : . { } \{ \}
    \lbrace ⎧ ⎨ ⎩ ⎪ ⎰ ⎱";
const OTHERWISE: &str = "otherwise Otherwise elsewhere else True";
const ONE_END: &str = "the other end of the interval after `and`; write `or` between intervals";

pub(super) enum Formula<'a> {
    Linear(Linear),
    /// `.10α`: the ends of the image, and the suffix.
    Binary([Dyadic; 2], &'a str),
}

pub(super) enum Condition<'a> {
    /// Their union.
    Ranges(Vec<Range>),
    /// `t = .01α`
    Binary([Dyadic; 2], &'a str),
    Otherwise,
}

pub(super) enum Clause<'a> {
    Formula(Formula<'a>),
    Condition(Condition<'a>),
}

/// A word that has come since the last clause, and ties the next condition to it.
enum Connective {
    And,
    Or,
}

/// All that a text says.
pub(super) struct Clauses<'a> {
    /// Each with the text from it on.
    pub(super) placed: Vec<(&'a str, Clause<'a>)>,
    /// Whether values count only up to a whole number, as on the circle.
    pub(super) are_modulo_one: bool,
}

/// Reads `mod 1`, `\pmod{1}` or `modulo Z`, if it stands here.
fn modulo_one<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, bool> {
    if !scanner.eat_any(r"mod modulo \mod \pmod \bmod") {
        return Ok(false);
    }
    while scanner.spaces() || scanner.eat_char("{}$") || scanner.eat(r"\mathbb") {}
    let place = scanner.rest;
    if scanner.eat_char("Zℤ")
        || scanner.number().is_ok_and(|number| number.constant == number.below)
    {
        Ok(true)
    } else {
        Err(Fault::Expected(place, "1 after mod"))
    }
}

/// Reads `f(t) =`, `(t)f :=` or `t ↦`.
fn head<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Option<()>> {
    scanner.argument();
    let has_name = scanner.label().is_some();
    scanner.blanks();
    while scanner.eat("&") || scanner.spaces() {}
    Ok((has_name && (scanner.arrow() || scanner.eat_sign(EQUALS))).then_some(()))
}

fn binary_condition<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Option<Condition<'a>>> {
    let has_letter = scanner.letter().is_some();
    scanner.blanks();
    if !(has_letter && scanner.eat("=")) {
        return Ok(None);
    }
    scanner.blanks();
    Ok(conditions::binary(scanner)?.map(|(ends, suffix)| Condition::Binary(ends, suffix)))
}

/// Reads to the end of the text.
pub(super) fn read<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Clauses<'a>> {
    let mut clauses = Vec::new();
    let mut open_brackets = 0;
    let mut are_modulo_one = false;
    let mut connective = None;
    loop {
        scanner.blanks();
        let place = scanner.rest;
        let clause = if place.is_empty() {
            let is_closed = open_brackets == 0;
            return if is_closed {
                Ok(Clauses { placed: clauses, are_modulo_one })
            } else {
                Err(scanner.expected("a closing bracket"))
            };
        } else if scanner.row_end() || scanner.layout() || scanner.arrow() {
            continue;
        } else if modulo_one(scanner)? {
            are_modulo_one = true;
            continue;
        } else if scanner.eat_any(r"or ∪ ∨ \cup \lor \vee") {
            connective = Some(Connective::Or);
            continue;
        } else if scanner.eat_any(r"and ∧ \land \wedge") {
            connective = Some(Connective::And);
            continue;
        } else if scanner.eat_any(OTHERWISE) {
            Clause::Condition(Condition::Otherwise)
        } else if let Some(condition) = scanner.attempt(binary_condition)? {
            Clause::Condition(condition)
        } else if scanner.attempt(head)?.is_some() {
            continue;
        } else if let Some(range) = conditions::range(scanner)? {
            match (connective.take(), clauses.last_mut()) {
                (Some(word), Some((_, Clause::Condition(Condition::Ranges(ranges))))) => {
                    match (word, ranges.pop()) {
                        (Connective::And, Some(last)) => {
                            ranges
                                .push(last.narrowed(range).ok_or(Fault::Expected(place, ONE_END))?);
                        }
                        (_, last) => ranges.extend(last.into_iter().chain([range])),
                    }
                    continue;
                }
                _ => Clause::Condition(Condition::Ranges(vec![range])),
            }
        } else if let Some((ends, suffix)) = scanner.attempt(conditions::binary)? {
            Clause::Formula(Formula::Binary(ends, suffix))
        } else if let Some(formula) = scanner.attempt(|ahead| ahead.formula().map(Some))? {
            Clause::Formula(Formula::Linear(formula))
        } else if scanner.eat("(") {
            open_brackets += 1;
            TooLarge::NESTING.check(open_brackets)?;
            continue;
        } else if open_brackets > 0 && scanner.eat(")") {
            open_brackets -= 1;
            continue;
        } else if scanner.eat_any(FILLERS) {
            continue;
        } else {
            return scanner.formula().and(Err(Fault::Expected(place, "a formula or a condition")));
        };
        connective = None;
        clauses.push((place, clause));
    }
}
