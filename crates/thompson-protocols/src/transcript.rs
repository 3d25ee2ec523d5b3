//! From the text of a transcript to an instance.

use crate::{Error, Instance, Lists, NormalForm, Protocol, Setup};
use thompson_attack::{Field, Transcript, TranscriptError};

impl Instance {
    /// The instance of a transcript, with each word read by `word` and each list that is not an array of
    /// them by `list`.
    ///
    /// Without lists, s stands for A_s and B_s. A transcript that has s and names no known protocol is
    /// taken for the paper's, as prose may use that word; see [`Transcript::doubt`].
    ///
    /// # Errors
    /// If a value is missing or does not suit the protocol, or a reader fails.
    pub fn from_transcript<E: From<Error>>(
        transcript: &Transcript,
        mut word: impl FnMut(Field, &str) -> Result<NormalForm, E>,
        mut list: impl FnMut(Field, &str) -> Result<Vec<NormalForm>, E>,
    ) -> Result<Self, E> {
        let protocol = protocol_of(transcript)?;
        let mut read = |field, is_list| -> Result<Option<Vec<NormalForm>>, E> {
            let Some(text) = transcript.get(field) else { return Ok(None) };
            let items = transcript.items(field).filter(|_| is_list || text.contains(['"', '\'']));
            Ok(Some(match items {
                Some(items) => {
                    items.iter().map(|item| word(field, item)).collect::<Result<_, _>>()?
                }
                None if is_list => list(field, text)?,
                None => vec![word(field, text)?],
            }))
        };
        let (a, b) = (read(Field::AGenerators, true)?, read(Field::BGenerators, true)?);
        let needs_s = transcript.get(Field::S).is_some() || a.is_none() && b.is_none();
        let s = needs_s.then(|| transcript.s()).transpose().map_err(Error::from)?;
        let lists = Lists::from_options(protocol, s, a, b)?;
        let is_list = !protocol.has_w();
        let w = protocol.has_w().then(|| transcript.needed(Field::W));
        let w = w.transpose().map_err(Error::from)?;
        let (alice, bob) = (read(Field::Alice, is_list)?, read(Field::Bob, is_list)?);
        let w = w.map(|text| word(Field::W, text)).transpose()?.unwrap_or_default();
        if alice.is_none() && bob.is_none() {
            return Err(Error::from(TranscriptError::NoMessage).into());
        }
        Ok(Self::new(Setup::new(protocol, lists, w)?, alice, bob)?)
    }
}

fn protocol_of(transcript: &Transcript) -> Result<Protocol, Error> {
    match transcript.get(Field::Protocol) {
        Some(name) if transcript.get(Field::S).is_none() => name.parse(),
        name => Ok(name.and_then(|name| name.parse().ok()).unwrap_or_default()),
    }
}
