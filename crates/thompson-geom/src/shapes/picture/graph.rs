//! Lays out the graph of a map.

use super::{Ink, Picture, Point, Shape};
use crate::Map;

const SIDE: f64 = 6.0;
const LABELS: f64 = 0.9;

pub(super) fn of_map(map: &Map, phi: Option<f64>) -> Picture {
    let at = |x: f64, y: f64| (LABELS + SIDE * x, LABELS * 0.7 + SIDE * y);
    let mut shapes = vec![Shape::Line(vec![at(0.0, 0.0), at(1.0, 1.0)], Ink::Guide)];
    for (quarters, name) in (0..).zip(["0", "1/4", "1/2", "3/4", "1"]) {
        let t = f64::from(quarters) / 4.0;
        shapes.push(Shape::Line(vec![at(t, 0.0), at(t, 1.0)], Ink::Guide));
        shapes.push(Shape::Line(vec![at(0.0, t), at(1.0, t)], Ink::Guide));
        shapes.push(Shape::Label(at(t, -0.055), name.into()));
        shapes.push(Shape::Label(at(-0.075, t), name.into()));
    }
    let frame = [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0), (0.0, 0.0)];
    shapes.push(Shape::Line(frame.map(|(x, y)| at(x, y)).to_vec(), Ink::Plain));

    if let Some(phi) = phi {
        shapes.push(Shape::Line(vec![at(phi, 0.0), at(phi, 1.0)], Ink::Plain));
        shapes.push(Shape::Line(vec![at(0.0, phi), at(1.0, phi)], Ink::Plain));
        shapes.push(Shape::Label(at(phi, 1.055), "φ".into()));
    }

    let points: Vec<Point> =
        map.breakpoints().iter().map(|(x, y)| at(x.to_f64(), y.to_f64())).collect();
    let radius = if points.len() <= 30 { 0.06 } else { 0.035 };
    shapes.extend(points.iter().map(|&point| Shape::Dot(point, radius, Ink::Accent)));
    shapes.push(Shape::Line(points, Ink::Accent));
    Picture { size: at(1.05, if phi.is_some() { 1.1 } else { 1.05 }), shapes, pen: 0.018 }
}
