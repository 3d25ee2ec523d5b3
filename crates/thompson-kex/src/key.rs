//! From the shared element to 32 bytes. The paper stops at the element.

use crate::Base;
use core::fmt;
use hkdf::HkdfExtract;
use sha2::{Digest, Sha256};
use subtle::{Choice, ConstantTimeEq};
use thompson_nf::NormalForm;
use zeroize::{Zeroize, ZeroizeOnDrop, Zeroizing};

const SALT: &[u8] = b"thompson-kex key 1";

/// The end of an exchange: the shared element and the key made from it. It is wiped when dropped.
///
/// ```
/// use thompson_kex::{Base, SharedSecret};
///
/// let base = Base::new(2, "x2^-1 x0^-1".parse()?)?;
/// let alice = "x0 x6 x7 x3^-1 x1^-1 x0^-1".parse()?;
/// let bob = "x3^2 x2^-1 x1^-1".parse()?;
/// let shared = SharedSecret::new(&base, &alice, &bob, "x0 x4^2 x6 x7 x3^-1 x1^-2".parse()?);
/// assert!(format!("{:x}", shared.key()).starts_with("1b847ac7"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct SharedSecret {
    element: Zeroizing<NormalForm>,
    key: Key,
}

/// A 32-byte key. It is wiped when dropped, `==` takes constant time, and `{:x}` prints it.
#[derive(Clone)]
pub struct Key(Zeroizing<[u8; 32]>);

impl SharedSecret {
    /// Derives the key for a shared element, however it was found: HKDF-SHA256 of the element, bound
    /// to s, w and both messages. O(n).
    #[must_use]
    pub fn new(base: &Base, alice: &NormalForm, bob: &NormalForm, element: NormalForm) -> Self {
        Self::derived(SALT, &base.s().to_le_bytes(), [base.w(), alice, bob], element)
    }

    /// The same derivation for another protocol, with its own `salt`. The key is bound to `context`
    /// and then to the `public` elements. O(n).
    #[must_use]
    #[expect(clippy::missing_panics_doc, reason = "HKDF can always give 32 bytes")]
    pub fn derived<'a>(
        salt: &[u8],
        context: &[u8],
        public: impl IntoIterator<Item = &'a NormalForm>,
        element: NormalForm,
    ) -> Self {
        let mut transcript = Sha256::new_with_prefix(context);
        for public in public {
            feed(public, |bytes| transcript.update(bytes));
        }
        let mut extract = HkdfExtract::<Sha256>::new(Some(salt));
        feed(&element, |bytes| extract.input_ikm(bytes));
        let (mut extracted, hkdf) = extract.finalize();
        extracted.as_mut_slice().zeroize();

        let mut key = Key(Zeroizing::new([0; 32]));
        hkdf.expand(&transcript.finalize(), &mut *key.0).expect("HKDF can always give 32 bytes");
        Self { element: Zeroizing::new(element), key }
    }

    /// The paper's K. A copy of it is not wiped.
    #[must_use]
    pub fn element(&self) -> &NormalForm {
        &self.element
    }

    /// The key.
    #[must_use]
    pub fn key(&self) -> &Key {
        &self.key
    }
}

/// Each part as its length, then the gap before each index: a byte, or 255 and the gap in full.
/// Hashing whole indices would take a sixth of an exchange.
fn feed(element: &NormalForm, mut sink: impl FnMut(&[u8])) {
    let mut buffer = [0; 512];
    for part in [element.positive(), element.negative()] {
        sink(&(part.len() as u32).to_le_bytes());
        let mut previous = 0;
        for chunk in part.chunks(buffer.len()) {
            let first = chunk[0] - previous;
            let later = || chunk[1..].iter().zip(chunk).map(|(index, before)| index - before);
            buffer[0] = first as u8;
            let bytes = &mut buffer[1..chunk.len()];
            let mut bits = first;
            for k in 0..bytes.len() {
                let gap = chunk[k + 1] - chunk[k];
                bytes[k] = gap as u8;
                bits |= gap;
            }
            // No gap is wider than all their bits together.
            if bits < 255 {
                sink(&buffer[..chunk.len()]);
            } else {
                for gap in core::iter::once(first).chain(later()) {
                    if gap < 255 {
                        sink(&[gap as u8]);
                    } else {
                        sink(&[255]);
                        sink(&gap.to_le_bytes());
                    }
                }
            }
            previous = chunk[chunk.len() - 1];
        }
    }
    buffer.fill(0);
    zeroize::optimization_barrier(&buffer);
}

impl Key {
    /// The bytes. A copy of them is not wiped.
    #[must_use]
    pub fn as_bytes(&self) -> &[u8; 32] {
        &self.0
    }
}

impl AsRef<[u8]> for Key {
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl ConstantTimeEq for Key {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.as_bytes().ct_eq(other.as_bytes())
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.ct_eq(other).into()
    }
}

impl Eq for Key {}
impl ZeroizeOnDrop for Key {}
impl ZeroizeOnDrop for SharedSecret {}

impl fmt::LowerHex for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Key").finish_non_exhaustive()
    }
}

impl fmt::Debug for SharedSecret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SharedSecret").finish_non_exhaustive()
    }
}
