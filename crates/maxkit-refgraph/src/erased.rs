//! Every [`Class`] as an [`Object`].

use std::any::Any;

use crate::ids::ClassInfo;
use crate::link::{LinkKind, Remap, Slot};
use crate::message::Flow;
use crate::model::{AfterClone, ChunkReader, Class, Notice, Object, ReferenceSaveManager};
use crate::parameter::{ParameterError, ParameterInfo, ParameterValue};
use crate::payload::{ChunkWriter, PayloadError, StoredField};
use crate::slot_info::{Candidate, SlotInfo};
use crate::visit::{Cast, HandleVisitor, Interfaces};

impl<T: Class> Object for T {
    fn clone_object(&self) -> Box<dyn Object> {
        Box::new(self.clone())
    }
    fn notify(&mut self, notice: &mut Notice<'_>) -> Flow {
        Class::notify(self, notice)
    }
    fn save(&self, out: &mut ChunkWriter<'_>) -> Result<(), PayloadError> {
        Class::save(self, out)
    }
    fn specify(&self, manager: &mut ReferenceSaveManager<'_>) -> Result<(), PayloadError> {
        self.specify_save_references(manager)
    }
    fn remap(&self, slot: Slot, kind: LinkKind) -> Remap {
        Class::remap(self, slot, kind)
    }
    fn visit_handles(&mut self, visitor: &mut HandleVisitor<'_>) {
        Class::visit_handles(self, visitor);
    }
    fn after_clone(&self) -> AfterClone {
        |dir, original, clone| <T as Class>::after_clone(dir, original.typed(), clone.typed())
    }
    fn same_data(&self, other: &dyn Object) -> Option<bool> {
        let known = Class::same_data(self, other.as_any().downcast_ref()?);
        known.or((size_of::<T>() == 0).then_some(true))
    }
    fn load_another(&self, input: &mut ChunkReader<'_>) -> Result<(), PayloadError> {
        // Another version is meant for another program's `load`, which is not at hand.
        match input.payload.version == T::VERSION {
            true => T::load(input).map(drop),
            false => Ok(()),
        }
    }
    fn create_another(&self) -> Option<Box<dyn Object>> {
        Some(Box::new(T::create_default()?))
    }
    fn slots(&self) -> &'static [LinkKind] {
        T::SLOTS
    }
    fn named_slots(&self) -> &'static [SlotInfo] {
        T::NAMED_SLOTS
    }
    fn is_attachment(&self) -> bool {
        T::IS_ATTACHMENT
    }
    fn stored_fields(&self) -> &'static [StoredField] {
        T::STORED_FIELDS
    }
    fn parameter_count(&self) -> usize {
        T::PARAMETERS.len()
    }
    fn parameter_info(&self, index: usize) -> &'static ParameterInfo {
        &T::PARAMETERS[index].info
    }
    fn parameter_value(&self, index: usize) -> ParameterValue {
        (T::PARAMETERS[index].get)(self)
    }
    fn set_parameter_value(
        &mut self,
        index: usize,
        value: &ParameterValue,
    ) -> Result<(), ParameterError> {
        T::PARAMETERS[index].assign(self, T::NAME, value)
    }
    fn label(&self) -> Option<String> {
        Class::label(self)
    }
    fn class_info(&self) -> ClassInfo<'_> {
        Class::class_info(self)
    }
    fn declared(&self) -> &'static (ClassInfo<'static>, u32) {
        const {
            &(
                ClassInfo {
                    id: T::ID,
                    super_id: T::SUPER_ID,
                    name: T::NAME,
                },
                T::VERSION,
            )
        }
    }
}

impl<T: Class> Candidate for T {
    fn find_interface(&self, wanted: &mut dyn Any) {
        T::interfaces(&mut Interfaces::new(wanted));
    }
}

impl dyn Object {
    pub(crate) fn interface<I: ?Sized + 'static>(&self) -> Option<&I> {
        let mut cast: Option<Cast<I>> = None;
        self.find_interface(&mut cast);
        cast.and_then(|cast| cast(self.as_any()))
    }

    pub(crate) fn parameters(&self) -> impl ExactSizeIterator<Item = &'static ParameterInfo> {
        (0..self.parameter_count()).map(|index| self.parameter_info(index))
    }

    pub(crate) fn parameter_index(&self, name: &str) -> Result<usize, ParameterError> {
        let names = || self.parameters().map(ParameterInfo::name);
        let index = names().position(|known| known == name);
        index.ok_or_else(|| ParameterError::unknown(self.class_info().name, name, names()))
    }

    pub(crate) fn as_any(&self) -> &dyn Any {
        self
    }
}

impl Clone for Box<dyn Object> {
    fn clone(&self) -> Self {
        (**self).clone_object()
    }
}
