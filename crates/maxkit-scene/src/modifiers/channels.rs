//! The modifiers that change one map channel.

use maxkit_math::Point3;
use maxkit_mesh::{ChannelId, CornerValues, Mesh, Selection};
use maxkit_refgraph::Class;

use crate::families::MODIFIER;
use crate::traits::{Evaluation, EvaluationError, Modifier};

/// The UVW Xform modifier: turns, flips, tiles and shifts the coordinates that a mesh already has,
/// in that order. It does nothing to a mesh without the channel.
///
/// ```
/// use maxkit_mesh::ChannelId;
/// use maxkit_scene::modifiers::UvwXform;
/// use maxkit_scene::{Node, PlaneObject, Scene};
///
/// let mut scene = Scene::new();
/// let (node, floor) = (scene.add_node(Node::new("Floor")), scene.add(PlaneObject::new(2.0, 2.0)));
/// let stack = scene.set_object(node, floor)?;
/// let mut tiles = UvwXform::default();
/// tiles.u_tile = 8.0;
/// let tiles = scene.add(tiles);
/// scene.push_modifier(stack, tiles)?;
/// let map = scene.mesh(node)?.unwrap().channel(ChannelId::TEXTURE).unwrap();
/// assert!(map.values().iter().any(|uvw| uvw.x == 8.0));
/// # Ok::<(), maxkit_scene::SceneError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0c00), name = "UVW Xform", super_id = MODIFIER, offers(dyn Modifier))]
#[non_exhaustive]
pub struct UvwXform {
    /// The number of the map channel. It starts at 1.
    #[param(id = 0, range = -2..=99)]
    pub channel: i32,
    /// The anticlockwise turn about W.
    #[param(id = 1, angle)]
    pub angle: f32,
    /// Whether the turn is about the middle of the picture, and not its corner.
    #[param(id = 2)]
    pub turns_about_centre: bool,
    /// Whether U is taken from 1.
    #[param(id = 3)]
    pub u_flip: bool,
    /// Whether V is taken from 1.
    #[param(id = 4)]
    pub v_flip: bool,
    /// Whether W is taken from 1.
    #[param(id = 5)]
    pub w_flip: bool,
    /// What multiplies U. As in 3ds Max, 0 counts as 1.
    #[param(id = 6)]
    pub u_tile: f32,
    /// What multiplies V.
    #[param(id = 7)]
    pub v_tile: f32,
    /// What multiplies W.
    #[param(id = 8)]
    pub w_tile: f32,
    /// What is added to U.
    #[param(id = 9)]
    pub u_offset: f32,
    /// What is added to V.
    #[param(id = 10)]
    pub v_offset: f32,
    /// What is added to W.
    #[param(id = 11)]
    pub w_offset: f32,
    /// Whether it changes all faces even if some are selected.
    #[param(id = 12)]
    pub ignores_selection: bool,
}

/// The UVW Mapping Clear modifier: removes a map channel.
#[derive(Clone, Debug, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0c01), name = "UVW Mapping Clear", super_id = MODIFIER)]
#[class(offers(dyn Modifier))]
#[non_exhaustive]
pub struct UvwClear {
    /// The number of the map channel. It starts at 1.
    #[param(id = 0, range = -2..=99)]
    pub channel: i32,
}

/// The VertexPaint modifier: lays a coat of colour over the vertex colours, or over white.
///
/// On a mesh with another number of corners it does nothing, with a
/// [warning](crate::Scene::mesh_warnings).
#[derive(Clone, Debug, Default, PartialEq, Class)]
#[class(id = (0x6d6b_6974, 0x0c02), name = "VertexPaint", super_id = MODIFIER)]
#[class(offers(dyn Modifier))]
#[non_exhaustive]
pub struct VertexPaint {
    /// For each corner of the mesh, the colour and its opacity from 0 to 1.
    #[field(id = 0)]
    pub coat: Vec<(Point3, f32)>,
}

