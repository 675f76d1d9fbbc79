use maxkit_geometry::FaceForm;
use maxkit_geometry::shapes::{self, MaterialIds, Shape};
use maxkit_math::{Box3, Matrix3, Point2, Point3};
use maxkit_refgraph::Class;

use super::sweep::sweep_class;
use crate::families::MODIFIER;
use crate::stack::Stack;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// The Sweep modifier: carries the shape in the slot `SECTION` along each spline below it.
///
/// The section's X points to the right of the path. Along a path that lies flat, its Y points up.
///
/// ```
/// use maxkit_scene::shapes::{CircleShape, PathSweep, RectangleShape};
/// use maxkit_scene::{Node, Scene};
///
/// let mut scene = Scene::new();
/// let (node, sweep) = (scene.add_node(Node::new("Rail")), scene.add(PathSweep::default()));
/// let (path, rod) = (scene.add(RectangleShape::default()), scene.add(CircleShape::new(2.0)));
/// let (stack, section) = (scene.set_object(node, path)?, scene.add_stack(rod)?);
/// scene.graph_mut().replace_reference(sweep, PathSweep::SECTION, section)?;
/// scene.push_modifier(stack, sweep)?;
/// assert_eq!(scene.world_bounds(node)?.max.z.round(), 2.0);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0704), name = "Sweep", super_id = MODIFIER, offers(dyn Modifier))]
#[slot(SECTION: strong, class = Stack)]
#[non_exhaustive]
pub struct PathSweep {
    /// The point of the section's box that goes on the path, from (0, 0) at the lower left to
    /// (1, 1). Without one, the section's origin does.
    #[field(id = 0)]
    pub pivot: Option<Point2>,
    /// Whether left and right of the section change places.
    #[param(id = 1)]
    pub mirror_x: bool,
    /// Whether its top and bottom do.
    #[param(id = 2)]
    pub mirror_y: bool,
    /// How far the section is turned about its pivot.
    #[param(id = 3, angle)]
    pub angle: f32,
    /// How far it is then moved to the right.
    #[param(id = 4, length)]
    pub x_offset: f32,
    /// How far it is moved up.
    #[param(id = 5, length)]
    pub y_offset: f32,
    /// Whether the section is filled at the start of an open path.
    #[param(id = 6)]
    pub cap_start: bool,
    /// Whether it is filled at the end.
    #[param(id = 7)]
    pub cap_end: bool,
    /// Whether the walls are shaded smoothly, except at corner knots.
    #[param(id = 8)]
    pub smooth: bool,
    /// Which material ids the faces get.
    #[param(id = 9, choices(Same, ByPart, FromShape))]
    pub material_ids: MaterialIds,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 10)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 11)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 12, choices(Quads, Triangles, Polygons))]
    pub faces: FaceForm,
}

impl Default for PathSweep {
    fn default() -> Self {
        Self {
            pivot: None,
            mirror_x: false,
            mirror_y: false,
            angle: 0.0,
            x_offset: 0.0,
            y_offset: 0.0,
            cap_start: true,
            cap_end: true,
            smooth: true,
            material_ids: MaterialIds::Same,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
        }
    }
}

impl PathSweep {
    /// Only the scene knows the section's points, and it counts them itself.
    fn band_count(&self) -> u64 {
        0
    }

    fn sweep(&self, evaluation: &Evaluation<'_>) -> shapes::PathSweep {
        shapes::PathSweep::new(self.section(evaluation).unwrap_or_else(|cause| {
            evaluation.warn(format!("it makes no faces: {cause}"));
            Shape::default()
        }))
    }

    fn section(&self, evaluation: &Evaluation<'_>) -> Result<Shape, EvaluationError> {
        let section = evaluation.stack(evaluation.handle(), Self::SECTION)?.shape;
        let mut section = Shape::clone(&*section.ok_or("it has no shape for a section")?);
        let lines = section.polylines()?;
        let bounds: Box3 = lines.iter().flat_map(|line| line.points()).collect();
        let pivot = self.pivot.filter(|_| !bounds.is_empty()).map(|part| {
            let size = bounds.size();
            bounds.min + Point3::new(size.x * part.x, size.y * part.y, 0.0)
        });
        let sign = |is_mirrored: bool| if is_mirrored { -1.0 } else { 1.0 };
        let matrix = Matrix3::from_translation(-pivot.unwrap_or_default())
            * Matrix3::from_scale(Point3::new(sign(self.mirror_x), sign(self.mirror_y), 1.0))
            * Matrix3::from_rotation_z(self.angle)
            * Matrix3::from_translation(Point3::new(self.x_offset, self.y_offset, 0.0));
        let points = section.control_points().into_iter();
        section.set_control_points(&Vec::from_iter(points.map(|point| point * matrix)))?;
        Ok(section)
    }
}

sweep_class!(PathSweep);
