//! Parameters and messages in serde: versioned, and validated as they are read.

use crate::encoding::limits_for_text;
use crate::{Fingerprint, Message, Parameters, Party, Role};
use alloc::string::{String, ToString};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use thompson_nf::{NormalForm, Notation, Word};

/// Fails where it is read, before the fields whose meaning it decides.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
struct Version;

impl From<Version> for u32 {
    fn from(_: Version) -> Self {
        1
    }
}

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(found: u32) -> Result<Self, String> {
        let known = u32::from(Self);
        if found == known {
            return Ok(Self);
        }
        Err(alloc::format!("the value has version {found}, and this release reads version {known}"))
    }
}

/// A word is read as a string, and expanded only once the rest has been checked.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Parameters")]
struct ParametersForm<W> {
    version: Version,
    s: u32,
    m: u32,
    w: W,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Message")]
struct MessageForm<W> {
    version: Version,
    role: Party,
    parameters: String,
    message: W,
}

impl Serialize for Parameters {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        ParametersForm { version: Version, s: self.s(), m: self.m(), w: self.w() }
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Parameters {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form = ParametersForm::<String>::deserialize(deserializer)?;
        Self::check(form.s, form.m).map_err(Error::custom)?;
        let w = Word::parse_with(&form.w, Notation::Text, limits_for_text(&form.w));
        let w = NormalForm::from_word(w.map_err(Error::custom)?).map_err(Error::custom)?;
        Self::new(form.s, form.m, w).map_err(Error::custom)
    }
}

impl<R: Role> Serialize for Message<R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let parameters = self.fingerprint().to_string();
        let message = self.element();
        MessageForm { version: Version, role: R::PARTY, parameters, message }.serialize(serializer)
    }
}

impl<'de, R: Role> Deserialize<'de> for Message<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form = MessageForm::<String>::deserialize(deserializer)?;
        if form.role != R::PARTY {
            return Err(Error::custom(crate::DecodeError::Role(form.role)));
        }
        let fingerprint = form
            .parameters
            .parse::<Fingerprint>()
            .ok()
            .filter(|fingerprint| fingerprint.to_string() == form.parameters)
            .ok_or_else(|| Error::custom("`parameters` is not 32 lower-case hexadecimal digits"))?;
        Self::checked(fingerprint, form.message.parse().map_err(Error::custom)?)
            .map_err(Error::custom)
    }
}
