//! The lists that a class fills in: its handles, and its traits.

use std::any::Any;
use std::fmt;
use std::marker::PhantomData;

use crate::handle::{AnyHandle, HandleLike};

/// Is shown each handle in an object's data by [`Class::visit_handles`](crate::Class::visit_handles).
pub struct HandleVisitor<'a>(pub(crate) &'a mut dyn FnMut(AnyHandle) -> AnyHandle);

impl HandleVisitor<'_> {
    /// Shows one handle, which may be changed to name a clone.
    pub fn visit(&mut self, handle: &mut impl HandleLike) {
        if let Some(target) = handle.target() {
            *handle = handle.with_target((self.0)(target));
        }
    }
}

/// Is told by [`Class::interfaces`](crate::Class::interfaces) which traits the class `T` has.
pub struct Interfaces<'a, T> {
    /// An `Option<Cast<I>>` for the interface `I` that is asked for.
    wanted: &'a mut dyn Any,
    class: PhantomData<fn(&T)>,
}

pub(crate) type Cast<I> = Box<dyn Fn(&dyn Any) -> Option<&I>>;

impl<'a, T: 'static> Interfaces<'a, T> {
    pub(crate) fn new(wanted: &'a mut dyn Any) -> Self {
        Self {
            wanted,
            class: PhantomData,
        }
    }

    /// Offers the class as an `I`, usually a trait object: `offer::<dyn Shader>(|this| this)`.
    pub fn offer<I: ?Sized + 'static>(&mut self, cast: impl Fn(&T) -> &I + 'static) {
        if let Some(wanted) = self.wanted.downcast_mut::<Option<Cast<I>>>() {
            // A closure that captures nothing makes this box free.
            *wanted = Some(Box::new(move |object| object.downcast_ref().map(&cast)));
        }
    }
}

impl fmt::Debug for HandleVisitor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HandleVisitor").finish_non_exhaustive()
    }
}

impl<T> fmt::Debug for Interfaces<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interfaces").finish_non_exhaustive()
    }
}
