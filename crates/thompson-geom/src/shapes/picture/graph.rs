//! Lays out the graph of a map.

use super::{Ink, Picture, Point, Shape};
use crate::{LabelledPair, Map, Tree};

const SIDE: f64 = 6.0;
const LABELS: f64 = 0.9;

pub(super) fn of_map(map: &Map, phi: Option<f64>) -> Picture {
    let points = Vec::from_iter(map.breakpoints().iter().map(|(x, y)| (x.to_f64(), y.to_f64())));
    lay_out(&points, std::slice::from_ref(&points), phi)
}

pub(super) fn of_labelled(pair: &LabelledPair) -> Picture {
    let [domain, range] = [pair.domain(), pair.range()].map(intervals);
    let mut starts = Vec::new();
    let mut curves: Vec<Vec<Point>> = Vec::new();
    let mut last_image = 0;
    let mut last_slope = 0;
    for (&(xs, from), &image) in domain.iter().zip(pair.images()) {
        let (ys, to) = range[image as usize];
        let (start, end) = ((xs[0], ys[0]), (xs[1], ys[1]));
        let slope = from - to;
        match curves.last_mut() {
            Some(curve) if image == last_image + 1 => {
                if slope != last_slope {
                    starts.push(start);
                }
                curve.push(end);
            }
            _ => {
                starts.push(start);
                curves.push(vec![start, end]);
            }
        }
        last_image = image;
        last_slope = slope;
    }
    lay_out(&starts, &curves, None)
}

/// The ends and the depth of each leaf.
fn intervals(tree: &Tree) -> Vec<([f64; 2], i32)> {
    let mut end = 0.0;
    let interval = |depth: u32| {
        let start = end;
        end += 0.5_f64.powi(depth as i32);
        ([start, end], depth as i32)
    };
    tree.depths().map(interval).collect()
}

/// For points of the unit square.
fn lay_out(dots: &[Point], curves: &[Vec<Point>], phi: Option<f64>) -> Picture {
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

    let radius = if dots.len() <= 30 { 0.06 } else { 0.035 };
    shapes.extend(dots.iter().map(|&(x, y)| Shape::Dot(at(x, y), radius, Ink::Accent)));
    for curve in curves {
        shapes.push(Shape::Line(curve.iter().map(|&(x, y)| at(x, y)).collect(), Ink::Accent));
    }
    Picture::new(at(1.05, if phi.is_some() { 1.1 } else { 1.05 }), shapes, 0.018)
}
