use maxkit_geometry::shapes::{Loft, LoftScale};
use maxkit_geometry::{FaceForm, MeshOptions};
use maxkit_math::Matrix3;
use maxkit_mesh::Mesh;
use maxkit_refgraph::Class;

use crate::families::GEOMETRY;
use crate::primitives::mapping;
use crate::stack::Stack;
use crate::traits::{Evaluation, EvaluationError, Object};

/// A surface over [sections](LoftSection) that stand along a path. It lies in the space of the
/// path, which is the first spline of the stack in the slot `PATH`.
///
/// ```
/// use maxkit_scene::shapes::{CircleShape, LoftObject, LoftSection, StarShape};
/// use maxkit_scene::{Node, Scene};
///
/// let mut scene = Scene::new();
/// let (node, loft) = (scene.add_node(Node::new("Wreath")), scene.add(LoftObject::default()));
/// let (ring, star) = (scene.add(CircleShape::new(200.0)), scene.add(StarShape::default()));
/// let path = scene.add_stack(ring)?;
/// scene.graph_mut().replace_reference(loft, LoftObject::PATH, path)?;
/// scene.add_section(loft, LoftSection::new(0.0), star)?;
/// scene.set_object(node, loft)?;
/// assert!(scene.world_bounds(node)?.max.x > 200.0);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0702), name = "Loft", super_id = GEOMETRY, offers(dyn Object))]
#[slot(PATH: strong, class = Stack)]
#[slot(SECTIONS: strong, class = LoftSection, many)]
#[non_exhaustive]
pub struct LoftObject {
    /// The points between two knots of a section, also on straight segments.
    #[param(id = 0, range = 0..=100)]
    pub shape_steps: u32,
    /// The same for the path.
    #[param(id = 1, range = 0..=100)]
    pub path_steps: u32,
    /// Whether the first section is filled, on an open path.
    #[param(id = 2)]
    pub cap_start: bool,
    /// Whether the last section is filled.
    #[param(id = 3)]
    pub cap_end: bool,
    /// Whether the walls are shaded smoothly, except at corner knots.
    #[param(id = 4)]
    pub smooth: bool,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 5)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 6)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 7, choices(Quads, Triangles, Polygons))]
    pub faces: FaceForm,
    /// How the sections are scaled along the path, in order.
    #[field(id = 8)]
    pub scales: Vec<LoftScale>,
}

/// One section of a [`LoftObject`]: a stack that gives a shape, and its place.
/// [`Scene::add_section`](crate::Scene::add_section) adds one.
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0703), name = "Loft Section")]
#[slot(STACK: strong, class = Stack)]
#[non_exhaustive]
pub struct LoftSection {
    /// The part of the path's length at which it stands.
    #[param(id = 0, range = 0.0..=1.0)]
    pub place: f32,
    /// What applies to the shape first. Z then follows the path.
    #[param(id = 1)]
    pub transform: Matrix3,
}

impl LoftSection {
    /// A section at this part of the path's length.
    pub fn new(place: f32) -> Self {
        let transform = Matrix3::IDENTITY;
        Self { place, transform }
    }
}

impl Default for LoftObject {
    fn default() -> Self {
        Self {
            shape_steps: 5,
            path_steps: 5,
            cap_start: true,
            cap_end: true,
            smooth: true,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
            scales: Vec::new(),
        }
    }
}

impl LoftObject {
    /// The counts are of the shapes' own points, of which a segment has one to seven, as a rule.
    pub(crate) fn faces_made_of(&self, path: u64, sections: u64) -> u64 {
        let stepped = |points: u64, steps: u32| points.saturating_mul(u64::from(steps) + 1) / 4 + 1;
        let rings = stepped(path, self.path_steps).saturating_add(self.scales.len() as u64);
        rings.saturating_mul(stepped(sections, self.shape_steps))
    }
}

impl Object for LoftObject {
    fn mesh(&self, evaluation: &Evaluation<'_>) -> Result<Option<Mesh>, EvaluationError> {
        let path = evaluation.stack(evaluation.handle(), Self::PATH)?.shape;
        let mut sections = Vec::new();
        for (section, result) in evaluation.parts::<LoftSection>(1, LoftSection::STACK)? {
            let Some(mut shape) = result.shape.as_deref().cloned() else {
                evaluation.warn("one of its sections is no shape, and is left out");
                continue;
            };
            let mut points = shape.control_points();
            points
                .iter_mut()
                .for_each(|point| *point *= section.transform);
            shape.set_control_points(&points)?;
            sections.push((section.place, shape));
        }
        let Some(path) = path.as_ref().and_then(|path| path.splines.first()) else {
            if !sections.is_empty() {
                evaluation.warn("it has no spline for a path");
            }
            return Ok(None);
        };
        let mut loft = Loft::default();
        (loft.shape_steps, loft.path_steps) = (self.shape_steps, self.path_steps);
        (loft.finish.cap_start, loft.finish.cap_end) = (self.cap_start, self.cap_end);
        (loft.finish.smooth, loft.scales) = (self.smooth, self.scales.clone());
        let mapping = mapping(self.generate_mapping, self.real_world_map_size);
        Ok(Some(loft.mesh(
            path,
            &sections,
            MeshOptions::new(self.faces, mapping),
        )?))
    }
}
