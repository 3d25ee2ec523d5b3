//! Elements as text.

use crate::error::ADDRESSES;
use crate::pair::{Pair, Parents};
use crate::{Element, TOrV, TooLarge};
use std::fmt;
use thompson_geom::Action;
use thompson_word::Notation;

/// A way to write an element. Each reads back with [`str::parse`].
///
/// ```
/// use thompson_v::{Action, Element, Format, T};
///
/// let g: Element<T> = "0->11, 10->0, 11->10".parse()?;
/// assert_eq!(g.display(Format::Text, Action::Left).to_string(), "c1");
/// assert_eq!(g.display(Format::Trees, Action::Left).to_string(), "{10100,10100,2 3 1}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `0->11, 10->0, 11->10`. Past the limit of [`Element::rules`], the trees stand in.
    #[default]
    Rules,
    /// `{10100,10100,2 3 1}`, as nvTrees has it: a few characters a leaf, at any depth.
    Trees,
    /// A [word](Element::to_word), as in `x0 c2^2 pi0`.
    Text,
    /// `x0c2c2pi0`
    Flat,
    /// `x_{0} c_{2}^{2} \pi_{0}`
    Latex,
    /// `x0*c2^2*pi0`
    Gap,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Rules, Self::Trees, Self::Text, Self::Flat, Self::Latex, Self::Gap];

    /// `rules`, `trees`, or the name of a word's [`Notation`].
    #[must_use]
    pub fn name(self) -> &'static str {
        let own = if self == Self::Rules { "rules" } else { "trees" };
        self.notation().map_or(own, Notation::name)
    }

    /// The format with this [`name`](Self::name).
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.name() == name)
    }

    fn notation(self) -> Option<Notation> {
        match self {
            Self::Rules | Self::Trees => None,
            Self::Text => Some(Notation::Text),
            Self::Flat => Some(Notation::Flat),
            Self::Latex => Some(Notation::Latex),
            Self::Gap => Some(Notation::Gap),
        }
    }
}

impl<G: TOrV> Element<G> {
    /// The reduced rules in the order of the domain, as in `0->11, 10->0, 11->10`, or `1` for the
    /// identity. They take as many digits as the depths of all the leaves, which can be n².
    ///
    /// # Errors
    /// If that is more than 2^27. The [`pair`](Self::pair) always prints.
    pub fn rules(&self) -> Result<impl fmt::Display, TooLarge> {
        rules_of(self.pair())
    }

    /// Prints the element so that a reader with the same `action` gets it back.
    #[must_use]
    pub fn display(&self, format: Format, action: Action) -> impl fmt::Display {
        fmt::from_fn(move |f| match (format, format.notation()) {
            (_, Some(notation)) => {
                self.to_word().display(notation).map_or(Err(fmt::Error), |word| write!(f, "{word}"))
            }
            (Format::Trees, _) => write!(f, "{}", self.as_left(action).pair()),
            _ => write!(f, "{}", self.as_left(action)),
        })
    }
}

fn rules_of(pair: &Pair) -> Result<impl fmt::Display, TooLarge> {
    ADDRESSES.check(pair.domain().depths().chain(pair.range().depths()).map(u64::from).sum())?;
    Ok(fmt::from_fn(|f| write_rules(pair, f)))
}

/// As rules, or as trees where those would pass their limit.
pub(crate) fn write_pair(pair: &Pair, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match rules_of(pair) {
        Ok(rules) if f.width().is_some() => f.pad(&rules.to_string()),
        Ok(rules) => fmt::Display::fmt(&rules, f),
        Err(_) => fmt::Display::fmt(pair, f),
    }
}

fn write_rules(pair: &Pair, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let [domain, range, images] = pair.parts();
    if images.len() == 1 {
        return f.write_str("1");
    }
    let [domain, range] = [domain, range].map(Parents::new);
    let mut digits = Vec::new();
    let mut write_address = |tree: &Parents, leaf: usize, f: &mut fmt::Formatter<'_>| {
        digits.clear();
        digits.extend(tree.digits_up(tree.of_leaves[leaf]).map(|digit| b'0' + digit));
        digits.reverse();
        f.write_str(str::from_utf8(&digits).map_err(|_| fmt::Error)?)
    };
    for (leaf, &image) in images.iter().enumerate() {
        if leaf > 0 {
            f.write_str(", ")?;
        }
        write_address(&domain, leaf, f)?;
        f.write_str("->")?;
        write_address(&range, image as usize, f)?;
    }
    Ok(())
}

impl<G: TOrV> fmt::Display for Element<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_pair(self.pair(), f)
    }
}

impl<G: TOrV> fmt::Debug for Element<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({self})", G::GROUP)
    }
}
