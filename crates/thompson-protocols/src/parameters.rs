//! A setup, with what the parties need to draw their secrets.

use crate::error::{failed, widened};
use crate::sampler::Stock;
use crate::source::Source;
use crate::{Error, Halt, Lists, NormalForm, Party, Protocol, Setup, Watch};
use thompson_kex::rand_core::CryptoRng;
use thompson_kex::{Subgroup, Subgroups};

/// How the lists of an exchange are chosen.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Choice {
    /// As for [`S`](Self::S), with s drawn from 3 to 8.
    #[default]
    Drawn,
    /// A_s and B_s where the lists [must commute](Protocol::needs_commuting_lists). The other protocols
    /// draw lists of their own from x_0 to x_{s+2}.
    S(u32),
    /// These lists.
    Lists(Lists),
}

impl Choice {
    /// The choice that a user's options make.
    ///
    /// # Errors
    /// If one list is given alone or is empty, or s beside lists that it does not stand for.
    pub fn from_options(
        s: Option<u32>,
        a: Option<Vec<NormalForm>>,
        b: Option<Vec<NormalForm>>,
    ) -> Result<Self, Error> {
        match (a, b, s) {
            (None, None, s) => Ok(s.map_or(Self::Drawn, Self::S)),
            (Some(a), Some(b), s) => match (Lists::new(a, b)?, s) {
                (lists, Some(s)) if lists.s() != Some(s) => Err(Error::OtherLists(s)),
                (lists, _) => Ok(Self::Lists(lists)),
            },
            (a, ..) => Err(Error::OneList(if a.is_some() { 'A' } else { 'B' })),
        }
    }

    /// The s that this choice comes to for a protocol, if it comes to one.
    #[must_use]
    pub fn s(&self, protocol: Protocol) -> Option<u32> {
        match self {
            Self::Drawn => None,
            Self::S(s) => Some(*s),
            Self::Lists(lists) => lists.s().filter(|_| protocol.needs_commuting_lists()),
        }
    }
}

/// A [`Setup`] and M, the size of each secret factor.
///
/// ```
/// use thompson_protocols::kex::SeededRng;
/// use thompson_protocols::{Choice, Parameters, Protocol};
///
/// let rng = &mut SeededRng::for_parameters(1);
/// let parameters = Parameters::random(Protocol::Commutator, &Choice::S(4), Some(64), rng)?;
/// assert_eq!((parameters.setup().lists().a().len(), parameters.m()), (4, 64));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameters {
    setup: Setup,
    s: Option<u32>,
    stock: Stock,
}

impl Parameters {
    /// Given parameters.
    ///
    /// # Errors
    /// Unless M is even and from 2 to 10^7; or if a party has nothing to draw from.
    pub fn new(setup: Setup, m: u32) -> Result<Self, Error> {
        Watch::without(|watch| Self::new_watched(setup, m, watch))
    }

    /// [`new`](Self::new) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`new`](Self::new), or if the watch stops it.
    pub fn new_watched(setup: Setup, m: u32, watch: &mut Watch<'_>) -> Result<Self, Halt<Error>> {
        let s = setup.subgroups().map(Subgroups::s);
        thompson_kex::Parameters::check(s.unwrap_or(2), m).map_err(failed)?;
        let papers = s.map(|s| thompson_kex::Parameters::new(s, m, setup.w().clone()));
        Self::with_papers(setup, m, papers.transpose().map_err(failed)?, watch)
    }

    fn with_papers(
        setup: Setup,
        m: u32,
        papers: Option<thompson_kex::Parameters>,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Error>> {
        let rules = setup.protocol().rules();
        let sources = [rules.sources(Party::Alice), rules.sources(Party::Bob)];
        let mut centraliser = |which, name| -> Result<Vec<NormalForm>, Halt<Error>> {
            let source = Source::CentraliserOf(which);
            if !sources.as_flattened().contains(&source) {
                return Ok(Vec::new());
            }
            let generators = source.generators(setup.lists(), watch).map_err(widened)?;
            if generators.is_empty() {
                return Err(Error::TrivialCentraliser(name).into());
            }
            Ok(generators)
        };
        let s = papers.as_ref().map(thompson_kex::Parameters::s);
        let stock = Stock {
            m,
            lists: setup.lists().clone(),
            papers,
            centraliser_of_a: centraliser(Subgroup::A, 'A')?,
            centraliser_of_b: centraliser(Subgroup::B, 'B')?,
        };
        Ok(Self { setup, s, stock })
    }

    /// Draws w as the paper does, M from 256 to 320 unless it is given, and then any lists.
    ///
    /// # Errors
    /// If s or M is not valid, or the lists do not suit the protocol.
    pub fn random<G: CryptoRng + ?Sized>(
        protocol: Protocol,
        choice: &Choice,
        m: Option<u32>,
        rng: &mut G,
    ) -> Result<Self, Error> {
        Watch::without(|watch| Self::random_watched(protocol, choice, m, rng, watch))
    }

    /// [`random`](Self::random) under a [`Watch`]. It draws the same parameters.
    ///
    /// # Errors
    /// As for [`random`](Self::random), or if the watch stops it.
    pub fn random_watched<G: CryptoRng + ?Sized>(
        protocol: Protocol,
        choice: &Choice,
        m: Option<u32>,
        mut rng: &mut G,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Error>> {
        let (s, given) = match (choice, choice.s(protocol)) {
            // w has to reach the indices of the lists, or it would hardly meet them.
            (Choice::Lists(lists), None) => {
                let largest =
                    lists.a().iter().chain(lists.b()).filter_map(NormalForm::max_index).max();
                (Some(largest.unwrap_or(0).clamp(2, Subgroups::MAX_S)), Some(lists))
            }
            (_, s) => (s, None),
        };
        let drawn =
            thompson_kex::Parameters::random_with_watched(s, m, rng, watch).map_err(widened)?;
        let lists = match given {
            Some(lists) => lists.clone(),
            None => protocol.rules().lists(drawn.base().subgroups(), &mut rng)?,
        };
        let setup = Setup::new_watched(protocol, lists, drawn.w().clone(), watch)?;
        let s = given.is_none().then_some(drawn.s());
        let m = drawn.m();
        let papers = setup.subgroups().map(|_| drawn);
        Ok(Self { s, ..Self::with_papers(setup, m, papers, watch)? })
    }

    /// The protocol, the lists and w.
    #[must_use]
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// M.
    #[must_use]
    pub fn m(&self) -> u32 {
        self.stock.m
    }

    /// The s that the lists stand for or were drawn with, if there is one.
    #[must_use]
    pub fn s(&self) -> Option<u32> {
        self.s
    }

    pub(crate) fn stock(&self) -> &Stock {
        &self.stock
    }
}
