//! What the parties agree on in public, and the key that it gives.

use crate::error::{failed, widened};
use crate::{Error, Halt, Lists, NormalForm, Party, Protocol, SharedSecret, Watch};
use std::sync::Arc;
use thompson_kex::{Base, Subgroups};

const SALT: &[u8] = b"thompson-protocols key 1";

/// A protocol with lists that suit it, and w: all that a key depends on beside the messages. A clone
/// shares them.
///
/// ```
/// use thompson_protocols::{Lists, Protocol, Setup};
///
/// let lists = Lists::new(vec!["x0".parse()?], vec!["x1".parse()?])?;
/// assert!(Setup::new(Protocol::Stickel, lists.clone(), "x2".parse()?).is_ok());
/// // Ko-Lee needs lists that commute.
/// assert!(Setup::new(Protocol::KoLee, lists, "x2".parse()?).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Setup {
    protocol: Protocol,
    lists: Lists,
    w: Arc<NormalForm>,
}

impl Setup {
    /// A protocol without a [w](Protocol::has_w) takes 1 for it. Where the lists must commute, this
    /// takes two products for each pair.
    ///
    /// # Errors
    /// If the lists do not suit the protocol.
    pub fn new(protocol: Protocol, lists: Lists, w: NormalForm) -> Result<Self, Error> {
        Watch::without(|watch| Self::new_watched(protocol, lists, w, watch))
    }

    /// [`new`](Self::new) under a [`Watch`].
    ///
    /// # Errors
    /// If the lists do not suit the protocol, or the watch stops it.
    pub fn new_watched(
        protocol: Protocol,
        lists: Lists,
        w: NormalForm,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<Error>> {
        protocol.rules().check(&lists)?;
        if protocol.needs_commuting_lists() && lists.s().is_none() {
            for (i, a) in lists.a().iter().enumerate() {
                for (j, b) in lists.b().iter().enumerate() {
                    watch.work(64 + a.len() + b.len())?;
                    if a.try_mul_watched(b, watch).map_err(widened)?
                        != b.try_mul(a).map_err(failed)?
                    {
                        return Err(Error::NotCommuting(protocol, i + 1, j + 1).into());
                    }
                }
            }
        }
        let w = if protocol.has_w() { w } else { NormalForm::identity() };
        Ok(Self { protocol, lists, w: Arc::new(w) })
    }

    /// The protocol.
    #[must_use]
    pub fn protocol(&self) -> Protocol {
        self.protocol
    }

    /// A and B.
    #[must_use]
    pub fn lists(&self) -> &Lists {
        &self.lists
    }

    /// The base element.
    #[must_use]
    pub fn w(&self) -> &NormalForm {
        &self.w
    }

    /// s and w, if this is the exchange of `thompson-kex`: the paper's, with A_s and B_s.
    #[must_use]
    pub fn base(&self) -> Option<Base> {
        Base::new(self.lists.s().filter(|_| self.is_papers())?, self.w().clone()).ok()
    }

    pub(crate) fn is_papers(&self) -> bool {
        self.protocol == Protocol::ShpilrainUshakov && self.lists.s().is_some()
    }

    /// Whether `structural` applies: the lists are A_s and B_s, and the protocol has a formula for them.
    pub(crate) fn has_formula(&self) -> bool {
        self.subgroups().is_some() && self.protocol.rules().read_off().is_some()
    }

    /// A_s and B_s, if those are the lists and the protocol relies on their commuting.
    pub(crate) fn subgroups(&self) -> Option<Subgroups> {
        self.lists.subgroups().filter(|_| self.protocol.needs_commuting_lists())
    }

    pub(crate) fn check_length(&self, party: Party, message: &[NormalForm]) -> Result<(), Error> {
        let protocol = self.protocol;
        let found = message.len();
        let expected = protocol.rules().middles(self, party).len();
        if found == expected {
            return Ok(());
        }
        Err(Error::MessageLength { protocol, party, expected, found })
    }

    pub(crate) fn shared_secret(
        &self,
        [alice, bob]: [&[NormalForm]; 2],
        element: NormalForm,
    ) -> SharedSecret {
        if let Some(base) = self.base() {
            return SharedSecret::new(&base, &alice[0], &bob[0], element);
        }
        let (a, b) = (self.lists.a(), self.lists.b());
        let [a_len, b_len] = [a, b].map(|list| (list.len() as u64).to_le_bytes());
        let context = [self.protocol.name().as_bytes(), &[0], &a_len, &b_len].concat();
        let public = [a, b, std::slice::from_ref(self.w()), alice, bob];
        SharedSecret::derived(SALT, &context, public.into_iter().flatten(), element)
    }
}

impl From<&Base> for Setup {
    fn from(base: &Base) -> Self {
        let lists = base.subgroups().into();
        let w = Arc::new(base.w().clone());
        Self { protocol: Protocol::ShpilrainUshakov, lists, w }
    }
}
