//! The classes that a program can load.

use std::collections::BTreeMap;

use super::format::StoredClass;
use crate::ids::{ClassId, ClassInfo, SuperClassId};
use crate::limits::LoadLimits;
use crate::model::{AnyObject, ChunkReader, Class, Object};
use crate::payload::{PayloadError, StoredField};

/// The classes that a load can make objects of. Objects of others become [stand-ins](crate::StandIn).
///
/// ```
/// # use maxkit_refgraph::*;
/// # #[derive(Clone)] struct Light;
/// # impl Class for Light { const ID: ClassId = ClassId(1, 1); const NAME: &str = "Light"; }
/// let mut registry = Registry::new();
/// registry.register::<Light>()?;
/// assert!(registry.register::<Light>().is_err());
/// # Ok::<(), DuplicateClass>(())
/// ```
#[doc(alias = "ClassDirectory")]
#[derive(Clone, Debug, Default)]
pub struct Registry {
    classes: BTreeMap<ClassId, ClassDescription>,
    pub(super) limits: LoadLimits,
}

/// A class in a [`Registry`], for a menu that creates objects.
#[doc(alias = "ClassDesc2")]
#[derive(Clone, Debug)]
pub struct ClassDescription {
    info: ClassInfo<'static>,
    version: u32,
    is_attachment: bool,
    fields: &'static [StoredField],
    load: LoadFn,
    create: fn() -> Option<AnyObject>,
}

impl ClassDescription {
    /// The class's id, superclass id and name.
    pub fn info(&self) -> ClassInfo<'static> {
        self.info
    }

    /// A new object with default values, if the class [can make one](Class::create_default).
    pub fn create(&self) -> Option<AnyObject> {
        (self.create)()
    }
}

/// It stores the object itself, since moving a result that was just written stalls the processor.
pub(super) type LoadFn =
    fn(&mut ChunkReader<'_>, &mut Option<Box<dyn Object>>) -> Result<(), PayloadError>;

/// A class id was registered twice.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot register class {name:?}: its id {id} already belongs to {holder:?}")]
pub struct DuplicateClass {
    id: ClassId,
    name: &'static str,
    holder: &'static str,
}

impl Registry {
    /// A registry without classes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a class.
    ///
    /// # Errors
    /// If a class with its id is registered already.
    pub fn register<T: Class>(&mut self) -> Result<&mut Self, DuplicateClass> {
        self.insert(ClassDescription {
            info: ClassInfo {
                id: T::ID,
                super_id: T::SUPER_ID,
                name: T::NAME,
            },
            is_attachment: T::IS_ATTACHMENT,
            create: || T::create_default().map(AnyObject::new),
            version: T::VERSION,
            fields: T::STORED_FIELDS,
            load: |input, place| {
                *place = Some(T::__erase(T::load(input)?).0);
                Ok(())
            },
        })
    }

    fn insert(&mut self, class: ClassDescription) -> Result<&mut Self, DuplicateClass> {
        let ClassInfo { id, name, .. } = class.info;
        if let Some(holder) = self.class(id).map(|taken| taken.info.name) {
            return Err(DuplicateClass { id, name, holder });
        }
        self.classes.insert(id, class);
        Ok(self)
    }

    /// The registered classes, in the order of their ids.
    pub fn classes(&self) -> impl ExactSizeIterator<Item = &ClassDescription> {
        self.classes.values()
    }

    /// The registered classes of one family, such as modifiers, in the order of their ids.
    pub fn classes_of(&self, family: SuperClassId) -> impl Iterator<Item = &ClassDescription> {
        self.classes()
            .filter(move |class| class.info.super_id == family)
    }

    /// The class with this id, if it is registered.
    pub fn class(&self, id: ClassId) -> Option<&ClassDescription> {
        self.classes.get(&id)
    }

    pub(super) fn is_attachment(&self, id: ClassId) -> bool {
        self.class(id).is_some_and(|class| class.is_attachment)
    }

    pub(super) fn stored_fields(&self, id: ClassId) -> &'static [StoredField] {
        self.class(id).map_or(&[], |class| class.fields)
    }

    /// The limits of loads with this registry.
    pub fn limits(&self) -> LoadLimits {
        self.limits
    }

    /// The limits of loads with this registry, to read or change.
    pub fn limits_mut(&mut self) -> &mut LoadLimits {
        &mut self.limits
    }

    /// `None` if the class is unknown, or newer than the one known.
    pub(super) fn loader(&self, class: &StoredClass) -> Option<LoadFn> {
        let known = self.classes.get(&class.id)?;
        (class.version <= known.version).then_some(known.load)
    }
}
