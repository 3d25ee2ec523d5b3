//! Lays out a revealing pair. The carets that only one tree has are marked, and so is the repeller or
//! the attractor under each group of them.

use super::forests::{Forest, Numbers, Panel};
use super::{Ink, Picture, Point, Shape};
use crate::LabelledPair;
use std::f64::consts::TAU;

pub(super) fn of_pair(pair: &LabelledPair, repellers: &[u32], attractors: &[u32]) -> Picture {
    let forests = [
        Forest::marked_beyond(pair.domain(), pair.range()),
        Forest::marked_beyond(pair.range(), pair.domain()),
    ];
    let panel = Panel::new(forests, pair.images().len(), Numbers::permuted(pair));
    let radius = (0.3 * panel.step).min(0.095);
    let centre = |side: usize, leaf: u32| panel.point(side, (leaf as usize, leaf as usize));

    let mut picture = panel.draw();
    picture.shapes.extend(repellers.iter().map(|&leaf| ring(centre(0, leaf), radius)));
    let disc = |&leaf: &u32| Shape::Dot(centre(1, leaf), radius, Ink::Marked);
    picture.shapes.extend(attractors.iter().map(disc));
    match attractors {
        [] => picture.above_line("Every point is periodic."),
        _ => picture.above_line("ring: repeller, disc: attractor"),
    }
}

fn ring((x, y): Point, radius: f64) -> Shape {
    const CORNERS: u8 = 24;
    let corner = |number: u8| {
        let (up, right) = (TAU * f64::from(number) / f64::from(CORNERS)).sin_cos();
        (x + radius * right, y + radius * up)
    };
    Shape::Line((0..=CORNERS).map(corner).collect(), Ink::Accent)
}
