use super::print_batches;
use crate::words::Writer;
use crate::{Out, Shard, terminal};
use anyhow::Result;
use thompson_geom::Sphere;

/// List every element of one word length, or of one number of carets, a line each
#[derive(clap::Args)]
#[command(after_help = "Examples:
  thompson sphere --radius 30 | head
  thompson sphere --carets 8 --shard 1/4")]
pub(crate) struct Args {
    #[command(flatten)]
    size: Size,
    /// List only the I-th of N consecutive parts, whose sizes differ by at most 1
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    #[command(flatten)]
    writer: Writer,
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Size {
    /// The word length in x0 and x1
    #[arg(long, visible_alias = "length", value_name = "N", allow_negative_numbers = true)]
    radius: Option<u32>,
    /// The carets in each tree of the reduced pair
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    carets: Option<u32>,
}

impl Args {
    pub(super) fn run(self, out: &mut Out) -> Result<()> {
        let sphere = match (self.size.radius, self.size.carets) {
            (Some(radius), _) => Sphere::of_radius_watched(radius, &mut terminal::watch()?)?,
            (_, Some(carets)) => Sphere::of_carets_watched(carets, &mut terminal::watch()?)?,
            (None, None) => unreachable!("clap requires one"),
        };
        let elements = sphere.shard(self.shard.number(), self.shard.count())?;
        print_batches(elements.batches(), &self.writer, out)
    }
}
