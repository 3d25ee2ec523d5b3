use crate::Out;
use crate::files::{Access, Overwrite, is_dash};
use anyhow::{Context, Result, ensure};
use clap::{Command, CommandFactory};
use clap_mangen::Man;
use std::path::PathBuf;

/// Write the manual pages, one for each command
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson man --out ~/.local/share/man/man1")]
pub(crate) struct Args {
    /// The folder to write them in, which is made if need be
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    #[command(flatten)]
    overwrite: Overwrite,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        ensure!(!is_dash(&self.out), "the pages are many files, so --out needs a folder");
        let mut command = super::Cli::command().disable_help_subcommand(true);
        command.build();
        let mut pages = Vec::new();
        self.render(&command, &mut pages)?;
        std::fs::create_dir_all(&self.out)
            .with_context(|| format!("cannot make the folder {}", self.out.display()))?;
        let files = pages.iter().map(|(path, text)| (path.as_path(), text.as_str(), Access::Usual));
        self.overwrite.write_all(&Vec::from_iter(files), out)
    }

    /// Adds the pages of `command` and of those under it.
    fn render(&self, command: &Command, pages: &mut Vec<(PathBuf, String)>) -> Result<()> {
        let page =
            Man::new(command.clone()).source(concat!("thompson ", env!("CARGO_PKG_VERSION")));
        let mut text = Vec::new();
        page.render(&mut text)?;
        // The examples come under this heading, where their lines must not be run together.
        let text = String::from_utf8(text)?
            .replace("\n.SH EXTRA\n", "\n.SH NOTES\n.nf\n")
            .replace("\n.SH VERSION\n", "\n.fi\n.SH VERSION\n");
        pages.push((self.out.join(page.get_filename()), text));
        command.get_subcommands().try_for_each(|under| self.render(under, pages))
    }
}
