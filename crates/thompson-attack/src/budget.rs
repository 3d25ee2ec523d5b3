//! Limits on a run, and keeping to them.

use crate::Stop;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};
use thompson_nf::Watch;

/// How much a search may use. A step expands one element: it multiplies it by every generator.
///
/// The default is a million steps, a minute and 1 GiB. Of the three, only time makes a result depend
/// on the machine. The structural attack needs no search and ignores the budget.
///
/// `wasm32-unknown-unknown` has no clock. No time passes there, and only an observer can stop a
/// search by the time.
///
/// ```
/// use thompson_attack::Budget;
///
/// // Without a limit of time, a result is the same on every machine.
/// let repeatable = Budget::default().with_max_steps(40_000).with_max_time(None);
/// assert_eq!(repeatable.max_memory(), Some(1 << 30));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Budget {
    steps: Option<u64>,
    time: Option<Duration>,
    memory: Option<u64>,
}

impl Budget {
    /// No limit of any kind.
    #[must_use]
    pub const fn unlimited() -> Self {
        Self { steps: None, time: None, memory: None }
    }

    /// Sets the most steps, or lifts that limit with `None`.
    #[must_use]
    pub fn with_max_steps(self, steps: impl Into<Option<u64>>) -> Self {
        Self { steps: steps.into(), ..self }
    }

    /// Sets the longest time, or lifts that limit with `None`.
    #[must_use]
    pub fn with_max_time(self, time: impl Into<Option<Duration>>) -> Self {
        Self { time: time.into(), ..self }
    }

    /// Sets the most bytes that the search keeps, or lifts that limit with `None`.
    #[must_use]
    pub fn with_max_memory(self, bytes: impl Into<Option<u64>>) -> Self {
        Self { memory: bytes.into(), ..self }
    }

    /// Applies the limits that a user gave. Steps or time replace both of those, so that a default
    /// for the one does not end a run before the other.
    #[must_use]
    pub fn overridden(
        self,
        steps: Option<u64>,
        time: Option<Duration>,
        memory: Option<u64>,
    ) -> Self {
        let memory = memory.or(self.memory);
        match (steps, time) {
            (None, None) => Self { memory, ..self },
            _ => Self { steps, time, memory },
        }
    }

    /// An observer that reports the steps to a watch, out of the most steps.
    pub fn observer(self, watch: &mut Watch<'_>) -> impl FnMut(&Progress) -> ControlFlow<()> {
        move |progress| match watch.report(progress.steps, self.steps) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    }

    /// The most steps.
    #[must_use]
    pub const fn max_steps(self) -> Option<u64> {
        self.steps
    }

    /// The longest time.
    #[must_use]
    pub const fn max_time(self) -> Option<Duration> {
        self.time
    }

    /// The most bytes.
    #[must_use]
    pub const fn max_memory(self) -> Option<u64> {
        self.memory
    }
}

const DEFAULT_MEMORY: u64 = 1 << 30;

impl Default for Budget {
    fn default() -> Self {
        Self::unlimited()
            .with_max_steps(1_000_000)
            .with_max_time(Duration::from_secs(60))
            .with_max_memory(DEFAULT_MEMORY)
    }
}

/// What a run has used so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// Elements expanded.
    pub steps: u64,
    /// Elements that the search has taken in: for Algorithm 1, the vertices of its two graphs.
    pub vertices: u64,
    /// The most bytes that the search has kept, by its own count.
    pub memory: u64,
    /// Time since the start.
    pub elapsed: Duration,
}

/// Letters' worth of work between two looks at the clock: about a millisecond.
const WORK_PER_REPORT: usize = 1 << 19;

/// The input of a search, and the products that it is making, count against the budget only for what
/// they take beyond this many bytes.
const UNCOUNTED: usize = 32 << 20;

/// In a browser, asking the standard library for the time panics.
const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// A clock that also runs in a browser, where no time passes on it.
#[derive(Clone, Copy, Debug)]
pub struct Stopwatch(Option<Instant>);

