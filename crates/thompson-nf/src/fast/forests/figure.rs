//! Draws the worked figure of `docs/kernels.md` from the real cells and slots.

use super::carets::{Cell, Node, Stepper, first_child_in, settle_removals};
use super::plan::{WIDTH, plan};
use super::small::{REACH, UNTOUCHED};
use super::window;
use crate::fast::simd::{Level, all_levels, vectorized};
use crate::{Letter, NormalForm, Word};
use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};

const WORD: &str = "x0 x2 x1^-1 x1 x0^-1";
const ROOTS: usize = 2;
const LABELS: [&str; 18] = [
    "after", "element", "", "range", "", "leaves", "", "domain", "in slot", "", "cell 0", "cell 1",
    "cell 2", "cell 3", "cell 4", "cell 5", "cell 6", "",
];

/// A root and its leaves. No tree of the figure is deeper than one caret.
type Tree = (Node, Vec<Node>);

/// The rows for the roots of a forest, and for the edges from them to the leaves.
fn draw(trees: &[Tree], caret: &str) -> [String; 2] {
    let (mut roots, mut edges) = (String::new(), String::new());
    for (root, leaves) in trees {
        let is_leaf = leaves.len() == 1;
        roots += &if is_leaf { format!("{root:<4}") } else { format!("  {root:<6}") };
        edges += if is_leaf { "|   " } else { caret };
    }
    [roots, edges]
}

/// One column of the figure.
fn column(level: Level, word: &[Letter]) -> Vec<String> {
    let mut steps = vec![[0; 4]; word.len()];
    let mut memory = UNTOUCHED;
    let codes =
        Vec::from_iter(word.iter().map(|x| 2 * x.index() as u8 + u8::from(x.is_negative())));
    let order = vectorized!(level, |simd| plan(simd, &codes, (WIDTH + REACH) as u8, &mut steps));
    let mut cells = [vec![Cell::RANGE_ROOT; ROOTS], vec![Cell::UNUSED; 8]].concat();
    window::take_planned_steps(&steps, &mut memory, Stepper::new(&mut cells, ROOTS));
    vectorized!(level, |simd| settle_removals(simd, &mut cells, ROOTS));
    cells.truncate(ROOTS + word.len());

    let range_tree =
        |root: Node| match cells.iter().position(|c| c.is_range_caret() && c.left == root) {
            Some(cell) => (root, vec![first_child_in(cell), first_child_in(cell) + 1]),
            None => (root, vec![root]),
        };
    let domain_tree = |root: Node| match cells[root as usize / 4] {
        Cell { left, right } if root.is_multiple_of(4) => (root, vec![left, right]),
        _ => (root, vec![root]),
    };
    let joins = word.iter().filter(|letter| letter.is_negative()).count();
    let slots = &order[..ROOTS + word.len() - 2 * joins];
    let range: Vec<Tree> = (0..ROOTS).map(first_child_in).map(range_tree).collect();
    let domain: Vec<Tree> =
        slots.iter().map(|&slot| domain_tree(memory[usize::from(slot)])).collect();
    let in_slots: Vec<Tree> =
        slots.iter().zip(&domain).map(|(&slot, tree)| (slot.into(), tree.1.clone())).collect();
    let [leaves, domain_leaves] = [&range, &domain].map(|trees| {
        trees.iter().flat_map(|tree| &tree.1).map(|leaf| format!("{leaf:<4}")).collect::<String>()
    });
    assert_eq!(leaves, domain_leaves);

    let [range, range_edges] = draw(&range, " / \\    ");
    let [domain, domain_edges] = draw(&domain, " \\ /    ");
    let [in_slots, _] = draw(&in_slots, "");
    let letter = word.last().map_or("no letter".into(), Letter::to_string);
    let element = NormalForm::from_word(word).unwrap().to_string();
    let blank = String::new;
    let mut rows = vec![
        letter,
        element,
        blank(),
        range,
        range_edges,
        leaves,
        domain_edges,
        domain,
        in_slots,
        blank(),
    ];
    rows.extend(cells.iter().map(|&cell| match cell {
        Cell::RANGE_ROOT => "root".into(),
        Cell { left, right } => format!("{left}, {right}"),
    }));
    rows
}

#[test]
fn the_manual_shows_what_the_cells_and_slots_hold() {
    let word: Word = WORD.parse().unwrap();
    for level in all_levels() {
        let mut lines = LABELS.map(|label| format!("{label:9}"));
        for done in 0..=word.len() {
            let rows = column(level, &word.letters()[..done]);
            let width = rows.iter().map(|row| row.trim_end().len()).max().unwrap() + 4;
            for (place, line) in lines.iter_mut().enumerate() {
                *line += &format!("{:width$}", rows.get(place).map_or("", |row| row.trim_end()));
            }
        }
        let figure = lines.each_ref().map(|line| line.trim_end()).join("\n");
        // The command's tests/manual.rs holds the manual, which no package has, to this file.
        let shown = include_str!("../../../tests/data/figure.txt");
        assert!(shown == figure, "the figure should be\n{figure}");
    }
}
