use maxkit_geometry::Mapping;

pub(crate) fn mapping(generate_mapping: bool, real_world_map_size: bool) -> Mapping {
    match (generate_mapping, real_world_map_size) {
        (false, _) => Mapping::None,
        (true, false) => Mapping::Fitted,
        (true, true) => Mapping::RealWorld,
    }
}

/// Implements `Object` for a class whose method `primitive` gives its geometry.
macro_rules! primitive_object {
    ($class:ty) => {
        impl crate::traits::Object for $class {
            fn mesh(
                &self,
                _: &crate::evaluation::Evaluation<'_>,
            ) -> Result<Option<maxkit_mesh::Mesh>, crate::error::EvaluationError> {
                use maxkit_geometry::{MeshOptions, primitives::Primitive};
                let mapping =
                    super::primitive::mapping(self.generate_mapping, self.real_world_map_size);
                let options = MeshOptions::new(self.faces, mapping);
                Ok(Some(self.primitive().mesh_with(options)?))
            }

            fn face_count(&self) -> u64 {
                maxkit_geometry::primitives::Primitive::face_count(&self.primitive())
            }
        }
    };
}
pub(super) use primitive_object;
