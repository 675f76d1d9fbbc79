//! What the code of `#[derive(Class)]` calls. It is no public API, and may change.

use std::marker::PhantomData;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::link::{LinkKind, SlotList};
use crate::model::{AnyObject, ChunkReader, Class, Object};
use crate::parameter::{ParameterKind, ParameterType, ParameterValue};
pub use crate::payload::StoredField;
use crate::payload::{ChunkWriter, PayloadError, Tag, Written, map_handles};
use crate::visit::HandleVisitor;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be stored in a file",
    note = "implement serde's `Serialize` and `Deserialize` for it, or mark the field `#[field(skip)]`"
)]
pub trait Stored: Serialize + DeserializeOwned {}

#[diagnostic::do_not_recommend]
impl<T: Serialize + DeserializeOwned> Stored for T {}

// These three are never inlined, so that fields of one type share one copy of serde's code.
#[inline(never)]
pub fn save<T: Stored>(out: &mut ChunkWriter<'_>, id: u32, field: &T) -> Result<(), PayloadError> {
    out.value(Tag(id), field)
}

/// `None` if the file lacks the field.
#[inline(never)]
pub fn load<T: Stored>(
    input: &mut ChunkReader<'_>,
    id: u32,
    name: &str,
) -> Result<Option<T>, PayloadError> {
    let change = input.changes.iter().find(|change| change.tag == Tag(id));
    let value = input.payload.field(Tag(id), change);
    value.map_err(|why| unreadable_field(name, &why))
}

#[cold]
fn unreadable_field(name: &str, why: &str) -> PayloadError {
    PayloadError::new(format!("field {name:?}: {why}"))
}

pub const fn stored_field<T: Stored>(id: u32) -> StoredField {
    StoredField::of::<T>(Tag(id))
}

/// A later version of the class may have more choices, and that is no reason to lose the file.
#[cold]
pub fn note_unknown_choice(input: &mut ChunkReader<'_>, class: &str, name: &str, choice: &str) {
    let message = format!(
        "parameter {name:?} of class {class:?} has no choice {choice:?} here, so it has its default"
    );
    input.payload.contents.notices.push((input.object, message));
}

#[inline]
pub fn erase<T: Class>(object: T) -> AnyObject {
    AnyObject(Box::new(object))
}

/// Adds the declared slots that the file lacks.
pub fn add_missing_slots(
    input: &mut ChunkReader<'_>,
    declared: &[LinkKind],
) -> Result<(), PayloadError> {
    for list in SlotList::BOTH {
        let kinds = declared.iter().filter(|kind| kind.list() == list);
        for (index, &kind) in kinds.enumerate().skip(input.slot_count(list)) {
            input.insert_slot(index, kind)?;
        }
    }
    Ok(())
}

#[inline(never)]
pub fn visit<T: Stored>(field: &mut T, visitor: &mut HandleVisitor<'_>) {
    map_handles(field, visitor.0);
}

/// A skipped field need not be a serde value. Method lookup picks `VisitStored` for one that is.
#[derive(Debug)]
pub struct Skipped<T>(PhantomData<T>);

impl<T> Skipped<T> {
    pub fn of(_: &T) -> Self {
        Self(PhantomData)
    }
}

pub trait VisitStored<T> {
    fn visit(&self, field: &mut T, visitor: &mut HandleVisitor<'_>);
}

impl<T: Stored> VisitStored<T> for Skipped<T> {
    fn visit(&self, field: &mut T, visitor: &mut HandleVisitor<'_>) {
        visit(field, visitor);
    }
}

pub trait VisitOpaque<T> {
    fn visit(&self, _: &mut T, _: &mut HandleVisitor<'_>) {}
}

impl<T> VisitOpaque<T> for &Skipped<T> {}

/// A field need not be `PartialEq`. Method lookup picks `CompareEq` for one that is.
#[derive(Debug)]
pub struct Pair<'a, T>(pub &'a T, pub &'a T);

pub trait CompareEq {
    fn compare(&self) -> Option<bool>;
}

impl<T: PartialEq> CompareEq for Pair<'_, T> {
    fn compare(&self) -> Option<bool> {
        Some(self.0 == self.1)
    }
}

pub trait CompareOpaque {
    fn compare(&self) -> Option<bool> {
        None
    }
}

impl<T> CompareOpaque for &Pair<'_, T> {}

/// Catches what `==` overlooks, such as the sign of a zero.
pub fn saves_same<T: Class>(one: &T, other: &T) -> Option<bool> {
    write_same(one, other, T::VERSION)
}

fn write_same(one: &dyn Object, other: &dyn Object, version: u32) -> Option<bool> {
    let written = |object: &dyn Object| Written::by(version, |out| object.save(out)).ok();
    Some(written(one)? == written(other)?)
}

pub const fn kind<T: ParameterType>() -> ParameterKind {
    T::KIND
}

pub const fn item_kind<T: ParameterType>() -> ParameterKind {
    T::ITEM_KIND
}

pub fn to_value<T: ParameterType>(field: T) -> ParameterValue {
    field.into()
}

#[inline(never)]
pub fn from_value<T: ParameterType>(value: ParameterValue) -> Result<T, String> {
    T::from_value(value)
}

pub fn convert<Via, T: TryFrom<Via>>(value: Via) -> Result<T, String> {
    T::try_from(value).map_err(|_| a_valid(std::any::type_name::<T>()))
}

fn a_valid(path: &str) -> String {
    format!("a valid {}", path.rsplit("::").next().unwrap_or(path))
}

pub fn field_error(name: &str, expected: &str) -> PayloadError {
    PayloadError::new(format!("field {name:?} is not {expected}"))
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is no `f32` or `f64`, so it is no angle or length"
)]
pub trait Float {}
impl Float for f32 {}
impl Float for f64 {}

pub const fn measure<T: Float>(kind: ParameterKind) -> ParameterKind {
    kind
}

#[diagnostic::on_unimplemented(message = "`{Self}` is no point, so it is no colour")]
pub trait Triple {}
impl Triple for [f32; 3] {}
#[cfg(feature = "math")]
impl Triple for maxkit_math::Point3 {}

pub const fn color<T: Triple>() -> ParameterKind {
    ParameterKind::Color
}
