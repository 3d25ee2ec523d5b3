use super::list;
use crate::words::{InGroup, ListFile, Reader};
use crate::{Out, terminal};
use anyhow::{Context, Result};
use clap::builder::ArgPredicate;
use std::collections::HashMap;
use std::io::Write;
use thompson_v::{Element, Group, Member, NormalForm, T, V};

/// Sort elements into conjugacy classes, each numbered by its first member
#[derive(clap::Args)]
#[command(
    after_help = "Examples:
  thompson classes x0 x1 x2 \"x0^x1\"
  thompson classes --group T c1 c1^-1 \"c1^x0\"
  thompson sphere --radius 6 | thompson classes | sort -u | wc -l",
    mut_arg("file", |file| file.default_value("-").hide_default_value(true).default_value_if("words", ArgPredicate::IsPresent, None))
)]
pub(crate) struct Args {
    /// Words, a list such as "<x0, x1>", or @PATH; with no WORD and no --file, standard input is read
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    #[command(flatten)]
    file: ListFile,
    #[command(flatten)]
    group: InGroup,
    #[command(flatten)]
    reader: Reader,
}

impl Args {
    pub(super) fn run(mut self, out: &mut Out) -> Result<()> {
        self.reader.take_sets();
        let numbers = match self.group.group {
            Group::F => self.numbers::<NormalForm>(),
            Group::T => self.numbers::<Element<T>>(),
            Group::V => self.numbers::<Element<V>>(),
        };
        Ok(numbers?.iter().try_for_each(|number| writeln!(out, "{number}"))?)
    }

    fn numbers<E: Member>(&self) -> Result<Vec<usize>> {
        let elements: Vec<E> = list::elements(&self.words, &self.file, &self.reader)?;
        let watch = &mut terminal::watch()?;
        let mut firsts = HashMap::new();
        let mut numbers = Vec::with_capacity(elements.len());
        for (number, element) in (1..).zip(elements) {
            let class = element.conjugacy_class_watched(watch);
            let class =
                class.with_context(|| format!("cannot find the class of element {number}"))?;
            numbers.push(*firsts.entry(class).or_insert(number));
        }
        Ok(numbers)
    }
}
