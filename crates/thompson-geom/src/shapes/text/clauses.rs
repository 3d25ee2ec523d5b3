//! The formulas and conditions in a text. All that papers put between them only separates.

use super::conditions::{self, Range};
use super::linear::Linear;
use super::scanner::{Fault, Scanned, Scanner};
use crate::Dyadic;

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

/// Reads `f(t) =`, `(t)f :=` or `t ↦`.
fn head<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Option<()>> {
    scanner.argument();
    let has_name = scanner.label().is_some();
    scanner.blanks();
    while scanner.eat("&") || scanner.spaces() {}
    Ok((has_name && (scanner.arrow() || scanner.eat_any(r"= := ≔ \coloneqq"))).then_some(()))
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

/// Reads to the end of the text, and gives each clause with the text from it on.
pub(super) fn read<'a>(scanner: &mut Scanner<'a>) -> Scanned<'a, Vec<(&'a str, Clause<'a>)>> {
    let (mut clauses, mut open_brackets) = (Vec::new(), 0_usize);
    // Whether an "or" or an "and" has come since the last clause.
    let mut unites = None;
    loop {
        scanner.blanks();
        let place = scanner.rest;
        let clause = if place.is_empty() {
            let is_closed = open_brackets == 0;
            return if is_closed {
                Ok(clauses)
            } else {
                Err(scanner.expected("a closing bracket"))
            };
        } else if scanner.row_end() || scanner.layout() || scanner.arrow() {
            continue;
        } else if scanner.eat_any(r"or ∪ ∨ \cup \lor \vee") {
            unites = Some(true);
            continue;
        } else if scanner.eat_any(r"and ∧ \land \wedge") {
            unites = Some(false);
            continue;
        } else if scanner.eat_any(OTHERWISE) {
            Clause::Condition(Condition::Otherwise)
        } else if let Some(condition) = scanner.attempt(binary_condition)? {
            Clause::Condition(condition)
        } else if scanner.attempt(head)?.is_some() {
            continue;
        } else if let Some(range) = conditions::range(scanner)? {
            match (unites.take(), clauses.last_mut()) {
                (Some(unites), Some((_, Clause::Condition(Condition::Ranges(ranges))))) => {
                    match ranges.last_mut().filter(|_| !unites) {
                        Some(last) => last.narrow(range).ok_or(Fault::Expected(place, ONE_END))?,
                        None => ranges.push(range),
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
            continue;
        } else if open_brackets > 0 && scanner.eat(")") {
            open_brackets -= 1;
            continue;
        } else if scanner.eat_any(FILLERS) {
            continue;
        } else {
            return scanner.formula().and(Err(Fault::Expected(place, "a formula or a condition")));
        };
        unites = None;
        clauses.push((place, clause));
    }
}
