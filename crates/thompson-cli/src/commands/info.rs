use crate::words::{Inputs, Writer, normalise};
use crate::{Out, terminal};
use anyhow::{Context, Result};
use serde::Serialize;
use std::io::Write;
use thompson_geom::{
    BigRational, Map, NormalForm, TreePair, end_slopes_log2, parse_point, word_length,
};

/// Describe an element: lengths, trees, breakpoints, end slopes and fixed points
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson info \"x0 x1^2 x4^-1 x3^-1 x0^-2\" --at 1/5
  thompson info --from trees \"(.(..)) -> ((..).)\"")]
pub(crate) struct Args {
    #[command(flatten)]
    inputs: Inputs,
    /// Also evaluate the map at this point of [0, 1], such as 1/3; may be repeated
    #[arg(long, value_name = "T", value_parser = parse_point)]
    at: Vec<BigRational>,
    /// Print JSON, an object a line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    writer: Writer,
}

type Pairs = Vec<[String; 2]>;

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

fn pair(first: &impl ToString, second: &impl ToString) -> [String; 2] {
    [first.to_string(), second.to_string()]
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let describe = |word, out: &mut dyn Write| self.describe(&normalise(&word)?, out);
        match self.json {
            true => self.inputs.for_each(out, describe),
            false => self.inputs.for_each_apart(out, describe),
        }
    }

    fn describe(&self, element: &NormalForm, out: &mut dyn Write) -> Result<()> {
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
        writeln!(out, "normal form   {}", self.writer.show(element.letters()))?;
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
