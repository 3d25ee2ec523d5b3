//! Pictures as TikZ. The three styles at the top restyle the whole picture.

use super::{Ink, MARKED, Picture, Point, Shape};

pub(super) fn write(picture: &Picture) -> String {
    let point = |(x, y): Point| format!("({x:.3},{y:.3})");
    let path =
        |points: &[Point]| points.iter().map(|&each| point(each)).collect::<Vec<_>>().join(" -- ");
    let marked = format!("accent, line width={:.4}cm", picture.pen * MARKED);
    let style = |ink| match ink {
        Ink::Plain => "plain",
        Ink::Guide => "guide",
        Ink::Accent => "accent",
        Ink::Marked => &marked,
    };
    let shape = |shape: &Shape| match *shape {
        Shape::Line(ref points, ink) => format!(r"\draw[{}] {};", style(ink), path(points)),
        Shape::Filled(ref points, ink) => {
            format!(r"\fill[{}] {} -- cycle;", style(ink), path(points))
        }
        Shape::Dot(centre, radius, ink) => {
            format!(r"\fill[{}] {} circle[radius={radius:.4}];", style(ink), point(centre))
        }
        Shape::Label(centre, ref text) => {
            format!(r"\node at {} {{{text}}};", point(centre)).replace('φ', r"$\varphi$")
        }
        Shape::Number(centre, number, scale) => {
            format!(r"\node[scale={scale:.4}] at {} {{{number}}};", point(centre))
        }
    };
    let shapes: String = picture.shapes.iter().map(|each| format!("  {}\n", shape(each))).collect();
    let plain = picture.pen;
    let guide = picture.pen * 0.7;
    format!(
        r"% Needs \usepackage{{tikz}}.
\begin{{tikzpicture}}[line cap=round, line join=round, font=\footnotesize,
    plain/.style={{black, line width={plain:.4}cm}},
    guide/.style={{black!25, line width={guide:.4}cm}},
    accent/.style={{blue!70!black, line width=0.03cm}}]
{shapes}\end{{tikzpicture}}
"
    )
}
