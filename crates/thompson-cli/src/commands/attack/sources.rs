//! Where the public data comes from: options, key files or a transcript.

use crate::family::{ListOptions, protocols};
use crate::words::Reader;
use crate::{files, terminal};
use anyhow::{Context, Result, anyhow, ensure};
use clap::ArgGroup;
use std::path::{Path, PathBuf};
use thompson_attack::{Field, Transcript, TranscriptError};
use thompson_geom::ReadError;
use thompson_kex::{AnyMessage, Parameters};
use thompson_protocols::{Error, Instance, Party, Protocol};

#[derive(clap::Args)]
#[command(group = ArgGroup::new("messages").required(true).multiple(true))]
pub(super) struct Sources {
    /// The key exchange [default: the transcript's, or shpilrain-ushakov]
    #[arg(long, value_name = "NAME", value_parser = protocols())]
    protocol: Option<Protocol>,
    /// The s of A_s and B_s
    #[arg(long, required_unless_present_any = ["params", "transcript", "a_generators", "b_generators"], allow_negative_numbers = true)]
    s: Option<u32>,
    #[command(flatten)]
    lists: ListOptions,
    /// The base element
    #[arg(long, value_name = "WORD", required_unless_present_any = ["params", "transcript", "protocol"])]
    w: Option<String>,
    /// Alice's message, a w b in the paper's protocol; a LIST for commutator
    #[arg(long, value_name = "WORD", group = "messages")]
    alice: Option<String>,
    /// Bob's message, b w a in the paper's protocol
    #[arg(long, value_name = "WORD", group = "messages")]
    bob: Option<String>,
    /// The file from `params`, in place of --s and --w
    #[arg(long, value_name = "FILE", conflicts_with_all = ["s", "w", "a_generators", "b_generators"])]
    params: Option<PathBuf>,
    /// Messages from `keygen`
    #[arg(long, value_name = "FILE", num_args = 1.., group = "messages")]
    public: Vec<PathBuf>,
    /// Lines such as `w = x0 x1`, or one JSON object, with s or the lists, w and the messages; the options
    /// above add or replace values
    #[arg(long, value_name = "FILE", group = "messages", conflicts_with_all = ["params", "public"])]
    transcript: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

impl Sources {
    pub(super) fn instance(&self) -> Result<Instance> {
        self.reader.expect([&self.w, &self.alice, &self.bob].into_iter().flatten());
        if let Some(path) = &self.params {
            return self.in_key_files(path);
        }
        ensure!(self.public.is_empty(), "--public needs --params");
        let Some(path) = &self.transcript else {
            let protocol = self.protocol.unwrap_or_default();
            ensure!(self.w.is_some() || !protocol.has_w(), "{protocol} needs --w");
            return self.completed(Transcript::default());
        };
        let advise = |error: anyhow::Error| match error.downcast_ref() {
            Some(Error::Transcript(
                TranscriptError::Missing(_)
                | TranscriptError::OtherName(..)
                | TranscriptError::NoMessage
                | TranscriptError::S,
            )) => anyhow!(
                "{error}\nRename its values, or give them with --s, --w, --alice and --bob."
            ),
            _ => error,
        };
        self.completed(files::read(path, str::parse)?)
            .map_err(advise)
            .with_context(|| files::name_of(path))
    }

    /// The instance of a transcript, once the options have added their values.
    fn completed(&self, mut transcript: Transcript) -> Result<Instance> {
        let s = self.s.map(|s| s.to_string());
        let protocol = self.protocol.map(|name| name.to_string());
        let given = [
            (Field::Protocol, &protocol),
            (Field::S, &s),
            (Field::AGenerators, &self.lists.a_generators),
            (Field::BGenerators, &self.lists.b_generators),
            (Field::W, &self.w),
            (Field::Alice, &self.alice),
            (Field::Bob, &self.bob),
        ];
        let given = given.into_iter().filter_map(|(field, text)| Some((field, text.as_ref()?)));
        for (field, text) in given.clone() {
            transcript.set(field, text);
        }
        // Only a whole argument may name a file.
        let option = |field: Field, text: &str| {
            let is_argument = given.clone().any(|given| given.0 == field && given.1 == text);
            is_argument.then(|| format!("--{field}").replace('_', "-"))
        };
        let place = |field| move || format!("the value of {field}");
        let placed = |field, text: &str, error: ReadError| {
            error.moved_by(|place| transcript.place(field, text, place))
        };
        let word = |field, text: &str| match option(field, text) {
            Some(option) => self.reader.element(text, option),
            None => self
                .reader
                .element_in(text, |error| placed(field, text, error))
                .with_context(place(field)),
        };
        let list = |field, text: &str| match option(field, text) {
            Some(option) => self.reader.list(text, option),
            None => self
                .reader
                .list_in(text, |error| placed(field, text, error))
                .with_context(place(field)),
        };
        let instance = Instance::from_transcript(&transcript, word, list)?;
        let protocol = instance.setup().protocol();
        ensure!(protocol.has_w() || self.w.is_none(), "{protocol} has no w; leave out --w");
        if let Some(warning) = transcript.doubt() {
            terminal::warn(warning);
        }
        Ok(instance)
    }

    fn in_key_files(&self, path: &Path) -> Result<Instance> {
        let paper = Protocol::default();
        ensure!(
            self.protocol.is_none_or(|given| given == paper),
            "key files are for {paper} alone"
        );
        let parameters = files::read(path, Parameters::from_key_file)?;
        let read = |word: &Option<String>, name| {
            word.as_ref().map(|word| self.reader.element(word, name).map(|g| vec![g])).transpose()
        };
        let (mut alice, mut bob) = (read(&self.alice, "--alice")?, read(&self.bob, "--bob")?);
        for path in &self.public {
            let message = files::read(path, |text| AnyMessage::from_key_file(text, &parameters))?;
            let party = message.party();
            let path = path.display();
            let place = if party == Party::Alice { &mut alice } else { &mut bob };
            let earlier = place.replace(vec![message.element().clone()]);
            ensure!(earlier.is_none(), "{path}: wrong role: this is a second message from {party}");
        }
        Ok(Instance::new(parameters.base().into(), alice, bob)?)
    }
}
