use maxkit_geometry::FaceForm;
use maxkit_geometry::shapes::{self, BevelLevel, MaterialIds};
use maxkit_refgraph::Class;

use super::sweep::sweep_class;
use crate::evaluation::Evaluation;
use crate::families::MODIFIER;
use crate::traits::Modifier;

/// Makes a mesh of a shape by moving it along Z in up to three levels, each of which also widens or
/// narrows it.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0442), super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct Bevel {
    /// How far the shape is widened before the first level.
    #[param(id = 0, length)]
    pub start_outline: f32,
    /// How far the first level moves the shape along Z.
    #[param(id = 1, length)]
    pub height_1: f32,
    /// How far the first level widens it.
    #[param(id = 2, length)]
    pub outline_1: f32,
    /// Whether there is a second level.
    #[param(id = 3)]
    pub use_level_2: bool,
    /// How far the second level moves the shape along Z.
    #[param(id = 4, length)]
    pub height_2: f32,
    /// How far the second level widens it.
    #[param(id = 5, length)]
    pub outline_2: f32,
    /// Whether there is a third level.
    #[param(id = 6)]
    pub use_level_3: bool,
    /// How far the third level moves the shape along Z.
    #[param(id = 7, length)]
    pub height_3: f32,
    /// How far the third level widens it.
    #[param(id = 8, length)]
    pub outline_3: f32,
    /// The number of faces along each level.
    #[param(id = 9, range = 1..)]
    pub segments: u32,
    /// Whether the walls are shaded smoothly from one level to the next.
    #[param(id = 10)]
    pub smooth_across_levels: bool,
    /// Whether the closed splines are filled at the start.
    #[param(id = 11)]
    pub cap_start: bool,
    /// Whether they are filled at the end.
    #[param(id = 12)]
    pub cap_end: bool,
    /// Whether the walls are shaded smoothly, except at corner knots.
    #[param(id = 13)]
    pub smooth: bool,
    /// Which material ids the faces get.
    #[param(id = 14, choices(Same, ByPart, FromShape))]
    pub material_ids: MaterialIds,
    /// Whether it has texture coordinates in channel 1.
    #[param(id = 15)]
    pub generate_mapping: bool,
    /// Whether an image covers one unit of length, and not the whole object.
    #[param(id = 16)]
    pub real_world_map_size: bool,
    /// How the surface is cut into faces.
    #[param(id = 17, choices(Quads, Triangles, Polygons))]
    pub faces: FaceForm,
}

impl Bevel {
    /// One level, with both caps.
    pub fn new(height_1: f32, outline_1: f32) -> Self {
        Self {
            start_outline: 0.0,
            height_1,
            outline_1,
            use_level_2: false,
            height_2: 0.0,
            outline_2: 0.0,
            use_level_3: false,
            height_3: 0.0,
            outline_3: 0.0,
            segments: 1,
            smooth_across_levels: false,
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
        u64::from(self.segments.max(1)) * self.levels().len() as u64
    }

    fn levels(&self) -> Vec<BevelLevel> {
        let levels = [
            (true, self.height_1, self.outline_1),
            (self.use_level_2, self.height_2, self.outline_2),
            (self.use_level_3, self.height_3, self.outline_3),
        ];
        let used = levels.into_iter().filter(|(is_used, ..)| *is_used);
        used.map(|(_, height, outline)| BevelLevel { height, outline })
            .collect()
    }

    fn sweep(&self, _: &Evaluation<'_>) -> shapes::Bevel {
        let mut bevel = shapes::Bevel::new(self.levels());
        (bevel.start_outline, bevel.segments) = (self.start_outline, self.segments);
        bevel.smooth_across_levels = self.smooth_across_levels;
        bevel
    }
}

impl Default for Bevel {
    fn default() -> Self {
        Self::new(1.0, 0.0)
    }
}

sweep_class!(Bevel);
