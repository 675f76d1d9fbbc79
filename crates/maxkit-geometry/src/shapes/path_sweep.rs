use maxkit_math::{Point2, Point3};
use maxkit_mesh::Mesh;

use super::cap::Facing;
use super::frames::{Mitre, turned};
use super::rings::join_rings;
use super::shape::Shape;
use super::sweep::{Finish, Sweep};
use super::walls::Outlines;
use crate::error::GeometryError;
use crate::surface::{Builder, MeshOptions};

/// Carries a section along each spline of a shape, with mitres at the bends: 3ds Max's Sweep.
///
/// The section's X points to the right of the path. Along a path that lies flat, its Y points up.
///
/// ```
/// use maxkit_geometry::shapes::{PathSweep, Spline, Sweep};
///
/// let moulding = PathSweep::new(Spline::rectangle(1.0, 2.0, 0.0).into());
/// let frame = moulding.mesh(&Spline::rectangle(20.0, 30.0, 0.0).into())?;
/// assert_eq!(frame.bounds().max.to_array().map(f32::round), [16.0, 11.0, 1.0]);
/// # Ok::<(), maxkit_geometry::GeometryError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PathSweep {
    /// The section, seen from +Z. The path passes through its origin.
    pub section: Shape,
    /// The caps, shading and material ids.
    pub finish: Finish,
}

impl PathSweep {
    /// A sweep of this section, with both caps.
    pub fn new(section: Shape) -> Self {
        Self {
            section,
            finish: Finish::default(),
        }
    }
}

impl Sweep for PathSweep {
    fn face_count(&self, shape: &Shape) -> u64 {
        let bands = shape.point_count() + shape.splines.len() as u64;
        Outlines::face_count(&self.section, bands)
    }

    fn mesh_with(&self, shape: &Shape, options: MeshOptions) -> Result<Mesh, GeometryError> {
        let paths = shape.polylines()?;
        let mut builder = Builder::new(self.face_count(shape), options)?;
        let section = Outlines::new(&self.section, self.finish)?;
        let cap = section.cap()?;
        for path in paths.iter().filter(|path| path.point_count() > 1) {
            for mitre in Mitre::along(path) {
                for &Point3 { x, y, .. } in section.lines.iter().flat_map(|line| &line.points) {
                    builder.vertex(mitre.place(turned(Point2::new(x, y), mitre.twist)));
                }
            }
            join_rings(&mut builder, path, &section, [&cap; 2], Facing::Up);
        }
        builder.finish()
    }
}
