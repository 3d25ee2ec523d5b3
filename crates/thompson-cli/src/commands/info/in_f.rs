//! An element of F.

use super::{Args, Pairs, pair};
use crate::terminal;
use crate::words::Writer;
use anyhow::{Context, Result};
use serde::Serialize;
use std::io::Write;
use thompson_geom::{Map, NormalForm, TreePair, end_slopes_log2, word_length};

#[derive(Serialize)]
struct Info {
    normal_form: String,
    normal_form_length: usize,
    word_length: u64,
    trees: String,
    breakpoints: Pairs,
    end_slopes_log2: (i64, i64),
    fixed_set: Pairs,
    support: Pairs,
    values: Pairs,
}

impl Args {
    pub(super) fn describe(
        &self,
        element: &NormalForm,
        writer: &Writer,
        out: &mut dyn Write,
    ) -> Result<()> {
        let shape = self.inputs.reader.action.as_left(element);
        let map = Map::from_element(&shape)
            .context("cannot list the breakpoints (`nf` and `length` still answer)")?;
        let info = Info {
            normal_form: element.to_string(),
            normal_form_length: element.len(),
            word_length: word_length(element),
            trees: TreePair::from_element(&shape)?.to_string(),
            breakpoints: map.breakpoints().iter().map(|(x, y)| pair(x, y)).collect(),
            end_slopes_log2: end_slopes_log2(&shape),
            fixed_set: map.fixed_set().iter().map(|part| pair(part.start(), part.end())).collect(),
            support: map.support().iter().map(|part| pair(&part.start, &part.end)).collect(),
            values: self.at.iter().filter_map(|t| Some(pair(t, &map.at_rational(t)?))).collect(),
        };
        if self.json {
            return terminal::json(out, &info);
        }
        let open = |pairs: &Pairs| {
            pairs.iter().map(|[a, b]| format!("({a}, {b})")).collect::<Vec<_>>().join(" ")
        };
        let fixed = info
            .fixed_set
            .iter()
            .map(|[a, b]| if a == b { a.clone() } else { format!("[{a}, {b}]") });
        writeln!(out, "normal form   {}", writer.show(element.letters()))?;
        writeln!(out, "its length    {}", info.normal_form_length)?;
        writeln!(out, "word length   {}", info.word_length)?;
        writeln!(out, "trees         {}", info.trees)?;
        writeln!(out, "breakpoints   {}", open(&info.breakpoints))?;
        writeln!(
            out,
            "end slopes    2^{} at 0, 2^{} at 1",
            info.end_slopes_log2.0, info.end_slopes_log2.1
        )?;
        writeln!(out, "fixed points  {}", fixed.collect::<Vec<_>>().join(", "))?;
        writeln!(
            out,
            "support       {}",
            if info.support.is_empty() { "empty".into() } else { open(&info.support) }
        )?;
        for [t, image] in &info.values {
            writeln!(out, "value         {t} -> {image}")?;
        }
        Ok(())
    }
}
