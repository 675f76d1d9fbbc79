//! The numbers and names that identify classes and releases.

use std::fmt;

/// Identifies a class for good, in every file. Pick two random numbers.
#[doc(alias = "Class_ID")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(pub u32, pub u32);

/// Identifies a family of classes, such as materials. The graph only stores and reports it.
#[doc(alias = "SClass_ID")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SuperClassId(pub u32);

/// What an object says it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassInfo<'a> {
    /// The class.
    pub id: ClassId,
    /// Its family.
    pub super_id: SuperClassId,
    /// Its name, for people.
    pub name: &'a str,
}

/// A release of the application, in the application's own numbering.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Release(pub u32);

impl fmt::Display for ClassId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:#x}, {:#x})", self.0, self.1)
    }
}
