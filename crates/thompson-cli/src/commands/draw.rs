use crate::Out;
use crate::files::{Overwrite, is_stream};
use crate::words::Reader;
use anyhow::{Result, bail};
use std::path::PathBuf;
use thompson_geom::Picture;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// The reduced tree pair
    Trees,
    /// The forest diagram, with its pointers
    Forest,
    /// The graph of the map
    Graph,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Svg,
    Tikz,
}

/// Draw an element as SVG or TikZ
#[derive(clap::Args)]
#[command(after_help = "Example:\n  thompson draw \"x0 x1^2 x4^-1\" --as trees --out pair.svg")]
pub(crate) struct Args {
    /// A word, or @PATH
    word: String,
    /// What to draw
    #[arg(long = "as", value_enum, default_value_t = Kind::Trees)]
    kind: Kind,
    /// The picture: .svg, or .tex or .tikz for a tikzpicture; - is standard output
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// The format, whatever the name [default: by the name, or svg for standard output]
    #[arg(long, value_enum)]
    format: Option<Format>,
    #[command(flatten)]
    overwrite: Overwrite,
    #[command(flatten)]
    reader: Reader,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let ending = self.out.extension().unwrap_or_default().to_ascii_lowercase();
        let write = match (self.format, ending.to_str()) {
            (Some(Format::Svg), _) | (None, Some("svg")) => Picture::to_svg,
            (Some(Format::Tikz), _) | (None, Some("tex" | "tikz")) => Picture::to_tikz,
            _ if is_stream(&self.out) => Picture::to_svg,
            _ => bail!("{}: the name must end in .svg, .tex or .tikz", self.out.display()),
        };
        let draw = match self.kind {
            Kind::Trees => Picture::trees,
            Kind::Forest => Picture::forest,
            Kind::Graph => Picture::graph,
        };
        let element = self.reader.element(&self.word, "WORD")?;
        self.overwrite.write(&self.out, &write(&draw(&self.reader.action.as_left(&element))?), out)
    }
}