impl Default for UvwXform {
    fn default() -> Self {
        Self {
            channel: ChannelId::TEXTURE.get(),
            angle: 0.0,
            turns_about_centre: false,
            u_flip: false,
            v_flip: false,
            w_flip: false,
            u_tile: 1.0,
            v_tile: 1.0,
            w_tile: 1.0,
            u_offset: 0.0,
            v_offset: 0.0,
            w_offset: 0.0,
            ignores_selection: false,
        }
    }
}

impl Default for UvwClear {
    fn default() -> Self {
        let channel = ChannelId::TEXTURE.get();
        Self { channel }
    }
}

impl UvwXform {
    fn transform(&self) -> impl Fn(&Point3) -> Point3 {
        let (sine, cosine) = libm::sincosf(self.angle);
        let centre = if self.turns_about_centre { 0.5 } else { 0.0 };
        let along = |value: f32, flips: bool, tile: f32, offset: f32| {
            let value = if flips { 1.0 - value } else { value };
            value * if tile == 0.0 { 1.0 } else { tile } + offset
        };
        move |uvw| {
            let (u, v) = (uvw.x - centre, uvw.y - centre);
            let (u, v) = (
                u * cosine - v * sine + centre,
                u * sine + v * cosine + centre,
            );
            Point3::new(
                along(u, self.u_flip, self.u_tile, self.u_offset),
                along(v, self.v_flip, self.v_tile, self.v_offset),
                along(uvw.z, self.w_flip, self.w_tile, self.w_offset),
            )
        }
    }
}

impl Modifier for UvwXform {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let id = ChannelId::new(self.channel);
        let Some((id, old)) = id.and_then(|id| Some((id, mesh.channel(id)?))) else {
            return Ok(());
        };
        let (transform, mut indices) = (self.transform(), old.indices().to_vec());
        let values = match mesh.selection() {
            Selection::Faces(faces) if !faces.is_empty() && !self.ignores_selection => {
                // The other faces may share map vertices with these, which therefore get copies.
                let (mut values, mut copies) =
                    (old.values().to_vec(), vec![None; old.values().len()]);
                let faces = faces.iter().filter_map(|&face| mesh.face(face as usize));
                for corner in faces.flat_map(|face| face.corner_range()) {
                    let index = old.indices()[corner] as usize;
                    indices[corner] = *copies[index].get_or_insert_with(|| {
                        values.push(transform(&old.values()[index]));
                        values.len() as u32 - 1
                    });
                }
                values
            }
            _ => old.values().iter().map(transform).collect(),
        };
        Ok(mesh.set_channel(id, CornerValues::new(values, indices)?)?)
    }
}

impl Modifier for UvwClear {
    fn modify(&self, mesh: &mut Mesh, _: &Evaluation<'_>) -> Result<(), EvaluationError> {
        if let Some(id) = ChannelId::new(self.channel) {
            mesh.remove_channel(id);
        }
        Ok(())
    }
}

impl Modifier for VertexPaint {
    fn modify(&self, mesh: &mut Mesh, evaluation: &Evaluation<'_>) -> Result<(), EvaluationError> {
        let (painted, corners) = (self.coat.len(), mesh.corners().len());
        if painted != corners {
            if painted > 0 {
                evaluation.warn(format!(
                    "it painted {painted} corners, and the mesh has {corners}"
                ));
            }
            return Ok(());
        }
        let old = mesh.channel(ChannelId::COLOR);
        let colors = self
            .coat
            .iter()
            .enumerate()
            .map(|(corner, &(color, opacity))| {
                let below = old.and_then(|old| old.get(corner)).unwrap_or(Point3::ONE);
                below * (1.0 - opacity) + color * opacity
            });
        let colors = CornerValues::new(Vec::from_iter(colors), Vec::from_iter(0..corners as u32))?;
        Ok(mesh.set_channel(ChannelId::COLOR, colors)?)
    }
}
