//! What the commands that walk a Cayley graph share.

use crate::methods::size;
use crate::words::{InGroup, Reader};
use crate::{Out, terminal};
use anyhow::{Result, bail};
use std::fmt::Display;
use std::io::Write;
use thompson_geom::{Cayley, DEFAULT_WALK_MEMORY, Generators, Group, Halt, WalkError, Watch};
use thompson_v::{Element, Member, NormalForm, T, V};

// A group and its generators.
#[derive(clap::Args)]
pub(super) struct Generated {
    #[command(flatten)]
    pub(super) group: InGroup,
    /// Generators in place of x0 and x1 (and in T c1, and in V also pi0), as a list of words or @PATH; their inverses count too
    #[arg(long, value_name = "LIST")]
    by: Option<String>,
    /// The names in --by for x0, x1, ..., as in A,B; a=x0^-1,b=x1 gives each name a word
    #[arg(long, value_name = "LIST", requires = "by", value_parser = thompson_geom::read::generators)]
    generators: Option<Generators>,
}

impl Generated {
    pub(super) fn has_own_list(&self) -> bool {
        self.by.is_some()
    }

    pub(super) fn generators<E: Member>(&self) -> Result<Vec<E>> {
        match &self.by {
            Some(list) => Reader::with_names(self.generators.clone()).list(list, "--by"),
            None => Ok(E::generators()),
        }
    }
}

#[derive(clap::Args)]
pub(super) struct Graph {
    #[command(flatten)]
    generated: Generated,
    /// The most memory for the elements of a walk: bytes, or with a unit as in 512MiB [default: 4GB]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<u64>,
}

/// What to count.
#[derive(Clone, Copy)]
pub(super) enum Terms {
    Spheres(u32),
    Returns(u32),
}

impl Graph {
    pub(super) fn is_standard(&self) -> bool {
        !self.generated.has_own_list() && self.generated.group.group == Group::F
    }

    pub(super) fn has_budget(&self) -> bool {
        self.max_memory.is_some()
    }

    pub(super) fn print(&self, terms: Terms, out: &mut Out) -> Result<()> {
        match self.generated.group.group {
            Group::F => self.walk::<NormalForm>(terms, out),
            Group::T => self.walk::<Element<T>>(terms, out),
            Group::V => self.walk::<Element<V>>(terms, out),
        }
    }

    fn walk<E: Member>(&self, terms: Terms, out: &mut Out) -> Result<()> {
        let graph = Cayley::new(self.generated.generators::<E>()?);
        let graph = graph.with_memory(self.max_memory.unwrap_or(DEFAULT_WALK_MEMORY));
        match terms {
            Terms::Spheres(radius) => {
                let mut sizes = graph.sphere_sizes(radius);
                print_terms(out, |watch| sizes.next_watched(watch))
            }
            Terms::Returns(steps) => {
                let mut returns = graph.returns(steps);
                print_terms(out, |watch| returns.next_watched(watch))
            }
        }
    }
}

/// Prints each term as soon as it is known, so that neither a refusal nor a signal loses it.
fn print_terms<T: Display, E: std::error::Error + Send + Sync + 'static>(
    out: &mut Out,
    mut next: impl FnMut(&mut Watch<'_>) -> Option<Result<T, Halt<WalkError<E>>>>,
) -> Result<()> {
    for length in 0_u64.. {
        let Some(term) = next(&mut terminal::watch()?) else { break };
        match term {
            Ok(count) => writeln!(out, "{length} {count}")?,
            Err(Halt::Failed(error @ WalkError::Budget { .. })) => {
                bail!("{error}; raise it with --max-memory")
            }
            Err(Halt::Failed(error @ WalkError::Memory { .. })) => {
                bail!("{error}; with a lower --max-memory the walk takes more passes instead")
            }
            Err(error) => return Err(error.into()),
        }
        out.flush()?;
    }
    Ok(())
}
