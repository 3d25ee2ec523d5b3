//! Working memory that leaves no copy behind.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

/// Empties `items`. With the `zeroize` feature, overwrites its whole allocation too.
pub(crate) fn wipe<T: Copy + Default>(items: &mut Vec<T>) {
    items.clear();
    #[cfg(feature = "zeroize")]
    {
        items.resize(items.capacity(), T::default());
        zeroize::optimization_barrier(items.as_slice());
        items.clear();
    }
}

/// Overwrites `items`. With the `zeroize` feature, the optimiser cannot leave that out.
#[inline]
pub(crate) fn wipe_array<T: Copy + Default>(items: &mut [T]) {
    items.fill(T::default());
    #[cfg(feature = "zeroize")]
    zeroize::optimization_barrier(items);
}

/// A vector that [`wipe`]s each allocation before it frees it, which `Vec` cannot do as it grows.
#[derive(Clone, Default)]
pub(crate) struct Scratch<T: Copy + Default>(Vec<T>);

impl<T: Copy + Default> Scratch<T> {
    pub(crate) fn with_capacity(capacity: usize) -> Self {
        Self(Vec::with_capacity(capacity))
    }

    pub(crate) fn zeroed(len: usize) -> Self {
        Self(alloc::vec![T::default(); len])
    }

    #[inline]
    fn reserve(&mut self, len: usize) {
        if len > self.0.capacity() {
            let mut larger = Self::with_capacity(len.max(2 * self.0.capacity()));
            larger.0.extend_from_slice(self);
            *self = larger;
        }
    }

    #[inline]
    pub(crate) fn resize(&mut self, len: usize) {
        self.reserve(len);
        self.0.resize(len, T::default());
    }

    /// Like [`resize`](Self::resize), but may lose the contents, which spares doubling and a copy.
    pub(crate) fn resize_losing_contents(&mut self, len: usize) {
        if len > self.0.capacity() {
            let headroom = self.0.capacity() / 32;
            // The old allocation goes first, so that the two are never held at once.
            *self = Self::default();
            *self = Self::zeroed(len + headroom);
        }
        self.resize(len);
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        self.reserve(self.len() + 1);
        self.0.push(item);
    }

    #[inline]
    pub(crate) fn insert(&mut self, place: usize, item: T) {
        self.reserve(self.len() + 1);
        self.0.insert(place, item);
    }

    #[inline]
    pub(crate) fn remove(&mut self, place: usize) -> T {
        self.0.remove(place)
    }
}

impl<T: Copy + Default> Deref for Scratch<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: Copy + Default> DerefMut for Scratch<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T: Copy + Default> Drop for Scratch<T> {
    fn drop(&mut self) {
        wipe(&mut self.0);
    }
}
