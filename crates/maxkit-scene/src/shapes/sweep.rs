/// Implements `Modifier` for a class with the methods `sweep` and `band_count`, and with fields for
/// its caps, shading, material ids, mapping and faces.
macro_rules! sweep_class {
    ($class:ty) => {
        const _: () = {
            use maxkit_geometry::MeshOptions;
            use maxkit_geometry::shapes::{Shape, Sweep};
            use maxkit_mesh::Mesh;

            use crate::error::EvaluationError;
            use crate::evaluation::Evaluation;
            use crate::primitives::mapping;
            use crate::traits::{Modifier, ShapeOutcome};

            impl Modifier for $class {
                fn modify(
                    &self,
                    _: &mut Mesh,
                    evaluation: &Evaluation<'_>,
                ) -> Result<(), EvaluationError> {
                    evaluation.warn("it needs a shape, and leaves a mesh as it is");
                    Ok(())
                }

                fn modify_shape(
                    &self,
                    shape: &mut Shape,
                    evaluation: &Evaluation<'_>,
                ) -> Result<ShapeOutcome, EvaluationError> {
                    let mut sweep = self.sweep(evaluation);
                    let finish = &mut sweep.finish;
                    (finish.cap_start, finish.cap_end) = (self.cap_start, self.cap_end);
                    (finish.smooth, finish.material_ids) = (self.smooth, self.material_ids);
                    let mapping = mapping(self.generate_mapping, self.real_world_map_size);
                    let mesh = sweep.mesh_with(shape, MeshOptions::new(self.faces, mapping))?;
                    Ok(ShapeOutcome::Mesh(Box::new(mesh)))
                }

                fn faces_made_of(&self, faces: u64) -> u64 {
                    faces.max(1).saturating_mul(self.band_count() + 2)
                }
            }
        };
    };
}
pub(super) use sweep_class;
