//! One interface for the elements of F, T and V.

use crate::{
    ConjugacyClass, Drawing, Element, ElementError, Format, LabelledPair, NotInGroup, Picture,
    TOrV, TooLarge,
};
use std::borrow::Cow;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use thompson_geom::algebra::{self, ConjugatePowers, are_conjugate_watched, conjugator_watched};
use thompson_geom::{Action, Group, GroupElement, ReadErrorKind, Readable, TreePair, VSource};
use thompson_nf::{Halt, Letter, NormalForm, Notation, Overflow, Watch, Word};

/// An element of F, T or V: a [`NormalForm`] or an [`Element`].
///
/// [`GroupElement`] has the arithmetic, which any group can offer. This trait adds what only these three
/// share: how an element is read, written and compared up to conjugacy.
///
/// ```
/// use thompson_v::{Action, Element, Member, NormalForm, Reader, V};
///
/// fn square<E: Member>(text: &str) -> Result<String, Box<dyn std::error::Error>> {
///     let (source, _notes) = Reader::new().read_one_as(text)?;
///     let g = E::from_source(&source)?;
///     Ok(g.try_mul(&g)?.written(E::Format::default(), Action::Left).to_string())
/// }
///
/// assert_eq!(square::<NormalForm>("x1 x0")?, "x0^2 x2 x4");
/// assert_eq!(square::<Element<V>>("c1")?, "0->10, 10->11, 11->0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Member:
    sealed::Sealed
    + GroupElement<Error: Error + Sync + 'static>
    + Ord
    + Hash
    + Debug
    + Display
    + 'static
{
    /// The group.
    const GROUP: Group;

    /// What a [`Reader`](crate::Reader) makes of a text: a [`Word`] in F, and a [`VSource`] in T and V.
    type Source: Readable;

    /// A way to write an element: a [`Notation`] in F, and a [`Format`] in T and V.
    type Format: Copy + Default + Send + Sync;

    /// A conjugacy class: two are equal exactly when their elements are conjugate in this group.
    type Class: Clone + Eq + Hash + Debug + Send + Sync + 'static;

    /// x0 and x1; in T also c1, and in V c1 and π0.
    #[must_use]
    fn generators() -> Vec<Self>;

    /// The element of a source.
    ///
    /// # Errors
    /// If it is too large, or lies outside the group.
    fn from_source(source: &Self::Source) -> Result<Self, ElementError> {
        Watch::without(|watch| Self::from_source_watched(source, watch))
    }

    /// [`from_source`](Self::from_source) under a [`Watch`].
    ///
    /// # Errors
    /// As for [`from_source`](Self::from_source), or if the watch stops it.
    fn from_source_watched(
        source: &Self::Source,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<ElementError>>;

    /// [`from_source_watched`](Self::from_source_watched), which in F uses all cores.
    ///
    /// # Errors
    /// As for [`from_source_watched`](Self::from_source_watched).
    #[cfg(feature = "rayon")]
    fn par_from_source_watched(
        source: &Self::Source,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<ElementError>> {
        Self::from_source_watched(source, watch)
    }

    /// An element of F, as one of this group.
    ///
    /// # Errors
    /// In T and V, if a tree would have over 10^7 leaves.
    fn from_normal_form(element: NormalForm) -> Result<Self, TooLarge>;

    /// The format of this name, if the group has one.
    fn format_named(name: &str) -> Option<Self::Format>;

    /// Prints the element so that a reader with the same `action` gets it back.
    fn written(&self, format: Self::Format, action: Action) -> impl Display;

    /// The element whose trees, map and pictures are those of `self` under `action`. It undoes itself.
    fn as_left(&self, action: Action) -> Cow<'_, Self>;

    /// A picture of the element, under the left action.
    ///
    /// # Errors
    /// If it is too large for a picture, or that drawing exists only in F and the element lies outside.
    fn draw(&self, drawing: Drawing) -> Result<Picture, ElementError>;

    /// The reduced pair of trees, for [`Picture::product`]. O(n).
    ///
    /// # Errors
    /// In F, if a tree would have over 10^7 leaves.
    fn to_labelled_pair(&self) -> Result<LabelledPair, TooLarge>;

    /// The first of F, T and V that holds the element. O(n).
    fn smallest_group(&self) -> Group;

    /// Checks that the element lies in a group. O(n).
    ///
    /// # Errors
    /// If it does not.
    fn check_in(&self, group: Group) -> Result<(), NotInGroup> {
        NotInGroup::check(self.smallest_group(), group)
    }

    /// Whether some c in this group has c⁻¹ `self` c = `other`.
    ///
    /// # Errors
    /// If a limit is passed, or the watch stops it.
    fn is_conjugate_to_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Halt<TooLarge>>;

    /// Such a c, verified, or `None` if there is none.
    ///
    /// # Errors
    /// If a limit is passed, or the watch stops it.
    fn conjugator_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>, Halt<TooLarge>>;

    /// The class in this group.
    ///
    /// # Errors
    /// If a limit is passed, or the watch stops it.
    fn conjugacy_class_watched(&self, watch: &mut Watch<'_>)
    -> Result<Self::Class, Halt<TooLarge>>;

    /// Powers of both elements that are conjugate in this group, or `None` if there are none.
    ///
    /// # Errors
    /// If a limit is passed, or the watch stops it.
    fn conjugate_powers_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<ConjugatePowers<Self>>, Halt<TooLarge>>;
}

mod sealed {
    pub trait Sealed {}

    impl Sealed for super::NormalForm {}
    impl<G: super::TOrV> Sealed for super::Element<G> {}
}

/// A word of F that is too large is refused as `Reader::element` refuses it.
fn refusal(halt: Halt<Overflow>) -> Halt<ElementError> {
    match halt {
        Halt::Interrupted => Halt::Interrupted,
        Halt::Failed(overflow) => {
            Halt::Failed(ElementError::Read(ReadErrorKind::Overflow(overflow).into()))
        }
    }
}

impl Member for NormalForm {
    const GROUP: Group = Group::F;
    type Source = Word;
    type Format = Notation;
    type Class = algebra::ConjugacyClass;

    fn generators() -> Vec<Self> {
        (0..2).flat_map(Letter::positive).map(Self::from).collect()
    }

    fn from_source_watched(word: &Word, watch: &mut Watch<'_>) -> Result<Self, Halt<ElementError>> {
        Self::from_word_watched(word, watch).map_err(refusal)
    }

    #[cfg(feature = "rayon")]
    fn par_from_source_watched(
        word: &Word,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<ElementError>> {
        Self::par_from_word_watched(word, watch).map_err(refusal)
    }

    fn from_normal_form(element: NormalForm) -> Result<Self, TooLarge> {
        Ok(element)
    }

    fn format_named(name: &str) -> Option<Notation> {
        Notation::from_name(name)
    }

    /// A word is the same under both actions.
    fn written(&self, notation: Notation, _: Action) -> impl Display {
        self.display(notation)
    }

    fn as_left(&self, action: Action) -> Cow<'_, Self> {
        action.as_left(self)
    }

    fn draw(&self, drawing: Drawing) -> Result<Picture, ElementError> {
        drawing.in_f(self)
    }

    fn to_labelled_pair(&self) -> Result<LabelledPair, TooLarge> {
        Ok((&TreePair::from_element(self)?).into())
    }

    fn smallest_group(&self) -> Group {
        Group::F
    }

    fn is_conjugate_to_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Halt<TooLarge>> {
        are_conjugate_watched(self, other, watch)
    }

    fn conjugator_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>, Halt<TooLarge>> {
        conjugator_watched(self, other, watch)
    }

    fn conjugacy_class_watched(
        &self,
        watch: &mut Watch<'_>,
    ) -> Result<Self::Class, Halt<TooLarge>> {
        algebra::conjugacy_class_watched(self, watch)
    }

    fn conjugate_powers_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<ConjugatePowers<Self>>, Halt<TooLarge>> {
        algebra::conjugate_powers_watched(self, other, watch)
    }
}

impl<G: TOrV> Member for Element<G> {
    const GROUP: Group = G::GROUP;
    type Source = VSource;
    type Format = Format;
    type Class = ConjugacyClass<G>;

    fn generators() -> Vec<Self> {
        Self::generators()
    }

    fn from_source_watched(
        source: &VSource,
        watch: &mut Watch<'_>,
    ) -> Result<Self, Halt<ElementError>> {
        Self::from_source_watched(source, watch)
    }

    fn from_normal_form(element: NormalForm) -> Result<Self, TooLarge> {
        Self::from_f(&element)
    }

    fn format_named(name: &str) -> Option<Format> {
        Format::from_name(name)
    }

    fn written(&self, format: Format, action: Action) -> impl Display {
        self.display(format, action)
    }

    fn as_left(&self, action: Action) -> Cow<'_, Self> {
        self.as_left(action)
    }

    fn draw(&self, drawing: Drawing) -> Result<Picture, ElementError> {
        drawing.in_t_or_v(self)
    }

    fn to_labelled_pair(&self) -> Result<LabelledPair, TooLarge> {
        Ok(self.pair().clone())
    }

    fn smallest_group(&self) -> Group {
        self.smallest_group()
    }

    fn is_conjugate_to_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<bool, Halt<TooLarge>> {
        self.is_conjugate_to_watched(other, watch)
    }

    fn conjugator_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Self>, Halt<TooLarge>> {
        self.conjugator_watched(other, watch)
    }

    fn conjugacy_class_watched(
        &self,
        watch: &mut Watch<'_>,
    ) -> Result<Self::Class, Halt<TooLarge>> {
        self.conjugacy_class_watched(watch)
    }

    fn conjugate_powers_watched(
        &self,
        other: &Self,
        watch: &mut Watch<'_>,
    ) -> Result<Option<ConjugatePowers<Self>>, Halt<TooLarge>> {
        self.conjugate_powers_watched(other, watch)
    }
}
