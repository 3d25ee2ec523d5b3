use crate::Out;
use crate::files::{Overwrite, is_stream};
use crate::words::{InGroup, Reader, Room};
use anyhow::{Context, Result, bail};
use std::path::PathBuf;
use thompson_v::{Element, Group, NormalForm, Picture, T, TOrV, V};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// The reduced tree pair; in T and V with numbered leaves
    Trees,
    /// The forest diagram, with its pointers
    Forest,
    /// The graph of the map
    Graph,
    /// Jones's knot or link
    Link,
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
    #[command(flatten)]
    group: InGroup,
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
        let picture = match self.group.group {
            Group::F => self.in_f(&self.reader.element(&self.word, "WORD")?),
            Group::T => self.in_group::<T>(),
            Group::V => self.in_group::<V>(),
        };
        self.overwrite.write(&self.out, &write(&picture?), out)
    }

    fn in_f(&self, element: &NormalForm) -> Result<Picture> {
        let draw = match self.kind {
            Kind::Trees => Picture::trees,
            Kind::Forest => Picture::forest,
            Kind::Graph => Picture::graph,
            Kind::Link => Picture::link,
        };
        Ok(draw(&self.reader.action.as_left(element))?)
    }

    fn in_group<G: TOrV>(&self) -> Result<Picture> {
        let element: Element<G> = self.reader.element_with(&self.word, "WORD", Room::One)?;
        let draw = match self.kind {
            Kind::Trees => Picture::labelled_trees,
            Kind::Graph => Picture::labelled_graph,
            Kind::Forest | Kind::Link => {
                return self
                    .in_f(&element.to_f().context("forests and links are drawn only in F")?);
            }
        };
        Ok(draw(element.as_left(self.reader.action).pair())?)
    }
}
