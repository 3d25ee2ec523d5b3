//! Following and stopping a long computation.

use alloc::boxed::Box;
use core::fmt;
use core::ops::ControlFlow;

/// Letters' worth of work between two calls of the observer: about a millisecond.
pub(crate) const WORK_PER_CALL: usize = 1 << 16;

/// How far a computation has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// The work done, in a unit of the computation's own.
    pub done: u64,
    /// The work in all, where that is known beforehand.
    pub total: Option<u64>,
}

/// The observer of a [`Watch`] asked to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("interrupted")]
pub struct Interrupted;

/// Why a watched computation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt<E> {
    /// The observer asked to stop.
    #[error("interrupted")]
    Interrupted,
    /// The error that the computation gives without a watch too.
    #[error(transparent)]
    Failed(E),
}

impl<E> From<Interrupted> for Halt<E> {
    fn from(_: Interrupted) -> Self {
        Self::Interrupted
    }
}

type Observer<'a> = Box<dyn FnMut(Status) -> ControlFlow<()> + 'a>;

/// Reports progress to an observer, which can stop the computation.
///
/// In every crate of this family, a function that can run for seconds has a twin whose name ends in
/// `_watched`, and which takes one of these last. The observer is called on the caller's thread, many
/// times a second, and need not be called at all for a short computation. No clock is used.
///
/// ```
/// use std::ops::ControlFlow;
/// use thompson_nf::{Interrupted, Watch};
///
/// let mut watch = Watch::new(|status| match status.done {
///     ..10 => ControlFlow::Continue(()),
///     _ => ControlFlow::Break(()),
/// });
/// assert_eq!(watch.report(9, 20), Ok(()));
/// assert_eq!(watch.report(10, 20), Err(Interrupted));
/// ```
#[derive(Default)]
pub struct Watch<'a> {
    observer: Option<Observer<'a>>,
    status: Status,
    unreported: usize,
}

impl<'a> Watch<'a> {
    /// A watch that stops the computation when `observer` breaks. The default watch never does.
    pub fn new(observer: impl FnMut(Status) -> ControlFlow<()> + 'a) -> Self {
        Self { observer: Some(Box::new(observer)), ..Self::default() }
    }

    /// Runs a watched computation with nobody watching.
    ///
    /// # Errors
    /// Those of the computation.
    ///
    /// # Panics
    /// If the computation makes up an interruption.
    pub fn without<T, E>(work: impl FnOnce(&mut Watch<'_>) -> Result<T, Halt<E>>) -> Result<T, E> {
        work(&mut Self::default()).map_err(|halt| match halt {
            Halt::Failed(error) => error,
            Halt::Interrupted => panic!("there is no observer to interrupt"),
        })
    }

    /// For a computation: tells the observer at once how much of a known total is done.
    ///
    /// # Errors
    /// If the observer asks to stop.
    pub fn report(&mut self, done: u64, total: impl Into<Option<u64>>) -> Result<(), Interrupted> {
        self.status = Status { done, total: total.into() };
        self.ask_observer()
    }

    /// For a computation: counts about this many letters handled, and now and then asks the observer.
    /// They add to [`Status::done`] unless a total has been reported.
    ///
    /// # Errors
    /// If the observer asks to stop.
    #[inline]
    pub fn work(&mut self, letters: usize) -> Result<(), Interrupted> {
        self.unreported = self.unreported.saturating_add(letters);
        if self.unreported < WORK_PER_CALL {
            return Ok(());
        }
        if self.status.total.is_none() {
            self.status.done = self.status.done.saturating_add(self.unreported as u64);
        }
        self.ask_observer()
    }

    #[cold]
    fn ask_observer(&mut self) -> Result<(), Interrupted> {
        self.unreported = 0;
        match self.observer.as_mut().map(|observer| observer(self.status)) {
            Some(ControlFlow::Break(())) => Err(Interrupted),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Watch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watch").field("status", &self.status).finish_non_exhaustive()
    }
}