impl Stopwatch {
    /// Starts it.
    #[must_use]
    pub fn start() -> Self {
        Self(HAS_CLOCK.then(Instant::now))
    }

    /// The time since the start.
    #[must_use]
    pub fn elapsed(self) -> Duration {
        self.0.map_or(Duration::ZERO, |start| start.elapsed())
    }
}

/// Holds a method to its budget and keeps the observer informed.
pub(crate) struct Meter<'a> {
    budget: Budget,
    observer: &'a mut dyn FnMut(&Progress) -> ControlFlow<()>,
    start: Stopwatch,
    progress: Progress,
    unreported_work: usize,
    /// The bytes that count for the input.
    input: usize,
    /// The bytes kept at present, the input included.
    kept: usize,
}

impl<'a> Meter<'a> {
    pub(crate) fn start(
        budget: Budget,
        observer: &'a mut dyn FnMut(&Progress) -> ControlFlow<()>,
    ) -> Self {
        Self {
            budget,
            observer,
            start: Stopwatch::start(),
            progress: Progress::default(),
            unreported_work: WORK_PER_REPORT,
            input: 0,
            kept: 0,
        }
    }

    /// Asks for one more step.
    pub(crate) fn step(&mut self) -> Result<(), Stop> {
        if Some(self.progress.steps) == self.budget.steps {
            return Err(Stop::Steps);
        }
        self.progress.steps += 1;
        Ok(())
    }

    /// Asks to go on after handling about this many letters. One step can be long, if s or M is large.
    pub(crate) fn work(&mut self, letters: usize) -> Result<(), Stop> {
        self.unreported_work += letters + 64;
        if self.unreported_work < WORK_PER_REPORT {
            return Ok(());
        }
        self.unreported_work = 0;
        let progress = self.progress();
        if (self.observer)(&progress).is_break() {
            return Err(Stop::Interrupted);
        }
        if self.budget.time.is_some_and(|time| progress.elapsed >= time) {
            return Err(Stop::Time);
        }
        Ok(())
    }

    /// Asks to hold this many bytes of input until the end.
    pub(crate) fn hold_input(&mut self, bytes: usize) -> Result<(), Stop> {
        self.input = bytes.saturating_sub(UNCOUNTED);
        self.keep(0)
    }

    /// Asks to keep this many bytes in all, beside the input.
    pub(crate) fn keep(&mut self, bytes: usize) -> Result<(), Stop> {
        self.kept = self.input.saturating_add(bytes);
        self.fit(self.kept)
    }

    /// Asks for this many more bytes, for the time of one product.
    pub(crate) fn borrow(&mut self, bytes: usize) -> Result<(), Stop> {
        if bytes <= UNCOUNTED {
            return Ok(());
        }
        self.fit(self.kept.saturating_add(bytes - UNCOUNTED))
    }

    fn fit(&mut self, bytes: usize) -> Result<(), Stop> {
        if self.budget.memory.is_some_and(|most| bytes as u64 > most) {
            return Err(Stop::Memory);
        }
        self.progress.memory = self.progress.memory.max(bytes as u64);
        Ok(())
    }

    /// The bytes that a search may spend on being faster, without counting them: half of its budget.
    pub(crate) fn spare_bytes(&self) -> u64 {
        self.budget.memory.unwrap_or(DEFAULT_MEMORY) / 2
    }

    pub(crate) fn steps(&self) -> u64 {
        self.progress.steps
    }

    pub(crate) fn count_vertex(&mut self) {
        self.progress.vertices += 1;
    }

    pub(crate) fn progress(&self) -> Progress {
        Progress { elapsed: self.start.elapsed(), ..self.progress }
    }
}

/// Raises the capacity of a list to exactly this, unless the system refuses.
pub(crate) fn reserve<T>(items: &mut Vec<T>, capacity: usize) -> Result<(), Stop> {
    items.try_reserve_exact(capacity - items.len()).map_err(|_| Stop::Memory)
}
