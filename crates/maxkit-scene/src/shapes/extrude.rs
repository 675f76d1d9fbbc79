use maxkit_geometry::FaceForm;
use maxkit_geometry::shapes::{self, MaterialIds};
use maxkit_refgraph::Class;

use super::sweep::sweep_class;
use crate::evaluation::Evaluation;
use crate::families::MODIFIER;
use crate::traits::Modifier;

/// Makes a mesh of a shape by moving it along Z. The start is always the lower end.
///
/// ```
/// use maxkit_scene::{CircleShape, Extrude, Node, Scene};
///
/// let mut scene = Scene::new();
/// let node = scene.add_node(Node::new("Coin"));
/// let (circle, extrude) = (scene.add(CircleShape::new(12.0)), scene.add(Extrude::new(2.0)));
/// let stack = scene.set_object(node, circle)?;
/// scene.push_modifier(stack, extrude)?;
/// assert_eq!(scene.world_bounds(node)?.max.to_array(), [12.0, 12.0, 2.0]);
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0440), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Extrude {
    /// How far the shape moves. A negative amount goes down.
    #[param(id = 0, length)]
    pub amount: f32,
    /// The number of faces along Z.
    #[param(id = 1, range = 1..)]
    pub segments: u32,
    /// Whether the closed splines are filled at the start.
    #[param(id = 2)]
    pub cap_start: bool,
    /// Whether they are filled at the end.
    #[param(id = 3)]
    pub cap_end: bool,
    /// Whether the walls are shaded smoothly, except at corner knots.
    #[param(id = 4)]
    pub smooth: bool,
    /// Which material ids the faces get.
    #[param(id = 5, choices(Same, ByPart, FromShape))]
    pub material_ids: MaterialIds,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 6)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 7)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 8, choices(Quads, Triangles, Polygons))]
    pub faces: FaceForm,
}

impl Extrude {
    /// One segment, with both caps.
    pub fn new(amount: f32) -> Self {
        Self {
            amount,
            segments: 1,
            cap_start: true,
            cap_end: true,
            smooth: true,
            material_ids: MaterialIds::ByPart,
            generate_mapping: true,
            real_world_map_size: false,
            faces: FaceForm::Quads,
        }
    }

    fn band_count(&self) -> u64 {
        self.segments.max(1).into()
    }

    fn sweep(&self, _: &Evaluation<'_>) -> shapes::Extrude {
        let mut extrude = shapes::Extrude::new(self.amount);
        extrude.segments = self.segments;
        extrude
    }
}

impl Default for Extrude {
    fn default() -> Self {
        Self::new(25.0)
    }
}

sweep_class!(Extrude);
