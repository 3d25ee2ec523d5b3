use crate::Out;
use crate::words::{Inputs, Writer, normalise};
use anyhow::{Result, ensure};
use std::io::Write;
use thompson_nf::{SeminormalForm, Word};

/// R takes a quadratic number of steps, and each prints the whole word.
const MOST_LETTERS_WITH_STEPS: usize = 500;

/// Print normal forms, one a line
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson nf \"x1 x0 x2^-1\" \"[x0, x1]\"
  thompson nf --steps --to latex \"x1 x0 x2^-1\"")]
pub(crate) struct Args {
    #[command(flatten)]
    inputs: Inputs,
    /// Stop before erasing bad pairs
    #[arg(long)]
    seminormal: bool,
    /// Show each rule of R and each erased pair, for words of up to 500 letters
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    writer: Writer,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        self.inputs.for_each(out, |word, out| self.print(word, out))
    }

    fn print(&self, word: Word, out: &mut dyn Write) -> Result<()> {
        if self.steps {
            ensure!(
                word.len() <= MOST_LETTERS_WITH_STEPS,
                "--steps takes at most {MOST_LETTERS_WITH_STEPS} letters"
            );
            self.print_steps(word.clone(), out)?;
        }
        let form = match self.seminormal {
            true => SeminormalForm::from_word(&word)?,
            false => normalise(&word)?.into(),
        };
        drop(word);
        Ok(writeln!(out, "{}", self.writer.show(form.letters()))?)
    }

    /// Each line is a word, with what is done to it next as a comment.
    fn print_steps(&self, mut word: Word, out: &mut dyn Write) -> Result<()> {
        let mut shown = self.writer.show(&word).to_string();
        while let Some(step) = word.rewrite_step()? {
            writeln!(out, "{shown:<30}  # at letter {}: {}", step.position + 1, step.rule)?;
            shown = self.writer.show(&word).to_string();
        }
        let mut form = SeminormalForm::from_word(word)?;
        while !self.seminormal
            && let Some(index) = form.erase_step()
        {
            writeln!(out, "{shown:<30}  # erase the bad pair x{index}, x{index}^-1")?;
            shown = self.writer.show(form.letters()).to_string();
        }
        Ok(())
    }
}
