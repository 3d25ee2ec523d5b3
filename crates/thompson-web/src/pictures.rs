//! The pictures of an element of any of the three groups, and of its product with another.

use crate::Problem;
use crate::input::Spelling;
use crate::request::Request;
use crate::word_box;
use thompson_v::{Drawing, Member, Picture};

/// The second factor of the product, unless a link or the user gives one.
const USUAL_FACTOR: &str = "x0";

/// `kind` is the name of a [`Drawing`], or `product`.
pub(crate) fn picture<E: Member>(
    request: &Request,
    element: &E,
    kind: &str,
) -> Result<Picture, Problem> {
    if kind == "product" {
        return product(request, element);
    }
    let drawing = Drawing::ALL.iter().find(|drawing| drawing.name() == kind);
    let drawing = drawing.ok_or_else(|| Problem::unknown("picture", kind))?;
    Ok(element.as_left(request.action()?).draw(*drawing)?)
}

pub(crate) fn svg<E: Member>(
    request: &Request,
    element: &E,
    kind: &str,
) -> Result<String, Problem> {
    Ok(picture(request, element, kind)?.to_svg())
}

fn product<E: Member>(request: &Request, g: &E) -> Result<Picture, Problem> {
    let h: E = second_factor(request).map_err(|problem| problem.within("the second factor"))?;
    // This refuses a large element before its trees are built.
    g.draw(Drawing::Trees)?;
    h.draw(Drawing::Trees)?;
    Ok(Picture::product(&g.to_labelled_pair()?, &h.to_labelled_pair()?, request.action()?)?)
}

/// It is always read plainly, whichever reading is in force for the box.
fn second_factor<E: Member>(request: &Request) -> Result<E, Problem> {
    let text = match request.times.trim() {
        "" => USUAL_FACTOR,
        given => given,
    };
    let (source, _) =
        Spelling::plain().read_as(text, request.action()?, word_box::limits::<E>())?;
    let factor = E::from_source(&source)?;
    factor.check_in(request.group()?)?;
    Ok(factor)
}
