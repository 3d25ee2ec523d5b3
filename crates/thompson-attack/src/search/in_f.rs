//! What peeling asks of a point beyond its moves: that it is an element of F.

use crate::space::{GeneratorMove, Pair, Point, Product};
use std::borrow::Cow;
use std::sync::Arc;
use thompson_nf::NormalForm;

pub(super) trait InF: Point {
    fn of(element: NormalForm) -> Self;
    fn element(&self) -> Cow<'_, NormalForm>;
    /// [`Pair::exponents`], where they are much cheaper than a product.
    fn exponents(&self) -> Option<[i64; 2]>;
    fn move_on_the_left(element: NormalForm) -> Self::Move;
}

impl InF for NormalForm {
    fn of(element: NormalForm) -> Self {
        element
    }

    fn element(&self) -> Cow<'_, NormalForm> {
        Cow::Borrowed(self)
    }

    fn exponents(&self) -> Option<[i64; 2]> {
        None
    }

    fn move_on_the_left(element: NormalForm) -> Product<Self> {
        Product::new(Some(Arc::new(element)), None)
    }
}

impl InF for Pair {
    fn of(element: NormalForm) -> Self {
        Self::of(&element)
    }

    fn element(&self) -> Cow<'_, NormalForm> {
        Cow::Owned(self.to_element())
    }

    fn exponents(&self) -> Option<[i64; 2]> {
        Some(self.exponents())
    }

    fn move_on_the_left(element: NormalForm) -> GeneratorMove {
        GeneratorMove::on_the_left(element)
    }
}
