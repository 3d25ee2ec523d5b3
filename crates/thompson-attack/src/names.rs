//! The names of methods, scores and endings, in options and in JSON.
//!
//! Every match here is exhaustive, so a new variant does not compile until it has a name.

use crate::{Equations, Method, Score, Search, Stop, Strategy};
use std::fmt;
use std::num::NonZeroU32;

/// One of the attacks on offer. With [`SearchOptions`] it gives a [`Method`], and results are filed
/// under it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Preset {
    /// [`Method::Structural`].
    #[default]
    Structural,
    /// [`Method::Paper`].
    Paper,
    /// [`Search::distance`].
    Distance,
    /// [`Search::beam`].
    Beam,
    /// The break of every protocol in `thompson-protocols`. For an [`Instance`](crate::Instance) of this
    /// crate, [`Method::Structural`] stands in.
    Algebraic,
    /// [`Method::Widening`].
    Widening,
    /// [`Method::Own`]. It is in no list, and has no name to be chosen by.
    Own,
}

/// Changes to the search of a [`Preset`]. The default changes nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SearchOptions {
    /// For [`Search::with_score`].
    pub score: Option<Score>,
    /// For [`Search::with_width`].
    pub width: Option<NonZeroU32>,
    /// For [`Search::with_lookahead`].
    pub lookahead: Option<u8>,
    /// For [`Search::with_restarts`].
    pub restarts: Option<bool>,
    /// For [`Search::with_equations`].
    pub equations: Option<Equations>,
}

impl SearchOptions {
    /// Whether some option is set that none of these presets would use.
    #[must_use]
    pub fn are_unused_by(self, presets: &[Preset]) -> bool {
        self != Self::default() && !presets.iter().any(|preset| preset.takes_options())
    }
}

impl Preset {
    /// The presets that are made for A_s and B_s.
    pub const ALL: &[Self] = &[Self::Structural, Self::Paper, Self::Distance, Self::Beam];

    /// Every preset that a user can choose.
    pub const EVERY: &[Self] = &[
        Self::Structural,
        Self::Paper,
        Self::Distance,
        Self::Beam,
        Self::Algebraic,
        Self::Widening,
    ];

    /// `structural`, `paper`, `distance`, `beam`, `algebraic`, `widening` or `own`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Algebraic => "algebraic",
            _ => self.method(SearchOptions::default()).name(),
        }
    }

    /// The preset with this [`name`](Self::name).
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::EVERY.iter().copied().find(|preset| preset.name() == name)
    }

    /// What it does, in a line for people.
    #[must_use]
    pub const fn summary(self) -> &'static str {
        match self {
            Self::Structural => "Reads a secret off the messages; always succeeds, in linear time",
            Self::Paper => "Algorithm 1, the length-based attack of the paper",
            Self::Distance => "Greedy search by distance to the subgroup",
            Self::Beam => "Beam search by length",
            Self::Algebraic => "Solves one simultaneous conjugacy; breaks every protocol",
            Self::Widening => "Ever wider beams from both ends, in turns with Algorithm 1",
            Self::Own => "A user's own attack",
        }
    }

    /// Whether it is `distance` or `beam`, which take [`SearchOptions`] and a score of the caller's.
    #[must_use]
    pub const fn takes_options(self) -> bool {
        matches!(self, Self::Distance | Self::Beam)
    }

    /// The method. Only a search looks at `options`.
    #[must_use]
    pub fn method(self, options: SearchOptions) -> Method {
        let search = match self {
            Self::Structural | Self::Algebraic => return Method::Structural,
            Self::Widening => return Method::Widening,
            Self::Own => return Method::Own,
            Self::Paper => return Method::Paper,
            Self::Distance => Search::distance(),
            Self::Beam => Search::beam(),
        };
        Method::Search(
            search
                .with_score(options.score.unwrap_or(search.score()))
                .with_width(options.width.unwrap_or(search.width()))
                .with_lookahead(options.lookahead.unwrap_or(search.lookahead()))
                .with_restarts(options.restarts.unwrap_or(search.restarts()))
                .with_equations(options.equations.unwrap_or(search.equations())),
        )
    }
}

impl fmt::Display for Preset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl Method {
    /// `structural`, `paper`, `widening` or `own`; for a search, `distance` if it minimises
    /// [`Score::Distance`], and otherwise `beam`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Structural => "structural",
            Self::Paper => "paper",
            Self::Widening => "widening",
            Self::Own => "own",
            Self::Search(search) => match search.score() {
                Score::Distance => "distance",
                Score::Length | Score::Quotient => "beam",
            },
        }
    }
}

impl Score {
    /// Every score.
    pub const ALL: &[Self] = &[Self::Length, Self::Distance, Self::Quotient];

    /// `length`, `distance` or `quotient`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Length => "length",
            Self::Distance => "distance",
            Self::Quotient => "quotient",
        }
    }

    /// The score with this [`name`](Self::name).
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|score| score.name() == name)
    }

    /// What it measures, in a line for people.
    #[must_use]
    pub const fn summary(self) -> &'static str {
        match self {
            Self::Length => "The length of g^-1 y, for a guess g in y = g w h",
            Self::Distance => "The distance from w^-1 g^-1 y to its subgroup",
            Self::Quotient => "The length of g^-1 y w^-1",
        }
    }
}

impl Strategy {
    /// `widening`, `beam` or `paper`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Widening => "widening",
            Self::Beam(_) => "beam",
            Self::Paper => "paper",
        }
    }

    /// The strategy with this [`name`](Self::name). Only `beam` has a width, which is 16 unless given,
    /// and a width without a name asks for it. `None` for any other name or use of a width.
    #[must_use]
    pub fn from_options(name: Option<&str>, width: Option<NonZeroU32>) -> Option<Self> {
        match (name, width) {
            (None | Some("beam"), Some(width)) => Some(Self::Beam(width)),
            (Some("beam"), None) => NonZeroU32::new(16).map(Self::Beam),
            (None | Some("widening"), None) => Some(Self::Widening),
            (Some("paper"), None) => Some(Self::Paper),
            _ => None,
        }
    }
}

impl Stop {
    /// The value of `stopped` in JSON: `steps`, `time`, `memory`, `interrupted`, `exhausted`,
    /// `gave_up`, `no_solution` or `failed`.
    #[must_use]
    pub const fn name(self) -> &'static str {
        match self {
            Self::Steps => "steps",
            Self::Time => "time",
            Self::Memory => "memory",
            Self::Interrupted => "interrupted",
            Self::Exhausted => "exhausted",
            Self::GaveUp => "gave_up",
            Self::NoSolution { .. } | Self::Impossible => "no_solution",
            Self::Overflow(_) | Self::Unverified | Self::NotANumber | Self::TooLarge => "failed",
        }
    }
}

pub(crate) const PROTOCOLS: &[&str] =
    &["shpilrain-ushakov", "decomposition", "ko-lee", "stickel", "twisted", "commutator"];

/// The name in `thompson-protocols` of the exchange that a text names, whatever its case and
/// punctuation. `aag` and `Anshel-Anshel-Goldfeld` are `commutator`.
#[must_use]
pub fn protocol_named(text: &str) -> Option<&'static str> {
    let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let given = letters(text);
    let given =
        if matches!(&*given, "aag" | "anshelanshelgoldfeld") { "commutator" } else { &given };
    PROTOCOLS.iter().copied().find(|name| letters(name) == given)
}
