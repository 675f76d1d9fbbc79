//! NURBS, which a scene has no class for, as meshes and lines.

use maxkit_io::{Error, ErrorKind, WarningKind};
use maxkit_mesh::Mesh;

use super::import::Import;
use super::load::failure;
use super::mesh;

/// Into so many pieces each span is cut.
const STEPS: usize = 8;

/// `None` if the element is no NURBS, or is not a valid one.
pub(super) fn tessellate(
    element: &ufbx::Element,
    node: &ufbx::Node,
    import: &mut Import<'_, '_>,
) -> Result<Option<Mesh>, Error> {
    let (temp_allocator, result_allocator) = (import.budget.allocator(), import.budget.allocator());
    let tessellated = if let Some(curve) = ufbx::as_nurbs_curve(element) {
        let options = ufbx::TessellateCurveOpts {
            temp_allocator,
            result_allocator,
            span_subdivision: STEPS,
        };
        curve.tessellate(options).map(|lines| mesh::lines(&lines))
    } else if let Some(surface) = ufbx::as_nurbs_surface(element) {
        let [rows, columns] = [&surface.basis_u, &surface.basis_v].map(|it| it.spans.len() * STEPS);
        let limit = import.context.limits().generated_faces;
        if (rows as u64).saturating_mul(columns as u64) > limit {
            let cause = format!("its NURBS would generate faces past the limit of {limit}");
            return Err(Error::new(ErrorKind::Limit, cause));
        }
        let options = ufbx::TessellateSurfaceOpts {
            temp_allocator,
            result_allocator,
            span_subdivision_u: STEPS,
            span_subdivision_v: STEPS,
            skip_mesh_parts: true,
        };
        (surface.tessellate(options)).map(|faces| mesh::mesh(&faces, None, node, import))
    } else {
        return Ok(None);
    };
    match tessellated.map_err(|cause| failure(&cause, &import.budget)) {
        Ok(mesh) => {
            let mesh = mesh?;
            import
                .budget
                .spend(mesh.vertex_count(), 16 * size_of::<f32>())?;
            import.warn(
                WarningKind::Lost,
                node,
                "has a NURBS, which is cut into straight pieces",
            );
            Ok(Some(mesh))
        }
        Err(error) if error.kind() == ErrorKind::Limit => Err(error),
        Err(_) => Ok(None),
    }
}
