//! The jobs on one element of T or V.

use crate::Problem;
use crate::input::Spelling;
use crate::pictures;
use crate::request::{Facts, POWERS, Product, Request, preview};
use crate::shown::Shown;
use crate::word_box::{self, Contents, MOST_LEAVES, Remarks};
use serde::Serialize;
use thompson_v::{Action, Format, Member, Orbit, V, VSource, VWord};

type Element = thompson_v::Element<V>;

const MOST_ORBITS: usize = 6;
const MOST_DIGITS: usize = 60;

#[derive(Serialize)]
pub(crate) struct Description {
    #[serde(flatten)]
    remarks: Remarks,
    rules: Shown,
    facts: Facts,
    written: Result<String, Problem>,
    trees: Result<String, Problem>,
    graph: Result<String, Problem>,
    product: Result<String, Problem>,
}

pub(crate) fn read(request: &Request) -> Result<Contents<Element>, Problem> {
    let contents = word_box::read::<Element>(request)?;
    let element = &contents.element;
    let in_group = element.check_in(request.group()?);
    in_group.map_err(|error| Problem::from(error).offering(error.smallest))?;
    if element.leaf_count() > MOST_LEAVES {
        return Err(Problem::new(format!(
            "the element has more than the limit of {MOST_LEAVES} leaves"
        )));
    }
    Ok(contents)
}

pub(crate) fn written(request: &Request, element: &Element) -> Result<String, Problem> {
    let format = Format::from_name(&request.to)
        .ok_or_else(|| Problem::unknown("notation for T and V", &request.to))?;
    Ok(element.display(format, request.action()?).to_string())
}

fn brief(number: &impl ToString) -> String {
    let text = number.to_string();
    if text.len() > MOST_DIGITS { format!("{text:.MOST_DIGITS$}…") } else { text }
}

fn listed<A>(all: &[A], each: impl Fn(&A) -> String) -> String {
    let mut shown: Vec<String> = all.iter().take(MOST_ORBITS).map(each).collect();
    if all.len() > MOST_ORBITS {
        shown.push(format!("and {} more", all.len() - MOST_ORBITS));
    }
    shown.join(", ")
}

fn facts(shape: &Element) -> Result<Facts, Problem> {
    let orbit = |orbit: &Orbit| {
        // The address tells the two sides of a dyadic point apart.
        let value = orbit.point.to_rational().map(|t| format!("{} = ", brief(&t)));
        let address = brief(&orbit.point);
        let period = brief(&orbit.period);
        format!("{}.{address} of period {period}", value.unwrap_or_default())
    };
    let found = shape.facts()?;
    let mut facts = vec![
        ("Leaves", found.leaves.to_string()),
        ("Lies in", found.smallest_group.name().into()),
        ("Order", found.order.as_ref().map_or("infinite".into(), brief)),
        ("Rotation number", found.rotation_number.as_ref().map(brief).unwrap_or_default()),
    ];
    match &found.dynamics {
        Ok(dynamics) => facts.extend([
            ("Periods", listed(&dynamics.periods, brief)),
            ("Attractors", listed(&dynamics.attractors, orbit)),
            ("Repellers", listed(&dynamics.repellers, orbit)),
        ]),
        Err(_) => facts.push(("Orbits", "their points have too many digits to list".into())),
    }
    facts.retain(|(_, value)| !value.is_empty());
    Ok(facts)
}

pub(crate) fn describe(request: Request) -> Result<Description, Problem> {
    let request = &request;
    let Contents { element, remarks, .. } = read(request)?;
    let shape = element.as_left(request.action()?);
    let svg = |kind| pictures::svg(request, &element, kind);
    // Rules can be quadratic in the leaves.
    let rules = match shape.pair().domain().depths().chain(shape.pair().range().depths()).max() {
        Some(depth) if depth as usize > MOST_DIGITS => "too deep to show".into(),
        _ => shape.to_string(),
    };
    Ok(Description {
        remarks,
        rules: Shown::cut(rules, shape.leaf_count(), POWERS / 3),
        facts: facts(&shape)?,
        written: written(request, &element).map(preview),
        trees: svg("trees"),
        graph: svg("graph"),
        product: svg("product"),
    })
}

/// Multiplies on the right by a word.
pub(crate) fn append((request, factor): (Request, String)) -> Result<Product, Problem> {
    let Contents { source, element, .. } = read(&request)?;
    let word = match source {
        VSource::Word(word) => word,
        VSource::Pair(_) => element.to_word(),
    };
    let product = VWord::from([word.letters(), factor.parse::<VWord>()?.letters()].concat());
    // The user's own text is kept if it can be: a comment or another form would swallow the factor.
    let appended = format!("{} {factor}", request.word.trim_end());
    let is_same = |(reading, _)| matches!(reading, VSource::Word(word) if word == product);
    let keeps = !word.letters().is_empty()
        && Spelling::plain()
            .read_as(&appended, Action::Left, word_box::limits::<Element>())
            .is_ok_and(is_same);
    Ok(Product::new(if keeps { appended } else { product.to_string() }))
}
