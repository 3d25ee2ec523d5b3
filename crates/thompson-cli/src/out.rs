//! Standard output, whose errors can be told from those of files.

use std::io::{self, BufWriter, ErrorKind, Write};

/// Where results go.
pub(crate) type Out = BufWriter<Stdout>;

pub(crate) struct Stdout(io::StdoutLock<'static>);

pub(crate) fn open() -> Out {
    BufWriter::with_capacity(1 << 16, Stdout(io::stdout().lock()))
}

#[derive(Debug)]
pub(crate) struct OutError(io::Error);

impl OutError {
    pub(crate) fn wrap(error: io::Error) -> io::Error {
        io::Error::new(error.kind(), Self(error))
    }

    fn of(error: &anyhow::Error) -> Option<&Self> {
        error.downcast_ref::<io::Error>()?.get_ref()?.downcast_ref()
    }

    pub(crate) fn is_cause_of(error: &anyhow::Error) -> bool {
        Self::of(error).is_some()
    }

    /// Whether the reader of standard output has gone, which is no fault.
    pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
        Self::of(error).is_some_and(|cause| cause.0.kind() == ErrorKind::BrokenPipe)
    }
}

impl std::fmt::Display for OutError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "cannot write to standard output: {}", self.0)
    }
}

impl std::error::Error for OutError {}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(OutError::wrap)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(OutError::wrap)
    }
}
