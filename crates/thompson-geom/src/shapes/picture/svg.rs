//! Pictures as SVG.

use super::{Ink, MARKED, Picture, Point, Shape};

/// Pixels to a centimetre.
const ZOOM: f64 = 64.0;
const FONT: f64 = 18.0;

pub(super) fn write(picture: &Picture) -> String {
    let zoom = ZOOM * picture.enlargement;
    let pixels = |(x, y): Point| (x * zoom, (picture.size.1 - y) * zoom);
    let list = |points: &[Point]| {
        let pairs =
            points.iter().map(|&point| pixels(point)).map(|(x, y)| format!("{x:.2},{y:.2}"));
        pairs.collect::<Vec<_>>().join(" ")
    };
    let style = |ink| match ink {
        Ink::Plain => ("#000", picture.pen),
        Ink::Guide => ("#bbb", picture.pen * 0.7),
        Ink::Accent => ("#0059b3", 0.03),
        Ink::Marked => ("#0059b3", picture.pen * MARKED),
    };
    let shape = |shape: &Shape| match *shape {
        Shape::Line(ref points, ink) => {
            let (colour, pen) = style(ink);
            let width = pen * zoom;
            format!(
                r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="{width:.2}"/>"#,
                list(points)
            )
        }
        Shape::Filled(ref points, ink) => {
            format!(r#"<polygon points="{}" fill="{}"/>"#, list(points), style(ink).0)
        }
        Shape::Dot(centre, radius, ink) => {
            let (x, y) = pixels(centre);
            let radius = radius * zoom;
            format!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" fill="{}"/>"#, style(ink).0)
        }
        Shape::Label(centre, ref text) => {
            let (x, y) = pixels(centre);
            format!(r#"<text x="{x:.2}" y="{:.2}">{text}</text>"#, y + FONT / 3.0)
        }
        Shape::Number(centre, number, scale) => {
            let (x, y) = pixels(centre);
            let size = FONT * scale * picture.enlargement;
            let y = y + size / 3.0;
            format!(r#"<text x="{x:.2}" y="{y:.2}" font-size="{size:.2}">{number}</text>"#)
        }
    };
    let (width, height) = ((picture.size.0 * zoom).ceil(), (picture.size.1 * zoom).ceil());
    let shapes: String = picture.shapes.iter().map(|each| shape(each) + "\n").collect();
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<rect width="100%" height="100%" fill="#fff"/>
<g stroke-linecap="round" stroke-linejoin="round" font-family="serif" font-size="{FONT}" text-anchor="middle">
{shapes}</g>
</svg>
"##
    )
}
