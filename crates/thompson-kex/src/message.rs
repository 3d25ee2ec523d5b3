//! What a party sends.

use crate::{ExchangeError, Fingerprint, Parameters, Role};
use core::marker::PhantomData;
use thompson_nf::{Limits, NormalForm};

/// A party's public message, with the name of the parameters that it is for.
///
/// ```
/// use thompson_kex::{Alice, Bob, Message, Parameters};
///
/// let parameters = Parameters::new(2, 2, "x2^-1 x0^-1".parse()?)?;
/// let bytes = Message::<Bob>::new(&parameters, "x3^2 x2^-1 x1^-1".parse()?)?.to_bytes();
/// assert_eq!(Message::<Bob>::from_bytes(&bytes)?.fingerprint(), parameters.fingerprint());
/// assert!(Message::<Alice>::from_bytes(&bytes).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Message<R: Role> {
    fingerprint: Fingerprint,
    element: NormalForm,
    role: PhantomData<R>,
}

impl<R: Role> Message<R> {
    /// A message that arrived as a bare element. As in the paper, nothing checks that the party
    /// could have made it.
    ///
    /// # Errors
    /// If `element` is past the default [`Limits`].
    pub fn new(parameters: &Parameters, element: NormalForm) -> Result<Self, ExchangeError> {
        Self::checked(parameters.fingerprint(), element)
    }

    pub(crate) fn wipe(&mut self) {
        zeroize::Zeroize::zeroize(&mut self.element);
    }

    pub(crate) fn checked(
        fingerprint: Fingerprint,
        element: NormalForm,
    ) -> Result<Self, ExchangeError> {
        let limits = Limits::new();
        if element.len() > limits.max_letters() || element.max_index() > Some(limits.max_index()) {
            return Err(ExchangeError::LargeMessage);
        }
        Ok(Self::within_limits(fingerprint, element))
    }

    pub(crate) fn within_limits(fingerprint: Fingerprint, element: NormalForm) -> Self {
        Self { fingerprint, element, role: PhantomData }
    }

    /// The element of F.
    #[must_use]
    pub fn element(&self) -> &NormalForm {
        &self.element
    }

    /// The name of the parameters that the message is for.
    #[must_use]
    pub fn fingerprint(&self) -> Fingerprint {
        self.fingerprint
    }
}
