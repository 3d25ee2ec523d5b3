use crate::words::Writer;
use crate::{Out, files};
use anyhow::Result;
use std::io::Write;
use std::path::PathBuf;
use thompson_kex::{AnyMessage, AnySecret};

/// Print the 32-byte key, from your secret and the other party's message
#[derive(clap::Args)]
#[command(mut_arg("to", |to| to.requires("element")), after_help = "Example:\n  thompson derive --secret alice.secret --peer bob.public")]
pub(crate) struct Args {
    /// Your secret, from `keygen`
    #[arg(long, value_name = "FILE")]
    secret: PathBuf,
    /// The other party's message
    #[arg(long, value_name = "FILE")]
    peer: PathBuf,
    /// Print the shared element instead of the key
    #[arg(long)]
    element: bool,
    #[command(flatten)]
    writer: Writer,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let secret = files::read(&self.secret, AnySecret::from_key_file)?;
        let shared = files::read(&self.peer, |text| {
            let message = AnyMessage::from_key_file(text, secret.parameters())?;
            anyhow::Ok(secret.agree(&message)?)
        })?;
        if self.element {
            writeln!(out, "{}", self.writer.show(shared.element().letters()))?;
        } else {
            writeln!(out, "{:x}", shared.key())?;
        }
        Ok(())
    }
}
