use crate::Out;
use crate::words::{GroupWriter, InGroup, Inputs, Writer, element_of, normalise};
use anyhow::{Result, ensure};
use std::io::Write;
use thompson_nf::{SeminormalForm, Word};
use thompson_v::{Element, Group, T, TOrV, V};

/// R takes a quadratic number of steps, and each prints the whole word.
const MOST_LETTERS_WITH_STEPS: usize = 500;

/// Print normal forms, or in T and V reduced rules, one a line
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson nf \"x1 x0 x2^-1\" \"[x0, x1]\"
  thompson nf --steps --to latex \"x1 x0 x2^-1\"
  thompson nf --group V \"c1 pi0\"")]
pub(crate) struct Args {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    group: InGroup,
    /// Stop before erasing bad pairs
    #[arg(long)]
    seminormal: bool,
    /// Show each rule of R and each erased pair, for words of up to 500 letters
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    writer: GroupWriter,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        match self.group.group {
            Group::F => {
                let writer = self.writer.in_f()?;
                self.inputs.for_each(out, |word, out| self.print(word, &writer, out))
            }
            Group::T => self.print_in::<T>(out),
            Group::V => self.print_in::<V>(out),
        }
    }

    fn print_in<G: TOrV>(&self, out: &mut Out) -> Result<()> {
        ensure!(!self.steps && !self.seminormal, "--steps and --seminormal work only in F");
        let format = self.writer.format::<Element<G>>()?;
        let action = self.inputs.reader.action;
        self.inputs.for_each(out, |source, out| {
            Ok(writeln!(out, "{}", element_of::<Element<G>>(&source)?.display(format, action))?)
        })
    }

    fn print(&self, word: Word, writer: &Writer, out: &mut dyn Write) -> Result<()> {
        if self.steps {
            ensure!(
                word.len() <= MOST_LETTERS_WITH_STEPS,
                "--steps takes at most {MOST_LETTERS_WITH_STEPS} letters"
            );
            self.print_steps(word.clone(), writer, out)?;
        }
        if self.seminormal {
            let form = SeminormalForm::from_word(word)?;
            return Ok(writeln!(out, "{}", writer.show(form.letters()))?);
        }
        let form = normalise(&word)?;
        drop(word);
        Ok(writeln!(out, "{}", writer.show(form.letters()))?)
    }

    /// Each line is a word, with what is done to it next as a comment.
    fn print_steps(&self, mut word: Word, writer: &Writer, out: &mut dyn Write) -> Result<()> {
        let mut shown = writer.show(&word).to_string();
        while let Some(step) = word.rewrite_step()? {
            writeln!(out, "{shown:<30}  # at letter {}: {}", step.position + 1, step.rule)?;
            shown = writer.show(&word).to_string();
        }
        let mut form = SeminormalForm::from_word(word)?;
        while !self.seminormal
            && let Some(index) = form.erase_step()
        {
            writeln!(out, "{shown:<30}  # erase the bad pair x{index}, x{index}^-1")?;
            shown = writer.show(form.letters()).to_string();
        }
        Ok(())
    }
}
