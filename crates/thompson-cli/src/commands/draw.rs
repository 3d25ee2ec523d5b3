use crate::files::{self, Overwrite, is_stream};
use crate::words::{InGroup, Reader, Room};
use crate::{Out, choices, terminal};
use anyhow::{Context, Result, anyhow, bail};
use clap::builder::PossibleValue;
use std::path::{Path, PathBuf};
use thompson_geom::read::Form;
use thompson_v::{
    Action, Drawing, Element, ElementError, Group, LabelledPair, Member, NormalForm, Picture, T, V,
    VSource,
};

fn describe(drawing: Drawing) -> PossibleValue {
    let value = PossibleValue::new(drawing.name());
    match drawing {
        Drawing::Trees => value.help("The reduced tree pair; in T and V with numbered leaves"),
        Drawing::Forest => value.help("The forest diagram, with its pointers"),
        Drawing::Graph => value.help("The graph of the map"),
        Drawing::Link => value.help("Jones's knot or link"),
        Drawing::Strands => value.help("The strand diagram"),
        Drawing::Revealing => value.help("A revealing pair, with its attractors and repellers"),
        _ => value,
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Svg,
    Tikz,
}

/// Draw an element or a product as SVG or TikZ
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson draw \"x0 x1^2 x4^-1\" --as trees --out pair.svg
  thompson draw x1 --times x0^-1 --out product.tex
  thompson draw --group V \"x0 pi1 c2\" --as strands --out strands.svg")]
pub(crate) struct Args {
    /// A word, or @PATH
    word: String,
    #[command(flatten)]
    group: InGroup,
    /// What to draw
    #[arg(long = "as", value_name = "KIND", value_parser = choices::of(Drawing::ALL, describe), default_value = "trees")]
    kind: Drawing,
    /// Show how WORD times this is made: both pairs over a common tree, and the result before and after
    /// it is reduced
    #[arg(long, value_name = "H")]
    times: Option<String>,
    /// Keep a pair of trees as it was typed, and mark the carets that cancel
    #[arg(long)]
    unreduced: bool,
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
            Group::F => self.picture::<NormalForm>(),
            Group::T => self.picture::<Element<T>>(),
            Group::V => self.picture::<Element<V>>(),
        };
        self.overwrite.write(&self.out, &write(&picture?), out)
    }

    fn picture<E: Member>(&self) -> Result<Picture> {
        let action = self.reader.action;
        self.reader.expect([&self.word].into_iter().chain(&self.times));
        let g = self.read::<E>(&self.word, "WORD")?;
        if let Some(times) = &self.times {
            if self.kind != Drawing::Trees {
                bail!(
                    "--times draws trees; for --as {}, give the product as one word",
                    self.kind.name()
                );
            }
            let h = self.read::<E>(times, "--times")?;
            return Ok(Picture::product(&self.pair_of(&g)?, &self.pair_of(&h)?, action)?);
        }
        if self.unreduced {
            let pair = match action {
                Action::Left => self.pair_of(&g)?,
                Action::Right => self.pair_of(&g)?.inverse(),
            };
            return Ok(match self.kind {
                Drawing::Trees => Picture::unreduced(&pair)?,
                Drawing::Strands => Picture::strands(&pair)?,
                other => bail!("--unreduced draws trees or strands, not --as {}", other.name()),
            });
        }
        if matches!(self.kind, Drawing::Trees | Drawing::Strands) {
            g.note_if_reduced();
        }
        g.element.as_left(action).draw(self.kind).map_err(|error| match error {
            ElementError::NotInGroup(_) => {
                anyhow!(error).context("forests and links are drawn only in F")
            }
            other => other.into(),
        })
    }

    /// The pair to draw, under the left action.
    fn pair_of<E: Member>(&self, given: &Given<E>) -> Result<LabelledPair> {
        match (&given.typed, self.unreduced) {
            (Some(pair), true) => return Ok(pair.clone()),
            (None, true) => terminal::note(format_args!(
                "{}: this is not typed as a pair of trees, so its reduced pair is drawn",
                given.name
            )),
            (_, false) => given.note_if_reduced(),
        }
        given.element.to_labelled_pair().context(given.name)
    }

    /// An element forgets how it was typed, so its text is read once more, as a pair.
    fn read<E: Member>(&self, argument: &str, name: &'static str) -> Result<Given<E>> {
        let path = argument.strip_prefix('@').filter(|path| !path.is_empty()).map(Path::new);
        let text = match path {
            Some(path) => files::read(path, |text| anyhow::Ok(text.to_owned()))?,
            None => argument.to_owned(),
        };
        let element: E = match path {
            // A pipe has nothing left to read.
            Some(path) if !text.starts_with('@') && !path.is_file() => {
                self.reader.element_with(&text, files::name_of(path), Room::One)?
            }
            _ => self.reader.element_with(argument, name, Room::One)?,
        };
        let as_trees =
            thompson_v::Reader::new().with_form(Form::Trees).with_action(self.reader.action);
        let typed = match as_trees.read_one_as(&text) {
            Ok((VSource::Pair(pair), _)) if element.to_labelled_pair() == Ok(pair.reduced()) => {
                Some(pair)
            }
            _ => None,
        };
        Ok(Given { name, element, typed })
    }
}

/// An argument.
struct Given<E> {
    name: &'static str,
    element: E,
    /// Its pair of trees, if it is written as one.
    typed: Option<LabelledPair>,
}

impl<E> Given<E> {
    fn note_if_reduced(&self) {
        if self.typed.as_ref().is_some_and(|pair| !pair.is_reduced()) {
            terminal::note(format_args!(
                "{}: the pair is reduced before it is drawn; --unreduced keeps it as typed",
                self.name
            ));
        }
    }
}
